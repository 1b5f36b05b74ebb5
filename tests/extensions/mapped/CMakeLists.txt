if(NOT QUADRILLE_WITH_MAPPED)
  return()
endif()

quadrille_add_tests(mapped USES quadrille::mapped fmt::fmt)
add_dependencies(mapped_tests quadrille_cli quadrille_bench)
target_compile_definitions(mapped_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>"
                                                QUADRILLE_BENCH="$<TARGET_FILE:quadrille_bench>")
if(QUADRILLE_WITH_SERVER)
  target_compile_definitions(mapped_tests PRIVATE QUADRILLE_WITH_SERVER)
endif()
