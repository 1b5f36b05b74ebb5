quadrille_add_tests(differential RUNS_PROGRAMS FOLDERS generators reference USES quadrille)
quadrille_use_extensions(differential_tests mapped)
# The naive evaluator is where the time goes.
target_compile_options(differential_tests PRIVATE -O1)
