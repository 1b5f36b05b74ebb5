"""Who may do what, and from where."""

import base64

from serving import TURTLE, ServerCase, quadrille, response_on, wait_until, whole

INSERT = "INSERT DATA { <urn:s> <urn:p> 1 }"


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


def basic(name, secret):
    return {"Authorization": "Basic " + base64.b64encode(f"{name}:{secret}".encode()).decode()}


def statuses_of_writes(server, headers):
    changeset = """[] a <http://purl.org/vocab/changeset/schema#ChangeSet> ;
        <http://purl.org/vocab/changeset/schema#subjectOfChange> <urn:s> ."""
    direct = {**headers, "Content-Type": "application/sparql-update"}
    return {response.status for response in (
        server.update(INSERT, headers),
        server.send("POST", "/query", INSERT, direct),
        server.send("PUT", "/store?default", "<urn:s> <urn:p> 1 .", {**headers, **TURTLE}),
        server.send("POST", "/store?default", "<urn:s> <urn:p> 1 .", {**headers, **TURTLE}),
        server.send("DELETE", "/store", None, headers),
        server.send("POST", "/changeset", changeset, {**headers, **TURTLE}))}


def statuses_of_reads(server, headers):
    paths = ("/sparql", "/query?query=ASK{}", "/store", "/tables", "/info", "/metrics")
    return {server.send("GET", path, None, headers).status for path in paths}


class Rights(ServerCase):
    def serve_accounts(self, more=""):
        made = {right: quadrille("credential", f"the-{right}", "--right", right)
                for right in ("read", "write", "admin")}
        self.tokens = {right: result.stderr.split()[-1] for right, result in made.items()}
        self.lines = "".join(result.stdout for result in made.values()) + more
        return self.serve("--access", self.write("access", self.lines),
                          "--backups", self.folder / "backups")

    def test_each_right_includes_those_below(self):
        server = self.serve_accounts()
        for headers, read, write, backup in (
            ({}, 401, 401, 401),
            (bearer("wrong"), 401, 401, 401),
            (bearer(self.tokens["read"]), 200, 403, 403),
            (bearer(self.tokens["write"]), 200, 204, 403),
            (bearer(self.tokens["admin"]), 200, 204, 200),
            (basic("the-write", self.tokens["write"]), 200, 204, 403),
            (basic("the-admin", self.tokens["write"]), 401, 401, 401),
        ):
            with self.subTest(headers):
                self.assertEqual(statuses_of_reads(server, headers), {read})
                self.assertEqual(statuses_of_writes(server, headers), {write})
                self.expect(server.send("POST", "/backup", None, headers), backup)
        self.expect(server.get("/resource?iri=urn:s"), 401)
        self.assertRegex(server.get("/info").headers["WWW-Authenticate"], "^Basic .*, Bearer ")
        for path in ("/", "/assets/page.css", "/health"):
            self.expect(server.get(path), 200)

    def test_anonymous_callers_have_what_the_file_gives_them(self):
        server = self.serve_accounts("anonymous read\n")
        self.assertEqual(statuses_of_reads(server, {}), {200})
        self.assertEqual(statuses_of_writes(server, {}), {401})
        self.assertEqual(statuses_of_reads(server, bearer("wrong")), {401})

    def test_passwords(self):
        line = quadrille("credential", "ada", "--password", input="open: sesame\r\n").stdout
        server = self.serve_accounts(line)
        for headers, status in ((basic("ada", "open: sesame"), 200), (basic("ada", "open"), 401),
                                (basic("bob", "open: sesame"), 401), (bearer("open: sesame"), 401),
                                (basic("ada", "open: sesame"), 200), (bearer(line.split()[2]), 401),
                                ({"Authorization": "Basic =*="}, 401)):
            self.expect(server.query("ASK {}", headers), status)

    def test_guessing_is_held_back_and_known_callers_are_not(self):
        line = quadrille("credential", "ada", "--password", input="sesame").stdout
        server = self.serve_accounts(line)
        self.expect(server.query("ASK {}", basic("ada", "sesame")), 200)
        guesses = [server.begin("GET /info HTTP/1.1",
                                "Authorization: " + basic("ada", guess)["Authorization"])
                   for guess in range(200)]
        self.expect(server.query("ASK {}", basic("ada", "sesame")), 200)
        self.expect(server.query("ASK {}", bearer(self.tokens["read"])), 200)
        answers = (whole(response_on(guess)) for guess in reversed(guesses))
        refused = next(answer for answer in answers if answer.status != 401)
        self.assertEqual(self.expect(refused, 429).headers["Retry-After"], "1")

    def test_no_secret_and_no_control_character_is_stored_or_logged(self):
        server = self.serve_accounts()
        token = self.tokens["read"]
        server.send("GET", f"/info?access_token={token}", None, bearer(token))
        server.send("GET", "/info", None, basic(token, "x"))
        self.expect_on(server.begin("GET /\x9b2J\\%0a HTTP/1.1"), 404)
        wait_until(lambda: server.log().count("\n") == 3)
        self.assertNotIn(token, server.log() + self.lines)
        self.assertRegex(server.log(), r"\A[ -~\n]*\Z")
        self.assertRegex(server.log(), r"Z 127\.0\.0\.1 the-read GET /info 400 \d+ [\d.]+ms\n")
        self.assertIn(r"/\x9b2J\x5c%0a 404", server.log())

    def test_a_public_server_takes_no_writes_without_accounts(self):
        server = self.serve("--public-url", "https://data.example/shop/")
        self.assertIn("for reading only", server.announcement)
        self.assertEqual(statuses_of_writes(server, {}), {403})
        self.expect(server.update(INSERT), 403, "--access")
        self.expect(server.send("GET", "/sparql", None, {"Host": "DATA.example"}), 200,
                    "<https://data.example/shop/sparql>")

    def test_a_wrong_access_file_stops_the_start(self):
        result = quadrille("serve", self.store, "--bind", "127.0.0.1:0",
                           "--access", self.write("access", "# People\nada write sesame\n"))
        self.assertEqual(result.returncode, 1)
        self.assertIn("access:2: the third word is not a hash", result.stderr)
        self.assertNotIn("sesame", result.stderr)
        self.assertFalse(self.store.exists())


class OtherSites(ServerCase):
    def test_another_sites_page_cannot_write(self):
        server = self.serve("--backups", self.folder / "backups", "--cors", "*")
        for headers in ({"Origin": "https://other.example"}, {"Origin": "null"}, {"Origin": "*"},
                        {"Origin": "http://127.0.0.1:1"}, {"Sec-Fetch-Site": "cross-site"},
                        {"Sec-Fetch-Site": "same-site", "Origin": server.url}):
            self.assertEqual(statuses_of_writes(server, headers), {403}, headers)
            self.expect(server.send("POST", "/backup", None, headers), 403)
            self.expect(server.query("ASK { ?s ?p ?o }", headers), 200, "false")
        own = {"Origin": server.url, "Sec-Fetch-Site": "same-origin"}
        self.assertEqual(statuses_of_writes(server, own), {204})

    def test_a_foreign_host_is_refused(self):
        server = self.serve()
        for host, status in (("other.example", 403), ("127.0.0.1.other.example", 403),
                             ("localhost.other.example:80", 403), ("localhost@a", 400),
                             ("a>b", 400), ("LOCALHOST:9", 200), ("[::1]:9", 200)):
            self.expect(server.send("GET", "/info", None, {"Host": host}), status)
        self.expect_on(server.begin("GET http://other.example/info HTTP/1.1"), 403)

    def test_cors_is_opt_in(self):
        friend = {"Origin": "https://friend.example", "Sec-Fetch-Site": "cross-site"}
        allowed = "Access-Control-Allow-Origin"
        closed = self.serve(store=self.folder / "closed")
        self.assertIsNone(closed.query("ASK {}", friend).headers[allowed])

        server = self.serve("--cors", "https://Friend.example:443/")
        preflight = self.expect(server.send("OPTIONS", "/store", None, friend), 204)
        self.assertIn("PUT", preflight.headers["Access-Control-Allow-Methods"])
        for response in (preflight, server.query("ASK {}", friend), server.query("ASK {", friend)):
            self.assertEqual(response.headers[allowed], friend["Origin"])
            self.assertIn("Origin", response.headers["Vary"])
        self.assertEqual(statuses_of_writes(server, friend), {204})
        self.assertIsNone(server.query("ASK {}", {"Origin": "https://b.example"}).headers[allowed])
