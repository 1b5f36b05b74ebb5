add_subdirectory(http)
add_subdirectory(page)

quadrille_add_module(server FOLDERS access records store routes
                     USES quadrille::quadrille quadrille_allocator quadrille_http
                          quadrille_notation quadrille_page OpenSSL::Crypto)
quadrille_use_extensions(quadrille_server search)
