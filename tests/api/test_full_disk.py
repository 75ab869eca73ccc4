"""A daemon whose disk really is full: a small file system of its own, or a file size limit."""
import contextlib
import pathlib
import resource
import sqlite3
import subprocess
import tempfile
import unittest

from tests.support.daemon import Daemon, eventually
from tests.support.jobs import LONG, MEDIUM, MEDIUM_DEGREE, TINY, TINY_BASIS, padded


class FullDiskTest(unittest.TestCase):
    def submit_until_refused(self, daemon):
        accepted = []
        for _ in range(2000):
            reply = daemon.request("POST", "/v1/jobs", padded(TINY, 30_000))
            if reply.status != 202:
                break
            accepted.append(reply.headers["Location"])
        self.assertEqual(reply.outcome, (507, "storage_full"))
        self.assertTrue(accepted)
        return accepted

    def assert_whole(self, daemon, paths):
        for path in paths:
            self.assertEqual(daemon.finish(path)["result"]["lex_basis"], TINY_BASIS)


class SmallFileSystem(FullDiskTest):
    def start(self, *flags, size="16m"):
        mount = self.enterContext(tempfile.TemporaryDirectory())
        script = f'mount -t tmpfs -o size={size} none "$0" && echo mounted && exec cat'
        holder = self.enterContext(subprocess.Popen(
            ["unshare", "--map-root-user", "--mount", "sh", "-c", script, mount],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE))
        if not holder.stdout.readline():
            self.skipTest("this user may not mount a file system")
        enter = ["nsenter", f"--target={holder.pid}", "--user", "--mount", "--wd",
                 "--preserve-credentials"]
        self.disk = pathlib.Path(f"/proc/{holder.pid}/root{mount}")
        return self.enterContext(Daemon(*flags, data=mount, prefix=enter))

    def fill(self):
        with open(self.disk / "filler", "ab", buffering=0) as file, self.assertRaises(OSError):
            for _ in range(5000):
                file.write(bytes(4096))

    def test_jobs_fill_the_disk_and_deleting_them_frees_it(self):
        daemon = self.start(size="8m")
        accepted = self.submit_until_refused(daemon)
        daemon.restart()
        self.assert_whole(daemon, accepted)
        self.assertEqual(len(daemon.get("/v1/jobs?limit=1000")["jobs"]), len(accepted))
        for path in accepted[1:]:
            self.assertEqual(daemon.request("DELETE", path).status, 204)
        self.assert_whole(daemon, [accepted[0], daemon.submit(TINY)])

    def test_a_disk_that_another_program_fills(self):
        daemon = self.start()
        done, running = daemon.submit(TINY), daemon.run_job(LONG)
        self.assertEqual(daemon.get("/healthz"), {"status": "ok"})
        self.fill()
        self.assertEqual(daemon.request("GET", "/healthz").outcome, (503, "storage_full"))
        for body in padded(TINY, 30_000), padded(TINY, 4_000_000):
            self.assertEqual(daemon.request("POST", "/v1/jobs", body).outcome,
                             (507, "storage_full"))
        self.assertEqual(daemon.request("POST", running + "/cancel").json["state"], "cancelled")
        (self.disk / "filler").unlink()
        self.assert_whole(daemon, [done, daemon.submit(TINY)])
        self.assertEqual(daemon.get("/healthz"), {"status": "ok"})
        self.assertEqual(daemon.stop(), 0)
        copy = daemon.folder / "copy.db"
        copy.write_bytes((self.disk / "critd.db").read_bytes())
        with contextlib.closing(sqlite3.connect(copy)) as database:
            self.assertEqual(database.execute("PRAGMA integrity_check").fetchall(), [("ok",)])

    def run_on_full_disk(self, daemon):
        """Returns the path of a job with a large result, which starts once the disk is full."""
        blocker = daemon.run_job(LONG | {"time_limit": 50})
        path = daemon.submit(MEDIUM)
        self.fill()
        daemon.request("DELETE", blocker)
        self.fill()
        return path

    def test_a_result_waits_for_space(self):
        daemon = self.start("--workers", 1)
        path = self.run_on_full_disk(daemon)
        eventually(lambda: daemon.get(path)["progress"]["phase"] == "waiting_for_disk")
        (self.disk / "filler").unlink()
        self.assertEqual(daemon.finish(path)["result"]["degree"], MEDIUM_DEGREE)

    def test_a_result_that_never_fits_fails_its_job(self):
        daemon = self.start("--workers", 1, "--disk-wait", 0.1)
        error = daemon.finish(self.run_on_full_disk(daemon))["error"]
        self.assertEqual(error["code"], "too_large")
        self.assertIn("disk", error["detail"])
        self.assertEqual(list((self.disk / "job-scratch").iterdir()), [])


class FileSizeLimit(FullDiskTest):
    def test_nothing_is_lost_at_the_limit(self):
        with Daemon() as daemon:
            unlimited = resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE)
            resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (2**20, unlimited[1]))
            accepted = self.submit_until_refused(daemon)
            resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, unlimited)
            self.assert_whole(daemon, accepted + [daemon.submit(TINY)])
