quadrille_add_module(rdf FOLDERS xsd USES Boost::headers fmt::fmt ICU::uc ICU::data)
