quadrille_add_module(ledger USES quadrille::quadrille)
