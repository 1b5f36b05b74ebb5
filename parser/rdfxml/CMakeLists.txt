quadrille_add_module(rdfxml FOLDERS reading writing
                     USES quadrille_streams EXPAT::EXPAT ICU::uc fmt::fmt)
# Expat's header declares the limits on entity expansion only under this name.
target_compile_definitions(quadrille_rdfxml PRIVATE XML_DTD)
