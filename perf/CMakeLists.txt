find_package(CLI11 REQUIRED)
find_package(CURL REQUIRED)

add_subdirectory(harness)
add_subdirectory(kernels)

quadrille_list_sources(sources)
add_executable(quadrille_bench ${sources})
quadrille_configure_target(quadrille_bench)
target_link_libraries(quadrille_bench PRIVATE quadrille_allocator quadrille_harness CLI11::CLI11
                                              PkgConfig::RocksDB)
set_target_properties(quadrille_bench PROPERTIES OUTPUT_NAME quadrille-bench)
quadrille_use_extensions(quadrille_bench infer model mapped search)
if(QUADRILLE_WITH_MAPPED)
  pkg_check_modules(libpq REQUIRED IMPORTED_TARGET libpq)
  find_package(SQLite3 REQUIRED)
  target_link_libraries(quadrille_bench PRIVATE PkgConfig::libpq SQLite::SQLite3)
endif()
# CLI11 is slow to compile, and the folder's name would keep ccache from sharing the result.
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(
  named_workloads.cpp PROPERTIES COMPILE_DEFINITIONS
                                 QUADRILLE_QUERIES="${CMAKE_CURRENT_SOURCE_DIR}/queries")
