if(NOT QUADRILLE_WITH_SEARCH)
  return()
endif()

quadrille_add_tests(search RUNS_PROGRAMS USES quadrille::search fmt::fmt)
