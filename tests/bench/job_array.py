"""What a second task gains on a real Slurm, and the share of a job that stays serial.

The arguments are the number of variables and the degrees of a dense problem over Q. It needs root.
"""
import datetime
import json
import pathlib
import subprocess
import sys
import tempfile
import time

from tests.support.daemon import CRITD, Daemon
from tests.support.jobs import dense
from tests.support.slurm import Cluster, is_isolated, isolated

TASKS = 100


def seconds_on_slurm(problem: dict, tasks: int) -> tuple[float, dict]:
    """From the start of the first task until the result is stored; and the parametrization."""
    with tempfile.TemporaryDirectory() as spool, Daemon(
            "--executor", "slurm", "--slurm-spool", spool, "--slurm-poll", 0.5,
            "--slurm-min-seconds", 0, "--slurm-tasks", tasks) as daemon:
        path = daemon.submit(problem)
        while not (job := daemon.get(path + "?wait=30&result=false"))["ended_at"]:
            continue
        started, ended = (datetime.datetime.fromisoformat(job[key])
                          for key in ("started_at", "ended_at"))
        return (ended - started).total_seconds(), daemon.get(job["result_url"])["parametrization"]


def seconds_without_and_with_primes(problem: dict) -> list[float]:
    """The second run finds every prime in the checkpoint, so it does only what each task must."""
    order = {"task": "solve", "threads": 1, "max_threads": 1, "time_limit": 0, "memory_limit": 0,
             "disk_wait": 0}
    seconds = []
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        (folder / "checkpoint").mkdir()
        (folder / "problem").write_text(json.dumps(problem))
        (folder / "order.json").write_text(json.dumps(order))
        for _ in range(2):
            started = time.monotonic()
            subprocess.run([CRITD, "node-worker", folder], check=True)
            seconds.append(time.monotonic() - started)
            (folder / "result.json").unlink()
    return seconds


def main() -> None:
    n, *degrees = map(int, sys.argv[1:] or "5 3 3 3".split())
    problem = dense(n, degrees, outputs=["parametrization"], threads=1)
    with Cluster():
        (one, alone), (two, shared) = (seconds_on_slurm(problem, tasks) for tasks in (1, 2))
    assert alone == shared, "the results differ"
    whole, serial = seconds_without_and_with_primes(problem)
    share = serial / whole
    print(f"| n, degrees | one task | two tasks | gain | serial share | gain with {TASKS} |\n"
          "|---|--:|--:|--:|--:|--:|\n"
          f"| {n}, {degrees} | {one:.1f} s | {two:.1f} s | {one / two:.2f}× | {share:.1%} | "
          f"{1 / (share + (1 - share) / TASKS):.1f}× |")


if __name__ == "__main__":
    if is_isolated():
        main()
    else:
        sys.exit(subprocess.call(isolated(sys.executable, "-m", "tests.bench.job_array",
                                          *sys.argv[1:])))
