"""Guarded search over HTTP."""

from serving import FORM, ROOT, ServerCase, encoded, quadrille

LETTERS = ROOT / "datasets/letters"
BETWEEN = (LETTERS / "between.rq").read_text()


class Search(ServerCase):
    def setUp(self):
        super().setUp()
        self.load((LETTERS / "letters.ttl").read_text())
        made = quadrille("credential", "editor", "--right", "search",
                         "--group", "https://letters.example/group/editors")
        self.editor = {"Authorization": f"Bearer {made.stderr.split()[-1]}"}
        access = self.write("access", made.stdout + "anonymous search\n")
        self.server = self.serve("--access", access, "--page-size", "2")

    def search(self, query, headers=None, **parameters):
        return self.server.send("POST", "/search", encoded(query=query, **parameters),
                                {"Content-Type": FORM, **(headers or {})})

    def test_the_groups_of_the_caller_decide_what_is_found(self):
        public = self.expect(self.search(BETWEEN), 200, "letter2")
        self.assertIn("application/ld+json", public.getheader("Content-Type"))
        for hidden in ("letter5", "Offered for sale", "mayHaveMoreResults"):
            self.assertNotIn(hidden, public.text)
        self.expect(self.search(BETWEEN, self.editor), 200, "letter5")
        self.expect(self.search(BETWEEN + " OFFSET 1", self.editor), 200, "Offered for sale")

    def test_the_right_opens_no_other_route(self):
        for path in ("/sparql", "/query?query=ASK{}", "/store", "/tables", "/info", "/metrics"):
            self.expect(self.server.send("GET", path, None, self.editor), 403)
            self.expect(self.server.get(path), 401)

    def test_formats_schemas_and_refusals(self):
        self.expect(self.server.get("/search?" + encoded(query=BETWEEN), "text/turtle"), 200,
                    "qd:mainResources")
        self.expect(self.search(BETWEEN, result_schema="complex"), 200, "date2b")
        self.expect(self.search(BETWEEN, schema="other"), 400, "simple")
        self.expect(self.search(BETWEEN, format="csv"), 400, "jsonld, ttl, nt, nq, trig, rdf")
        self.expect(self.search(BETWEEN + " LIMIT 1"), 400, "no LIMIT")
