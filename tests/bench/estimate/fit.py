"""Fits the weights of the cost model to this machine's runs, and rewrites weights.h."""
import json
import math
import pathlib
import re
import subprocess
import sys

import samples

FOLDER = pathlib.Path("solver/estimate")
POINTS = ["count", "parametrization"]
# The keys of a problem, how many to run, and their range of seconds.
BATCHES = [({"field": 65521}, 10, (0, 0.02)), ({"field": 65521}, 50, (0.08, 1.5)),
           ({"field": 65521}, 6, (4, 20)), ({"field": 1073741827}, 30, (0.1, 2)),
           ({"field": 65521, "outputs": ["grevlex_basis"]}, 12, (0.1, 1)),
           ({}, 60, (0.1, 2)), ({"outputs": POINTS}, 4, (3, 8)),
           ({"outputs": ["count"]}, 12, (0.1, 1)), ({"outputs": ["lex_basis"]}, 8, (0.1, 2)),
           ({"outputs": ["count"], "certify": True}, 12, (0.1, 1)),
           ({"outputs": ["grevlex_basis"]}, 8, (0.1, 2)),
           ({"outputs": ["complex_points"]}, 6, (0.1, 2)),
           ({"outputs": POINTS, "certify": True}, 8, (0.1, 2)),
           ({"field": 65521, "algorithm": "macaulay"}, 8, (0.1, 2))]


def read_names(prefix):
    return re.findall(rf"^    ({prefix}_\w+),", (FOLDER / "work.h").read_text(), re.M)


def fit(rows, targets):
    """Positive weights with the least squared error in the logarithm, by multiplicative steps."""
    weights = [min((target / term for term, target in zip(column, targets) if term), default=0)
               for column in zip(*rows)]
    for _ in range(3000):
        sums = [sum(map(math.prod, zip(weights, row))) for row in rows]
        errors = [math.log(target / total) for target, total in zip(targets, sums)]
        for i, column in enumerate(zip(*rows)):
            shares = [term / total for term, total in zip(column, sums)]
            if any(shares):
                weights[i] *= math.exp(sum(map(math.prod, zip(shares, errors))) / sum(shares))
    # A term that explains nothing only decays towards zero.
    return [weight if max(weight * term / target for term, target in zip(column, targets)) > 1e-3
            else 0 for weight, column in zip(weights, zip(*rows))]


def declare(prefix, weights):
    lines = [f"    [{name}] = {weight:.3g},\n" for name, weight in zip(read_names(prefix), weights)]
    return f"static const double {prefix}_WEIGHTS[{prefix}_TERM_COUNT] = {{\n{''.join(lines)}}};\n"


def read_terms(program, problem):
    """The terms of time and of memory."""
    lines = subprocess.check_output([program, json.dumps(problem)], text=True).splitlines()
    return [list(map(float, line.split())) for line in lines]


def collect(terms_program):
    """Terms are calibrated right after their run, in case the machine's speed drifts."""
    for batch in BATCHES:
        for run in samples.collect(*batch, fitting=True):
            if run.measured:
                yield run, read_terms(terms_program, run.problem)


def write_weights(runs, terms):
    tables = [declare(prefix, fit(rows, [run.measured[quantity] for run in runs]))
              for prefix, quantity, rows
              in zip(("TIME", "MEMORY"), samples.QUANTITIES, zip(*terms))]
    (FOLDER / "weights.h").write_text("\n".join([
        "/* Written by `make fit-estimate`, which is due whenever the solver's speed changes. */\n"
        "#ifndef CRITD_SOLVER_ESTIMATE_WEIGHTS_H\n#define CRITD_SOLVER_ESTIMATE_WEIGHTS_H\n",
        '#include "solver/estimate/work.h"\n', *tables, "#endif\n"]))


if __name__ == "__main__":
    write_weights(*zip(*collect(sys.argv[1])))
