find_package(benchmark REQUIRED)

quadrille_list_sources(sources)
add_executable(quadrille_kernels ${sources})
quadrille_configure_target(quadrille_kernels)
target_link_libraries(quadrille_kernels PRIVATE quadrille::quadrille quadrille_datasets
                                                benchmark::benchmark_main)
set_target_properties(quadrille_kernels PROPERTIES OUTPUT_NAME quadrille-kernels)
