find_package(GTest REQUIRED)
include(GoogleTest)

# The system's own sees the modules of its packages. Only running the tests needs it, so it may be
# installed after the build has been configured.
find_program(QUADRILLE_SYSTEM_PYTHON python3 HINTS /usr/bin)
if(NOT QUADRILLE_SYSTEM_PYTHON)
  set(QUADRILLE_SYSTEM_PYTHON python3)
endif()

# quadrille_add_tests(NAME [RUNS_PROGRAMS] [FOLDERS subfolder...] [USES library...])
# Builds the current folder as the GoogleTest program NAME_tests. With RUNS_PROGRAMS it has the
# paths QUADRILLE_PROGRAM and, if the benchmarks are built, QUADRILLE_BENCH.
function(quadrille_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 tests RUNS_PROGRAMS "" "FOLDERS;USES")
  quadrille_list_sources(sources ${tests_FOLDERS})
  add_executable(${name}_tests ${sources})
  quadrille_configure_target(${name}_tests)
  # Test code gains nothing from optimisation, and compiles in half the time without.
  target_compile_options(${name}_tests PRIVATE -O0)
  target_link_libraries(${name}_tests PRIVATE ${tests_USES} quadrille_test_support GTest::gmock
                                              GTest::gtest_main)
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                 ${PROJECT_BINARY_DIR}/tests)
  if(tests_RUNS_PROGRAMS)
    add_dependencies(${name}_tests quadrille_cli)
    target_compile_definitions(${name}_tests
                               PRIVATE QUADRILLE_PROGRAM="$<TARGET_FILE:quadrille_cli>")
    if(QUADRILLE_BUILD_BENCHMARKS)
      add_dependencies(${name}_tests quadrille_bench)
      target_compile_definitions(${name}_tests
                                 PRIVATE QUADRILLE_BENCH="$<TARGET_FILE:quadrille_bench>")
    endif()
  endif()
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endfunction()

# Each folder with a CMakeLists.txt is one test program.
file(GLOB_RECURSE lists CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CMakeLists.txt)
list(REMOVE_ITEM lists CMakeLists.txt)
foreach(list ${lists})
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
