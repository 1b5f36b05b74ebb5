quadrille_add_tests(stores USES quadrille::quadrille)
quadrille_use_extensions(stores_tests infer search)

# It has a target so that it is linted, and as the model for the next format's.
if(QUADRILLE_WITH_INFER AND QUADRILLE_WITH_SEARCH)
  add_executable(make_format_1 EXCLUDE_FROM_ALL format-1/make.cpp description.cpp)
  quadrille_configure_target(make_format_1)
  target_link_libraries(make_format_1 PRIVATE quadrille::infer quadrille::search)
endif()
