# The static libraries, their headers, and the files by which CMake and pkg-config find them.

# What each links, by the names that pkg-config knows. Both kinds of file go by these lists.
# bzip2 has no such name.
set(core_requires rocksdb tbb fmt liblz4 serd-0 re2 libxxhash zlib libzstd expat icu-uc libcrypto)
set(sql_requires sqlite3)
set(mapped_requires sqlite3)
set(search_requires icu-i18n)

set(headers ${PROJECT_SOURCE_DIR}/include/quadrille)
set(header_destination ${CMAKE_INSTALL_INCLUDEDIR}/quadrille)
set(cmake_destination ${CMAKE_INSTALL_LIBDIR}/cmake/quadrille)

# A .pc file finds the others from its own place, so the prefix may change, or the whole be moved.
set(pc_folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY ${pc_folder}
           OUTPUT_VARIABLE pc_includedir)

function(quadrille_install_library target pc_name pc_requires pc_libs)
  install(TARGETS ${target} EXPORT quadrille-targets ARCHIVE COMPONENT development
          INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  list(JOIN pc_requires " " pc_requires)
  configure_file(quadrille.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${pc_name}.pc
          DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT development)
endfunction()

target_link_libraries(quadrille INTERFACE $<INSTALL_INTERFACE:$<LINK_ONLY:quadrille::dependencies>>)
quadrille_install_library(quadrille quadrille "${core_requires}" "-lbz2 -ldl -pthread")
install(DIRECTORY ${headers}/ DESTINATION ${header_destination} COMPONENT development
        REGEX "/include/quadrille/(sql|infer|model|mapped|search)(\\.hpp)?$" EXCLUDE)

set(all_requires ${core_requires})
foreach(extension ${quadrille_extensions})
  set(target quadrille_${extension})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${extension})
  target_link_libraries(${target} INTERFACE $<INSTALL_INTERFACE:quadrille::quadrille>)
  get_property(options TARGET ${target} PROPERTY INTERFACE_LINK_OPTIONS)
  string(REPLACE "LINKER:" "-Wl," options "${options}")
  quadrille_install_library(${target} quadrille-${extension} "quadrille;${${extension}_requires}"
                            "${options}")
  list(APPEND all_requires ${${extension}_requires})

  install(FILES ${headers}/${extension}.hpp DESTINATION ${header_destination} COMPONENT development)
  if(IS_DIRECTORY ${headers}/${extension})
    install(DIRECTORY ${headers}/${extension} DESTINATION ${header_destination}
            COMPONENT development)
  endif()
endforeach()
list(REMOVE_DUPLICATES all_requires)
list(JOIN all_requires " " all_requires)

install(EXPORT quadrille-targets NAMESPACE quadrille:: DESTINATION ${cmake_destination}
        COMPONENT development)
configure_package_config_file(quadrille-config.cmake.in quadrille-config.cmake
                              INSTALL_DESTINATION ${cmake_destination} NO_SET_AND_CHECK_MACRO)
# A program that is written against one release builds against every later one.
write_basic_package_version_file(quadrille-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/quadrille-config.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/quadrille-config-version.cmake
        DESTINATION ${cmake_destination} COMPONENT development)
