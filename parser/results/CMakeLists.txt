quadrille_add_module(results USES quadrille_rdf_syntax quadrille_sparql Boost::headers EXPAT::EXPAT
                                  ICU::uc fmt::fmt)
