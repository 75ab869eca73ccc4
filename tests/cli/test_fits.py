"""Models with data: the real critical points and the best fit."""
import decimal
import math
import random
import unittest
from typing import Any

from tests.support.command import refusal, solve
from tests.support.models import COINS, HARDY_WEINBERG, MIXTURE, matrix_model

CIRCLE = {"variables": ["t"], "map": ["(1-t^2)/(1+t^2)", "2*t/(1+t^2)"]}


def exact(numbers: list[dict[str, Any]]) -> list[str]:
    return [number["exact"] for number in numbers]


def log_likelihood(counts: list[int], weights: list[float]) -> float:
    return sum(u * math.log(p / sum(weights)) for u, p in zip(counts, weights) if u > 0)


class Distance(unittest.TestCase):
    def assert_infimum(self, problem: dict[str, Any], status: str, value: str) -> None:
        with self.subTest(problem):
            found = solve(problem)["infimum"]
            self.assertEqual((found["status"], found["value"]["exact"]), (status, value))

    def test_points_types_and_certainty(self) -> None:
        result = solve({"constraints": ["x^2+y^2=1"], "distance": [3, 4]})
        self.assertEqual([(exact(point["coordinates"]), point["type"], exact(point["multipliers"]))
                          for point in result["real_points"]],
                         [(["3/5", "4/5"], "minimum", ["-4"]),
                          (["-3/5", "-4/5"], "maximum", ["6"])])
        self.assertEqual(result["certainty"], "proved")

    def test_the_nearest_point_may_be_singular(self) -> None:
        self.assert_infimum({"constraints": ["y^2=x^3"], "distance": [-1, 0.5]}, "attained", "5/4")
        self.assert_infimum({"map": ["t^2", "t^3"], "distance": [-1, 0.5]}, "attained", "5/4")
        self.assert_infimum({"variables": ["x", "y", "z"], "constraints": ["x^2=y^2*z"],
                             "distance": [1, 1, -30]}, "attained", "2")

    def test_singular_points_among_many_variables(self) -> None:
        """The only real points of this cone are singular."""
        names = list("abcdefg")
        self.assert_infimum({"variables": names, "constraints": ["a^2+b^2+c^2"],
                             "distance": [1, 2, 3, 4, 5, 6, 7]}, "attained", "14")

    def test_eckart_young(self) -> None:
        data = [0, 3, 0, 0, 0, 2, 1, 0, 0]
        self.assert_infimum({**matrix_model(3, 3, 2), "distance": data}, "attained", "1")
        self.assert_infimum({**matrix_model(3, 3, 1), "distance": data}, "attained", "5")

    def test_infinitely_many_critical_points(self) -> None:
        result = solve({"constraints": ["x^2+y^2=4"], "distance": [0, 0]})
        self.assertEqual(result["infimum"]["value"]["exact"], "4")
        self.assertIsNone(result["count"])
        self.assertIn("infinitely many", result["omitted"]["real_points"])

    def test_limits_that_no_point_reaches(self) -> None:
        self.assert_infimum({**CIRCLE, "distance": [-3, 0]}, "not_attained", "4")
        self.assert_infimum({"map": ["x", "x*y"], "distance": [0, 1]}, "not_attained", "0")
        self.assert_infimum({"constraints": ["x^2+y^2<1"], "distance": [3, 4]}, "not_attained",
                            "16")

    def test_inequalities_integers_and_the_farthest_point(self) -> None:
        self.assert_infimum({"constraints": ["x^2+y^2<=1", "x>=0"], "distance": [-1, 2]},
                            "attained", "2")
        result = solve({"map": ["t", "t^2"], "constraints": ["0<=t<=5", "t integer"],
                        "distance": [2, 5], "outputs": ["infimum", "supremum"]})
        self.assertEqual([exact(result[side]["point"]["image"])
                          for side in ("infimum", "supremum")],
                         [["2", "4"], ["5", "25"]])

    def test_no_real_point(self) -> None:
        result = solve({"constraints": ["x^2+y^2=-1"], "distance": [1, 2]})
        self.assertEqual(result["infimum"]["status"], "infeasible")

    def test_random_models_agree_with_minimize(self) -> None:
        rng = random.Random(14)
        for _ in range(12):
            a, b, c, d, u, v = (rng.randint(-4, 4) for _ in range(6))
            x, y = f"(t^2+({a})*t)/(t^2+({b}))", f"(t+({c}))^2/(t+({d})+1/2)"
            curve = [f"y^2=x^3+({a})*x^2+({b})*x*y+({c})*({d})"]
            for model, images, constraints in (({"map": [x, y]}, (x, y), []),
                                               ({"constraints": curve}, "xy", curve)):
                with self.subTest(model, data=(u, v)):
                    ours = solve({**model, "distance": [u, v]})["infimum"]
                    general = solve({"minimize": f"({images[0]}-({u}))^2+({images[1]}-({v}))^2",
                                     "constraints": constraints})["infimum"]
                    for key in "status", "lower", "upper":
                        self.assertEqual(ours[key], general[key])


class Likelihood(unittest.TestCase):
    def assert_supremum(self, problem: dict[str, Any], status: str, value: float) -> None:
        with self.subTest(problem):
            found = solve(problem)["supremum"]
            self.assertEqual(found["status"], status)
            self.assertAlmostEqual(found["value"]["approx"], value, places=9)

    def test_the_logarithm_has_all_its_digits(self) -> None:
        result = solve({**HARDY_WEINBERG, "likelihood": [31, 50, 19], "digits": 60})
        point = result["supremum"]["point"]
        self.assertEqual(exact(point["image"]), ["196/625", "308/625", "121/625"])
        self.assertEqual(result["real_points"][0]["image"], point["image"])
        self.assertEqual(result["real_points"][0]["type"], "maximum")
        with decimal.localcontext(prec=90):
            value = sum(u * (decimal.Decimal(p) / 625).ln()
                        for u, p in ((31, 196), (50, 308), (19, 121)))
            low, high = map(decimal.Decimal, result["supremum"]["value"]["interval"])
            self.assertTrue(low < value < high < low + decimal.Decimal("1e-57"))

    def test_independence(self) -> None:
        rows = [[51, 45, 33], [28, 30, 29], [15, 27, 38]]
        counts = [u for row in rows for u in row]
        margins = [float(sum(row) * sum(column)) for row in rows for column in zip(*rows)]
        self.assert_supremum({**matrix_model(3, 3, 1), "likelihood": counts}, "attained",
                             log_likelihood(counts, margins))

    def test_a_mixture_by_its_map_and_by_its_equation(self) -> None:
        for model in COINS, MIXTURE:
            self.assert_supremum({**model, "likelihood": [51, 18, 73, 25, 75]}, "attained",
                                 -391.434671952363)

    def test_equal_likelihoods_tie(self) -> None:
        result = solve({"constraints": ["(a-b)^2=c^2/3"], "likelihood": [5, 5, 7]})
        self.assertEqual(result["highest"]["points"], [0, 1])
        # 1 * 6 * 6 = 2 * 2 * 9: the same product from other terms.
        result = solve({"variables": ["a", "b", "c"], "likelihood": [1, 1, 1], "constraints": [
            "(a-1/13)*(a-2/13)", "b+4*a=10/13"]})
        self.assertEqual(result["highest"]["points"], [0, 1])

    def test_counts_of_zero(self) -> None:
        self.assert_supremum({**HARDY_WEINBERG, "likelihood": [3, 0, 1]}, "attained",
                             log_likelihood([3, 0, 1], [9, 6, 1]))
        self.assert_supremum({**HARDY_WEINBERG, "likelihood": [3, 0, 0]}, "not_attained", 0)
        self.assert_supremum({**matrix_model(2, 3, 1), "likelihood": [1, 2, 3, 0, 0, 0]},
                             "not_attained", log_likelihood([1, 2, 3], [1, 2, 3]))

    def test_a_limit_at_infinity_and_a_fold(self) -> None:
        self.assert_supremum({"map": ["t^2+1", "t^2+2"], "likelihood": [7, 1]}, "not_attained",
                             8 * math.log(1 / 2))
        self.assert_supremum({"map": ["1", "t^2+1"], "likelihood": [7, 1]}, "attained",
                             8 * math.log(1 / 2))

    def test_no_positive_point(self) -> None:
        found = solve({"constraints": ["a^3+b^3+c^3"], "likelihood": [1, 2, 3]})["supremum"]
        self.assertEqual((found["status"], found["upper"]), ("infeasible", "-inf"))

    def test_no_infimum(self) -> None:
        error = refusal({**HARDY_WEINBERG, "likelihood": [1, 2, 3], "outputs": ["infimum"]})
        self.assertEqual(error["code"], "unsupported")

    def test_random_curves_against_a_fine_grid(self) -> None:
        rng = random.Random(14)
        grid = [math.tan(math.pi * ((k + 0.5) / 20000 - 0.5)) for k in range(20000)]
        for _ in range(10):
            rows = [[rng.randint(1, 5), rng.randint(-5, 5), rng.randint(-2, 3)] for _ in range(3)]
            counts = [rng.randint(1, 9) for _ in rows]
            images = [[a + b * t + c * t * t for a, b, c in rows] for t in grid]
            best = max(log_likelihood(counts, image) for image in images
                       if min(image) > 0 or max(image) < 0)
            with self.subTest(rows=rows, counts=counts):
                found = solve({"map": [f"{a}+({b})*t+({c})*t^2" for a, b, c in rows],
                               "likelihood": counts})["supremum"]
                self.assertTrue(best - 1e-9 <= found["value"]["approx"] <= best + 1e-3)
