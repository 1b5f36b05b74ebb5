"""Virtuoso, from Debian's virtuoso-opensource-7-bin, as a private server on loopback."""

import configparser
import contextlib
import os
import shutil
import socket
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from comparison import processes
from comparison.processes import HOST, ComparisonError
from comparison.results import Load
from comparison.systems import LOAD_LIMIT_SECONDS, System

GRAPH = "urn:benchmark"
PAGE_BYTES = 8192
CORES = len(os.sched_getaffinity(0))


class Ports(NamedTuple):
    sql: int
    http: int


def free_ports() -> Ports:
    with socket.create_server((HOST, 0)) as first, socket.create_server((HOST, 0)) as second:
        return Ports(first.getsockname()[1], second.getsockname()[1])


def write_settings(file: Path, ports: Ports, data: Path) -> None:
    # Room for the data twice over. More would only slow its start, which touches every buffer.
    buffers = 40_000 + 2 * data.stat().st_size // PAGE_BYTES
    settings = configparser.ConfigParser(interpolation=None)
    settings.optionxform = str  # type: ignore[assignment]
    settings.read_dict({
        "Database": {"DatabaseFile": "virtuoso.db", "MaxCheckpointRemap": 250_000},
        "Parameters": {
            "ServerPort": f"{HOST}:{ports.sql}", "DisableUnixSocket": 1, "DirsAllowed": ".",
            "NumberOfBuffers": buffers, "MaxDirtyBuffers": buffers * 3 // 4,
            "CheckpointInterval": 0, "MaxQueryMem": "4G",
            "VectorSize": 1000, "MaxVectorSize": 1_000_000, "AdjustVectorSize": 0,
            "ThreadsPerQuery": CORES, "AsyncQueueMaxThreads": 2 * CORES,
            "MaxClientConnections": 8 + CORES, "CaseMode": 2,
        },
        "HTTPServer": {
            "ServerPort": f"{HOST}:{ports.http}", "MaxClientConnections": 10, "ServerThreads": 10,
            "MaxKeepAlives": 10, "KeepAliveTimeout": 10,
        },
        "SPARQL": {"ResultSetMaxRows": 100_000_000, "MaxQueryExecutionTime": 0},
    })
    with file.open("w") as out:
        settings.write(out)


@contextlib.contextmanager
def running(store: Path, data: Path) -> Iterator[Ports]:
    """A server whose buffers suit the size of `data`."""
    ports = free_ports()
    write_settings(store / "virtuoso.ini", ports, data)
    (store / "virtuoso.lck").unlink(missing_ok=True)  # Left by the last server, which was killed.
    command = ["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"]
    with processes.server(command, store / "output.log", r"Server online at"):
        yield ports


def run_sql(ports: Ports, statement: str) -> str:
    """As the account that every new database has."""
    command = ["isql-vt", f"{HOST}:{ports.sql}", "dba", "dba", f"exec={statement};"]
    output = subprocess.check_output(
        command, stderr=subprocess.STDOUT, text=True, timeout=LOAD_LIMIT_SECONDS
    )
    if "*** Error" in output:
        raise ComparisonError(f"Virtuoso refused {statement}:\n{output}")
    return output


class Virtuoso(System):
    name = "virtuoso"

    def __init__(self) -> None:
        if not shutil.which("virtuoso-t"):
            raise ComparisonError("Virtuoso is missing: run `scripts/install-packages peers`")

    def load(self, data: Path, store: Path) -> Load:
        """Its bulk loader takes a file for each core. Cutting the data up is not timed."""
        parts = store / "parts"
        parts.mkdir(parents=True)
        split = ["split", "--number", f"l/{CORES}", "--additional-suffix=.nt"]
        subprocess.run([*split, data, parts / "part"], check=True)
        os.sync()
        with ThreadPoolExecutor(CORES) as pool, running(store, data) as ports:
            run_sql(ports, 'GRANT SPARQL_UPDATE TO "SPARQL"')
            run_sql(ports, f"ld_dir('./parts', '*.nt', '{GRAPH}')")
            start = time.monotonic()
            list(pool.map(run_sql, [ports] * CORES, ["rdf_loader_run()"] * CORES))
            run_sql(ports, "checkpoint")
            seconds = time.monotonic() - start
            errors = run_sql(ports, "SELECT ll_error FROM load_list WHERE ll_error IS NOT NULL")
            if "\n0 Rows" not in errors:
                raise ComparisonError(f"Virtuoso did not load {data}:\n{errors}")
        shutil.rmtree(parts)
        size = (store / "virtuoso.db").stat().st_size
        return Load(seconds=seconds, bytes=size, peak_memory_bytes=None)

    @contextlib.contextmanager
    def serve(self, store: Path) -> Iterator[list[str]]:
        with running(store, store / "virtuoso.db") as ports:
            yield ["--endpoint", f"http://{HOST}:{ports.http}/sparql", "--default-graph-uri", GRAPH]
