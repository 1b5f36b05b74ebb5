quadrille_add_module(harness USES quadrille::quadrille quadrille_datasets quadrille_notation
                                  CURL::libcurl PkgConfig::xxHash Threads::Threads)
