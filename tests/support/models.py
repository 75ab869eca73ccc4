"""Models that several tests share."""
import itertools
import math
from collections.abc import Sequence
from typing import Any

HARDY_WEINBERG = {"variables": ["t"], "map": ["t^2", "2*t*(1-t)", "(1-t)^2"]}
# Two biased coins, one of which is tossed four times: by a map, and by its equation.
MIXTURE = {"variables": ["w", "a", "b"],
           "map": [f"{math.comb(4, k)}*(w*a^{k}*(1-a)^{4 - k}+(1-w)*b^{k}*(1-b)^{4 - k})"
                   for k in range(5)]}
COINS = {"variables": ["p0", "p1", "p2", "p3", "p4"],
         "constraints": ["72*p0*p2*p4-27*p0*p3^2-27*p1^2*p4+9*p1*p2*p3-2*p2^3"]}


def determinant(rows: Sequence[Sequence[str]]) -> str:
    if len(rows) == 1:
        return rows[0][0]
    return "(" + "+".join(f"({(-1) ** j})*{entry}*"
                          + determinant([[*row[:j], *row[j + 1:]] for row in rows[1:]])
                          for j, entry in enumerate(rows[0])) + ")"


def matrix_model(m: int, n: int, rank: int) -> dict[str, Any]:
    """The m by n matrices of at most this rank."""
    entries = [[f"x{i}_{j}" for j in range(n)] for i in range(m)]
    return {"variables": [entry for row in entries for entry in row],
            "constraints": [determinant([[entries[i][j] for j in columns] for i in rows])
                            for rows in itertools.combinations(range(m), rank + 1)
                            for columns in itertools.combinations(range(n), rank + 1)]}
