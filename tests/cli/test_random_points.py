"""Seeded random problems, against Singular and against facts that hold for all of them."""
import collections
import itertools
import random
import unittest
from fractions import Fraction

from tests.support import singular
from tests.support.command import solve
from tests.support.points import DIGITS, assert_sound_points, close, function, location, middle

POINTS = {"digits": DIGITS, "outputs": ["count", "parametrization", "real_points"]}


def polynomial(rng, variables, degree, density=1.0, size=30):
    monomials = itertools.combinations_with_replacement([*variables, "1"], degree)
    terms = [f"{rng.choice('+-')}{rng.randint(1, size)}*{'*'.join(monomial)}"
             for monomial in monomials if rng.random() < density]
    return "0" + "".join(terms)


def region_problem(rng):
    """Small coefficients, so that corners and critical points often coincide."""
    cuts = [f"{polynomial(rng, 'xy', rng.choice([1, 1, 2]), 0.8, 2)} >= 0" for _ in range(3)]
    return {"variables": ["x", "y"], "objective": polynomial(rng, "xy", 3, 0.7, 3),
            "constraints": ["x^2+y^2 <= 4", *cuts]}


class RandomPoints(unittest.TestCase):
    def test_against_singular(self):
        rng = random.Random(1)
        for _ in range(30):
            variables, degrees = rng.choice([("xy", [4]), ("xy", [3, 3]), ("xyz", [3, 2]),
                                             ("xyz", [2, 2, 2]), ("xyz", [1, 3])])
            density = rng.choice([1, 0.5, 0.3])
            texts = [polynomial(rng, variables, degree, density) for degree in degrees]
            problem = {"variables": list(variables), "objective": texts[0],
                       "constraints": texts[1:],
                       "singular_points": rng.choice(["include", "exclude"]),
                       "nonzero": rng.choice([[], [], ["x"]])}
            with self.subTest(problem):
                result = solve(problem | POINTS)
                self.assertEqual([(result["dimension"], result["degree"])],
                                 singular.sizes(problem, variables, [[]]))
                if result["dimension"] == 0:
                    self.assertEqual(singular.count_points(problem, result),
                                     (result["count"]["distinct"], True))
                    self.assertEqual(singular.count_real_roots(result["parametrization"]),
                                     result["count"]["real"])
                    assert_sound_points(self, problem, result)

    def test_types_add_up_to_the_euler_characteristic_of_the_sphere(self):
        rng = random.Random(2)
        for degree in [2, 3, 4, 5] * 3:
            problem = {"objective": polynomial(rng, "xyz", degree), "constraints": "x^2+y^2+z^2-9"}
            with self.subTest(problem):
                points = solve(problem | POINTS)["real_points"]
                types = collections.Counter(point["type"] for point in points)
                self.assertEqual(types["minimum"] - types["saddle"] + types["maximum"], 2)
                self.assertEqual((points[0]["type"], points[-1]["type"]), ("minimum", "maximum"))

    def assert_types_match_samples(self, point, objective, feasible):
        """Around a minimum no feasible sample is lower; around a maximum none is higher."""
        x, y = location(point)
        ring = [(x + Fraction(i, 10 ** 7), y + Fraction(j, 10 ** 7))
                for i in range(-4, 5) for j in range(-4, 5) if 4 in (abs(i), abs(j))]
        changes = [objective(at) - objective((x, y)) for at in ring if feasible(at)]
        sign = {"minimum": 1, "maximum": -1}.get(point["type"])
        if sign:
            self.assertTrue(all(sign * change > 0 for change in changes), point)

    def test_no_feasible_sample_beats_an_extreme(self):
        rng = random.Random(3)
        grid = [(Fraction(i, 4), Fraction(j, 4)) for i in range(-8, 9) for j in range(-8, 9)]
        proofs = 0
        for _ in range(25):
            problem = region_problem(rng)
            objective = function(problem["objective"], "xy")
            sides = [function(singular.one_sided(text), "xy") for text in problem["constraints"]]

            def feasible(at):
                return all(side(at) >= 0 for side in sides)

            with self.subTest(problem):
                result = solve(problem | POINTS)
                assert_sound_points(self, problem, result)
                for point in result["real_points"]:
                    self.assert_types_match_samples(point, objective, feasible)
                values = [objective(at) for at in grid if feasible(at)]
                if values and not result["omitted"].get("real_points"):
                    proofs += result["lowest"]["global"] and result["highest"]["global"]
                    self.assertLessEqual(middle(result["lowest"]["value"]), min(values))
                    self.assertGreaterEqual(middle(result["highest"]["value"]), max(values))
        self.assertGreater(proofs, 10)

    def test_quadratic_forms_at_the_corner_of_an_octant(self):
        """Small coefficients show both signs on a small grid, if they have both."""
        rng = random.Random(5)
        grid = list(itertools.product(range(9), repeat=3))[1:]
        seen = set()
        for _ in range(40):
            sign = rng.choice([-1, 1])
            squares = [sign * rng.randint(1, 3) for _ in range(3)]
            mixed = [rng.randint(-5, 5) for _ in range(3)]
            form = "{}*x^2+({})*y^2+({})*z^2+({})*x*y+({})*y*z+({})*x*z".format(*squares, *mixed)
            values = list(map(function(form, "xyz"), grid))
            expected = ("minimum" if min(values) > 0 else "maximum" if max(values) < 0 else
                        "saddle" if min(values) < 0 < max(values) else "degenerate")
            seen.add(expected)
            with self.subTest(form):
                result = solve({"objective": form, "constraints": ["x >= 0", "y >= 0", "z >= 0"]})
                self.assertEqual([point["type"] for point in result["real_points"]], [expected])
        self.assertGreaterEqual(len(seen), 3)

    def test_pruning_loses_no_point(self):
        rng = random.Random(4)
        for _ in range(6):
            problem = region_problem(rng)
            texts = [singular.one_sided(text) for text in problem["constraints"]]
            sides = [function(text, "xy") for text in texts]
            found = set()
            for size in range(len(texts) + 1):
                for equations in itertools.combinations(texts, size):
                    part = solve(problem | POINTS | {"constraints": equations})
                    found |= {tuple(at) for at in map(location, part.get("real_points", []))
                              if all(side(at) > 0 or close(side(at), 0) for side in sides)}
            with self.subTest(problem):
                listed = map(location, solve(problem | POINTS)["real_points"])
                self.assertCountEqual(map(tuple, listed), found)
