# The programs' allocator. The library leaves that choice to whoever embeds it.
quadrille_add_module(allocator)
if(QUADRILLE_WITH_MIMALLOC AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  find_library(QUADRILLE_MIMALLOC mimalloc REQUIRED)
  target_link_libraries(quadrille_allocator PUBLIC ${QUADRILLE_MIMALLOC})
  target_compile_definitions(quadrille_allocator PRIVATE QUADRILLE_WITH_MIMALLOC)
endif()
