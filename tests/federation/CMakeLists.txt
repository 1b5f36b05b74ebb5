quadrille_add_tests(federation RUNS_PROGRAMS USES quadrille::quadrille)
