"""Answers that the test cluster cannot be made to give, from stand-ins for Slurm's commands."""
import os
import pathlib
import subprocess
import tempfile
import unittest

from tests.support.daemon import CRITD, PATIENCE, Daemon, eventually
from tests.support.jobs import HARD_VERDICT, LONG

# sbatch only counts its calls, and fails with the file `refusal`. The test starts the worker.
COMMANDS = {"sbatch": 'echo >>"$0.calls"; ! cat "${0%/*}/refusal" 2>/dev/null',
            "squeue": 'cat "${0%/*}/listing"', "scancel": "true"}
POLICY = "sbatch: error: Batch job submission failed: Job violates accounting/QOS policy"


class Answers(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, text in COMMANDS.items():
            (self.folder / name).write_text(f"#!/bin/sh\n{text}\n")
            (self.folder / name).chmod(0o755)
        (self.folder / "sbatch.calls").touch()
        self.daemon = self.enterContext(Daemon(
            "--executor", "slurm", "--slurm-spool", self.folder / "spool", "--slurm-poll", 0.02,
            "--slurm-min-seconds", 0, "--slurm-tasks", 1,
            prefix=["env", f"PATH={self.folder}:{os.environ['PATH']}"]))

    def submissions(self) -> int:
        return len((self.folder / "sbatch.calls").read_text())

    def list_as(self, path: str, state: str | None) -> None:
        (self.folder / "next").write_text(f"critd-{path[-32:]}|N/A|7|{state}|None\n" * bool(state))
        (self.folder / "next").rename(self.folder / "listing")

    def start_worker(self, path: str) -> subprocess.Popen:
        worker = self.enterContext(subprocess.Popen(
            [CRITD, "node-worker", self.folder / "spool" / path[-32:]]))
        self.addCleanup(worker.kill)
        return worker

    def run_on_node(self, problem: dict) -> tuple[str, subprocess.Popen]:
        path = self.daemon.submit(problem | {"threads": 1})
        eventually(self.submissions)
        self.list_as(path, "RUNNING")
        worker = self.start_worker(path)
        self.daemon.await_running(path)
        return path, worker

    def test_a_refusal_that_may_pass_keeps_the_job_and_one_that_cannot_fails_it(self) -> None:
        refusal = self.folder / "refusal"
        refusal.write_text(f"sbatch: error: QOSMaxSubmitJobPerUserLimit\n{POLICY}\n")
        path = self.daemon.submit(LONG)
        self.list_as(path, None)
        eventually(lambda: self.submissions() > 2)
        refusal.write_text("sbatch: error: Unable to contact slurm controller (connect failure)\n")
        eventually(lambda: "controller" in self.daemon.get(path)["progress"]["reason"])
        self.assertEqual(self.daemon.metric("critd_worker_crashes_total"), 0)
        refusal.write_text(f"sbatch: error: QOSMaxWallDurationPerJobLimit\n{POLICY}\n")
        self.assertIn("WallDuration", self.daemon.finish(path)["error"]["detail"])

    def test_a_verdict_that_is_killed_for_its_memory_is_enclosed(self) -> None:
        path, worker = self.run_on_node(HARD_VERDICT)
        eventually(lambda: self.daemon.get(path)["progress"]["upper"])
        worker.kill()
        self.list_as(path, "OUT_OF_MEMORY")
        verdict = self.daemon.finish(path)["result"]["infimum"]
        self.assertEqual(verdict["status"], "enclosed")
        self.assertIn("Slurm", verdict["reason"])

    def assert_submitted_again_for_free(self, path: str) -> None:
        eventually(lambda: self.submissions() > 1)
        first_return = next(line for line in self.daemon.log.splitlines() if " code=" in line)
        self.assertIn(f"id={path[-32:]} state=queued", first_return)
        self.assertIn("code=evicted", first_return)

    def test_a_job_that_fails_by_the_warning_of_a_preemption(self) -> None:
        path, worker = self.run_on_node(LONG)
        worker.terminate()
        worker.wait(PATIENCE)
        self.list_as(path, "FAILED")
        self.assert_submitted_again_for_free(path)

    def test_a_job_that_slurm_has_forgotten(self) -> None:
        path, worker = self.run_on_node(LONG)
        worker.kill()
        self.list_as(path, None)
        self.assert_submitted_again_for_free(path)

    def test_a_worker_on_a_node_that_was_given_up_yields_to_its_successor(self) -> None:
        path, first = self.run_on_node(LONG)
        second = self.start_worker(path)
        first.wait(PATIENCE)
        self.assertIsNone(second.poll())
        self.assertEqual(self.daemon.get(path)["state"], "running")
