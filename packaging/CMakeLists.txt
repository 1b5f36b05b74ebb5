# What cmake --install puts where, and the Debian packages that cpack makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

include(Libraries.cmake)

if(QUADRILLE_WITH_SQL)
  # Where the dynamic linker looks, so that `.load quadrille_sqlite` needs no path.
  install(TARGETS quadrille_sqlite LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR} COMPONENT runtime)
endif()

if(QUADRILLE_BUILD_PROGRAM)
  install(TARGETS quadrille_cli COMPONENT runtime)
  install(FILES ${PROJECT_BINARY_DIR}/quadrille.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1
          COMPONENT runtime)
  install(FILES ${PROJECT_BINARY_DIR}/quadrille.bash RENAME quadrille
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions COMPONENT runtime)
endif()

install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CONTRIBUTING.md TYPE DOC
        COMPONENT runtime)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC COMPONENT runtime)

if(PROJECT_IS_TOP_LEVEL)
  include(Debian.cmake)
endif()
