# A store as tables of SQL values. Nothing here knows SQLite's API.
quadrille_add_module(sql_tables USES quadrille::quadrille)
