if(NOT QUADRILLE_WITH_SQL)
  return()
endif()

quadrille_add_tests(sql RUNS_PROGRAMS USES quadrille::sql fmt::fmt)
add_dependencies(sql_tests quadrille_sqlite)
target_compile_definitions(sql_tests PRIVATE QUADRILLE_SQLITE="$<TARGET_FILE:quadrille_sqlite>")
