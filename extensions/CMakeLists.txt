# Each is a library of its own, so that a program links only those that it uses.
foreach(extension ${quadrille_extensions})
  add_subdirectory(${extension})
  add_library(quadrille::${extension} ALIAS quadrille_${extension})
endforeach()

# SQL writes to any store, so the loadable extension must keep inferences and a text index current.
if(QUADRILLE_WITH_SQL)
  foreach(extension infer search)
    target_link_libraries(quadrille_sqlite PRIVATE $<TARGET_NAME_IF_EXISTS:quadrille_${extension}>)
  endforeach()
endif()
