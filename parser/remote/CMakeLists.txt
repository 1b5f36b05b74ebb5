find_package(CURL 7.85 REQUIRED)
quadrille_add_module(remote USES quadrille_rdf CURL::libcurl fmt::fmt)
