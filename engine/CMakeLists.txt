quadrille_add_module(engine FOLDERS state reading subgraph remote loading writing
                     USES quadrille_exec quadrille_sparql quadrille_rdf_syntax
                          quadrille_results quadrille_r3m quadrille_changeset)
target_compile_definitions(quadrille_engine PRIVATE QUADRILLE_VERSION="${PROJECT_VERSION}")

# What programs link: the public headers, and everything behind them.
add_library(quadrille STATIC)
quadrille_configure_target(quadrille)
quadrille_merge_modules(quadrille quadrille_engine)
add_library(quadrille::quadrille ALIAS quadrille)
