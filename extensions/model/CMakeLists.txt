quadrille_add_module(model FOLDERS graphs resources ontology entities criteria rdql
                     USES quadrille::quadrille PkgConfig::xxHash)
# Spirit is slow to compile, and nothing else should wait for it.
set_source_files_properties(rdql/grammar.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
