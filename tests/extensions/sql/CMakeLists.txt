if(NOT QUADRILLE_WITH_SQL)
  return()
endif()

quadrille_add_tests(sql USES quadrille::sql fmt::fmt)
add_dependencies(sql_tests quadrille_cli quadrille_sqlite)
target_compile_definitions(sql_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>"
                                             QUADRILLE_BENCH="$<TARGET_FILE:quadrille_bench>"
                                             QUADRILLE_SQLITE="$<TARGET_FILE:quadrille_sqlite>")
