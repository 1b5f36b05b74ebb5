quadrille_add_tests(rdf USES quadrille_rdf)
