"""Models that scale: each as its users state it, and as the best system known for it."""
import dataclasses
import itertools
import math
import random
from collections.abc import Iterable, Sequence
from typing import Any

PRIME = 1073741827


@dataclasses.dataclass
class Member:
    name: str
    problem: dict[str, Any]
    variables: list[str]
    system: list[str]  # over GF(PRIME), with random data


def total(terms: Iterable[str]) -> str:
    return "(" + "+".join(terms) + ")"


def draw(rng: random.Random) -> int:
    return rng.randrange(1, PRIME)


def determinant(rows: Sequence[Sequence[str]]) -> str:
    if len(rows) == 1:
        return rows[0][0]
    return total(f"({(-1) ** j})*{entry}*"
                 + determinant([[*row[:j], *row[j + 1:]] for row in rows[1:]])
                 for j, entry in enumerate(rows[0]))


def matrix(name: str, m: int, n: int) -> list[list[str]]:
    return [[f"{name}{i}_{j}" for j in range(n)] for i in range(m)]


def minors(entries: list[list[str]], size: int) -> list[str]:
    return [determinant([[entries[i][j] for j in columns] for i in rows])
            for rows in itertools.combinations(range(len(entries)), size)
            for columns in itertools.combinations(range(len(entries[0])), size)]


def flat(entries: list[list[str]]) -> list[str]:
    return [entry for row in entries for entry in row]


def rank_one_tensors(rng: random.Random, *shape: int) -> Member:
    """The system is that of the singular vector tuples, in which the scale does not occur."""
    vectors = [["1", *(f"a{k}_{i}" for i in range(1, size))] for k, size in enumerate(shape)]
    data = {index: draw(rng) for index in itertools.product(*map(range, shape))}

    def contraction(k: int, i: int) -> str:
        return total(f"{value}*" + "*".join(vectors[m][j] for m, j in enumerate(index) if m != k)
                     for index, value in data.items() if index[k] == i)

    names = [name for vector in vectors for name in vector[1:]]
    images = ["s*" + "*".join(factors) for factors in itertools.product(*vectors)]
    return Member(f"distance to rank-one {'×'.join(map(str, shape))} tensors",
                  {"variables": ["s", *names], "map": images, "distance": "generic"}, names,
                  [f"{contraction(k, i)}-{vector[i]}*{contraction(k, 0)}"
                   for k, vector in enumerate(vectors) for i in range(1, len(vector))])


def rank_two_distance(rng: random.Random, m: int, n: int) -> Member:
    """The conormal equations: x and x - u are orthogonal on both sides. The minors of x - u keep
    out the matrices of lower rank."""
    x = matrix("x", m, n)
    y = [[f"({entry}-{draw(rng)})" for entry in row] for row in x]
    by_rows = [total(f"{a}*{b}" for a, b in zip(row, other)) for row in x for other in y]
    by_columns = [total(f"{a}*{b}" for a, b in zip(column, other))
                  for column in zip(*x) for other in zip(*y)]
    return Member(f"distance to rank-two {m}×{n} matrices",
                  {"variables": flat(x), "constraints": minors(x, 3), "distance": "generic"},
                  flat(x), by_rows + by_columns + minors(x, 3) + minors(y, m - 1))


def orthogonal_distance(rng: random.Random, n: int) -> Member:
    """At a critical x, its products with the transpose of u are symmetric."""
    x, u = matrix("x", n, n), [[draw(rng) for _ in range(n)] for _ in range(n)]

    def dot(a: Iterable[Any], b: Iterable[Any]) -> str:
        return total(f"{s}*{t}" for s, t in zip(a, b))

    equations = [f"{dot(x[i], x[j])}-{int(i == j)}" for i in range(n) for j in range(i + 1)]
    symmetry = [f"{dot(a[i], b[j])}-{dot(a[j], b[i])}" for i in range(n) for j in range(i)
                for a, b in [(x, u), (list(zip(*x)), list(zip(*u)))]]
    return Member(f"distance to orthogonal {n}×{n} matrices",
                  {"variables": flat(x), "constraints": equations, "distance": "generic"},
                  flat(x), equations + symmetry)


def rank_two_likelihood(rng: random.Random, n: int) -> Member:
    """With a kernel vector (a, b, 1) of p, the normals are its products with any row w for which
    p w = 0."""
    p, w = matrix("p", 3, n), [f"w{j}" for j in range(n)]
    counts = [[draw(rng) for _ in row] for row in p]
    size, kernel = sum(map(sum, counts)), ["a", "b", "1"]
    system = [total(f"{k}*{entry}" for k, entry in zip(kernel, column)) for column in zip(*p)]
    system += [total(f"{entry}*{weight}" for entry, weight in zip(row, w)) for row in p]
    system += [f"{p[i][j]}*({size}+{kernel[i]}*{w[j]})-{counts[i][j]}"
               for i in range(3) for j in range(n)]
    return Member(f"likelihood of rank-two 3×{n} matrices",
                  {"variables": flat(p), "constraints": minors(p, 3), "likelihood": "generic"},
                  [*w, "a", "b", *flat(p)], system)


def multiview(rng: random.Random, cameras: int) -> Member:
    """Each image coordinate y and each reciprocal depth t is an unknown."""
    def form(row: list[int]) -> str:
        return total(f"({c})*{x}" for c, x in zip(row, ["x", "y", "z", "1"]))

    images, names, system = [], [], []
    gradient: list[list[str]] = [[], [], []]
    for c in range(cameras):
        *rows, depth = ([rng.randint(-99, 99) for _ in range(4)] for _ in range(3))
        names.append(f"t{c}")
        system.append(f"t{c}*{form(depth)}-1")
        for k, row in enumerate(rows):
            y, datum = f"y{c}_{k}", draw(rng)
            images.append(f"{form(row)}/{form(depth)}")
            names.append(y)
            system.append(f"{y}-t{c}*{form(row)}")
            for j, terms in enumerate(gradient):
                terms.append(f"t{c}*({y}-{datum})*(({row[j]})-({depth[j]})*{y})")
    return Member(f"distance to {cameras} views",
                  {"variables": ["x", "y", "z"], "map": images, "distance": "generic"},
                  ["x", "y", "z", *names], system + [total(terms) for terms in gradient])


def members(seed: int) -> list[Member]:
    rng = random.Random(seed)
    shapes = [(3, 3, 3), (4, 4, 4), (2, 2, 2, 2, 2, 2), (3, 3, 3, 3)]
    return [*(rank_one_tensors(rng, *shape) for shape in sorted(shapes, key=math.prod)),
            *(rank_two_distance(rng, m, n)
              for m, n in [(4, 4), (4, 5), (5, 5), (5, 6), (6, 6), (6, 7), (7, 7)]),
            *(orthogonal_distance(rng, n) for n in (6, 7, 8)),
            *(rank_two_likelihood(rng, n) for n in (5, 6, 7)),
            *(multiview(rng, cameras) for cameras in (4, 5, 6))]
