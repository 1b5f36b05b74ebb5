# Two packages, so that a machine which only runs the program needs no development files.
set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/compress_manual_page.cmake)
set(CPACK_PACKAGE_CONTACT "The Quadrille project" CACHE STRING "The packages' maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "embedded RDF quad store with property tables")

set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME quadrille)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SECTION database)
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION
    "Quadrille finds the tables in a graph, and answers SPARQL and SQL on them.
This package has the program, the extension for SQLite and the manual.")
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SHLIBDEPS ON)
# These are loaded when they are first needed, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_RUNTIME_PACKAGE_DEPENDS "libcurl4 (>= 7.87)")
if(QUADRILLE_WITH_MAPPED)
  string(APPEND CPACK_DEBIAN_RUNTIME_PACKAGE_DEPENDS ", libpq5 (>= 14)")
endif()
set(CPACK_DEBIAN_RUNTIME_PACKAGE_RECOMMENDS ca-certificates)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SUGGESTS "bash-completion, sqlite3")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libquadrille-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION
    "Quadrille finds the tables in a graph, and answers SPARQL and SQL on them.
This package has the C++ headers and the static libraries.")
set(development_packages
    "quadrille (= ${PROJECT_VERSION})" pkgconf librocksdb-dev libtbb-dev libfmt-dev liblz4-dev
    libserd-dev libre2-dev libxxhash-dev zlib1g-dev libzstd-dev libbz2-dev libexpat1-dev libicu-dev
    libssl-dev)
if(QUADRILLE_WITH_SQL OR QUADRILLE_WITH_MAPPED)
  list(APPEND development_packages libsqlite3-dev)
endif()
list(JOIN development_packages ", " CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS)

include(CPack)
