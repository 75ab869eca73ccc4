"""Races critd against msolve and Singular, and prints the tables of docs/performance.md."""
import argparse
import contextlib
import io
import pathlib
import re
import statistics
import sys
import tempfile

import agreement
import instances
import programs

THREAD_ROUNDS = 3
PAGE = pathlib.Path("docs/performance.md")


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    row("---", *["--:"] * (len(columns) - 1))


def seconds(run):
    return f"{run.seconds:.3g}" if run.seconds < 100 else f"{run.seconds:.0f}"


def megabytes(run):
    return f"{run.megabytes:.1f}" if run.megabytes < 20 else f"{run.megabytes:.0f}"


def ratio(value):
    return f"{value:.1f}×"


def require(agreed, name, other):
    if not agreed:
        sys.exit(f"{name}: critd and {other} give different answers")


def essence(run):
    return {key: value for key, value in run.output.items()
            if key not in ("observed", "prediction")}


def race_one(name, problem, folder):
    """Prints a row. Returns the ratio, if there is a peer."""
    ours = programs.run_critd(problem, folder)
    start = [name, ours.output["degree"], seconds(ours)]
    if not programs.MSOLVE:
        row(*start, "", "", megabytes(ours), "")
        return None
    peer = programs.run_msolve(problem, folder)
    require(agreement.agrees_with_msolve(ours.output, peer.output), name, "msolve")
    gain = peer.seconds / ours.seconds
    row(*start, seconds(peer), ratio(gain), megabytes(ours), megabytes(peer))
    return gain


def race_msolve(title, problems, folder):
    table(title, "problem", "δ", "critd, s", "msolve, s", "ratio", "critd, MB", "msolve, MB")
    ratios = [race_one(name, problem, folder) for name, problem in problems]
    if programs.MSOLVE and len(ratios) > 1:
        row("geometric mean", "", "", "", f"**{ratio(statistics.geometric_mean(ratios))}**", "", "")


def race_singular(title, problems, folder):
    if not programs.SINGULAR:
        print("\nSingular is not on the PATH, so it is left out.")
        return
    table(title, "problem", "δ", "critd, s", "Singular, s", "ratio")
    for name, problem in problems:
        ours, peer = programs.run_critd(problem, folder), programs.run_singular(problem, folder)
        require(agreement.agrees_with_singular(ours.output, peer.output, problem["field"]), name,
                "Singular")
        row(name, ours.output["degree"], seconds(ours), seconds(peer),
            ratio(peer.seconds / ours.seconds))


def measure_alone(title, problems, folder):
    table(title, "problem", "δ", "critd, s", "critd, MB")
    for name, problem in problems:
        ours = programs.run_critd(problem, folder)
        row(name, ours.output["degree"], seconds(ours), megabytes(ours))


def race_threads(title, problems, folder):
    """The runs take turns, so that a slow spell of the machine meets all three kinds."""
    table(title, "problem", "δ", "1 thread, s", "2 threads, s", "gain", "2 processes")
    for name, problem in problems:
        rounds = [[programs.run_critd_together(problem, folder, threads)
                   for threads in ([1], [2], [1, 1])] for _ in range(THREAD_ROUNDS)]
        require(all(essence(two) == essence(one) for one, two, _ in rounds), name,
                "its two threads")
        one, two, both = (sorted(runs, key=lambda run: run.seconds)[THREAD_ROUNDS // 2]
                          for runs in zip(*rounds))
        row(name, one.output["degree"], seconds(one), seconds(two),
            f"{one.seconds / two.seconds:.2f}×", f"{2 * one.seconds / both.seconds:.2f}×")


def list_races(seed):
    def generic(shapes, field):
        return [instances.generic(shape, field, seed) for shape in shapes]

    def classical(members, field):
        return [instances.classical(member, field) for member in members]

    small, large = instances.SMALL_PRIME, instances.LARGE_PRIME
    return {
        "small-prime": (race_msolve, f"Lex basis over GF({small})",
                        generic(instances.PRIME_SHAPES, small)),
        "large-prime": (race_msolve, f"Lex basis over GF({large})",
                        generic(instances.PRIME_SHAPES, large)),
        "rational": (race_msolve, "Parametrization and real points over Q",
                     generic(instances.RATIONAL_SHAPES, 0)),
        "classical": (race_msolve, f"Classical families: parametrization over GF({large})",
                      classical(instances.PRIME_FAMILIES, large)),
        "classical-rational": (race_msolve, "Classical families: real points over Q",
                               classical(instances.RATIONAL_FAMILIES, 0)),
        "small-rational": (race_msolve, "Small classical systems: real points over Q",
                           classical(instances.SMALL_FAMILIES, 0)),
        "special": (race_msolve, f"Non-generic problems over GF({small})",
                    instances.special(seed)),
        "edges": (race_msolve, f"Small, steep and lopsided shapes over GF({small})",
                  generic(instances.EDGE_SHAPES, small)),
        "threads": (race_threads, "Two threads", instances.long_jobs(seed)),
        "singular": (race_singular, f"Against Singular, over GF({small})",
                     generic(instances.SINGULAR_SHAPES, small)),
        "scale": (race_msolve, f"At scale, over GF({small})",
                  generic([instances.SCALE_SHAPE], small)),
        "memory": (measure_alone, f"Peak memory, over GF({small})",
                   generic([instances.MEMORY_SHAPE], small)),
    }


def write_table(title, text):
    """In place of the page's table of that title, or else before the kernels'."""
    old = rf"\n### {re.escape(title)}\n\n(\|.*\n)+|(?=\n### The kernels)"
    PAGE.write_text(re.sub(old, lambda _: text, PAGE.read_text(), count=1))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("races", nargs="*", help=f"of {', '.join(list_races(1))}; default all")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--write", action="store_true", help=f"put the tables in {PAGE}")
    arguments = parser.parse_args()
    races = list_races(arguments.seed)
    if set(arguments.races) - set(races):
        parser.error(f"the races are {', '.join(races)}")
    if not programs.MSOLVE:
        print("msolve was not found through MSOLVE or PATH, so its columns are empty.")
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.races or races:
            race, title, problems = races[name]
            printed = io.StringIO()
            with contextlib.redirect_stdout(printed if arguments.write else sys.stdout):
                race(title, problems, pathlib.Path(folder))
            if arguments.write:
                print(printed.getvalue(), end="", flush=True)
                write_table(title, printed.getvalue())


if __name__ == "__main__":
    main()
