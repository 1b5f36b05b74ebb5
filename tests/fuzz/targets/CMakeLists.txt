quadrille_add_module(fuzz_targets USES quadrille_test_support quadrille_results quadrille_r3m
                                       quadrille_changeset quadrille_functions quadrille_proptables
                                       quadrille_http)
# Apart, so that each fuzzer links, and scans the coverage counters of, its own parsers alone.
set_target_properties(quadrille_fuzz_targets PROPERTIES UNITY_BUILD OFF)
target_compile_options(quadrille_fuzz_targets PRIVATE $<$<CONFIG:Release>:-O0>)
