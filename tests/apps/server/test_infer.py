"""Which routes show inferences."""

from serving import ServerCase, quadrille

PETS = """PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
<urn:Cat> rdfs:subClassOf <urn:Pet> . <urn:tom> a <urn:Cat> .
<urn:g> { <urn:Cat> rdfs:subClassOf <urn:Pet> . <urn:tom> a <urn:Cat> }"""
INFERENCE = "<urn:tom> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <urn:Pet>"


class Inferences(ServerCase):
    def setUp(self):
        super().setUp()
        self.load(PETS)
        self.assertEqual(quadrille("infer", self.store, "--rules", "rdfs-core").returncode, 0)
        self.server = self.serve()

    def shows_inference(self, path):
        return INFERENCE in self.expect(self.server.get(path, "application/n-quads"), 200).text

    def test_graphs_have_them_only_on_request(self):
        for path in ("/store?", "/store?default&", "/store?graph=urn:g&"):
            self.assertFalse(self.shows_inference(path), path)
            self.assertTrue(self.shows_inference(path + "inferred=true"), path)

    def test_queries_and_resources_lack_them_only_on_request(self):
        for path in ("/resource?iri=urn:tom", "/sparql?query=DESCRIBE%3Curn:tom%3E"):
            self.assertTrue(self.shows_inference(path), path)
            self.assertFalse(self.shows_inference(path + "&asserted=true"), path)
