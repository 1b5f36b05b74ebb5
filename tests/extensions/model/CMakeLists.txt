if(NOT QUADRILLE_WITH_MODEL)
  return()
endif()

quadrille_add_tests(model USES quadrille::model)
add_dependencies(model_tests quadrille_cli)
target_compile_definitions(model_tests PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>"
                                               QUADRILLE_BENCH="$<TARGET_FILE:quadrille_bench>")

if(QUADRILLE_WITH_INFER)
  target_link_libraries(model_tests PRIVATE quadrille::infer)
  target_compile_definitions(model_tests PRIVATE QUADRILLE_WITH_INFER)
endif()

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/model/*.md)
list(FILTER pages EXCLUDE REGEX "/README\\.md$")
set(extractor ${CMAKE_CURRENT_SOURCE_DIR}/extract_examples.cmake)
foreach(page ${pages})
  get_filename_component(name ${page} NAME_WE)
  add_custom_command(
    OUTPUT ${name}.cpp
    COMMAND ${CMAKE_COMMAND} -D PAGE=${page} -D PROGRAM=${name}.cpp -P ${extractor}
    DEPENDS ${page} ${extractor})
  add_executable(${name}_examples ${name}.cpp)
  quadrille_configure_target(${name}_examples)
  target_compile_options(${name}_examples PRIVATE -O0)
  target_link_libraries(${name}_examples PRIVATE quadrille::model)
  add_test(NAME Manual.${name} COMMAND ${name}_examples)
endforeach()
