foreach(program worker aging)
  add_executable(reliability_${program} ${program}/main.cpp)
  quadrille_configure_target(reliability_${program})
  target_link_libraries(reliability_${program} PRIVATE quadrille_ledger)
  set_target_properties(reliability_${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                          ${PROJECT_BINARY_DIR}/tests)
endforeach()
