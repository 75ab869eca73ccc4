"""Checks that hold for any verdict."""
from fractions import Fraction

from tests.support.points import close, function, interval, location, middle
from tests.support.z3 import RELATION


def verdict_of(problem, result):
    return result["supremum" if "maximize" in problem else "infimum"]


def assert_feasible(test, problem, variables, point):
    """For a result with `digits` as in tests.support.points."""
    at = location(point)
    objective = function(problem.get("minimize") or problem["maximize"], variables)
    test.assertTrue(close(objective(at), middle(point["value"])))
    for index, text in enumerate(problem.get("constraints", [])):
        left, relation, right = RELATION.split(text)
        slack = function(f"({left})-({right})", variables)(at) * (-1 if "<" in relation else 1)
        is_zero = close(slack, 0)
        test.assertTrue({"=": is_zero, "!=": not is_zero, "<": slack > 0, ">": slack > 0}
                        .get(relation, is_zero or slack > 0), text)
        test.assertEqual(index in point["active"], is_zero and relation in ("<=", ">="), text)


def assert_consistent(test, problem, result):
    verdict = verdict_of(problem, result)
    test.assertTrue(verdict["reason"].endswith("."))
    test.assertEqual(verdict["value"] is not None, "attained" in verdict["status"])
    test.assertEqual(verdict["point"] is None, verdict["status"] == "infeasible")
    if verdict["point"] is not None:
        assert_feasible(test, problem, result["variables"], verdict["point"])
    if verdict["value"] is not None:
        test.assertEqual(interval(verdict["value"]),
                         (Fraction(verdict["lower"]), Fraction(verdict["upper"])))
        test.assertEqual(close(middle(verdict["point"]["value"]), middle(verdict["value"])),
                         verdict["status"] == "attained")
    else:
        is_low = (verdict["status"] == "unbounded") == ("minimize" in problem)
        test.assertEqual({verdict["lower"], verdict["upper"]}, {"-inf" if is_low else "inf"})
