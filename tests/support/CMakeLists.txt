quadrille_add_module(test_support USES quadrille_rdf_syntax GTest::gtest)
target_compile_definitions(quadrille_test_support
                           PRIVATE QUADRILLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(QUADRILLE_WITH_SERVER)
  target_compile_definitions(quadrille_test_support PRIVATE QUADRILLE_WITH_SERVER)
endif()
