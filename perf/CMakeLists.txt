find_package(CLI11 REQUIRED)
find_package(CURL REQUIRED)

add_subdirectory(harness)

quadrille_list_sources(sources)
add_executable(quadrille_bench ${sources})
quadrille_configure_target(quadrille_bench)
target_link_libraries(quadrille_bench PRIVATE quadrille::quadrille quadrille_datasets
                                              quadrille_harness CLI11::CLI11)
set_target_properties(quadrille_bench PROPERTIES OUTPUT_NAME quadrille-bench)
