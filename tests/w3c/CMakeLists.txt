quadrille_add_tests(w3c USES quadrille::quadrille)
add_dependencies(w3c_tests quadrille_cli)
target_compile_definitions(w3c_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>")

if(QUADRILLE_WITH_INFER)
  target_link_libraries(w3c_tests PRIVATE quadrille::infer)
else()
  set_source_files_properties(entailment_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
