if(NOT QUADRILLE_WITH_SERVER)
  return()
endif()

quadrille_add_tests(server USES quadrille_server)

# The program is tested from outside by clients that share no code with it.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
foreach(extension infer search)
  if(NOT extension IN_LIST quadrille_extensions)
    list(REMOVE_ITEM modules test_${extension}.py)
  endif()
endforeach()
list(JOIN quadrille_extensions "," extensions)
set(environment QUADRILLE_PROGRAM=$<TARGET_FILE:quadrille_cli> QUADRILLE_EXTENSIONS=${extensions})
foreach(module ${modules})
  string(REGEX REPLACE "^test_(.*)\\.py$" "Serve.\\1" name ${module})
  add_test(NAME ${name} COMMAND ${QUADRILLE_SYSTEM_PYTHON} -B -m unittest --verbose ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 900
                                          SKIP_REGULAR_EXPRESSION "OK \\(skipped=")
endforeach()
