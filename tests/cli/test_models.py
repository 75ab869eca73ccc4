"""Distance and likelihood degrees, from the literature and from closed formulas."""
import itertools
import random
import unittest
from typing import Any

from tests.support.command import predict, refusal, solve
from tests.support.models import COINS, HARDY_WEINBERG, MIXTURE, matrix_model


def degree(key: str, **model: Any) -> int:
    result = solve({**model, key: "generic"})
    count: int = result["count"]["distinct"]
    return count


def dense_form(rng: random.Random, names: str, degrees: range) -> str:
    return "+".join(f"({rng.randint(-999, 999)})" + "".join(f"*{x}" for x in monomial)
                    for d in degrees
                    for monomial in itertools.combinations_with_replacement(names, d))


class Equations(unittest.TestCase):
    def test_distance_degrees(self) -> None:
        for expected, equations in [(4, ["x^2+4*y^2=4"]), (3, ["(x^2+y^2+x)^2=x^2+y^2"]),
                                    (23, ["x^5+y^5+z^5"]), (4, ["y=1/x"]), (0, ["x^2+y^2"]),
                                    (7, ["a*c-b^2", "a*d-b*c", "b*d-c^2"]), (0, ["x=1", "x=2"]),
                                    (4, ["x^2=1", "y^2=2"]), (2, ["(x^2+y^2-1)^2"])]:
            with self.subTest(equations):
                self.assertEqual(degree("distance", constraints=equations), expected)

    def test_eckart_young(self) -> None:
        self.assertEqual(degree("distance", **matrix_model(3, 4, 1)), 3)
        self.assertEqual(degree("distance", **matrix_model(4, 4, 2)), 6)
        self.assertEqual(degree("distance", **matrix_model(6, 7, 2)), 15)

    def test_orthogonal_matrices(self) -> None:
        self.assertEqual(degree("distance", constraints=[
            "+".join(f"x{i}{k}*x{j}{k}" for k in range(5)) + f"={int(i == j)}"
            for i in range(5) for j in range(i + 1)]), 2 ** 5)

    def test_tangent_fields_agree_with_multipliers(self) -> None:
        """A parameter keeps the count to multipliers."""
        rng = random.Random(24)

        def monomial() -> str:
            return "*".join(rng.choices("abcde", k=rng.randint(2, 3)))

        def outcome(problem: dict[str, Any]) -> Any:
            try:
                return solve(problem)["count"]
            except AssertionError:
                return refusal(problem)["detail"]

        for key in ["distance", "likelihood"] * 15:
            equations = [f"{monomial()}={rng.choice(['0', '1', monomial(), monomial()])}"
                         for _ in range(rng.randint(2, 3))]
            problem = {"variables": list("abcde"), key: "generic", "constraints": equations}
            with self.subTest(problem):
                self.assertEqual(outcome(problem), outcome({**problem, "parameters": ["t"]}))

    def test_a_model_with_many_smaller_orbits(self) -> None:
        first, second = "a*b*c-d*e^2", "f*g^2-h*i*j"
        self.assertEqual(degree("distance", constraints=[first, second]),
                         degree("distance", constraints=[first]) ** 2)

    def test_likelihood_degrees(self) -> None:
        for expected, model in [(1, matrix_model(3, 3, 1)), (10, matrix_model(3, 3, 2)),
                                (26, matrix_model(3, 4, 2)), (12, COINS),
                                (3, {"constraints": ["a^2+b^2+c^2=1/2"]}),
                                (1, {"variables": ["a", "b", "c"]})]:
            with self.subTest(model):
                self.assertEqual(degree("likelihood", **model), expected)

    def test_components_of_every_dimension_count(self) -> None:
        self.assertEqual(degree("distance", constraints=["x*z", "y*z"]), 2)
        sphere = "(x^2+y^2+z^2-1)"
        self.assertEqual(degree("distance", constraints=[f"{sphere}*(x-3)",
                                                         f"{sphere}*(y^2+z^2-5)"]), 4)

    def test_an_embedded_component_is_none(self) -> None:
        self.assertEqual(degree("distance", constraints=["z*(z-x)", "z*x", "z*y"]), 1)
        self.assertEqual(degree("distance", constraints=["z*(z^2-z-x)", "z*x", "z*y"]), 2)

    def test_equations_that_suffice_on_one_component_only(self) -> None:
        self.assertEqual(degree("distance", constraints=["a*c", "a*d", "b*c", "b*d"]), 2)

    def test_components_with_a_zero_probability_do_not(self) -> None:
        self.assertEqual(degree("likelihood", constraints=["a*e-b*d", "b*f-c*e"]), 1)
        self.assertEqual(degree("likelihood", constraints=["a*(b^2-4*c*d)", "a*(b-2*a)"]),
                         degree("likelihood", constraints=["b^2-4*c*d", "b-2*a"]))

    def test_other_fields_and_parameters(self) -> None:
        self.assertEqual(degree("distance", constraints=["x^2+4*y^2=4"], field=32003), 4)
        self.assertEqual(degree("distance", constraints=["x^2+a*y^2=1"], parameters=["a"]), 4)

    def test_residues_hide_no_dependence_and_no_factor(self) -> None:
        for expected, data, equations in [
                (2, [3, 14, 15, 92], ["g*a-g*f", "g*d-g*f", "g*d-g*a"]),
                (2, [3, 14], ["(x^2+y^2-1)^2"]), (1, [3, 14], ["(y-123456*x+777777)^3"])]:
            with self.subTest(equations):
                result = solve({"constraints": equations, "distance": data, "field": 2147483647})
                self.assertEqual(result["count"]["distinct"], expected)

    def test_generic_equations_meet_the_prediction(self) -> None:
        rng = random.Random(14)
        for key, lowest in ("distance", 0), ("distance", None), ("likelihood", None):
            for degrees in [3], [2, 2], [1, 3]:
                problem = {key: "generic", "constraints": [
                    dense_form(rng, "abcd", range(d if lowest is None else 0, d + 1))
                    for d in degrees]}
                with self.subTest(problem):
                    self.assertEqual(solve(problem)["count"]["distinct"],
                                     predict(problem)["algebraic_degree"])

    def test_the_result_is_probable_and_the_same_on_every_run(self) -> None:
        first, second = (solve({**COINS, "likelihood": "generic"}) for _ in range(2))
        self.assertEqual(first["certainty"], "probable")
        for result in first, second:
            del result["observed"]["seconds"], result["observed"]["peak_memory_bytes"]
        self.assertEqual(first, second)


class PlainProblems(unittest.TestCase):
    def test_multipliers_agree_with_minors(self) -> None:
        """A parametrization is that of the documented ideal, so asking for it takes minors."""
        model = matrix_model(3, 3, 1)
        problem = {**model, "singular_points": "exclude", "objective": "+".join(
            f"({x}-{u})^2" for x, u in zip(model["variables"], [3, 1, 4, 1, 5, 9, 2, 6, 5]))}
        ours = solve({**problem, "outputs": ["count", "real_points"]})
        minors = solve({**problem, "outputs": ["count", "real_points", "parametrization"]})
        self.assertIn("multipliers", ours["certainty_reason"])
        self.assertNotIn("multipliers", minors["certainty_reason"])
        for key in "count", "real_points":
            self.assertEqual(ours[key], minors[key])
        for field in "Q", 65521:
            self.assertEqual(solve({**problem, "field": field, "outputs": ["count"]})["count"],
                             {"with_multiplicity": 3, "distinct": 3})


class Maps(unittest.TestCase):
    def test_degrees_are_counted_in_the_image(self) -> None:
        for key, model, expected in [
                ("distance", {"map": ["s^3", "s^2*t", "s*t^2", "t^3"]}, (7, 3)),
                ("distance", {"map": ["t^2", "t^3"]}, (4, 1)),
                ("distance", {"map": ["-1", "t^2"]}, (1, 2)),
                ("distance", {"map": ["1/3", "t^3-t"]}, (1, 3)),
                ("distance", {"map": ["(1-t^2)/(1+t^2)", "2*t/(1+t^2)"]}, (2, 1)),
                ("distance", {"map": ["c^2-s^2", "2*c*s"], "constraints": ["c^2+s^2=1"]}, (2, 2)),
                ("likelihood", HARDY_WEINBERG, (1, 1)), ("likelihood", MIXTURE, (12, 2)),
                ("likelihood", {"map": ["1", "2*c", "3*d", "5*a", "7*a*c", "11*a*d", "13*b",
                                        "17*b*c", "19*b*d"]}, (6, 1))]:
            with self.subTest(model):
                result = solve({**model, key: "generic"})
                self.assertEqual((result["count"]["distinct"], result["map_degree"]), expected)

    def test_cones(self) -> None:
        """The degrees of Friedland and Ottaviani, and with other weights the generic ones."""
        def segre(*vectors: str, weights: Any = itertools.repeat(1)) -> list[str]:
            return [f"{weight}*(" + ")*(".join(factors) + ")" for weight, factors
                    in zip(weights, itertools.product(*map(str.split, vectors)))]
        for expected, images in [
                (6, segre("s", "1 a", "1 b", "1 c")), (6, segre("1 a", "1 b", "s t")),
                (240, segre("s t u v", "1 a b c", "1 d e f")),
                (2, segre("s t", "1 a")), (6, segre("s t", "1 a", weights=[1, 2, 3, 5])),
                (7, segre("s", "1 a a^2 a^3")), (2, segre("s", "1-a^2 2*a 1+a^2")),
                (2, segre("s t", "1 a^2")), (1, ["s", "2*s"])]:
            with self.subTest(images):
                self.assertEqual(degree("distance", map=images), expected)


class Errors(unittest.TestCase):
    def test_each_names_its_cause(self) -> None:
        for problem, pointer, words in [
                ({"map": ["s+t", "(s+t)^2"], "distance": "generic"}, "/map", "generically finite"),
                ({"map": ["s+t", "(s+t)^2"], "distance": [1, 2], "outputs": ["infimum"]}, "/map",
                 "generically finite"),
                ({"map": ["s^2", "s*t", "t^2"], "likelihood": "generic"}, "/map", "by its sum"),
                ({"map": ["t", "-t"], "likelihood": "generic"}, "/map", "add up to 0"),
                ({"map": ["t", "-t"], "likelihood": "generic", "field": 65521}, "/map",
                 "add up to 0"),
                ({"map": ["s", "s*t"], "constraints": ["s*(t^5-s^5-1)"], "distance": "generic"},
                 "/map", "generically finite"),
                ({"map": ["x", "y", "z*(x-1)"], "constraints": ["z*(x-1)", "z*(y-2)"],
                  "distance": "generic"}, "/map", "generically finite"),
                ({"map": ["t", "0", "1"], "likelihood": "generic"}, "/map/1", "is 0"),
                ({"constraints": ["x*y=1"], "distance": [1]}, "/distance", "length"),
                ({**HARDY_WEINBERG, "likelihood": [1, -2, 3]}, "/likelihood/1", "negative"),
                ({"constraints": ["y=x^2+z", "y=z"], "distance": "generic"}, "/constraints",
                 "higher order"),
                *(({"constraints": equations, "distance": data}, "/constraints", "higher order")
                  for equations in (["z*(y-x^2)", "z*y"],
                                    [f"(x^3+y^3+z^3-1)*{f}" for f in ("(y-x^2)", "y")],
                                    [f"z*{line}*{point}" for line in ("x", "y")
                                     for point in ("(y-x^2)", "(y-2*x+1)", "(z-1)")])
                  for data in ("generic", [3, 14, 15])),
                ({"constraints": ["x*y=1"], "distance": "generic", "field": 7}, "/field",
                 "too small")]:
            with self.subTest(problem):
                error = refusal(problem)
                self.assertEqual(error["pointer"], pointer)
                self.assertIn(words, error["detail"])

    def test_a_basis_is_omitted(self) -> None:
        result = solve({"constraints": ["x*y=1"], "distance": "generic",
                        "outputs": ["count", "lex_basis"]})
        self.assertEqual(list(result["omitted"]), ["lex_basis"])
