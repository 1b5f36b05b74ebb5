quadrille_add_module(storage USES quadrille_rdf PkgConfig::RocksDB TBB::tbb Boost::headers)
