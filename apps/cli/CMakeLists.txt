find_package(CLI11 REQUIRED)

quadrille_list_sources(sources)
if(NOT QUADRILLE_WITH_SQL)
  list(FILTER sources EXCLUDE REGEX "/sql[^/]*$")
endif()
if(NOT QUADRILLE_WITH_INFER)
  list(FILTER sources EXCLUDE REGEX "/infer[^/]*$")
endif()
if(NOT QUADRILLE_WITH_SERVER)
  list(FILTER sources EXCLUDE REGEX "/(serve|credential)\\.cpp$")
endif()
add_executable(quadrille_cli ${sources})
quadrille_configure_target(quadrille_cli)
target_link_libraries(quadrille_cli PRIVATE quadrille_allocator quadrille::quadrille
                                            quadrille_notation CLI11::CLI11 Threads::Threads)
set_target_properties(quadrille_cli PROPERTIES OUTPUT_NAME quadrille)

if(QUADRILLE_WITH_SQL)
  target_link_libraries(quadrille_cli PRIVATE quadrille::sql)
  target_compile_definitions(quadrille_cli PRIVATE QUADRILLE_WITH_SQL)
  # Whoever builds the program gets the loadable extension beside it.
  add_dependencies(quadrille_cli quadrille_sqlite)
endif()

if(QUADRILLE_WITH_SERVER)
  target_link_libraries(quadrille_cli PRIVATE quadrille_server)
  target_compile_definitions(quadrille_cli PRIVATE QUADRILLE_WITH_SERVER)
endif()

if(QUADRILLE_WITH_INFER)
  target_link_libraries(quadrille_cli PRIVATE quadrille::infer)
  target_compile_definitions(quadrille_cli PRIVATE QUADRILLE_WITH_INFER)
endif()

if(QUADRILLE_WITH_MODEL)
  target_link_libraries(quadrille_cli PRIVATE quadrille::model)
  target_compile_definitions(quadrille_cli PRIVATE QUADRILLE_WITH_MODEL)
endif()
