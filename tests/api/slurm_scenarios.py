"""The Slurm executor against a real cluster. test_slurm.py runs this in isolation."""
import json
import os
import pathlib
import signal
import tempfile
import time
import unittest

from tests.support.daemon import Daemon, eventually
from tests.support.jobs import HARD_VERDICT, LONG, MEDIUM, TINY, TINY_BASIS, WIDE, WIDE_DEGREE
from tests.support.slurm import Cluster

# More memory than the daemon has for itself, which sends any job to the cluster.
LARGE = {"memory_limit": 1500}
# No node has room for two.
WHOLE_NODE = {"memory_limit": 5000}


class ClusterTest(unittest.TestCase):
    FLAGS: tuple = ("--slurm-tasks", 1, "--slurm-min-seconds", 10)

    @classmethod
    def setUpClass(cls):
        cls.cluster = cls.enterClassContext(Cluster())

    def setUp(self):
        self.spool = self.enterContext(tempfile.TemporaryDirectory(prefix="spool %j $x '"))
        self.daemon = self.enterContext(Daemon(
            "--executor", "slurm", "--slurm-spool", self.spool, "--slurm-poll", 0.1,
            "--memory", 1000, "--max-memory-limit", 100000, "--max-job-threads", 64,
            "--slurm-option", "--comment=from-critd", *self.FLAGS))

    def tearDown(self):
        eventually(lambda: not os.listdir(self.spool), "the spool to empty")
        eventually(lambda: not self.cluster.run("squeue", "--noheader"), "the cluster to empty")

    def await_tries(self, path, *states):
        eventually(lambda: self.cluster.tries(path) == list(states), f"Slurm to show {states}")

    def await_primes(self, path, least=1):
        def primes():
            job = self.daemon.get(path)
            self.assertIsNone(job["ended_at"], job["error"])
            return (job["progress"]["primes"] or 0) >= least and job["progress"]["primes"]
        return eventually(primes, f"{least} primes")

    def assert_no_crash(self):
        self.assertEqual(self.daemon.metric("critd_worker_crashes_total"), 0)


class OneTask(ClusterTest):
    def test_large_jobs_go_with_their_limits_and_small_ones_stay(self):
        path = self.daemon.submit(WIDE | LARGE | {"threads": 2, "time_limit": 100})
        late = self.daemon.submit(LONG | {"time_limit": 0.2})
        small = self.daemon.solve(TINY)
        self.assertEqual((small["executor"], small["result"]["lex_basis"]), ("local", TINY_BASIS))
        job = self.daemon.finish(path)
        self.assertEqual((job["executor"], job["result"]["degree"]), ("slurm", WIDE_DEGREE))
        self.assertIsNotNone(job["started_at"])
        self.assertEqual(self.cluster.tries(path, "%C %m %l %k"), ["2 1564M 3:00 from-critd"])
        job = self.daemon.finish(late)
        self.assertEqual((job["executor"], job["error"]["code"]), ("slurm", "time_limit"))

    def test_a_running_job_outlives_the_daemon_and_can_be_cancelled(self):
        path = self.daemon.submit(LONG)
        job = self.daemon.await_running(path)
        self.assertLess(job["limits"]["time_limit"], 86400)
        for stop in self.daemon.kill, self.daemon.stop:
            primes = self.daemon.get(path)["progress"]["primes"] or 0
            stop()
            self.daemon.start()
            eventually(lambda: (self.daemon.get(path)["progress"]["primes"] or 0) > primes)
        self.assertEqual(self.daemon.get(path)["started_at"], job["started_at"])
        self.assertEqual(self.cluster.tries(path), ["RUNNING"])
        self.daemon.request("POST", path + "/cancel")
        self.await_tries(path, "CANCELLED")

    def test_a_job_that_ends_while_the_daemon_is_down(self):
        self.cluster.run("scontrol", "update", "partition=main", "state=down")
        path = self.daemon.submit(WIDE | LARGE)
        eventually(lambda: self.daemon.get(path)["progress"]["reason"] == "PartitionDown")
        self.assertEqual(self.daemon.get(path)["state"], "queued")
        self.daemon.kill()
        self.cluster.run("scontrol", "update", "partition=main", "state=up")
        self.await_tries(path, "COMPLETED")
        self.daemon.start()
        self.assertEqual(self.daemon.finish(path)["result"]["degree"], WIDE_DEGREE)
        self.assertEqual(self.cluster.tries(path), ["COMPLETED"])

    def test_a_cancellation_that_a_crash_cut_short_is_finished(self):
        path = self.daemon.run_job(LONG)
        self.daemon.kill()
        self.daemon.execute("UPDATE jobs SET state = 'cancelled', ended_at = started_at")
        self.daemon.start()
        self.await_tries(path, "CANCELLED")

    def test_a_crashed_worker_gets_one_more_try(self):
        path = self.daemon.run_job(LONG)
        os.kill(*self.cluster.workers(), signal.SIGABRT)
        self.await_tries(path, "FAILED", "RUNNING")
        self.daemon.await_running(path)
        self.daemon.request("DELETE", path)

    def test_a_silent_controller_loses_nothing(self):
        path = self.daemon.run_job(LONG)
        self.cluster.daemons["slurmctld"].send_signal(signal.SIGSTOP)
        eventually(lambda: self.daemon.log.count("squeue failed") >= 2)
        self.cluster.daemons["slurmctld"].send_signal(signal.SIGCONT)
        self.assertEqual(self.cluster.tries(path), ["RUNNING"])
        self.assertEqual(self.daemon.metric("critd_worker_crashes_total"), 0)
        self.daemon.request("DELETE", path)

    def test_a_request_that_slurm_refuses_fails_with_its_words(self):
        error = self.daemon.solve(WIDE | {"memory_limit": 99000})["error"]
        self.assertEqual(error["code"], "crashed")
        self.assertIn("Memory specification", error["detail"])

    def test_a_verdict_shows_its_bounds_and_is_enclosed_at_its_limit(self):
        path = self.daemon.submit(HARD_VERDICT | LARGE | {"time_limit": 2.5})
        eventually(lambda: self.daemon.get(path)["progress"]["upper"])
        job = self.daemon.finish(path)
        self.assertEqual((job["executor"], job["result"]["infimum"]["status"]),
                         ("slurm", "enclosed"))
        self.assertIn("time_limit of 2.5 s", job["result"]["infimum"]["reason"])


class Interruptions(ClusterTest):
    FLAGS = (*ClusterTest.FLAGS, "--slurm-option", "--requeue")

    def checkpoint(self, path):
        return b"".join(file.read_bytes() for file
                        in pathlib.Path(self.spool, path[-32:]).glob("checkpoint/*"))

    def test_preemption_and_lost_nodes_cost_nothing(self):
        def preempt(node):
            self.cluster.run("sbatch", "--partition=urgent", f"--nodelist={node}", "--mem=8000",
                             "--output=/dev/null", "--wrap=true")

        def lose(node):
            self.cluster.run("scontrol", "update", f"job={self.cluster.tries(path, '%i')[-1]}",
                             "requeue=0")
            self.cluster.lose_node(node)
            self.cluster.restore_node(node)

        path = self.daemon.submit(LONG)
        ended, primes, saved = [], 0, b""
        for strike, state in [(preempt, "PREEMPTED")] * 2 + [(lose, "NODE_FAIL")] * 2:
            primes = self.await_primes(path, primes + 1)
            saved = eventually(lambda: self.checkpoint(path))
            strike(self.cluster.tries(path, "%N")[-1])
            ended.append(state)
            self.await_tries(path, *ended, "RUNNING")
        self.await_primes(path, primes + 1)
        self.assertTrue(self.checkpoint(path).startswith(saved[:len(saved) // 2]))
        self.assertEqual(self.daemon.log.count("code=evicted"), 4)
        self.assert_no_crash()
        self.daemon.request("DELETE", path)

    def test_a_requeued_job_waits_again(self):
        path = self.daemon.run_job(LONG)
        number, = self.cluster.tries(path, "%i")
        self.cluster.run("scontrol", "requeuehold", number)
        eventually(lambda: "held" in (self.daemon.get(path)["progress"]["reason"] or "").lower())
        self.assertEqual(self.daemon.get(path)["state"], "queued")
        self.cluster.run("scontrol", "release", number)
        self.daemon.await_running(path)
        self.assertEqual(self.cluster.tries(path), ["RUNNING"])
        self.assert_no_crash()
        self.daemon.request("DELETE", path)

    def test_time_spent_suspended_does_not_count(self):
        path = self.daemon.run_job(LONG | {"time_limit": 4})
        number, = self.cluster.tries(path, "%i")
        self.cluster.run("scontrol", "suspend", number)
        eventually(lambda: self.daemon.get(path)["progress"]["reason"] == "Suspended")
        time.sleep(4.5)
        primes = self.daemon.get(path)["progress"]["primes"] or 0
        self.cluster.run("scontrol", "resume", number)
        self.await_primes(path, primes + 1)
        self.daemon.request("DELETE", path)

    def test_a_backlog_waits_until_slurm_takes_jobs_again(self):
        self.cluster.run("scontrol", "update", "partition=main", "state=drain")
        paths = [self.daemon.submit(WIDE | LARGE) for _ in range(3)]
        eventually(lambda: self.daemon.log.count("sbatch failed") >= 12)
        for job in map(self.daemon.get, paths):
            self.assertEqual(job["state"], "queued")
            self.assertIn("partition not available", job["progress"]["reason"])
        self.cluster.run("scontrol", "update", "partition=main", "state=up")
        for path in paths:
            self.assertEqual(self.daemon.finish(path)["result"]["degree"], WIDE_DEGREE)
            self.assertEqual(len(self.cluster.tries(path)), 1)
        self.assert_no_crash()


class Arrays(ClusterTest):
    FLAGS = ("--slurm-tasks", 2, "--slurm-min-seconds", 0)

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        with Daemon() as alone:
            cls.expected = alone.solve(MEDIUM)["result"]["parametrization"]

    def crawl_until(self, worker, condition, what):
        """Lets it run only in short spells, so that it cannot finish, and leaves it stopped."""
        def step():
            os.kill(worker, signal.SIGCONT)
            time.sleep(0.005)
            os.kill(worker, signal.SIGSTOP)
            time.sleep(0.02)
            return condition()
        eventually(step, what)

    def start_two_tasks(self):
        """Returns the job's path and its stopped workers, once each has saved some primes."""
        self.cluster.await_idle()
        path = self.daemon.submit(MEDIUM | WHOLE_NODE)
        saved = pathlib.Path(self.spool, path[-32:], "checkpoint")
        first, = eventually(self.cluster.workers)
        self.crawl_until(first, lambda: self.daemon.get(path)["progress"]["primes"]
                         and any(saved.iterdir()), "the first task's primes")
        second, = eventually(lambda: set(self.cluster.workers()) - {first})
        self.crawl_until(second, lambda: any(saved.glob("*.1.primes")), "the second task's primes")
        eventually(lambda: self.daemon.get(path)["progress"]["tasks"] == 2)
        return path, first, second

    def assert_same_result(self, path):
        result = self.daemon.finish(path)["result"]
        self.assertEqual(result["parametrization"], self.expected)
        self.assertGreater(result["observed"]["resumed_primes"], 0)
        self.assert_no_crash()

    def test_a_job_spreads_its_primes_and_a_lost_task_is_replaced(self):
        path, first, _ = self.start_two_tasks()
        node, = self.cluster.tries(path, "%N", "-primes")
        self.cluster.lose_node(node)
        eventually(lambda: sorted(self.cluster.tries(path, "%K %T", "-primes"))
                   == ["1 NODE_FAIL", "1 PENDING"])
        os.kill(first, signal.SIGCONT)
        self.assert_same_result(path)
        self.cluster.restore_node(node)

    def test_another_task_finishes_if_the_first_is_lost(self):
        path, _, second = self.start_two_tasks()
        node, = self.cluster.tries(path, "%N")
        self.cluster.lose_node(node)
        self.await_tries(path, "NODE_FAIL", "PENDING")
        os.kill(second, signal.SIGCONT)
        self.assert_same_result(path)
        self.cluster.restore_node(node)

    def batch(self, *problems):
        jobs = self.daemon.request("POST", "/v1/jobs", json.dumps(problems)).json
        return [f"/v1/jobs/{job['id']}" for job in jobs]

    def test_a_batch_is_one_array(self):
        self.cluster.await_idle()
        limits = LARGE | {"threads": 1, "time_limit": 900}
        long, *paths = self.batch(LONG | limits, *[WIDE | limits] * 3)
        self.daemon.await_running(long)
        self.daemon.restart()
        for path in paths:
            self.assertEqual(self.daemon.finish(path)["result"]["degree"], WIDE_DEGREE)
        self.daemon.request("POST", long + "/cancel")
        eventually(lambda: not self.cluster.run("squeue", "--noheader"))
        listing = self.cluster.run("squeue", "--noheader", "--states=all", "--array",
                                   "--format=%j %F %T").splitlines()
        tasks = [line.split()[1:] for line in listing if line.startswith("critd-batch-")]
        self.assertEqual(len({array for array, _ in tasks}), 1)
        self.assertEqual(sorted(state for _, state in tasks), ["CANCELLED"] + ["COMPLETED"] * 3)

    def test_a_job_that_slurm_refuses_spoils_no_other_of_its_batch(self):
        paths = self.batch(*(WIDE | {"memory_limit": size} for size in (5000, 9000)))
        self.assertEqual([self.daemon.finish(path)["state"] for path in paths],
                         ["succeeded", "failed"])
