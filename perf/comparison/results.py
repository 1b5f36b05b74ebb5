"""What has been measured, as it is saved, and how two systems' answers and times are paired."""

import dataclasses
import json
import os
import re
import statistics
from pathlib import Path
from typing import NamedTuple, TypedDict

from comparison.processes import ComparisonError


class Digest(TypedDict):
    rows: int
    text: str
    numbers: list[list[float]]  # Each is a sum and its tolerance.


class Timing(TypedDict, total=False):
    """A query of a report. Unless its outcome is "answered", only a "failure" follows."""

    name: str
    outcome: str
    failure: str
    has_parameters: bool
    seconds: list[float]
    digests: list[Digest]


class Report(TypedDict):
    """What `quadrille-bench run` writes."""

    mixes: int
    seconds: float
    queries: list[Timing]


class Load(TypedDict):
    seconds: float
    bytes: int
    peak_memory_bytes: int | None


class Materialisation(TypedDict):
    seconds: float
    inferred: int


class Spread(TypedDict):
    median: float
    mean: float
    worst: float


class Reasoning(Materialisation):
    """What `quadrille-bench infer` writes."""

    asserted: int
    removal: Spread
    insertion: Spread


class Inference(TypedDict):
    """Quadrille at the full size, and both systems at the largest that Jena finishes."""

    full: Reasoning
    quadrille: Reasoning
    jena: Materialisation
    jena_mode: str


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    processor = model[1] if model else os.uname().machine
    return f"{len(os.sched_getaffinity(0))} cores of {processor} with {memory / 2**30:.0f} GiB"


@dataclasses.dataclass
class Results:
    products: int
    irregular_triples: int
    has_official_templates: bool
    hardware: str = dataclasses.field(default_factory=hardware)
    # By system, and then by dataset or workload.
    loads: dict[str, dict[str, Load]] = dataclasses.field(default_factory=dict)
    reports: dict[str, dict[str, Report]] = dataclasses.field(default_factory=dict)
    # Single numbers, such as the time of a bare write.
    figures: dict[str, float] = dataclasses.field(default_factory=dict)
    # By set of rules.
    inference: dict[str, Inference] = dataclasses.field(default_factory=dict)

    @staticmethod
    def read(file: Path) -> "Results":
        try:
            return Results(**json.loads(file.read_text()))
        except (ValueError, TypeError) as error:
            raise ComparisonError(f"{file} does not hold results: {error}") from error

    def write(self, file: Path) -> None:
        draft = file.with_name(file.name + ".new")
        draft.write_text(json.dumps(dataclasses.asdict(self)) + "\n")
        draft.replace(file)

    def is_comparable_with(self, other: "Results") -> bool:
        return dataclasses.astuple(self)[:4] == dataclasses.astuple(other)[:4]

    def load(self, system: str, dataset: str) -> Load | None:
        return self.loads.get(system, {}).get(dataset)

    def timings(self, system: str, workload: str) -> dict[str, Timing]:
        report = self.reports.get(system, {}).get(workload)
        return {timing["name"]: timing for timing in report["queries"]} if report else {}

    def mix_seconds(self, system: str, workload: str) -> float | None:
        """The time between the ends of mixes, provided that no request was given up."""
        report = self.reports.get(system, {}).get(workload)
        if not report or not all("seconds" in timing for timing in report["queries"]):
            return None
        return report["seconds"] / report["mixes"]

    def pairs(self, ours: str, theirs: str, workload: str) -> dict[str, "Pair"]:
        """The times of the queries for which both systems found as many rows.

        Business intelligence asks for a few rows of aggregates, so there the values must agree too.
        """
        others = self.timings(theirs, workload)
        return {
            name: pair
            for name, timing in self.timings(ours, workload).items()
            if name in others and (pair := pair_of(timing, others[name]))
            and (pair.agrees if workload == "bi" else pair.has_as_many_rows)
        }


class Pair(NamedTuple):
    """Two systems' times, or sizes, for the same work."""

    ours: float
    theirs: float
    agrees: bool = True
    has_as_many_rows: bool = True

    @property
    def ratio(self) -> float:
        return self.theirs / self.ours


def digests_agree(ours: Digest, theirs: Digest) -> bool:
    """The rule of Digest::agrees_with, for answers that were measured apart."""
    our_shape, their_shape = (
        (digest["rows"], digest["text"], len(digest["numbers"])) for digest in (ours, theirs)
    )
    return our_shape == their_shape and all(
        abs(left[0] - right[0]) <= max(left[1], right[1])
        for left, right in zip(ours["numbers"], theirs["numbers"])
    )


def typical_seconds(timing: Timing, runs: int | None = None) -> float:
    """The mean of the first runs of a query with parameters, and of any other the median of all."""
    if timing["has_parameters"]:
        return statistics.fmean(timing["seconds"][:runs])
    return statistics.median(timing["seconds"])


def pair_of(ours: Timing, theirs: Timing) -> Pair | None:
    """Both times for the same parameters, although the slower system will have run fewer."""
    if "seconds" not in ours or "seconds" not in theirs:
        return None
    runs = min(len(ours["seconds"]), len(theirs["seconds"]))
    digests = list(zip(ours["digests"], theirs["digests"]))
    return Pair(
        typical_seconds(ours, runs),
        typical_seconds(theirs, runs),
        agrees=all(digests_agree(left, right) for left, right in digests),
        has_as_many_rows=all(left["rows"] == right["rows"] for left, right in digests),
    )


def geometric_mean(pairs: dict[str, Pair]) -> Pair | None:
    if not pairs:
        return None
    return Pair(
        statistics.geometric_mean(pair.ours for pair in pairs.values()),
        statistics.geometric_mean(pair.theirs for pair in pairs.values()),
    )
