quadrille_add_tests(reliability RUNS_PROGRAMS USES quadrille_ledger)
add_dependencies(reliability_tests reliability_worker)
target_compile_definitions(reliability_tests
                           PRIVATE QUADRILLE_WORKER="$<TARGET_FILE:reliability_worker>")
