"""The results as Markdown."""

import re
from collections.abc import Iterable, Iterator

from comparison import targets
from comparison.notation import number_text, size_text, time_text
from comparison.processes import ComparisonError
from comparison.results import Pair, Results, Timing, geometric_mean, pair_of, typical_seconds

TITLES = {
    "quadrille": "Quadrille", "virtuoso": "Virtuoso", "jena": "Jena TDB2",
    "tables": "Tables", "no-tables": "`--layout none`",
}
PEERS = ["virtuoso", "jena"]
DETAILED_WORKLOADS = {
    "explore": "Explore, one client",
    "explore-and-update": "Explore-and-update",
    "analytics": "Analytics",
    "bi": "Business intelligence",
    "irregular": "Irregular graph",
    "patterns": "Triple patterns, first 50 results (`x` is a variable)",
    "changes": "Adding and removing triples",
}


def section(title: str, header: list[str], rows: Iterable[list[str]]) -> Iterator[str]:
    """Nothing if there are no rows."""
    if body := list(rows):
        lines = [header, ["---", *["---:"] * (len(header) - 1)], *body]
        yield f"### {title}\n\n" + "\n".join(f"| {' | '.join(line)} |" for line in lines)


def verdict_section(title: str, sides: list[str], rows: Iterable[targets.Verdict]) -> Iterator[str]:
    return section(
        title, ["", *sides, "Ratio", "Target", "Met"],
        ([*row[:5], "yes" if row.is_met else "**no**"] for row in rows),
    )


def timing_text(timing: Timing) -> str:
    if "seconds" in timing:
        return time_text(typical_seconds(timing))
    return timing["failure"] if timing["outcome"] == "timed_out" else "fails"


def peer_cells(ours: Timing, theirs: Timing | None) -> list[str]:
    pair = pair_of(ours, theirs) if theirs else None
    if not pair:
        return [timing_text(theirs) if theirs else "", ""]
    if not pair.has_as_many_rows:
        return [time_text(pair.theirs), "other rows"]
    remark = "" if pair.agrees else ", other values"
    return [time_text(pair.theirs), number_text(pair.ratio) + remark]


def rows_text(timing: Timing) -> str:
    counts = sorted({digest["rows"] for digest in timing.get("digests", [])})
    return " to ".join(f"{count:,}" for count in dict.fromkeys(counts[:1] + counts[-1:]))


def workload_section(
    title: str, results: Results, workload: str, ours: str, others: list[str]
) -> Iterator[str]:
    others = [other for other in others if results.timings(other, workload)]
    header = ["", "Rows", TITLES[ours]]
    rows = {
        name: [name, rows_text(timing), timing_text(timing)]
        for name, timing in results.timings(ours, workload).items()
    }
    # Over the same parameters as the next column.
    for name, pair in results.pairs(ours, others[0], workload).items() if others else ():
        rows[name][-1] = time_text(pair.ours)
    means = ["Geometric mean", "", ""]
    for other in others:
        header += [TITLES[other], "Ratio"]
        for name, timing in results.timings(ours, workload).items():
            rows[name] += peer_cells(timing, results.timings(other, workload).get(name))
        mean = geometric_mean(results.pairs(ours, other, workload))
        means += ["", number_text(mean.ratio) if mean else ""]
    return section(title, header, [*rows.values(), *([means] if rows and others else [])])


def pair_row(title: str, pair: Pair) -> list[str]:
    return [title, time_text(pair.ours), time_text(pair.theirs), number_text(pair.ratio)]


def jena_rows(results: Results) -> Iterator[list[str]]:
    for race in targets.RACES:
        if pair := race.pair(results, "jena"):
            count = len(results.pairs("quadrille", "jena", race.workload))
            title = race.title + (f", geometric mean of {count}" if race.measure == "mean" else "")
            yield [title, race.text(pair.ours), race.text(pair.theirs), number_text(pair.ratio)]


def load_rows(results: Results) -> Iterator[list[str]]:
    for dataset in ("shop", "irregular", "claims"):
        for system, title in TITLES.items():
            if load := results.load(system, dataset):
                peak = load["peak_memory_bytes"]
                yield [
                    f"{dataset}: {title}", time_text(load["seconds"]), size_text(load["bytes"]),
                    size_text(peak) if peak else "",
                ]


def sections(results: Results) -> Iterator[str]:
    yield (
        f"On {results.hardware}, with {results.products:,} products, an irregular graph of "
        f"{results.irregular_triples:,} triples, and "
        f"{'the official' if results.has_official_templates else 'our own'} queries for the mixes."
    )
    yield from verdict_section(
        "Against Virtuoso", ["Quadrille", "Virtuoso"], targets.against_virtuoso(results)
    )
    yield from section("Against Jena", ["", "Quadrille", "Jena TDB2", "Ratio"], jena_rows(results))
    yield from verdict_section(
        "Against itself", ["With", "Without"], targets.against_itself(results)
    )
    yield from verdict_section(
        "Against the machine", ["Quadrille", "Floor"], targets.against_the_machine(results)
    )
    counts = (results.figures.get(name, 0) for name in ("large_triples", "small_triples"))
    sizes = [f"{count:,} triples" for count in counts]
    yield from verdict_section("Scale", sizes, targets.at_scale(results))
    yield from verdict_section("Inference", ["Quadrille", "Against"], targets.of_inference(results))
    yield from section("Loads", ["", "Time", "On disk", "Peak memory"], load_rows(results))
    for workload, title in DETAILED_WORKLOADS.items():
        yield from workload_section(title, results, workload, "quadrille", PEERS)
    for workload, title in (("stars", "Stars"), ("reification", "Reified statements")):
        yield from workload_section(title, results, workload, "tables", ["no-tables"])
    yield from section(
        "Queries over 50 ms", ["", "Two threads", "One thread", "Ratio"],
        (pair_row(name, pair) for name, pair in targets.heavy_queries(results).items()),
    )


def markdown(results: Results) -> str:
    return "\n\n".join(sections(results)) + "\n"


def with_figures(page: str, results: Results) -> str:
    """A page with new tables between its two marks."""
    marks = re.compile(r"(<!-- figures -->\n).*(<!-- end of figures -->)", re.DOTALL)
    if not marks.search(page):
        raise ComparisonError("the page has no <!-- figures --> and <!-- end of figures -->")
    return marks.sub(lambda match: f"{match[1]}\n{markdown(results)}\n{match[2]}", page)
