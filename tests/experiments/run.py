"""Repeats the paper's experiments, and writes the figures and numbers into the manual."""
import argparse
import os
import pathlib
import platform
import re
import sys

from tests.experiments import report
from tests.experiments.sweep import Measurement, sweep
from tests.support.daemon import ROOT, Daemon

PAGE = ROOT / "docs" / "experiments.md"
MEASURED = re.compile(r"(?<=<!-- measured -->\n).*(?=<!-- end of measured -->)", re.DOTALL)


def processor() -> str:
    named = re.search(r"^model name\s*: (.*)", pathlib.Path("/proc/cpuinfo").read_text(), re.M)
    return named[1] if named else platform.machine()


def describe(run: Measurement) -> str:
    verdict = "; ".join(run.mismatches) or "as predicted"
    degrees = ",".join(map(str, run.degrees))
    return f"n={run.n:<2} degrees={degrees:<10} δ={run.points:<6} {run.seconds:8.4f} s  {verdict}"


def write(folder: pathlib.Path, runs: list[Measurement], setting: dict[str, str]) -> None:
    page = MEASURED.sub(lambda _: f"\n{report.table(runs, setting)}\n\n", PAGE.read_text())
    for name, text in {**report.figures(runs), PAGE.name: page}.items():
        (folder / name).write_text(text)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, required=True, help="how long to measure")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--into", type=pathlib.Path, default=PAGE.parent)
    arguments = parser.parse_args()
    outcomes = []
    load = os.getloadavg()[0]
    with Daemon("--workers", "1") as daemon:
        kernel = daemon.get("/v1/server")["kernel"]
        for run in sweep(daemon, arguments.seconds, arguments.seed):
            print(describe(run) if run else "stopped at the time limit", flush=True)
            outcomes.append(run)
    runs = [run for run in outcomes if run]
    if not runs:
        sys.exit("No shape is small enough for so short a sweep.")
    setting = {"sweep": f"{arguments.seconds:g} s, seed {arguments.seed}",
               "machine": f"{processor()}, one thread, kernel `{kernel}`",
               "load average before the sweep": f"{load:.1f}, on {os.cpu_count()} cores",
               "problems stopped at the time limit": str(len(outcomes) - len(runs))}
    write(arguments.into, runs, setting)
    print(report.table(runs, setting))
    return int(any(run.mismatches for run in runs))


if __name__ == "__main__":
    sys.exit(main())
