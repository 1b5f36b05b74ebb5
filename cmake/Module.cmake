# Gives a target the project's language level, warnings and include roots.
function(quadrille_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                       PRIVATE ${PROJECT_SOURCE_DIR})
  # Options are aggregates whose callers name only the fields that they change.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
  if(QUADRILLE_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  # Most of the time to compile a small file goes to the standard headers, so files are compiled
  # several at a time. That is why a file's local names must be unique in its target.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD_BATCH_SIZE 10
                                             UNITY_BUILD ${QUADRILLE_UNITY_BUILD})
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endfunction()

# Lists the sources of the current folder, and of the given subfolders.
function(quadrille_list_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp ${patterns})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# quadrille_add_module(NAME [FOLDERS subfolder...] [USES library...])
# Builds the current folder as the static library quadrille_NAME.
function(quadrille_add_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" "FOLDERS;USES")
  quadrille_list_sources(sources ${module_FOLDERS})
  add_library(quadrille_${name} STATIC ${sources})
  quadrille_configure_target(quadrille_${name})
  target_link_libraries(quadrille_${name} PUBLIC ${module_USES})
endfunction()
