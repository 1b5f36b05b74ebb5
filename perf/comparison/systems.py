"""What it takes to load and query a system, and Quadrille as one."""

import abc
import contextlib
import dataclasses
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from comparison import processes
from comparison.processes import HOST
from comparison.results import Load

LOAD_LIMIT_SECONDS = 900
# Not before its end has been written.
ADDRESS = rf"http://{re.escape(HOST)}:\d+(?=\D)"


def disk_bytes(store: Path) -> int:
    """Holes in sparse files do not count."""
    files = (file.stat() for file in store.rglob("*") if file.is_file())
    return sum(min(file.st_size, file.st_blocks * 512) for file in files)


class System(abc.ABC):
    name: str
    # Whether `?timeout=SECONDS` after its address ends a query, which saves restarting it.
    takes_timeout = False

    @abc.abstractmethod
    def load(self, data: Path, store: Path) -> Load:
        """Makes a new store, and times that until it is durable and ready to query."""

    @abc.abstractmethod
    def serve(self, store: Path) -> contextlib.AbstractContextManager[list[str]]:
        """Gives the arguments with which `quadrille-bench run` reaches the store."""

    def changed_at(self) -> float:
        """A store that is older than this time is out of date."""
        return 0


@dataclasses.dataclass
class Quadrille(System):
    name: str
    program: Path
    is_served: bool = False
    layout: str = "auto"
    limits: list[str] = dataclasses.field(default_factory=list)  # For memory and threads.

    def load(self, data: Path, store: Path, stdin: IO[bytes] | None = None) -> Load:
        command = [str(self.program), "load", str(store), str(data), "--layout", self.layout]
        usage = processes.timed([*command, *self.limits], LOAD_LIMIT_SECONDS, stdin)
        return Load(
            seconds=usage.seconds,
            bytes=disk_bytes(store),
            peak_memory_bytes=usage.peak_memory_bytes,
        )

    @contextlib.contextmanager
    def serve(self, store: Path) -> Iterator[list[str]]:
        if not self.is_served:
            yield ["--store", str(store), *self.limits]
            return
        command = [str(self.program), "serve", str(store), "--bind", f"{HOST}:0", *self.limits]
        command += ["--log", "off"]  # As the peers have it.
        with processes.server(command, store.parent / "quadrille.log", ADDRESS) as address:
            yield ["--endpoint", f"{address}/sparql"]

    def changed_at(self) -> float:
        return self.program.stat().st_mtime
