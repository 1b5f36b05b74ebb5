add_subdirectory(functions)

quadrille_add_module(exec FOLDERS batches context keys reading federation expressions spill pipelines
                                  sorting aggregates operators
                     USES quadrille_planner quadrille_functions quadrille_protocol)
