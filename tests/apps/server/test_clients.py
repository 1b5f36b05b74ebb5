"""Clients that people already use, unchanged."""

import gzip
import subprocess

import SPARQLWrapper
from rdflib import RDFS, Dataset, Graph, Literal, URIRef
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.plugins.stores.sparqlstore import SPARQLUpdateStore

from serving import ServerCase, quadrille

KETTLE = URIRef("urn:kettle")
LABEL = Literal('Kessel "groß" <b>\n100% & mehr', lang="de")


class Clients(ServerCase):
    def setUp(self):
        super().setUp()
        self.load(f"<urn:kettle> <{RDFS.label}> {LABEL.n3()} .")
        self.server = self.serve()
        self.endpoint = self.server.url + "/sparql"

    def curl(self, *arguments):
        command = ["curl", "--silent", "--show-error", "--fail-with-body", "--noproxy", "*"]
        result = subprocess.run([*command, *arguments], capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stderr + result.stdout)
        return result.stdout

    def test_curl(self):
        store = self.server.url + "/store?graph=urn:shop"
        # Past a megabyte, curl waits for 100 Continue.
        many = "".join(f"<urn:thing:{number}> <urn:weighs> {number} .\n" for number in range(40000))
        self.curl("--upload-file", self.write("many.ttl", many), store)
        self.curl("--form", f"file=@{self.write('a.ttl', '<urn:a> <urn:weighs> 1 .')}",
                  "--form", f"file=@{self.write('b.nt', '<urn:b> <urn:is> <urn:c> .')}", store)
        (self.folder / "c.ttl.gz").write_bytes(gzip.compress(b"<urn:c> <urn:weighs> 3 ."))
        self.curl("--header", "Content-Type: text/turtle",
                  "--data-binary", f"@{self.folder / 'c.ttl.gz'}", store)
        self.curl("--data-urlencode", "update=DELETE WHERE { GRAPH ?g { ?s ?p 1 } }", self.endpoint)
        count = self.curl("--get", "--header", "Accept: text/csv", self.endpoint,
                          "--data-urlencode", "query=SELECT (COUNT(*) AS ?n) {GRAPH ?g {?s ?p ?o}}")
        self.assertEqual(count.split(), ["n", "40001"])
        dump = self.curl("--compressed", "--header", "Accept: application/n-triples", store)
        self.assertEqual(len(dump.splitlines()), 40001)

    def wrapped(self, query, return_format, method=SPARQLWrapper.GET):
        client = SPARQLWrapper.SPARQLWrapper(self.endpoint, returnFormat=return_format)
        client.setMethod(method)
        client.setQuery(query)
        return client.queryAndConvert()

    def test_sparqlwrapper_reads_in_each_format(self):
        select = "SELECT ?label { ?s rdfs:label ?label }"
        for method in (SPARQLWrapper.GET, SPARQLWrapper.POST):
            answer = self.wrapped(select, SPARQLWrapper.JSON, method)
            self.assertEqual(answer["results"]["bindings"][0]["label"]["value"], str(LABEL))
        document = self.wrapped(select, SPARQLWrapper.XML)
        self.assertEqual(document.getElementsByTagName("literal")[0].firstChild.data, str(LABEL))
        self.assertTrue(self.wrapped(select, SPARQLWrapper.CSV).startswith(b"label\r\n"))
        self.assertTrue(self.wrapped(select, SPARQLWrapper.TSV).startswith(b"?label\n"))
        self.assertTrue(self.wrapped("ASK { ?s ?p ?o }", SPARQLWrapper.JSON)["boolean"])

        for name in ("XML", "RDFXML", "JSONLD", "TURTLE", "N3"):
            with self.subTest(name):
                graph = self.wrapped("DESCRIBE <urn:kettle>", getattr(SPARQLWrapper, name))
                if isinstance(graph, bytes):
                    graph = Graph().parse(data=graph, format="turtle")
                self.assertEqual(list(graph), [(KETTLE, RDFS.label, LABEL)])
        with self.assertRaises(SPARQLWrapper.SPARQLExceptions.QueryBadFormed):
            self.wrapped("SELECT {", SPARQLWrapper.JSON)

    def test_sparqlwrapper_writes_with_a_password(self):
        line = quadrille("credential", "ada", "--right", "write", "--password", input="sésame\n")
        guarded = self.serve("--access", self.write("access", line.stdout), store=self.folder / "b")
        client = SPARQLWrapper.SPARQLWrapper(guarded.url + "/sparql")
        client.setMethod(SPARQLWrapper.POST)
        client.setQuery("INSERT DATA { <urn:a> <urn:b> 0 }")
        with self.assertRaises(SPARQLWrapper.SPARQLExceptions.Unauthorized):
            client.query()
        client.setCredentials("ada", "sésame")
        for way in (SPARQLWrapper.URLENCODED, SPARQLWrapper.POSTDIRECTLY):
            client.setRequestMethod(way)
            client.setQuery(f"INSERT DATA {{ <urn:a> <urn:b> '{way}' }}")
            client.query()
        client.setQuery("SELECT * { ?s ?p ?o }")
        client.setReturnFormat(SPARQLWrapper.JSON)
        self.assertEqual(len(client.queryAndConvert()["results"]["bindings"]), 2)

    def test_rdflib_store(self):
        for method, return_format in (("GET", "xml"), ("POST", "json"), ("POST_FORM", "xml")):
            with self.subTest(method):
                store = SPARQLUpdateStore(self.server.url + "/query", self.server.url + "/update",
                                          method=method, returnFormat=return_format)
                self.assertEqual(Graph(store, DATASET_DEFAULT_GRAPH_ID).value(KETTLE, RDFS.label),
                                 LABEL)
                graph = Graph(store, URIRef("urn:shop"))
                graph.add((KETTLE, RDFS.label, LABEL))
                graph.add((KETTLE, RDFS.comment, Literal(42)))
                self.assertEqual(len(graph), 2)
                self.assertIn((KETTLE, RDFS.label, LABEL), graph)
                self.assertIn(graph.identifier, list(store.contexts()))

                graph.remove((None, RDFS.label, None))
                graph.update("DELETE { ?s ?p ?o } INSERT { ?s ?p 43 } WHERE { ?s ?p ?o }")
                self.assertEqual([row.o.value for row in graph.query("SELECT ?o {?s ?p ?o}")], [43])
                Dataset(store).remove_graph(graph)
                self.assertEqual(len(graph), 0)
