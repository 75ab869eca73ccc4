"""The package in api/python, on the local program and on a daemon."""
import contextlib
import io
import math
import os
import pathlib
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from unittest import mock

import sympy

from tests.support.command import CRITD
from tests.support.daemon import PATIENCE, ROOT, Daemon, eventually

PACKAGE = ROOT / "api" / "python"
sys.path.insert(0, str(PACKAGE))
import critd  # noqa: E402

HOURS = {"random": {"n": 7, "degrees": [3, 3, 3]}, "threads": 1}
x, y = sympy.symbols("x y")


def interrupt(progress):
    raise KeyboardInterrupt(progress["phase"])


class Calls:
    """What holds wherever the problems are solved."""

    def test_a_rational_optimum(self):
        result = critd.minimize("3*x^2 - x + y", ["y >= 0"])
        self.assertIsInstance(result.value, Fraction)
        self.assertEqual((result.status, result.value, dict(result.point), result.point.active),
                         ("attained", Fraction(-1, 12), {"x": Fraction(1, 6), "y": 0}, [0]))
        self.assertTrue(result.lower <= result.value <= result.upper)

    def test_problems_in_other_forms(self):
        self.assertEqual(critd.solve([x**2 - 2, sympy.Eq(x, y)]).count["real"], 2)
        self.assertEqual([point.type for point in critd.solve("x^3 - 3*x").real_points],
                         ["minimum", "maximum"])
        self.assertEqual(critd.solve("maximize -x^2 + 1").value, 1)
        self.assertEqual(critd.solve(ROOT / "tests/cli/data/files/plant.lp", time_limit=50).value,
                         Fraction(149, 10))
        self.assertEqual(critd.predict(n=2, degrees=[2, 2])["algebraic_degree"], 4)

    def test_errors(self):
        with self.assertRaises(critd.ProblemError) as caught:
            critd.minimize("x", ["x >= 0", "x + )"])
        self.assertEqual((caught.exception.pointer, caught.exception.column), ("/constraints/1", 5))
        with self.assertRaises(critd.CritdError) as caught:
            critd.solve(HOURS, time_limit=0.1)
        self.assertEqual(caught.exception.code, "time_limit")

    def test_a_sweep_keeps_its_order_and_its_errors(self):
        problems = [{"minimize": (x - k)**2 + k} for k in range(3)]
        results = critd.sweep([{"minimize": "x +"}, {"minimize": sympy.sin(x)}, *problems],
                              bounds={x: (None, 1)})
        self.assertEqual([error.code for error in results[:2]], ["syntax_error", "not_polynomial"])
        self.assertEqual([result.value for result in results[2:]], [0, 1, 3])


class OnServer(Calls, unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.daemon = cls.enterClassContext(Daemon())
        cls.token = cls.daemon.add_token("reader")
        cls.enterClassContext(mock.patch.dict(os.environ, CRITD_URL=cls.daemon.url,
                                              CRITD_TOKEN=cls.token))

    def test_an_interrupt_cancels_the_job(self):
        with self.assertRaises(KeyboardInterrupt):
            critd.solve(HOURS, label="long", progress=interrupt)
        listing = "/v1/jobs?label=long&state=cancelled"
        eventually(lambda: self.daemon.get(listing, self.token)["jobs"])

    def test_a_wrong_token(self):
        with self.assertRaises(critd.CritdError) as caught:
            critd.minimize("x^2", token="wrong")
        self.assertEqual(caught.exception.code, "unauthorized")


class Locally(Calls, unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.enterClassContext(mock.patch.dict(os.environ, CRITD_PROGRAM=CRITD, CRITD_URL=""))

    def test_an_interrupt_ends_the_program(self):
        with self.assertRaises(KeyboardInterrupt):
            critd.solve(HOURS, progress=interrupt)
        with self.assertRaises(ChildProcessError):
            os.waitpid(-1, os.WNOHANG)

    def test_irrational_numbers(self):
        value = critd.maximize(x + y, x**2 + y**2 <= 1).value
        self.assertEqual((value, value.exact, value.sympy()), (math.sqrt(2), None, sympy.sqrt(2)))
        self.assertTrue(value.interval[0]**2 < 2 < value.interval[1]**2)
        self.assertEqual(pickle.loads(pickle.dumps(value)).interval, value.interval)
        result = critd.maximize(x, [x**5 - x <= 1], digits=40)
        self.assertEqual(result.value.sympy(), sympy.rootof(sympy.S("T**5 - T - 1"), 0))
        self.assertLess(abs(result.point[x].sympy() - result.value.sympy().n(50)), 1e-39)

    def test_numbers_are_sent_exactly(self):
        huge = 10**5000
        result = critd.minimize(x + y * sympy.Float(0.1), bounds={x: (huge, math.inf),
                                                                  y: (Fraction(1, 3), sympy.oo)})
        self.assertTrue(result.value == huge + Fraction(1, 30))

    def test_sympy_is_not_misread(self):
        n, ab = sympy.Symbol("n", integer=True, positive=True), sympy.Symbol("ab")
        result = critd.minimize((n + 3)**2 + (ab - sympy.Abs(n - 3) / n)**2, [n <= 5, x**2 <= 0])
        self.assertEqual((result.value, result.point[n], result.point[ab]), (16, 1, 2))
        for objective, constraints in (sympy.E * x, []), (sympy.I * x, []), (x, [x + y == 1]):
            with self.assertRaises(critd.ProblemError):
                critd.minimize(objective, constraints)

    def test_summaries(self):
        result = critd.minimize("x", ["x > 1"])
        self.assertRegex(repr(result), "^Infimum, not attained: 1\nBest point found: x = ")
        self.assertIn("<strong>Infimum", result._repr_html_())
        self.assertEqual(critd.maximize("x").upper, math.inf)

    def test_the_manual_prints_what_it_shows(self):
        page = (ROOT / "docs" / "python.md").read_text()
        examples = re.findall(r"```python\n([^`]*?)```\n\n```text\n(.*?)```", page, re.DOTALL)
        self.assertGreaterEqual(len(examples), 2)
        names = {}
        for code, shown in examples:
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(code, names)
            self.assertEqual(printed.getvalue(), shown)


class Installing(unittest.TestCase):
    def test_from_a_wheel_and_from_git(self):
        def check(*command, **options):
            return subprocess.check_output(command, text=True, timeout=3 * PATIENCE, **options)

        with tempfile.TemporaryDirectory() as name:
            folder = pathlib.Path(name)
            clone = folder / "clone"
            shutil.copytree(PACKAGE, clone / "api" / "python")
            for step in ["init", "-q"], ["add", "."], ["commit", "-qm", "Package"]:
                check("git", "-c", "user.name=t", "-c", "user.email=t@localhost", *step, cwd=clone)
            wheel = check(sys.executable, PACKAGE / "build_backend.py", folder).strip()
            for number, source in enumerate([wheel, f"git+file://{clone}#subdirectory=api/python"]):
                target = folder / str(number)
                check(sys.executable, "-m", "pip", "install", "-qq", "--no-index", "--no-cache-dir",
                      "--target", target, source)
                self.assertTrue((target / "critd" / "py.typed").exists())
                code = "import critd; print('critd', critd.__version__)"
                self.assertEqual(check(sys.executable, "-S", "-c", code, cwd=target),
                                 check(CRITD, "--version"))
