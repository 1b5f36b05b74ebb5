"""64 clients that mix reads and writes: for 3 seconds, times $QUADRILLE_TEST_SCALE."""

import concurrent.futures
import json
import os
import random
import resource
import sys
import time

from serving import FORM, TURTLE, ServerCase, encoded, quadrille, whole

SECONDS = 3 * int(os.environ.get("QUADRILLE_TEST_SCALE", "1"))
CLIENTS = 64
ACCOUNTS = 100
MEBIBYTE = 1 << 20

TRANSFER = """
DELETE {{ :{0} :balance ?from . :{1} :balance ?to . :bank :transfers ?count }}
INSERT {{ :{0} :balance ?less . :{1} :balance ?more . :bank :transfers ?next }}
WHERE {{ :{0} :balance ?from . :{1} :balance ?to . :bank :transfers ?count
  BIND(?from - 1 AS ?less) BIND(?to + 1 AS ?more) BIND(?count + 1 AS ?next) }}"""
AUDIT = """SELECT (SUM(?balance) AS ?total) (COUNT(*) AS ?accounts) (MAX(?count) AS ?transfers)
{ ?account :balance ?balance . :bank :transfers ?count }"""


class Client:
    def __init__(self, server, number):
        self.connection = server.client()
        self.random = random.Random(number)
        self.graph = f"/store?graph=urn:client:{number}"
        self.requests = self.transfers = self.seen = 0

    def send(self, method, path, body=None, headers=None):
        self.connection.request(method, path, body, headers or {"Content-Type": FORM})
        response = whole(self.connection.getresponse())
        assert response.status in (200, 201, 204), f"{response.status} {response.text}"
        self.requests += 1
        return response

    def transfer(self):
        update = TRANSFER.format(*self.random.sample(range(ACCOUNTS), 2))
        self.send("POST", "/sparql", encoded(update=update))
        self.transfers += 1
        self.seen += 1

    def audit(self):
        answer = json.loads(self.send("POST", "/sparql", encoded(query=AUDIT)).body)
        row = {name: int(term["value"]) for name, term in answer["results"]["bindings"][0].items()}
        assert (row["total"], row["accounts"]) == (0, ACCOUNTS), row
        assert row["transfers"] >= self.seen, f"{row} goes back from {self.seen}"
        self.seen = row["transfers"]

    def replace_graph(self):
        statement = f'<urn:s> <urn:p> "{self.random.randrange(1000)}" .\n'
        self.send("PUT", self.graph, statement, TURTLE)
        assert self.send("GET", self.graph + "&format=nt").text == statement

    def run(self, deadline):
        while time.monotonic() < deadline:
            actions = [self.audit, self.transfer, self.replace_graph, self.connection.close]
            self.random.choices(actions, [70, 24, 3, 3])[0]()
        self.connection.close()


class Crowd(ServerCase):
    def test_no_error_no_lost_update_and_flat_memory(self):
        self.load("PREFIX : <urn:bank:> :bank :transfers 0 .\n"
                  + "".join(f":{number} :balance 0 .\n" for number in range(ACCOUNTS)))
        server = self.serve("--log", "off",
                            before=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256)))
        clients = [Client(server, number) for number in range(CLIENTS)]
        resident = []
        with concurrent.futures.ThreadPoolExecutor(CLIENTS) as pool:
            deadline = time.monotonic() + SECONDS
            runs = [pool.submit(client.run, deadline) for client in clients]
            for _ in range(12):
                time.sleep(SECONDS / 12)
                resident.append(int(server.metric("process_resident_memory_bytes")) // MEBIBYTE)
            for run in runs:
                run.result()

        transfers = sum(client.transfers for client in clients)
        print(f"\n{sum(client.requests for client in clients)} requests in {SECONDS} s, with "
              f"{transfers} transfers; resident MiB by twelfths: {resident}", file=sys.stderr)
        self.assertGreater(transfers, 0)
        self.assertEqual(server.column("SELECT ?n { :bank :transfers ?n }"), [str(transfers)])
        if "QUADRILLE_SANITIZER_RUNTIME" not in os.environ:  # Which holds on to freed memory.
            self.assertLess(server.peak_memory(), 256 * MEBIBYTE)
        # The store's write buffer fills and empties, and a short run sees less than one such round.
        if SECONDS >= 60:
            self.assertLess(min(resident[-4:]), max(resident[:4]) + 8)
        self.assertEqual(quadrille("check", self.store).returncode, 0)
