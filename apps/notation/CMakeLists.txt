quadrille_add_module(notation USES fmt::fmt)
