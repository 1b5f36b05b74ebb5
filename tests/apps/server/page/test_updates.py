"""Changing the store from the page."""

from pathlib import Path

from page_case import PageCase
from servers import Server


class Updates(PageCase):
    def test_an_empty_store_is_filled_and_emptied(self):
        server = self.started(Server(""))
        self.visit(server)
        self.assertIn("This store is empty", self.text("#output"))
        self.show_tables()
        self.assertIn("No tables yet", self.text("#diagram"))

        self.click("Query")
        self.send(self.editor_text())
        self.assertIn("holds 3 statements, 3 more than before", self.text("#output"))
        self.assertIn("3 statements", self.text("#facts"))
        self.assertTrue(server.ask("?s ?p 1800"))
        self.send("delete where { ?s ?p 1800 }")
        self.assertIn("holds 2 statements, 1 fewer than before", self.text("#output"))

    def test_the_diagram_follows_an_update(self):
        self.visit(self.started(Server("")))
        self.show_tables()
        self.click("Query")
        rows = " ".join(f"<urn:cat{n}> a <urn:Cat>; <urn:age> {n} ." for n in range(20))
        self.send(f"INSERT DATA {{ {rows} }}")
        self.show_tables()
        self.assertEqual(self.texts(".card strong"), ["cat"])

    def test_only_run_runs_an_update(self):
        server = self.started(Server(""))
        self.visit(server)
        for button in ("explain", "analyze", "subgraph"):
            self.send("INSERT DATA { <urn:a> <urn:b> <urn:c> }", button)
            self.assertIn("Nothing was run", self.text("#output"))
        self.assertFalse(server.ask("?s ?p ?o"))

    def test_feedback_on_an_update_is_shown(self):
        layout = Path(__file__).parents[4] / "datasets/examples/library.layout.ttl"
        self.visit(self.started(Server("", layout=layout.read_text())))
        self.send('PREFIX ex: <http://example.org/> INSERT DATA { ex:b a ex:Book; ex:title "B" }')
        self.assertIn("3 more than before", self.text("#output"))
        self.assertIn("DefaultTripleAdded", self.text("#output pre"))

    def test_a_read_only_server_refuses(self):
        self.visit(self.started(Server("<urn:a> <urn:b> <urn:c> .", "--read-only")))
        self.assertIn("Read-only", self.text("#facts"))
        self.send("CLEAR ALL")
        self.assertIn("Nothing was changed", self.text("#output [role=alert]"))
