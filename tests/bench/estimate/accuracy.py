"""Prints how close the estimates come on shapes that they were not fitted on."""
import math
import statistics

import samples

FIELDS = [("GF(65521)", 65521), ("GF(1073741827)", 1073741827), ("Q", "Q")]
LEAST_SECONDS = 0.2


def factor(run, quantity):
    """A run that was stopped at its time limit is as bad a miss as can be."""
    if not run.measured:
        return math.inf
    ratio = run.estimated[quantity] / run.measured[quantity]
    return max(ratio, 1 / ratio)


def main():
    print("\n### Estimates against measurements\n\n"
          "| field | shapes | time within 2× | time, median | time, worst | memory, worst "
          "| result size, worst |\n| --- | --: | --: | --: | --: | --: | --: |")
    for name, field in FIELDS:
        runs = [run for count, window in [(27, (0.15, 2.5)), (3, (4, 15))]
                for run in samples.collect({"field": field}, count, window, fitting=False)
                if not run.measured or run.measured["seconds"] > LEAST_SECONDS]
        times = [factor(run, "seconds") for run in runs]
        worst = [f"{max(factor(run, key) for run in runs):.2f}×" for key in samples.QUANTITIES]
        print(f"| {name} | {len(runs)} | {sum(time <= 2 for time in times)} "
              f"| {statistics.median(times):.2f}× | {' | '.join(worst)} |", flush=True)


if __name__ == "__main__":
    main()
