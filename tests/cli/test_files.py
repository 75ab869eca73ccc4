"""Model files: what they are read as, and what is refused."""
import json
import pathlib
import unittest

from tests.support.command import output, refusal, run, solve
from tests.support.nl import to_binary

DATA = pathlib.Path(__file__).parent / "data" / "files"
PLANTS = {path.suffix: path.read_text() for path in sorted(DATA.glob("plant.*"))}
MSOLVE = (DATA / "circle.ms").read_text()


def convert(text):
    return json.loads(output("convert", text if isinstance(text, bytes) else text.encode()))


def lp(objective="x", rows="", rest=""):
    return f"Minimize\n obj: {objective}\nSubject To\n{rows}\n{rest}\nEnd\n"


def gams(equation, statements="", solve="using nlp minimizing z"):
    return (f"Variables x, z;\nEquations e;\ne.. z =e= {equation};\n{statements}\n"
            f"Model m /all/;\nSolve m {solve};\n")


def nl(objective, variables=1, defined=0, discrete="0 0 0 0 0", nonlinear="1 1 1"):
    """The items of `objective` are set apart by spaces; it begins on line 12."""
    header = (f"g3 1 1 0\n {variables} 0 1 0 0\n 0 1\n 0 0\n {nonlinear}\n 0 0 0 1\n {discrete}\n"
              f" 0 0\n 0 0\n {defined} 0 0 0 0\n")
    return header + "O0 0\n" + objective.replace(" ", "\n") + "\nb\n" + "0 -1 2\n" * variables


class Reading(unittest.TestCase):
    def test_every_format_has_the_same_optimum(self):
        binaries = [to_binary(PLANTS[".nl"], order) for order in (False, True)]
        for content in [text.encode() for text in PLANTS.values()] + binaries:
            with self.subTest(content[:30]):
                self.assertEqual(solve(content)["supremum"]["value"]["exact"], "149/10")
        self.assertEqual(convert(binaries[0]), convert(PLANTS[".nl"]))

    def test_msolve_files_are_equations(self):
        self.assertEqual(solve(MSOLVE.encode())["count"]["real"], 4)
        modular = solve(MSOLVE.replace("\n0\n", "\n65521\n").encode())
        self.assertEqual((modular["field"], modular["degree"]), (65521, 4))

    def test_as_editors_save_them(self):
        for suffix, text in (PLANTS | {".ms": MSOLVE}).items():
            variants = [text.replace("\n", "\r\n").encode("utf-8-sig"), text.encode("utf-16"),
                        text.replace("\n", "\r"), "\n" + text.replace("\n", " \n\n"), text.strip(),
                        f"```{suffix[1:]}\n{text}```\n"]
            expected = convert(text)
            for number, variant in enumerate(variants):
                with self.subTest(suffix=suffix, variant=number):
                    found = convert(variant)
                    if suffix == ".ms":
                        found["constraints"][1] = found["constraints"][1].replace(" \n\n", "\n")
                    self.assertEqual(found, expected)
        for suffix in ".lp", ".pip", ".gms":
            self.assertEqual(json.dumps(convert(PLANTS[suffix].upper())).lower(),
                             json.dumps(convert(PLANTS[suffix])).lower())

    def test_decimals_are_exact(self):
        digits = "0.1000000000000000000000001"
        poema = PLANTS[".json"].replace("[7]", f"[{digits}]")
        for text in lp(f"{digits} x"), gams(f"{digits}*x"), nl(f"o2 n{digits} v0"), poema:
            self.assertIn(digits, json.dumps(convert(text)))
        self.assertEqual(convert(lp("1.50e+2 e + 25E-4 y + 2e-40 z - .5e0"))["minimize"],
                         "150*e + 0.0025*y + 2*10^(-40)*z - 0.5")

    def test_lp_fractions(self):
        self.assertEqual(convert(lp(rows="c: 53/7 x >= -1/3"))["constraints"], ["53/7*x >= -1/3"])
        self.assertEqual(refusal(lp("x^2/2").encode())["code"], "syntax_error")

    def test_lp_defaults_and_bounds(self):
        problem = convert(lp("a + b + c + d + e + f + g", rest="""Bounds
            b free\n c <= -1\n -inf <= d <= 1e30\n e = 2\n 3 >= f\n g >= 1\nBinary\n g"""))
        self.assertEqual(problem["bounds"], {"a": ["0", None], "c": ["0", "-1"], "e": ["2", "2"],
                                             "f": ["0", "3"], "g": ["1", "1"]})
        self.assertEqual(problem["constraints"], ["g integer"])

    def test_lp_rows(self):
        rows = "x + y\n >= 1\n -x =< +2 c: x < 1e30\n 7: 3 >= x - y >= -1\n 2 <= y\n c: 0 x = 0"
        self.assertEqual(convert(lp(rows=rows))["constraints"],
                         ["x + y >= 1", "-x <= 2", "-1 <= x - y <= 3", "y >= 2", "0 = 0"])

    def test_names_become_distinct_names(self):
        problem = convert(lp("x(1,2) + x[1,2] + x_1_2 + x[-1] + abs + _y_ + λ", rest="Bounds\n gen"
                             " <= 1\nsemi\n").replace("+ λ", "+ λ + gen"))
        self.assertEqual(problem["variables"],
                         ["x_1_2_2", "x_1_2_3", "x_1_2", "x_1", "abs_2", "v_y", "λ", "gen"])

    def test_a_plain_text_keeps_its_free_variables(self):
        text = "Minimize\n x\nSubject To\n x >= -1\n"
        self.assertEqual(solve(text.encode())["infimum"]["value"]["exact"], "-1")
        self.assertEqual(solve((text + "End\n").encode())["infimum"]["value"]["exact"], "0")

    def test_expressions_stay_as_written(self):
        for written, read in [("-x**2 - (x - 1)/(2*x)/3", "-x^2 - (x - 1)/(2*x)/3"),
                              ("sqr(-x + 1)*[-2]", "-(-x + 1)^2*2"),
                              ("x**(-1) + sqrt(abs(x))**3", "x^(-1) + sqrt(abs(x))^3"),
                              ("power(power(x, 2), 1 + 2) + x**1.5", "(x^2)^3 + x^(3/2)"),
                              ("max(x, 2)", "(x + 2 + abs(x - 2))/2")]:
            self.assertEqual(convert(gams(written))["constraints"], [f"z = {read}"])

    def test_a_fractional_power_has_no_negative_base(self):
        problem = nl("o5 v0 n0.3333333333333333")
        self.assertEqual(convert(problem)["minimize"], "v0^(1/3)")
        self.assertEqual(solve(problem.encode())["infimum"]["value"]["exact"], "0")

    def test_gams_statements(self):
        scalar = "Scalar a /5/;\n" + gams("a*x", "a = 2*a; x.fx = -a/3;")
        self.assertEqual((convert(scalar)["constraints"], convert(scalar)["bounds"]),
                         (["z = 2*5*x"], {"x": ["-2*5/3", "-2*5/3"]}))
        relaxed = convert(gams("x", "Binary Variable x;", "max z using RMINLP"))
        self.assertEqual(relaxed, {"variables": ["x", "z"], "maximize": "z",
                                   "constraints": ["z = x"], "bounds": {"x": ["0", "1"]}})
        some = PLANTS[".gms"].replace("/ all /", "/ gain, low /")
        self.assertEqual(convert(some)["constraints"][1:], ["x - y - n >= -2", "n integer",
                                                            "b binary"])

    def test_nl_integers_come_last_in_each_group(self):
        problem = convert(nl("v0", 9, discrete="1 1 1 1 1", nonlinear="4 6 2"))
        self.assertEqual(problem["constraints"],
                         ["v1 integer", "v3 integer", "v5 integer", "v7 binary", "v8 integer"])


class Refusals(unittest.TestCase):
    def check(self, cases):
        for text, code, line, words in cases:
            with self.subTest(text[:200]):
                error = refusal(text.encode())
                self.assertEqual(error["code"], code, error)
                self.assertRegex(error["detail"], rf"^Line {line} of the [^:]+ file: .*{words}")

    def test_lp(self):
        self.check([
            (lp(rows="c: b = 1 -> x <= 0"), "unsupported", 4, "indicator"),
            (lp(rest="SOS\n s: S1:: x:1 y:2"), "unsupported", 5, "SOS"),
            (lp(rest="Semi-continuous\n x"), "unsupported", 5, "Semi"),
            (lp(rest="Bounds\n x >= inf"), "invalid_value", 6, "infinity"),
            (lp(rows="c: x >= y"), "syntax_error", 4, "right side"),
            (lp(rows="c: x >= 1 + y\n d: y <= 2"), "syntax_error", 4, "right side"),
            (lp(rows="c: x >= 1,5"), "syntax_error", 4, "comma"),
            (lp("(x - 1)^2"), "ambiguous", 2, "one name"), (lp("x/2"), "ambiguous", 2, "x/2"),
            (lp("sin(x)"), "ambiguous", 2, "sin"), (lp("x − y"), "ambiguous", 2, "−"),
            (lp().replace("End\n", ""), "syntax_error", 5, "End"),
            (lp() + "x >= 1", "syntax_error", 7, "after End")])

    def test_gams(self):
        self.check([
            (gams("exp(x)"), "not_polynomial", 3, "exp"),
            (gams("2**x"), "not_polynomial", 3, "exp"),
            (gams("\ny"), "unknown_variable", 4, "y"), (gams("x y"), "syntax_error", 3, ";"),
            (gams("x/0"), "division_by_zero", 3, ""), (gams("x + inf"), "invalid_value", 3, "inf"),
            (gams("x", "Set i /1*3/;"), "unsupported", 4, "Set"),
            (gams("x", "Variable y(i);"), "unsupported", 4, "indices"),
            (gams("x", "$include more.gms"), "unsupported", 4, "include"),
            (gams("x", "x.lo = z;"), "syntax_error", 4, "constant"),
            (gams("x", "Equation f;"), "syntax_error", 4, "no definition"),
            (gams("x", solve="using mcp"), "syntax_error", 6, "type of model"),
            (gams("x") + "Solve m using nlp max z;", "unsupported", 7, "second")])

    def test_nl(self):
        self.check([
            (nl("o0 v0 o41 v0"), "not_polynomial", 14, "sin"),
            (nl("o35 v0 v0 v0"), "unsupported", 12, "if-then-else"),
            (nl("v1"), "syntax_error", 12, "index"),
            (nl("v1", defined=1), "syntax_error", 12, "before it is defined"),
            (nl("n1,5"), "syntax_error", 12, "end of the line"),
            (nl("v0") + "S0 1 sosno\n0 1\n", "unsupported", 15, "ordered sets"),
            (nl("v0", discrete="2 0 0 0 0"), "syntax_error", 1, "do not agree")])

    def test_poema_and_msolve(self):
        poema = PLANTS[".json"]
        self.check([
            (poema.replace('"polynomial",', '"moment",'), "unsupported", 2, "moment"),
            (poema.replace("[1, [2], [1]]", "[1, [2], [5]]"), "syntax_error", 9, "index"),
            (poema.replace("[0, 0, 0, 1]", "[0, 1]"), "syntax_error", 6, "each variable"),
            (poema.replace('"<=0"', '"<0"'), "syntax_error", 9, "set"),
            (poema.replace("[7]", "[7 1]"), "syntax_error", 7, "JSON"),
            ("x,y\n0\nx-1,\ny-z\n", "unknown_variable", 4, "z"),
            ("x,y\n0\nx-1\ny-2\n", "ambiguous", 3, "line"), ("x\n6\nx\n", "invalid_value", 2, "")])

    def test_other_formats_are_named(self):
        self.check([
            ("NAME T\nROWS\n N COST\nCOLUMNS\n X COST 1\nENDATA\n", "unsupported", 2, "LP file"),
            ("# m\nvar x >= 0;\nminimize f: x^2;\n", "unsupported", 2, "option solver"),
            ("/* m */\nmin: 3x + 2y;\nc: x + y >= 4;\n", "ambiguous", 2, "not negative")])

    def test_limits(self):
        doubling = nl("v41", defined=41).replace("O0", "".join(
            f"V{k + 1} 0 0\no2\nv{k}\nv{k}\n" for k in range(41)) + "O0")
        self.check([
            (lp(" + ".join(f"x{k}" for k in range(1001))), "too_large", 2, "1000 variables"),
            (lp(rows="x >= 1\n" * 10001), "too_large", 10004, "10000 polynomials"),
            (lp("1e99999 x"), "too_large", 2, "power of ten"),
            (lp("x^20000"), "too_large", 2, "exp"),
            (gams("(" * 2000 + "x" + ")" * 2000), "too_large", 3, "nesting"),
            (nl("o16 " * 6000 + "v0"), "too_large", 5013, "nesting"),
            (nl("v0").replace(" 1 0 1", " 999999999999 0 1"), "too_large", 2, "variables"),
            (doubling, "too_large", 175, "MiB")])

    def test_a_file_that_lost_its_line_ends(self):
        for suffix in ".lp", ".pip", ".gms", ".nl":
            error = refusal(PLANTS[suffix].replace("\n", "").encode())
            self.assertIn("--data-binary", error["detail"])

    def test_a_file_that_is_cut_short(self):
        binary = to_binary(PLANTS[".nl"])
        cuts = [binary[:length] for length in range(len(binary) - 1, 420, -23)]
        for text in PLANTS[".nl"], PLANTS[".lp"], PLANTS[".json"], PLANTS[".gms"].split("disp")[0]:
            lines = text.splitlines(keepends=True)
            cuts += ["".join(lines[:count]).encode() for count in range(len(lines) - 1, 1, -3)]
        for cut in cuts:
            self.assertEqual(run("solve", cut).returncode, 2, cut)
