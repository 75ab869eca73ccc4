"""The problems of the race."""
import itertools
import random

from families import FAMILIES, variables

SMALL_PRIME = 65521
LARGE_PRIME = 1073741827

PRIME_SHAPES = [(9, [3, 2]), (12, [2, 2, 2, 2]), (9, [2, 2, 2, 2, 2]), (6, [3, 3, 3]),
                (5, [5, 4, 3]), (4, [8, 6]), (7, [3, 3, 3]), (7, [1, 3, 3, 3])]
RATIONAL_SHAPES = [(3, [5, 4, 3]), (5, [2, 2, 2, 2]), (4, [4, 3]), (7, [2, 2, 2, 2]),
                   (5, [3, 3, 2]), (4, [5, 4])]
EDGE_SHAPES = [(3, [3, 3]), (5, [3, 3]), (2, [52, 52]), (3, [13, 13]), (3, [18, 14, 10]),
               (3, [41, 3]), (3, [60, 9, 9]), (2, [1000, 5]), (4, [12, 12, 2, 2]),
               (8, [6] + [2] * 7), (40, [2, 2])]
LONG_SHAPES = [((12, [3, 2]), SMALL_PRIME), ((17, [2, 2, 2, 2]), SMALL_PRIME),
               ((5, [6, 5, 4]), SMALL_PRIME), ((3, [21, 21]), SMALL_PRIME),
               ((2, [150, 150]), SMALL_PRIME), ((7, [3, 3, 3]), LARGE_PRIME),
               ((4, [9, 8]), LARGE_PRIME), ((3, [69, 21, 9]), LARGE_PRIME),
               ((3, [200, 30, 5]), LARGE_PRIME), ((3, [90, 90, 2]), SMALL_PRIME),
               ((34, [2, 2, 2]), SMALL_PRIME), ((4, [5, 4]), 0), ((6, [3, 3]), 0)]
SCALE_SHAPE = (8, [3, 3, 3])
MEMORY_SHAPE = (9, [3, 3, 3])
SINGULAR_SHAPES = [(4, [3, 3]), (5, [3, 3, 2]), (6, [3, 3])]
PRIME_FAMILIES = [("cyclic", 7), ("Katsura", 11), ("eco", 12), ("noon", 7), ("Reimer", 6)]
RATIONAL_FAMILIES = [("cyclic", 7), ("Katsura", 10), ("eco", 11), ("noon", 6)]
SMALL_FAMILIES = [("cyclic", 6), ("Reimer", 5)]


def outputs_over(field):
    return ["count", "lex_basis"] if field else ["count", "parametrization", "real_points"]


def generic(shape, field, seed):
    """The shape's name and its random problem."""
    n, degrees = shape
    return (f"{n}; {','.join(map(str, degrees))}",
            {"random": {"n": n, "degrees": degrees, "seed": seed}, "field": field,
             "outputs": outputs_over(field)})


def classical(member, field):
    """The name and problem of a family's member in so many variables."""
    family, n = member
    outputs = ["count", "parametrization"] + ([] if field else ["real_points"])
    return (f"{family}, n = {n}",
            {"variables": variables(n), "objective": "0", "constraints": FAMILIES[family](n),
             "field": field, "outputs": outputs})


def random_polynomial(rng, n, degrees, density=1):
    """Terms of the given degrees. A constant is always kept, so that the points stay finite."""
    return "+".join("*".join([str(rng.randrange(1, SMALL_PRIME)), *monomial])
                    for degree in degrees
                    for monomial in itertools.combinations_with_replacement(variables(n), degree)
                    if degree == 0 or rng.random() < density)


def sparse(rng, n, degrees, density):
    return [random_polynomial(rng, n, range(degree + 1), density) for degree in degrees]


def symmetric_on_sphere(n):
    def power_sum(k):
        return "(" + "+".join(f"{x}^{k}" for x in variables(n)) + ")"
    return [f"{power_sum(4)}+3*{power_sum(3)}*{power_sum(1)}+5*{power_sum(1)}", power_sum(2) + "-1"]


def singular_at_origin(rng, n):
    return [random_polynomial(rng, n, range(least, 4)) for least in (0, 2, 1)]


def special(seed):
    """Names and problems, over the small prime."""
    rng = random.Random(seed)
    systems = [("6; 3,3,3 with 25% of the terms", 6, sparse(rng, 6, [3, 3, 3], 0.25)),
               ("7; 3,3,2 with 15% of the terms", 7, sparse(rng, 7, [3, 3, 2], 0.15)),
               ("symmetric quartic on the sphere, n = 6", 6, symmetric_on_sphere(6)),
               ("6; 3,3,3 singular at the origin", 6, singular_at_origin(rng, 6))]
    return as_problems(systems)


def as_problems(systems):
    return [(name, {"variables": variables(n), "objective": polys[0], "constraints": polys[1:],
                    "field": SMALL_PRIME, "outputs": ["count", "lex_basis"]})
            for name, n, polys in systems]


def long_jobs(seed):
    """Each takes some seconds on one thread."""
    rng = random.Random(seed)
    jobs = [generic(shape, field, seed) for shape, field in LONG_SHAPES] + [
        classical(("Katsura", 11), 0), classical(("Katsura", 13), SMALL_PRIME)]
    named = [(f"{name} over " + (f"GF({problem['field']})" if problem["field"] else "Q"), problem)
             for name, problem in jobs]
    return named + as_problems([
        ("7; 3,3,3 with 25% of the terms", 7, sparse(rng, 7, [3, 3, 3], 0.25))])
