"""Tests of perf/compare. CTest sets PYTHONPATH and QUADRILLE_BUILD."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from comparison import chart, tables
from comparison.results import Results

COMPARE = Path(__file__).resolve().parents[2] / "perf" / "compare"


def timing(name, seconds, total=1.0, has_parameters=False):
    digest = {"rows": 1, "text": "0", "numbers": [[total, 0.001]]}
    return {"name": name, "outcome": "answered", "has_parameters": has_parameters,
            "seconds": seconds, "digests": [digest]}


def results_of(workload, ours, theirs):
    return Results(1, 1, False, hardware="a <b> & c", reports={
        system: {workload: {"mixes": 2, "seconds": seconds, "queries": queries}}
        for system, seconds, queries in (("quadrille", 1, ours), ("virtuoso", 16, theirs))
    })


class Verdicts(unittest.TestCase):
    def test_only_right_answers_count_towards_the_mean(self):
        timed_out = {"name": "slow", "outcome": "timed_out", "failure": "over 30 s"}
        page = tables.markdown(results_of(
            "bi",
            [timing("right", [1]), timing("wrong", [1]), timing("slow", [1])],
            [timing("right", [2], total=1.0005), timing("wrong", [900], total=1.1), timed_out],
        ))
        self.assertIn("geometric mean of 1 | 1.00 s | 2.00 s | 2.00 | 3 or more | **no** |", page)
        self.assertIn("| wrong | 1 | 1.00 s | 900 s | 900, other values |", page)
        self.assertIn("| slow | 1 | 1.00 s | over 30 s |  |", page)

    def test_times_are_paired_over_the_same_parameters(self):
        ours, theirs = ([timing("q", runs, has_parameters=True)] for runs in ([1, 3, 99], [8, 8]))
        pairs = results_of("bi", ours, theirs).pairs("quadrille", "virtuoso", "bi")
        self.assertEqual(pairs["q"].ratio, 4)

    def test_one_slower_query_misses_the_analytics_target(self):
        ours = [timing("a", [1]), timing("b", [2])]
        theirs = [timing("a", [200]), timing("b", [1], total=7)]
        page = tables.markdown(results_of("analytics", ours, theirs))
        self.assertIn("| 10.0 | 8 or more | yes |", page)
        self.assertIn("`b` | 2.00 s | 1.00 s | 0.50 | 1 or more | **no** |", page)

    def test_a_mix_with_a_request_given_up_has_no_rate(self):
        failed = {"name": "q", "outcome": "failed", "failure": "HTTP 500"}
        results = results_of("explore", [timing("q", [1])], [failed])
        self.assertEqual(results.mix_seconds("quadrille", "explore"), 0.5)
        self.assertIsNone(results.mix_seconds("virtuoso", "explore"))
        self.assertIn("| unanswered | 15 or more | **no** |", tables.markdown(results))

    def test_the_chart_is_well_formed_and_shows_the_ratio(self):
        drawn = chart.svg(results_of("explore", [timing("q", [1])], [timing("q", [1])]))
        words = "".join(ElementTree.fromstring(drawn).itertext())
        self.assertIn("16.0× as long", words)
        self.assertIn("a <b> & c", words)

    def test_publishing_replaces_the_figures_alone(self):
        page = "before\n<!-- figures -->\nstale\n<!-- end of figures -->\nafter"
        published = tables.with_figures(page, Results(1, 1, False))
        self.assertRegex(published, r"^before\n<!-- figures -->\n\nOn .*\n\n<!-- end .*\nafter$")


class Command(unittest.TestCase):
    def test_parts_add_to_saved_results_which_can_be_redrawn(self):
        with tempfile.TemporaryDirectory() as folder:
            def compare(*arguments, status=0):
                run = subprocess.run(
                    [COMPARE, "--build", os.environ["QUADRILLE_BUILD"], "--folder", folder,
                     "--products", "40", "--triples", "10000", *arguments],
                    capture_output=True, text=True,
                )
                self.assertEqual(run.returncode, status, run.stderr)
                return run

            compare("quadrille", "--workloads", "bi,changes")
            second = compare("start-up")
            self.assertNotIn("Loading", second.stderr)
            for row in ("| rivals |", "| add-13 |", "| A look-up from the command line"):
                self.assertIn(row, second.stdout)
            self.assertEqual(compare("--redraw").stdout, second.stdout)
            self.assertIn("another scale", compare("commit", "--products", "41", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
