"""Requests that do not finish."""

from selenium.webdriver.common.keys import Keys

import documents
from page_case import PageCase, shop
from servers import Proxy, Server

ENDLESS_QUERY = f"SELECT * {{ {documents.ENDLESS_PATTERN} }}"


class Failures(PageCase):
    def test_cancelling_stops_the_query_on_the_server(self):
        server = self.started(Server(documents.shop()))
        self.visit(server)
        for cancel in (lambda: self.one("#cancel").click(), lambda: self.press(Keys.ESCAPE)):
            self.begin(ENDLESS_QUERY)
            self.wait_until(server.is_querying, "the query to start")
            cancel()
            self.wait_for_text("#status", "Cancelled")
            self.wait_until(lambda: not server.is_querying(), "the query to end")
        self.assertFalse(self.one("#cancel").is_displayed())

    def test_a_result_that_breaks_off_is_a_failure(self):
        server = self.started(Server(documents.shop()))
        self.visit(server)
        self.begin(f"""SELECT ?b {{
            {{ SELECT ?b {{ ?a ?p ?b . ?c ?q ?d }} LIMIT 40000 }}
            UNION {{ {documents.ENDLESS_PATTERN} }} }}""")
        self.wait_for_text("#progress", "rows")
        server.process.kill()
        self.wait_for_outcome()
        self.assertIn("The result was cut off", self.text("#output [role=alert]"))
        self.assertEqual(self.rows(), [])

        self.send("ASK {}")
        self.assertIn("No answer", self.text("#output [role=alert]"))
        self.send("CLEAR ALL")
        self.assertIn("whole or not at all", self.text("#output [role=alert]"))

    def test_a_break_that_a_proxy_hides_is_a_failure_too(self):
        proxy = self.started(Proxy(shop()))
        self.visit(proxy)
        proxy.damage = lambda content: content[:content.rindex(b"]")]
        self.send("SELECT * { ?s ex:name ?name }")
        self.assertIn("broke off after 12 rows", self.text("#output [role=alert]"))
        proxy.damage = lambda content: content[:-5]
        self.send("CONSTRUCT WHERE { ?s ex:name ?name }")
        self.assertIn("broke off after 11 rows", self.text("#output [role=alert]"))

    def test_a_refusal_shows_its_reason(self):
        self.visit()
        self.send("SELECT (<urn:unknown>(1) AS ?x) {}")
        self.assertIn("urn:unknown", self.text("#output [role=alert]"))
