"""The parts that hold Quadrille against itself, and against the machine."""

import dataclasses
import json
import os
import statistics
import subprocess
import time
from pathlib import Path

from comparison import processes
from comparison.processes import Command, announce
from comparison.results import Load
from comparison.systems import Quadrille
from comparison.workloads import WORKLOADS, Session, Workload, measure_all
from comparison.workspace import Workspace, remove

STARS = dataclasses.replace(WORKLOADS["analytics"], name="stars", prefix="star-")
REIFICATION = Workload("reification", "reification", "claims", total_seconds=30)
HEAVY_WORKLOADS = [WORKLOADS[name] for name in ("analytics", "bi", "irregular")]
LOOKUPS = Workload("lookups", "lookups", warm_ups=20_000, repeats=5000, seconds=10)
# Each needs more memory than the scale part allows, at its larger size.
SPILLS = Workload("spills", "spills", warm_ups=0, repeats=1, timeout=180, total_seconds=900)
SCALE_FACTOR = 10
THREAD_LOADS = 3


def embedded(workspace: Workspace, name: str, *limits: str, layout: str = "auto") -> Quadrille:
    return Quadrille(name, workspace.quadrille.program, layout=layout, limits=list(limits))


def measure_layouts(workspace: Workspace) -> None:
    for name, layout in (("tables", "auto"), ("no-tables", "none")):
        measure_all(workspace, embedded(workspace, name, layout=layout), [STARS, REIFICATION])


def measure_threads(workspace: Workspace) -> None:
    """The two loads take turns, and the middle one of each counts."""
    systems = [
        embedded(workspace, name, "--threads", threads)
        for name, threads in (("two-threads", "2"), ("one-thread", "1"))
    ]
    for system in systems:
        measure_all(workspace, system, HEAVY_WORKLOADS)
    loads: dict[str, list[Load]] = {system.name: [] for system in systems}
    announce("Timing loads in turn")
    for system in systems * THREAD_LOADS:
        workspace.remove_copy()
        os.sync()
        loads[system.name].append(system.load(workspace.data("shop"), workspace.folder / "copy"))
    workspace.remove_copy()
    for name, runs in loads.items():
        runs.sort(key=lambda load: load["seconds"])
        workspace.results.loads[name]["shop"] = runs[THREAD_LOADS // 2]


def baseline_seconds(workspace: Workspace, kind: str, folder: Path) -> float:
    return float(subprocess.check_output([workspace.bench, "baseline", kind, folder]))


def measure_commit(workspace: Workspace) -> None:
    """The bare write is timed before and after, since a disk's speed drifts."""
    store = workspace.copy_of(workspace.store(workspace.quadrille, "shop"))
    bare = workspace.folder / "bare"
    remove(bare)
    before = baseline_seconds(workspace, "--write", bare)
    Session(workspace, embedded(workspace, "embedded"), store).measure(WORKLOADS["changes"])
    after = baseline_seconds(workspace, "--write", bare)
    workspace.remove_copy()
    workspace.results.figures["bare_write"] = (before + after) / 2


def command_seconds(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def measure_start_up(workspace: Workspace) -> None:
    store = workspace.store(workspace.quadrille, "shop")
    announce("Timing the command line")
    program = workspace.quadrille.program
    one_query = ["run", "lookups", "--only", "subject", "--repeats", "1", "--print"]
    query = subprocess.check_output([workspace.bench, *one_query, "--store", store], text=True)
    rounds = [
        {
            "command_lookup": command_seconds([program, "query", store, query]),
            "command_version": command_seconds([program, "--version"]),
            "bare_open": baseline_seconds(workspace, "--open", store),
        }
        for _ in range(31)
    ]
    for figure in rounds[0]:
        workspace.results.figures[figure] = statistics.median(times[figure] for times in rounds)


def measure_at_scale(workspace: Workspace, name: str, products: int, runs: list[Workload]) -> None:
    system = embedded(workspace, name, "--memory", "2G")
    store = workspace.folder / "scale"
    remove(store)
    announce(f"Piping {products:,} products into a load")
    generate = [workspace.bench, "generate", "--products", str(products), "--output", "-"]
    try:
        with processes.started(generate, stdout=subprocess.PIPE) as generator:
            load = system.load(Path("-"), store, generator.stdout)
            if generator.wait() != 0:
                raise subprocess.CalledProcessError(generator.returncode, generate)
        workspace.results.loads[name] = {"shop": load}
        info = subprocess.check_output([system.program, "info", store, "--format", "json"])
        workspace.results.figures[f"{name}_triples"] = json.loads(info)["quads"]
        session = Session(workspace, system, store)
        for workload in runs:
            session.measure(workload)
    finally:
        remove(store)


def measure_scale(workspace: Workspace) -> None:
    products = workspace.results.products
    small_requests = [LOOKUPS, WORKLOADS["changes"]]
    measure_at_scale(workspace, "small", products, small_requests)
    measure_at_scale(workspace, "large", SCALE_FACTOR * products, [*small_requests, SPILLS])
