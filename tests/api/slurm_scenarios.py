"""The Slurm executor against a real cluster. test_slurm.py runs this in isolation."""
import os
import signal
import tempfile
import unittest

from tests.support.daemon import Daemon, eventually
from tests.support.jobs import LONG, TINY, TINY_BASIS, WIDE, WIDE_DEGREE
from tests.support.slurm import Cluster

# More memory than the daemon has for itself, which sends any job to the cluster.
LARGE = {"memory_limit": 1500}


class Scenarios(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.cluster = cls.enterClassContext(Cluster())

    def setUp(self):
        self.spool = self.enterContext(tempfile.TemporaryDirectory(prefix="spool %j $x '"))
        self.daemon = self.enterContext(Daemon(
            "--executor", "slurm", "--slurm-spool", self.spool, "--slurm-poll", 0.1,
            "--slurm-min-seconds", 10, "--memory", 1000, "--max-memory-limit", 100000,
            "--max-job-threads", 64, "--slurm-option", "--comment=from-critd"))

    def tearDown(self):
        eventually(lambda: not os.listdir(self.spool), "the spool to empty")
        eventually(lambda: not self.cluster.run("squeue", "--noheader"), "the cluster to empty")

    def await_tries(self, path, *states):
        eventually(lambda: self.cluster.tries(path) == list(states), f"Slurm to show {states}")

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

    def test_a_lost_node_gets_one_more_try(self):
        path = self.daemon.submit(LONG)
        for tries in 1, 2:
            eventually(lambda: len(self.cluster.tries(path)) == tries)
            self.daemon.await_running(path)
            self.cluster.run("scontrol", "update", "node=localhost", "state=down", "reason=test")
            self.cluster.kill("slurmd")
            self.kill_node_workers(signal.SIGKILL)
            self.cluster.start("slurmd", "-D")
            self.cluster.run("scontrol", "update", "node=localhost", "state=resume")
        error = self.daemon.finish(path)["error"]
        self.assertEqual(error["code"], "crashed")
        self.assertIn("NODE_FAIL", error["detail"])

    def test_a_crashed_worker_gets_one_more_try(self):
        path = self.daemon.run_job(LONG)
        self.kill_node_workers(signal.SIGABRT)
        self.await_tries(path, "FAILED", "RUNNING")
        self.daemon.await_running(path)
        self.daemon.request("DELETE", path)

    def kill_node_workers(self, number):
        for line in self.cluster.run("scontrol", "listpids").splitlines()[1:]:
            if (pid := int(line.split()[0])) > 0:
                os.kill(pid, number)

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
