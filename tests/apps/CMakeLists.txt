quadrille_add_tests(apps RUNS_PROGRAMS USES quadrille::quadrille)
