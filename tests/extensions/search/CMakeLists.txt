if(NOT QUADRILLE_WITH_SEARCH)
  return()
endif()

quadrille_add_tests(search USES quadrille::search fmt::fmt)
add_dependencies(search_tests quadrille_cli quadrille_bench)
target_compile_definitions(search_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>"
                                                QUADRILLE_BENCH="$<TARGET_FILE:quadrille_bench>")
