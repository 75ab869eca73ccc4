"""Data in each stored format opens whole. The samples are in the folder `data`."""
import contextlib
import json
import pathlib
import shutil
import sqlite3
import unittest

from tests.support.daemon import Daemon, eventually
from tests.support.jobs import TINY_BASIS

SAMPLES = sorted((pathlib.Path(__file__).parent / "data").glob("format-*"))
ALICE, REVOKED, LINK = ("critd_" + letter * 64 for letter in "abc")
ENDED_ROWS = ["SELECT * FROM jobs WHERE number <= 3", "SELECT * FROM documents WHERE job <= 3",
              "SELECT * FROM links", "SELECT * FROM tokens"]


def query(daemon: Daemon, sql: str) -> list[dict]:
    with contextlib.closing(sqlite3.connect(daemon.data / "critd.db")) as database:
        database.row_factory = sqlite3.Row
        return [dict(row) for row in database.execute(sql)]


class Formats(unittest.TestCase):
    def load(self, sample: pathlib.Path) -> Daemon:
        daemon = Daemon()
        shutil.copytree(sample, daemon.data)
        daemon.execute((daemon.data / "critd.sql").read_text())
        return daemon

    def assert_serves_everything(self, daemon: Daemon) -> None:
        jobs = {job["label"]: f"/v1/jobs/{job['id']}"
                for job in daemon.get("/v1/jobs", ALICE)["jobs"]}
        for label in "small", "in a file", "waiting", "interrupted":
            self.assertEqual(daemon.finish(jobs[label], ALICE)["result"]["lex_basis"], TINY_BASIS)
        self.assertEqual(daemon.get(jobs["late"], ALICE)["error"]["code"], "time_limit")
        self.assertEqual(daemon.get(f"{jobs['small']}?link={LINK}")["created_at"],
                         "2026-01-01T00:00:00.000Z")
        self.assertEqual(daemon.request("GET", "/v1/jobs", token=REVOKED).status, 401)
        problem = daemon.request("GET", jobs["small"] + "/problem", token=ALICE).body
        replay = daemon.request("POST", "/v1/jobs", problem, ALICE, {"Idempotency-Key": "first"})
        self.assertEqual(replay.headers["Location"], jobs["small"])
        eventually(lambda: len(daemon.get("/v1/jobs?search=x%5E2", ALICE)["jobs"]) == 5)
        self.assertEqual([daemon.get(jobs[label], ALICE)["outcome"]
                          for label in ("small", "in a file", "late", "waiting")],
                         ["2 critical points"] * 2 + [None, "2 critical points, 2 real"])

    def test_every_format_opens_with_its_queued_running_and_finished_jobs(self) -> None:
        for sample in SAMPLES:
            daemon = self.load(sample)
            before = [query(daemon, sql) for sql in ENDED_ROWS]
            with self.subTest(sample.name), daemon:
                self.assert_serves_everything(daemon)
                self.assertEqual(daemon.stop(), 0)
                for sql, rows in zip(ENDED_ROWS, before):
                    self.assertEqual([{key: row[key] for key in rows[0]}
                                      for row in query(daemon, sql)], rows)
                self.assertEqual(query(daemon, "PRAGMA user_version"),
                                 [{"user_version": len(SAMPLES)}])

    def test_a_stored_problem_that_is_now_refused_keeps_its_result(self) -> None:
        daemon = self.load(SAMPLES[0])
        text = json.dumps({"objective": "x +* y"})
        daemon.execute(f"UPDATE documents SET bytes = CAST('{text}' AS BLOB), size = {len(text)}"
                       " WHERE job = 1 AND kind = 'problem'")
        with daemon:
            path = "/v1/jobs/" + "1" * 32
            eventually(lambda: daemon.get(path, ALICE)["outcome"])
            self.assertIsNone(daemon.get(path, ALICE)["statement"])
            self.assertEqual(daemon.request("GET", path + "/result?format=text", token=ALICE)
                             .status, 200)
