quadrille_add_tests(w3c USES quadrille::quadrille)
