quadrille_add_module(engine FOLDERS subgraph
                     USES quadrille_exec quadrille_sparql quadrille_rdf_syntax
                          quadrille_results quadrille_r3m quadrille_changeset)
target_compile_definitions(quadrille_engine PRIVATE QUADRILLE_VERSION="${PROJECT_VERSION}")

# What programs link: the public headers, and everything behind them.
add_library(quadrille INTERFACE)
target_link_libraries(quadrille INTERFACE quadrille_engine)
add_library(quadrille::quadrille ALIAS quadrille)
