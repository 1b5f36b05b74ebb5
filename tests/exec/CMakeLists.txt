quadrille_add_tests(exec USES quadrille)
