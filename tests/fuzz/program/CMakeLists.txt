# These need Clang and the flags that `scripts/soak fuzz` builds with.
foreach(name sparql turtle lines rdfxml jsonld results values pages http)
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL entry.cpp)
  quadrille_configure_target(fuzz_${name})
  target_compile_definitions(fuzz_${name} PRIVATE QUADRILLE_FUZZ_TARGET=fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE quadrille_fuzz_targets)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
