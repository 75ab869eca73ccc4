"""The steps that /v1/parse lists are the polynomial that the solver gets."""
import operator
import unittest
from fractions import Fraction

from tests.support.daemon import Daemon
from tests.support.jobs import dense

BINARY = {"add": operator.add, "multiply": operator.mul, "power": operator.pow}


def run_steps(steps, x):
    stack = []
    for step in steps:
        if step["op"] in BINARY:
            stack[-2:] = [BINARY[step["op"]](*stack[-2:])]
        elif step["op"] in ("negate", "invert"):
            stack[-1] = -stack[-1] if step["op"] == "negate" else 1 / stack[-1]
        else:
            stack.append(Fraction(step.get("value", x)))
    return stack


class Parse(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.daemon = cls.enterClassContext(Daemon())

    def parse(self, problem):
        return self.daemon.request("POST", "/v1/parse", problem).json

    def test_steps_give_the_value_that_the_solver_finds(self):
        for text in ["-x^2+4", "2x(x+1) - 3 x", "1/2x", "x/2/3", "3·x² − 2×x", "x - 2.5e-3",
                     "¾x", r"\frac{x+1}{7}", "2^-2 x**(1+2)", "x - -x", "1//3 + x",
                     "123456789012345678901234567890.0625x"]:
            with self.subTest(text):
                job = self.daemon.solve({"objective": text, "constraints": ["x = 5/3"]})
                steps = self.daemon.get(f"/v1/jobs/{job['id']}/parsed")["objective"]["steps"]
                self.assertEqual(run_steps(steps, "5/3"),
                                 [Fraction(job["result"]["lowest"]["value"]["exact"])])

    def test_relations_keep_their_sides(self):
        parsed = self.parse({"constraints": ["x", "-x = -1", "x ≤ -1", "x >= -1"],
                             "nonzero": ["x != 2"]})
        self.assertEqual([(formula["relation"], run_steps(formula["steps"], 7))
                          for formula in parsed["constraints"] + parsed["nonzero"]],
                         [(None, [7]), ("=", [-7, -1]), ("<=", [7, -1]), (">=", [7, -1]),
                          ("!=", [7, 2])])

    def test_the_listing_is_bounded(self):
        def listed(*constraints):
            formulas = self.parse({"constraints": constraints})["constraints"]
            return [formula["steps"] is not None for formula in formulas]
        self.assertEqual(listed("x" + "+x" * 1250, "x + " + "9" * 100000, "x"),
                         [False, False, True])
        self.assertEqual(listed(*["x" + "+x" * 1249] * 5), [True] * 4 + [False])

    def test_random_polynomials_have_only_a_degree(self):
        self.assertEqual(self.parse(dense(2, [3, 2]))["objective"],
                         {"degree": 3, "random": True, "relation": None, "steps": None})
