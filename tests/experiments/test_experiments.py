"""The sweep's check, its report, and a short run of the whole."""
import itertools
import pathlib
import tempfile
import unittest
from xml.etree import ElementTree

from tests.experiments import report, run, sweep
from tests.support.daemon import Daemon
from tests.support.jobs import LONG


class Experiments(unittest.TestCase):
    def test_a_few_problems_give_the_figures_and_the_page(self):
        with Daemon() as daemon, tempfile.TemporaryDirectory() as name:
            runs = list(itertools.islice(sweep.sweep(daemon, 300, seed=1), 3))
            run.write(pathlib.Path(name), runs, {"sweep": "short"})
            written = {path.name: path.read_text() for path in pathlib.Path(name).iterdir()}
        page = written.pop("experiments.md")
        self.assertRegex(page, r"\| short \|\n\| problems solved \| 3 \|\n.* predicted \| 3 \|")
        self.assertEqual(len(written), 2)
        for file_name, figure in written.items():
            self.assertIn(f"({file_name})", page)
            self.assertTrue(ElementTree.fromstring(figure).tag.endswith("svg"))

    def test_a_special_problem_is_caught(self):
        with Daemon() as daemon:
            job = daemon.solve({"objective": "x*y^2", "constraints": ["x*y = 1 + x"], "field": 101})
        mismatches = sweep.measurement_of(job["result"]).mismatches
        self.assertEqual([text.split()[0] for text in mismatches],
                         ["algebraic_degree", "hilbert_series", "degree_of_regularity"])

    def test_a_slow_problem_is_stopped(self):
        with Daemon() as daemon:
            self.assertIsNone(sweep.measure(daemon, LONG, time_limit=0.1))

    def test_points_are_placed_as_in_the_paper(self):
        measured = sweep.Measurement(5, [2, 4], 256, exponent=1.25, seconds=16, mismatches=[])
        self.assertEqual(report.exponent_point(measured), (1.25, 0.5))
        self.assertEqual(report.variables_point(measured), (5, 2))
