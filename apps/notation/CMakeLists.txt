quadrille_add_module(notation USES quadrille::quadrille fmt::fmt ICU::uc)
