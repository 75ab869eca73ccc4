"""Problems of known size for the tests of the service."""
import itertools
import json


def dense(n, degrees, **keys):
    return {"random": {"n": n, "degrees": degrees, "seed": 1}, **keys}


def padded(problem, size):
    """The problem as a body of exactly this many bytes."""
    return json.dumps(problem).encode().ljust(size)


# The lowest and highest point of a circle.
TINY = {"objective": "y", "constraints": ["x^2 + y^2 = 1"]}
TINY_BASIS = ["y^2-1", "x"]

# Quick, with a result too large to be kept in the database.
WIDE = dense(5, [3, 3, 3], field=65521)
WIDE_DEGREE = 720

# Long enough to be caught running, and short enough to wait for.
MEDIUM = dense(4, [5, 4], outputs=["count", "parametrization"], threads=1)
MEDIUM_DEGREE = 700

# Takes minutes, in little memory. No test waits for its end.
LONG = dense(6, [3, 3, 3], outputs=["parametrization"])

# Climbs through the degrees of one Gröbner basis for many seconds. LONG passes them in an instant.
CLIMBING = dense(18, [2, 2, 2, 2], field=1073741827, threads=1)

# Needs some hundred MiB at once.
HUNGRY = dense(8, [3, 3, 3], field=65521)

# Writing out its minors takes minutes. It is sparse, and so is not refused.
HEAVY_EXPORT = {
    "objective": "(" + "+".join(f"x{i}" for i in range(14)) + ")^4",
    "constraints": ["(" + "+".join(f"{(i + 2) ** k % 97}*x{i}" for i in range(14)) + f")^4+x{k}^9"
                    for k in range(1, 7)],
    "field": 65521, "time_limit": 0.01}

# Predicting it takes a tenth of a second.
COSTLY_SHAPE = {"n": 30, "degrees": [1000, 1000, 1000]}


def katsura(n):
    """Sparse, so it is never refused for its estimate. From n = 12 on it takes many seconds."""
    last = n - 1
    return {"constraints": ["x0 + 2*(" + "+".join(f"x{i}" for i in range(1, n)) + ") = 1"] + [
        "+".join(f"x{abs(i)}*x{abs(m - i)}" for i in range(m - last, n)) + f" = x{m}"
        for m in range(last)]}


def _quartic(n):
    products = itertools.combinations_with_replacement(range(n), 4)
    return "+".join(f"({(i * i * 7 + 3) % 19 - 9})*" + "*".join(f"x{j}" for j in product)
                    for i, product in enumerate(products))


# Neither search nor algebra ends in minutes, but a feasible point is easy.
HARD_VERDICT = {"minimize": _quartic(12),
                "constraints": ["+".join(f"x{i}^2" for i in range(12)) + " <= 1"]}
