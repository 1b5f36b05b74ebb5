# A user's program: it includes only public headers, and links only the public targets. Lines are
# only ever added to it, since a line that has to change is a user's program that breaks.
quadrille_add_tests(api USES quadrille::quadrille)
quadrille_use_extensions(api_tests sql infer model mapped search)
