"""Problems as people write and save them. The grammar's own tests are in unit/test_parser.c."""
import itertools
import json
import unittest

from tests.support.command import output, predict, refusal, solve

# constraints, field, lex basis
TYPED = [
    (["5*x+3-x"], "Q", ["4*x+3"]),
    (["x/2 - 3"], "Q", ["x-6"]),
    (["x-(3+1)*(2-5)"], "Q", ["x+12"]),
    (["x**2 - 2"], "Q", ["x^2-2"]),
    (["x - 0.1"], "Q", ["10*x-1"]),
    (["x - 2.5e-3"], "Q", ["400*x-1"]),
    (["x^2 = 3*x"], "Q", ["x^2-3*x"]),
    (["x^2 == 3"], "Q", ["x^2-3"]),
    (["2x(x+1) - 3 x"], "Q", ["2*x^2-x"]),
    (["\tx^2\r\n - 2\n"], "Q", ["x^2-2"]),
    (["3·x² − 2×x"], "Q", ["3*x^2-2*x"]),
    (["-x^2+4"], "Q", ["x^2-4"]),
    (["x^(2)-x^{3}"], "Q", ["x^3-x^2"]),
    (["x - 1//3"], "Q", ["3*x-1"]),
    (["λ^2-2"], "Q", ["λ^2-2"]),
    (["x_1-1", "x_2-2"], "Q", ["x_2-2", "x_1-1"]),
    (["x10-1", "x2-2"], "Q", ["x10-1", "x2-2"]),
    (["T^2-2"], "Q", ["T^2-2"]),
    (["2*e-1"], "Q", ["2*e-1"]),
    (["x-1/2"], "GF(7)", ["x+3"]),
    (["x-100000000000000000000000"], 65521, ["x+21238"]),
]

# problem, code, pointer, a part of the message
REFUSED = [
    ({"objectve": "x^2"}, "unknown_key", "/objectve", '"objective"'),
    ({"objective": "x", "vars": "x"}, "unknown_key", "/vars", '"variables"'),
    ({"a/b~": 1}, "unknown_key", "/a~1b~0", "a/b~"),
    ({"random": {"n": 2, "degree": [2]}}, "unknown_key", "/random/degree", '"degrees"'),
    ({"constraints": ["x", "x+w"], "variables": ["x"]}, "unknown_variable", "/constraints/1", "w"),
    ({"objective": "a+q", "constraints": ["aq"]}, "ambiguous", "/constraints/0", "a*q"),
    ({"objective": "abc", "variables": "a b c ab"}, "ambiguous", "/objective", "more than one"),
    ({"objective": "x = 1"}, "syntax_error", "/objective", "constraints"),
    ({"objective": "x", "nonzero": ["x = 1"]}, "syntax_error", "/nonzero/0", "!="),
    ({"objective": "x", "field": 65520}, "invalid_value", "/field", "65521"),
    ({"objective": "x", "field": 1}, "invalid_value", "/field", "prime"),
    ({"objective": "x", "field": 46337 ** 2}, "invalid_value", "/field", "prime"),
    ({"objective": "x", "field": 2 ** 70}, "invalid_value", "/field", "2^31"),
    ({"objective": "x", "field": "R"}, "invalid_value", "/field", "prime"),
    ({"objective": "x", "variables": ["x", "x"]}, "invalid_value", "/variables/1", "twice"),
    ({"objective": "x", "variables": ["x", "2y"]}, "invalid_value", "/variables/1", "2y"),
    ({"objective": "x", "digits": 2.5}, "invalid_value", "/digits", "whole"),
    ({"objective": "x", "time_limit": "5 min"}, "invalid_value", "/time_limit", "unit"),
    ({"objective": "x", "certify": "maybe"}, "invalid_value", "/certify", "true or false"),
    ({"objective": "x", "outputs": ["lex"]}, "invalid_value", "/outputs/0", 'is "lex_basis"'),
    ({"objective": "x", "outputs": "real_points", "field": 7}, "unsupported", "/outputs", "Q"),
    ({"constraints": [["x"]]}, "invalid_value", "/constraints/0", "string"),
    ({"random": {"n": 2, "degrees": [2]}, "objective": "x"}, "invalid_value", "/objective", "out"),
    ({"random": {"n": 50, "degrees": [2, 50]}}, "too_large", "/random/degrees/1", "limit"),
    ({"objective": "+".join(f"x{i}" for i in range(1001))}, "too_large", "/objective", "1000"),
    ({"constraints": ["x"] * 10001}, "too_large", "/constraints/10000", "10000"),
    ({}, "invalid_value", None, "no variables"),
    (b"", "invalid_json", None, "empty"),
    (b'["x"]', "invalid_json", None, "object"),
    (b'{"objective": "x"\n "digits": 3}', "invalid_json", None, "line 2"),
    (b'{"objective": "x", "objective": "y"}', "invalid_json", None, "once"),
    (b'{"objective": "\xce\xbb\xb2"}', "invalid_encoding", None, "byte 18"),
    (b"[" * 100000, "too_large", None, "nesting"),
    (b" " * (32 * 2 ** 20 + 1), "too_large", None, "32 MiB"),
]

PLAIN = {"constraints": ["3*x^2 - 2*x"], "variables": ["x"], "field": 7, "digits": 3}


def essentials(result):
    return [result[key] for key in ("variables", "field", "lex_basis")]


def splitmix64(state):
    while True:
        state = (state + 0x9E3779B97F4A7C15) % 2 ** 64
        word = (state ^ state >> 30) * 0xBF58476D1CE4E5B9 % 2 ** 64
        word = (word ^ word >> 27) * 0x94D049BB133111EB % 2 ** 64
        yield word ^ word >> 31


class Input(unittest.TestCase):
    def test_typed_polynomials(self):
        for constraints, field, basis in TYPED:
            with self.subTest(constraints):
                result = solve({"constraints": constraints, "field": field})
                self.assertEqual(result["lex_basis"], basis)

    def test_refusals_name_the_cause_and_the_place(self):
        for problem, code, pointer, words in REFUSED:
            with self.subTest(str(problem)[:60]):
                error = refusal(problem)
                self.assertEqual((error["code"], error.get("pointer")), (code, pointer))
                self.assertIn(words, error["detail"])

    def test_a_limit_at_the_end_of_a_long_text_has_its_column(self):
        terms = "λ + 3*x^2*y/7 - 0.50x**2+" * 5000
        for ending, offset in ("x^10001+1", 2), ("x^6000*y^6000+1", 7), ("(" * 1001, 1001):
            for key in "objective", "constraints":
                error = refusal({key: terms + ending})
                self.assertEqual((error["code"], error["column"]),
                                 ("too_large", len(terms) + offset))

    def test_encodings_and_line_ends(self):
        text = json.dumps(PLAIN | {"constraints": ["3·x² – 2×x"]}, ensure_ascii=False, indent=1)
        text = text.replace("\n", "\r\n")
        wide = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
        for mark, encoding in [*itertools.product(["", "\ufeff"], wide), ("", "cp1252")]:
            with self.subTest(encoding, marked=bool(mark)):
                self.assertEqual(solve((mark + text).encode(encoding))["lex_basis"], ["x^2+4*x"])

    def test_escapes(self):
        typed = {"constraints": "3\u00b7\U0001d465\u00b2\t\n- 2/1 \\cdot x", "field": 7}
        self.assertEqual(solve(json.dumps(typed).encode())["lex_basis"], ["x^2+4*x"])
        for escape in r"\cdot", r"\ud835x", r"\udc65", r"\u12":
            self.assertIn("column 17", refusal(b'{"objective": "x%s"}' % escape.encode())["detail"])

    def test_lenient_types(self):
        expected = essentials(solve(PLAIN))
        for change in [{"constraints": "3*x^2 - 2*x"}, {"variables": " x, "}, {"variables": None},
                       {"digits": "3"}, {"digits": 3.0}, {"objective": 0}, {"certify": "False"},
                       {"outputs": "count, LEX_BASIS"}, {"algorithm": "F4"},
                       *({"field": name} for name in ("7", 7.0, "GF(7)", "gf 7", "F_7", "ZZ/7"))]:
            with self.subTest(change):
                self.assertEqual(essentials(solve(PLAIN | change)), expected)
        for name in "Q", "q", "QQ", 0, "0":
            self.assertEqual(solve(PLAIN | {"field": name})["lex_basis"], ["3*x^2-2*x"])
        self.assertEqual(solve({"objective": "x^2+y^2", "variables": "y, x"})["variables"],
                         ["y", "x"])

    def test_a_sparse_problem_is_not_refused_for_its_generic_degree(self):
        problem = {"constraints": ["x0-1"] + [f"x{i}-x{i - 1}^9" for i in range(1, 4)],
                   "objective": "x0^900", "outputs": "count"}
        self.assertEqual(solve(problem)["degree"], 1)
        self.assertEqual(predict(problem)["degrees"], [900, 1, 9, 9, 9])

    def test_a_seed_gives_the_documented_instance(self):
        monomials = ["x1^2", "x1*x2", "x2^2", "x1", "x2", "1"]

        def over_q(word):
            return word % 198 - 99 + (word % 198 >= 99)

        for field, draw in (65521, lambda word: word % 65521), (0, over_q):
            words = splitmix64(5)
            objective, constraint = ("+".join(f"{draw(next(words))}*{m}" for m in monomials)
                                     for _ in range(2))
            written = {"objective": objective, "constraints": [constraint], "field": field}
            drawn = {"random": {"n": 2, "degrees": [2, 2], "seed": 5}, "field": field}
            self.assertEqual(output("solve", drawn, "--format", "msolve", "--ideal"),
                             output("solve", written, "--format", "msolve", "--ideal"))
