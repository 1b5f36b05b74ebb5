quadrille_add_module(fuzz_targets USES quadrille_test_support quadrille_results quadrille_r3m
                                       quadrille_changeset quadrille_functions quadrille_proptables)
if(QUADRILLE_WITH_SERVER)
  quadrille_link_in_build(quadrille_fuzz_targets quadrille_http)
  target_compile_definitions(quadrille_fuzz_targets INTERFACE QUADRILLE_WITH_SERVER)
else()
  set_source_files_properties(http.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
# Apart, so that each fuzzer links, and scans the coverage counters of, its own parsers alone.
set_target_properties(quadrille_fuzz_targets PROPERTIES UNITY_BUILD OFF)
target_compile_options(quadrille_fuzz_targets PRIVATE $<$<CONFIG:Release>:-O0>)
