"""The two figures, and the table of measured numbers."""
import math
import statistics

from tests.experiments.figure import Point, scatter
from tests.experiments.sweep import Measurement

# The series of each figure, with the bound that each stays below.
SIZE_CLASSES = {"δ < 500": 500, "500 ≤ δ < 1,500": 1500, "1,500 ≤ δ < 4,000": 4000,
                "δ ≥ 4,000": math.inf}
DEGREE_CLASSES = {"D = 3": 4, "D = 4 or 5": 6, "D = 8 or 12": 13, "D ≥ 16": math.inf}


def exponent_point(run: Measurement) -> Point:
    return run.exponent, math.log(run.seconds, run.points)


def variables_point(run: Measurement) -> Point:
    return run.n, math.log(run.seconds, max(run.degrees))


def grouped(classes: dict[str, float], points: list[tuple[int, Point]]) -> dict[str, list[Point]]:
    """Each point comes with the number that decides its class."""
    series: dict[str, list[Point]] = {}
    for number, point in sorted(points):
        name = next(name for name, bound in classes.items() if number < bound)
        series.setdefault(name, []).append(point)
    return series


def by_degree(runs: list[Measurement]) -> dict[str, list[Point]]:
    return grouped(DEGREE_CLASSES, [(max(run.degrees), variables_point(run)) for run in runs])


def figures(runs: list[Measurement]) -> dict[str, str]:
    """SVG text by file name."""
    by_size = grouped(SIZE_CLASSES, [(run.points, exponent_point(run)) for run in runs])
    return {"experiments-exponent.svg":
            scatter(by_size, "log A / log G", "log(time in seconds) / log δ"),
            "experiments-variables.svg":
            scatter(by_degree(runs), "n", "log(time in seconds) / log D")}


def fit(points: list[Point]) -> str:
    xs, ys = zip(*points)
    if len(set(xs)) < 2 or len(set(ys)) < 2:
        return "too few problems"
    slope = statistics.linear_regression(xs, ys).slope
    return f"slope {slope:.2f}, correlation {statistics.correlation(xs, ys):.2f}"


def span(values: list[float], form: str) -> str:
    return f"{min(values):{form}} to {max(values):{form}}"


def table(runs: list[Measurement], setting: dict[str, str]) -> str:
    """Markdown. `setting` holds the rows that say how the sweep was run."""
    agreeing = sum(not run.mismatches for run in runs)
    rows = setting | {
        "problems solved": str(len(runs)),
        "with δ, the Hilbert series and the degree of regularity as predicted": str(agreeing),
        "n": span([run.n for run in runs], "d"),
        "δ": span([run.points for run in runs], ",d"),
        "log A / log G": span([run.exponent for run in runs], ".2f"),
        "grevlex time in seconds": span([run.seconds for run in runs], ".2g"),
        "first figure": fit([exponent_point(run) for run in runs]),
        "second figure": fit([variables_point(run) for run in runs]),
        **{f"second figure, {name}": fit(points) for name, points in by_degree(runs).items()},
        "log(time) against log δ":
            fit([(math.log(run.points), math.log(run.seconds)) for run in runs]),
        "log(time) against log δ · log A / log G":
            fit([(math.log(run.points) * run.exponent, math.log(run.seconds)) for run in runs]),
    }
    lines = [f"| {name} | {value} |" for name, value in rows.items()]
    return "\n".join(["| quantity | value |", "|---|---|", *lines])
