"""Signing in to a server that has an access file."""

import subprocess
import tempfile

from selenium.webdriver.common.keys import Keys

import documents
from page_case import PageCase, link_to
from servers import PROGRAM, Server

PASSWORD = "pässword: with a colon"
MAKER = "SELECT ?maker { ex:product1 ex:madeBy ?maker }"


def credential(*arguments, password=None):
    return subprocess.run([PROGRAM, "credential", *arguments], input=password,
                          capture_output=True, encoding="utf-8", check=True)


class Access(PageCase):
    def guarded_server(self, anonymous="none"):
        """The user ada may write. The holder of `self.token` may read."""
        writer = credential("ada", "--right", "write", "--password", password=PASSWORD + "\n")
        reader = credential("viewer")
        self.token = reader.stderr.split()[-1]
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(f"anonymous {anonymous}\n{writer.stdout}{reader.stdout}")
            file.flush()
            return self.started(Server(documents.shop(), "--access", file.name))

    def sign_in(self, name, secret):
        self.one("dialog[open]")
        for field, text in (("#user", name), ("#secret", secret + Keys.ENTER)):
            self.one(field).clear()
            self.one(field).send_keys(text)

    def test_a_password_opens_a_shared_link_until_signing_out(self):
        self.visit(self.guarded_server(), link_to(MAKER))
        self.sign_in("ada", "wrong")
        self.wait_for_text("dialog [role=alert]", "does not accept")
        self.sign_in("ada", PASSWORD)
        self.wait_until(lambda: self.rows() == [["ex:maker1"]], "the result")
        self.reload()
        self.assertEqual(self.rows(), [["ex:maker1"]])

        self.click("Sign out")
        self.one("dialog[open]")
        self.assertEqual(self.rows(), [])

    def test_a_token_serves_for_downloads_and_iris_but_not_past_its_right(self):
        self.visit(self.guarded_server(), link_to(MAKER))
        self.sign_in("", self.token)
        self.wait_for_text("#output", "ex:maker1")
        self.assertIn("http://example.org/maker1", self.download("CSV")[1])
        self.click("ex:maker1")
        self.wait_for_text("#output", "Maker 1")
        self.send("CLEAR ALL")
        self.assertEqual(self.text("#output h2"), "Forbidden")

    def test_a_refused_update_waits_for_the_user_after_signing_in(self):
        server = self.guarded_server(anonymous="read")
        self.visit(server)
        self.send("CLEAR ALL")
        self.sign_in("ada", PASSWORD)
        self.wait_for_text("#output", "Ask the store")
        self.assertTrue(server.ask("?s ?p ?o"))
        self.send(self.editor_text())
        self.assertFalse(server.ask("?s ?p ?o"))
