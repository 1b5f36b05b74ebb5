quadrille_add_module(results USES quadrille_rdf_syntax quadrille_sparql quadrille_json EXPAT::EXPAT
                                  ICU::uc fmt::fmt)
