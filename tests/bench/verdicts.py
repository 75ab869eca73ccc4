"""Races critd, finding each verdict, against z3, confirming the bound that it is handed."""
import argparse
import json
import pathlib
import statistics
import sys
import time

from tests.support import z3
from tests.support.command import solve
from tests.support.verdicts import verdict_of

CASES = pathlib.Path(__file__).parents[1] / "cases" / "verdicts.json"


def timed(function, *arguments):
    start = time.perf_counter()
    return function(*arguments), time.perf_counter() - start


def race(case, limit):
    """The seconds of each, with its start; None at the limit."""
    problem = case["problem"]
    result, ours = timed(solve, problem, "--threads", "1", "--time-limit", str(limit))
    verdict = verdict_of(problem, result)
    if verdict["status"] == "enclosed":
        return None, None, False
    condition, expected = z3.claims(problem, verdict)[0]
    (answer,), theirs = timed(z3.ask, problem, result["variables"], [condition], limit)
    if verdict["status"] != case["status"] or {answer, expected} == {"sat", "unsat"}:
        sys.exit(f"{case['name']}: the answers differ")
    return ours, theirs if answer == expected else None, result["certainty"] == "proved"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=int, default=10, help="seconds for each")
    limit = parser.parse_args().limit
    # z3 gives a quotient a value even where its divisor is zero.
    cases = [case for case in json.loads(CASES.read_text())
             if "/(" not in json.dumps(case["problem"])]
    rows = [(case["name"], *race(case, limit)) for case in cases]
    print("\n### Verdicts\n\n| slower than 0.1 s for one | critd, s | z3, s |\n|---|--:|--:|")
    for name, *times, _ in rows:
        if None in times or max(times) > 0.1:
            cells = [f"over {limit}" if t is None else f"{t:.2g}" for t in times]
            print(f"| {name} | {' | '.join(cells)} |")
    print(f"\n| {len(rows)} problems | critd | z3 |\n|---|--:|--:|")
    columns = [[row[side] for row in rows] for side in (1, 2)]
    print(f"| within {limit} s |", *(f"{len(ts) - ts.count(None)} |" for ts in columns))
    print("| median, ms |",
          *(f"{1000 * statistics.median(t or limit for t in ts):.0f} |" for ts in columns))
    ratio = statistics.geometric_mean(theirs / ours for _, ours, theirs, _ in rows if theirs)
    print(f"\nWhere both end, critd is {ratio:.1f} times as fast, as a geometric mean. "
          f"{sum(row[3] for row in rows)} of its verdicts are proved, and the others probable.")


if __name__ == "__main__":
    main()
