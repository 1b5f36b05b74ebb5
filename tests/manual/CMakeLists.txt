# Each page is the test Manual.PAGE, which follows its examples as test_manual.py says.

# The optional parts that a page's examples need. Those under model/ need MODEL.
set(parts_of_README SQL MODEL)
set(parts_of_databases MAPPED SERVER)
set(parts_of_federation SERVER)
set(parts_of_guarded-search SEARCH)
set(parts_of_inference INFER)
set(parts_of_search SEARCH)
set(parts_of_server SERVER)
set(parts_of_sql SQL)

# The library of each page that has examples in C++. Those under model/ link quadrille::model.
foreach(name changesets federation sparql tables)
  set(library_of_${name} quadrille::quadrille)
endforeach()
set(library_of_README quadrille::model)
set(library_of_sql quadrille::sql)

set(extractor ${CMAKE_CURRENT_SOURCE_DIR}/extract_examples.cmake)

function(quadrille_add_manual_test page)
  get_filename_component(name ${page} NAME_WE)
  set(parts ${parts_of_${name}})
  set(library ${library_of_${name}})
  if(page MATCHES "^docs/model/")
    set(parts MODEL)
    set(library quadrille::model)
  endif()
  foreach(part ${parts})
    if(NOT QUADRILLE_WITH_${part})
      return()
    endif()
  endforeach()

  set(environment QUADRILLE_PAGE=${page} QUADRILLE_PROGRAM=$<TARGET_FILE:quadrille_cli>
                  QUADRILLE_BUILD=${PROJECT_BINARY_DIR})
  if(library)
    add_custom_command(
      OUTPUT ${name}.cpp
      COMMAND ${CMAKE_COMMAND} -D PAGE=${PROJECT_SOURCE_DIR}/${page} -D PROGRAM=${name}.cpp -P
              ${extractor}
      DEPENDS ${PROJECT_SOURCE_DIR}/${page} ${extractor})
    add_executable(${name}_examples ${name}.cpp)
    quadrille_configure_target(${name}_examples)
    target_compile_options(${name}_examples PRIVATE -O0)
    target_link_libraries(${name}_examples PRIVATE ${library})
    set_target_properties(${name}_examples PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                      ${CMAKE_CURRENT_BINARY_DIR})
    list(APPEND environment QUADRILLE_EXAMPLES=$<TARGET_FILE:${name}_examples>)
  endif()
  if(TARGET quadrille_bench)
    list(APPEND environment QUADRILLE_BENCH=$<TARGET_FILE:quadrille_bench>)
  elseif(name STREQUAL "README")
    return()
  endif()
  if(TARGET quadrille_sqlite)
    list(APPEND environment QUADRILLE_SQLITE=$<TARGET_FILE:quadrille_sqlite>)
  endif()

  add_test(NAME Manual.${name} COMMAND ${QUADRILLE_SYSTEM_PYTHON} -B -m unittest test_manual
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(Manual.${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/docs/*.md
     ${PROJECT_SOURCE_DIR}/docs/model/*.md)
# It is a table of contents.
list(REMOVE_ITEM pages docs/model/README.md)
# The page's commands would not link libraries that were built for a sanitizer.
if(NOT QUADRILLE_INSTALL OR CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  list(REMOVE_ITEM pages docs/installing.md)
endif()
foreach(page README.md ${pages})
  quadrille_add_manual_test(${page})
endforeach()
