"""Generic counts and value polynomials of problems with parameters."""
import fractions
import random
import re
import unittest
from typing import Any

from tests.support.command import solve


def values(objective: str, parameters: str, *constraints: str, **more: Any) -> str:
    text: str = solve({"objective": objective, "parameters": list(parameters), **more,
                       "constraints": constraints,
                       "outputs": ["value_polynomial"]})["value_polynomial"]
    return text


def evaluate(polynomial: str, at: dict[str, fractions.Fraction]) -> fractions.Fraction:
    total = fractions.Fraction(0)
    for sign, term in re.findall(r"([+-]?)([^+-]+)", polynomial):
        product = fractions.Fraction(-1 if sign == "-" else 1)
        for base, _, power in (factor.partition("^") for factor in term.split("*")):
            product *= (at[base] if base in at else int(base)) ** int(power or 1)
        total += product
    return total


class Parameters(unittest.TestCase):
    def test_the_default_outputs(self) -> None:
        result = solve({"objective": "x^4+a*x^2+b*x", "parameters": ["a", "b"]})
        self.assertEqual(result["count"]["distinct"], 3)
        self.assertEqual(result["value_polynomial"],
                         "256*V^3+128*V^2*a^2+16*V*a^4+144*V*a*b^2+4*a^3*b^2+27*b^4")
        self.assertEqual(result["certainty"], "probable")

    def test_a_leading_coefficient(self) -> None:
        self.assertEqual(values("a*x^3+x^2+x", "a"), "27*V^2*a^2+18*V*a-4*V+4*a-1")
        self.assertEqual(values("x^2/(a+b)+x", "ab"), "4*V+a+b")
        self.assertEqual(values("(a+b*c)*x^2+x", "abc"), "4*V*a+4*V*b*c+1")

    def test_repeated_values_occur_once(self) -> None:
        self.assertEqual(values("a*x^2+b*y^2", "ab", "x^2+y^2=1"), "V^2-V*a-V*b+a*b")

    def test_infinite_critical_sets(self) -> None:
        self.assertEqual(values("(x^2+y^2-a)^2", "a"), "V^2-V*a^2")

    def test_every_active_set(self) -> None:
        self.assertEqual(values("x^2", "a", "x>=a"), "V^2-V*a^2")

    def test_no_parameters_and_no_values(self) -> None:
        self.assertEqual(values("x+y", "", "x^2+y^2=1"), "V^2-2")
        self.assertEqual(values("a*x", "a"), "1")

    def test_long_coefficients(self) -> None:
        big = 10 ** 40 + 1
        self.assertEqual(values(f"x^3/3-{big}*a*x", "a"), f"9*V^2-{4 * big ** 3}*a^3")

    def test_a_planted_critical_value_is_a_root(self) -> None:
        """Of the squared distance from (a, b), put on a normal of an ellipse through (1, 1)."""
        polynomial = values("(x-a)^2+(y-b)^2", "abc", "x^2+c*y^2=1+c")
        rng = random.Random(14)
        for _ in range(5):
            c, t = (fractions.Fraction(rng.randint(2, 99), 101) for _ in range(2))
            at = {"a": 1 + t, "b": 1 + c * t, "c": c, "V": t * t * (1 + c * c)}
            self.assertEqual(evaluate(polynomial, at), 0)
            self.assertNotEqual(evaluate(polynomial, {**at, "V": at["V"] + 1}), 0)

    def test_what_is_omitted(self) -> None:
        for problem, output in [({"parameters": ["V"], "objective": "x^2+V*x"}, "value_polynomial"),
                                ({"parameters": ["a"], "objective": "x^2+a*x",
                                  "outputs": ["lex_basis"]}, "lex_basis")]:
            self.assertEqual(list(solve(problem)["omitted"]), [output])
