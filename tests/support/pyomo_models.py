"""Run by a Python that has Pyomo: solves models with critd, and prints the outcomes as JSON."""
import json
import logging
import pathlib
import random
import subprocess
import tempfile

import pyomo.environ as pyo
from pyomo.common.errors import ApplicationError


def model_of(objective, *constraints, sense=pyo.minimize, **domains):
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(**domains.get("x", {})), pyo.Var(**domains.get("y", {}))
    model.objective = pyo.Objective(expr=objective(model.x, model.y), sense=sense)
    model.rows = pyo.ConstraintList()
    for constraint in constraints:
        model.rows.add(constraint(model.x, model.y))
    return model


def outcome(model, **options):
    try:
        results = pyo.SolverFactory("critd").solve(model, options=options)
    except ApplicationError:
        return {"condition": "refused"}
    return {"condition": str(results.solver.termination_condition), "x": model.x.value,
            "y": model.y.value, "is_optimal": pyo.check_optimal_termination(results)}


def hard_model():
    model, draws = model_of(lambda x, y: x + y), random.Random(1)
    model.z = pyo.Var(range(60), bounds=(-1, 1))
    model.objective.set_value(sum(draws.randint(-9, 9) * model.z[i] * model.z[j] * model.z[i // 2]
                                  for i in range(60) for j in range(i)))
    return model


def optima_of_written_files():
    model = model_of(lambda x, y: (x - 0.3)**2 - x * y + 0.25 * y + 2,
                     lambda x, y: pyo.inequality(-1, x + y, 2.5), lambda x, y: x**2 + y <= 4,
                     x={"bounds": (-2, None)}, y={"domain": pyo.Integers, "bounds": (-3, 3)})
    optima = {}
    with tempfile.TemporaryDirectory() as folder:
        for suffix in "nl", "lp", "gms":
            path = str(pathlib.Path(folder, f"model.{suffix}"))
            model.write(path, io_options={"symbolic_solver_labels": True})
            result = json.loads(subprocess.check_output(["critd", "solve", path]))
            optima[suffix] = result["infimum"]["value"]["approx"]
    return optima


logging.disable(logging.CRITICAL)
print(json.dumps({
    "attained": outcome(model_of(lambda x, y: 3 * x + 4 * y, lambda x, y: x**2 + y**2 <= 25,
                                 sense=pyo.maximize)),
    "integer": outcome(model_of(lambda x, y: (x - 2.4)**2 + 1 / (y + 1), x={
        "domain": pyo.Integers, "bounds": (0, 9)}, y={"domain": pyo.Binary})),
    "not_attained": outcome(model_of(lambda x, y: (x * y - 1)**2 + y**2)),
    "unbounded": outcome(model_of(lambda x, y: x**3 + y)),
    "infeasible": outcome(model_of(lambda x, y: x, lambda x, y: x**2 + y**2 <= -1)),
    "enclosed": outcome(hard_model(), time_limit=0.3),
    "sine": outcome(model_of(lambda x, y: pyo.sin(x))),
    "files": optima_of_written_files()}))
