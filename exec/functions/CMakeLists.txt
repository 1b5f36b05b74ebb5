quadrille_add_module(functions USES quadrille_rdf quadrille_algebra PkgConfig::RE2 ICU::uc
                                    OpenSSL::Crypto)
