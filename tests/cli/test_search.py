"""Problems with too many active sets to list, and integer ones, as a user gives them."""
import itertools
import random
import re
import unittest
from fractions import Fraction

from tests.bench.search.families import box_quadratic, packing, pooling
from tests.support.command import refusal, solve
from tests.support.points import DIGITS
from tests.support.verdicts import assert_consistent, verdict_of


def bounded(names, low, high):
    return [f"{name} {bound}" for name in names for bound in (f">= {low}", f"<= {high}")]


def cube_sum(count):
    return " + ".join(f"x{i}^3" for i in range(count))


CUBE = bounded([f"x{i}" for i in range(8)], 0, 1)
SUM = " + ".join(f"x{i}" for i in range(8))

# Each with its optimum.
EXACT = {
    "a pool whose quality is free": (
        {"minimize": "6*a + 16*b + 10*c + 10*d - 9*(u + c) - 15*(v + d)",
         "constraints": ["a + b = u + v", "q*(u + v) = 3*a + b", "q*u + 2*c <= 2.5*(u + c)",
                         "q*v + 2*d <= 1.5*(v + d)", "u + c <= 100", "v + d <= 200",
                         *bounded("abcduvq", 0, 300)]}, "-400"),
    "a concave objective": (
        {"minimize": " - ".join(["0", *(f"{i + 1}*x{i}^2" for i in range(8))]),
         "constraints": [f"{SUM} <= 2.5", *CUBE]}, "-33/2"),
    "a convex objective that is flat along its optima": (
        {"minimize": f"({SUM} - 1/3)^2 + (x0 - x1)^2 + 1/7", "constraints": CUBE}, "1/7"),
    "complementarity": (
        {"minimize": "(a - 1)^2 + (b - 2)^2 + (c - 3)^2 + (d - 1)^2 + (e - 2)^2",
         "constraints": ["a*b = 0", "b*c = 0", "c*d = 0", "d*e = 0", *bounded("abcde", 0, 9)]},
        "5"),
    "a rational value at an irrational point": (
        {"minimize": SUM, "constraints": ["x0*x1 >= 1/2", "x0 + x1 >= 3/2 + x2^2", "x0^2 = 4/5",
                                          *CUBE]}, "3/2"),
    "points with room to move": (packing(6), "13/36"),
    "a kink": (
        {"minimize": " + ".join(f"abs(x{i} - {i}/9) + x{i}^2/9" for i in range(8)),
         "constraints": CUBE}, "140/729"),
    "reciprocals": (
        {"minimize": " + ".join(f"{(i + 1) ** 2}/x{i}" for i in range(8)),
         "constraints": [f"{SUM} <= 1", *bounded([f"x{i}" for i in range(8)], 0.01, 1)]}, "1296"),
    "concave costs that are not paid": (
        {"minimize": " + ".join(f"{i + 2}*x{i}^0.6" for i in range(8)),
         "constraints": [f"{SUM} >= 2", *CUBE]}, "5"),
    "variables that only growth bounds": (
        {"minimize": "a^4 + b^4 + c^4 + d^4 + e^4 + f^4 - 4*a*b - 4*c*d - 4*e*f"}, "-6"),
}


class Search(unittest.TestCase):
    def verdict(self, problem, *options):
        result = solve(problem, *options)
        self.assertEqual(result["certainty"], "proved")
        return verdict_of(problem, result)

    def test_rational_optima_are_exact(self):
        for name, (problem, value) in EXACT.items():
            with self.subTest(name):
                self.assertEqual(self.verdict(problem)["value"].get("exact"), value)

    def test_the_point_is_feasible_and_names_its_active_constraints(self):
        for problem in (pooling(3), box_quadratic(12), packing(4)):
            problem = problem | {"digits": DIGITS}
            assert_consistent(self, problem, solve(problem))

    def test_an_irrational_value_has_all_its_digits(self):
        value = self.verdict(packing(3) | {"digits": 300})["value"]
        low, high = map(Fraction, value["interval"])
        self.assertLess(high - low, Fraction(1, 10 ** 299))
        self.assertTrue((8 - high) ** 2 < 48 < (8 - low) ** 2)  # it is 8 - 4 sqrt(3)
        self.assertNotIn("exact", value)

    def test_mirror_images_are_proved_to_tie(self):
        problem = {"minimize": "a*b*c*d*e", "constraints": [
            "a^2 + b^2 + c^2 + d^2 + e^2 = 10", "b*c = 5*d*e", "a^3 + b^3 = -1",
            *bounded("abcde", -3, 3)]}
        self.assertAlmostEqual(self.verdict(problem)["value"]["approx"], -2.9197004089636795)

    def test_optima_that_differ_by_1e_30_are_told_apart(self):
        for sign in (1, -1):
            for well in ("(y^2 - 1)^2", "(y^2 - 2)^2"):
                problem = {"variables": ["y", *(f"x{i}" for i in range(8))], "digits": 40,
                           "minimize": f"{well} + ({sign})*y/10^30 + {cube_sum(8)}",
                           "constraints": [f"{SUM} >= 1", "y >= -2", "y <= 2", *CUBE]}
                verdict = self.verdict(problem)
                self.assertLess(sign * verdict["point"]["coordinates"][0]["approx"], 0)
                self.assertLess(Fraction(verdict["upper"]), Fraction(1, 64))

    def test_scale_does_not_matter(self):
        chance = random.Random(1)
        for problem in (pooling(2), box_quadratic(8), packing(4)):
            value = Fraction(self.verdict(problem)["value"]["exact"])
            for power in (9, -9):
                def scaled(text):
                    return re.sub(r"[a-z]\w*", rf"(\g<0>*1e{power})", text)

                sense = "minimize" if "minimize" in problem else "maximize"
                rows = [re.sub("(.*?)([<>]?=)(.*)", r"1e{0}*(\1)\2 1e{0}*(\3)".format(
                    chance.choice([-9, 9])), scaled(row)) for row in problem["constraints"]]
                with self.subTest(problem[sense], power=power):
                    found = self.verdict({sense: f"1e{-power}*({scaled(problem[sense])})",
                                          "constraints": rows}, "--time-limit", "100")
                    self.assertEqual(Fraction(found["value"]["exact"]),
                                     value / Fraction(10) ** power)

    def test_large_linear_programs_are_decided(self):
        names = [f"x{i}" for i in range(40)]
        chain = [f"3*{b} >= 2*{a} + 1" for a, b in zip(names, names[1:])] + ["x0 >= 0"]
        value = self.verdict({"minimize": "x39", "constraints": chain})["value"]
        self.assertEqual(Fraction(value["exact"]), 1 - Fraction(2, 3) ** 39)
        loop = chain + ["x0 >= x39"]
        for status, rows in (("unbounded", loop), ("infeasible", loop + ["x5 <= 1/2"])):
            verdict = self.verdict({"maximize": "x9", "constraints": rows})
            self.assertEqual(verdict["status"], status)

    def test_a_gap_stops_early(self):
        verdict = self.verdict(packing(7) | {"gap": 0.2})
        lower, upper = float(verdict["lower"]), float(verdict["upper"])
        self.assertEqual(verdict["status"], "enclosed")
        self.assertTrue(lower <= 0.2871871 and 0.2871870 <= upper <= lower + 0.2 * (1 + upper))

    def test_the_time_limit_leaves_true_bounds(self):
        verdict = verdict_of(packing(16), solve(packing(16), "--time-limit", "1"))
        self.assertEqual(verdict["status"], "enclosed")
        self.assertTrue(float(verdict["lower"]) <= 1 / 9 <= float(verdict["upper"]))

    def test_threads_do_not_change_the_verdict(self):
        self.assertEqual(*(self.verdict(packing(6), "--threads", threads) for threads in "13"))


class Integers(unittest.TestCase):
    def test_against_enumeration(self):
        chance, names = random.Random(2), "abcd"

        def polynomial():
            return " + ".join(f"({chance.randint(-9, 9)})*" + "*".join(
                chance.choices(names, k=chance.randint(1, 3))) for _ in range(4))

        statuses, relations = set(), ["<=", "<", "!=", "=="]
        for _ in range(40):
            objective = polynomial() + chance.choice(["", " + a/7"])
            rows = [f"{polynomial()} {chance.choice(relations)} {chance.randint(-9, 9)}"
                    for _ in range(2)]
            codes = [compile(text, "", "eval") for text in (objective, " and ".join(rows))]
            points = (dict(zip(names, at)) for at in itertools.product(range(-2, 3), repeat=4))
            least = min((eval(codes[0], at) for at in points if eval(codes[1], at)), default=None)
            problem = {"minimize": objective, "constraints": [
                *rows, *bounded(names, -2, 2.5), *(f"{name} integer" for name in names)]}
            with self.subTest(problem):
                verdict = solve(problem)["infimum"]
                statuses.add(verdict["status"])
                if least is None:
                    self.assertEqual(verdict["status"], "infeasible")
                else:
                    self.assertEqual(Fraction(verdict["value"]["exact"]),
                                     Fraction(least).limit_denominator(7))
        self.assertEqual(statuses, {"attained", "infeasible"})

    def test_a_knapsack(self):
        chance = random.Random(3)
        items = [(chance.randint(10, 60), chance.randint(10, 60)) for _ in range(30)]
        best = [0] * 401
        for weight, value in items:
            best = [max(best[room], best[room - weight] + value if room >= weight else 0)
                    for room in range(401)]
        weights, values = (" + ".join(f"{item[k]}*x{i}" for i, item in enumerate(items))
                           for k in (0, 1))
        result = solve({"maximize": values,
                        "constraints": [f"{weights} <= 400", *(f"x{i} binary" for i in range(30))]})
        self.assertEqual(result["supremum"]["value"]["exact"], str(best[400]))

    def test_a_mixed_problem_whose_infimum_is_not_attained(self):
        verdict = solve({"minimize": "x + (n - 7/5)^2",
                         "constraints": ["x > n/10", "0 <= n <= 3", "n integer"]})["infimum"]
        self.assertEqual((verdict["status"], verdict["value"]["exact"]), ("not_attained", "13/50"))

    def test_bounds_may_follow_from_rows_together(self):
        rows = ["m + n <= 4", "m - n <= 3", "n - m <= 2", "m + n >= -9", "m integer", "n integer"]
        result = solve({"maximize": "m*n", "constraints": rows})
        self.assertEqual(result["supremum"]["value"]["exact"], "20")
        self.assertIn("integer variable m", refusal({"maximize": "m*n",
                                                     "constraints": rows[:3] + rows[4:]})["detail"])


if __name__ == "__main__":
    unittest.main()
