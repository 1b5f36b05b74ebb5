# 3.38 brought whole IN lists and constants to the planning of virtual tables.
find_package(SQLite3 3.38 REQUIRED)

add_subdirectory(tables)

quadrille_add_module(sql FOLDERS sqlite USES SQLite::SQLite3)
quadrille_merge_modules(quadrille_sql quadrille_sql_tables)

# The loadable extension calls the SQLite of the program that loads it, and links none. That takes
# a second compilation of the files that know SQLite.
file(GLOB loadable_sources CONFIGURE_DEPENDS loadable/*.cpp sqlite/*.cpp)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/loadable/exports.map)
add_library(quadrille_sqlite MODULE ${loadable_sources})
quadrille_configure_target(quadrille_sqlite)
target_compile_definitions(quadrille_sqlite PRIVATE QUADRILLE_LOADABLE)
target_include_directories(quadrille_sqlite SYSTEM PRIVATE ${SQLite3_INCLUDE_DIRS})
target_link_libraries(quadrille_sqlite PRIVATE quadrille_sql_tables)
# The threads of RocksDB and TBB outlive a connection, so their code must never be unloaded.
target_link_options(quadrille_sqlite PRIVATE LINKER:--version-script=${exports} LINKER:-z,nodelete
                                             LINKER:--no-undefined)
set_target_properties(quadrille_sqlite PROPERTIES PREFIX "" LINK_DEPENDS ${exports}
                                                  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
