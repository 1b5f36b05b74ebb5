if(NOT QUADRILLE_WITH_MAPPED)
  return()
endif()

quadrille_add_tests(mapped RUNS_PROGRAMS USES quadrille::mapped fmt::fmt)
