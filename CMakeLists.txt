cmake_minimum_required(VERSION 3.25)
project(quadrille VERSION 1.0.0 DESCRIPTION "An embedded RDF quad store with property tables"
        LANGUAGES CXX)

include(cmake/Options.cmake)
include(cmake/Toolchain.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Module.cmake)

# In dependency order: a folder includes only from those before it.
foreach(folder rdf parser sources storage dictionary proptables planner exec engine extensions)
  add_subdirectory(${folder})
endforeach()

if(QUADRILLE_BUILD_PROGRAM)
  add_subdirectory(apps)
endif()

if(QUADRILLE_BUILD_BENCHMARKS OR QUADRILLE_BUILD_TESTS)
  add_subdirectory(datasets)
endif()

if(QUADRILLE_BUILD_BENCHMARKS)
  add_subdirectory(perf)
endif()

if(QUADRILLE_INSTALL)
  add_subdirectory(packaging)
endif()

if(QUADRILLE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
