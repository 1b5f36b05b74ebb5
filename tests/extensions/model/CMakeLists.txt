if(NOT QUADRILLE_WITH_MODEL)
  return()
endif()

quadrille_add_tests(model USES quadrille::model)
add_dependencies(model_tests quadrille_cli)
target_compile_definitions(model_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>"
                                               QUADRILLE_BENCH="$<TARGET_FILE:quadrille_bench>")

if(QUADRILLE_WITH_INFER)
  target_link_libraries(model_tests PRIVATE quadrille::infer)
  target_compile_definitions(model_tests PRIVATE QUADRILLE_WITH_INFER)
endif()
