"""Published and awkward problems with known answers, and hard ones against Singular."""
import collections
import json
import pathlib
import unittest

from tests.support import singular
from tests.support.command import solve
from tests.support.points import DIGITS, assert_sound_points

CASES = pathlib.Path(__file__).parents[1] / "cases"
STURM_DEGREE = 45  # beyond which Singular's count of real roots is slow


def cases(name):
    return json.loads((CASES / f"{name}.json").read_text())


def member(result, path):
    for key in path.split("."):
        result = result[int(key) if isinstance(result, list) else key]
    return result


class Cases(unittest.TestCase):
    def assert_known_answer(self, case, result):
        for path, expected in case.get("members", {}).items():
            if path.endswith("approx"):
                self.assertAlmostEqual(member(result, path), expected, delta=1e-9 * abs(expected))
            else:
                self.assertEqual(member(result, path), expected, path)
        points = result.get("real_points", [])
        exact = [[number.get("exact") for number in point["coordinates"]] for point in points]
        for expected in case.get("rational_points", []):
            self.assertIn(expected, exact)
        if "types" in case:
            self.assertEqual(collections.Counter(point["type"] for point in points), case["types"])
        if case.get("compare_bases"):
            self.assert_singular_agrees(case["problem"], result)
            self.assertTrue(singular.same_lex_basis(case["problem"], result))

    def assert_singular_agrees(self, problem, result):
        sets = result.get("active_sets", [result | {"active": []}])
        self.assertEqual([(entry["dimension"], entry["degree"]) for entry in sets],
                         singular.sizes(problem, result["variables"],
                                        [entry["active"] for entry in sets]))
        if result["dimension"] != 0:
            return
        distinct, parametrized = singular.count_points(problem, result)
        self.assertEqual(result["count"]["distinct"], distinct)
        if "field" not in problem:
            self.assertTrue(parametrized)
            if "active_sets" not in result and distinct <= STURM_DEGREE:
                self.assertEqual(result["count"]["real"],
                                 singular.count_real_roots(result["parametrization"]))

    def test_published(self):
        for case in cases("published"):
            with self.subTest(case["name"]):
                result = solve(case["problem"] | {"digits": DIGITS})
                self.assert_known_answer(case, result)
                if "real_points" in result:
                    assert_sound_points(self, case["problem"], result)

    def test_awkward(self):
        for case in cases("awkward"):
            with self.subTest(case["name"]):
                self.assert_known_answer(case, solve(case["problem"]))

    def test_hard(self):
        outputs = ["count", "parametrization", "real_points"]
        for case in cases("hard"):
            with self.subTest(case["name"]):
                result = solve(case["problem"] | {"digits": DIGITS, "outputs": outputs})
                self.assert_singular_agrees(case["problem"], result)
                if "real_points" in result:
                    assert_sound_points(self, case["problem"], result)
