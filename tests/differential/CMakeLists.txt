quadrille_add_tests(differential FOLDERS generators reference USES quadrille)
# The naive evaluator is where the time goes.
target_compile_options(differential_tests PRIVATE -O1)
add_dependencies(differential_tests quadrille_cli)
target_compile_definitions(differential_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>")
if(QUADRILLE_WITH_MAPPED)
  target_link_libraries(differential_tests PRIVATE quadrille::mapped)
  target_compile_definitions(differential_tests PRIVATE QUADRILLE_WITH_MAPPED)
endif()
