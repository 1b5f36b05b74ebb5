option(QUADRILLE_WITH_SERVER "Build the server, with the serve and credential verbs" ON)

add_subdirectory(allocator)
add_subdirectory(notation)
if(QUADRILLE_WITH_SERVER)
  add_subdirectory(server)
endif()
add_subdirectory(cli)
