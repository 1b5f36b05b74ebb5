include(CMakeDependentOption)

option(QUADRILLE_WITH_SQL "Build quadrille::sql, the sql verb and the SQLite extension" ON)
option(QUADRILLE_WITH_INFER "Build quadrille::infer and the infer verb" ON)
option(QUADRILLE_WITH_MODEL "Build quadrille::model and the query language RDQL" ON)
option(QUADRILLE_WITH_MAPPED "Build quadrille::mapped and the verbs map and export" ON)
option(QUADRILLE_WITH_SEARCH "Build quadrille::search, its verbs and the route /search" ON)

# A project that embeds Quadrille gets only the libraries, unless it asks for more.
option(QUADRILLE_BUILD_PROGRAM "Build the program quadrille" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(QUADRILLE_WITH_SERVER "Build the verbs serve and credential" ON
                       QUADRILLE_BUILD_PROGRAM OFF)
cmake_dependent_option(QUADRILLE_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL}
                       QUADRILLE_BUILD_PROGRAM OFF)
cmake_dependent_option(QUADRILLE_BUILD_BENCHMARKS "Build quadrille-bench and quadrille-kernels"
                       ${PROJECT_IS_TOP_LEVEL} QUADRILLE_BUILD_PROGRAM OFF)
option(QUADRILLE_INSTALL "Have rules for cmake --install and cpack" ${PROJECT_IS_TOP_LEVEL})

option(QUADRILLE_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" ${PROJECT_IS_TOP_LEVEL})
option(QUADRILLE_WITH_MIMALLOC "Link the programs with mimalloc" ${PROJECT_IS_TOP_LEVEL})
option(QUADRILLE_UNITY_BUILD "Compile several source files as one" ON)

# The extensions that are switched on. Each is a folder of extensions/ and a library.
set(quadrille_extensions "")
foreach(extension sql infer model mapped search)
  string(TOUPPER ${extension} capitals)
  if(QUADRILLE_WITH_${capitals})
    list(APPEND quadrille_extensions ${extension})
  endif()
endforeach()
