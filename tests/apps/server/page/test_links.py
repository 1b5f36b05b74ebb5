"""The page's address, which holds the request."""

from page_case import PageCase, link_to, shop
from servers import Proxy, Server

INSERTION = "INSERT DATA { <urn:a> <urn:b> <urn:c> }"


class Links(PageCase):
    def test_a_shared_query_runs(self):
        text = 'SELECT ("a+b & 100% #é" AS ?text) {}'
        self.visit()
        self.write(text)
        self.click("Copy link")
        self.wait_for_text("#status", "The link is")
        fragment = self.browser.current_url.removeprefix(shop().url)
        self.write("")
        self.visit(fragment=fragment)
        self.assertEqual(self.editor_text(), text)
        self.assertEqual(self.rows(), [["a+b & 100% #é"]])

    def test_a_request_too_long_for_a_link_still_runs(self):
        self.visit()
        self.send(("# " + "é" * 100 + "\n") * 1000 + "ASK {}")
        self.assertEqual(self.text(".answer"), "Yes")
        self.click("Copy link")
        self.assertEqual(self.text("#status"), "Too long for a link")

    def test_a_shared_update_waits_for_the_user(self):
        server = self.started(Server(""))
        # The second is not one that the page recognises.
        for text in (f"# SELECT\nPREFIX select: <urn:> {INSERTION}", "\\u0049" + INSERTION[1:],
                     INSERTION):
            self.visit(server, link_to(text))
            self.assertEqual(self.editor_text(), text)
            self.assertFalse(server.ask("?s ?p ?o"))
        self.assertIn("This update has not been run", self.text("#output"))
        self.one("#run").click()
        self.wait_for_text("#output", "committed")
        self.assertTrue(server.ask("?s ?p ?o"))

    def test_a_shared_query_calls_no_service_by_itself(self):
        self.visit(fragment=link_to(f"ASK {{ SERVICE <{shop().url}sparql> {{}} }}"))
        self.assertIn("This query has not been run", self.text("#output"))

    def test_back_returns_to_the_earlier_query(self):
        self.visit()
        self.send("SELECT (1 AS ?n) {}")
        self.send("SELECT (2 AS ?n) {}")
        self.browser.back()
        self.wait_until(lambda: self.rows() == [["1"]], "the first result")

    def test_the_page_works_under_a_path_prefix(self):
        self.visit(self.started(Proxy(shop())))
        self.show_tables()
        self.one("[aria-label=maker] .sample").click()
        self.wait_for_text("#output", "12 rows")
        self.assertIn("Maker 1", self.download("TSV")[1])
        self.click("ex:maker1")
        self.wait_for_text("h1", "aker")

    def test_the_page_works_behind_a_proxy_that_wants_its_cookie(self):
        proxy = self.started(Proxy(shop()))
        proxy.cookie = "session=1"
        self.browser.execute_cdp_cmd(
            "Network.setCookie", {"name": "session", "value": "1", "url": proxy.url})
        self.visit(proxy, link_to("ASK {}"))
        self.assertEqual(self.text(".answer"), "Yes")
