"""Asks z3 whether a problem has a feasible point with some further property."""
import ast
import re
import subprocess
from fractions import Fraction

RELATION = re.compile(r"(<=|>=|!=|<|>|=)")
OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}


def number(value):
    value = Fraction(value)
    return f"(/ (- {max(value.numerator, 0)}.0 {max(-value.numerator, 0)}.0) {value.denominator}.0)"


def term(text):
    """From plain syntax to SMT-LIB."""
    def walk(node):
        if isinstance(node, ast.Constant):
            return number(node.value)
        if isinstance(node, ast.Name):
            return node.id
        if isinstance(node, ast.UnaryOp):
            return f"(- {walk(node.operand)})"
        if isinstance(node.op, ast.Pow):
            return f"(* 1.0 {' '.join([walk(node.left)] * node.right.value)})"
        return f"({OPERATORS[type(node.op)]} {walk(node.left)} {walk(node.right)})"
    return walk(ast.parse(text.strip().replace("^", "**"), mode="eval").body)


def ask(problem, variables, conditions, seconds):
    """For each condition the word sat or unsat, or another if z3 does not know in time.

    A condition may speak of `cost`: the objective, negated for a maximum.
    """
    cost = term(problem.get("minimize") or f"-({problem['maximize']})")
    lines = [f"(declare-const {name} Real)" for name in variables]
    lines.append(f"(define-fun cost () Real {cost})")
    for text in problem.get("constraints", []):
        left, relation, right = RELATION.split(text)
        lines.append(f"(assert ({relation.replace('!=', 'distinct')} {term(left)} {term(right)}))")
    lines += [f"(push)(assert {text})(check-sat-using qfnra-nlsat)(pop)" for text in conditions]
    words = subprocess.run(["z3", "-in", f"-T:{seconds}"], input="\n".join(lines), text=True,
                           capture_output=True, check=False).stdout.split()
    assert "(error" not in words, words
    return (words + ["timeout"] * len(conditions))[:len(conditions)]


def claims(problem, verdict):
    """Conditions that the verdict implies to be satisfiable or not. The first is the bound."""
    sign = 1 if "minimize" in problem else -1
    if verdict["status"] == "infeasible":
        return [("true", "unsat")]
    if verdict["status"] == "unbounded":
        return [(f"(< cost {number(-10 ** 6)})", "sat")]
    low, high = sorted(sign * Fraction(end) for end in verdict["value"]["interval"])
    found = [(f"(< cost {number(low)})", "unsat"),
             (f"(< cost {number(high + Fraction(1, 10 ** 5))})", "sat")]
    if "exact" in verdict["value"]:
        found.append((f"(= cost {number(sign * Fraction(verdict['value']['exact']))})",
                      "sat" if verdict["status"] == "attained" else "unsat"))
    return found
