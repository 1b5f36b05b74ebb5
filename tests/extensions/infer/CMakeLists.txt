if(NOT QUADRILLE_WITH_INFER)
  return()
endif()

quadrille_add_tests(infer RUNS_PROGRAMS USES quadrille::infer)
