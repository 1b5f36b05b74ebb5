quadrille_add_tests(federation USES quadrille::quadrille)
add_dependencies(federation_tests quadrille_cli)
target_compile_definitions(federation_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>"
                                                    QUADRILLE_BENCH="$<TARGET_FILE:quadrille_bench>")
