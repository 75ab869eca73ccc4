"""Runs SCIP on a problem, with its expressions as they were written."""
import ast
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import time
from typing import Optional

from tests.bench.search.families import Problem

SCIP = shutil.which(os.environ.get("SCIP", "scip"))
SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}


def expression(node: ast.expr) -> str:
    if not any(isinstance(part, ast.Name) for part in ast.walk(node)):
        return f"({eval(ast.unparse(node), {'__builtins__': {}})!r})"
    if isinstance(node, ast.Name):
        return f"<{node.id}>"
    if isinstance(node, ast.UnaryOp):
        return f"({-1 if isinstance(node.op, ast.USub) else 1})*({expression(node.operand)})"
    if isinstance(node, ast.Call):
        return {"abs": "abs({})", "sqrt": "({})^0.5"}[ast.unparse(node.func)].format(
            expression(node.args[0]))
    assert isinstance(node, ast.BinOp)
    if isinstance(node.op, ast.Pow):
        return f"({expression(node.left)})^{expression(node.right)}"
    return f"({expression(node.left)}{SIGNS[type(node.op)]}{expression(node.right)})"


def row(number: int, constraint: str) -> str:
    left, relation, right = re.split("(<=|>=|=)", constraint)
    difference = ast.parse(f"({left})-({right})".replace("^", "**"), mode="eval").body
    return f"[nonlinear] <c{number}>: {expression(difference)} {relation:=<2} 0;"


def cip_text(problem: Problem) -> str:
    """For plain syntax, with `variables` given and one comparison in each constraint."""
    sense, relation = ("minimize", "<=") if "minimize" in problem else ("maximize", ">=")
    rows = [f"{problem[sense]} {relation} objective_", *problem.get("constraints", [])]
    variables = [f"[continuous] <{name}>: obj={int(name == 'objective_')}, "
                 "original bounds=[-inf,+inf]" for name in [*problem["variables"], "objective_"]]
    return "\n".join(["STATISTICS", "  Problem name : p", "OBJECTIVE", f"  Sense : {sense}",
                      "VARIABLES", *variables, "CONSTRAINTS",
                      *(row(number, text) for number, text in enumerate(rows)), "END", ""])


def run_scip(problem: Problem, limit: float) -> tuple[Optional[float], Optional[float]]:
    """The seconds, with its start, or None if it does not finish; and any optimum."""
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder) / "problem.cip"
        path.write_text(cip_text(problem))
        start = time.perf_counter()
        try:
            log = subprocess.run([str(SCIP), "-c", f"set limits time {limit} set limits gap 1e-6 "
                                  f"set limits absgap 1e-6 read {path} optimize quit"],
                                 text=True, capture_output=True, timeout=limit + 5).stdout
        except subprocess.TimeoutExpired:
            return None, None
        seconds = time.perf_counter() - start
    if "original problem has" not in log:
        raise RuntimeError(f"SCIP did not read the problem: {log[-400:]}")
    if not re.search(r"SCIP Status.*(problem is solved|gap limit)", log):
        return None, None
    value = re.search(r"Primal Bound\s*: (\S+)", log)
    return seconds, float(value[1]) if value and abs(float(value[1])) < 1e19 else None
