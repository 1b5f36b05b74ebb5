"""The part that holds Quadrille's inference against Jena's reasoner, with the same rules."""

import json
import re
import subprocess
from pathlib import Path

from comparison.jena import java_command
from comparison.processes import ComparisonError, announce
from comparison.results import Inference, Materialisation, Reasoning
from comparison.systems import LOAD_LIMIT_SECONDS
from comparison.workspace import Workspace

RULE_FOLDER = Path(__file__).resolve().parents[2] / "extensions" / "infer" / "rules"
RULE_SETS = ["rdfs", "owl2rl"]
# It concludes nothing, and uses built-ins that Jena lacks.
CONSTRAINTS = "owl2rl-constraints"
INCLUDE = re.compile(r"^@include <(.*)>\.$", re.MULTILINE)
REASONER_SOURCE = Path(__file__).with_name("JenaReasoner.java")
JENA_MODES = ["forward", "rete"]
JENA_LIMIT_SECONDS = 150
STATUS_UNFINISHED = 3
SIZES = [1_000_000, 250_000, 62_500, 15_625, 3_906]


def flattened(name: str, included: set[str]) -> str:
    if name in included:
        return ""
    included.add(name)
    text = (RULE_FOLDER / f"{name}.rules").read_text()
    return INCLUDE.sub(lambda match: flattened(match[1], included), text)


def rules_for_jena(name: str, folder: Path) -> Path:
    file = folder / f"{name}.rules"
    text = flattened(name, {CONSTRAINTS})
    # Jena's forward engines refuse hide(), and its regex() refuses IRIs.
    text = re.sub(r"-> hide\([^)]*\)\.", "", text)
    text = re.sub(r"regex\((\?\w+),", r"strConcat(\1, \1Text) regex(\1Text,", text)
    file.write_text("@prefix qd: <urn:quadrille:>.\n" + text)
    return file


def quadrille_reasoning(workspace: Workspace, data: Path, rules: str) -> Reasoning:
    announce(f"Quadrille: {rules} on {data.name}")
    store = workspace.folder / "copy"
    workspace.remove_copy()
    try:
        workspace.quadrille.load(data, store)
        command = [workspace.bench, "infer", "--store", str(store), "--rules", rules]
        reasoning: Reasoning = json.loads(subprocess.check_output(command))
        return reasoning
    finally:
        workspace.remove_copy()


def jena_materialisation(
    java: list[str], data: Path, rules: Path, mode: str, limit_seconds: float
) -> Materialisation | None:
    """Nothing if Jena runs out of time or memory."""
    announce(f"Jena, {mode}: {rules.stem} on {data.name}")
    program = [*java, "-XX:+ExitOnOutOfMemoryError", REASONER_SOURCE.stem]
    run = subprocess.run(
        [*program, str(data), str(rules), mode, str(limit_seconds)],
        stdout=subprocess.PIPE, timeout=limit_seconds + LOAD_LIMIT_SECONDS,
    )
    if run.returncode == STATUS_UNFINISHED:
        return None
    run.check_returncode()
    materialisation: Materialisation = json.loads(run.stdout)
    return materialisation


def fastest_of_jena(
    java: list[str], data: Path, rules: Path, limit_seconds: float
) -> tuple[str, Materialisation] | None:
    """Which mode is faster depends on the rules, so each gets as long as the best so far."""
    best = None
    for mode in JENA_MODES:
        run = jena_materialisation(java, data, rules, mode, limit_seconds)
        if run and run["seconds"] <= limit_seconds:
            best, limit_seconds = (mode, run), run["seconds"]
    return best


def measure_rule_set(workspace: Workspace, java: list[str], rules: str) -> Inference:
    full = quadrille_reasoning(workspace, workspace.universities(SIZES[0]), rules)
    rule_file = rules_for_jena(rules, workspace.folder)
    limit_seconds = JENA_LIMIT_SECONDS * workspace.patience
    for triples in SIZES:
        data = workspace.universities(triples)
        if fastest := fastest_of_jena(java, data, rule_file, limit_seconds):
            mode, jena = fastest
            ours = full if triples == SIZES[0] else quadrille_reasoning(workspace, data, rules)
            return Inference(full=full, quadrille=ours, jena=jena, jena_mode=mode)
    raise ComparisonError(f"Jena did not finish {rules} even on {SIZES[-1]:,} triples")


def measure_inference(workspace: Workspace) -> None:
    java = java_command(workspace.folder, REASONER_SOURCE)
    for rules in RULE_SETS:
        workspace.results.inference[rules] = measure_rule_set(workspace, java, rules)
