"""Seeded families of nonconvex problems that grow with one size."""
import itertools
import random
from typing import Any, Callable

Problem = dict[str, Any]


def box_quadratic(size: int) -> Problem:
    """An indefinite quadratic on the unit cube, with half of all products."""
    chance = random.Random(size)
    names = [f"x{i}" for i in range(size)]
    terms = [f"({chance.randint(-50, 50)})*{a}*{b}"
             for a, b in itertools.combinations_with_replacement(names, 2) if chance.random() < 0.5]
    terms += [f"({chance.randint(-50, 50)})*{name}" for name in names]
    return {"variables": names, "minimize": " + ".join(terms),
            "constraints": [f"{name} {bound}" for name in names for bound in (">= 0", "<= 1")]}


def pooling(size: int) -> Problem:
    """Each of `size` pools blends three sources, and feeds three products with a limit on
    impurity. q is a source's share of a pool, and y the flow from a pool to a product."""
    chance = random.Random(size)
    count = size + 2
    impurity = [chance.randint(1, 9) for _ in range(count)]
    cost = [20 - 2 * level + chance.randint(0, 3) for level in impurity]
    price = [chance.randint(9, 18) for _ in range(count)]
    feeds = [(i, p) for p in range(size) for i in chance.sample(range(count), 3)]
    outlets = [(p, j) for p in range(size) for j in chance.sample(range(count), 3)]
    paths = [(i, j, f"q{i}_{p}*y{p}_{j}") for i, p in feeds for pool, j in outlets if pool == p]
    rows = [" + ".join(f"q{i}_{p}" for i, p in feeds if p == pool) + " = 1" for pool in range(size)]
    for k in range(count):
        drawn = [flow for i, _, flow in paths if i == k]
        if drawn:
            rows.append(f"{' + '.join(drawn)} <= {chance.randint(5, 15) * 10}")
        limit = chance.randint(3, 6)
        blend = [f"({impurity[i] - limit})*{flow}" for i, j, flow in paths if j == k]
        if blend:
            rows.append(f"{' + '.join(blend)} <= 0")
            sold = " + ".join(f"y{p}_{j}" for p, j in outlets if j == k)
            rows.append(f"{sold} <= {chance.randint(5, 15) * 10}")
    names = [f"q{i}_{p}" for i, p in feeds] + [f"y{p}_{j}" for p, j in outlets]
    return {"variables": names, "constraints": rows + [f"{name} >= 0" for name in names],
            "minimize": " + ".join(f"({cost[i] - price[j]})*{flow}" for i, j, flow in paths)}


def packing(size: int) -> Problem:
    """Points in the unit square, with the greatest least squared distance."""
    names = [f"{axis}{i}" for axis in "xy" for i in range(size)]
    rows = [f"(x{i} - x{j})^2 + (y{i} - y{j})^2 >= t"
            for i, j in itertools.combinations(range(size), 2)]
    rows += [f"x{i} <= x{i + 1}" for i in range(size - 1)] + ["2*y0 <= 1"]
    rows += [f"{name} {bound}" for name in names for bound in (">= 0", "<= 1")]
    return {"variables": [*names, "t"], "maximize": "t", "constraints": rows}


FAMILIES: dict[str, tuple[Callable[[int], Problem], range]] = {
    "box quadratic": (box_quadratic, range(10, 201, 5)),
    "pooling": (pooling, range(2, 61)),
    "packing": (packing, range(3, 31)),
}
