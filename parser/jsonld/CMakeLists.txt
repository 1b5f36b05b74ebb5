quadrille_add_module(jsonld FOLDERS json context
                     USES quadrille_remote quadrille_streams ICU::uc fmt::fmt)
