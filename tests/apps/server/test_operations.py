"""Starting, stopping, backups, health and metrics."""

import fcntl
import json
import os
import resource
import select
import signal

from serving import (ENDLESS_UPDATE, SILENT_QUERY, TURTLE, ServerCase, quadrille, read_to_end,
                     wait_until, whole)

VALUES = "SELECT ?o { ?s ?p ?o }"


def insert(number):
    return f"INSERT DATA {{ <urn:s> <urn:p> {number} }}"


class Operations(ServerCase):
    def test_tables_and_info_are_those_of_the_command_line(self):
        self.load("PREFIX shop: <urn:shop:>\n" + "".join(
            f"shop:{number} a shop:Thing ; shop:price {number} .\n" for number in range(50)))
        server = self.serve("--read-only")
        self.assertEqual(server.get("/tables").text,
                         quadrille("tables", self.store, "--format", "json").stdout)
        self.assertEqual(json.loads(server.get("/info").body), {
            **json.loads(quadrille("info", self.store, "--format", "json").stdout),
            "version": quadrille("--version").stdout.split()[1],
            "read_only": True, "prefixes": {"shop": "urn:shop:"}})

    def test_a_file_is_served_for_reading(self):
        server = self.serve(store=self.write("a.ttl", "<urn:s> <urn:p> 1 ."))
        self.assertEqual(server.column(VALUES), ["1"])
        self.expect(server.update(insert(2)), 403, "only reads")

    def test_what_cannot_start_says_why_and_leaves_no_store(self):
        running = self.serve(store=self.folder / "running")
        free = ["--bind", "127.0.0.1:0"]
        for arguments, status, message in (
            ([self.store, "--bind", f"127.0.0.1:{running.port}"], 3, "already in use"),
            ([self.store, "--bind", "7878"], 2, "--bind takes"),
            ([self.store, *free, "--read-only"], 3, "no such directory"),
            ([self.store, *free, "--cors", "example.org"], 2, "--cors takes"),
            ([self.store, *free, "--allow-remote", "file:///"], 2, "--allow-remote takes"),
            ([self.store, *free, "--max-upload", "much"], 2, "--max-upload takes"),
            ([self.store, *free, "--idle-timeout", "0"], 2, "--idle-timeout takes"),
            ([self.store, *free, "--log", self.folder / "no/log"], 3, "cannot open the log"),
            ([self.folder / "typo.ttl", *free], 1, "No such file"),
            ([self.folder / "running", *free], 3, "in use by another writer"),
        ):
            result = quadrille("serve", *arguments)
            self.assertEqual((result.returncode, result.stdout), (status, ""), result.stderr)
            self.assertIn(message, result.stderr)
            self.assertFalse(self.store.exists())

    def test_backups_go_to_the_folder_given_at_the_start(self):
        backups, elsewhere = self.folder / "backups", self.folder / "elsewhere"
        server = self.serve("--backups", backups, "--keep", "1")
        for number in (1, 2):
            server.update(insert(number))
            self.expect(server.send("POST", f"/backup?path={elsewhere}"), 400, "takes none")
            response = self.expect(server.send("POST", "/backup"), 200)
            backup = json.loads(response.body)
            self.assertEqual((backup["id"], backup["quads"]), (number, number))
        self.assertFalse(elsewhere.exists())
        self.assertEqual(len(quadrille("backups", backups).stdout.splitlines()), 1)
        self.assertEqual(quadrille("restore", backups, elsewhere).returncode, 0)
        restored = self.serve(store=elsewhere)
        self.assertEqual(restored.column(VALUES), ["1", "2"])
        self.expect(restored.send("POST", "/backup"), 403, "--backups")

    def test_metrics_count_by_route_and_status(self):
        log = self.folder / "requests.log"
        server = self.serve("--log", log)
        server.update(insert(1))
        server.query("ASK {")
        server.get('/odd"path')
        wait_until(lambda: log.read_text().count("\n") == 3)
        for name, value in {
            'quadrille_http_requests_total{route="/sparql",code="204"}': 1,
            'quadrille_http_requests_total{route="/sparql",code="400"}': 1,
            'quadrille_http_requests_total{route="none",code="404"}': 1,
            'quadrille_http_request_duration_seconds_bucket{route="/sparql",le="+Inf"}': 2,
            "quadrille_store_quads": 1,
        }.items():
            self.assertEqual(server.metric(name), value, name)
        for line in server.get("/metrics").text.splitlines():
            self.assertRegex(line, r'^(# (HELP|TYPE) \w+ .+|\w+(\{(\w+="[^"]*",?)+\})? [\d.e-]+)$')
        self.assertEqual(server.log(), "")

    def test_the_log_can_be_rotated(self):
        log = self.folder / "requests.log"
        server = self.serve("--log", log)
        log.rename(self.folder / "old.log")
        server.process.send_signal(signal.SIGHUP)
        wait_until(lambda: server.get("/health").status == 200 and log.exists())

    def test_a_log_that_nobody_reads_holds_up_no_request(self):
        os.mkfifo(self.folder / "pipe")
        pipe = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, pipe)
        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 4096)
        server = self.serve("--log", self.folder / "pipe")
        client = server.client()
        self.addCleanup(client.close)
        for _ in range(200):
            client.request("GET", "/health")
            self.expect(whole(client.getresponse()), 200)

        def tells_of_the_loss():
            server.get("/health")
            return select.select([pipe], [], [])[0] and b"lines lost" in os.read(pipe, 4096)

        wait_until(tells_of_the_loss)

    def test_sigterm_lets_a_write_finish_and_closes_the_store(self):
        server = self.serve("--drain-timeout", "1000", "--idle-timeout", "1000")
        idle = server.connect()
        upload = server.begin("PUT /store?default HTTP/1.1", "Content-Type: text/turtle",
                              "Content-Length: 19", "Expect: 100-continue")
        upload.recv(100)
        server.process.send_signal(signal.SIGTERM)
        self.assertEqual(read_to_end(idle), b"")
        with self.assertRaises(ConnectionRefusedError):
            server.connect()
        upload.sendall(b"<urn:s> <urn:p> 1 .")
        self.assertEqual(self.expect_on(upload, 204).headers["Connection"], "close")
        self.assertEqual(server.process.wait(), 0)
        self.assertEqual([log.stat().st_size for log in self.store.glob("*.log")], [0])
        self.assertEqual(self.serve().column(VALUES), ["1"])

    def test_sigterm_does_not_wait_for_ever(self):
        server = self.serve("--drain-timeout", "0.1", "--timeout", "1000")
        server.begin_form(query=SILENT_QUERY)
        server.begin_form(update=f"{insert(1)}; {ENDLESS_UPDATE}")
        server.begin("PUT /store HTTP/1.1", "Content-Length: 5")
        wait_until(lambda: server.metric("quadrille_queries_running")
                   and server.metric("quadrille_writes_pending"))
        server.process.send_signal(signal.SIGTERM)
        self.assertEqual(server.process.wait(), 0)
        self.assertEqual(self.serve().quads(), [])

    def test_the_server_recovers_from_a_full_disk(self):
        server = self.serve()
        server.update(insert(1))
        sizes = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (1, sizes[1]))
        self.expect(server.send("PUT", "/store", " " * 1_000_000, TURTLE), 507)
        self.expect(server.get("/health"), 200, "ok")

        self.expect(server.update(insert(2)), 500)
        self.expect(server.get("/health"), 503, "a write failed")
        self.assertEqual(self.expect(server.update(insert(3)), 503).headers["Retry-After"], "1")
        self.assertEqual(server.column(VALUES), ["1"])

        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, sizes)
        wait_until(lambda: server.get("/health").status == 200)
        self.expect(server.update(insert(4)), 204)
        self.assertEqual(server.column(VALUES), ["1", "4"])
        self.assertEqual(quadrille("check", self.store).returncode, 0)

    def test_a_reader_follows_the_writes_of_other_processes(self):
        self.load("<urn:s> <urn:p> 1 .")
        reader = self.serve("--read-only")
        self.expect(reader.update(insert(9)), 403, "only reads")
        self.assertEqual(quadrille("update", self.store, insert(2)).returncode, 0)
        wait_until(lambda: reader.column(VALUES) == ["1", "2"])
        self.expect(self.serve().update(insert(3)), 204)
        wait_until(lambda: reader.column(VALUES) == ["1", "2", "3"])
