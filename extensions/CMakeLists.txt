# Each is a library of its own, so that a program links only those that it uses.
option(QUADRILLE_WITH_SQL "Build quadrille::sql, the sql verb and the SQLite extension" ON)

if(QUADRILLE_WITH_SQL)
  add_subdirectory(sql)
endif()
