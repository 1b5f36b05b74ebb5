"""The W3C suites of the SPARQL Protocol, the Graph Store Protocol and the service description."""

import json
import os
import re
import urllib.parse
from pathlib import Path

from rdflib import RDF, RDFS, Graph, Namespace, URIRef
from rdflib.compare import isomorphic

from serving import ROOT, ServerCase

SUITES = Path(os.environ.get("QUADRILLE_SHARED", ROOT.parent / "shared"),
              "w3c/rdf-tests/sparql/sparql11")

CNT = Namespace("http://www.w3.org/2011/content#")
HT = Namespace("http://www.w3.org/2011/http#")
MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
SD = Namespace("http://www.w3.org/ns/sparql-service-description#")
UT = Namespace("http://www.w3.org/2009/sparql/tests/test-update#")

STATUSES = {"OK": "200", "Created": "201", "NoContent": "204", "NotFound": "404",
            "StatusCode2xx": "2..", "StatusCode3xx": "3..", "StatusCode4xx": "4.."}

RESULT_TYPES = ["application/sparql-results+json", "application/sparql-results+xml"]
MEDIA_TYPES = {
    "boolean": RESULT_TYPES,
    "tabular": [*RESULT_TYPES, "text/csv", "text/tab-separated-values"],
    "RDF": ["application/rdf+xml", "text/turtle", "application/n-triples"],
}

# The domain and range of each property in section 3.2 of SPARQL 1.1 Service Description.
SD_PROPERTIES = {
    SD.endpoint: (SD.Service, None),
    SD.feature: (SD.Service, SD.Feature),
    SD.defaultEntailmentRegime: (SD.Service, None),
    SD.supportedLanguage: (SD.Service, SD.Language),
    SD.resultFormat: (SD.Service, None),
    SD.inputFormat: (SD.Service, None),
    SD.defaultDataset: (SD.Service, SD.Dataset),
    SD.defaultGraph: (SD.Dataset, SD.Graph),
    SD.namedGraph: (SD.Dataset, SD.NamedGraph),
    SD.name: (SD.NamedGraph, None),
    SD.graph: (SD.NamedGraph, SD.Graph),
}
# Its section 3.4.
SD_INSTANCES = {
    SD.Language: {SD.SPARQL10Query, SD.SPARQL11Query, SD.SPARQL11Update},
    SD.Feature: {SD.DereferencesURIs, SD.UnionDefaultGraph, SD.RequiresDataset, SD.EmptyGraphs,
                 SD.BasicFederatedQuery},
}


def name_of(resource):
    return resource.identifier.rpartition("#")[2]


def path_of(iri):
    return Path(urllib.parse.unquote(urllib.parse.urlparse(iri).path))


def tests_of(file):
    """Each test of a manifest and of those that it includes, as a Resource."""
    graph = Graph().parse(file)
    manifest = graph.resource(graph.value(predicate=RDF.type, object=MF.Manifest))
    listed = members(manifest, MF.entries)
    # A test that a manifest defines and forgets to list is run too.
    unlisted = [test for test in map(graph.resource, graph.subjects(MF.action))
                if test not in listed]
    included = members(manifest, MF.include)
    return listed + unlisted + [test for other in included
                                for test in tests_of(path_of(other.identifier))]


def members(resource, predicate):
    collection = resource.value(predicate)
    return list(collection.items()) if collection else []


def headers_of(message):
    return {str(header.value(HT.fieldName)): str(header.value(HT.fieldValue))
            for header in members(message, HT.headers)}


def text_of(message, variables):
    body = message.value(HT.body)
    return body and substituted(body.value(CNT.chars), variables)


def substituted(text, variables):
    for name, value in variables.items():
        text = text.replace(name, value)
    return str(text)


def graph_of(text, content_type):
    return Graph().parse(data=text, format=content_type.split(";")[0])


class W3cSuites(ServerCase):
    def setUp(self):
        if not SUITES.exists():
            self.assertNotIn("CI", os.environ, f"{SUITES} must be present in CI")
            self.skipTest(f"{SUITES} is absent")
        super().setUp()
        # The tests' connections are to this authority.
        self.server = self.serve("--public-url", "http://www.example", "--access",
                                 self.write("access", "anonymous write\n"))

    def test_protocol(self):
        self.run_suite("protocol", 34, self.run_connection)

    def test_graph_store_protocol(self):
        self.run_suite("graph-store-protocol", 14, self.run_connection)

    def test_service_description(self):
        self.server.update("INSERT DATA { GRAPH <urn:g> { <urn:s> <urn:p> 1 } }")
        self.run_suite("service-description", 3, self.run_description_test)

    def run_suite(self, name, count, run):
        tests = tests_of(SUITES / name / "manifest.ttl")
        self.assertEqual(len(tests), count)
        for test in tests:
            with self.subTest(name_of(test)):
                run(test)

    def run_connection(self, test):
        self.expect(self.server.update("DROP ALL"), 204)
        for data in test.objects(UT.graphData):
            address = "/store?" + urllib.parse.urlencode({"graph": data.value(RDFS.label)})
            content = path_of(data.value(UT.graph).identifier).read_bytes()
            headers = {"Content-Type": "application/n-triples"}
            self.expect(self.server.send("PUT", address, content, headers), 201)

        connection = test.value(MF.action)
        requests = members(connection, HT.requests)
        self.assertTrue(requests)
        variables = {}
        for request in requests:
            path = substituted(request.value(HT.absolutePath), variables)
            body = text_of(request, variables)
            if body is not None:
                body = body.encode(str(request.value(HT.body).value(CNT.characterEncoding)))
            headers = {"Host": connection.value(HT.connectionAuthority), **headers_of(request)}
            response = self.server.send(
                str(request.value(HT.methodName)), re.sub("^/gsp", "/store", path), body, headers)
            self.check_response(response, request.value(HT.resp), variables)

    def check_response(self, response, expected, variables):
        statuses = [STATUSES[name_of(status)]
                    for status in expected.objects(MF.expectedStatus)]
        self.assertTrue(statuses)
        self.assertRegex(str(response.status), "|".join(statuses), response.text)
        if kind := expected.value(MF.expectedFormat):
            self.assertIn(response.headers.get_content_type(), MEDIA_TYPES[str(kind)])
        if (answer := expected.value(MF.expectedBoolean)) is not None:
            self.assertIs(json.loads(response.body)["boolean"], answer.value)
        if variable := expected.value(MF.expectedLocation):
            self.assertTrue(response.headers["Location"])
            variables[str(variable)] = response.headers["Location"]
        headers = headers_of(expected)
        for name, value in headers.items():
            self.assertEqual(response.headers[name], value)
        if text := text_of(expected, variables):
            graph = graph_of(response.text, response.headers["Content-Type"])
            self.assertTrue(isomorphic(graph, graph_of(text, headers["content-type"])),
                            response.text)

    def run_description_test(self, test):
        """The manifest gives these only a name each."""
        check = {"returns-rdf": self.assertTrue,
                 "has-endpoint-triple": self.check_endpoint,
                 "conforms-to-schema": self.check_schema}[name_of(test)]
        for accept in (None, "application/rdf+xml", "application/n-triples"):
            response = self.expect(self.server.get("/sparql", accept), 200)
            check(graph_of(response.text, response.headers["Content-Type"]))

    def check_endpoint(self, graph):
        self.assertEqual(list(graph.objects(None, SD.endpoint)),
                         [URIRef("http://www.example/sparql")])

    def check_schema(self, graph):
        self.assertEqual({predicate for predicate in graph.predicates() if predicate in SD},
                         set(SD_PROPERTIES))
        for predicate, (domain, value_class) in SD_PROPERTIES.items():
            for subject, value in graph.subject_objects(predicate):
                self.assertIn((subject, RDF.type, domain), graph)
                if value_class is None:
                    self.assertIsInstance(value, URIRef)
                else:
                    typed = set(graph.subjects(RDF.type, value_class))
                    self.assertIn(value, SD_INSTANCES.get(value_class, typed))
        for dataset in graph.subjects(RDF.type, SD.Dataset):
            self.assertEqual(len(list(graph.objects(dataset, SD.defaultGraph))), 1)
