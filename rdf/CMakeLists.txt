quadrille_add_module(rdf USES Boost::headers fmt::fmt)
