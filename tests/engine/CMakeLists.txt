quadrille_add_tests(engine USES quadrille::quadrille)
