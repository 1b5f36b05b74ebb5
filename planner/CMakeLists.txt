quadrille_add_module(planner FOLDERS analysis rewrites plan statistics building grouping patterns
                     USES quadrille_proptables quadrille_algebra quadrille_sources)
