"""Servers on loopback that stand in for the hosts of the examples."""

import contextlib
import functools
import http.server
import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import threading
import time
from pathlib import Path


@contextlib.contextmanager
def file_server(folder):
    """Gives the address of a folder on the web."""
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=folder)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def postgresql_command(name, *arguments):
    """Debian keeps the server's programs off the PATH, and they refuse to run as root."""
    installed = Path("/usr/lib/postgresql").glob(f"*/bin/{name}")
    program = max(installed, default=shutil.which(name) or name)
    user = ["--reuid=nobody", "--regid=nogroup", "--clear-groups"] if os.geteuid() == 0 else []
    return ["setpriv", "--pdeathsig=QUIT", *user, program, *arguments]


def start_postgresql(folder):
    """The process and its port. Another test may take a free port before the server does."""
    log = folder / "log"
    for _ in range(3):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        options = ["-D", "data", "-h", "127.0.0.1", "-p", str(port), "-k", "", "-F"]
        with log.open("w") as errors:
            process = subprocess.Popen(postgresql_command("postgres", *options), cwd=folder,
                                       stderr=errors)
        while process.poll() is None:
            if "ready to accept connections" in log.read_text():
                return process, port
            time.sleep(0.01)
    raise AssertionError(log.read_text())


@contextlib.contextmanager
def postgresql_server():
    """Gives the address of a new server, as its superuser and without a database."""
    password = secrets.token_hex()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "password").write_text(password)
        if os.geteuid() == 0:
            for path in (folder, folder / "password"):
                shutil.chown(path, "nobody")
        initdb = postgresql_command("initdb", "--pgdata=data", "--username=tester",
                                    "--pwfile=password", "--auth=password", "--encoding=UTF8",
                                    "--no-locale", "--no-sync")
        subprocess.run(initdb, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        process, port = start_postgresql(folder)
        try:
            yield f"postgresql://tester:{password}@127.0.0.1:{port}"
        finally:
            process.send_signal(signal.SIGQUIT)
            process.wait()
