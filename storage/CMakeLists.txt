quadrille_add_module(storage FOLDERS files pages commits backups sorting tables quads
                     USES quadrille_rdf PkgConfig::RocksDB PkgConfig::xxHash TBB::tbb Boost::headers)
