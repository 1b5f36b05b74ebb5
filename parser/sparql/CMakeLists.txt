quadrille_add_module(sparql FOLDERS grammar translate USES quadrille_algebra Boost::headers fmt::fmt)
