"""The numbers of a result, which compute like Python's own and also know their exact value."""
from __future__ import annotations

import importlib
import math
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any, Mapping, Optional, Union


def fraction_of(text: str) -> Fraction:
    """By way of Decimal, since Python refuses to read an integer of over 4,300 digits."""
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))


class Rational(Fraction):
    """A Fraction with the members of an Irrational."""

    minimal_polynomial: Optional[str] = None
    closed_form: Optional[str] = None

    @property
    def exact(self) -> Fraction:
        return Fraction(self.numerator, self.denominator)

    @property
    def interval(self) -> tuple[Fraction, Fraction]:
        return self.exact, self.exact

    def sympy(self) -> Any:
        return importlib.import_module("sympy").Rational(self.numerator, self.denominator)

    def __repr__(self) -> str:
        return repr(self.exact)


class Irrational(float):
    """The nearest float to a number that is not known to be rational, and lies in `interval`."""

    exact: Optional[Fraction] = None
    interval: tuple[Fraction, Fraction]
    minimal_polynomial: Optional[str]
    closed_form: Optional[str]

    def sympy(self) -> Any:
        """Exact where the minimal polynomial is known; else a Float with the interval's digits."""
        sympy = importlib.import_module("sympy")
        low, high = (sympy.Rational(end.numerator, end.denominator) for end in self.interval)
        if self.minimal_polynomial is not None:
            polynomial = sympy.Poly.from_dict(terms_of(self.minimal_polynomial), sympy.Symbol("T"))
            if polynomial.count_roots(low, high) == 1:
                return sympy.rootof(polynomial, polynomial.count_roots(None, low))
        scale = max(abs(low), abs(high)) / (high - low) if high > low else 10**15
        return sympy.Float((low + high) / 2, max(int(int(scale).bit_length() * math.log10(2)), 1))


Number = Union[Rational, Irrational]


def terms_of(polynomial: str) -> dict[tuple[int], int]:
    """The coefficients of a polynomial in T, by exponent. It is not evaluated as code."""
    terms = {}
    for sign, digits, power, exponent in re.findall(r"([+-]?)(\d*)\*?(T\^?(\d*))?", polynomial):
        if digits or power:
            terms[(int(exponent or 1) if power else 0,)] = int(Decimal(sign + (digits or "1")))
    return terms


def number_from(described: Mapping[str, Any]) -> Number:
    if "exact" in described:
        return Rational(fraction_of(described["exact"]))
    low, high = described["interval"]
    number = Irrational(low if described["approx"] is None else described["approx"])
    number.interval = fraction_of(low), fraction_of(high)
    number.minimal_polynomial = described.get("minimal_polynomial")
    number.closed_form = described.get("closed_form")
    return number


def bound_from(text: str) -> Union[Fraction, float]:
    return float(text) if text.endswith("inf") else fraction_of(text)


def short_text(number: Number) -> str:
    """Exact where that is short."""
    if isinstance(number, Irrational):
        rounded = f"{number:.10g}"
        form = number.closed_form
        return f"{form} = {rounded}" if form and len(form) <= 60 else rounded
    if max(abs(number.numerator), number.denominator) < 10**9:
        return str(number)
    return f"{Decimal(number.numerator) / Decimal(number.denominator):.10g}"
