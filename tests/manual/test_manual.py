"""Follows the examples of the page that $QUADRILLE_PAGE names.

A page with a method `follow_PAGE` has its blocks run by that, which also prepares what they take
for granted and checks what the text says of them. Any `sh`, `console` and `cpp` blocks that are
left then run as they are. A block that is neither run nor in NOT_RUN fails the test.
"""

import os
import re
import shlex
import sys
import tempfile
import unittest
from pathlib import Path

from page import Page
from servers import file_server, postgresql_server
from terminal import DEFAULT_SERVER, ROOT, Terminal

PAGE = ROOT / os.environ["QUADRILLE_PAGE"]

# For each page: a block's language, some of its text, and why it cannot run here.
NOT_RUN = {
    "README": [("sh", "scripts/demo", "It builds the project and runs these tests")],
    "installing": [
        ("sh", "sudo cmake --install", "The test installs under a prefix of its own"),
        ("sh", "scripts/package", "It installs into the system"),
        ("cmake", "FetchContent", "It builds the project once more"),
    ],
    "performance": [
        ("sh", "perf/compare", "It installs the other stores, and is the whole comparison"),
        ("sh", "--clients", "These are benchmarks, one of them of another store's server"),
        ("sh", "perf record", "It profiles with perf, and builds a program"),
    ],
    "server": [
        ("nginx", "proxy_pass", "It needs nginx, a certificate and port 443"),
        ("sh", "quadrille-bench generate", "It is a benchmark on a gigabyte, and needs wrk"),
    ],
}


class Manual(unittest.TestCase):
    def setUp(self):
        self.page = Page(PAGE)
        self.terminal = Terminal(Path(self.enterContext(tempfile.TemporaryDirectory())))
        self.addCleanup(self.terminal.stop_server)

    def test_every_example_runs(self):
        for language, text, _reason in NOT_RUN.get(PAGE.stem, []):
            self.page.take(language, text)
        getattr(self, "follow_" + PAGE.stem.replace("-", "_"), lambda: None)()
        for block in list(self.page.blocks):
            if block.language in ("sh", "console"):
                self.shell(block.language)
        if self.page.has("cpp"):
            self.program()
        left = [f"{PAGE}:{block.line}" for block in self.page.blocks]
        self.assertEqual(left, [], "these blocks are neither run nor listed in NOT_RUN")

    def shell(self, language="sh"):
        """Runs the next block of commands, and gives the output of each."""
        return self.terminal.follow(self.page.take_commands(language))

    def program(self):
        """Runs what the build has made of all the page's C++."""
        self.assertTrue("QUADRILLE_EXAMPLES" in os.environ, "CMakeLists.txt gives it no library")
        self.page.take("cpp")
        while self.page.has("cpp"):
            self.page.take("cpp")
        return self.terminal.run('"$QUADRILLE_EXAMPLES"')

    def save(self, language, name):
        self.terminal.write(name, self.page.take(language))

    def quadrille(self, *arguments):
        return self.terminal.run(shlex.join(["quadrille", *arguments]))

    def rows(self, store, query, *options):
        return self.quadrille("query", store, query, "--format", "csv", *options).splitlines()[1:]

    def load_shop(self):
        self.quadrille("load", "shop.db", "shop.ttl")

    def keep_token(self, output_of_credential):
        self.terminal.environment["TOKEN"] = re.search(r"[\w-]{40,}", output_of_credential)[0]

    def follow_changesets(self):
        self.load_shop()
        self.save("turtle", "price.ttl")
        self.program()
        self.assertEqual(self.rows("shop.db", "SELECT * { :kettle :price ?price }"), ["25"])

    def follow_databases(self):
        self.load_shop()
        server = self.enterContext(postgresql_server())
        for address, database in (("reader@db.example/library", "library"),
                                  ("db.example/shop", "shop"),
                                  ("one.example/shop", "one"), ("two.example/shop", "two")):
            self.terminal.run(f"psql -X {server}/postgres -c 'CREATE DATABASE {database}'")
            self.terminal.stand_ins[f"postgresql://{address}"] = f"{server}/{database}"
        self.terminal.run(f"psql -X {server}/library -v ON_ERROR_STOP=1 -f library.sql")
        self.terminal.run("sqlite3 library.sqlite < library.sql")
        prices = "SELECT (SUM(?price) AS ?sum) { ?item <http://example.org/price> ?price }"

        self.assertIn("https://library.example/", self.shell()[1])
        self.assertIn('"Tides"', self.terminal.run(f"curl http://{DEFAULT_SERVER}/store"))
        self.terminal.stop_server()
        self.assertEqual(self.rows(f"{server}/shop", prices, "--mapping", "shop.r3m.ttl"), ["231"])

        self.save("turtle", "books.ttl")
        authors = "PREFIX : <http://example.org/> SELECT ?name { ?book :author/:name ?name }"
        self.assertEqual(self.rows(f"{server}/library", authors, "--mapping", "books.ttl"), ["Ada"])

        self.shell()
        self.assertEqual(self.rows(f"{server}/one", prices, "--mapping", "shop.r3m.ttl"), ["231"])

    def follow_federation(self):
        self.load_shop()
        self.keep_token(self.terminal.run("quadrille credential reader > ratings.access"))
        self.terminal.run("echo 'anonymous read' >> ratings.access")
        self.terminal.serve("quadrille serve ratings.ttl --access ratings.access")
        endpoint = self.terminal.redirected(f"http://{DEFAULT_SERVER}/sparql")
        self.terminal.environment["ENDPOINT"] = endpoint
        self.terminal.stand_ins["https://example.org/sparql"] = endpoint
        files = self.enterContext(file_server(self.terminal.folder))
        self.terminal.stand_ins["https://example.org/data/"] = files

        joined, _, asked = self.shell()
        self.assertRegex(joined, r"kettle\W+4")
        self.assertEqual(self.rows("shop.db", "SELECT * { :offer1 :price ?price }"), ["28"])
        self.assertIn("Kettle", asked)
        self.assertEqual(self.program(), "Kettle\n")

    def follow_guarded_search(self):
        def letters(query, *options):
            found = self.quadrille("search", "letters.db", query, *options)
            return "".join(re.findall(r'"@id": "https://letters.example/letter(\d)"', found))

        self.assertEqual(self.shell()[-1], self.page.take("json"))
        between, mentions, quoted, types = (self.page.take("sparql") for _ in range(4))
        editors = ["--as", "https://letters.example/group/editors"]
        self.assertEqual(between, (ROOT / "datasets/letters/between.rq").read_text())
        self.assertEqual(letters(between + "OFFSET 1", "--page-size", "1"), "2")
        self.assertEqual(letters(between, *editors), "152")
        self.assertEqual(letters(mentions), "2")
        self.assertCountEqual(letters(mentions, *editors), "25")
        self.assertEqual(letters(quoted), "3")

        # None of these properties has a range, so the annotations give the only types.
        self.quadrille("update", "letters.db", """INSERT DATA {
            :orla :alias "O. Q." ; :home :cork ; :born "JULIAN:1660"^^qd:date }""")
        self.assertIn("O. Q.", self.quadrille("search", "letters.db", f"""
            PREFIX : <https://letters.example/>
            CONSTRUCT {{ ?who qd:isMainResource true ; :alias ?name }}
            WHERE {{ ?who :alias ?name ; :home ?place ; :born ?day . {types} }}"""))

        self.assertIn("true", self.quadrille("query", "letters.db",
                                             f"ASK {{ {self.page.take('turtle')} }}"))

    def follow_installing(self):
        run = self.terminal.run
        prefix = self.terminal.folder / "prefix"
        run(f'cmake --install "$QUADRILLE_BUILD" --prefix {prefix}')
        self.save("cpp", "shop.cpp")
        self.save("cmake", "CMakeLists.txt")
        run(f"cmake -B shop.build -DCMAKE_PREFIX_PATH={prefix} && cmake --build shop.build")
        self.assertEqual(run("shop.build/shop"), "Kettle\n")
        self.terminal.environment["PKG_CONFIG_PATH"] = str(next(prefix.glob("**/pkgconfig")))
        self.shell()
        self.assertEqual(run("./shop"), "Kettle\n")
        self.assertEqual(run("prefix/bin/quadrille check shop.db"), "The store is sound\n")

        page = run("mandoc -W error prefix/share/man/man1/quadrille.1 | sed 's/.\\x08//g'")
        self.assertIn("quadrille load STORE FILE...", page)
        for words, completed in (("ba", "backup backups"), ("load s --la", "--layout"),
                                 ("query s --format t", "table tsv ttl trig"), ("load s", "")):
            self.assertEqual(run(f"""source prefix/share/bash-completion/completions/quadrille
                COMP_WORDS=(quadrille {words}) COMP_CWORD={len(words.split())}
                _quadrille || true
                echo "${{COMPREPLY[*]}}" """), completed + "\n")
        if "QUADRILLE_SQLITE" in os.environ:
            library = next(prefix.glob("**/quadrille_sqlite.so"))
            run(f"sqlite3 -bail :memory: '.load {library}'")

    def follow_inference(self):
        self.quadrille("load", "campus.db", "campus.ttl")
        self.shell("console")
        self.save("jena", "ages.rules")
        self.quadrille("infer", "campus.db", "--rules", "ages.rules")
        for kind, member in (("Adult", "ada"), ("Minor", "bo"), ("Person", "ada")):
            self.assertEqual(self.rows("campus.db", f"SELECT * {{ ?who a ex:{kind} }}"),
                             [f"http://example.org/{member}"])
        self.quadrille("update", "campus.db", "INSERT DATA { ex:cy ex:age -1 }")
        self.assertIn("an age is negative",
                      self.terminal.run("! quadrille infer campus.db --validate"))

    def follow_reliability(self):
        self.load_shop()
        self.shell()
        self.assertEqual(self.quadrille("dump", "recovered.db"), self.quadrille("dump", "shop.db"))

    def follow_search(self):
        self.load_shop()
        reviews = [row.split(",")[0] for row in self.rows("shop.db", self.page.take("sparql"))]
        self.assertEqual(reviews, ["http://example.org/review1", "http://example.org/review2"])
        self.quadrille("load", "letters.db", "datasets/letters/letters.ttl")
        self.assertIn((ROOT / "datasets/letters/letter3.xml").read_text(), self.shell()[-1])

    def follow_server(self):
        self.load_shop()
        self.assertEqual(len(self.shell()[1].splitlines()), 6)
        self.assertIn("offer1", self.quadrille("dump", "shop.db", "--graph", "urn:shop:offers"))

        credential, *commands = self.page.take_commands("sh")
        self.keep_token(self.terminal.run(credential.text))
        self.terminal.follow(commands, typed="a long password\n")
        self.assertEqual(self.rows("shop.db", "SELECT * { :offer1 :price ?price }"), ["28"])

        self.shell()
        self.assertIn("https://data.example.org/shop/sparql",
                      self.terminal.run(f"curl http://{DEFAULT_SERVER}/sparql"))

    def follow_sparql(self):
        self.load_shop()
        self.assertEqual(self.program(), "Kettle!\n")

    def follow_sql(self):
        self.assertRegex(self.shell()[1], r"Moss\W+Second Author")

        # A program that loads a sanitized extension has to start with the sanitizer's runtime.
        runtime = os.environ.get("QUADRILLE_SANITIZER_RUNTIME", "")
        host = f"LD_PRELOAD='{runtime}' ASAN_OPTIONS=detect_leaks=0 "
        self.assertCountEqual(self.terminal.run(host + self.page.take("sh")).split(),
                              ["4", "Moss", "Tides"])  # The number of tables comes first.
        self.assertIn("('Tides',)",
                      self.terminal.run(host + sys.executable, typed=self.page.take("python")))

        self.assertCountEqual(self.program().split(), ["Moss", "Tides"])
        rows = self.quadrille("sql", "library.db", self.page.take("sql"), "--format", "csv")
        self.assertCountEqual(rows.splitlines()[1:], ["urn:b,iri,", "salut,literal,fr"])

    def follow_subgraph(self):
        self.load_shop()
        self.shell("console")

    def follow_tables(self):
        self.load_shop()
        self.assertIn("product", self.shell()[0])
        self.program()
