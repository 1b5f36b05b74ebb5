"""The real server, and a reverse proxy to put before it. Both listen on loopback."""

import http.client
import http.server
import json
import os
import subprocess
import tempfile
import threading
import urllib.parse
from pathlib import Path

PROGRAM = os.environ["QUADRILLE_PROGRAM"]


class Server:
    """`quadrille serve` on a new store that holds a TriG document."""

    def __init__(self, document, *options, layout=None):
        self.folder = tempfile.TemporaryDirectory()
        store, data = Path(self.folder.name, "store"), Path(self.folder.name, "data.trig")
        data.write_text(document, encoding="utf-8")
        load = [PROGRAM, "load", store, data]
        if layout:
            layout_file = Path(self.folder.name, "layout.ttl")
            layout_file.write_text(layout, encoding="utf-8")
            load += ["--layout", layout_file]
        loaded = subprocess.run(load, capture_output=True, text=True)
        assert loaded.returncode == 0, loaded.stderr

        self.log = Path(self.folder.name, "log")
        with self.log.open("w") as log:
            command = [PROGRAM, "serve", store, "--bind", "127.0.0.1:0", *options]
            self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True)
        announcement = self.process.stdout.readline()
        assert announcement, self.log.read_text()
        self.port = int(announcement.rsplit(":", 1)[1].strip("/\n"))
        self.url = f"http://127.0.0.1:{self.port}/"

    def get(self, path):
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request("GET", path)
        with connection.getresponse() as response:
            text = response.read().decode()
        connection.close()
        return text

    def ask(self, pattern):
        query = urllib.parse.urlencode({"query": f"ASK {{ {pattern} }}", "format": "json"})
        return json.loads(self.get(f"/sparql?{query}"))["boolean"]

    def is_querying(self):
        return "\nquadrille_queries_running 0\n" not in self.get("/metrics")

    def stop(self):
        self.process.kill()
        self.process.communicate()
        self.folder.cleanup()


class Relay(http.server.BaseHTTPRequestHandler):
    def relay(self):
        proxy = self.server
        if not self.path.startswith(proxy.prefix):
            self.send_error(404)
            return
        if proxy.cookie and self.headers["Cookie"] != proxy.cookie:
            self.send_error(403)
            return
        body = self.rfile.read(int(self.headers["Content-Length"] or 0))
        headers = {name: value for name, value in self.headers.items() if name != "Accept-Encoding"}
        connection = http.client.HTTPConnection("127.0.0.1", proxy.target.port)
        connection.request(self.command, self.path[len(proxy.prefix) - 1:], body or None, headers)
        response = connection.getresponse()
        content = response.read()
        connection.close()

        # The end of the connection ends the body, so a part of one looks whole to the browser.
        self.send_response(response.status)
        for name in ("Content-Type", "Content-Security-Policy", "Content-Disposition"):
            if response.headers[name]:
                self.send_header(name, response.headers[name])
        self.end_headers()
        self.wfile.write(proxy.damage(content) if self.command == "POST" else content)

    do_GET = do_POST = relay

    def log_message(self, *_):
        pass


class Proxy(http.server.ThreadingHTTPServer):
    """Serves a Server under a path prefix, perhaps only to those who have a cookie."""

    prefix = "/data/shop/"
    request_queue_size = 64

    def __init__(self, target):
        super().__init__(("127.0.0.1", 0), Relay)
        self.target = target
        self.cookie = None
        self.damage = lambda content: content
        self.url = f"http://127.0.0.1:{self.server_port}{self.prefix}"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def stop(self):
        self.shutdown()
        self.server_close()
