"""Exports, loaded in Singular and Macaulay2 and compared with critd's own answers."""
import ast
import re
import subprocess
import tempfile
import unittest

from tests.support.command import output, refusal, solve

CARDIOID = {"objective": "(x+3)^2+(y+2)^2", "constraints": ["(x^2+y^2+x)^2 = x^2+y^2"]}
EXCLUDE = {"singular_points": "exclude"}
KEYWORDS = ["ring", "ideal", "λ", "lambda", "o1", "I", "x", "x_1", "y_1", "v1ring", "lexBasis"]
LABEL = '"; quit; exit 7;\n// injected'

PROBLEMS = [
    CARDIOID,
    CARDIOID | EXCLUDE,
    {"objective": "x/2+y", "constraints": ["x^2/3+y^2 = 1", "x >= 0"]},
    {"objective": "x^4*y^2+x^2*y^4-3*x^2*y^2", "nonzero": ["x", "y"]} | EXCLUDE,
    {"objective": "(a-3)^2+(b-1)^2+(c+2)^2", "constraints": ["a*b", "a*c", "b*c"]} | EXCLUDE,
    {"constraints": ["x^2*(x-1)", "y"]} | EXCLUDE,
    {"objective": "x", "constraints": ["x*y", "x*y-1"]} | EXCLUDE,
    {"objective": "x^2+y^2", "constraints": ["x^2+y^2-1"]},
    {"variables": ["x", "y"]},
    {"objective": "x^2+y^2+x", "constraints": ["0", "x*y"]} | EXCLUDE,
    {"objective": "x^3-x", "constraints": ["0"]} | EXCLUDE,
    {"objective": "x^7+x*y", "constraints": ["x^2+y^2-1/2"], "field": 7},
    {"random": {"n": 3, "degrees": [3, 2]}, "field": 2147483647},
    {"constraints": ["(x+2)^450-1"], "field": 65521},
    {"variables": KEYWORDS, "label": LABEL,
     "constraints": [f"{name} = {i}*lexBasis" for i, name in enumerate(KEYWORDS[:-1])]
     + ["lexBasis^3 = 2"]},
]
BOTH_BASES = {"outputs": ["lex_basis", "grevlex_basis"]}


def export(problem, system, *options):
    return output("solve", problem, "--format", system, *options)


def run_script(command, script):
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(script)
        file.flush()
        done = subprocess.run([*command, file.name], stdin=subprocess.DEVNULL, text=True,
                              capture_output=True, timeout=120)
    return (done.stdout + done.stderr).splitlines()


def expected_line(problem):
    """The dimension, the degree, and 1 for "the bases generate the exported ideal"."""
    result = solve(problem | {"outputs": "count"})
    return f"{result['dimension']} {result['degree']} 1"


class RealSystems(unittest.TestCase):
    maxDiff = None

    def test_singular(self):
        for problem in PROBLEMS:
            bases = export(problem | BOTH_BASES, "singular")
            script = (export(problem, "singular", "--ideal").replace("grevlexRing", "idealRing")
                      + bases + "setring idealRing; ideal found = std(criticalIdeal);\n"
                      "proc agrees(ideal other) { return(size(reduce(other, found)) == 0 &&"
                      " size(reduce(found, std(other))) == 0); }\n"
                      "int same = agrees(imap(grevlexRing, grevlexBasis));\n"
                      "if (defined(lexRing)) { same = same && agrees(imap(lexRing, lexBasis)); }\n"
                      'print(string(dim(found)) + " " + string(mult(found) * (dim(found) >= 0))'
                      ' + " " + string(same)); quit;\n')
            with self.subTest(problem):
                self.assertEqual(run_script(["Singular", "-q", "--no-rc"], script),
                                 [expected_line(problem)])

    def test_macaulay2(self):
        script = ""
        for problem in PROBLEMS:
            # Without a lex basis, the comparison falls back on the ideal itself.
            script += (export(problem, "macaulay2", "--ideal") + "lexBasis = criticalIdeal;\n"
                       + export(problem | BOTH_BASES, "macaulay2")
                       + "allAgree = all({grevlexBasis, lexBasis}, other -> criticalIdeal =="
                       " sub(other, vars ring criticalIdeal));\n"
                       'print(toString dim criticalIdeal | " " | toString degree criticalIdeal'
                       ' | if allAgree then " 1" else " 0");\n')
        self.assertEqual(run_script(["M2", "--script"], script), list(map(expected_line, PROBLEMS)))

    def test_the_points_load_and_lie_on_the_curve(self):
        problem = {"objective": "x/2+y", "constraints": ["x^2/3+y^2 = 1", "x >= 0"]}
        check = {"singular": (["Singular", "-q", "--no-rc"],
                              "number a = realPoints[3][1]; number b = realPoints[3][2];\n"
                              "number miss = (a*a/3 + b^2 - 1)^2 + (a/2 + b - realValues[3])^2;\n"
                              "print(size(realPoints)); print(miss*number(10)^38 < 1); quit;\n"),
                 "macaulay2": (["M2", "--script"],
                               "(a, b) = toSequence realPoints#2;\n"
                               "miss = (a^2/3 + b^2 - 1)^2 + (a/2 + b - realValues#2)^2;\n"
                               "print(#realPoints); print(if miss < 1/10^38 then 1 else 0);\n")}
        for system, (command, code) in check.items():
            self.assertEqual(run_script(command, export(problem, system) + code), ["3", "1"])

    def test_the_new_kinds_of_problem_load(self):
        for problem, code, printed in [
                ({"objective": "x+1/x"}, "vdim(lexBasis); realPoints[1][1];", ["2", "-1"]),
                ({"minimize": "3*x^2-x"}, "minimumPoint[1];", ["1/6"]),
                ({"objective": "x^2-2*a*x", "parameters": "a"}, "valuePolynomial[1];", ["a^2+V"]),
                ({"constraints": "x^2+y^2 = 1", "distance": [3, 4]}, "minimumPoint[2];", ["4/5"]),
                ({"objective": "x^3-3*x", "outputs": "critical_values"}, "criticalValues[2];",
                 ["2"])]:
            script = export(problem, "singular") + code + "quit;\n"
            self.assertEqual(run_script(["Singular", "-q", "--no-rc"], script), printed)


class Text(unittest.TestCase):
    def test_msolve(self):
        problem = {"objective": "x+y", "constraints": ["x^2+y^2 = 1/2"], "nonzero": ["x-2"]}
        self.assertEqual(export(problem, "msolve"), "x,y\n0\n4*y^2-1,\nx-y\n")
        self.assertEqual(export(problem, "msolve", "--ideal"),
                         "x,y,v3inverse\n0\n2*x^2+2*y^2-1,\nx-y,\nx*v3inverse-2*v3inverse-1\n")
        error = refusal(problem | EXCLUDE, "--format", "msolve", "--ideal")
        self.assertEqual(error["code"], "unsupported")

    def test_maple(self):
        self.assertEqual(export({"constraints": ["I^2 = 2"], "field": 7}, "maple").splitlines()[3:],
                         ["theVariables := [v1I]:", "theCharacteristic := 7:",
                          "lexRingOrder := plex(v1I):", "lexBasis := [", "v1I^2+5]:"])

    def test_sage_is_python_but_for_its_ring_declarations(self):
        for problem in PROBLEMS:
            for script in export(problem, "sage"), export(problem, "sage", "--ideal"):
                tree = ast.parse(re.sub(r"\.<(.*)> =", r", \1 =", script))
                self.assertGreaterEqual(len(tree.body), 2)

    def test_a_result_without_a_basis_gives_the_ideal(self):
        self.assertEqual(export(CARDIOID | {"outputs": "count"}, "singular"),
                         export(CARDIOID, "singular", "--ideal"))

    def test_a_basis_says_which_ideal_it_belongs_to(self):
        disc = {"objective": "x+y", "constraints": ["x^2+y^2 <= 1"]}
        self.assertIn("no inequality active", export(disc, "singular"))
        self.assertNotIn("no inequality active", export(CARDIOID, "singular"))

    def test_a_model_has_no_one_ideal(self):
        for problem in ({"constraints": "x^2+y^2 = 1", "distance": [3, 4]},
                        {"objective": "x^3-a*x", "parameters": "a"}):
            error = refusal(problem, "--format", "singular", "--ideal")
            self.assertEqual(error["code"], "unsupported")

    def test_the_label_stays_out_and_the_text_is_ascii(self):
        for system in "singular", "macaulay2", "sage", "maple", "msolve":
            text = export(PROBLEMS[-1], system) + export(PROBLEMS[-1], system, "--ideal")
            self.assertNotIn("injected", text)
            self.assertTrue(text.isascii())
