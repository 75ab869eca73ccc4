"""Verdicts, critical values and local types on problems with known answers."""
import json
import pathlib
import unittest
from fractions import Fraction

from tests.support.command import output, refusal, solve
from tests.support.points import DIGITS
from tests.support.verdicts import assert_consistent, verdict_of

CASES = json.loads((pathlib.Path(__file__).parents[1] / "cases" / "verdicts.json").read_text())
NAMES = [f"x{i}" for i in range(9)]
TWICE = NAMES * 2
# It has millions of critical points and no bound that is easy to see.
ENDLESS = " + ".join(f"({a}^3*{b} - {b}*{c}^2 + {a}*{c} - {i + 2})^2 + {a}*{b}^2 + {c}^4"
                     for i, (a, b, c) in enumerate(zip(NAMES, TWICE[1:], TWICE[4:])))


class Verdicts(unittest.TestCase):
    def test_known_answers(self):
        for case in CASES:
            with self.subTest(case["name"]):
                result = solve(case["problem"] | {"digits": DIGITS})
                verdict = verdict_of(case["problem"], result)
                self.assertEqual(verdict["status"], case["status"])
                for member in ("exact", "minimal_polynomial"):
                    self.assertEqual((verdict["value"] or {}).get(member), case.get(member))
                assert_consistent(self, case["problem"], result)

    def test_a_pole_among_many_variables_is_unbounded(self):
        rest = " + ".join(f"({a}*{b} - 1)^2" for a, b in zip(NAMES, NAMES[1:]))
        result = solve({"minimize": f"{rest} + sqrt(x4) + k/(x0^2 - 2*x1)", "bounds": {"k": [1, 3]},
                        "constraints": ["k integer", "x5*x6 + x7 = k"], "time_limit": 60})
        self.assertEqual(result["infimum"]["status"], "unbounded")

    def test_both_sides_beside_other_outputs(self):
        result = solve({"objective": "a + b", "constraints": ["a^2 + b^2 = 1", "a != b"],
                        "outputs": ["infimum", "supremum", "count"]})
        self.assertEqual([(result[side]["status"], result[side]["value"]["closed_form"])
                          for side in ("infimum", "supremum")],
                         [("not_attained", "-sqrt(2)"), ("not_attained", "sqrt(2)")])
        self.assertEqual(result["count"]["distinct"], 0)

    def test_the_result_is_the_same_on_every_run(self):
        problem = {"minimize": "a^4*b^4 - 2*a^2*b^2 + a*b + b^2"}
        results = [solve(problem, "--threads", threads)["infimum"] for threads in "121"]
        self.assertEqual(results, results[:1] * 3)

    def test_certify_proves_a_verdict(self):
        result = solve({"minimize": "a*b*(a - 3*b + 1)^2 + a^4*b^2 + b^2", "certify": True})
        self.assertEqual(result["certainty"], "proved")

    def test_prime_fields_have_no_order(self):
        self.assertIn("GF", refusal({"minimize": "a^2", "field": 101})["detail"])

    def test_a_limit_leaves_true_bounds(self):
        at_origin = sum((i + 2) ** 2 for i in range(len(NAMES)))
        for limit, name in [({"time_limit": 0.5}, "time_limit"),
                            ({"memory_limit": 40, "outputs": ["infimum", "lex_basis"],
                              "time_limit": 3}, "_limit")]:
            with self.subTest(limit):
                result = solve({"minimize": ENDLESS} | limit)
                verdict = result["infimum"]
                self.assertEqual((verdict["status"], verdict["value"]), ("enclosed", None))
                self.assertIn(name, verdict["reason"])
                self.assertLess(float(verdict["lower"]), min(float(verdict["upper"]), at_origin))
                self.assertEqual(list(result["omitted"]), limit.get("outputs", [])[1:])

    def test_a_limit_during_the_expansion_gives_the_widest_bounds(self):
        for goal, member in ("minimize", "infimum"), ("maximize", "supremum"):
            verdict = solve({goal: "(a+2*b+3*c+4*d+1)^60 - a", "time_limit": 0.02})[member]
            self.assertEqual((verdict["status"], verdict["lower"], verdict["upper"]),
                             ("enclosed", "-inf", "inf"))

    def test_a_finished_verdict_survives_a_limit(self):
        squares = " + ".join(f"({a}^3*{b} - {b}^2 + {a})^2" for a, b in zip(NAMES, NAMES[1:]))
        result = solve({"minimize": squares, "outputs": ["infimum", "lex_basis"]},
                       "--time-limit", "3")
        self.assertEqual(result["infimum"]["value"]["exact"], "0")
        self.assertIn("time_limit", result["omitted"]["lex_basis"])

    def test_text_leads_with_the_verdict(self):
        text = output("solve", {"minimize": "a", "constraints": ["a > 7"]}, "--format", "text")
        self.assertEqual(text.splitlines()[0], "Infimum, not attained: 7")


class CriticalValues(unittest.TestCase):
    def test_values_of_infinite_sets(self):
        for objective, constraints, values in [
                ("(a^2 + b^2 - 3)^2", [], [0, 9]),
                ("a^2*b^4*c^2", ["a^2 + b^2 + c^2 = 4"], [0, 4]),
                ("c", ["(a^2 + b^2 + c^2 + 8)^2 = 36*(a^2 + b^2)"], [-1, 1]),
                ("(a*b - 1)^2", ["a >= 2"], [0]),
                ("a^2 + b^2", ["a^2 + b^2 <= 5", "a != 0"], [5]),
                ("a + b", ["(a^2 + b^2 - 2)^2 = 0"], [-2, 2]),
                ("(a^2 + b^2 + 1)^2", [], [1]),
                ("a", [], [])]:
            with self.subTest(objective):
                found = solve({"objective": objective, "constraints": constraints,
                               "outputs": ["critical_values"]})["critical_values"]
                self.assertEqual([Fraction(item["value"]["exact"]) for item in found], values)
                self.assertEqual([item["point"]["value"] for item in found],
                                 [item["value"] for item in found])


class LocalTypes(unittest.TestCase):
    def test_degenerate_and_singular_points(self):
        for objective, constraints, expected in [
                ("a^4 + b^2", [], ["minimum"]),
                ("-a^6 - b^4 + a^3*b^3", [], ["maximum"]),
                ("a^3 - 3*a*b^2", [], ["neither"]),
                ("(b - a^2)*(b - 3*a^2)", [], ["neither"]),
                ("(b - a^2)^2 + a^6", [], ["minimum"]),
                ("a^4 - 10^9*a^5 + b^2", [], ["minimum"]),
                ("(a^2 - 2)^4 - a*b^2", [], ["minimum", "neither", "neither"]),
                ("a^3 + b^2", ["a >= 0"], ["minimum"]),
                ("-a", ["b^2 = a^3"], ["maximum"]),
                ("c", ["a^2 + b^2 = c^2"], ["neither"]),
                ("a", ["b^2 = a^2*(a - 1/1000)"], ["constant"]),
                ("a", ["(1 - a)^3 >= b", "b >= 0"], ["maximum"])]:
            with self.subTest(objective=objective, constraints=constraints):
                points = solve({"objective": objective, "constraints": constraints})["real_points"]
                self.assertEqual([point["local"] for point in points
                                  if point["type"] in ("degenerate", "singular")], expected)
