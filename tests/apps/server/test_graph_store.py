"""/store, /resource and /changeset."""

import gzip
import html.parser
import socket

from serving import TURTLE, ServerCase, encoded

QUADS = {"Content-Type": "application/n-quads"}
IN_DEFAULT = '<urn:a> <urn:p> "1" .'
IN_NAMED = '<urn:b> <urn:p> "2" <urn:g> .'


def multipart(*parts):
    body = "".join(f"--edge\r\n{head}\r\n\r\n{content}\r\n" for head, content in parts)
    return body + "--edge--\r\n", {"Content-Type": "multipart/form-data; boundary=edge"}


class GraphStore(ServerCase):
    def setUp(self):
        super().setUp()
        self.server = self.serve("--max-upload", "2M")
        self.expect(self.server.send("POST", "/store", f"{IN_DEFAULT}\n{IN_NAMED}\n", QUADS), 204)

    def expect_unchanged(self, response, status, text=""):
        self.expect(response, status, text)
        self.assertEqual(self.server.quads(), [IN_DEFAULT, IN_NAMED])
        self.expect(self.server.get("/health"), 200)

    def test_the_whole_dataset(self):
        self.assertEqual(self.server.get("/store").headers["Content-Type"], "application/n-quads")
        self.expect(self.server.get("/store", "text/turtle"), 406, "application/trig")
        self.expect(self.server.send("PUT", "/store", '<urn:c> <urn:p> "3" .', QUADS), 204)
        self.assertEqual(self.server.quads(), ['<urn:c> <urn:p> "3" .'])
        self.expect(self.server.get("/store?graph=urn:g"), 404)
        self.expect(self.server.get("/store", "text/turtle"), 200, "urn:c")
        self.expect(self.server.send("DELETE", "/store"), 204)
        self.assertEqual(self.server.quads(), [])

    def test_one_graph_is_its_triples_in_any_syntax(self):
        for accept in ("application/n-quads", "application/ld+json", "application/trig"):
            graph = self.server.get("/store?graph=urn:g", accept)
            self.server.send("PUT", "/store?default", graph.body, {"Content-Type": accept})
            self.assertEqual(self.server.quads(), ['<urn:b> <urn:p> "2" .', IN_NAMED])
            self.expect(self.server.send("DELETE", "/store?default"), 204)
            self.assertEqual(self.server.quads(), [IN_NAMED])

    def test_a_graph_has_one_name_by_either_identification(self):
        name = self.server.url + "/store/shop/a%20b"
        self.expect(self.server.send("PUT", "/store/shop/a%20b", "<> <#p> <c> .", TURTLE), 201)
        graph = self.server.get("/store?" + encoded(graph=name), "application/n-triples")
        self.assertEqual(graph.text, f"<{name}> <{name}#p> <{self.server.url}/store/shop/c> .\n")

    def test_a_write_whose_condition_fails_changes_nothing(self):
        for method, graph, condition, status in (
            ("PUT", "urn:g", {"If-None-Match": "*"}, 412),
            ("POST", "urn:new", {"If-Match": "*"}, 412),
            ("DELETE", "urn:g", {"If-Match": '"tag"'}, 412),
            ("PUT", "urn:g", {"Content-Range": "bytes 20-40/41"}, 400),
        ):
            response = self.server.send(method, f"/store?graph={graph}", IN_DEFAULT,
                                        {**TURTLE, **condition})
            self.expect_unchanged(response, status)
        only_new = {**TURTLE, "If-None-Match": "*"}
        self.expect(self.server.send("PUT", "/store?graph=urn:new", IN_DEFAULT, only_new), 201)

    def test_a_compressed_file_counts_at_its_unpacked_size(self):
        packed = gzip.compress(f"{IN_DEFAULT}\n".encode() * 200_000)
        response = self.server.send("PUT", "/store?default", packed, TURTLE)
        self.expect_unchanged(response, 422, "unpacked")

    def test_an_empty_graph_exists(self):
        self.expect(self.server.send("PUT", "/store?graph=urn:empty", "", TURTLE), 201)
        self.expect(self.server.get("/store?graph=urn:empty"), 200)
        self.expect(self.server.send("DELETE", "/store?graph=urn:empty"), 204)
        self.expect(self.server.send("DELETE", "/store?graph=urn:empty"), 404)

    def test_an_empty_graph_survives_a_dump_in_trig(self):
        trig = {"Content-Type": "application/trig"}
        self.expect(self.server.send("POST", "/store", "<urn:empty> {}", trig), 204)
        dump = self.expect(self.server.get("/store", "application/trig"), 200, "<urn:empty>")
        self.assertNotIn("urn:empty", self.server.get("/store?default", "application/trig").text)
        self.expect(self.server.send("DELETE", "/store"), 204)
        self.expect(self.server.get("/store?graph=urn:empty"), 404)
        self.expect(self.server.send("PUT", "/store", dump.body, trig), 204)
        self.expect_unchanged(self.server.get("/store?graph=urn:empty"), 200)

    def test_a_doubtful_target_changes_nothing(self):
        for target in ("?graph=g", "?graph=", "?graph=urn:g&default", "/g?graph=urn:g",
                       "?graph=urn:g&graph=urn:h", "?grahp=urn:g", "?graph=urn:a%3E", "?graph=%",
                       "?default=false", "?default=urn:g", "?default&grahp=urn:g"):
            self.expect_unchanged(self.server.send("DELETE", "/store" + target), 400)

    def test_a_bad_body_changes_nothing(self):
        def put(body, headers):
            return self.server.send("PUT", "/store?graph=urn:g", body, headers)

        good = b"<urn:s> <urn:p> 1 .\n"
        packed = {**TURTLE, "Content-Encoding": "gzip"}
        self.expect_unchanged(put(good + b"<urn:s> oops", TURTLE), 400, "body:2:")
        self.expect_unchanged(put(IN_NAMED, QUADS), 422, "graph")
        self.expect_unchanged(put(good, {"Content-Type": "image/png"}), 415, "text/turtle")
        self.expect_unchanged(put(good, {"Content-Type": "text/turtle; charset=latin1"}), 415)
        self.expect_unchanged(put(good, {**TURTLE, "Content-Encoding": "br"}), 415, "gzip")
        self.expect_unchanged(put(good, packed), 400, "gzip")
        self.expect_unchanged(put(gzip.compress(good)[:-4], packed), 400, "cut short")
        self.expect_unchanged(put(gzip.compress(good)[:-4], TURTLE), 400)
        self.expect_unchanged(put(gzip.compress(good * 200_000), packed), 413)
        self.expect_unchanged(put(iter([good * 1000] * 110), TURTLE), 413)
        body, headers = multipart(("Content-Type: text/turtle", good.decode()))
        self.expect_unchanged(put(body[:-6], headers), 400, "closing boundary")

    def test_a_body_that_is_cut_short_changes_nothing(self):
        for framing, body in (("Content-Length: 900000", b"<urn:s> <urn:p> 1 .\n" * 40_000),
                              ("Transfer-Encoding: chunked", b"14\r\n<urn:s> <urn:p> 1 .\n\r\n")):
            connection = self.server.begin("PUT /store?graph=urn:g HTTP/1.1", framing, body=body)
            connection.shutdown(socket.SHUT_WR)
            self.expect_unchanged(self.expect_on(connection, 400), 400, "cut short")

    def test_a_long_body_in_chunks_and_gzip_members(self):
        members = [gzip.compress("".join(f"<urn:s> <urn:p> {start + offset} .\n"
                                         for offset in range(10_000)).encode())
                   for start in range(0, 50_000, 10_000)]
        headers = {**TURTLE, "Content-Encoding": "gzip"}
        self.expect(self.server.send("PUT", "/store?graph=urn:g", iter(members), headers), 204)
        self.assertEqual(self.server.metric("quadrille_store_quads"), 50_001)

    def test_the_parts_of_a_form_are_one_commit_and_each_has_its_syntax(self):
        named = 'Content-Disposition: form-data; name="f"; filename="a.jsonld"'
        parts = [("Content-Type: text/turtle", "_:x <urn:p> 1 ."),
                 (named, '{"@id": "_:x", "urn:p": 1}')]
        broken = multipart(*parts, ("Content-Type: text/turtle", "oops"))
        self.expect_unchanged(self.server.send("POST", "/store?default", *broken), 400, "part-3")
        self.expect(self.server.send("POST", "/store?default", *multipart(*parts)), 204)
        self.assertEqual(len(set(self.server.column("SELECT ?x { ?x ?p 1 }"))), 2)

    def test_a_slow_uploader_holds_up_no_other_write(self):
        slow = self.server.begin("POST /store?default HTTP/1.1", "Content-Length: 1000019",
                                 "Content-Type: text/turtle", body=b" " * 1_000_000)
        self.expect(self.server.update("DROP ALL"), 204)
        slow.sendall(b"<urn:s> <urn:p> 1 .")
        self.expect_on(slow, 204)
        self.assertEqual(len(self.server.quads()), 1)


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name == "href"]

    def handle_data(self, data):
        self.text += data


class Resources(ServerCase):
    MARKUP = "</title><script>alert('&amp;')</script>"

    def setUp(self):
        super().setUp()
        self.load(f"""PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
            <urn:kettle> rdfs:label "{self.MARKUP}"@en ; <urn:maker> [ <urn:town> "Stoke" ] ;
              rdfs:seeAlso <javascript:alert('a&b')> .
            <urn:g> {{ <urn:kettle> <urn:price> 20 . <urn:offer> <urn:of> <urn:kettle> }}""")
        self.server = self.serve()

    def test_rdf_has_all_graphs_and_follows_blank_nodes(self):
        response = self.server.get("/resource?iri=urn:kettle", "application/n-triples")
        self.assertEqual(len(self.expect(response, 200, "Stoke").text.splitlines()), 5)
        self.assertEqual(self.server.get("/resource?iri=urn:kettle", "*/*")
                         .headers.get_content_type(), "text/turtle")
        self.expect(self.server.get("/resource?iri=urn:nothing"), 404)
        self.expect(self.server.get("/resource?iri=urn:nothing", "text/html"), 404, "no statements")
        self.expect(self.server.get("/resource"), 400, "iri")

    def test_data_stays_text_in_the_page(self):
        response = self.server.get("/resource?iri=urn:kettle", "text/html, */*;q=0.8")
        self.assertIn("script-src 'self';", response.headers["Content-Security-Policy"])
        page = Page(response.text)
        self.assertNotIn("script", page.tags)
        for shown in (self.MARKUP, "Stoke", "rdfs:seeAlso", "urn:offer"):
            self.assertIn(shown, page.text)
        for link in page.links:
            self.assertRegex(link, r"^(resource\?iri=|assets/|#|\./$)")
            if not link.startswith("#"):
                self.expect(self.server.get("/" + link.removeprefix("./")), 200)


class ChangeSets(ServerCase):
    def send(self, old, new, parameters=""):
        def statement(value):
            return f"[ rdf:subject <urn:kettle> ; rdf:predicate <urn:price> ; rdf:object {value} ]"

        return self.server.send("POST", "/changeset" + parameters, f"""
            PREFIX cs: <http://purl.org/vocab/changeset/schema#>
            PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
            [] a cs:ChangeSet ; cs:subjectOfChange <urn:kettle> ;
              cs:removal {statement(old)} ; cs:addition {statement(new)} .""", TURTLE)

    def setUp(self):
        super().setUp()
        self.load("<urn:kettle> <urn:price> 20 . <urn:g> { <urn:kettle> <urn:price> 7 }")
        self.server = self.serve()

    def test_a_change_applies_whole_or_not_at_all(self):
        self.expect(self.send(20, 21), 204)
        stale = self.send(20, 22)
        self.expect(stale, 409, "urn:price")
        self.assertIn("text/turtle", stale.headers["Content-Type"])
        self.assertIn("fb:FeedbackMessage", stale.text)
        self.expect(self.send(21, 22, "?grph=urn:g"), 400, "it takes graph")
        self.assertEqual(self.server.column("SELECT ?o { ?s ?p ?o }"), ["21"])

    def test_a_change_to_a_named_graph(self):
        self.expect(self.send(7, 8, "?graph=urn:g"), 204)
        self.assertEqual(self.server.column("SELECT ?o { GRAPH ?g { ?s ?p ?o } }"), ["8"])

    def test_a_blank_node_of_the_store_can_be_named(self):
        self.expect(self.send(20, "[]"), 204)
        [label] = self.server.column("SELECT ?o { ?s ?p ?o }")
        self.expect(self.send(f"_:{label}", 5, "?keep-blank-nodes=true"), 204)
        self.assertEqual(self.server.column("SELECT ?o { ?s ?p ?o }"), ["5"])

    def test_other_documents_are_refused(self):
        self.expect(self.server.send("POST", "/changeset", IN_DEFAULT, TURTLE), 400, "ChangeSet")
        self.expect(self.server.send("POST", "/changeset", gzip.compress(b" "), TURTLE), 400,
                    "Content-Encoding")
