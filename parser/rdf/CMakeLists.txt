quadrille_add_module(rdf_syntax FOLDERS source lines turtle writers
                     USES quadrille_sparql quadrille_rdf PkgConfig::Serd ZLIB::ZLIB ICU::uc
                          fmt::fmt Threads::Threads)
