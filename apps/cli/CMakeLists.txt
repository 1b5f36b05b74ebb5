set(folders process syntax arguments reports verbs)
if(QUADRILLE_WITH_SERVER)
  list(APPEND folders server)
endif()
quadrille_add_module(verbs FOLDERS ${folders} USES quadrille_allocator quadrille::quadrille
                                                   quadrille_notation Threads::Threads)
quadrille_use_extensions(quadrille_verbs sql infer model mapped search)
if(QUADRILLE_WITH_SERVER)
  target_link_libraries(quadrille_verbs PRIVATE quadrille_server)
  target_compile_definitions(quadrille_verbs PRIVATE QUADRILLE_WITH_SERVER)
endif()

add_executable(quadrille_cli program/main.cpp)
set_target_properties(quadrille_cli PROPERTIES OUTPUT_NAME quadrille)
add_executable(quadrille_describe describe/main.cpp describe/completion.cpp
                                  describe/manual_page.cpp)
set_target_properties(quadrille_describe PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                    ${CMAKE_CURRENT_BINARY_DIR})
foreach(program quadrille_cli quadrille_describe)
  quadrille_configure_target(${program})
  target_link_libraries(${program} PRIVATE quadrille_allocator quadrille_verbs)
endforeach()

# Whoever builds the program gets all that is installed with it.
set(descriptions ${PROJECT_BINARY_DIR}/quadrille.1 ${PROJECT_BINARY_DIR}/quadrille.bash)
add_custom_command(OUTPUT ${descriptions} COMMAND quadrille_describe ${descriptions}
                   DEPENDS quadrille_describe)
add_custom_target(quadrille_descriptions DEPENDS ${descriptions})
add_dependencies(quadrille_cli quadrille_descriptions)
if(QUADRILLE_WITH_SQL)
  add_dependencies(quadrille_cli quadrille_sqlite)
endif()
