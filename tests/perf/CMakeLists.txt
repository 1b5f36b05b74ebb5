if(NOT QUADRILLE_BUILD_BENCHMARKS)
  return()
endif()

quadrille_add_tests(harness RUNS_PROGRAMS USES quadrille_harness Threads::Threads)
quadrille_use_extensions(harness_tests infer model mapped search)

# Each kernel once.
add_test(NAME kernels COMMAND quadrille_kernels --benchmark_min_time=0)

add_test(NAME comparison COMMAND ${QUADRILLE_SYSTEM_PYTHON}
                                 ${CMAKE_CURRENT_SOURCE_DIR}/compare_test.py)
set_tests_properties(comparison PROPERTIES ENVIRONMENT
                     "PYTHONPATH=${PROJECT_SOURCE_DIR}/perf;QUADRILLE_BUILD=${PROJECT_BINARY_DIR}")
