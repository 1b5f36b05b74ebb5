"""A real `quadrille serve` on loopback, and plain ways of talking to it."""

import http.client
import json
import os
import re
import socket
import subprocess
import tempfile
import time
import unittest
import urllib.parse
from pathlib import Path

PROGRAM = os.environ["QUADRILLE_PROGRAM"]
ROOT = Path(__file__).resolve().parents[3]
EXTENSIONS = os.environ.get("QUADRILLE_EXTENSIONS", "").split(",")
PATIENCE = 120

FORM = "application/x-www-form-urlencoded"
TURTLE = {"Content-Type": "text/turtle"}

NUMBERS = " ".join(str(number) for number in range(1000))
CUBE = " ".join(f"VALUES ?{name} {{ {NUMBERS} }}" for name in "abcd")
# Neither ends in any time that a test would wait. The one says nothing, the other never stops.
SILENT_QUERY = f"SELECT (SUM(?a * ?b + ?c * ?d) AS ?sum) {{ {CUBE} }}"
ENDLESS_QUERY = f"SELECT * {{ {CUBE} }}"
ENDLESS_UPDATE = f"INSERT {{ <urn:s> <urn:p> ?sum }} WHERE {{ {SILENT_QUERY} }}"


def quadrille(*arguments, **options):
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, **options)


def encoded(**parameters):
    names = {name.replace("_", "-"): value for name, value in parameters.items()}
    return urllib.parse.urlencode(names, doseq=True)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


def read_to_end(connection):
    return b"".join(iter(lambda: connection.recv(1 << 16), b""))


def whole(response):
    """Gives an HTTPResponse its `body` and `text`."""
    response.body = response.read()
    response.text = response.body.decode(errors="replace")
    return response


def response_on(connection):
    response = http.client.HTTPResponse(connection)
    response.begin()
    return response


class Server:
    def __init__(self, store, log, options, before=None):
        self.log_file = log
        self.sockets = []
        command = [PROGRAM, "serve", store, "--bind", "127.0.0.1:0", *options]
        with log.open("w") as errors:
            self.process = subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=errors, text=True, preexec_fn=before
            )
        self.announcement = self.process.stdout.readline()
        assert self.announcement, self.log()
        self.port = int(self.announcement.rsplit(":", 1)[1].strip("/\n"))
        self.url = f"http://127.0.0.1:{self.port}"

    def log(self):
        return self.log_file.read_text(errors="replace")

    def client(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)

    def send(self, method, path, body=None, headers=None):
        client = self.client()
        try:
            client.request(method, path, body.encode() if isinstance(body, str) else body,
                           headers or {})
            return whole(client.getresponse())
        finally:
            client.close()

    def get(self, path, accept=None):
        return self.send("GET", path, headers={"Accept": accept} if accept else {})

    def post_form(self, headers=None, **parameters):
        return self.send("POST", "/sparql", encoded(**parameters),
                         {"Content-Type": FORM, **(headers or {})})

    def query(self, text, headers=None, **parameters):
        return self.post_form(headers, query=text, **parameters)

    def update(self, text, headers=None, **parameters):
        return self.post_form(headers, update=text, **parameters)

    def column(self, text, **parameters):
        """The values of a SELECT's first variable, sorted."""
        response = self.query(text, **parameters)
        assert response.status == 200, response.text
        answer = json.loads(response.body)
        name = answer["head"]["vars"][0]
        return sorted(row[name]["value"] for row in answer["results"]["bindings"])

    def quads(self):
        return sorted(self.get("/store", "application/n-quads").text.splitlines())

    def metric(self, name):
        found = re.search(f"^{re.escape(name)} (.*)$", self.get("/metrics").text, re.MULTILINE)
        return float(found[1]) if found else 0

    def peak_memory(self):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.search(r"VmHWM:\s*(\d+) kB", status)[1]) << 10

    def connect(self, first_bytes=b""):
        connection = socket.create_connection(("127.0.0.1", self.port), timeout=PATIENCE)
        self.sockets.append(connection)
        connection.sendall(first_bytes)
        return connection

    def begin(self, request_line, *headers, body=b""):
        """Sends exactly these lines, with a Host, and leaves the connection open."""
        head = "\r\n".join([request_line, "Host: localhost", *headers, "", ""])
        return self.connect(head.encode("latin-1") + body)

    def begin_form(self, *headers, version="1.1", **parameters):
        body = encoded(**parameters).encode()
        return self.begin(f"POST /sparql HTTP/{version}", f"Content-Type: {FORM}",
                          f"Content-Length: {len(body)}", *headers, body=body)

    def close(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()
        for connection in self.sockets:
            connection.close()


class ServerCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.store = self.folder / "store"
        self.started = 0

    def serve(self, *options, store=None, before=None):
        self.started += 1
        server = Server(store or self.store, self.folder / f"log-{self.started}", options, before)
        self.addCleanup(server.close)
        return server

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def load(self, trig, *options):
        loaded = quadrille("load", self.store, self.write("data.trig", trig), *options)
        self.assertEqual(loaded.returncode, 0, loaded.stderr)

    def expect(self, response, status, text=""):
        self.assertEqual(response.status, status, response.text)
        self.assertIn(text, response.text)
        return response

    def expect_on(self, connection, status, text=""):
        return self.expect(whole(response_on(connection)), status, text)
