quadrille_add_tests(planner USES quadrille)
