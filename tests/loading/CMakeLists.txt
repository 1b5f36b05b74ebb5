quadrille_add_tests(loading USES quadrille::quadrille quadrille_datasets)
