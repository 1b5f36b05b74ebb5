"""/sparql, beyond what the W3C suite asks."""

import csv
import io
import json

from rdflib import RDF, Graph, Namespace

from serving import ENDLESS_UPDATE, ROOT, SILENT_QUERY, ServerCase, encoded

FEEDBACK = Namespace("http://ontoaccess.org/feedback/")
PROBLEM = {"Accept": "text/turtle, application/problem+json;q=0.1"}
SHOP = """PREFIX : <http://example.org/>
:kettle :colour "red" ; :price 20 . :mug :colour "=1+1" .
:attic { :teapot :colour "blue" }"""
COLOURS = "SELECT ?colour { ?thing :colour ?colour }"


class Queries(ServerCase):
    def setUp(self):
        super().setUp()
        self.load(SHOP)
        self.server = self.serve()

    def type_of(self, query, accept, **parameters):
        response = self.server.query(query, {"Accept": accept}, **parameters)
        return response.headers["Content-Type"] if response.status == 200 else response.status

    def test_accept_chooses_the_format(self):
        for accept, expected in {
            "": "application/sparql-results+json",
            "*/*": "application/sparql-results+json",
            "TEXT/*": "text/csv; charset=utf-8",
            "*/*, text/tab-separated-values": "text/tab-separated-values; charset=utf-8",
            "text/csv;q=0.5, application/sparql-results+xml;q=0.6":
                "application/sparql-results+xml",
            "application/sparql-results+json;q=0, */*": "application/sparql-results+xml",
            "text/html, image/gif, *; q=.2, */*; q=.2": "application/sparql-results+json",
            "application/json": "application/json",
            "text/turtle": 406,
            "*/*;q=0": 406,
        }.items():
            self.assertEqual(self.type_of(COLOURS, accept), expected, accept)
        self.assertEqual(self.type_of("DESCRIBE :mug", "*/*"), "text/turtle; charset=utf-8")
        self.assertEqual(self.type_of("DESCRIBE :mug", "text/csv"), 406)

    def test_the_format_parameter_overrides_accept(self):
        self.assertEqual(self.type_of(COLOURS, "image/png", format="csv"),
                         "text/csv; charset=utf-8")
        self.assertEqual(self.type_of("DESCRIBE :mug", "text/turtle", format="jsonld"),
                         "application/ld+json")
        self.assertEqual(self.type_of(COLOURS, "*/*", format="excel"), 400)

    def test_a_download_is_safe_for_spreadsheets(self):
        def cells(response):
            return sorted(row[0] for row in csv.reader(io.StringIO(response.text)))

        download = self.server.query(COLOURS, format="csv", download="true")
        self.assertEqual(download.headers["Content-Disposition"],
                         'attachment; filename="results.csv"')
        self.assertEqual(cells(download), ["'=1+1", "colour", "red"])
        self.assertEqual(cells(self.server.query(COLOURS, format="csv")), ["=1+1", "colour", "red"])

    def test_a_syntax_error_has_its_place(self):
        self.expect(self.server.query("ASK {\n  ?s ?p }"), 400, "query:2:9: ")
        response = self.expect(self.server.query("ASK {\n  ?s ?p }", PROBLEM), 400)
        self.assertEqual(response.headers["Content-Type"], "application/problem+json")
        problem = json.loads(response.body)
        self.assertEqual([problem[key] for key in ("title", "status", "line", "column")],
                         ["Bad Request", 400, 2, 9])

    def test_an_error_is_valid_text_whatever_was_sent(self):
        for query in (b"ASK { \xff\xc0\x00 }", b"ASK { <a\x1b[2J> }"):
            self.expect(self.server.query(query), 400).body.decode()
            json.loads(self.expect(self.server.query(query, PROBLEM), 400).body.decode())

    def test_plans(self):
        plan = json.loads(self.server.query(COLOURS, explain="plan").body)
        self.assertEqual(set(plan), {"name", "detail", "estimated_rows", "inputs"})
        analysis = json.loads(self.server.query(COLOURS, explain="analyze").body)
        self.assertEqual(analysis["actual_rows"], 2)
        self.assertIn("seconds", analysis)
        self.expect(self.server.query(COLOURS, explain="true"), 400, "plan or analyze")

    def test_the_matching_subgraph_keeps_its_graphs(self):
        query = "SELECT * { :kettle :price ?price GRAPH ?g { ?s :colour ?colour } }"
        response = self.server.query(query, subgraph="true")
        wanted = [quad for quad in self.server.quads() if "price" in quad or "blue" in quad]
        self.assertEqual(sorted(response.text.splitlines()), wanted)

    def test_explaining_an_update_does_not_run_it(self):
        self.expect(self.server.update("DROP ALL", explain="plan"), 400, 'no parameter "explain"')
        self.assertEqual(len(self.server.quads()), 4)

    def test_the_dataset(self):
        self.assertEqual(self.server.column(COLOURS, default_graph_uri=""), ["=1+1", "red"])
        self.assertEqual(self.server.column(COLOURS, default_graph_uri="http://example.org/attic"),
                         ["blue"])
        self.assertEqual(len(self.server.column(COLOURS, union_default_graph="true")), 3)
        merging = self.serve("--read-only", "--union-default-graph")
        self.assertEqual(len(merging.column(COLOURS)), 3)
        self.assertEqual(len(merging.column(COLOURS, union_default_graph="false")), 2)
        self.expect(self.server.query(COLOURS, named_graph_uri="attic"), 400, "absolute IRI")

    def test_relative_iris_mean_the_same_at_each_path(self):
        headers = {"Content-Type": "application/sparql-update"}
        self.expect(self.server.send("POST", "/update", "INSERT DATA {<#a> <b> 1}", headers), 204)
        self.expect(self.server.get("/query?" + encoded(query="SELECT ?p { <#a> ?p 1 }")), 200,
                    f'"{self.server.url}/b"')

    def test_a_timeout_ends_a_query_and_an_update(self):
        self.expect(self.server.query(SILENT_QUERY, timeout="0.05"), 504, "50 ms")
        self.expect(self.server.update("DROP ALL; " + ENDLESS_UPDATE, timeout="0.05"), 504)
        self.assertEqual(len(self.server.quads()), 4)
        for wrong in ("0", "-1", "nan", "soon", ""):
            self.expect(self.server.query("ASK {}", timeout=wrong), 400, "timeout")
        strict = self.serve("--read-only", "--timeout", "0.05")
        self.expect(strict.query(SILENT_QUERY, timeout="inf"), 504, "50 ms")

    def test_a_query_past_its_memory_is_refused(self):
        frugal = self.serve("--read-only", "--query-memory", "1M", "--query-disk", "2M")
        sorting = SILENT_QUERY.replace("(SUM(?a * ?b + ?c * ?d) AS ?sum)", "*") + " ORDER BY ?a"
        self.expect(frugal.query(sorting), 422, "1.0 MiB of memory and 2.0 MiB of temporary")

    def test_a_text_that_would_outgrow_the_memory_is_refused(self):
        frugal = self.serve("--read-only", "--memory", "32M")
        self.expect(frugal.query("ASK { VALUES ?x { " + "1 " * 200_000 + "} }"), 422, "parsed")
        self.expect(frugal.query("ASK { VALUES ?x { " + "1 " * 20_000 + "} }"), 200, "true")

    def test_the_deepest_queries_leave_the_server_standing(self):
        statuses = set()
        for depth in (10, 100, 120, 250, 500, 1000, 100_000):
            for opening, core, closing in (("{", "", "}"), ("FILTER EXISTS {", "", "}"),
                                           ("?s ?p ?o OPTIONAL {", "?s ?p ?o", "}")):
                query = "ASK {" + opening * depth + core + closing * depth + "}"
                statuses.add(self.server.query(query).status)
        self.assertIn(200, statuses)
        self.assertIn(statuses - {200}, ({400}, {422}, {400, 422}))


class Constraints(ServerCase):
    def setUp(self):
        super().setUp()
        examples = ROOT / "datasets/examples"
        self.load((examples / "library.ttl").read_text(),
                  "--layout", examples / "library.layout.ttl")
        self.server = self.serve()

    def test_a_refused_write_returns_its_feedback_in_rdf(self):
        before = self.server.quads()
        untitled = "<urn:book> a <http://example.org/Book> ."
        for accept, syntax in (("*/*", "text/turtle"), ("text/csv", "text/turtle"),
                               ("application/rdf+xml", "application/rdf+xml")):
            headers = {"Accept": accept}
            for response in (
                self.server.update(f"INSERT DATA {{ {untitled} }}", headers),
                self.server.send("POST", "/store?default", untitled,
                                 {**headers, "Content-Type": "text/turtle"}),
            ):
                self.expect(response, 422)
                self.assertEqual(response.headers.get_content_type(), syntax)
                feedback = Graph().parse(data=response.body, format=syntax)
                self.assertIn((None, RDF.type, FEEDBACK.FeedbackMessage), feedback)
                self.assertIn("MissingTriple", response.text)
        self.assertEqual(self.server.quads(), before)

    def test_a_write_that_is_amended_says_so(self):
        book = 'INSERT DATA { ex:new a ex:Book ; ex:title "New" ; ex:smell "ink" }'
        self.expect(self.server.update(book, PROBLEM), 422, "smell")
        response = self.expect(self.server.update(book, on_mismatch="leave-out"), 200)
        self.assertIn("DefaultTripleAdded", response.text)
        self.assertIn("UnknownTriple", response.text)
        self.assertEqual(self.server.column("SELECT ?n { ex:new ex:copies ?n }"), ["1"])
