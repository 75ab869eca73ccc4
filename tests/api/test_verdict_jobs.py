"""Verdicts over HTTP: admission, progress, cancelling, and success at a limit."""
import fractions
import signal
import time
import unittest

from tests.support.daemon import Daemon, eventually
from tests.support.jobs import HARD_VERDICT, LONG

DISC = {"maximize": "x + y", "constraints": ["x^2 + y^2 <= 2"]}


class Verdicts(unittest.TestCase):
    def setUp(self) -> None:
        self.daemon = self.enterContext(Daemon("--workers", 1, "--threads", 1))

    def assert_enclosed(self, job: dict, cause: str) -> None:
        self.assertEqual((job["state"], job["error"]), ("succeeded", None))
        verdict = job["result"]["infimum"]
        self.assertEqual(verdict["status"], "enclosed")
        self.assertLessEqual(float(verdict["lower"]), float(verdict["upper"]))
        self.assertIn(cause, verdict["reason"])
        self.assertIn("enclosed", job["outcome"])

    def test_an_easy_one(self) -> None:
        job = self.daemon.solve(DISC | {"bounds": {"x": [0, None], "y": [-5, "7/2"]},
                                        "constraints": ["0 <= x^2 + y^2 <= 2"]})
        self.assertEqual(fractions.Fraction(job["result"]["supremum"]["value"]["exact"]), 2)
        self.assertEqual((job["statement"], job["outcome"]), (
            "maximize x + y subject to 0 <= x^2 + y^2 <= 2, x >= 0, y >= -5, y <= 7/2",
            "Maximum: 2"))
        text = self.daemon.request("POST", "/v1/jobs?wait=59&format=text", DISC)
        self.assertTrue(text.body.startswith(b"Maximum: 2\n"), text.body)

    def test_progress_has_bounds_and_no_promise_and_it_can_be_cancelled(self) -> None:
        path = self.daemon.submit(HARD_VERDICT)
        progress = eventually(lambda: (now := self.daemon.get(path)["progress"])["upper"] and now)
        self.assertLessEqual(float(progress["lower"]), float(progress["upper"]))
        self.assertIsNone(progress["seconds_left"])
        self.assertEqual(self.daemon.request("POST", path + "/cancel").json["state"], "cancelled")
        self.assertIsNone(self.daemon.get(self.daemon.run_job(LONG))["progress"]["upper"])

    def test_it_succeeds_at_its_limits(self) -> None:
        self.assert_enclosed(self.daemon.solve(HARD_VERDICT | {"time_limit": 0.5}), "time_limit")
        self.assert_enclosed(self.daemon.solve(HARD_VERDICT | {"memory_limit": 8}), "memory_limit")

    def test_the_limits_of_a_trial_are_not_the_jobs(self) -> None:
        blocker = self.daemon.run_job(LONG)
        path = self.daemon.submit(HARD_VERDICT | {"time_limit": 1.5})
        short = self.daemon.solve(HARD_VERDICT | {"time_limit": 0.5})
        self.assert_enclosed(short, "time_limit of 0.5 s")
        self.assertEqual(self.daemon.get(path)["state"], "queued")
        self.daemon.request("DELETE", blocker)
        self.assert_enclosed(self.daemon.finish(path), "time_limit of 1.5 s")

    def test_no_estimate_turns_it_away_or_promises_a_time(self) -> None:
        dense = "(" + "+".join(f"x{i}" for i in range(9)) + "+1)^5"
        surface = {"constraints": [dense + " = x0", dense.replace("+1", "-2") + " = x1"],
                   "time_limit": 0.1}
        self.assertEqual(self.daemon.request("POST", "/v1/jobs", surface | {"objective": dense})
                         .outcome, (422, "too_large"))
        for asked in ({"minimize": dense}, {"distance": "generic"}, {"likelihood": "generic"},
                      {"minimize": dense, "outputs": ["infimum", "count"]}):
            job = self.daemon.get(self.daemon.submit(surface | asked))
            self.assertTrue("outputs" in asked or job["prediction"]["estimate"] is None, asked)
        boxed = {"minimize": "+".join(f"x{i}*x{i + 1}" for i in range(199)),
                 "bounds": {f"x{i}": [0, 1] for i in range(200)}}
        self.assertIsNone(self.daemon.request("POST", "/v1/predict", boxed).json["estimate"])
        self.daemon.submit(boxed)

    def test_time_spent_stopped_does_not_count(self) -> None:
        path = self.daemon.run_job(HARD_VERDICT | {"time_limit": 2})
        self.daemon.kill_workers(signal.SIGSTOP)
        time.sleep(2)
        self.daemon.kill_workers(signal.SIGCONT)
        self.assertGreater(self.daemon.finish(path)["result"]["observed"]["seconds"]["total"], 3.9)
