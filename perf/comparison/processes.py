"""Running other programs: timed to their end, or as servers."""

import contextlib
import os
import re
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, NamedTuple

HOST = "127.0.0.1"
STARTING_SECONDS = 120

Command = Sequence[str | Path]


class ComparisonError(Exception):
    """Something that ends a part of the comparison."""


class Usage(NamedTuple):
    seconds: float
    peak_memory_bytes: int


def announce(step: str) -> None:
    print(f"{time.strftime('%H:%M:%S')} {step}", file=sys.stderr, flush=True)


@contextlib.contextmanager
def started(
    command: Command, stdin: IO[bytes] | None = None, stdout: int = subprocess.DEVNULL
) -> Iterator["subprocess.Popen[bytes]"]:
    """A process that is killed on leaving, if it is still there."""
    with subprocess.Popen(command, stdin=stdin, stdout=stdout) as process:
        try:
            yield process
        finally:
            process.kill()


def timed(command: Command, limit_seconds: float, stdin: IO[bytes] | None = None) -> Usage:
    start = time.perf_counter()
    with started(command, stdin) as process:
        watchdog = threading.Timer(limit_seconds, process.kill)
        watchdog.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        finally:
            watchdog.cancel()
    if seconds >= limit_seconds:
        raise ComparisonError(f"{command[0]} did not end within {limit_seconds:.0f} s")
    if status != 0:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
    return Usage(seconds, usage.ru_maxrss * 1024)


@contextlib.contextmanager
def server(command: Command, log: Path, ready: str) -> Iterator[str]:
    """Runs a server in its log's folder, and gives the first match of `ready` in its output."""
    with log.open("wb") as out, subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=out, stderr=out, cwd=log.parent
    ) as process:
        try:
            deadline = time.monotonic() + STARTING_SECONDS
            while not (match := re.search(ready, output := log.read_text(errors="replace"))):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise ComparisonError(f"{command[0]} did not start:\n{output[-2000:]}")
                time.sleep(0.05)
            yield match[0]
        finally:
            # An orderly end would wait for the very query that has outrun its time.
            process.kill()
