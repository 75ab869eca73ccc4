"""Settings, limits, fair share, and clients that behave badly."""
import contextlib
import json
import os
import pathlib
import re
import signal
import subprocess
import tempfile
import unittest

from tests.support.daemon import CRITD, PATIENCE, Daemon, Reply, critd, eventually
from tests.support.jobs import HUNGRY, LONG, MEDIUM, TINY, TINY_BASIS, dense, katsura


class Settings(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.file = self.folder / "critd.conf"

    def test_flags_win_over_the_file(self):
        self.file.write_text("# a comment\r\nworkers = 3\n\n  time-limit=5\nmemory = 600\n")
        with Daemon("--workers=2", "--config", self.file, "--threads", 4) as daemon:
            server = daemon.get("/v1/server")
        self.assertEqual(server["workers"]["total"], 2)
        self.assertEqual(server["defaults"], {"threads": 2, "time_limit": 5, "memory_limit": 300})

    def test_bad_settings_are_named(self):
        self.file.write_text("workers = 2\nwrokers = 3\n")
        for flags, words in ((["--config", self.file], 'line 2: There is no setting "wrokers"'),
                             (["--config", self.folder / "absent"], "absent"),
                             (["--workers", "1.5"], "workers must be a whole number"),
                             (["--memory", "nan"], "memory must be"),
                             (["--workers"], "workers needs a value"),
                             (["--listen", "8650"], "HOST:PORT"),
                             (["--executor", "slurm"], "needs slurm-spool"),
                             (["--allow-origin", "*"], "scheme and host"),
                             (["--time-limit", 9, "--max-time-limit", 8], "above max-time-limit")):
            done = critd("serve", "--data", self.folder, *flags)
            self.assertEqual(done.returncode, 2, flags)
            self.assertIn(words, json.loads(done.stdout)["detail"])


class JobLimits(unittest.TestCase):
    def test_each_limit_has_its_code(self):
        with Daemon("--time-limit", 0.2) as daemon:
            cramped = katsura(14) | {"time_limit": 50, "memory_limit": 8}
            for problem, code in (LONG, "time_limit"), (cramped, "memory_limit"):
                job = daemon.solve(problem)
                self.assertEqual((job["state"], job["error"]["code"]), ("failed", code))
            self.assertEqual(daemon.solve(TINY | {"time_limit": 50})["state"], "succeeded")
            self.assertEqual(daemon.metric("critd_worker_crashes_total"), 0)

    def test_a_frozen_worker_is_ended(self):
        with Daemon() as daemon:
            path = daemon.run_job(LONG | {"time_limit": 1.5})
            daemon.kill_workers(signal.SIGSTOP)
            self.assertEqual(daemon.finish(path)["error"]["code"], "time_limit")

    def test_maxima(self):
        with Daemon("--max-time-limit", 100, "--memory", 500, "--threads", 2) as daemon:
            for key in "time_limit", "memory_limit":
                reply = daemon.request("POST", "/v1/jobs", TINY | {key: 501})
                self.assertEqual((*reply.outcome, reply.json["pointer"]),
                                 (422, "over_limit", "/" + key))
            self.assertEqual(daemon.solve(TINY | {"threads": 64})["limits"],
                             {"threads": 2, "time_limit": 100, "memory_limit": 250})

    def test_default_threads_follow_the_estimate(self):
        with Daemon("--workers", 1, "--threads", 2) as daemon:
            self.assertEqual([daemon.get(daemon.submit(problem))["limits"]["threads"]
                              for problem in (TINY, LONG)], [1, 2])

    def test_a_dense_problem_is_refused_for_a_memory_limit_that_it_cannot_meet(self):
        for flags, keys in ([], {"memory_limit": 8}), (["--memory-limit", 8], {}):
            with Daemon("--memory", 10000, *flags) as daemon:
                reply = daemon.request("POST", "/v1/jobs", HUNGRY | keys)
                self.assertEqual((*reply.outcome, reply.json["pointer"]),
                                 (422, "too_large", "/memory_limit"))
                self.assertRegex(reply.json["detail"], r"predicted to need \S+ MiB")

    def test_only_a_dense_problem_is_refused_for_its_estimate(self):
        sparse = {"objective": "+".join(f"x{i}^2" for i in range(12)) + "+x0^5",
                  "constraints": ["x0^5 = 0", "x1^5 + x2 = 0"],
                  "outputs": ["count"], "field": 65521}
        with Daemon("--memory", 1000) as daemon:
            reply = daemon.request("POST", "/v1/jobs", dense(12, [3, 3, 3], field=65521))
            self.assertEqual(reply.outcome, (422, "too_large"))
            self.assertRegex(reply.json["detail"], r"predicted to need \S+ MiB")
            job = daemon.solve(sparse)
            self.assertGreater(job["prediction"]["estimate"]["memory_bytes"], 1000 * 2**20)
            self.assertEqual(job["state"], "succeeded")


class Sharing(unittest.TestCase):
    def test_a_tiny_job_passes_long_ones(self):
        with Daemon("--workers", 1) as daemon:
            running, waiting = daemon.run_job(LONG), daemon.submit(LONG)
            self.assertEqual(daemon.solve(TINY)["result"]["lex_basis"], TINY_BASIS)
            self.assertEqual([daemon.get(path)["state"] for path in (running, waiting)],
                             ["running", "queued"])

    def test_a_job_that_outlasts_its_trial_waits_for_its_turn(self):
        with Daemon("--workers", 1) as daemon:
            first = daemon.run_job(LONG)
            path = daemon.submit(katsura(12))
            self.assertEqual(daemon.solve(TINY)["state"], "succeeded")
            job = daemon.get(path)
            self.assertEqual((job["state"], job["started_at"]), ("queued", None))
            daemon.request("DELETE", first)
            daemon.await_running(path)

    def test_users_take_turns(self):
        with Daemon("--workers", 1) as daemon:
            alice, bob = daemon.add_token("alice"), daemon.add_token("bob")
            first = daemon.run_job(LONG, alice)
            second = [daemon.submit(LONG, alice) for _ in range(3)][0]
            late = daemon.submit(LONG, bob)
            self.assertEqual(daemon.get(late, bob)["progress"]["queue_position"], 1)
            daemon.request("DELETE", first, token=alice)
            daemon.await_running(late, bob)
            self.assertEqual(daemon.get(second, alice)["state"], "queued")

    def test_a_user_who_holds_every_worker_gives_one_up(self):
        with Daemon("--workers", 2, "--displace-after", 0.1) as daemon:
            alice, bob = daemon.add_token("alice"), daemon.add_token("bob")
            older, younger = (daemon.run_job(LONG, alice) for _ in range(2))
            late = daemon.run_job(LONG, bob)
            self.assertEqual([daemon.get(path, alice)["state"] for path in (older, younger)],
                             ["running", "queued"])
            daemon.request("DELETE", late, token=bob)
            daemon.await_running(younger, alice)
            self.assertEqual(daemon.metric("critd_worker_crashes_total", bob), 0)

    def test_a_lone_job_borrows_the_idle_threads(self):
        with Daemon("--workers", 3, "--threads", 3) as daemon:
            def await_threads(path, count):
                eventually(lambda: daemon.get(path)["progress"]["threads"] == count)

            await_threads(first := daemon.submit(LONG), 3)
            second = daemon.submit(LONG | {"threads": 1})
            await_threads(first, 2)
            daemon.request("DELETE", first)
            eventually(lambda: (daemon.get(second)["progress"]["primes"] or 0) > 4)
            self.assertEqual(daemon.get(second)["progress"]["threads"], 1)

    def test_a_loan_does_not_change_the_result(self):
        with Daemon("--workers", 3, "--threads", 3) as daemon:
            borrower = daemon.submit({key: MEDIUM[key] for key in MEDIUM.keys() - {"threads"}})
            daemon.request("DELETE", daemon.run_job(LONG))
            self.assertEqual(daemon.finish(borrower)["result"]["parametrization"],
                             daemon.solve(MEDIUM)["result"]["parametrization"])

    def test_a_job_that_runs_out_of_memory_on_a_loan_is_tried_without(self):
        with Daemon("--workers", 2, "--threads", 2) as daemon:
            job = daemon.solve(katsura(15) | {"field": 65521, "memory_limit": 100})
            self.assertEqual(job["error"]["code"], "memory_limit")
            self.assertEqual(re.findall(r"state=queued .* code=(\w+)", daemon.log),
                             ["memory_limit"])

    def test_threads_and_memory_are_budgeted(self):
        with Daemon("--workers", 2, "--threads", 2, "--memory", 3000) as daemon:
            for greed in {"threads": 2, "memory_limit": 1000}, {"memory_limit": 2500}:
                first = daemon.run_job(LONG | greed)
                second = daemon.submit(LONG | {"memory_limit": 1000})
                self.assertEqual(daemon.get("/v1/server")["workers"]["busy"], 1)
                daemon.request("DELETE", first)
                daemon.await_running(second)
                daemon.request("DELETE", second)

    def test_quotas(self):
        with Daemon("--workers", 1, "--user-queue", 2, "--max-queue", 3) as daemon:
            alice, bob = daemon.add_token("alice"), daemon.add_token("bob")
            last = [daemon.submit(LONG, token) for token in (alice, bob, alice)][-1]
            for token, outcome in (alice, (429, "quota_exceeded")), (bob, (503, "server_busy")):
                reply = daemon.request("POST", "/v1/jobs", TINY, token)
                self.assertEqual(reply.outcome, outcome)
                self.assertGreater(int(reply.headers["Retry-After"]), 0)
            daemon.request("DELETE", last, token=alice)
            self.assertEqual(daemon.solve(TINY, bob)["state"], "succeeded")


class Clients(unittest.TestCase):
    def test_idle_and_slow_clients_do_not_shut_others_out(self):
        with Daemon("--max-connections", 8) as daemon:
            events = daemon.events(path := daemon.run_job(LONG))
            first = daemon.raw_socket()
            for _ in range(110):
                daemon.raw_socket()
                daemon.raw_socket(b"GET /healthz HT")
                daemon.raw_socket(b"POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\n"
                                  b"Content-Length: 50\r\n\r\n{")
            self.assertEqual(first.recv(1), b"")
            self.assertEqual(daemon.solve(TINY)["state"], "succeeded")
            daemon.request("POST", path + "/cancel")
            self.assertEqual(list(events)[-1][0], "end")

    def test_silence_times_out_but_waiting_does_not(self):
        with Daemon("--idle-timeout", 1, "--workers", 1) as daemon:
            daemon.submit(LONG)
            path = daemon.submit(LONG)
            silent, events = daemon.raw_socket(), daemon.events(path)
            self.assertEqual(daemon.get(path + "?wait=2.5")["state"], "queued")
            self.assertEqual(silent.recv(1), b"")
            daemon.request("POST", path + "/cancel")
            self.assertEqual(list(events)[-1][0], "end")

    def test_waits_are_capped_and_end_with_their_clients(self):
        with Daemon("--max-connections", 8) as daemon:
            path = daemon.submit(LONG)
            waits = [daemon.send("GET", path + "?wait=500") for _ in range(4)]
            eventually(lambda: daemon.metric("critd_http_waits") == 4)
            self.assertEqual(daemon.request("GET", path + "/events").outcome,
                             (429, "quota_exceeded"))
            self.assertEqual(daemon.request("POST", "/v1/jobs?wait=500", LONG).status, 202)
            for connection in waits:
                connection.close()
            eventually(lambda: daemon.metric("critd_http_waits") == 0)

    def test_a_log_that_nobody_reads_does_not_stall_the_daemon(self):
        client = Daemon()
        command = [CRITD, "serve", "--listen", "127.0.0.1:0", "--data", client.data]
        client.process = subprocess.Popen(command, stderr=subprocess.PIPE, pipesize=16384)
        self.addCleanup(client.process.stderr.close)
        self.addCleanup(client.__exit__)
        client.url = client.process.stderr.readline().decode().split()[-1]
        with contextlib.closing(client.connect()) as connection:
            for _ in range(400):
                connection.request("GET", "/healthz")
                self.assertEqual(Reply(connection.getresponse()).status, 200)
        os.read(client.process.stderr.fileno(), 16384)
        client.process.terminate()
        self.assertRegex(client.process.communicate(timeout=PATIENCE)[1], rb"dropped_lines=\d+")
