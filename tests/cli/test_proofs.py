"""What is proved over Q, asked or not, and inputs that were written against the primes."""
import math
import unittest
from typing import Any

from tests.support.command import solve

Problem = dict[str, Any]

CARDIOID: Problem = {"objective": "(x+3)^2+(y+2)^2", "constraints": ["(x^2+y^2+x)^2-x^2-y^2"]}
# Too large to be proved unasked.
SINGULAR_SURFACE: Problem = {
    "objective": "17*x^3+5*x*y*z-31*y^2*z+9*z^3+13*x*y+7*y-11*z+3*x", "outputs": ["count"],
    "constraints": ["23*x^3-19*y^3+29*z^3+6*x^2*y+41*x*z^2+5*x^2-7*y^2+3*z^2+2*x*y"]}


def cyclic(n: int) -> Problem:
    x = [f"x{i}" for i in range(n)] * 2
    return {"constraints": ["+".join("*".join(x[i:i + k]) for i in range(n)) for k in range(1, n)]
            + ["*".join(x[:n]) + "-1"]}


def without_certainty(result: Problem) -> Problem:
    return {key: value for key, value in result.items()
            if key not in ("certainty", "certainty_reason", "observed", "prediction")}


class Proofs(unittest.TestCase):
    def test_small_problems_are_proved_unasked(self) -> None:
        for problem in [CARDIOID, CARDIOID | {"outputs": ["count"]},
                        CARDIOID | {"nonzero": ["x^2+y^2"]},
                        CARDIOID | {"singular_points": "exclude"},
                        {"objective": "x", "constraints": ["x^2+y^2-1", "x^2+y^2-4"]},
                        {"objective": "x^2+y^2", "constraints": ["x^2+y^2-1"]},
                        {"objective": "x*y", "constraints": ["x^2+y^2<=2"]},
                        {"constraints": ["x*z", "y*z"], "nonzero": ["x"]},
                        {"objective": "x^4*y^2+x^2*y^4-3*x^2*y^2", "nonzero": ["x", "y"]}]:
            with self.subTest(problem=problem):
                self.assertEqual(solve(problem)["certainty"], "proved")

    def test_certify_proves_the_same_answer(self) -> None:
        points = {"outputs": ["count", "parametrization", "grevlex_basis"]}
        for problem in [SINGULAR_SURFACE, SINGULAR_SURFACE | points,
                        SINGULAR_SURFACE | {"singular_points": "exclude"},
                        SINGULAR_SURFACE | points | {"nonzero": ["x"]}, cyclic(6),
                        {"random": {"n": 3, "degrees": [4, 3]}},
                        {"random": {"n": 4, "degrees": [3, 3]}, "outputs": ["parametrization"]}]:
            with self.subTest(problem=problem):
                quick, proved = solve(problem), solve(problem | {"certify": True})
                self.assertEqual((quick["certainty"], proved["certainty"]), ("probable", "proved"))
                self.assertEqual(without_certainty(quick), without_certainty(proved))

    def test_random_primes_leave_no_trace_in_the_result(self) -> None:
        first, second = solve(SINGULAR_SURFACE), solve(SINGULAR_SURFACE)
        self.assertEqual(without_certainty(first), without_certainty(second))
        self.assertEqual(first["observed"]["primes"], second["observed"]["primes"])


class UnluckyPrimes(unittest.TestCase):
    def test_inputs_aimed_at_the_primes(self) -> None:
        lead, constant = 1152918070783050049, 1021015073516802198129117075421286242167954
        for certify in False, True:
            result = solve({"objective": "x", "constraints": [f"{lead}*x-453942>=0", "x<=1"],
                            "certify": certify})
            self.assertEqual(result["lowest"]["value"]["exact"], f"453942/{lead}")
            result = solve({"constraints": [f"x-{constant}"], "certify": certify})
            self.assertEqual(result["real_points"][0]["coordinates"][0]["exact"], str(constant))
            result = solve({"constraints": [f"{lead}*x^2+x-739003"], "outputs": ["count"],
                            "certify": certify})
            self.assertEqual((result["count"]["distinct"], result["certainty"]), (2, "proved"))

    def test_a_long_coefficient_needs_no_lift(self) -> None:
        result = solve({"objective": f"x^3-{math.factorial(1000)}*x",
                        "outputs": ["parametrization", "lex_basis"]})
        self.assertEqual((result["observed"]["primes"], result["certainty"]), (1, "proved"))
