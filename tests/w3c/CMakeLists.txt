quadrille_add_tests(w3c USES quadrille::quadrille)
add_dependencies(w3c_tests quadrille_cli)
target_compile_definitions(w3c_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>")
