"""The project's targets for speed, and how the results stand against each."""

import statistics
from collections.abc import Callable, Iterator
from typing import NamedTuple

from comparison.notation import number_text, size_text, time_text
from comparison.results import Pair, Reasoning, Results, geometric_mean

HEAVY_QUERY_SECONDS = 0.05
MOST_MEMORY_BYTES = 2.5e9


class Race(NamedTuple):
    """A piece of work on which Quadrille meets its peers."""

    title: str
    measure: str  # "seconds" or "bytes" of a load, or the time of a "mix", or a "mean" of queries.
    workload: str
    factor: float  # Against Virtuoso.

    def pair(self, results: Results, peer: str, ours: str = "quadrille") -> Pair | None:
        if self.measure == "mean":
            return geometric_mean(results.pairs(ours, peer, self.workload))
        our, their = (self.amount(results, system) for system in (ours, peer))
        return Pair(our, their) if our and their else None

    def amount(self, results: Results, system: str) -> float | None:
        if self.measure == "mix":
            return results.mix_seconds(system, self.workload)
        load = results.load(system, self.workload)
        return load and (load["bytes"] if self.measure == "bytes" else load["seconds"]) or None

    def text(self, amount: float) -> str:
        return size_text(amount) if self.measure == "bytes" else time_text(amount)


LOAD = Race("Load", "seconds", "shop", 8)
RACES = [
    LOAD,
    Race("Size on disk", "bytes", "shop", 2),
    Race("Explore mix, one client", "mix", "explore", 15),
    Race("Explore mix, four clients", "mix", "explore-4", 15),
    Race("Explore-and-update mix", "mix", "explore-and-update", 5),
    Race("Analytics", "mean", "analytics", 8),
    Race("Business intelligence", "mean", "bi", 3),
    Race("Irregular graph", "mean", "irregular", 4),
]


class Verdict(NamedTuple):
    work: str
    measured: str
    against: str
    ratio: str
    target: str
    is_met: bool


def at_least(
    work: str, pair: Pair, factor: float, text: Callable[[float], str] = time_text
) -> Verdict:
    return Verdict(
        work, text(pair.ours), text(pair.theirs), number_text(pair.ratio),
        f"{factor:g} or more", pair.ratio >= factor,
    )


def at_most(work: str, seconds: float, floor_seconds: float, factor: float) -> Verdict:
    ratio = seconds / floor_seconds
    return Verdict(
        work, time_text(seconds), time_text(floor_seconds), number_text(ratio),
        f"{factor:g} or less", ratio <= factor,
    )


def all_finish(work: str, results: Results, system: str, workload: str) -> Iterator[Verdict]:
    if timings := results.timings(system, workload):
        done = sum("seconds" in timing for timing in timings.values())
        yield Verdict(work, f"{done} of {len(timings)}", "", "", "all", done == len(timings))


def against_virtuoso(results: Results) -> Iterator[Verdict]:
    for race in RACES:
        pair = race.pair(results, "virtuoso")
        if not pair:
            if all(results.timings(system, race.workload) for system in ("quadrille", "virtuoso")):
                yield Verdict(race.title, "", "", "unanswered", f"{race.factor:g} or more", False)
            continue
        if race.measure != "mean":
            yield at_least(race.title, pair, race.factor, race.text)
            continue
        pairs = results.pairs("quadrille", "virtuoso", race.workload)
        yield at_least(f"{race.title}, geometric mean of {len(pairs)}", pair, race.factor)
        yield from all_finish("… queries that finish", results, "quadrille", race.workload)
        if race.workload == "analytics":
            worst = min(pairs, key=lambda name: pairs[name].ratio)
            yield at_least(f"… the worst, `{worst}`", pairs[worst], 1)


def heavy_queries(results: Results) -> dict[str, Pair]:
    """Two threads against one, where one takes long enough for that to matter."""
    return {
        f"{workload}/{name}": pair
        for workload in results.reports.get("one-thread", {})
        for name, pair in results.pairs("two-threads", "one-thread", workload).items()
        if pair.theirs > HEAVY_QUERY_SECONDS
    }


def against_itself(results: Results) -> Iterator[Verdict]:
    if stars := geometric_mean(results.pairs("tables", "no-tables", "stars")):
        yield at_least("Star queries with tables, against `--layout none`", stars, 3)
    if load := LOAD.pair(results, "one-thread", ours="two-threads"):
        yield at_least("Two threads against one: load", load, 1.7)
    heavy = heavy_queries(results)
    if mean := geometric_mean(heavy):
        yield at_least(f"Two threads against one: {len(heavy)} queries over 50 ms", mean, 1.7)


def median_seconds(results: Results, system: str, workload: str) -> dict[str, float]:
    """Of the requests that were answered. A disk's rare long waits would rule a mean."""
    timings = results.timings(system, workload).items()
    return {name: statistics.median(runs["seconds"]) for name, runs in timings if "seconds" in runs}


def against_the_machine(results: Results) -> Iterator[Verdict]:
    figures = results.figures
    commit = median_seconds(results, "embedded", "changes").get("add-1")
    if commit and "bare_write" in figures:
        work = "A one-triple commit, against a synced RocksDB write"
        yield at_most(work, commit, figures["bare_write"], 3)
    if "command_lookup" in figures:
        work = "A look-up from the command line, against `--version` and a RocksDB open"
        floor = figures["command_version"] + figures["bare_open"]
        yield at_most(work, figures["command_lookup"], floor, 3)


def at_scale(results: Results) -> Iterator[Verdict]:
    large, small = results.load("large", "shop"), results.load("small", "shop")
    if not large or not small or "large_triples" not in results.figures:
        return
    peak = large["peak_memory_bytes"] or 0
    yield Verdict(
        "Peak memory of the load", size_text(peak), size_text(small["peak_memory_bytes"] or 0), "",
        f"under {size_text(MOST_MEMORY_BYTES)}", peak < MOST_MEMORY_BYTES,
    )
    yield at_most(
        "Load, for a million triples", 1e6 * large["seconds"] / results.figures["large_triples"],
        1e6 * small["seconds"] / results.figures["small_triples"], 1.3,
    )
    for work, workload in (("Point queries", "lookups"), ("Small commits", "changes")):
        times = [median_seconds(results, system, workload) for system in ("large", "small")]
        if times[0] and times[0].keys() == times[1].keys():
            at_large, at_small = (statistics.geometric_mean(each.values()) for each in times)
            yield at_most(work, at_large, at_small, 1.5)
    yield from all_finish("A sort, a DISTINCT and a grouping of it all", results, "large", "spills")


def share_of_recomputation(work: str, seconds: float, recomputation_seconds: float) -> Verdict:
    percent = 100 * seconds / recomputation_seconds
    return Verdict(
        work, time_text(seconds), time_text(recomputation_seconds), f"{number_text(percent)}%",
        "under 1%", percent < 1,
    )


def changes_under_rules(run: Reasoning) -> Iterator[Verdict]:
    removal, insertion = run["removal"], run["insertion"]
    for work, seconds in (
        (f"… removing one of {run['asserted']:,}, mean, against recomputing", removal["mean"]),
        ("… putting it back, mean", insertion["mean"]),
        ("… the worst of either", max(removal["worst"], insertion["worst"])),
    ):
        yield share_of_recomputation(work, seconds, run["seconds"])


def of_inference(results: Results) -> Iterator[Verdict]:
    for rules, inference in results.inference.items():
        ours, jena = inference["quadrille"], inference["jena"]
        work = (
            f"`{rules}` on {ours['asserted']:,} triples ({ours['inferred']:,} inferred), against"
            f" Jena's {inference['jena_mode']} engine ({jena['inferred']:,})"
        )
        yield at_least(work, Pair(ours["seconds"], jena["seconds"]), 20)
        yield from changes_under_rules(inference["full"])
