quadrille_add_module(test_support USES quadrille_rdf_syntax)
target_compile_definitions(quadrille_test_support
                           PRIVATE QUADRILLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
