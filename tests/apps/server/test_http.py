"""Connections: framing, streaming, limits, and clients that are slow or go away."""

import gzip
import http.client
import json
import random
import resource
import select
import socket
import zlib

from serving import (ENDLESS_QUERY, ENDLESS_UPDATE, FORM, NUMBERS, SILENT_QUERY, ServerCase,
                     encoded, read_to_end, response_on, wait_until, whole)

LONG_QUERY = f"SELECT * {{ VALUES ?a {{ {NUMBERS} }} VALUES ?b {{ 1 2 3 4 5 6 7 8 9 10 }} }}"
ASK = "GET /sparql?query=ASK%7B%7D HTTP/1.1"


class Messages(ServerCase):
    def setUp(self):
        super().setUp()
        self.server = self.serve("--max-request", "100K")

    def test_one_connection_takes_short_long_and_refused_requests(self):
        client = self.server.client()
        self.addCleanup(client.close)
        client.connect()
        first = client.sock
        for query, status, is_chunked in (("ASK {}", 200, False), (LONG_QUERY, 200, True),
                                          ("ASK {", 400, False), ("ASK {}", 200, False)):
            for method in ("HEAD", "GET"):
                client.request(method, "/sparql?" + encoded(query=query))
                response = self.expect(whole(client.getresponse()), status)
                self.assertEqual(response.headers["Transfer-Encoding"] == "chunked", is_chunked)
        self.assertIs(client.sock, first)

    def test_requests_can_be_pipelined(self):
        post = f"POST /sparql HTTP/1.1\r\nHost: localhost\r\nContent-Type: {FORM}\r\n"
        connection = self.server.connect((
            f"{post}Transfer-Encoding: chunked\r\n\r\n6;x=y\r\nquery=\r\n5\r\nASK{{}}\r\n"
            f"0\r\nX: y\r\n\r\n{post}Content-Length: 11\r\n\r\nquery=ASK{{}}\r\n"
            f"{ASK}\r\nHost: localhost\r\nConnection: close\r\n\r\n").encode())
        self.assertEqual(read_to_end(connection).count(b"true"), 3)

    def test_head_does_not_wait_for_the_whole_answer(self):
        response = self.server.send("HEAD", "/sparql?" + encoded(query=ENDLESS_QUERY))
        self.assertEqual((response.status, response.body), (200, b""))

    def test_gzip_in_both_directions(self):
        plain = self.server.query(LONG_QUERY)
        self.assertEqual(len(json.loads(plain.body)["results"]["bindings"]), 10_000)
        packed = self.server.send("POST", "/sparql", gzip.compress(LONG_QUERY.encode()), {
            "Content-Type": "application/sparql-query", "Content-Encoding": "gzip",
            "Accept-Encoding": "br, gzip;q=0.5"})
        self.assertEqual(gzip.decompress(packed.body), plain.body)
        self.assertIn("Accept-Encoding", packed.headers["Vary"])
        self.assertEqual(self.server.query(LONG_QUERY, {"Accept-Encoding": "gzip;q=0, *"}).body,
                         plain.body)

    def test_methods(self):
        self.assertEqual(self.expect(self.server.send("OPTIONS", "/sparql"), 204).headers["Allow"],
                         "GET, HEAD, POST, OPTIONS")
        self.expect(self.server.send("OPTIONS", "*"), 204)
        for method, path, allowed in (("PUT", "/sparql", "GET, HEAD, POST, OPTIONS"),
                                      ("GET", "/backup", "POST, OPTIONS"),
                                      ("GET", "/update?update=DROP+ALL", "POST"),
                                      ("GE", "/", "GET, HEAD, OPTIONS")):
            self.assertEqual(self.expect(self.server.send(method, path), 405).headers["Allow"],
                             allowed)
        for path in ("/sparqlx", "/sparql/x", "/assets/../etc/passwd", "//"):
            self.expect(self.server.get(path), 404)

    def test_continue_is_sent_only_for_a_body_that_is_wanted(self):
        def expecting(length):
            return self.server.begin("POST /sparql HTTP/1.1", f"Content-Length: {length}",
                                     "Content-Type: application/sparql-query",
                                     "Expect: 100-continue")

        connection = expecting(6)
        self.assertEqual(connection.recv(100), b"HTTP/1.1 100 Continue\r\n\r\n")
        connection.sendall(b"ASK {}")
        self.expect_on(connection, 200, "true")
        self.assertTrue(read_to_end(expecting(10**15)).startswith(b"HTTP/1.1 413 "))

    def test_a_client_that_does_not_wait_still_hears_its_refusal(self):
        self.expect(self.server.query("#" * 1_000_000), 413, "102400 bytes")

    def test_malformed_and_oversized_heads(self):
        post = "POST /sparql HTTP/1.1"
        for status, lines in (
            (400, ["GET /"]),
            (400, ["\x16\x03\x01\x02\x00"]),
            (400, [ASK, "No colon"]),
            (400, [ASK, "Host: localhost"]),
            (400, [post, "Content-Length: -1"]),
            (400, [post, "Content-Length: 1", "Content-Length: 2"]),
            (400, [post, "Content-Length: 1", "Transfer-Encoding: chunked"]),
            (400, [post, "Transfer-Encoding: identity", "Content-Length: 1"]),
            (501, [post, "Transfer-Encoding: gzip, chunked"]),
            (417, [post, "Expect: a miracle"]),
            (414, [f"GET /{'a' * 70_000} HTTP/1.1"]),
            (431, [ASK, "X: " + "a" * 70_000]),
            (431, [ASK] + ["X: " + "a" * 1000] * 70),
            (431, [ASK] + ["X: a"] * 101),
        ):
            with self.subTest(str(lines)[:100]):
                self.expect_on(self.server.begin(*lines), status)
        self.expect_on(self.server.connect(f"{ASK}\r\n\r\n".encode()), 400, "Host")
        self.expect_on(self.server.begin(ASK, "X: " + "a" * 65_000), 200)
        for chunks in (b"zz\r\n", b"1;" + b"x" * 70_000, b"0\r\nX: " + b"x" * 70_000):
            self.expect_on(self.server.begin(post, "Transfer-Encoding: chunked",
                                             f"Content-Type: {FORM}", body=chunks), 400)

    def test_mutants_of_a_request_are_answered_or_refused(self):
        sample = (f"POST /sparql?format=csv HTTP/1.1\r\nHost: localhost:1\r\nAccept: */*;q=0.5\r\n"
                  f"Content-Type: {FORM}; charset=utf-8\r\nTransfer-Encoding: chunked\r\n\r\n"
                  f"6\r\nquery=\r\n9\r\nASK%7B%7D\r\n0\r\n\r\n").encode()
        statuses = set()
        for seed in range(500):
            chance, mutant = random.Random(seed), bytearray(sample)
            place = chance.randrange(len(sample))
            mutant[place:place + chance.randrange(4)] = chance.choices(
                b"\r\n :;%09f\0\xff", k=chance.randrange(3))
            with self.server.connect(mutant) as connection:
                connection.shutdown(socket.SHUT_WR)
                statuses.add(response_on(connection).status)
        self.assertLess({200, 400}, statuses)
        self.assertNotIn(500, statuses)

    def test_http_1_0(self):
        self.expect_on(self.server.connect(b"GET /health HTTP/1.0\r\n\r\n"), 200)
        response = self.expect_on(self.server.begin_form(version="1.0", query=LONG_QUERY), 200)
        self.assertEqual(len(json.loads(response.body)["results"]["bindings"]), 10_000)

    def test_the_page_is_cached_by_its_tag(self):
        page = self.expect(self.server.get("/"), 200, "<html")
        self.assertIn("script-src 'self';", page.headers["Content-Security-Policy"])
        cached = {"If-None-Match": f'"other", {page.headers["ETag"]}'}
        self.assertEqual(self.expect(self.server.send("GET", "/", None, cached), 304).body, b"")
        self.expect(self.server.send("GET", "/assets/page.css", None, cached), 200)


class FailuresInMidStream(ServerCase):
    """RDF/XML cannot hold the last statement of this answer."""

    QUERY = f"""CONSTRUCT {{ ?s ?p ?text }} {{
        {{ SELECT * {{ VALUES ?a {{ {NUMBERS} }} VALUES ?b {{ 1 2 3 4 5 }} }} ORDER BY ?a }}
        BIND(IRI(CONCAT("urn:", STR(?a))) AS ?s) BIND(STRUUID() AS ?text)
        BIND(IF(?a < 999, <http://example.org/p>, <http://example.org/1>) AS ?p) }}"""

    def test_the_last_chunk_and_the_end_of_gzip_are_withheld(self):
        server = self.serve()
        response = response_on(
            server.begin_form("Accept-Encoding: gzip", query=self.QUERY, format="rdf"))
        self.assertEqual(response.status, 200)
        with self.assertRaises(http.client.IncompleteRead) as failure:
            response.read()
        decoder = zlib.decompressobj(31)
        self.assertNotIn(b"</rdf:RDF>", decoder.decompress(failure.exception.partial))
        self.assertFalse(decoder.eof)
        wait_until(lambda: "broken-off" in server.log())

    def test_http_1_0_is_reset(self):
        with self.assertRaises(ConnectionResetError):
            read_to_end(self.serve().begin_form(version="1.0", query=self.QUERY, format="rdf"))

    def test_http_1_0_is_reset_even_if_the_server_is_killed(self):
        server = self.serve()
        connection = server.begin_form(version="1.0", query=ENDLESS_QUERY)
        connection.recv(1)
        server.process.kill()
        with self.assertRaises(ConnectionResetError):
            read_to_end(connection)

    def test_a_failure_before_the_first_byte_has_its_status(self):
        query = "CONSTRUCT { <urn:s> <http://example.org/1> 1 } {}"
        response = self.expect(self.serve().query(query, format="rdf", download="true"), 400)
        self.assertIsNone(response.headers["Content-Disposition"])
        self.assertNotIn("<?xml", response.text)


class Limits(ServerCase):
    def test_a_client_that_hangs_up_cancels_its_work(self):
        server = self.serve("--timeout", "1000")
        for metric, operation in (("quadrille_queries_running", {"query": SILENT_QUERY}),
                                  ("quadrille_writes_pending", {"update": ENDLESS_UPDATE})):
            connection = server.begin_form(**operation)
            wait_until(lambda: server.metric(metric) == 1)
            connection.close()
            wait_until(lambda: server.metric(metric) == 0)
        self.assertEqual(server.quads(), [])

    def test_a_query_too_many_is_refused_at_once(self):
        server = self.serve("--max-queries", "1")
        busy = server.begin_form(query=SILENT_QUERY)
        wait_until(lambda: server.metric("quadrille_queries_running") == 1)
        self.assertEqual(self.expect(server.query("ASK {}"), 503).headers["Retry-After"], "1")
        self.expect(server.get("/health"), 200)
        self.expect(server.update("CREATE GRAPH <urn:g>"), 204)
        busy.close()
        wait_until(lambda: server.query("ASK {}").status == 200)

    def test_a_client_that_does_not_read_gives_up_its_slot(self):
        server = self.serve("--max-queries", "1", "--client-timeout", "1000")
        stalled = server.begin_form(version="1.0", query=ENDLESS_QUERY)
        stalled.recv(1)
        wait_until(lambda: server.query("ASK {}").status == 200)
        with self.assertRaises(ConnectionResetError):
            read_to_end(stalled)

    def test_a_waiting_writer_times_out(self):
        server = self.serve("--write-timeout", "0.1")
        server.begin_form(update=ENDLESS_UPDATE)
        wait_until(lambda: server.metric("quadrille_writes_pending") == 1)
        response = self.expect(server.update("CREATE GRAPH <urn:g>"), 503, "nothing was written")
        self.assertEqual(response.headers["Retry-After"], "1")
        self.expect(server.query("ASK { GRAPH ?g {} }"), 200, "false")

    def test_idle_and_slow_clients_time_out(self):
        server = self.serve("--idle-timeout", "1", "--client-timeout", "0.3")
        idle = server.connect()
        self.expect_on(server.connect(b"GET / HT"), 408)
        self.expect_on(server.begin("PUT /store HTTP/1.1", "Content-Length: 5"), 408)
        trickling = server.begin("PUT /store HTTP/1.1", "Content-Length: 100000")
        while not select.select([trickling], [], [], 0.05)[0]:
            trickling.sendall(b" ")
        self.expect_on(trickling, 408)
        self.assertEqual(idle.recv(1), b"")
        server.begin_form(query=ENDLESS_QUERY)
        wait_until(lambda: "499" in server.log().split())

    def test_idle_and_slow_connections_make_room(self):
        server = self.serve("--max-connections", "8", "--idle-timeout", "1000",
                            "--client-timeout", "1000")
        for opening in (b"", b"GET / HTTP/1.1\r\nX: ",
                        b"PUT /store HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n"):
            for _ in range(20):
                server.connect(opening)
            wait_until(lambda: server.query("ASK {}").status == 200)
        self.assertGreater(server.metric("quadrille_connections_dropped_total"), 0)

    def test_a_connection_too_many_is_refused_at_once(self):
        server = self.serve("--max-connections", "1")
        busy = server.begin("POST /sparql HTTP/1.1", "Content-Type: application/sparql-query",
                            f"Content-Length: {len(SILENT_QUERY)}", "Expect: 100-continue",
                            body=SILENT_QUERY.encode())
        self.assertIn(b"100 Continue", busy.recv(100))
        self.assertEqual(self.expect(server.get("/health"), 503).headers["Retry-After"], "1")

    def test_few_descriptors_are_enough(self):
        server = self.serve(before=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256)))
        for _ in range(400):
            server.connect()
        self.expect(server.send("PUT", "/store?default", " " * 500_000 + "<urn:s> <urn:p> 1 .",
                                {"Content-Type": "text/turtle"}), 204)
        self.assertEqual(len(server.quads()), 1)

    def test_a_client_that_has_finished_sending_is_answered(self):
        connection = self.serve().begin("GET /health HTTP/1.1")
        connection.shutdown(socket.SHUT_WR)
        self.expect_on(connection, 200)
