quadrille_add_tests(w3c RUNS_PROGRAMS USES quadrille::quadrille)

if(QUADRILLE_WITH_INFER)
  target_link_libraries(w3c_tests PRIVATE quadrille::infer)
else()
  set_source_files_properties(entailment_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
