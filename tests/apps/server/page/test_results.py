"""Answers of every form, as a table and as files."""

import json

import documents
from page_case import PageCase

PRICES = "SELECT ?product ?price { ?product ex:price ?price } ORDER BY ?price"


class Results(PageCase):
    def setUp(self):
        super().setUp()
        self.visit()

    def test_terms_are_shown_by_their_kind(self):
        self.send("""PREFIX mine: <urn:mine:>
            SELECT ?term { VALUES ?term {
              ex:product1 mine:x <urn:other> 1.50 "é😀\\n" "" "chat"@fr "قط"@ar--rtl
              "2024-01-02"^^xsd:date UNDEF <<( ex:a ex:b <<( ex:c ex:d "e"@en )>> )>> } }""")
        self.assertEqual(self.rows(), [
            ["ex:product1"], ["mine:x"], ["urn:other"], ["1.50"], ["é😀\n"], ["empty"],
            ["chat@fr"], ["قط@ar--rtl"], ["2024-01-02xsd:date"], [""],
            ["<<( ex:a ex:b <<( ex:c ex:d e@en )>> )>>"]])
        self.assertEqual(self.texts("bdi[dir=rtl]"), ["قط"])

    def test_a_variable_may_have_the_name_of_a_javascript_member(self):
        self.send("SELECT ?constructor ?__proto__ { VALUES ?__proto__ { 1 UNDEF } }")
        self.assertEqual(self.texts("thead th"), ["constructor", "__proto__"])
        self.assertEqual(self.rows(), [["", "1"], ["", ""]])

    def test_an_iri_opens_its_resource(self):
        self.send("SELECT ?maker { ex:product1 ex:madeBy ?maker }")
        self.assertEqual(self.each(".outward", "it.href"), ["http://example.org/maker1"])
        self.click("ex:maker1")
        self.wait_for_text("table", "Maker 1")
        self.assertIn("/resource?iri=", self.browser.current_url)

    def test_ask_says_yes_or_no(self):
        self.send("ASK { ex:product1 ex:price 1 }")
        self.assertEqual(self.text(".answer"), "Yes")
        self.send("ASK { ex:product1 ex:price 2 }")
        self.assertEqual(self.text(".answer"), "No")

    def test_no_solution_differs_from_an_empty_one(self):
        self.send("SELECT * { ?s ex:absent ?o }")
        self.assertIn("No results", self.text("#output"))
        self.send("SELECT * {}")
        self.assertEqual(self.rows(), [[]])

    def test_construct_shows_statements(self):
        self.send(r"""CONSTRUCT {
            ex:a ex:b "say \"hi\" \\ .\t\u0001"@en--ltr, 7, <<( _:x ex:c "d" )>> } {}""")
        self.assertEqual(self.texts("thead th"), ["subject", "predicate", "object"])
        objects = sorted(row[2] for row in self.rows())
        self.assertEqual(objects[0], "7")
        self.assertRegex(objects[1], r"^<<\( _:\S+ ex:c d \)>>$")
        self.assertEqual(objects[2], 'say "hi" \\ .\t\x01@en--ltr')

    def test_describe_shows_statements_and_offers_rdf(self):
        self.send("DESCRIBE ex:maker3")
        self.assertCountEqual(self.rows(), [
            ["ex:maker3", "rdf:type", "ex:Maker"], ["ex:maker3", "ex:name", "Maker 3"]])
        name, content = self.download("Turtle")
        self.assertTrue(name.endswith(".ttl"), name)
        self.assertIn('"Maker 3"', content)

    def test_the_subgraph_has_the_statements_that_matched(self):
        self.send("SELECT ?title { GRAPH ?g { ex:review2 ex:about ?p } ?p ex:title ?title }",
                  button="subgraph")
        self.assertCountEqual(self.rows(), [
            ["ex:review2", "ex:about", "ex:product2", "ex:reviews"],
            ["ex:product2", "ex:title", "Product 2", ""]])
        self.assertEqual(len(self.download("N-Quads")[1].splitlines()), 2)

    def test_rows_are_paged(self):
        self.send(PRICES)
        self.assertEqual(self.text("#output h2"), "250 rows")
        self.assertEqual(len(self.rows()), 100)
        self.click("Next")
        self.click("Next")
        self.assertEqual(self.rows()[-1], ["ex:product249", "249"])
        self.assertEqual(self.texts(".pager [role=status]"), ["201–250 of 250"])
        self.assertEqual(self.texts(".pager :disabled"), ["Next"])

    def test_rows_are_sorted_by_value(self):
        self.send("SELECT ?n { VALUES ?n { 9.5 UNDEF -20 1e2 -3 } }")
        for expected in (["-20", "-3", "9.5", "1e2", ""], ["1e2", "9.5", "-3", "-20", ""],
                         ["9.5", "", "-20", "1e2", "-3"]):
            self.click("n", within="thead")
            self.assertEqual([row[0] for row in self.rows()], expected)

    def test_rows_are_filtered_by_what_they_show(self):
        self.send(PRICES)
        self.one("#output input").send_keys("ex:PRODUCT123")
        self.assertEqual(self.rows(), [["ex:product123", "123"]])

    def test_a_long_literal_unfolds(self):
        self.send(f"SELECT ('{'long ' * 200}end' AS ?text) {{}}")
        self.assertNotIn("end", self.text("tbody bdi"))
        self.click("… more")
        self.assertEqual(self.texts("tbody bdi"), ["long " * 200 + "end"])

    def test_a_download_is_of_the_query_that_ran(self):
        self.send(PRICES)
        self.write("ASK {}")
        name, content = self.download("CSV")
        self.assertTrue(name.endswith(".csv"), name)
        self.assertEqual(content.splitlines()[1], "http://example.org/product0,0")
        self.assertEqual(len(content.splitlines()), 251)

    def test_a_query_too_long_for_an_address_is_downloaded_too(self):
        self.send(f"SELECT ?n {{ VALUES ?n {{ {' '.join(map(str, range(20_000)))} }} }}")
        solutions = json.loads(self.download("JSON")[1])["results"]["bindings"]
        self.assertEqual(len(solutions), 20_000)

    def test_only_the_start_of_a_huge_result_is_read(self):
        self.send("SELECT ?b { ?a ?p ?b . ?c ?q ?d . ?e ?r ?f . ?g ?s ?h }")
        self.assertEqual(self.text("#output h2"), "First 50,000 rows")
        self.assertIn("There are more", self.text("#output"))
        self.assertEqual(len(self.rows()), 100)

    def test_a_new_query_takes_the_place_of_a_running_one(self):
        self.begin(f"SELECT * {{ {documents.ENDLESS_PATTERN} }}")
        self.send("SELECT (1 AS ?one) {}")
        self.assertEqual(self.rows(), [["1"]])
        self.assertEqual(len(self.all("#history li")), 1)
