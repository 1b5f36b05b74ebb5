quadrille_add_module(sparql FOLDERS grammar translate
                     USES quadrille_algebra quadrille_text Boost::headers fmt::fmt)
