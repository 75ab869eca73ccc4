"""Times problems over Q with and without "certify", and prints the table of docs/mathematics.md."""
import pathlib
import random
import statistics
import sys
import tempfile
from typing import Any

import instances
import programs
from families import variables
from race import ratio, row, seconds, table

Problem = dict[str, Any]

DENSE_SHAPES = [(3, [5, 4, 3]), (5, [2, 2, 2, 2]), (4, [4, 3]), (5, [3, 3, 2])]
SPARSE_SHAPES = [(4, [3, 3], 0.3), (3, [5, 4], 0.2)]
FAMILIES = [("cyclic", 6), ("Katsura", 8), ("eco", 9), ("noon", 5), ("Reimer", 5)]


def critical_points(n: int, polynomials: list[str]) -> Problem:
    return {"variables": variables(n), "objective": polynomials[0], "constraints": polynomials[1:],
            "outputs": instances.outputs_over(0)}


def problems() -> list[tuple[str, Problem]]:
    rng = random.Random(1)
    singular = critical_points(3, instances.singular_at_origin(rng, 3)[:2])
    return [
        *(instances.generic(shape, 0, 1) for shape in DENSE_SHAPES),
        *(instances.classical(member, 0) for member in FAMILIES),
        *((f"{n}; {degrees[0]},{degrees[1]} with {density:.0%} of the terms",
           critical_points(n, instances.sparse(rng, n, degrees, density)))
          for n, degrees, density in SPARSE_SHAPES),
        ("3; 3,3 singular at the origin", singular),
        ("the same, without that point", singular | {"singular_points": "exclude"})]


def main() -> None:
    table("The cost of a proof", "problem", "δ", "solved, s", "proved, s", "ratio")
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        for name, problem in problems():
            solved, proved = (programs.run_critd(problem | {"certify": certify},
                                                 pathlib.Path(folder)) for certify in (False, True))
            if (proved.output["certainty"] != "proved"
                    or proved.output["parametrization"] != solved.output["parametrization"]):
                sys.exit(f"{name}: the answer was not proved")
            ratios.append(proved.seconds / solved.seconds)
            row(name, solved.output["degree"], seconds(solved), seconds(proved), ratio(ratios[-1]))
    row("median", "", "", "", f"**{ratio(statistics.median(ratios))}**")


if __name__ == "__main__":
    main()
