"""Runs workloads on a system, each within a bounded time."""

import contextlib
import dataclasses
import json
import os
import re
import subprocess
import time
from pathlib import Path

from comparison.processes import HOST, ComparisonError, announce
from comparison.results import Report, Timing
from comparison.systems import System
from comparison.workspace import Workspace

# Of the runs of a query, the first are enough to pair with another system's.
SAVED_RUNS = 200
# A server that has just been restarted is slow, and would otherwise be restarted again.
SHORTEST_TIMEOUT = 5


@dataclasses.dataclass(frozen=True)
class Workload:
    name: str
    source: str  # What `quadrille-bench run` calls it.
    dataset: str = "shop"
    warm_ups: int = 1
    repeats: int = 5
    clients: int = 1
    # After this long no mix is started, and no warm-up after half as long.
    seconds: float = 2
    timeout: float = 30
    # With it the queries run one by one, and their timeouts shrink as it is used up.
    total_seconds: float | None = None
    prefix: str = ""  # Of the names of the queries to run.
    writes: bool = False


# The scans come first, because they warm the caches, and the writes last.
WORKLOADS = {workload.name: workload for workload in [
    Workload("analytics", "analytics", total_seconds=130),
    Workload("bi", "bi", repeats=10, seconds=4, total_seconds=120),
    Workload("explore", "explore", warm_ups=500, repeats=2000, seconds=12),
    Workload("explore-4", "explore", warm_ups=50, repeats=2000, clients=4, seconds=12),
    Workload("patterns", "patterns", warm_ups=100, repeats=200, seconds=3, timeout=5),
    Workload("explore-and-update", "explore-and-update", repeats=300, seconds=12, writes=True),
    Workload("changes", "changes", warm_ups=400, repeats=200, seconds=6, timeout=5, writes=True),
    Workload("irregular", "irregular", "irregular", total_seconds=100),
]}


class Session:
    """A system with one store open. Parameters come from `reference`, or else from that store."""

    def __init__(
        self, workspace: Workspace, system: System, store: Path, reference: Path | None = None
    ) -> None:
        self.workspace, self.system, self.store = workspace, system, store
        self.arguments = ["--reference", str(reference)] if reference else []
        if workspace.templates:
            self.arguments += ["--templates", str(workspace.templates)]
        self.server = contextlib.ExitStack()
        self.target: list[str] = []

    def close(self) -> None:
        self.server.close()
        self.target = []

    def measure(self, workload: Workload) -> None:
        announce(f"Running {workload.name} on {self.system.name}")
        if workload.total_seconds is None:
            report = self.run(workload, workload.timeout)
        else:
            report = self.run_one_by_one(workload, workload.total_seconds)
        self.workspace.results.reports.setdefault(self.system.name, {})[workload.name] = report

    def run_one_by_one(self, workload: Workload, total_seconds: float) -> Report:
        whole = Report(mixes=0, seconds=0, queries=[])
        printed = self.bench(workload, workload.timeout, "--repeats", "1", "--print")
        end = time.monotonic() + total_seconds * self.workspace.patience
        for name in dict.fromkeys(re.findall(r"^# (\S+), in mix 1$", printed, re.MULTILINE)):
            if name.startswith(workload.prefix):
                longest = workload.timeout * self.workspace.patience
                timeout = max(min(longest, (end - time.monotonic()) / 3), SHORTEST_TIMEOUT)
                whole["queries"] += self.run(workload, timeout, "--only", name)["queries"]
        return whole

    def run(self, workload: Workload, timeout: float, *arguments: str) -> Report:
        report: Report = json.loads(self.bench(
            workload, timeout, *arguments, "--json", "-",
            "--warm-ups", str(workload.warm_ups), "--repeats", str(workload.repeats),
            "--clients", str(workload.clients),
            "--duration", str(max(workload.seconds * self.workspace.patience, 0.001)),
        ))
        for timing in report["queries"]:
            if timing["outcome"] == "timed_out":
                timing["failure"] = f"over {timeout:.0f} s"
            if "seconds" in timing:
                del timing["seconds"][SAVED_RUNS:]
            else:
                announce(f"  {timing['name']}: {timing['failure']}")
                if self.needs_restart_after(timing):
                    self.close()
        return report

    def needs_restart_after(self, unanswered: Timing) -> bool:
        """Whether the query may be running on, or may have ended the server."""
        if unanswered["outcome"] == "timed_out":
            return not self.system.takes_timeout
        return not unanswered["failure"].startswith("HTTP")

    def bench(self, workload: Workload, timeout: float, *arguments: str) -> str:
        self.target = self.target or self.server.enter_context(self.system.serve(self.store))
        option, address, *rest = self.target
        if self.system.takes_timeout:
            address += f"?timeout={timeout + 0.05:.3f}"  # Just after the client has given up.
        command = [self.workspace.bench, "run", workload.source, option, address, *rest]
        command += [*self.arguments, "--timeout", str(timeout)]
        run = subprocess.run(
            [*command, *arguments], capture_output=True, text=True,
            env={**os.environ, "no_proxy": HOST},
            cwd="/",  # Where no folder has a workload's name.
        )
        if not run.stdout:
            raise ComparisonError(f"{workload.name} did not run: {run.stderr.strip()}")
        return run.stdout


def measure_all(workspace: Workspace, system: System, workloads: list[Workload]) -> None:
    """Loads whichever datasets the workloads need, and runs those on them."""
    for dataset in dict.fromkeys(workload.dataset for workload in workloads):
        chosen = [workload for workload in workloads if workload.dataset == dataset]
        store = workspace.store(system, dataset)
        reference = workspace.store(workspace.quadrille, dataset) if dataset == "shop" else None
        with contextlib.ExitStack() as cleanup:
            if any(workload.writes for workload in chosen):
                cleanup.callback(workspace.remove_copy)
                store = workspace.copy_of(store)
            session = Session(workspace, system, store, reference)
            cleanup.callback(session.close)
            for workload in chosen:
                session.measure(workload)
