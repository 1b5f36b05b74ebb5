if(NOT QUADRILLE_WITH_SERVER)
  return()
endif()

# One test, so that one browser serves for all.
add_test(NAME Page.InChromium COMMAND ${QUADRILLE_SYSTEM_PYTHON} -B -m unittest --verbose
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(Page.InChromium PROPERTIES PROCESSORS 2 TIMEOUT 1200 ENVIRONMENT
                                                QUADRILLE_PROGRAM=$<TARGET_FILE:quadrille_cli>)
