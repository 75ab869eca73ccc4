"""Each promise about points, on a problem whose answer is known."""
import decimal
import itertools
import unittest
from fractions import Fraction

from tests.support.command import output, refusal, solve
from tests.support.points import boxes_meet, interval, middle

CARDIOID = {"objective": "(x+3)^2+(y+2)^2", "constraints": ["(x^2+y^2+x)^2 = x^2+y^2"]}
EXCLUDE = {"singular_points": "exclude"}
QUADRANT = ["x >= 0", "y >= 0"]
ORTHANT = [*QUADRANT, "z >= 0", "w >= 0"]


def exact(numbers):
    return [number.get("exact") for number in numbers]


def optimise(objective, *constraints, **options):
    return solve({"objective": objective, "constraints": constraints} | options)


def box(names):
    return [f"{name} {bound}" for name in names for bound in (">= 0", "<= 1")]


def origin(result):
    return next(point for point in result["real_points"]
                if set(exact(point["coordinates"])) == {"0"})


class Numbers(unittest.TestCase):
    def test_digits(self):
        for digits in 1, 20, 1000:
            number = optimise("0", "x^2 = 2", digits=digits)["real_points"][1]["coordinates"][0]
            floor = decimal.Context(prec=1100).sqrt(2).as_tuple().digits[:digits + 1]
            low = Fraction(int("".join(map(str, floor))), 10 ** digits)
            self.assertEqual(interval(number), (low, low + Fraction(1, 10 ** digits)))
            self.assertEqual(number["approx"], 2 ** 0.5)
            self.assertNotIn("exact", number)

    def test_the_value_of_a_long_polynomial(self):
        objective = "(x+2y-3z+w+1)^10/7 + (x*w)^2"
        points = optimise(objective, "x^2 = 2", "2y = 1-x", "z^2 = z", "w = 1")["real_points"]
        self.assertCountEqual(exact(point["value"] for point in points),
                              [str(Fraction(3 ** 10, 7) + 2), "2"] * 2)

    def test_close_points_get_boxes_apart(self):
        points = optimise("x", "2^500*(x-1)^2 = 3", "y = x", digits=2)["real_points"]
        boxes = [[interval(number) for number in point["coordinates"]] for point in points]
        self.assertFalse(boxes_meet(*boxes))
        self.assertLess(boxes[0][0][0], 1)
        self.assertGreater(boxes[1][0][1], 1)

    def test_beyond_the_range_of_doubles(self):
        x, y = optimise("x", "x^2 = 2*10^800", "x*y = 1")["real_points"][1]["coordinates"]
        self.assertEqual((x["approx"], y["approx"]), (None, 0))
        self.assertEqual(x["interval"], ["1.4142135623730950488e400", "1.41421356237309504881e400"])
        self.assertAlmostEqual(middle(x) * middle(y), 1, places=18)

    def test_coordinates_of_very_different_sizes(self):
        result = optimise("0", "x^2 = 2", "y^2 = 2e800", "z^2 = 2e-800", outputs=["real_points"])
        signs = [tuple(middle(number) > 0 for number in point["coordinates"])
                 for point in result["real_points"]]
        self.assertEqual(signs, list(itertools.product([False, True], repeat=3)))

    def test_rational_values_at_irrational_points(self):
        result = optimise("x*y", "x^2+y^2 = 1")
        self.assertEqual(result["lowest"]["value"]["exact"], "-1/2")
        self.assertEqual(exact(result["real_points"][0]["coordinates"]), [None, None])
        self.assertEqual(exact(result["real_points"][0]["multipliers"]), ["-1/2"])
        zeros = optimise("(x^3-y-1)^2+(y^2-x-3)^2")["lowest"]
        self.assertEqual(zeros["value"], {"approx": 0, "interval": ["0", "0"], "exact": "0"})

    def test_ties_are_exact(self):
        mirror = "(x^2-x)^3-(x^2-x)^2-7*(x^2-x)"
        self.assertEqual(optimise(mirror)["lowest"]["points"], [0, 1])
        self.assertEqual(optimise("x^6-x^4-7*x^2")["lowest"]["points"], [0, 1])
        for tilt in "+x/10^300", "-x/10^300":
            result = optimise(mirror + tilt)
            self.assertEqual(result["lowest"]["points"], [0])
            self.assertEqual(result["real_points"][0]["coordinates"][0]["approx"] < 0, "+" in tilt)

    def test_many_small_number_fields(self):
        # Over the three roots r of its derivative, r^4-16*r^2+5*r sums to -128.
        objective = "+".join(f"{x}^4-16*{x}^2+5*{x}" for x in "abcde") + "+f^2"
        points = optimise(objective, outputs=["real_points"])["real_points"]
        self.assertEqual(len(points), 243)
        self.assertEqual({tuple(exact(point["coordinates"])) for point in points},
                         {(None,) * 5 + ("0",)})
        self.assertEqual(len({tuple(point["value"]["interval"]) for point in points}), 21)
        points = optimise("+".join(f"{x}^4-16*{x}^2+5*{x}" for x in "abc"), "u^2 = 2", "v^2 = 2",
                          "w^2 = 2", outputs=["real_points"])["real_points"]
        values = exact(point["value"] for point in points)
        self.assertEqual((values.count("-128"), values.count(None)), (6 * 8, 21 * 8))

    def test_multiplicities(self):
        points = optimise("x", "(x^2-2)^3*(x-1)^2*(x^2-3)", "y = x")["real_points"]
        self.assertEqual([point["multiplicity"] for point in points], [1, 3, 2, 3, 1])

    def test_complex_points(self):
        points = optimise("x^2", "(x^2+1)^2*(x^3-2)", "2*y = 1",
                          outputs=["complex_points"])["complex_points"]
        self.assertEqual([point["real"] for point in points], [True] + [False] * 4)
        self.assertEqual(sum(point["multiplicity"] for point in points), 7)
        boxes = [[interval(part) for part in point["coordinates"][0].values()] for point in points]
        self.assertFalse(any(boxes_meet(*pair) for pair in itertools.combinations(boxes, 2)))
        for point in points:
            x, y = point["coordinates"]
            self.assertEqual(exact(y.values()), ["1/2", "0"])
            z = complex(x["re"]["approx"], x["im"]["approx"])
            if point["multiplicity"] == 2:
                self.assertIn(z, (1j, -1j))
                self.assertEqual(exact(point["value"].values()), ["-1", "0"])
            else:
                self.assertAlmostEqual(z ** 3, 2, places=13)


class Types(unittest.TestCase):
    def test_type_at_the_origin(self):
        for expected, objective, constraints in [
                ("minimum", "x^2+y^2/10^200", []),
                ("saddle", "x^2-y^2/10^200", []),
                ("saddle", "x*y", []),
                ("saddle", "x^2-y^2+z^4", []),
                ("degenerate", "(x-y)^2+y^4", []),
                ("maximum", "y+x^2", ["y = -2*x^2"]),
                ("minimum", "y-x^2", ["y = 2*x^2"]),
                ("degenerate", "y-x^2", ["y = x^2+x^3"]),
                ("minimum", "x^2-y^2", ["y = 0"]),
                ("isolated", "x", ["x = y", "x = -y"]),
                ("singular", "x+2*y", ["x*y = 0"]),
                ("minimum", "x+y", QUADRANT),
                ("maximum", "-x-y", QUADRANT),
                ("saddle", "x-y", QUADRANT),
                ("minimum", "x+y^2", QUADRANT),
                ("saddle", "x-y^2", QUADRANT),
                ("degenerate", "x+y^3", QUADRANT),
                ("minimum", "x^2+y^2", QUADRANT),
                ("saddle", "x^2-y^2", QUADRANT),
                ("saddle", "x^2+y^2-3*x*y", QUADRANT),
                ("minimum", "x^2+y^2+3*x*y", QUADRANT),
                ("maximum", "3*x*y-x^2-y^2", ["x >= 0", "y <= 0"]),
                ("degenerate", "x*y+x^3+y^3", QUADRANT),
                ("minimum", "(z+x-y)^2+x^2+y^2+3*x*y", QUADRANT),
                ("saddle", "(z+x+y)^2+x^2+y^2-3*x*y", QUADRANT),
                ("minimum", "x^2+y^2+z^2+w^2+(x*y-y*z+z*w-w*x)/2", ORTHANT),
                ("saddle", "y-x^2", ["y >= 0"]),
                ("saddle", "x^2-y", ["y >= 0"]),
                ("minimum", "y-x^2", ["y >= 2*x^2"]),
                ("singular", "x+y", [*QUADRANT, "x+2*y >= 0"])]:
            with self.subTest(objective=objective, constraints=constraints):
                self.assertEqual(origin(optimise(objective, *constraints))["type"], expected)

    def test_multiplier_signs_and_places(self):
        point = origin(optimise("2*x+3*y+5*z", "x >= 0", "x+y <= 9", "0 = z", "-y <= 0"))
        self.assertEqual(exact(point["multipliers"]), ["2", "0", "-5", "3"])
        self.assertEqual(point["active"], [0, 3])

    def test_more_equations_than_the_codimension(self):
        point = origin(optimise("z+y", "y = x^2", "2*y = 2*x^2", "z = x*y", "x*z = y^2", **EXCLUDE))
        self.assertEqual(point["type"], "minimum")
        self.assertEqual(exact(point["multipliers"]), ["1", "0", "1", "0"])


class Extremes(unittest.TestCase):
    def test_global_only_with_a_proof(self):
        for expected, objective, constraints, options in [
                ((True, True), "x^3+y", ["x^2+3*x*y+5*y^2 = 1"], {}),
                ((True, True), "x*y+x^3*y^2+x", ["x >= -1", "x <= 2", "y >= 1", "y <= 3"], {}),
                ((True, True), "x", ["x*y = 1", "x+y = 3"], {}),
                ((True, None), "(x-1)^2+y^2", ["x*y = 1"], {}),
                ((True, None), "x^4+y^4-4*x*y", [], {}),
                ((None, True), "x-x^6-y^2", [], {}),
                ((True, None), "x+2*y", QUADRANT, {}),
                ((True, True), "x*y+x/3", ["x+y <= 1", "x-y <= 1", "y-x <= 1", "x+y >= -1"], {}),
                ((True, None), "y", ["y >= x", "y >= 1-2*x"], {}),
                ((None, None), "(x-y)^2+(x+y)^3-x-y", ["x+y <= 1", "x-y <= 1", "y-x <= 1"], {}),
                ((True, None), "x^2-y^2", ["x = 2*y+1"], {}),
                ((None, True), "x^2-y^2", ["y = 2*x+1"], {}),
                ((True, None), "(x-y)^4+(x+2*y)^4+x", [], {}),
                ((None, None), "(x-y)^2*(x^2+y^2)+x^3-x", [], {}),
                ((None, None), "(x*y-1)^2+y^2", [], {}),
                ((None, None), "x^3-3*x", [], {}),
                ((None, None), "x^2", ["x*(y^2+1) = 1"], {}),
                ((None, None), "x", ["x^2+y^2 = 1"], {"nonzero": ["x+1"]}),
                ((None, None), "x", ["y^2 = x^3*(1-x)"], EXCLUDE),
                ((None, None), "-x^2-y^2", ["x^2+y^2 <= 1"], {})]:
            with self.subTest(objective=objective, constraints=constraints):
                result = optimise(objective, *constraints, **options)
                proved = result["lowest"]["global"], result["highest"]["global"]
                self.assertEqual(proved, expected)

    def test_certainty_covers_every_active_set(self):
        problem = {"objective": "x+2*y+5*z", "outputs": ["real_points"], "constraints": [
            "17*x^6*y+3*y^4*z^3+11*z^6+x*y*z+7*x^2+13*y^3+19*x^2*z^4-z <= 9"]}
        self.assertEqual(solve(problem)["certainty"], "probable")
        self.assertEqual(solve(problem | {"certify": True})["certainty"], "proved")


class ActiveSets(unittest.TestCase):
    def test_supersets_are_pruned(self):
        result = optimise("x^2+y^2+x*y+z^2", "x >= 1", "x <= 2", "y >= 1", "y <= 2", "z = 1")
        sets = {tuple(entry["active"]): entry for entry in result["active_sets"]}
        self.assertEqual(max(map(len, sets)), 2)
        self.assertEqual([key for key in sets if sets[key]["infeasible"]], [(0, 1), (2, 3)])
        self.assertEqual(result["count"]["real"], 4)

    def test_an_infinite_set_is_named_and_the_rest_is_listed(self):
        result = optimise("y", "y >= 0", "x^2+y^2 <= 1")
        self.assertIn("[0]", result["omitted"]["real_points"])
        self.assertEqual([exact(point["coordinates"]) for point in result["real_points"]],
                         [["-1", "0"], ["1", "0"], ["0", "1"]])

    def test_the_same_at_any_thread_count(self):
        problem = {"objective": "x^3+x*y*z-y^2+z^4-z/2", "constraints": box("xyz")}
        one, two = (solve(problem, "--threads", count) for count in "12")
        for key in "real_points", "active_sets", "certainty_reason":
            self.assertEqual(one[key], two[key])

    def test_too_many_sets_are_refused_before_any_is_solved(self):
        names = [f"x{i}" for i in range(30)]
        hard = "+".join(f"{a}^5*{b}" for a, b in zip(names, names[1:]))
        for objective, limit in (hard, 10000), ("+".join(names), 100000):
            error = refusal({"objective": objective, "constraints": box(names)})
            self.assertEqual(error["code"], "too_large")
            self.assertIn(f"{limit} active sets", error["detail"])
            self.assertIn("`minimize`", error["detail"])

    def test_sets_are_pruned_before_they_are_refused(self):
        """No two of the bounds are tight together, which their terms do not show."""
        names = [f"x{i}" for i in range(16)]
        total = "+".join(names)
        result = optimise("+".join(f"{x}^2" for x in names), "x0*x1 = 1",
                          *(f"{total}+{i}*x0*x1 >= 0" for i in range(16)))
        self.assertEqual(len(result["active_sets"]), 1 + 16 + 16 * 15 // 2)
        self.assertEqual(result["lowest"]["value"]["exact"], "2")

    def test_too_many_sets_of_which_few_have_solutions(self):
        error = refusal({"objective": "x^3", "constraints": [f"{i}*x <= 1" for i in range(1, 150)]
                         + ["x^2+y^2 <= 1"], "outputs": ["real_points"]})
        self.assertIn("10000 active sets", error["detail"])

    def test_a_linear_program_may_have_more_sets(self):
        result = optimise("y-x/2", *(f"y >= {2 * i}*x-{i * i}" for i in range(150)))
        self.assertEqual(len(result["active_sets"]), 1 + 150 + 150 * 149 // 2)
        self.assertEqual(result["lowest"]["value"]["exact"], "-1/4")


class Document(unittest.TestCase):
    def test_notes_name_the_option_that_helps(self):
        for problem, option in [
                (CARDIOID, "singular_points"),
                (CARDIOID | {"field": 65521}, "singular_points"),
                ({"objective": "x+3*y", "constraints": ["y^2 = (x^2+1)^2*x"]}, "singular_points"),
                ({"objective": "x+y+z", "constraints": ["x^2 = y^2*z"]}, "singular_points"),
                ({"objective": "x^4*y^2+x^2*y^4-3*x^2*y^2"}, "nonzero"),
                ({"constraints": ["x = y"]}, "objective")]:
            with self.subTest(problem):
                self.assertIn(option, solve(problem)["notes"][0])
        self.assertEqual(solve(CARDIOID | EXCLUDE)["notes"], [])
        self.assertEqual(optimise("y", "y = x^4")["notes"], [])

    def test_an_infinite_set_gets_its_grevlex_basis(self):
        result = optimise("x^2+y^2", "x^2+y^2 = 1")
        self.assertEqual(result["grevlex_basis"], ["x^2+y^2-1"])
        self.assertEqual(set(result["omitted"]), {"lex_basis", "parametrization", "real_points"})
        self.assertEqual((result["count"], result["lowest"]), (None, None))

    def test_no_points(self):
        result = optimise("x", outputs=["count", "real_points", "complex_points"])
        self.assertEqual(result["count"], {"with_multiplicity": 0, "distinct": 0, "real": 0})
        self.assertEqual((result["real_points"], result["complex_points"], result["omitted"]),
                         ([], [], {}))

    def test_only_the_wanted_outputs(self):
        outputs = {"lex_basis", "grevlex_basis", "parametrization", "real_points", "complex_points"}
        for wanted in outputs:
            self.assertEqual(outputs & set(solve(CARDIOID | {"outputs": [wanted]})), {wanted})

    def test_the_parameter_avoids_the_variables(self):
        form = optimise("0", "T^2 = 2", "T1 = T")["parametrization"]
        self.assertEqual((form["variable"], form["linear_form"], form["polynomial"]),
                         ("T2", "T1", "T2^2-2"))

    def test_the_same_at_any_thread_count(self):
        problem = {"random": {"n": 2, "degrees": [16], "seed": 3}, "outputs": ["real_points"]}
        one, three = (solve(problem, "--threads", count) for count in ("1", "3"))
        self.assertGreater(len(one["real_points"]), 0)
        self.assertEqual(one["real_points"], three["real_points"])

    def test_text_for_numbers_beyond_doubles_and_for_no_table(self):
        def text(problem):
            return output("solve", problem, "--format", "text")
        self.assertIn("-1.41421e+400", text({"constraints": ["x^2 = 2*10^800"]}))
        self.assertIn("infinitely many (dimension 1, degree 1)", text({"constraints": ["x = y"]}))
        self.assertIn("GF(7): 3 with multiplicity", text({"constraints": ["x^3-1"], "field": 7}))
