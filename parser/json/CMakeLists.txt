quadrille_add_module(json USES Boost::headers)
