"""Writing a request: keys, completion, prefixes, errors and history."""

from selenium.webdriver.common.keys import Keys

from page_case import PageCase


class Editing(PageCase):
    def setUp(self):
        super().setUp()
        self.visit()

    def suggestions(self):
        self.one(".CodeMirror-hint")
        return self.texts(".CodeMirror-hint code")

    def suggestions_after(self, text):
        self.write(text)
        self.press(Keys.SPACE, holding=[Keys.CONTROL])
        found = self.suggestions()
        self.press(Keys.ESCAPE)
        return found

    def test_the_first_query_runs_from_the_keyboard(self):
        self.press(Keys.ENTER, holding=[Keys.CONTROL])
        self.wait_for_text("#status", "100 rows")
        self.press(Keys.TAB)
        self.assertEqual(self.focused().get_attribute("id"), "run")

    def test_every_example_has_results(self):
        for example in self.all("#examples button"):
            example.click()
            self.wait_for_outcome()
            self.assertNotEqual(self.rows(), [], example.text)
        self.assertEqual(self.rows(), [["ex:reviews", "60"]])

    def test_typing_completes_a_property_and_declares_its_prefix(self):
        self.write("SELECT * { ?s ")
        self.press("ex:mad")
        self.wait_until(lambda: self.suggestions() == ["ex:madeBy"], "one suggestion")
        self.press(Keys.ENTER)
        self.assertEqual(self.editor_text(),
                         "PREFIX ex: <http://example.org/>\n\nSELECT * { ?s ex:madeBy")

    def test_suggestions_fit_their_place(self):
        self.assertEqual(self.suggestions_after("SELECT * { ?s a "),
                         ["ex:Product", "ex:Maker", "ex:Review"])
        self.assertEqual(self.suggestions_after("SELECT * { ?s stars"), ["ex:stars"])
        self.assertEqual(self.suggestions_after("PREFIX e"), ["ex: <http://example.org/>"])
        self.assertEqual(self.suggestions_after("SELECT ?price ?size { ?s ?b ?pr"), ["?price"])
        self.assertEqual(self.suggestions_after("SELECT * { opt"), ["OPTIONAL"])
        self.assertEqual(self.suggestions_after("PREFIX my: <http://example.org/> ASK { ?s my:wi"),
                         ["my:width"])

    def test_only_missing_prefixes_are_added(self):
        text = """PREFIX ex: <urn:mine:>
            # owl:Thing
            SELECT ("foaf:name" AS ?a) (ex:b AS ?b) (rdfs:label AS ?c) (<skos:x> AS ?d) {}"""
        self.send(text)
        self.assertEqual(self.editor_text(),
                         "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n" + text)
        self.assertEqual(self.each("td a[title^=urn]", "it.title"), ["urn:mine:b"])

    def test_an_error_is_marked_at_its_place_until_the_text_changes(self):
        self.send('SELECT * {\n  ?s ex:title "😀😀" oops .\n}')
        self.assertEqual(self.text("#output h2"), "Error at line 4, column 20")
        self.assertEqual(self.texts(".error-place"), ["oops"])
        self.assertEqual(self.texts("div:has(> .error-line) .CodeMirror-linenumber"), ["4"])
        self.assertIn("found 'oops'", self.text(".error-message"))
        self.press(Keys.DELETE)
        marks = ".error-line, .error-place, .error-message"
        self.wait_until(lambda: not self.all(marks), "the marks to go")

    def test_an_error_at_the_very_end_is_marked(self):
        self.send("SELECT * {\n")
        self.assertEqual(len(self.all(".error-line")), 1)

    def test_history_and_the_draft_outlast_a_visit(self):
        for text in ("ASK {}", "SELECT (1 AS ?one) {}", "ASK {}"):
            self.send(text)
        self.write("# unfinished")
        self.visit()
        self.assertEqual(self.editor_text(), "# unfinished")
        self.assertEqual(self.texts("#history code"), ["ASK {}", "SELECT (1 AS ?one) {}"])
        self.all("#history button")[1].click()
        self.assertEqual(self.editor_text(), "SELECT (1 AS ?one) {}")
        self.click("Clear")
        self.reload()
        self.assertEqual(self.all("#history li"), [])
