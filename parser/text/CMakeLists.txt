quadrille_add_module(text USES quadrille_rdf fmt::fmt)
