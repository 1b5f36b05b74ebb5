quadrille_add_tests(names)
