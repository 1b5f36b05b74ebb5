quadrille_add_tests(harness USES quadrille_harness Threads::Threads)
