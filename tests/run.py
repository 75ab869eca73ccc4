"""Runs the test suites side by side, and ends with the line `N passed, N failed`."""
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


def find_suites(build: pathlib.Path, sanitized: pathlib.Path) -> list[Suite]:
    """The slowest kinds come first, so that no core idles at the end."""
    browser = ["make", "--no-print-directory", "test-browser", f"BUILD={build}"]
    suites = [Suite("tests/browser", browser, count_node)]
    for source in sorted(ROOT.glob("tests/*/test_*.py")):
        name = str(source.relative_to(ROOT))
        suites.append(Suite(name, [sys.executable, "-m", "unittest", name], count_unittest))
    for folder, suffix in (sanitized, " (sanitized)"), (build, ""):
        for source in sorted(ROOT.glob("tests/unit/test_*.c")):
            path = source.relative_to(ROOT)
            suites.append(Suite(f"{path}{suffix}", [str(folder / path.with_suffix(""))],
                                count_cmocka))
    return suites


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


def run_suite(suite: Suite, environment: dict[str, str]) -> Tally:
    started = time.monotonic()
    status, output = execute(suite.command, environment)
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
    parser.add_argument("--sanitized", type=pathlib.Path, default="build/sanitized")
    parser.add_argument("--only", default="", help="run the suites whose name holds this")
    arguments = parser.parse_args()
    suites = [suite for suite in find_suites(arguments.build, arguments.sanitized)
              if arguments.only in suite.name]
    # OpenMP threads that spin would starve the suite on the next core.
    environment = os.environ | {"CRITD": str(ROOT / arguments.build / "critd"),
                                "OMP_WAIT_POLICY": "passive", "MAKEFLAGS": ""}
    with concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        tallies = list(pool.map(lambda suite: run_suite(suite, environment), suites))
    passed = sum(tally.passed for tally in tallies)
    failed = sum(tally.failed for tally in tallies)
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0 or passed == 0)


if __name__ == "__main__":
    sys.exit(main())
