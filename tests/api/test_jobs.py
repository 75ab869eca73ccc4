"""The routes of an open daemon."""
import concurrent.futures
import json
import unittest

from tests.support.daemon import Daemon, critd, eventually
from tests.support.jobs import CLIMBING, LONG, TINY, TINY_BASIS, WIDE, WIDE_DEGREE, padded


class Jobs(unittest.TestCase):
    def setUp(self):
        self.daemon = self.enterContext(Daemon("--workers", 1))

    def post(self, body, query="", **headers):
        return self.daemon.request("POST", "/v1/jobs" + query, body, headers=headers)

    def test_a_job_from_submission_to_deletion(self):
        reply = self.post(TINY | {"label": "circle é"})
        self.assertEqual(reply.status, 202)
        path = reply.headers["Location"]
        self.assertRegex(path, "^/v1/jobs/[0-9a-f]{32}$")
        job = self.daemon.finish(path)
        self.assertEqual(
            [job[key] for key in ("id", "state", "label", "owner", "progress", "error")],
            [path[-32:], "succeeded", "circle é", "anonymous", None, None])
        self.assertEqual(job["result"]["lex_basis"], TINY_BASIS)
        self.assertEqual(job["prediction"]["algebraic_degree"], 2)
        self.assertTrue(job["created_at"] <= job["started_at"] <= job["ended_at"])
        result = self.daemon.request("GET", job["result_url"])
        self.assertEqual((result.json, len(result.body)), (job["result"], job["result_bytes"]))
        self.assertIsNone(self.daemon.get(path + "?result=false")["result"])
        self.assertEqual(self.daemon.request("DELETE", path).status, 204)
        self.assertEqual(self.daemon.request("GET", path).outcome, (404, "not_found"))

    def test_the_daemon_and_the_command_agree(self):
        file = self.daemon.folder / "problem.json"
        file.write_text(json.dumps(WIDE))
        direct = json.loads(critd("solve", file).stdout)
        job = self.daemon.solve(WIDE)
        self.assertEqual(job["result"]["degree"], WIDE_DEGREE)
        self.assertEqual(job["result"]["lex_basis"], direct["lex_basis"])
        self.assertEqual([file.name for file in (self.daemon.data / "job-files").iterdir()],
                         [job["id"] + ".result"])
        self.daemon.request("DELETE", "/v1/jobs/" + job["id"])
        self.assertEqual(list((self.daemon.data / "job-files").iterdir()), [])

    def test_waiting(self):
        for reply in self.post(TINY, "?wait=50"), self.post(TINY, Prefer="respond-async, wait=50"):
            self.assertEqual((reply.status, reply.json["state"]), (200, "succeeded"))
        reply = self.post(LONG, "?wait=0.05")
        self.assertEqual((reply.status, reply.json["result"]), (202, None))
        self.assertEqual(self.daemon.request("GET", reply.json["result_url"]).outcome,
                         (409, "no_result"))

    def test_bad_problems_name_the_cause_and_the_place(self):
        for size in 100, 100_000:  # read in the daemon, and in a worker
            reply = self.post(padded({"constraints": ["x = 1", "x + * y"]}, size))
            self.assertEqual(reply.headers["Content-Type"], "application/problem+json")
            self.assertEqual([reply.json[key] for key in ("status", "code", "pointer", "column")],
                             [422, "syntax_error", "/constraints/1", 5])
        self.assertEqual(self.post(b"{").outcome, (400, "invalid_json"))
        self.assertEqual(self.post(b"").status, 400)
        self.assertEqual(self.daemon.get("/v1/jobs")["jobs"], [])

    def test_bad_requests(self):
        job = self.daemon.submit(TINY)
        for path in (f"{job}?wait=soon", f"{job}?wait=-1", f"{job}?wait=nan", f"{job}?wait",
                     f"{job}?result=no", f"{job}/result?format=pdf", "/v1/jobs?limit=0",
                     "/v1/jobs?limit=1001", "/v1/jobs?state=done", "/v1/jobs?cursor=x"):
            self.assertEqual(self.daemon.request("GET", path).outcome, (400, "bad_request"), path)
        for path in ("/v1", "/v1/jobs/", f"{job}0", f"{job}/other", "/static/../critd.db"):
            self.assertEqual(self.daemon.request("GET", path).outcome, (404, "not_found"), path)
        reply = self.daemon.request("PUT", job)
        self.assertEqual((reply.status, reply.headers["Allow"]),
                         (405, "GET, HEAD, DELETE, OPTIONS"))

    def test_large_bodies(self):
        limit = self.daemon.get("/v1/server")["limits"]["body_bytes"]
        self.assertEqual(self.daemon.solve(padded(TINY, limit))["result"]["lex_basis"], TINY_BASIS)
        too_large = padded(TINY, limit + 1)
        for body in too_large, iter([too_large]):  # with a length, and chunked
            self.assertEqual(self.post(body).outcome, (413, "body_too_large"))
        unsent = self.daemon.raw_socket(b"POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\n"
                                        b"Content-Length: 99999999999\r\n\r\n")
        self.assertIn(b" 413 ", unsent.recv(100))
        self.assertEqual(list((self.daemon.data / "job-scratch").iterdir()), [])

    def test_the_problem_comes_back_in_utf8(self):
        problem = TINY | {"label": "é"}
        job = self.daemon.solve(json.dumps(problem, ensure_ascii=False).encode("utf-16"))
        self.assertEqual(job["result"]["lex_basis"], TINY_BASIS)
        body = self.daemon.request("GET", f"/v1/jobs/{job['id']}/problem").body
        self.assertEqual(json.loads(body.decode("utf-8")), problem)

    def test_exports_match_the_command(self):
        file = self.daemon.folder / "problem.json"
        for problem, formats in ((TINY, ["singular", "macaulay2", "sage", "maple", "msolve"]),
                                 (WIDE, ["singular"])):
            file.write_text(json.dumps(problem))
            path = "/v1/jobs/" + self.daemon.solve(problem)["id"]
            for name in formats:
                for route, flags in ("result", []), ("problem", ["--ideal"]):
                    reply = self.daemon.request("GET", f"{path}/{route}?format={name}")
                    self.assertEqual(reply.headers.get_content_type(), "text/plain")
                    self.assertEqual(reply.body.decode(),
                                     critd("solve", file, "--format", name, *flags).stdout)

    def test_listing_pages_and_filters(self):
        ids = [self.daemon.solve(TINY | {"label": f"sweep {i % 2}"})["id"] for i in range(5)]
        long = self.daemon.run_job(LONG)[-32:]

        def listed(query):
            page = self.daemon.get("/v1/jobs?" + query)
            self.assertEqual([job["result"] for job in page["jobs"]], [None] * len(page["jobs"]))
            rest = listed(f"limit=2&cursor={page['next']}") if page["next"] else []
            return [job["id"] for job in page["jobs"]] + rest
        self.assertEqual(listed("limit=2"), [long] + ids[::-1])
        self.assertEqual(listed("state=running"), [long])
        self.assertEqual(listed("label=sweep%201&state=succeeded"), [ids[3], ids[1]])
        self.assertEqual(listed("owner=nobody"), [])

    def test_an_idempotency_key_makes_one_job(self):
        key = {"Idempotency-Key": "once"}
        with concurrent.futures.ThreadPoolExecutor(8) as pool:
            replies = list(pool.map(lambda _: self.post(TINY, **key), range(8)))
        self.daemon.restart()
        replies.append(self.post(TINY, **key))
        self.assertEqual({(reply.status, reply.json["id"]) for reply in replies},
                         {(202, replies[0].json["id"])})
        self.assertEqual([reply.headers["Idempotency-Replayed"] for reply in replies].count(None),
                         1)
        self.assertEqual(self.post(LONG, **key).outcome, (422, "idempotency_mismatch"))
        self.assertEqual(self.post(TINY, **{"Idempotency-Key": "k" * 256}).status, 400)
        self.assertEqual(len(self.daemon.get("/v1/jobs")["jobs"]), 1)

    def test_cancelling_frees_the_worker(self):
        first = self.daemon.run_job(LONG)
        second, third = self.daemon.submit(LONG), self.daemon.submit(LONG)
        self.assertEqual(self.daemon.get(third)["progress"]["queue_position"], 2)
        job = self.daemon.request("POST", second + "/cancel").json
        self.assertEqual((job["state"], job["started_at"]), ("cancelled", None))
        self.assertEqual(self.daemon.get(third)["progress"]["queue_position"], 1)
        cancelled = self.daemon.request("POST", first + "/cancel").json
        self.daemon.await_running(third)
        self.assertEqual(self.daemon.request("POST", first + "/cancel").json, cancelled)
        self.assertEqual(self.daemon.request("DELETE", third).status, 204)
        eventually(lambda: self.daemon.metric("critd_workers_busy") == 0)
        eventually(lambda: not list((self.daemon.data / "job-work").iterdir()))

    def test_events_follow_a_job_to_its_end(self):
        first = self.daemon.run_job(LONG)
        path = self.daemon.submit(CLIMBING)
        events = self.daemon.events(path)
        name, job = next(events)
        self.assertEqual((name, job["state"], job["progress"]["queue_position"]),
                         ("progress", "queued", 1))
        self.daemon.request("DELETE", first)
        progress = next(job["progress"] for _, job in events if job["progress"]["degree"])
        self.assertEqual(progress["phase"], "grevlex")
        self.assertGreater(progress["predicted_degree"], 3)
        self.assertGreater(progress["seconds_left"], 0)
        self.assertGreater(progress["seconds_elapsed"], 0)
        self.daemon.request("POST", path + "/cancel")
        for stream in events, self.daemon.events(path):
            name, job = list(stream)[-1]
            self.assertEqual((name, job["state"]), ("end", "cancelled"))

    def test_prediction(self):
        shape = {"n": 5, "degrees": [3, 3, 2], "field": 65521}
        for size in 100, 100_000:
            reply = self.daemon.request("POST", "/v1/predict", padded(shape, size))
            self.assertEqual(reply.json["algebraic_degree"], 294)

    def test_the_page_and_health(self):
        page = self.daemon.request("GET", "/")
        self.assertEqual((page.status, page.headers.get_content_type()), (200, "text/html"))
        self.assertIn("default-src 'none'", page.headers["Content-Security-Policy"])
        head = self.daemon.request("HEAD", "/")
        self.assertEqual((head.body, int(head.headers["Content-Length"])), (b"", len(page.body)))
        self.assertEqual(self.daemon.get("/healthz"), {"status": "ok"})

    def test_metrics_and_the_log(self):
        job = self.daemon.solve(TINY | {"label": 'a"b\\ \u202e'})
        self.daemon.request("GET", "/no%0Aroute")
        eventually(lambda: 'path="/no\\x0aroute" status=404' in self.daemon.log)
        self.assertEqual(self.daemon.metric('critd_http_requests_total{status="404"}'), 1)
        eventually(lambda: self.daemon.metric('critd_jobs_ended_total{state="succeeded"}') == 1)
        lines = [line.split(" ", 3)[3] for line in self.daemon.log.splitlines()
                 if f"job id={job['id']}" in line]
        self.assertEqual(lines, [
            f'state={state} owner="anonymous" label="a\\x22b\\x5c \\xe2\\x80\\xae"'
            for state in ("queued", "running", "succeeded")])
