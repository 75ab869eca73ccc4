"""Checks that a peer's answer is critd's."""
import json
import re
import sys
from fractions import Fraction

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def terms(text, prime=0):
    """Coefficients by monomial."""
    found = {}
    for sign, number, monomial in re.findall(r"([+-]?)(?=\w)(\d*)\*?([^+-]*)", text):
        coefficient = int(sign + (number or "1"))
        found[monomial] = coefficient % prime if prime else coefficient
    return found


def univariate(coefficients, name):
    monomials = ["", name] + [f"{name}^{k}" for k in range(2, len(coefficients))]
    return {monomial: c for monomial, c in zip(monomials, coefficients) if c}


def read_msolve(text):
    text = re.sub(r"(-?\d+) / 2\^(\d+)", r"[\1, \2]", text.strip().rstrip(":"))
    return json.loads(text.replace("'", '"'))


def same_shape_basis(result, eliminant, tails, prime):
    names = result["variables"]
    theirs = [univariate(eliminant, names[-1])] + [
        univariate(tail[0][1], names[-1]) | {name: 1} for name, tail in zip(names, tails)][::-1]
    return [terms(element, prime) for element in result["lex_basis"]] == theirs


def same_parametrization(points, eliminant, tails, prime):
    """Over GF(p), by the last variable."""
    theirs = [eliminant] + [[-c % prime for c in tail[0][1]] for tail in tails]
    return ([terms(text, prime) for text in [points["polynomial"], *points["numerators"][:-1]]]
            == [univariate(coefficients, points["variable"]) for coefficients in theirs])


def same_real_points(result, names, boxes):
    """msolve may reorder the variables, and add one."""
    def value(end):
        return Fraction(end) if isinstance(end, int) else Fraction(end[0], 2 ** end[1])

    def meets(number, ends):
        low, high = map(Fraction, number["interval"])
        return low <= value(ends[1]) and value(ends[0]) <= high

    boxes = [[box[names.index(name)] for name in result["variables"]] for box in boxes]
    return len(boxes) == len(result["real_points"]) and all(
        any(all(map(meets, point["coordinates"], box)) for box in boxes)
        for point in result["real_points"])


def agrees_with_msolve(result, text):
    """Every coefficient, where both describe the points by the last variable; else the counts."""
    dimension, (prime, _, degree, names, _, (_, (eliminant, _, tails))), *real = read_msolve(text)
    if (dimension, degree, eliminant[0]) != (0, result["degree"], result["count"]["distinct"]):
        return False
    if not prime:
        points = result["parametrization"]
        same_form = names == result["variables"] and points["linear_form"] == names[-1]
        theirs = univariate(eliminant[1], points["variable"])
        return ((not same_form or terms(points["polynomial"]) == theirs)
                and same_real_points(result, names, real[0][1]))
    in_shape_position = names == result["variables"] and eliminant[0] == degree
    if in_shape_position and "lex_basis" not in result:
        return same_parametrization(result["parametrization"], eliminant[1], tails, prime)
    return not in_shape_position or same_shape_basis(result, eliminant[1], tails, prime)


def agrees_with_singular(result, text, prime):
    return ([terms(element, prime) for element in result["lex_basis"]]
            == [terms(line, prime) for line in text.splitlines() if not line.startswith("//")])
