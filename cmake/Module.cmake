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

# Links what only this build knows by these names. An installed library finds its own dependencies.
function(quadrille_link_in_build target)
  foreach(library ${ARGN})
    target_link_libraries(${target} PUBLIC $<BUILD_INTERFACE:${library}>)
  endforeach()
endfunction()

# quadrille_add_module(NAME [FOLDERS subfolder...] [USES library...])
# Builds the current folder as the static library quadrille_NAME.
function(quadrille_add_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" "FOLDERS;USES")
  quadrille_list_sources(sources ${module_FOLDERS})
  add_library(quadrille_${name} STATIC ${sources})
  quadrille_configure_target(quadrille_${name})
  quadrille_link_in_build(quadrille_${name} ${module_USES})
  set_target_properties(quadrille_${name} PROPERTIES QUADRILLE_USES "${module_USES}")
endfunction()

# quadrille_merge_modules(LIBRARY MODULE)
# Puts the code of a module, and of all the modules beneath it, into one library for users.
function(quadrille_merge_modules library module)
  set(waiting ${module})
  set(merged "")
  while(waiting)
    list(POP_FRONT waiting used)
    if(used IN_LIST merged)
      continue()
    endif()
    list(APPEND merged ${used})
    if(used MATCHES "^quadrille_")
      target_sources(${library} PRIVATE $<TARGET_OBJECTS:${used}>)
      get_target_property(beneath ${used} QUADRILLE_USES)
      list(APPEND waiting ${beneath})
    else()
      quadrille_link_in_build(${library} ${used})
    endif()
  endwhile()
endfunction()

# quadrille_use_extensions(TARGET EXTENSION...)
# For each of these that is switched on, links it, defines QUADRILLE_WITH_<EXTENSION>, and adds the
# sources of the subfolder that has its name.
function(quadrille_use_extensions target)
  foreach(extension ${ARGN})
    if(extension IN_LIST quadrille_extensions)
      string(TOUPPER ${extension} capitals)
      file(GLOB sources CONFIGURE_DEPENDS ${extension}/*.cpp)
      target_sources(${target} PRIVATE ${sources})
      target_link_libraries(${target} PRIVATE quadrille::${extension})
      target_compile_definitions(${target} PRIVATE QUADRILLE_WITH_${capitals})
    endif()
  endforeach()
endfunction()
