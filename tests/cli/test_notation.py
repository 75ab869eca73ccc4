"""Optimisation problems as people write them. Conditions are tested in unit/test_conditions.c."""
import unittest

from tests.support.command import refusal, solve

# Each asks for the least x + y on a half disc, which is -2 at (0, -2).
HALF_DISC = [
    "minimize x + y subject to x^2 + y^2 <= 4, x >= 0",
    "min x + y for x >= 0, x^2 + y^2 <= 4",
    "min x+y s.t. x^2+y^2<=4 and x>=0",
    "min x + y\n- x <= 0\n(1) * sqrt(x^2 + y^2) <= sqrt (4)",
    "Minimise: x + y\r\nSubject to:\r\n  x^2 + y^2 <= 4,\r\n  x >= 0\r\n",
    "# a half disc\nmin x  # was 2*x\n  + y\nx^2\n + y^2\n <= 4\n-x <= 0\n# y >= 0\n",
    "min: x + y; disc: x^2 + y^2 <= 4;\nside: x >= 0;",
    "variables x, y\nmin cost: x + y\nsuch that x^2 +\n y^2 <= 4\nand x nonnegative\ndigits: 9",
    "Find the minimum of f(x, y) = x + y, where x² + y² ≤ 4 and x ∈ [0, ∞)",
    "min z = x + y\nst\nx^2 + y^2 <= 4\nx >= 0\nz <= 7",
    "```text\nmin_{x >= 0} x + y\rs.t. x^2 + y^2 <= 4\n```",
    "\\[\\begin{aligned} \\min_{x,y} \\quad & x + y \\\\\n"
    "\\text{s.t.} \\quad & x^{2} + y^{2} \\le 4 \\\\ & x \\geq 0 \\end{aligned}\\]",
    "Minimize[{x + y, x^2 + y^2 <= 4 && x >= 0}, {x, y}]",
    "{'minimize': 'x + y', 'subject_to': ('x^2 + y^2 <= 4',), 'bounds': {'x': (0, None)},"
    " 'certify': True}",
    '```json\n// half disc\n{min: "x + y", /* both */ constraints: ["x^2 + y^2 <= 4",],\n'
    ' bounds: {x: [.0, Infinity], y: [-inf, 7/2]},\n}\n```',
    "{“minimize”: “x + y”, “constraints”: “x^2 + y^2 <= 4; x >= 0”}",
    """'{"minimize": "x + y", "constraints": "x^2 + y^2 <= 4; x >= 0"}'""",
]

# problem, a part of the message
REFUSED = [
    (b"problem.json", "@"),
    (b"@models/hs71.json\n", "name of a file"),
    (b'--ab\r\nContent-Disposition: form-data; name="f"\r\n\r\n{}\r\n--ab--\r\n', "curl -F"),
    (b"# half discminimize x", "--data-binary"),
    (b"minimize x + y subject to  x >= 1  y >= 2", "--data-binary"),
    (b'{"objective": "x\\u0000"}', "holds \\u0000"),
    (b'{"objective": "x"}   \0', "zero"),
    (b"{objective: x^2}", "quotes"),
    (b"'{", "not valid"),
    (b"what is this", "not a problem"),
    (b"minimize\nsubject to x > 0", "objective is missing"),
    (b"min x\nx >= -1\nBinary\nx", '"Binary"'),
    (b"min x\n1. x >= 1\n2. x <= 4", "label or a factor"),
    (b"min x\n(2) x >= 1", "label or a factor"),
    (b"min x\nx >= 1   (2.1)", "label or a factor"),
    (b"min x\nsubject to\n- x >= 1\n- x <= 4", "bullet"),
    (b"min x\nmax x", "Line 2"),
    (b"min x\nst\n\n x >= 1\n x <= sin(x)", "Line 5"),
    (b"min x - 0,5", '","'),
    (b"min_x x^2 + a*x", "a is not among"),
    (b"solve x^2 - 1\n-y + 2", "= 0"),
    (b"min x over the unit disc", '"the"'),
    (b"min x^2 + 1 over x", "no condition"),
    (b"%7B%22min%22%3A%22x%22%7D", "URL-encoded"),
    ({"minimize": "x^2 + y", "bounds": {"Y": [0, 1]}}, "Y is not among"),
    ({"minimize": "x", "maximize": "x"}, "not both"),
    ({"minimize": "x", "field": 7}, "no order"),
    ({"objective": "sqrt(x)", "field": 7}, "no order"),
    ({"objective": "x^2", "constraints": "x integer"}, "`minimize`"),
    ({"minimize": "x", "bounds": {"x": [0]}}, "lower and an upper"),
    ({"minimize": "x", "bounds": {"x+y": [0, 1]}}, "one variable"),
    ({"minimize": "x", "bounds": {"x": ["0, 1", 2]}}, '","'),
    ({"minimize": "x", "gap": -1}, "not negative"),
    ({"minimize": "a*x^2", "parameters": "a"}, "`parameters`"),
    ({"constraints": "x^2 + y^2 = 1", "distance": [1, 2, 3]}, "length"),
    ({"constraints": "x^2 + y^2 = 1", "distance": [1, "y"]}, "rational numbers"),
    ({"map": ["t", "1 - t"], "likelihood": [3, -1]}, "negative"),
    ({"map": ["t", "1 - t"], "minimize": "t"}, "`distance`"),
    ({"constraints": "x = y", "distance": "generic", "outputs": "infimum"}, "give the data"),
]

# key, expression, constraints, status, value
LIFTED = [
    ("minimize", "x + 1/x", "x > 0", "attained", "2"),
    ("minimize", "x + 1/x", [], "unbounded", None),
    ("minimize", "x^2 + x/x", [], "not_attained", "1"),
    ("minimize", "x + 0*sqrt(x - 3)", [], "attained", "3"),
    ("minimize", "sqrt(x - 2) + sqrt(1 - x^2)", [], "infeasible", None),
    ("maximize", "x^(1/2) - x", [], "attained", "1/4"),
    ("minimize", "x^(2/3) + x/3", "-8 <= x <= -1", "attained", "2/3"),
    ("minimize", "|2x - 5| + 3", [], "attained", "3"),
    ("minimize", "x^2 - sqrt(2)*x", [], "attained", "-1/2"),
]


class Notation(unittest.TestCase):
    def test_one_problem_in_many_forms(self):
        for text in HALF_DISC:
            with self.subTest(text):
                verdict = solve(text.encode())["infimum"]
                self.assertEqual((verdict["status"], verdict["value"]["exact"]), ("attained", "-2"))

    def test_refusals_name_the_cause(self):
        for problem, words in REFUSED:
            with self.subTest(problem):
                self.assertIn(words, refusal(problem)["detail"])

    def test_quotients_and_roots_keep_their_domains(self):
        for key, expression, constraints, status, value in LIFTED:
            with self.subTest(expression):
                result = solve({key: expression, "constraints": constraints})
                verdict = result["infimum" if key == "minimize" else "supremum"]
                self.assertEqual(verdict["status"], status)
                self.assertEqual(verdict["value"] and verdict["value"]["exact"], value)

    def test_critical_points_include_kinks_and_zero_radicands(self):
        for objective, expected in ("abs(x - 1) + x/2", ["1"]), ("sqrt(x) - x", ["0", "1/4"]):
            points = solve({"objective": objective})["real_points"]
            self.assertEqual(sorted([c["exact"] for c in p["coordinates"]] for p in points),
                             [[x] for x in expected])

    def test_a_json_number_keeps_every_digit(self):
        for typed, exact in ("0.1", "1/10"), ("1e-400", f"1/{10 ** 400}"), (2 ** 70 + 1,) * 2:
            result = solve(b'{"minimize": "x", "bounds": {"x": [%s, null]}}' % str(typed).encode())
            self.assertEqual(result["infimum"]["value"]["exact"], str(exact))

    def test_a_string_has_one_index_and_bounds_come_last(self):
        result = solve({"maximize": "x + y", "constraints": ["x != 9", "x real", "0 <= x <= 1"],
                        "bounds": {"x": [None, 5], "y": [0, 2]}})
        self.assertEqual(result["supremum"]["point"]["active"], [2, 4])

    def test_a_quotient_over_a_finite_field(self):
        result = solve({"constraints": "1/(x + 1) = 3", "field": 7})
        self.assertIn("x+3", result["lex_basis"])
