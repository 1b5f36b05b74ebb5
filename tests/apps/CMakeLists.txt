quadrille_add_tests(apps USES quadrille::quadrille)
add_dependencies(apps_tests quadrille_cli quadrille_bench)
target_compile_definitions(apps_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>"
                                              QUADRILLE_BENCH="$<TARGET_FILE:quadrille_bench>")
