quadrille_add_tests(reliability USES quadrille_ledger)
add_dependencies(reliability_tests quadrille_cli reliability_worker)
target_compile_definitions(
  reliability_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>"
                            QUADRILLE_WORKER="$<TARGET_FILE:reliability_worker>")
