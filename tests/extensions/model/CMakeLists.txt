if(NOT QUADRILLE_WITH_MODEL)
  return()
endif()

quadrille_add_tests(model RUNS_PROGRAMS USES quadrille::model)
quadrille_use_extensions(model_tests infer)
