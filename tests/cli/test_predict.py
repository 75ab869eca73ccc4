"""`critd predict` on shapes with known answers, and on the edges of the formulas."""
import math
import unittest

from tests.support.command import predict, refusal

# n, degrees, algebraic degree, Hilbert series
SERIES = [
    (3, [3, 2], 14, [1, 3, 5, 4, 1]),
    (4, [2, 2], 8, [1, 4, 3]),
    (4, [3, 3], 96, [1, 4, 10, 19, 25, 22, 12, 3]),
    (3, [5, 4, 3], 108, [1, 3, 6, 9, 11, 12, 12, 12, 12, 11, 9, 6, 3, 1]),
    (4, [1, 3, 3], 108, [1, 4, 10, 18, 24, 24, 17, 8, 2]),
    (5, [1, 2, 2], 16, [1, 5, 7, 3]),
    (5, [2, 2, 2, 2], 80, [1, 5, 12, 20, 23, 15, 4]),
    (5, [3, 3, 2], 294, [1, 5, 14, 29, 50, 67, 65, 43, 17, 3]),
    (4, [2, 4, 3], 300, [1, 4, 10, 19, 30, 42, 50, 51, 43, 29, 15, 5, 1]),
    (2, [6, 5], 45, [1, 2, 3, 4, 5, 5, 5, 5, 5, 4, 3, 2, 1]),
    (3, [4], 27, [1, 3, 6, 7, 6, 3, 1]),
    (4, [2], 1, [1]),
    (4, [3, 1], 8, [1, 3, 3, 1]),
    (4, [3, 2, 1], 14, [1, 3, 5, 4, 1]),
    (4, [1, 1, 2], 2, [1, 1]),
    (3, [2, 3, 2, 2], 12, [1, 3, 4, 3, 1]),
    (4, [2, 1, 1], 1, [1]),
    (3, [1, 1], 0, []),
    (5, [1, 4], 324, [1, 5, 15, 31, 49, 61, 61, 49, 31, 15, 5, 1]),
    (6, [2, 2, 2, 2, 2, 2], 192, [1, 6, 16, 26, 31, 32, 31, 26, 16, 6, 1]),
]

# n, degrees, K-polynomial, each module's ranks by shift, (A, G, log A / log G)
RESOLUTIONS = [
    (3, [3, 2], [1, 0, 0, -3, 1, 1], [{3: 3}, {4: 1, 5: 1}],
     (2, 2, 1)),
    (4, [2, 2], [1, 0, -6, 8, -3], [{2: 6}, {3: 8}, {4: 3}],
     (1.25, 1.18920712, 1.28771238)),
    (4, [3, 3], [1, 0, 0, 0, -6, 0, 8, 0, -3], [{4: 6}, {6: 8}, {8: 3}],
     (2.25, 2.21336384, 1.02066266)),
    (3, [5, 4, 3], [1, 0, 0, 0, 0, 0, 0, 0, 0, -1], [{9: 1}],
     (3.66666667, 3.63424119, 1.00688364)),
    (5, [2, 2, 2, 2], [1, 0, 0, 0, -5, 4], [{4: 5}, {5: 4}],
     (1.6, 1.51571657, 1.13011984)),
    (5, [3, 3, 2], [1, 0, 0, 0, 0, -10, 5, 9, -2, -3], [{5: 10}, {6: 5, 7: 10}, {7: 1, 8: 2, 9: 3}],
     (2.2, 2.16894354, 1.01836272)),
    (4, [2, 4, 3], [1, 0, 0, 0, 0, 0, -4, 1, 1, 1], [{6: 4}, {7: 1, 8: 1, 9: 1}],
     (3.25, 3.2237098, 1.00693888)),
    (2, [6, 5], [1, 0, 0, 0, 0, 0, 0, 0, 0, -1], [{9: 1}],
     (5, 5, 1)),
    (6, [2, 2, 2, 2, 2, 2], [1, 0, 0, 0, 0, 0, -1], [{6: 1}],
     (1.83333333, 1.78179744, 1.04936294)),
]


def shape(n, *degrees):
    return predict({"n": n, "degrees": degrees})


def notes(prediction):
    return " ".join(prediction["notes"])


class Shapes(unittest.TestCase):
    def test_series(self):
        for n, degrees, count, series in SERIES:
            with self.subTest(n=n, degrees=degrees):
                found = shape(n, *degrees)
                self.assertEqual(found["algebraic_degree"], count)
                self.assertEqual(found["hilbert_series"], series)
                self.assertEqual(found["degree_of_regularity"], len(series))

    def test_resolutions_and_means(self):
        for n, degrees, k_polynomial, modules, means in RESOLUTIONS:
            with self.subTest(n=n, degrees=degrees):
                found = shape(n, *degrees)
                self.assertEqual(found["k_polynomial"], k_polynomial)
                self.assertEqual([{part["shift"]: part["rank"] for part in module}
                                  for module in found["eagon_northcott"]], modules)
                for key, mean in zip(("arithmetic_mean", "geometric_mean", "exponent"), means):
                    self.assertAlmostEqual(found[key], mean, 7)

    def test_matrix_and_operations(self):
        found = shape(3, 3, 2)
        self.assertEqual(found["witness_degree_bound"], 5)
        # The quadric times 20 monomials, and each of three cubic minors times 10.
        self.assertEqual(found["macaulay_matrix"], {"rows": 50, "columns": 56})
        self.assertAlmostEqual(found["log10_operations"]["grevlex"], math.log10(4 * 56 ** 2.373))
        self.assertAlmostEqual(found["log10_operations"]["fglm"], math.log10(3 * 14 ** 3))
        self.assertEqual(found["grothendieck_polynomial"], "t0^2*t1+t0*t1^2-3*t0*t1+1")

    def test_regimes(self):
        for degrees, names in [((2, 2), ["general", "bounded_degree", "quadratic"]),
                               ((1, 3), ["general", "bounded_degree", "few_constraints"]),
                               ((3, 1), []), ((3,), [])]:
            self.assertEqual([each["name"] for each in shape(4, *degrees)["regimes"]], names)

    def test_large_integers_become_strings(self):
        self.assertEqual(shape(60, 5, 4, 4, 3, 3, 2)["algebraic_degree"],
                         "31901358968792330544073262469700339200")
        self.assertEqual(shape(52, 3)["algebraic_degree"], 2 ** 52)
        self.assertEqual(shape(53, 3)["algebraic_degree"], str(2 ** 53))

    def test_long_listings_are_left_out_with_a_note(self):
        found = shape(200, 3, 3, 3)
        self.assertEqual(int(found["algebraic_degree"]), 9 * 2 ** 198 * math.comb(200, 2))
        self.assertEqual(sum(map(int, found["hilbert_series"])), int(found["algebraic_degree"]))
        self.assertIsNone(found["grothendieck_polynomial"])
        self.assertIn("grothendieck_polynomial", notes(found))
        vast = shape(1000, 10000)
        self.assertEqual(vast["degree_of_regularity"], 9998 * 1000 + 1)
        self.assertIsNone(vast["hilbert_series"])

    def test_edges_have_every_key_and_a_reason(self):
        for found, key, value, reason in [
                (shape(4, 2), "exponent", None, "geometric mean"),
                (shape(3, 1, 1), "algebraic_degree", 0, "linear"),
                (shape(1, 2, 2, 2), "algebraic_degree", 0, "more equations"),
                (shape(3, 0, 2), "algebraic_degree", None, "infinitely many")]:
            self.assertEqual(found[key], value)
            self.assertIn(reason, notes(found))
            self.assertEqual(found.keys(), shape(3, 3, 2).keys())

    def test_a_shape_cannot_be_solved(self):
        self.assertIn("random", refusal({"n": 3, "degrees": [2, 2]})["detail"])


class Problems(unittest.TestCase):
    def test_degrees_are_those_after_cancellation(self):
        found = predict({"objective": "(x+y)^3 - x^3 - y^3 - 3*x*y*(x+y) + x",
                         "constraints": ["7*x^5 + y^2 = 1", "0"], "field": 7})
        self.assertEqual((found["n"], found["p"], found["degrees"]), (2, 1, [1, 2]))

    def test_special_problems_say_that_the_cost_is_generic(self):
        dense = {"objective": "x^2+2*x*y+3*y^2+x+y+1", "constraints": ["x+y-1"]}
        self.assertFalse(predict(dense)["estimate"]["special"])
        for change in ({"objective": "x^5+y^5"}, {"nonzero": "x"}, {"singular_points": "exclude"},
                       {"constraints": ["x+y-1", "x >= 0"]}):
            found = predict(dense | change)
            self.assertEqual(found["p"], 1)
            self.assertTrue(found["estimate"]["special"])
            self.assertIn("generic cost", notes(found))
