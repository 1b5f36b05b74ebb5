"""What SERVICE, LOAD and JSON-LD can reach through the server."""

from serving import ServerCase


class Reach(ServerCase):
    def setUp(self):
        super().setUp()
        self.other = self.serve(store=self.write("other.ttl", '<urn:s> <urn:p> "far" .'))
        self.service = f"SELECT ?o {{ SERVICE <{self.other.url}/sparql> {{ ?s ?p ?o }} }}"
        self.load_graph = f"LOAD <{self.other.url}/store?default>"

    def test_nothing_is_reached_by_default(self):
        server = self.serve()
        self.expect(server.query(self.service), 403)
        self.expect(server.update(self.load_graph), 403)
        context = f'{{"@context": "{self.other.url}/info", "@id": "urn:s"}}'
        self.assertIn(server.send("PUT", "/store", context,
                                  {"Content-Type": "application/ld+json"}).status, (400, 403))
        self.assertEqual(self.other.log(), "")

    def test_only_the_allowed_prefixes_are_reached(self):
        server = self.serve("--allow-remote", self.other.url + "/sparql")
        self.assertEqual(server.column(self.service), ["far"])
        self.expect(server.update(self.load_graph), 403)
        self.other.close()
        self.expect(server.query(self.service), 502)

    def test_load_reads_no_local_file(self):
        server = self.serve("--allow-remote", self.other.url + "/")
        self.expect(server.update(f"LOAD <{(self.folder / 'other.ttl').as_uri()}>"), 403)
        self.expect(server.update(self.load_graph), 204)
        self.assertEqual(server.column("SELECT ?o { ?s ?p ?o }"), ["far"])
