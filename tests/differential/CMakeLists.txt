quadrille_add_tests(differential FOLDERS generators reference USES quadrille)
# The naive evaluator is where the time goes.
target_compile_options(differential_tests PRIVATE -O1)
