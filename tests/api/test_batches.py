"""Batches, model files, reports, and the list of jobs with its search."""
import csv
import json
import unittest

from tests.support.daemon import ROOT, Daemon
from tests.support.jobs import LONG, TINY, TINY_BASIS, WIDE, WIDE_DEGREE, dense
from tests.support.nl import to_binary

BAD = {"objective": "x +* y"}


class Batches(unittest.TestCase):
    def setUp(self) -> None:
        self.daemon = self.enterContext(Daemon("--user-queue", 50))

    def post(self, body: str, query: str = "", **headers: str) -> tuple[int, list]:
        reply = self.daemon.request("POST", "/v1/jobs" + query, body, headers=headers)
        return reply.status, reply.json

    def test_a_bad_problem_loses_no_other(self) -> None:
        problems = [TINY, BAD, WIDE, dense(12, [3, 3, 3], field=65521), TINY | {"label": "é"}]
        lines = "\r\n".join(map(json.dumps, problems))
        for body in json.dumps(problems), lines, lines.replace("x +* y\"}", "x"):
            status, jobs = self.post(body, "?wait=59")
            self.assertEqual((status, [job["state"] for job in jobs]),
                             (200, ["succeeded", "refused", "succeeded", "refused", "succeeded"]))
            self.assertEqual((jobs[3]["id"], jobs[3]["error"]["code"], jobs[3]["error"]["status"]),
                             (None, "too_large", 422))
            self.assertEqual(jobs[0]["result"]["lex_basis"], TINY_BASIS)
            self.assertEqual(jobs[2]["result"]["degree"], WIDE_DEGREE)
            self.assertEqual(self.daemon.get(f"/v1/jobs/{jobs[4]['id']}/problem"), problems[4])
            listed = self.daemon.get("/v1/jobs?batch=" + jobs[0]["batch"])["jobs"]
            self.assertEqual([job["id"] for job in listed], [jobs[i]["id"] for i in (4, 2, 0)])

    def test_a_batch_that_has_not_ended_is_accepted(self) -> None:
        for query in "", "?wait=0.05":
            status, jobs = self.post(json.dumps([LONG, BAD]), query)
            self.assertEqual((status, jobs[0]["result"], jobs[1]["state"]), (202, None, "refused"))

    def test_the_quota_refuses_only_the_rest(self) -> None:
        _, jobs = self.post(json.dumps([LONG] * 52))
        self.assertEqual([job["error"] and job["error"]["code"] for job in jobs],
                         [None] * 50 + ["quota_exceeded"] * 2)

    def test_a_key_covers_the_whole_batch(self) -> None:
        key = {"Idempotency-Key": "sweep"}
        first, again = (self.post(json.dumps([BAD, TINY, TINY]), **key)[1] for _ in range(2))
        self.assertEqual([job["id"] for job in first], [job["id"] for job in again])
        for other in [TINY] * 4, TINY:
            reply = self.daemon.request("POST", "/v1/jobs", json.dumps(other), headers=key)
            self.assertEqual(reply.outcome, (422, "idempotency_mismatch"))
        self.assertEqual(len(self.daemon.get("/v1/jobs")["jobs"]), 2)

    def test_its_size_is_limited(self) -> None:
        reply = self.daemon.request("POST", "/v1/jobs", json.dumps([{}] * 10001))
        self.assertEqual(reply.outcome, (422, "too_large"))

    def test_the_query_overrides_each_problem(self) -> None:
        _, (job,) = self.post(json.dumps([LONG | {"time_limit": 900, "label": "own"}]),
                              "?wait=59&time_limit=0.1&memory_limit=700&label=caf%C3%A9"
                              "&threads=64")
        self.assertEqual(job["limits"]["threads"], 2)
        self.assertEqual((job["label"], job["limits"]["memory_limit"], job["error"]["code"]),
                         ("café", 700, "time_limit"))
        for query in "time_limit=0", "time_limit=nan", "memory_limit=", "label=%FF", "threads=0":
            self.assertEqual(self.daemon.request("POST", "/v1/jobs?" + query, TINY).outcome,
                             (400, "bad_request"))


class Files(unittest.TestCase):
    def test_model_files_are_bodies_and_come_back_as_they_were(self) -> None:
        files = {path.suffix: path.read_bytes()
                 for path in (ROOT / "tests/cli/data/files").glob("plant.*")}
        bodies = [*files.values(), to_binary(files[".nl"].decode())]
        with Daemon() as daemon:
            for body in bodies:
                job = daemon.solve(body)
                self.assertEqual(job["outcome"], "Maximum: 149/10 = 14.9")
                self.assertRegex(job["statement"], "^maximize ")
                sent = daemon.request("GET", f"/v1/jobs/{job['id']}/problem")
                self.assertEqual(sent.body, body)
            self.assertEqual(sent.headers["Content-Type"], "application/octet-stream")


class Reports(unittest.TestCase):
    def test_each_format(self) -> None:
        with Daemon() as daemon:
            job = daemon.solve(TINY)
            text, table, latex = (daemon.request("GET", f"{job['result_url']}?format={name}")
                                  for name in ("text", "csv", "latex"))
            self.assertIn(b"Lowest value: -1", text.body)
            self.assertEqual(table.headers.get_content_type(), "text/csv")
            self.assertEqual([float(row["y"]) for row
                              in csv.DictReader(table.body.decode().splitlines())], [-1, 1])
            self.assertIn(rb"\begin{tabular}", latex.body)
            at_once = daemon.request("POST", "/v1/jobs?wait=59&format=text", TINY)
            self.assertEqual((at_once.status, at_once.body), (200, text.body))
            self.assertEqual(daemon.request("POST", "/v1/jobs?format=text", LONG).json["result"],
                             None)
            self.assertEqual(daemon.request("GET", f"/v1/jobs/{job['id']}/problem?format=csv")
                             .outcome, (400, "bad_request"))


class Lists(unittest.TestCase):
    def setUp(self) -> None:
        self.daemon = self.enterContext(Daemon())

    def test_a_job_tells_its_problem_and_outcome(self) -> None:
        for problem, statement, outcome in (
                (TINY, "critical points of y subject to x^2 + y^2 = 1",
                 "2 critical points, 2 real"),
                ({"constraints": ["x^2\n  = 0"], "label": 'a "count": {'}, "solve x^2 = 0",
                 "1 critical point, 1 real"),
                ({"objective": "x"}, "critical points of x", "No critical point"),
                ({"objective": "(x*y)^2"}, "critical points of (x*y)^2",
                 "Infinitely many critical points (dimension 1)"),
                ({"objective": "x", "constraints": ["x^2 <= 1"]},
                 "critical points of x subject to x^2 <= 1", "2 feasible critical points"),
                (WIDE, "critical points of random of degree 3 in 5 variables subject to "
                 "random of degree 3, random of degree 3", f"{WIDE_DEGREE} critical points")):
            job = self.daemon.solve(problem)
            self.assertEqual((job["statement"], job["outcome"]), (statement, outcome))

    def test_a_long_statement_is_cut_between_characters(self) -> None:
        for shift in "", "1", "11":
            job = self.daemon.solve({"objective": f"x^2+1{shift}" + "−1" * 200})
            self.assertRegex(job["statement"], "^critical points of .{50,240}…$")

    def test_search(self) -> None:
        alice, bob = self.daemon.add_token("alice"), self.daemon.add_token("bob")
        circle = self.daemon.solve(TINY | {"label": "Unit circle"}, alice)["id"]
        line = self.daemon.solve({"objective": "speed"}, alice)["id"]
        self.daemon.solve(TINY, bob)
        for words, found in (("", [line, circle]), ("CIRCLE", [circle]), ("y%5E2", [circle]),
                             ("no+speed", [line]), ("circle+speed", []), (line[:12], [line]),
                             ("succeeded+real", [circle]), ("%25", []), ("_", [])):
            listed = self.daemon.get("/v1/jobs?search=" + words, alice)["jobs"]
            self.assertEqual([job["id"] for job in listed], found, words)
        page = self.daemon.get("/v1/jobs?search=critical&limit=1", alice)
        rest = self.daemon.get(f"/v1/jobs?search=critical&cursor={page['next']}", alice)
        self.assertEqual([job["id"] for job in page["jobs"] + rest["jobs"]], [line, circle])
