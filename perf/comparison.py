"""What the comparison scripts share: loading and timing Quadrille, and the table of results."""

import argparse
import dataclasses
import json
import os
import re
import shlex
import signal
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ANALYTICS = ROOT / "perf" / "queries" / "analytics"
HOST = "127.0.0.1"


@dataclasses.dataclass
class Timing:
    """One query on one system. Without `seconds`, `outcome` says why."""

    outcome: str
    rows: int | None
    seconds: float | None


@dataclasses.dataclass
class Results:
    load_seconds: float
    disk_bytes: int
    peak_memory_bytes: int | None = None
    timings: list[Timing] = dataclasses.field(default_factory=list)


def announce(step: str) -> None:
    print(f"== {step}", file=sys.stderr, flush=True)


def time_query(options: argparse.Namespace, query: Path, target: list[str]) -> Timing:
    command = [options.build / "quadrille-bench", "run", query, *target, "--json", "-"]
    command += ["--repeats", str(options.repeats), "--timeout", str(options.timeout)]
    run = subprocess.run(command, stdout=subprocess.PIPE, env={**os.environ, "no_proxy": HOST})
    if not run.stdout:
        return Timing("failed", None, None)
    (result,) = json.loads(run.stdout)["queries"]
    rows = result["digests"][0]["rows"] if "digests" in result else None
    return Timing(result["outcome"], rows, result.get("typical_seconds"))


def measure_quadrille(options: argparse.Namespace, data: Path, store: Path, layout: str) -> Results:
    announce(f"Quadrille, with --layout {layout}")
    os.sync()  # Or the load would compete with the writing of what came before it.
    limits = ["--memory", options.memory] if options.memory else []
    command = [str(options.build / "quadrille"), "load", str(store), str(data), *limits]
    command += ["--layout", layout]
    start = time.monotonic()
    with subprocess.Popen(command) as load:
        try:
            _, status, usage = os.wait4(load.pid, 0)
        except KeyboardInterrupt:
            load.kill()
            raise
    seconds = time.monotonic() - start
    if status != 0:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
    disk_bytes = sum(file.stat().st_size for file in store.rglob("*") if file.is_file())
    target = ["--store", str(store), *limits]
    timings = [time_query(options, query, target) for query in options.queries]
    return Results(seconds, disk_bytes, usage.ru_maxrss * 1024, timings)


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    processor = model[1] if model else os.uname().machine
    return f"{processor}, {len(os.sched_getaffinity(0))} cores, {memory / 2**30:.0f} GiB"


def time_text(seconds: float) -> str:
    if seconds >= 10:
        return f"{seconds:,.1f} s"
    return f"{1000 * seconds:,.{1 if seconds >= 0.001 else 2}f} ms"


def size_text(size: int | None) -> str:
    return "" if size is None else f"{size / 1e6:,.0f} MB"


def ratio_text(ours: float | None, theirs: float | None) -> str:
    return f"{theirs / ours:.2f}" if ours and theirs else ""


def rows_differ(ours: Timing, theirs: Timing) -> bool:
    return None not in (ours.rows, theirs.rows) and ours.rows != theirs.rows


def query_row(name: str, ours: Timing, theirs: Timing) -> list[str]:
    times = [
        timing.outcome.replace("_", " ") if timing.seconds is None else time_text(timing.seconds)
        for timing in (ours, theirs)
    ]
    if rows_differ(ours, theirs):
        return [name, f"**{ours.rows:,} against {theirs.rows:,}**", *times, ""]
    rows = "" if ours.rows is None else f"{ours.rows:,}"
    return [name, rows, *times, ratio_text(ours.seconds, theirs.seconds)]


def table(names: tuple[str, str], queries: list[Path], ours: Results, theirs: Results) -> str:
    loads = (ours.load_seconds, theirs.load_seconds)
    sizes = (ours.disk_bytes, theirs.disk_bytes)
    peaks = (ours.peak_memory_bytes, theirs.peak_memory_bytes)
    rows = [
        ["", "Rows", *names, "Ratio"],
        ["---", "---:", "---:", "---:", "---:"],
        ["Load", "", *(f"{seconds:.1f} s" for seconds in loads), ratio_text(*loads)],
        ["Peak memory of the load", "", *map(size_text, peaks), ""],
        ["Size on disk", "", *map(size_text, sizes), ratio_text(*sizes)],
    ]
    comparable = []
    for query, our, their in zip(queries, ours.timings, theirs.timings):
        rows.append(query_row(query.stem, our, their))
        if our.seconds and their.seconds and not rows_differ(our, their):
            comparable.append((our.seconds, their.seconds))
    if comparable:
        means = [statistics.geometric_mean(times) for times in zip(*comparable)]
        title = f"Geometric mean of {len(comparable)}"
        rows.append([title, "", *map(time_text, means), ratio_text(*means)])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def query_file(name: str) -> Path:
    for path in (ANALYTICS / f"{name}.rq", Path(name)):
        if path.is_file():
            return path.resolve()
    raise argparse.ArgumentTypeError(f"{name} is neither a file nor a query in {ANALYTICS}")


def generate_shop(options: argparse.Namespace, data: Path) -> None:
    announce("Generating")
    generate = [options.build / "quadrille-bench", "generate", "--output", data]
    subprocess.run([*generate, "--products", str(options.products)], check=True)


def has_fault(ours: Results, theirs: Results) -> bool:
    """Whether row counts differ, or the first system left a query unanswered."""
    unanswered = any(timing.seconds is None for timing in ours.timings)
    return unanswered or any(map(rows_differ, ours.timings, theirs.timings))


def parse_options(parser: argparse.ArgumentParser, usual_queries: str) -> argparse.Namespace:
    """Adds the common options and parses them all. `usual_queries` is a pattern of file names."""
    add = parser.add_argument
    add("queries", metavar="QUERY", nargs="*", type=query_file,
        help=f"a name such as star-wide, or a file (default: the analytics {usual_queries})")
    add("--products", type=int, default=28480, help="the scale (default: 28480, 10 M triples)")
    add("--repeats", type=int, default=5, help="timed runs of each query (default: 5)")
    add("--timeout", type=float, default=60, help="seconds for each run (default: 60)")
    add("--memory", help="Quadrille's memory budget, such as 2G")
    add("--build", type=Path, default=ROOT / "build", help="the folder with Quadrille's programs")
    add("--scratch", type=Path, help="where the data and the stores lie meanwhile")
    options = parser.parse_args()
    options.queries = options.queries or sorted(ANALYTICS.glob(usual_queries))
    options.build = options.build.resolve()
    for program in (options.build / "quadrille", options.build / "quadrille-bench"):
        if not os.access(program, os.X_OK):
            parser.error(f"cannot run {program}")
    if options.repeats < 1 or options.timeout <= 0:
        parser.error("--repeats and --timeout must be above 0")
    return options


def print_heading(options: argparse.Namespace) -> None:
    print(f"`{shlex.join([f'perf/{Path(sys.argv[0]).name}', *sys.argv[1:]])}`")
    print(f"on {hardware()}, with {options.products:,} products.")
    print(f"Query times are warm medians (of {options.repeats}), results written as JSON.")


def run_script(main: Callable[[], int]) -> None:
    # So that being terminated also stops servers and removes the files.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(main())
    except subprocess.CalledProcessError as failure:
        sys.exit(f"{shlex.join(map(str, failure.cmd))} ended with status {failure.returncode}")
    except KeyboardInterrupt:
        sys.exit("Interrupted")
