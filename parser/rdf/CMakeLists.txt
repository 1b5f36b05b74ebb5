quadrille_add_module(rdf_syntax FOLDERS source lines turtle writers rewriting
                     USES quadrille_sparql quadrille_rdfxml quadrille_jsonld quadrille_rdf
                          PkgConfig::Serd ZLIB::ZLIB BZip2::BZip2 PkgConfig::Zstd PkgConfig::xxHash
                          ICU::uc fmt::fmt Threads::Threads)
