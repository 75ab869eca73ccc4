"""The engine through the program: kernels, threads, symmetry, saturation, proofs and limits."""
import os
import random
import unittest
from unittest import mock

from tests.support import singular
from tests.support.command import output, solve

KERNELS = ["reference", "avx2", "avx512", "avx512_vnni"]


def essence(result):
    """All that must not depend on the machine."""
    observed = {key: value for key, value in result["observed"].items()
                if key not in ("seconds", "peak_memory_bytes")}
    return result | {"observed": observed, "prediction": None}


def power_sum(n, power):
    return "(" + "+".join(f"x{i}^{power}" for i in range(n)) + ")"


def rank_one_distance(field):
    return {"objective": "(a-3)^2+(b-1)^2+(c+2)^2+(d-5)^2+(e-7)^2+(f-1)^2+(g-4)^2+(h+6)^2",
            "constraints": [f"{x[0]}*{y[1]}-{x[1]}*{y[0]}"
                            for x in ("ae", "bf", "cg") for y in ("bf", "cg", "dh") if x < y],
            "singular_points": "exclude", "field": field, "outputs": ["count", "lex_basis"]}


class SameEverywhere(unittest.TestCase):
    PROBLEMS = [{"random": {"n": 5, "degrees": [3, 3, 3]}, "field": 65521},
                {"random": {"n": 8, "degrees": [2, 2, 2, 2]}, "field": 2147483647},
                {"random": {"n": 4, "degrees": [4, 3]}, "field": 3},
                {"random": {"n": 2, "degrees": [40, 40]}, "field": 65521},
                {"random": {"n": 3, "degrees": [18]}, "field": 65521},
                {"random": {"n": 4, "degrees": [3, 3]}, "field": 101, "algorithm": "macaulay"},
                {"random": {"n": 4, "degrees": [9, 9, 2, 2]}, "field": 65521},
                {"random": {"n": 3, "degrees": [45, 3, 2]}, "field": 1073741827},
                {"random": {"n": 3, "degrees": [20, 12, 11]}, "field": 1073741827},
                {"objective": power_sum(6, 4), "constraints": [power_sum(6, 2) + "-1"],
                 "field": 65521, "outputs": ["lex_basis", "grevlex_basis"]},
                {"random": {"n": 4, "degrees": [3, 3]}},
                {"random": {"n": 3, "degrees": [4, 3]}, "certify": True,
                 "outputs": ["real_points", "complex_points"]}]

    def test_kernels_and_threads(self):
        for problem in self.PROBLEMS:
            expected = essence(solve(problem, "--threads", "1"))
            for threads, kernel in enumerate(KERNELS, 1):
                with self.subTest(problem=problem, kernel=kernel), \
                        mock.patch.dict(os.environ, CRITD_KERNEL=kernel):
                    self.assertEqual(essence(solve(problem, "--threads", str(threads))), expected)


class Forecast(unittest.TestCase):
    def test_a_minor_of_low_degree_does_not_stand_in_for_a_pair(self):
        """Here y*z is an S-polynomial of the same degree as the minor."""
        for field, objective, more in [(3, "x^3+x^2", []), (65521, "w^3+x^2-4*x", ["w"]),
                                       (0, "w^3+x^2-4*x", ["w"])]:
            problem = {"objective": objective, "constraints": more + ["x*y", "x*z-z"],
                       "field": field, "outputs": ["grevlex_basis"]}
            with self.subTest(field=field):
                result = solve(problem)
                self.assertIn("y*z", result["grevlex_basis"])
                self.assertEqual(result["dimension"], 1)

    def test_a_pivot_that_raises_the_degrees_leaves_a_count_proved(self):
        result = solve({"objective": "x*z+2*x^2-x", "outputs": ["count"], "constraints": [
            "z^2+3*y+5*y*z+7*x", "(x+y+z+1)^3+y^3+2*x^3-5*z^3+x*y-3"]})
        self.assertEqual((result["degree"], result["certainty"], result["observed"]["primes"]),
                         (24, "proved", 1))

    def test_wide_steps_notice_a_miss_without_a_row_selection(self):
        rng, n = random.Random(1), 12

        def terms(first, degree):
            pairs = [f"x{i}*x{j}" for i in range(first, n) for j in range(i, n)]
            singles = [f"x{i}" for i in range(first, n)] + ["1"]
            return "+".join(f"{rng.randint(1, 99)}*{m}" for m in (singles, pairs)[degree - 1])

        top = terms(0, 2)
        tops = {"generic": (terms(0, 2), top, 2 * n),
                "a double eigenvalue": (f"{top}+{terms(2, 2)}", top, 2 * n - 2),
                "equal": (top, top, 2)}
        for name, (objective, constraint, count) in tops.items():
            problem = {"objective": f"{objective}+{terms(0, 1)}", "field": 65521,
                       "constraints": [f"{constraint}+{terms(0, 1)}"],
                       "outputs": ["count", "grevlex_basis"]}
            with self.subTest(name):
                result = solve(problem)
                self.assertEqual(result["grevlex_basis"],
                                 solve(problem | {"algorithm": "macaulay"})["grevlex_basis"])
                self.assertEqual(result["degree"], count)
                self.assertEqual(solve(problem | {"field": 0})["degree"], result["degree"])


class Symmetry(unittest.TestCase):
    GRID = {"objective": f"{power_sum(5, 4)}-16*{power_sum(5, 2)}+5*{power_sum(5, 1)}"}

    def test_a_dense_form_separates_a_large_grid(self):
        result = solve(self.GRID | {"outputs": ["count", "parametrization"], "certify": True})
        self.assertEqual(result["count"]["distinct"], 243)
        self.assertEqual(result["parametrization"]["linear_form"], "16*x0+8*x1+4*x2+2*x3+x4")
        self.assertEqual(result["certainty"], "proved")

    def test_points_are_counted_where_every_form_collides(self):
        grid = {"constraints": [f"{x}^7-{x}" for x in "xyz"], "field": 7}
        self.assertEqual(solve(grid | {"outputs": ["count"]})["count"]["distinct"], 343)
        result = solve(grid | {"outputs": ["count", "parametrization"]})
        self.assertEqual(result["count"]["distinct"], 343)
        self.assertIn("separates", result["omitted"]["parametrization"])

    def test_a_large_grid_of_multiple_points(self):
        grid = {"constraints": [f"({x}^3-2)*({x}-1)^2*({x}+3)^2" for x in "xyz"]}
        for field in (0, 65521):
            for outputs in (["count"], ["count", "parametrization"]):
                count = solve(grid | {"field": field, "outputs": outputs})["count"]
                self.assertEqual((count["with_multiplicity"], count["distinct"]), (343, 125))

    def test_the_last_variable_is_the_form_if_it_separates_fat_points(self):
        result = solve({"constraints": ["(x-z)^2", "(y+z)^2", "z^60-z-1"], "field": 65521})
        self.assertEqual(result["count"], {"with_multiplicity": 240, "distinct": 60})
        self.assertEqual(result["parametrization"]["linear_form"], "z")
        self.assertEqual(result["parametrization"]["numerators"], ["T", "65520*T", "T"])

    def test_a_large_basis_that_was_dropped_comes_back(self):
        problem = {"constraints": ["x^45-y-2", "y^45-3"], "field": 65521}
        result = solve(problem)
        self.assertEqual(result["lex_basis"], ["y^45+65518", "x^45+65520*y+65519"])
        self.assertEqual(result["count"], {"with_multiplicity": 2025, "distinct": 2025})


class Saturation(unittest.TestCase):
    def test_small_fields_against_singular(self):
        problems = [{"objective": "(x-1)^2+(y+1)^2+z^2+x*z", "constraints": ["x*y*z+x^3+y^3"]},
                    {"objective": "x+y+z^3", "constraints": ["x*y", "x*z", "y*z"]},
                    {"objective": "x*y+z", "constraints": ["(x^2-y)*(x-z)"], "nonzero": ["y"]}]
        for field in (2, 3, 5, 7):
            for problem in problems:
                problem = problem | {"field": field, "singular_points": "exclude"}
                result = solve(problem)
                with self.subTest(problem=problem):
                    self.assertEqual([(result["dimension"], result["degree"])],
                                     singular.sizes(problem, result["variables"], [()]))
                    self.assertEqual(result["certainty"], "proved")

    def test_random_combinations_are_only_probable(self):
        quick = solve(rank_one_distance(65521))
        proved = solve(rank_one_distance(65521) | {"certify": True})
        self.assertEqual((quick["certainty"], proved["certainty"]), ("probable", "proved"))
        self.assertEqual(quick["lex_basis"], proved["lex_basis"])
        self.assertEqual(proved["degree"], 2)


class Size(unittest.TestCase):
    def test_linear_constraints_need_few_minors(self):
        problem = {"objective": power_sum(60, 2),
                   "constraints": [f"x{2 * i}+2*x{2 * i + 1}-5" for i in range(30)]}
        self.assertEqual(solve(problem)["lowest"]["value"]["exact"], "150")

    def test_easy_problems_in_a_thousand_variables_stay_small(self):
        numbers = range(1, 1001)
        distance = "+".join(f"(x{i}-{i})^2" for i in numbers)
        sphere = "+".join(f"x{i}^2" for i in numbers) + "-1"
        chain = "+".join(f"(x{i}-x{i + 1})^2" for i in numbers[:-1]) + "+(x1-1)^2+x1000^4"
        for objective, constraints, degree in [
                (distance, [], 1), ("+".join(f"{i}*x{i}" for i in numbers), [sphere], 2),
                (distance, [sphere], 2), (chain, [], 3)]:
            result = solve({"objective": objective, "constraints": constraints, "field": 65521,
                            "outputs": ["count"], "memory_limit": 200})
            self.assertEqual(result["count"], {"with_multiplicity": degree, "distinct": degree})

    def test_quadrics_with_one_leading_form_against_singular(self):
        for field in 3, 65521:
            for constraints in (["2*x^2+4*y^2+2*z^2+2*x*z-y-7"],
                                ["x*y-z^2-1", "x^2+2*y^2+z^2+x*z-5"], ["x^2+2*y^2+z^2-1"]):
                problem = {"objective": "x^2+2*y^2+z^2+x*z+x-3*z", "constraints": constraints,
                           "field": field, "outputs": ["count"]}
                result = solve(problem)
                self.assertEqual([(result["dimension"], result["degree"])],
                                 singular.sizes(problem, result["variables"], [()]))

    def test_a_huge_degree_is_found_but_not_solved(self):
        problem = {"objective": power_sum(10, 51), "field": 65521}
        self.assertEqual(solve(problem | {"outputs": ["grevlex_basis"]})["degree"], str(50 ** 10))
        self.assertIn("too_large", output("solve", problem, status=2))

    def test_a_basis_past_the_degree_limit_is_refused(self):
        problem = {"constraints": ["(x+y)^70*z^9900+w^9000", "w^9999*u-u^9999*y",
                                   "z*u^9999-v^9999*x", "v^9000*w-u*z^9000"], "field": 65521}
        self.assertIn("above the limit of 32767", output("solve", problem, status=2))

    def test_the_macaulay_method_reports_its_witness_degree(self):
        problem = {"random": {"n": 3, "degrees": [3, 2]}, "field": 65521}
        result = solve(problem | {"algorithm": "macaulay"})
        self.assertEqual(result["lex_basis"], solve(problem)["lex_basis"])
        self.assertEqual(result["observed"]["witness_degree"], 5)
