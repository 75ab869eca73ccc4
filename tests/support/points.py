"""Checks that hold for the real points of any result, in exact arithmetic of their own."""
import itertools
import re
from fractions import Fraction

from tests.support.singular import is_inequality, one_sided

DIGITS = 40  # to ask for, so that the tolerance below is far from both noise and signal
TOLERANCE = Fraction(1, 10 ** 25)
STEP = Fraction(1, 10 ** 30)


def function(text, variables):
    """A polynomial in plain syntax, as a function of a list of fractions."""
    source = re.sub(r"(?<![\w^])\d+", r"Fraction(\g<0>)", text).replace("^", "**")
    compiled = eval(f"lambda {','.join(variables)}: {source}", {"Fraction": Fraction})
    return lambda point: compiled(*point)


def gradient(polynomial, point):
    def moved(index, step):
        return polynomial([x + step * (i == index) for i, x in enumerate(point)])
    return [(moved(i, STEP) - moved(i, -STEP)) / (2 * STEP) for i in range(len(point))]


def interval(number):
    return tuple(map(Fraction, number["interval"]))


def middle(number):
    return Fraction(number["exact"]) if "exact" in number else sum(interval(number)) / 2


def location(point):
    return [middle(number) for number in point["coordinates"]]


def boxes_meet(first, second):
    return all(a[0] <= b[1] and b[0] <= a[1] for a, b in zip(first, second))


def close(a, b):
    return abs(a - b) <= TOLERANCE * max(1, abs(a), abs(b))


def assert_number(test, number, digits):
    low, high = interval(number)
    test.assertLessEqual(low, middle(number))
    test.assertLessEqual(middle(number), high)
    test.assertLessEqual(high - low, abs(middle(number)) / 10 ** digits)


def assert_critical(test, problem, variables, point):
    """Feasible, with the stated value and tight inequalities, and balanced by its multipliers."""
    at = location(point)
    objective = function(problem.get("objective", "0"), variables)
    test.assertTrue(close(objective(at), middle(point["value"])))
    texts = problem.get("constraints", [])
    constraints = [function(one_sided(text), variables) for text in texts]
    for index, (text, constraint) in enumerate(zip(texts, constraints)):
        if index in point["active"] or not is_inequality(text):
            test.assertTrue(close(constraint(at), 0), text)
        else:
            test.assertGreater(constraint(at), TOLERANCE, text)
    test.assertEqual(point["multipliers"] is None, point["type"] == "singular")
    if point["multipliers"] is not None:
        rows = [[middle(multiplier) * slope for slope in gradient(constraint, at)]
                for multiplier, constraint in zip(point["multipliers"], constraints, strict=True)]
        for i, slope in enumerate(gradient(objective, at)):
            test.assertTrue(close(slope, sum(row[i] for row in rows)))


def assert_sound_points(test, problem, result):
    """For a problem that was solved to DIGITS digits."""
    points = result["real_points"]
    for point in points:
        assert_critical(test, problem, result["variables"], point)
        for number in [*point["coordinates"], point["value"], *(point["multipliers"] or [])]:
            assert_number(test, number, DIGITS)
    boxes = [[interval(number) for number in point["coordinates"]] for point in points]
    test.assertFalse(any(boxes_meet(*pair) for pair in itertools.combinations(boxes, 2)))
    values = [interval(point["value"]) for point in points]
    test.assertEqual(values, sorted(values))
    for name, end in ("lowest", 0), ("highest", -1):
        attaining = [i for i, value in enumerate(values) if value == values[end]]
        test.assertEqual((result[name] or {"points": []})["points"], attaining)
