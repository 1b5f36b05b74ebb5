if(NOT QUADRILLE_WITH_INFER)
  return()
endif()

quadrille_add_tests(infer USES quadrille::infer)
add_dependencies(infer_tests quadrille_cli)
target_compile_definitions(infer_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>"
                                               QUADRILLE_BENCH="$<TARGET_FILE:quadrille_bench>")
