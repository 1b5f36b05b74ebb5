"""The routes, methods and parameters that clients depend on. They are only ever added to."""

from serving import EXTENSIONS, FORM, TURTLE, ServerCase, encoded

ASK = "query=ASK%7B%7D"
DESCRIBE = "query=DESCRIBE%3Curn:s%3E"
ENDPOINTS = ("/sparql", "/query", "/update")

METHODS = {
    **dict.fromkeys(ENDPOINTS, "GET, HEAD, POST"),
    **dict.fromkeys(("/store", "/store/a"), "GET, HEAD, POST, PUT, DELETE"),
    **dict.fromkeys(("/changeset", "/backup"), "POST"),
    **dict.fromkeys(("/resource", "/tables", "/info", "/metrics", "/health", "/"), "GET, HEAD"),
}

OF_QUERY = ("query, default-graph-uri, named-graph-uri, union-default-graph, asserted, timeout, "
            "format, download, explain, subgraph")
OF_UPDATE = "update, using-graph-uri, using-named-graph-uri, asserted, timeout, on-mismatch"
# A method, an address and a form, with the parameters that such a request takes.
PARAMETERS = [
    *(("GET", f"{path}?", None, "format, download") for path in ENDPOINTS),
    *(("GET", f"{path}?{ASK}", None, OF_QUERY) for path in ENDPOINTS),
    *(("POST", f"{path}?", ASK, OF_QUERY) for path in ENDPOINTS),
    *(("POST", f"{path}?", "update=DROP+ALL", OF_UPDATE) for path in ENDPOINTS),
    *((method, path, None, names)
      for path in ("/store?", "/store?default", "/store?graph=urn:g", "/store/a?")
      for method, names in (("GET", "graph, default, inferred, format, download"),
                            ("PUT", "graph, default, on-mismatch"),
                            ("POST", "graph, default, on-mismatch"),
                            ("DELETE", "graph, default, on-mismatch"))),
    ("GET", "/resource?iri=urn:s", None, "iri, asserted, timeout, format, download"),
    ("POST", "/changeset?", None, "graph, keep-blank-nodes, on-mismatch"),
    ("GET", "/tables?", None, "format"),
    ("GET", "/info?", None, "format"),
    ("POST", "/backup?", None, "none"),
]

if "search" in EXTENSIONS:
    METHODS["/search"] = "GET, HEAD, POST"
    SEARCH = "CONSTRUCT { ?it qd:isMainResource true } WHERE { ?it a <urn:Thing> }"
    PARAMETERS.append(("POST", "/search?", encoded(query=SEARCH),
                       "query, schema, result-schema, timeout, format, download"))

# No parameter can have this value, but those that are free text.
WRONG_VALUE = "no%20such"
FREE_TEXT = {"query", "update", "none"}


class Routes(ServerCase):
    def setUp(self):
        super().setUp()
        self.load("<urn:s> a <urn:Thing> . <urn:g> { <urn:s> <urn:p> 2 }")
        self.server = self.serve()
        self.expect(self.server.send("PUT", "/store/a", "<urn:s> <urn:p> 3 .", TURTLE), 201)

    def send(self, method, address, form):
        return self.server.send(method, address, form, {"Content-Type": FORM} if form else TURTLE)

    def test_each_route_has_its_methods(self):
        for path, methods in METHODS.items():
            response = self.expect(self.server.send("OPTIONS", path), 204)
            self.assertEqual(response.headers["Allow"], methods + ", OPTIONS", path)

    def test_a_request_takes_its_parameters_and_refuses_all_others(self):
        before = self.server.quads()
        every = {name for *_, names in PARAMETERS for name in names.split(", ")}
        for method, address, form, names in PARAMETERS:
            if names == OF_QUERY or address.startswith("/resource"):
                continue
            # A query or an update would make it another kind of request.
            allowed = {"query", "update", "format" if names == OF_UPDATE else ""}
            for other in every - allowed - set(names.split(", ")):
                with self.subTest(method=method, address=address, form=form, other=other):
                    self.expect(self.send(method, f"{address}&{other}=1", form), 400,
                                f'has no parameter "{other}"; it takes {names}\n')
        self.assertEqual(self.server.quads(), before)

    def test_every_parameter_is_read(self):
        for method, address, form, names in PARAMETERS:
            for name in set(names.split(", ")) - FREE_TEXT:
                with self.subTest(method=method, address=address, form=form, name=name):
                    response = self.send(method, f"{address}&{name}={WRONG_VALUE}", form)
                    self.assertNotIn("has no parameter", self.expect(response, 400).text)
                    self.assertRegex(response.text, f"{name}|more than one graph")

    def test_a_near_miss_is_told_what_to_do(self):
        for method, address, advice in (
            ("GET", f"/sparql?{ASK}&analyze=true", "explain=analyze"),
            ("GET", f"/sparql?{ASK}&explain=plan&subgraph=true", "neither subgraph nor download"),
            ("GET", f"/sparql?{ASK}&explain=plan&download=true", "neither subgraph nor download"),
            ("GET", "/resource?iri=urn:s&format=html&download", "not for format=html"),
            ("GET", "/store?graph=default", "/store?default"),
            ("POST", "/changeset?graph=default", "leave it out"),
            ("GET", f"/sparql?{ASK}&using-graph-uri=urn:g", "default-graph-uri"),
            ("GET", "/info?%1B%FF", '"%1B%FF"'),
        ):
            self.expect(self.server.send(method, address), 400, advice)

    def test_a_format_that_an_answer_lacks_is_told_those_that_it_has(self):
        syntaxes = "ttl, nt, nq, trig, jsonld, rdf"
        for address, lacking, names in (
            (f"/sparql?{ASK}", "ttl", "json, xml, csv, tsv, table"),
            (f"/sparql?{DESCRIBE}", "csv", syntaxes),
            (f"/sparql?{ASK}&explain=plan", "csv", "json"),
            ("/store?default", "ttls", syntaxes),
            ("/store?", "ttl", "nq, trig, jsonld"),
            ("/resource?iri=urn:s", "csv", syntaxes + ", html"),
            ("/tables?", "table", "json"),
            ("/info?", "table", "json"),
        ):
            self.expect(self.server.get(f"{address}&format={lacking}"), 400, f"only be {names}\n")
            for name in names.split(", "):
                self.expect(self.server.get(f"{address}&format={name}"), 200)

    def test_the_format_of_a_query_has_two_more_names(self):
        for name in ("output", "results"):
            response = self.server.get(f"/sparql?{ASK}&{name}=csv")
            self.assertEqual(response.headers.get_content_type(), "text/csv")

    def test_what_clients_and_links_add_is_passed_over(self):
        for address in ("/?", f"/sparql?{ASK}", "/resource?iri=urn:s", "/health?", "/metrics?"):
            self.expect(self.server.get(f"{address}&utm_source=letter&queryLn=SPARQL"), 200)
        form = "update=CLEAR+DEFAULT&queryLn=SPARQL&infer=true&format=json"
        self.expect(self.send("POST", "/sparql", form), 204)
