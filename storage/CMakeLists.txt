quadrille_add_module(storage USES quadrille_rdf PkgConfig::RocksDB PkgConfig::xxHash TBB::tbb
                                  Boost::headers)
