quadrille_add_module(dictionary USES quadrille_storage PkgConfig::LZ4 PkgConfig::xxHash)
