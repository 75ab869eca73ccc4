"""Results as text, CSV and LaTeX."""
import csv
import io
import unittest
from fractions import Fraction

from tests.support.command import output

HALF_DISC = {"objective": "λ/3 + value", "constraints": ["λ^2 + value^2 <= 1", "λ >= -1/2"]}


def report(problem, form, *options):
    return output("solve", problem, "--format", form, *options)


def records(problem):
    return list(csv.DictReader(io.StringIO(report(problem, "csv"))))


class Text(unittest.TestCase):
    def test_it_leads_with_the_verdict(self):
        for problem, start in [
                ("minimize 3*x^2 - x", "Minimum: -1/12 = -0.08333333333\nAt: x = 1/6\nReason: "),
                ("maximize x subject to x^2 <= 2", "Maximum: sqrt(2) = 1.414213562\nAt: x = 1.4"),
                ("maximize x subject to x^3 <= 2", "Maximum: 1.259921050, a root of T^3-2\n"),
                ("minimize x subject to x > 1", "Infimum, not attained: 1\nBest point found: x"),
                ("maximize x^3", "Unbounded above\nA feasible point: x"),
                ("minimize x subject to x^2 + 1 = 0", "Infeasible: ")]:
            with self.subTest(problem):
                self.assertEqual(report(problem.encode(), "text")[:len(start)], start)

    def test_a_verdict_that_meets_its_limit(self):
        hard = {"random": {"n": 9, "degrees": [6, 4, 4]}, "outputs": "infimum"}
        self.assertRegex(report(hard, "text", "--time-limit", "0.3"), r"^Infimum, enclosed: ")

    def test_critical_values_and_local_types(self):
        ring = {"objective": "(x^2+y^2-1)^2", "outputs": "critical_values"}
        self.assertRegex(report(ring, "text"), r"^Real critical values: 2\n\n# +x +y +value\n")
        self.assertRegex(report({"objective": "x^4"}, "text"), r"degenerate +minimum +3\n")

    def test_models_and_parameters(self):
        fit = report({"variables": "t", "map": ["t", "t^2"], "distance": [0, -1]}, "text")
        self.assertRegex(fit, r"^Minimum: 1\nAt: t = 0\nImage: 0, 0\n")
        self.assertNotIn("Lowest", fit)
        self.assertIn("roots V of: ", report({"objective": "x^3-a*x", "parameters": "a"}, "text"))

    def test_columns_line_up_whatever_the_names(self):
        table = report(HALF_DISC, "text").split("\n\n")[1].splitlines()
        self.assertEqual([len(line) for line in table], [len(table[0])] * 5)


class Csv(unittest.TestCase):
    def test_every_digit_and_distinct_headings(self):
        rows = records(HALF_DISC | {"digits": 40})
        self.assertEqual(list(rows[0]), ["value", "λ", "value_", "type", "multiplicity", "active"])
        self.assertEqual([row["active"] for row in rows], ["0", "0 1", "0 1", "0"])
        self.assertLess(abs(Fraction(rows[0]["value_"])**2 - Fraction(10, 9)), Fraction(1, 10**39))

    def test_a_verdict_gives_its_point(self):
        self.assertEqual(records({"minimize": "(x+1/2)^2 + 1"}),
                         [{"x": "-0.5", "value": "1", "type": "global minimum"}])
        self.assertEqual(report({"minimize": "x", "constraints": "x^2 < 0"}, "csv"), "x,value\r\n")

    def test_complex_points_have_two_columns_each(self):
        rows = records({"constraints": "x^2 + 4", "outputs": "complex_points"})
        self.assertEqual(sorted((row["x_re"], row["x_im"]) for row in rows),
                         [("0", "-2"), ("0", "2")])


class Latex(unittest.TestCase):
    def test_names_and_numbers(self):
        problem = {"variables": ["x12", "unit_cost", "λ"],
                   "constraints": ["3*x12 = -1", "unit_cost^2 = 2*10^60", "λ = 2"]}
        lines = report(problem, "latex").splitlines()
        self.assertEqual(lines[2], r"\textit{x}$_{12}$ & \textit{unit\_cost} & "
                         r"\textit{\ensuremath{\lambda}} & value & type & multiplicity \\")
        self.assertEqual(lines[4], r"$-\frac{1}{3}$ & $-1.414213562 \cdot 10^{30}$ & $2$ & $0$ & "
                         r"isolated & 1 \\")

    def test_the_label_is_never_written(self):
        for form in "csv", "latex":
            self.assertNotIn("secret", report(HALF_DISC | {"label": r"=1+\input{secret}"}, form))
