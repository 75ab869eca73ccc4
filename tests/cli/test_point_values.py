"""Equal values, their minimal polynomials, and points of problems as stated."""
import unittest
from typing import Any

from tests.support.command import solve


def shifted() -> dict[str, Any]:
    """Symmetric about the plane x = 1."""
    return {"objective": "3*(x-1)^2*y+y^3+2*y*z^2+7*y*z+z-9*(x-1)^2",
            "constraints": ["(x-1)^4+2*y^4+3*z^4+(x-1)^2*z+y*z+y=9"]}


class EqualValues(unittest.TestCase):
    def test_about_a_shifted_plane(self) -> None:
        for certify in False, True:
            result = solve({**shifted(), "certify": certify})
            self.assertEqual(result["lowest"]["points"], [0, 1])
            left, right = (point["coordinates"][0]["approx"] for point in result["real_points"][:2])
            self.assertAlmostEqual(left + right, 2)
        self.assertEqual(result["certainty"], "proved")

    def test_without_any_symmetry(self) -> None:
        """The three roots of x^3 - 3x = t give the same value of a function of t."""
        result = solve({"objective": "(x^3-3*x)^4-3*(x^3-3*x)^2+(x^3-3*x)"})
        self.assertEqual(result["lowest"]["points"], [0, 1, 2])
        self.assertEqual(result["lowest"]["value"]["minimal_polynomial"],
                         "256*T^3+1152*T^2+864*T-81")

    def test_values_that_differ_far_down(self) -> None:
        result = solve({"objective": "x^6-3*x^4+x^2+x/10^200"})
        self.assertEqual(result["lowest"]["points"], [0])
        self.assertLess(result["real_points"][0]["coordinates"][0]["approx"], 0)


class AsStated(unittest.TestCase):
    def test_closed_forms_and_local_types(self) -> None:
        result = solve({"objective": "x+y+1/2", "constraints": ["x^2+y^2=1"]})
        self.assertEqual(result["lowest"]["value"]["closed_form"], "(1-2*sqrt(2))/2")
        self.assertEqual(result["highest"]["value"]["minimal_polynomial"], "4*T^2-4*T-7")
        self.assertEqual([point["local"] for point in result["real_points"]],
                         ["minimum", "maximum"])

    def test_a_long_coefficient(self) -> None:
        zeros = "0" * 20000
        result = solve({"objective": f"x^3/3-2{zeros}*x", "outputs": ["real_points"]})
        self.assertEqual(result["highest"]["value"]["closed_form"],
                         f"4{zeros}{zeros[:10000]}*sqrt(2)/3")

    def test_many_close_pairs_of_roots(self) -> None:
        """Around each integer is a real pair or a complex one, closer than doubles can tell."""
        factors = [f"((x-{k})^2-({(-1) ** k})*2/10^{40 + 4 * k})" for k in range(40)]
        result = solve({"constraints": ["*".join(factors)], "outputs": ["real_points"]})
        self.assertEqual([round(point["coordinates"][0]["approx"])
                          for point in result["real_points"]], sorted(2 * [*range(0, 40, 2)]))

    def test_a_huge_objective_gets_no_minimal_polynomial(self) -> None:
        def lowest(degree: int) -> Any:
            quadrics = ["x^2+y^2=10^30+7", "x^2+z^2=10^30+9", "x^2=2+y"]
            return solve({"objective": f"(x+2*y+3*z+1)^{degree}+x", "constraints": quadrics,
                          "outputs": ["real_points"]})["lowest"]
        self.assertIn("minimal_polynomial", lowest(3)["value"])
        self.assertNotIn("minimal_polynomial", lowest(71)["value"])

    def test_types_in_many_variables(self) -> None:
        names = [f"x{i}" for i in range(1, 201)]
        result = solve({"objective": "+".join(f"{x[1:]}*{x}" for x in names),
                        "constraints": ["+".join(f"{x}^2" for x in names) + "=1"],
                        "outputs": ["real_points"]})
        self.assertEqual([point["type"] for point in result["real_points"]],
                         ["minimum", "maximum"])

    def test_a_strict_inequality_excludes_its_boundary(self) -> None:
        result = solve({"objective": "x^3-3*x", "constraints": ["x > -1", "x <= 3"]})
        self.assertEqual([(point["coordinates"][0]["exact"], point["active"])
                          for point in result["real_points"]], [("1", []), ("3", [1])])
        self.assertEqual([item["active"] for item in result["active_sets"]], [[], [1]])

    def test_no_global_claim_beside_an_excluded_boundary(self) -> None:
        result = solve({"objective": "x", "constraints": ["x > 0", "x <= 1"]})
        self.assertEqual(result["lowest"]["value"]["exact"], "1")
        self.assertIsNone(result["lowest"]["global"])
