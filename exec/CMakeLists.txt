add_subdirectory(functions)

quadrille_add_module(exec FOLDERS aggregates expressions operators sorting spill
                     USES quadrille_planner quadrille_functions quadrille_protocol)
