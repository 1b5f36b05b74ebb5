quadrille_add_tests(proptables USES quadrille::quadrille)
