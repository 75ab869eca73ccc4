"""Installs and builds what the chosen suites need, and runs them side by side.

The last line is `N passed, N failed`; tests that could not run are counted on the line before.
"""
from __future__ import annotations

import argparse
import concurrent.futures
import contextlib
import dataclasses
import os
import pathlib
import re
import signal
import subprocess
import sys
import tempfile
import time
from typing import Callable

ROOT = pathlib.Path(__file__).resolve().parent.parent
SUITE_SECONDS = 480
SHOWN_CHARACTERS = 20000
CORES = len(os.sched_getaffinity(0))

# A script gets a group of deploy/install-dependencies.sh if its text matches.
GROUP_SIGNS = {"test-z3": r"import z3",
               "test-singular": r'support\.singular|"Singular"', "test-macaulay2": r'"M2"',
               "test-slurm": r"slurmd|support\.slurm", "test-package": r"dpkg|lintian|systemd"}
# These run once more, under ThreadSanitizer.
THREADED = ("tests/api/test_jobs.py", "tests/api/test_side_tasks.py", "tests/cli/test_threads.py",
            "tests/unit/test_orbits.c", "tests/unit/test_parallel.c", "tests/unit/test_queue.c")


@dataclasses.dataclass
class Tally:
    passed: int = 0
    failed: int = 0
    skipped: int = 0


@dataclasses.dataclass
class Suite:
    name: str
    command: list[str]
    count: Callable[[str], Tally]
    variant: str  # the folder of its build within the plain one's; see tests/test.mk
    target: pathlib.Path
    groups: set[str]


def total(pattern: str, output: str) -> int:
    return sum(map(int, re.findall(pattern, output, re.MULTILINE)))


def count_cmocka(output: str) -> Tally:
    return Tally(total(r"^\[  PASSED  \] (\d+) test", output),
                 total(r"^ (\d+) FAILED TEST", output),
                 total(r"^ (\d+) SKIPPED TEST", output))


def count_unittest(output: str) -> Tally:
    verdict = "".join(re.findall(r"^(?:OK|FAILED) \(.*\)$", output, re.MULTILINE))
    failed = total(r"(?:failures|errors|successes)=(\d+)", verdict)
    skipped = total(r"skipped=(\d+)", verdict)
    # Each failing subtest counts as a failure, so they can outnumber the tests.
    return Tally(max(total(r"^Ran (\d+) test", output) - failed - skipped, 0), failed, skipped)


def count_node(output: str) -> Tally:
    return Tally(total(r"^[#ℹ] pass (\d+)", output),
                 total(r"^[#ℹ] (?:fail|cancelled) (\d+)", output),
                 total(r"^[#ℹ] skipped (\d+)", output))


def suite_of(name: str, build: pathlib.Path, variant: str = "") -> Suite:
    title = f"{name} ({variant})" if variant else name
    groups = {"test-threads"} if variant == "tsan" else set()
    if name.endswith(".c"):
        program = build / variant / name.removesuffix(".c")
        return Suite(title, [str(program)], count_cmocka, variant, program, groups | {"test-unit"})
    text = (ROOT / name).read_text()
    groups |= {group for group, sign in GROUP_SIGNS.items() if re.search(sign, text)}
    return Suite(title, [sys.executable, "-m", "unittest", name], count_unittest, variant,
                 build / variant / "critd", groups | {"test-scripts"})


def find_suites(build: pathlib.Path) -> list[Suite]:
    """The slowest kinds come first, so that no core idles at the end."""
    def names(pattern: str) -> list[str]:
        return sorted(str(source.relative_to(ROOT)) for source in ROOT.glob(pattern))

    browser = ["make", "--no-print-directory", "test-browser", f"BUILD={build}"]
    units = names("tests/unit/test_*.c")
    return [Suite("tests/browser", browser, count_node, "", build / "critd", {"test-browser"}),
            *(suite_of(name, build, "tsan") for name in THREADED),
            *(suite_of(name, build) for name in names("tests/*/test_*.py")),
            *(suite_of(name, build, "sanitized") for name in units),
            *(suite_of(name, build) for name in units)]


def prepare(suites: list[Suite], build: pathlib.Path) -> bool:
    groups = sorted({group for suite in suites for group in suite.groups})
    if subprocess.call(["sh", "deploy/install-dependencies.sh", "build", *groups], cwd=ROOT):
        return False
    for variant in sorted({suite.variant for suite in suites}):
        print(f"Building in {build / variant}", flush=True)
        targets = {str(suite.target) for suite in suites if suite.variant == variant}
        if subprocess.call(["make", "--no-print-directory", "-s", f"-j{CORES}",
                            f"BUILD={build / variant}", f"VARIANT={variant}", *sorted(targets)],
                           cwd=ROOT):
            return False
    return True


def execute(command: list[str], environment: dict[str, str]) -> tuple[int, str]:
    """Output goes to a file, since a stray child would hold a pipe open."""
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(command, cwd=ROOT, env=environment, stdin=subprocess.DEVNULL,
                                   stdout=log, stderr=log, start_new_session=True)
        try:
            process.wait(SUITE_SECONDS)
        except subprocess.TimeoutExpired:
            os.write(log.fileno(), f"\nStopped after {SUITE_SECONDS} s.\n".encode())
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        log.seek(0)
        return process.wait(), log.read().decode(errors="replace")


def execute_watching_races(command: list[str], environment: dict[str, str]) -> tuple[int, str]:
    """Reports go to files, so that those of a daemon or a worker are seen too. The runtime needs
    fixed addresses on kernels that spread them widely."""
    fixed = ["setarch", "--addr-no-randomize"]
    if subprocess.run([*fixed, "true"], capture_output=True).returncode == 0:
        command = fixed + command
    with tempfile.TemporaryDirectory() as folder:
        options = (f"log_path={folder}/race ignore_noninstrumented_modules=1 atexit_sleep_ms=0 "
                   "report_thread_leaks=0")
        status, output = execute(command, environment | {"TSAN_OPTIONS": options})
        reports = "".join(path.read_text() for path in pathlib.Path(folder).iterdir())
    return status or int("ThreadSanitizer" in reports), output + reports


def run_suite(suite: Suite) -> Tally:
    # OpenMP threads that spin would starve the suite on the next core.
    environment = os.environ | {"OMP_WAIT_POLICY": "passive", "MAKEFLAGS": ""}
    if suite.target.name == "critd":
        environment["CRITD"] = str(ROOT / suite.target)
    started = time.monotonic()
    run = execute_watching_races if suite.variant == "tsan" else execute
    status, output = run(suite.command, environment)
    tally = suite.count(output)
    # A crash, a leak report or a suite that ran nothing fails though no test did.
    if tally.failed == 0 and (status != 0 or tally == Tally()):
        tally.failed = 1
    skipped = f", {tally.skipped} skipped" if tally.skipped else ""
    line = (f"{'FAIL' if tally.failed else 'ok':4} {suite.name}: {tally.passed} of "
            f"{tally.passed + tally.failed}{skipped}, {time.monotonic() - started:.1f} s\n")
    print((output[-SHOWN_CHARACTERS:] if tally.failed else "") + line, end="", flush=True)
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=pathlib.Path, default="build")
    parser.add_argument("--only", default="", help="run the suites whose name holds this")
    arguments = parser.parse_args()
    suites = [suite for suite in find_suites(arguments.build) if arguments.only in suite.name]
    if not suites:
        sys.exit(f"No suite has '{arguments.only}' in its name.")
    if not prepare(suites, arguments.build):
        return 1
    with concurrent.futures.ThreadPoolExecutor(CORES) as pool:
        tallies = list(pool.map(run_suite, suites))
    if skipped := sum(tally.skipped for tally in tallies):
        print(f"{skipped} skipped")
    failed = sum(tally.failed for tally in tallies)
    print(f"{sum(tally.passed for tally in tallies)} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
