cmake_minimum_required(VERSION 3.25)
project(quadrille VERSION 0.1.0 DESCRIPTION "An embedded RDF quad store with property tables"
        LANGUAGES CXX)

option(QUADRILLE_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(QUADRILLE_BUILD_BENCHMARKS "Build quadrille-bench" ${PROJECT_IS_TOP_LEVEL})
option(QUADRILLE_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" ${PROJECT_IS_TOP_LEVEL})
option(QUADRILLE_WITH_MIMALLOC "Link the programs with mimalloc" ${PROJECT_IS_TOP_LEVEL})
option(QUADRILLE_UNITY_BUILD "Compile several source files as one" ON)

include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Module.cmake)

# In dependency order: a folder includes only from those above it.
foreach(folder rdf parser storage dictionary proptables planner exec engine extensions apps)
  add_subdirectory(${folder})
endforeach()

if(QUADRILLE_BUILD_BENCHMARKS OR QUADRILLE_BUILD_TESTS)
  add_subdirectory(datasets)
  add_subdirectory(perf)
endif()

if(QUADRILLE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
