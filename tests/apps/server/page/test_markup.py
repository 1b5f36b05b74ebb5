"""Whatever comes from the store or a link stays text. PageCase looks for injected elements."""

from selenium.webdriver.common.keys import Keys

from documents import HOSTILE, HOSTILE_LAYOUT, HOSTILE_NAMESPACE, MARKUP
from page_case import PageCase, link_to
from servers import Server


class Markup(PageCase):
    @classmethod
    def setUpClass(cls):
        cls.server = Server(HOSTILE, layout=HOSTILE_LAYOUT)
        cls.addClassCleanup(cls.server.stop)

    def setUp(self):
        super().setUp()
        self.visit(self.server)

    def test_in_literals_and_in_the_history(self):
        self.visit(self.server, link_to(f"""
            SELECT ?note (TRIPLE(?s, ?p, ?note) AS ?t) {{ ?s ?p ?note, "{MARKUP}" }}"""))
        self.assertEqual(self.rows(), [[MARKUP, f"<<( odd:thing odd:note {MARKUP} )>>"]])
        self.assertIn(MARKUP, self.texts("#history code")[0])
        self.send("CONSTRUCT WHERE { ?s odd:note ?note }")
        self.assertEqual(self.rows(), [["odd:thing", "odd:note", MARKUP]])

    def test_only_web_iris_lead_outward(self):
        self.send("""SELECT ?iri { VALUES ?iri {
            <javascript:alert(1)> <JavaScript://http://%0Aalert(1)> constructor:go odd:thing
            <data:text/html,hello> <file:///nothing> <HTTPS://example.org/a?b=c&d#e> } }""")
        self.assertEqual(self.each("a.outward", "it.getAttribute('href')"),
                         [HOSTILE_NAMESPACE + "thing", "HTTPS://example.org/a?b=c&d#e"])
        inward = self.each("tbody a:not(.outward)", "[it.href.split('?')[0], it.title, "
                           "new URL(it.href).searchParams.get('iri')]")
        self.assertEqual(len(inward), 7)
        for path, iri, parameter in inward:
            self.assertEqual((path, parameter), (self.server.url + "resource", iri))

    def test_in_prefixes(self):
        self.write("ASK { od")
        self.press(Keys.SPACE, holding=[Keys.CONTROL])
        self.assertEqual(self.one(".CodeMirror-hint small").text, HOSTILE_NAMESPACE)

    def test_in_the_names_of_tables_and_columns(self):
        self.show_tables()
        self.assertEqual(self.texts(".card strong"), [MARKUP])
        self.assertIn("} " + MARKUP, self.texts(".card .name"))
        self.assertEqual(self.all(".injected"), [])
        self.one(".sample").click()
        self.wait_for_text("#output", "1 row")
        self.assertCountEqual(self.rows()[0], ["odd:thing", MARKUP, "constructor:go"])

    def test_in_a_plan(self):
        self.send(f'ASK {{ ?s ?p ?o FILTER(CONTAINS(?o, "{MARKUP}")) }}', button="analyze")
        self.assertIn(MARKUP, self.text(".plan"))

    def test_in_errors(self):
        self.send('SELECT "<b class=injected>"')
        self.assertIn("<b class=injected>", self.text(".error-message"))
        self.assertIn("<b class=injected>", self.text("#output"))
        self.assertEqual(self.all(".injected"), [])
        self.send(f'INSERT DATA {{ odd:thing odd:unknown "{MARKUP}" }}')
        self.assertIn(MARKUP, self.text("#output [role=alert]"))
        self.assertIn("Nothing was changed", self.text("#output"))
