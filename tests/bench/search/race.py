"""Races critd against SCIP, on one thread: on a folder of problems, and on families that grow."""
import argparse
import json
import pathlib
import statistics
import sys
import time
from typing import Iterator, NamedTuple, Optional

from tests.bench.search.families import FAMILIES, Problem, packing
from tests.bench.search.scip import SCIP, run_scip
from tests.support.command import solve
from tests.support.verdicts import verdict_of

SIZES = {"up to 3": range(4), "4 to 6": range(4, 7), "7 to 10": range(7, 11),
         "over 10": range(11, 10 ** 6), "all": range(10 ** 6)}


class Outcome(NamedTuple):
    variables: int
    ours: Optional[float]
    theirs: Optional[float]


def run_critd(problem: Problem, limit: float,
              threads: int = 1) -> tuple[Optional[float], Optional[float]]:
    """As run_scip."""
    start = time.perf_counter()
    result = solve(problem, "--threads", str(threads), "--time-limit", str(limit))
    seconds, verdict = time.perf_counter() - start, verdict_of(problem, result)
    if verdict["status"] == "enclosed":
        return None, None
    return seconds, verdict["value"] and verdict["value"]["approx"]


def race(name: str, problem: Problem, limit: float) -> Outcome:
    ours, our_value = run_critd(problem, limit)
    theirs, their_value = run_scip(problem, limit) if SCIP else (None, None)
    if ours and theirs and (our_value != their_value if our_value is None or their_value is None
                            else abs(our_value - their_value) > 1e-3 * (1 + abs(our_value))):
        print(f"{name}: critd has {our_value}, and SCIP {their_value}", file=sys.stderr)
    return Outcome(len(problem["variables"]), ours, theirs)


def problems_in(path: pathlib.Path) -> Iterator[tuple[str, Problem]]:
    """A file holds a problem, or a list of objects with `id` and `problem`."""
    content = json.loads(path.read_text())
    if isinstance(content, list):
        yield from ((case["id"], case["problem"]) for case in content)
    else:
        yield path.stem, content


def print_shares(title: str, outcomes: list[Outcome]) -> None:
    print(f"\n| {title}: variables | problems | critd | SCIP | time ratio |\n|---|--:|--:|--:|--:|")
    for label, sizes in SIZES.items():
        group = [outcome for outcome in outcomes if outcome.variables in sizes]
        ratios = [ours / theirs for _, ours, theirs in group if ours and theirs]
        if group:
            shares = [f"{sum(map(bool, times)) / len(group):.0%}"
                      for times in list(zip(*group))[1:]]
            ratio = f"{statistics.geometric_mean(ratios):.2f}" if ratios else "-"
            print(f"| {label} | {len(group)} | {shares[0]} | {shares[1] if SCIP else '-'} "
                  f"| {ratio} |", flush=True)


def race_folder(path: pathlib.Path, limit: float) -> None:
    singles = []
    for file in sorted(path.glob("*.json")) if path.is_dir() else [path]:
        outcomes = [race(name, problem, limit) for name, problem in problems_in(file)]
        if len(outcomes) > 1:
            print_shares(file.stem, outcomes)
        else:
            singles += outcomes
    if singles:
        print_shares(path.name, singles)


def race_families(limit: float) -> None:
    print(f"\n| family: the last size before one takes over {limit:g} s | critd | SCIP |")
    print("|---|--:|--:|")
    for name, (make, sizes) in FAMILIES.items():
        reached = []
        for run in (run_critd, run_scip) if SCIP else (run_critd,):
            reached.append("-")
            for size in sizes:
                seconds, _ = run(make(size), limit)
                if seconds is None:
                    break
                reached[-1] = f"{size} ({seconds:.1f} s)"
        print(f"| {name} | {reached[0]} | {reached[1] if SCIP else '-'} |", flush=True)


def race_threads(limit: float) -> None:
    one, two = (run_critd(packing(7), limit, threads)[0] for threads in (1, 2))
    if one and two:
        print(f"\nPacking 7 points takes {one:.1f} s on one thread and {two:.1f} s on two: "
              f"a gain of {one / two:.2f}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help="problems, families or threads; by default all")
    parser.add_argument("--problems", type=pathlib.Path, help="a JSON file, or a folder of them")
    parser.add_argument("--limit", type=float, default=5, help="seconds for each of those")
    parser.add_argument("--family-limit", type=float, default=60)
    options = parser.parse_args()
    parts = options.parts or ["problems", "families", "threads"]
    if not SCIP:
        print("SCIP was not found, so critd runs alone. Set SCIP, or put `scip` on PATH.")
    sys.setrecursionlimit(100000)
    if "problems" in parts and options.problems:
        race_folder(options.problems, options.limit)
    if "families" in parts:
        race_families(options.family_limit)
    if "threads" in parts:
        race_threads(options.family_limit)


if __name__ == "__main__":
    main()
