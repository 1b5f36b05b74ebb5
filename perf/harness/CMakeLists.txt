quadrille_add_module(harness USES quadrille_notation CURL::libcurl)
