# Each is a library of its own, so that a program links only those that it uses.
option(QUADRILLE_WITH_SQL "Build quadrille::sql, the sql verb and the SQLite extension" ON)

if(QUADRILLE_WITH_SQL)
  add_subdirectory(sql)
endif()

option(QUADRILLE_WITH_INFER "Build quadrille::infer and the infer verb" ON)

if(QUADRILLE_WITH_INFER)
  add_subdirectory(infer)
endif()

option(QUADRILLE_WITH_MODEL "Build quadrille::model and the query language RDQL" ON)

if(QUADRILLE_WITH_MODEL)
  add_subdirectory(model)
endif()

option(QUADRILLE_WITH_MAPPED "Build quadrille::mapped and the verbs map and export" ON)

if(QUADRILLE_WITH_MAPPED)
  add_subdirectory(mapped)
endif()

option(QUADRILLE_WITH_SEARCH "Build quadrille::search, its verbs and the route /search" ON)

if(QUADRILLE_WITH_SEARCH)
  add_subdirectory(search)
endif()
