"""Chooses shapes, and solves a random problem of each through the HTTP API."""
import dataclasses
import itertools
import random
import time
from typing import Any, Iterator

from tests.support.daemon import ENDED, Daemon

PRIME = 65521
MOST_VARIABLES, MOST_CONSTRAINTS, MOST_DEGREE = 10, 4, 5
# Only very unequal degrees take log A / log G far from 1.
HIGH_DEGREES = (8, 12, 16, 24, 32)
# Smaller problems are over before the clock can tell them apart.
FEWEST_POINTS = 150
# Of the sweep's time: the most that a problem is expected to take, and where it is stopped.
LARGEST_SHARE, STOPPED_SHARE = 1 / 20, 1 / 6

Document = dict[str, Any]


@dataclasses.dataclass(frozen=True)
class Measurement:
    n: int
    degrees: list[int]
    points: int
    exponent: float
    seconds: float
    mismatches: list[str]


def shapes_with(n: int) -> Iterator[list[int]]:
    """As in the paper's experiments, no constraint is linear and some degree is at least 3."""
    for p in range(1, min(n - 1, MOST_CONSTRAINTS) + 1):
        for constraints in itertools.combinations_with_replacement(range(MOST_DEGREE, 1, -1), p):
            for objective in range(2, MOST_DEGREE + 1):
                if max(objective, *constraints) >= 3:
                    yield [objective, *constraints]
            if max(constraints) <= 3:
                yield from ([objective, *constraints] for objective in HIGH_DEGREES)


def problem_of(n: int, degrees: list[int], seed: int) -> Document:
    return {"random": {"n": n, "degrees": degrees, "seed": seed}, "field": PRIME,
            "outputs": ["count"], "threads": 1}


def is_tractable(daemon: Daemon, problem: Document, seconds: float) -> bool:
    prediction = daemon.request("POST", "/v1/predict", problem).json
    return (prediction["estimate"] is not None and prediction["estimate"]["seconds"] <= seconds
            and int(prediction["algebraic_degree"]) >= FEWEST_POINTS)


def problems_in_turn(daemon: Daemon, seconds: float, seed: int) -> Iterator[Document]:
    """Each pair of n and greatest degree takes its turn, so that a short sweep covers them all."""
    groups: list[list[Document]] = []
    for n in range(2, MOST_VARIABLES + 1):
        shapes = sorted(shapes_with(n), key=max)
        for _, alike in itertools.groupby(shapes, key=max):
            groups.append([problem_of(n, degrees, seed) for degrees in alike])
    shuffler = random.Random(seed)
    for group in groups:
        shuffler.shuffle(group)
    queues = [(problem for problem in group if is_tractable(daemon, problem, seconds))
              for group in groups]
    for one_of_each in itertools.zip_longest(*queues):
        yield from filter(None, one_of_each)


def measurement_of(result: Document) -> Measurement:
    prediction, observed = result["prediction"], result["observed"]
    seen = {**observed, "algebraic_degree": result["degree"]}
    mismatches = [f"{key} is {seen[key]}, not {prediction[key]}"
                  for key in ("algebraic_degree", "hilbert_series", "degree_of_regularity")
                  if seen[key] != prediction[key]]
    return Measurement(prediction["n"], prediction["degrees"], prediction["algebraic_degree"],
                       prediction["exponent"], observed["seconds"]["grevlex"], mismatches)


def measure(daemon: Daemon, problem: Document, time_limit: float) -> Measurement | None:
    """None if the problem was stopped at the time limit."""
    path = daemon.submit({**problem, "time_limit": time_limit})
    while (job := daemon.get(f"{path}?wait=30"))["state"] not in ENDED:
        pass
    if job["state"] == "succeeded":
        return measurement_of(job["result"])
    if job["error"]["code"] != "time_limit":
        raise RuntimeError(f"{problem} failed: {job['error']}")
    return None


def sweep(daemon: Daemon, seconds: float, seed: int) -> Iterator[Measurement | None]:
    """Solves one problem at a time, until the time is up or the shapes run out."""
    deadline = time.monotonic() + seconds
    for problem in problems_in_turn(daemon, seconds * LARGEST_SHARE, seed):
        yield measure(daemon, problem, seconds * STOPPED_SHARE)
        if time.monotonic() > deadline:
            return
