quadrille_add_tests(rdfxml USES quadrille_rdfxml ICU::uc)
