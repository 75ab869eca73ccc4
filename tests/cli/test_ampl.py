"""The AMPL solver protocol, by its files and through real Pyomo where that is installed."""
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

from tests.support.command import CRITD
from tests.support.daemon import ROOT
from tests.support.nl import to_binary

PLANT = (ROOT / "tests/cli/data/files/plant.nl").read_text()
PYOMO_PYTHON = pathlib.Path(os.environ.get("PYOMO_PYTHON", ROOT / "build/pyomo/bin/python"))


def call(content, *options, stub="model", **environment):
    """The process, and the lines of the .sol file if there is one."""
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "model.nl").write_bytes(content)
        done = subprocess.run([CRITD, f"{folder}/{stub}", "-AMPL", *options], text=True, timeout=60,
                              capture_output=True, env=os.environ | environment)
        solution = pathlib.Path(folder, "model.sol")
        return done, solution.read_text().splitlines() if solution.exists() else None


class Protocol(unittest.TestCase):
    def test_the_solution_file(self):
        for content, stub in (PLANT.encode(), "model"), (to_binary(PLANT), "model.nl"):
            done, lines = call(content, "time_limit=30", stub=stub,
                               critd_options="threads 1 outlev=0")
            self.assertRegex(done.stdout, r"^critd [\d.]+: Maximum: 149/10")
            self.assertEqual(lines[:2], done.stdout.splitlines())
            self.assertEqual(lines[2:], ["", "Options", "3", "1", "1", "0", "3", "0", "4", "4",
                                         "2", "4", "1", "0", "objno 0 0"])

    def test_a_refusal_names_its_cause_and_leaves_no_solution(self):
        for content, options, words in [
                (PLANT.replace("o77", "o44"), [], "Line 20 of the .nl file: exp"),
                (PLANT, ["tol=1"], '"tol"'), (PLANT, ["gap=wide"], "gap"),
                (PLANT, ["gap"], "value"), ("minimize x", [], "header")]:
            done, lines = call(content.encode(), *options)
            self.assertEqual((done.returncode, lines), (2, None))
            self.assertIn(words, done.stderr)

    def test_the_version(self):
        self.assertRegex(subprocess.check_output([CRITD, "-v"], text=True), r"^critd \d+\.\d+\.\d+")


@unittest.skipUnless(PYOMO_PYTHON.exists(), "needs Pyomo: sh tests/support/install-pyomo.sh")
class Pyomo(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        path = f"{pathlib.Path(CRITD).resolve().parent}:{os.environ['PATH']}"
        cls.found = json.loads(subprocess.check_output(
            [PYOMO_PYTHON, ROOT / "tests/support/pyomo_models.py"], env=os.environ | {"PATH": path},
            timeout=240))

    def test_the_optimum_is_loaded_into_the_model(self):
        optimal = {"condition": "optimal", "is_optimal": True}
        self.assertEqual(self.found["attained"], optimal | {"x": 3, "y": 4})
        self.assertEqual(self.found["integer"], optimal | {"x": 2, "y": 1})

    def test_the_termination_condition_of_every_other_verdict(self):
        for verdict, condition in {"not_attained": "maxIterations", "enclosed": "maxIterations",
                                   "unbounded": "unbounded", "infeasible": "infeasible",
                                   "sine": "refused"}.items():
            self.assertEqual(self.found[verdict]["condition"], condition, verdict)
            self.assertFalse(self.found[verdict].get("is_optimal"))

    def test_the_files_that_it_writes(self):
        self.assertEqual(list(self.found["files"]), ["nl", "lp", "gms"])
        for optimum in self.found["files"].values():
            self.assertAlmostEqual(optimum, 1.54)
