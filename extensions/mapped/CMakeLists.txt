# 3.37 brought pragma_table_list. libpq is compiled against but not linked: see database/libpq.hpp.
find_package(SQLite3 3.37 REQUIRED)
pkg_check_modules(libpq REQUIRED libpq>=14)

quadrille_add_module(mapped FOLDERS database mapping reading writing export
                     USES quadrille::quadrille SQLite::SQLite3)
target_include_directories(quadrille_mapped SYSTEM PRIVATE ${libpq_INCLUDE_DIRS})
