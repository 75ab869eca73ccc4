"""Real kills, restarts and backups."""
import collections
import concurrent.futures
import contextlib
import http.client
import json
import random
import signal
import threading
import time
import unittest

from tests.support.daemon import Daemon, critd, eventually, process_fields
from tests.support.jobs import (LONG, MEDIUM, MEDIUM_DEGREE, TINY, TINY_BASIS, WIDE, WIDE_DEGREE,
                                padded)


class Kills(unittest.TestCase):
    def setUp(self):
        self.daemon = self.enterContext(Daemon("--workers", 2))

    def keep_submitting(self, client, stop):
        """Like a careful client, repeats each request under its key until it gets the 202."""
        accepted = {}
        while not stop.is_set():
            label = f"{client}-{len(accepted)}"
            wide = len(accepted) % 40 == 3
            body = padded(WIDE | {"label": label}, 40_000) if wide else TINY | {"label": label}
            while label not in accepted:
                with contextlib.suppress(OSError, http.client.HTTPException):
                    reply = self.daemon.request("POST", "/v1/jobs", body,
                                                headers={"Idempotency-Key": label})
                    self.assertEqual(reply.status, 202, reply.body)
                    accepted[label] = reply.headers["Location"], WIDE_DEGREE if wide else 2
                time.sleep(0.01)
        return accepted

    def test_every_accepted_job_ends_once_however_the_daemon_dies(self):
        moments, stop, log = random.Random(1), threading.Event(), ""
        with concurrent.futures.ThreadPoolExecutor(3) as pool:
            clients = [pool.submit(self.keep_submitting, client, stop) for client in range(3)]
            try:
                for _ in range(12):
                    time.sleep(moments.uniform(0.02, 0.25))
                    self.daemon.kill()
                    log += self.daemon.log
                    self.daemon.start()
            finally:
                stop.set()
        accepted = {label: job for client in clients for label, job in client.result().items()}
        for path, degree in accepted.values():
            self.assertEqual(self.daemon.finish(path)["result"]["degree"], degree)
        stored = self.daemon.get("/v1/jobs?limit=1000")["jobs"]
        self.assertCountEqual([job["label"] for job in stored], accepted)
        endings = collections.Counter(line.split()[2] for line
                                      in (log + self.daemon.log).splitlines()
                                      if "state=succeeded" in line)
        self.assertEqual(set(endings.values()), {1})

    def test_interrupted_jobs_run_again_and_leave_no_orphans(self):
        path = self.daemon.submit(LONG)
        for _ in range(4):
            self.daemon.await_running(path)
            workers = self.daemon.workers()
            self.assertTrue(workers)
            self.daemon.restart()
            eventually(lambda: not any(map(process_fields, workers)), "the old workers to exit")
        self.daemon.await_running(path)

    def test_finished_primes_survive_a_restart(self):
        path = self.daemon.submit(MEDIUM)
        work = self.daemon.data / "job-work"
        eventually(lambda: (self.daemon.get(path)["progress"]["primes"] or 0) > 20
                   and any(work.glob("*/*")), "a checkpoint")
        self.daemon.restart()
        result = self.daemon.finish(path)["result"]
        self.assertGreater(result["observed"]["resumed_primes"], 0)
        self.assertEqual(result["parametrization"],
                         self.daemon.solve(MEDIUM)["result"]["parametrization"])
        eventually(lambda: not any(work.iterdir()), "the checkpoints to be removed")

    def test_a_job_survives_one_crash(self):
        path = self.daemon.run_job(MEDIUM)
        self.daemon.kill_workers(signal.SIGABRT)
        self.assertEqual(self.daemon.finish(path)["result"]["degree"], MEDIUM_DEGREE)
        self.assertEqual(self.daemon.metric("critd_worker_crashes_total"), 1)

    def test_a_second_crash_fails_the_job_and_nothing_else(self):
        path = self.daemon.run_job(LONG)
        self.daemon.kill_workers()
        eventually(lambda: "state=queued owner=\"anonymous\" label=\"\" code=crashed"
                   in self.daemon.log)
        self.daemon.restart()
        self.daemon.await_running(path)
        self.daemon.kill_workers()
        job = self.daemon.finish(path)
        self.assertEqual((job["state"], job["error"]["code"]), ("failed", "crashed"))
        self.assertEqual(self.daemon.solve(TINY)["result"]["lex_basis"], TINY_BASIS)

    def test_sigterm_with_waits_and_streams_open(self):
        path = self.daemon.run_job(LONG)
        events = self.daemon.events(path)
        wait = self.daemon.send("GET", path + "?wait=500")
        self.daemon.raw_socket()
        eventually(lambda: self.daemon.metric("critd_http_waits") == 2)
        workers = self.daemon.workers()
        self.assertEqual(self.daemon.stop(), 0)
        self.assertFalse(any(map(process_fields, workers)))
        self.assertEqual(json.load(wait.getresponse())["id"], path[-32:])
        self.assertEqual({name for name, _ in events}, {"progress"})
        self.daemon.start()
        self.daemon.await_running(path)


class Data(unittest.TestCase):
    def setUp(self):
        self.daemon = self.enterContext(Daemon())

    def refusal(self):
        done = self.daemon.command("serve", "--listen", "127.0.0.1:0")
        return done.returncode, json.loads(done.stdout)["code"]

    def test_a_second_daemon_is_refused(self):
        self.assertEqual(self.refusal(), (1, "data_in_use"))
        self.assertEqual(self.daemon.solve(TINY)["state"], "succeeded")

    def test_newer_and_foreign_data_are_refused_untouched(self):
        self.daemon.stop()
        for script, code in (("PRAGMA user_version = 999", "newer_data"),
                             ("PRAGMA user_version = 0", "foreign_data")):
            self.daemon.execute(script)
            before = (self.daemon.data / "critd.db").read_bytes()
            self.assertEqual(self.refusal(), (1, code))
            self.assertEqual((self.daemon.data / "critd.db").read_bytes(), before)

    def test_a_huge_result_is_streamed_and_not_inlined(self):
        job = self.daemon.solve(WIDE)
        self.daemon.stop()
        file = self.daemon.data / "job-files" / f"{job['id']}.result"
        file.write_bytes(huge := file.read_bytes().ljust(16_000_001))
        self.daemon.execute(f"UPDATE documents SET size = {len(huge)} WHERE kind = 'result'")
        self.daemon.start()
        path = "/v1/jobs/" + job["id"]
        stalled = self.daemon.send("GET", job["result_url"]).getresponse()
        stored = self.daemon.get(path)
        self.assertEqual((stored["result"], stored["result_bytes"]), (None, len(huge)))
        self.assertEqual(self.daemon.request("DELETE", path).status, 204)
        self.assertTrue(stalled.read() == huge)

    def test_leftovers_of_a_crash_are_removed(self):
        job = self.daemon.solve(WIDE)
        self.daemon.kill()
        (self.daemon.data / "job-work" / job["id"]).mkdir(exist_ok=True)
        for name in ("job-scratch/1.1", f"job-files/{'0' * 32}.result",
                     f"job-work/{job['id']}/primes"):
            (self.daemon.data / name).write_text("half")
        self.daemon.start()
        self.assertEqual([file.name for file in self.daemon.data.glob("*/*")],
                         [job["id"] + ".result"])

    def test_a_backup_of_a_live_server_restores(self):
        alice = self.daemon.add_token("alice")
        done = [self.daemon.solve(problem, alice) for problem in (TINY, WIDE)]
        running = self.daemon.run_job(LONG, alice)
        target = self.daemon.folder / "backup"
        self.assertEqual(self.daemon.command("backup", f"{target}/").returncode, 0)
        self.assertEqual([f.name for f in target.rglob("*") if f.stat().st_mode & 0o077], [])
        self.assertEqual(self.daemon.command("backup", target).returncode, 2)
        self.daemon.request("DELETE", "/v1/jobs/" + done[1]["id"], token=alice)
        with Daemon(data=target) as restored:
            self.assertEqual([restored.get("/v1/jobs/" + job["id"], alice) for job in done], done)
            restored.await_running(running, alice)
        absent = critd("backup", self.daemon.folder / "other", "--data",
                       self.daemon.folder / "typo")
        self.assertEqual(absent.returncode, 1)
        self.assertIn("typo", absent.stderr)

    def test_retention_is_off_until_it_is_set(self):
        old, recent = ("/v1/jobs/" + self.daemon.solve(problem)["id"] for problem in (WIDE, TINY))
        unfinished = self.daemon.submit(LONG)
        self.assertIsNone(self.daemon.get("/v1/server")["retention_days"])
        self.daemon.stop()
        self.daemon.execute("UPDATE jobs SET created_at = 1;"
                            "UPDATE jobs SET ended_at = ended_at - 3 * 86400000"
                            f" WHERE id = '{old[-32:]}'")
        self.daemon.flags += ["--retention-days", "2"]
        self.daemon.start()
        eventually(lambda: not any((self.daemon.data / "job-files").iterdir()))
        self.assertEqual([self.daemon.request("GET", path).status for path
                          in (old, recent, unfinished)],
                         [404, 200, 200])
