find_package(CLI11 REQUIRED)

quadrille_list_sources(sources)
add_executable(quadrille_cli ${sources})
quadrille_configure_target(quadrille_cli)
target_link_libraries(quadrille_cli PRIVATE quadrille::quadrille quadrille_notation CLI11::CLI11
                                            Threads::Threads)
set_target_properties(quadrille_cli PROPERTIES OUTPUT_NAME quadrille)
