# libcurl is compiled against but not linked: see libcurl.hpp.
find_package(CURL 7.87 REQUIRED)
quadrille_add_module(remote USES quadrille_rdf fmt::fmt ${CMAKE_DL_LIBS})
target_include_directories(quadrille_remote SYSTEM PRIVATE ${CURL_INCLUDE_DIRS})
