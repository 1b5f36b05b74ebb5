add_subdirectory(http)
add_subdirectory(page)

find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)
quadrille_add_module(server FOLDERS access records store routes
                     USES quadrille::quadrille quadrille_allocator quadrille_http
                          quadrille_notation quadrille_page OpenSSL::Crypto)
if(QUADRILLE_WITH_SEARCH)
  target_link_libraries(quadrille_server PUBLIC quadrille::search)
  target_compile_definitions(quadrille_server PRIVATE QUADRILLE_WITH_SEARCH)
endif()
