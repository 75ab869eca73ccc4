"""Tokens, owners, links, browsers and TLS."""
import json
import pathlib
import tempfile
import unittest

from tests.support.daemon import Daemon, critd, eventually, make_certificate
from tests.support.jobs import LONG, TINY, TINY_BASIS, WIDE

READS = [("GET", ""), ("GET", "/result"), ("GET", "/problem"), ("GET", "/events")]
CHANGES = [("POST", "/cancel"), ("POST", "/links"), ("DELETE", "/links"), ("DELETE", "")]


class Tokens(unittest.TestCase):
    def setUp(self):
        self.daemon = self.enterContext(Daemon())

    def status(self, token=None):
        return self.daemon.request("GET", "/v1/jobs", token=token).status

    def test_the_first_token_closes_the_daemon_for_good(self):
        self.assertEqual(self.status(), 200)
        token = self.daemon.add_token("alice")
        self.assertEqual([self.status(t) for t in (None, token + "0", token)], [401, 401, 200])
        server = self.daemon.get("/v1/server", token)
        self.assertEqual((server["authentication"], server["user"]),
                         ("token", {"name": "alice", "admin": False}))
        self.assertEqual(self.daemon.command("token", "revoke", "alice").returncode, 0)
        self.assertEqual([self.status(), self.status(token)], [401, 401])
        self.daemon.restart()
        self.assertEqual([self.status(), self.status(token)], [401, 401])
        self.assertRegex(self.daemon.command("token", "list").stdout, "^alice\tuser\t.*\trevoked ")

    def test_every_route_but_the_public_ones_needs_a_token(self):
        job = self.daemon.submit(TINY)
        self.daemon.add_token("alice")
        routes = [("POST", "/v1/jobs"), ("GET", "/v1/jobs"), ("POST", "/v1/predict"),
                  ("GET", "/v1/server"), ("GET", "/metrics")]
        for method, path in routes + [(method, job + end) for method, end in READS + CHANGES]:
            reply = self.daemon.request(method, path, TINY)
            self.assertEqual(reply.outcome, (401, "unauthorized"), path)
            self.assertIn("Bearer", reply.headers["WWW-Authenticate"])
        for path in "/", "/healthz", "/openapi.json":
            self.assertEqual(self.daemon.request("GET", path).status, 200)

    def test_bad_token_commands_are_refused(self):
        self.daemon.add_token("alice")
        for words in (["add", "alice"], ["add", "a b"], ["add", "anonymous"], ["add"],
                      ["revoke", "bob"], ["list", "--colour"], []):
            done = self.daemon.command("token", *words)
            self.assertEqual((done.returncode, json.loads(done.stdout)["code"]), (2, "usage"),
                             words)

    def test_users_see_only_their_own_jobs(self):
        alice, bob = self.daemon.add_token("alice"), self.daemon.add_token("bob")
        admin = self.daemon.add_token("root", admin=True)
        key = {"Idempotency-Key": "same"}
        jobs = [self.daemon.request("POST", "/v1/jobs?wait=50", TINY, token, key).json
                for token in (alice, bob)]
        self.assertEqual([job["owner"] for job in jobs], ["alice", "bob"])
        path = "/v1/jobs/" + jobs[0]["id"]
        absent = self.daemon.request("GET", "/v1/jobs/" + "0" * 32, token=bob)
        for method, end in READS + CHANGES:
            reply = self.daemon.request(method, path + end, token=bob)
            self.assertEqual((reply.status, reply.body), (404, absent.body), end)

        def owners(query, token):
            return [job["owner"] for job in self.daemon.get("/v1/jobs" + query, token)["jobs"]]
        self.assertEqual(owners("", bob), ["bob"])
        self.assertEqual(owners("?owner=alice", bob), [])
        self.assertEqual(owners("", admin), ["bob", "alice"])
        for method, end in READS + CHANGES:
            self.assertLess(self.daemon.request(method, path + end, token=admin).status, 300, end)

    def test_a_link_reads_one_job_until_it_is_withdrawn(self):
        alice = self.daemon.add_token("alice")
        path, other = ("/v1/jobs/" + self.daemon.solve(TINY, alice)["id"] for _ in range(2))
        made = self.daemon.request("POST", path + "/links", token=alice)
        self.assertEqual(made.status, 201)
        query = "?link=" + made.json["link"]
        job = self.daemon.get(made.json["url"])
        self.assertEqual((job["shared"], job["result"]["lex_basis"]), (True, TINY_BASIS))

        def statuses(job, routes):
            return {self.daemon.request(method, job + end + query).status for method, end in routes}
        self.assertEqual(statuses(path, READS), {200})
        self.assertEqual(statuses(path, CHANGES), {401})
        self.assertEqual(statuses(other, READS), {404})
        self.assertEqual(self.status(made.json["link"]), 401)
        self.assertEqual(self.daemon.request("DELETE", path + "/links", token=alice).status, 204)
        self.assertEqual(statuses(path, READS), {404})

    def test_revoking_ends_open_streams_and_waits(self):
        alice, admin = self.daemon.add_token("alice"), self.daemon.add_token("root", admin=True)
        path = self.daemon.run_job(LONG, alice)
        events = self.daemon.events(path, alice)
        wait = self.daemon.send("GET", path + "?wait=50", token=alice)
        eventually(lambda: self.daemon.metric("critd_http_waits", admin) == 2)
        self.daemon.command("token", "revoke", "alice")
        self.assertEqual({name for name, _ in events}, {"progress"})
        self.daemon.request("POST", path + "/cancel", token=admin)
        self.assertEqual(wait.getresponse().status, 401)

    def test_secrets_are_not_kept_and_files_are_private(self):
        alice = self.daemon.add_token("alice")
        path = "/v1/jobs/" + self.daemon.solve(WIDE, alice)["id"]
        link = self.daemon.request("POST", path + "/links", token=alice).json
        self.daemon.get(link["url"])
        eventually(lambda: 'status=200 user=""' in self.daemon.log)
        everything = [self.daemon.data, *self.daemon.data.rglob("*")]
        kept = self.daemon.log.encode() + b"".join(f.read_bytes() for f
                                                   in everything if f.is_file())
        self.assertIn(b"alice", kept)
        for secret in alice, link["link"]:
            self.assertNotIn(secret[-32:].encode(), kept)
        self.assertEqual([f.name for f in everything if f.stat().st_mode & 0o077], [])

    def test_an_open_daemon_listens_only_on_loopback(self):
        done = critd("serve", "--listen", "0.0.0.0:0", "--data", self.daemon.folder / "other")
        self.assertEqual(done.returncode, 2)
        self.assertIn("loopback", done.stderr)


class Browsers(unittest.TestCase):
    FRIEND = "https://front.example"

    def setUp(self):
        self.daemon = self.enterContext(Daemon("--allow-origin", self.FRIEND))

    def post(self, token=None, **headers):
        return self.daemon.request("POST", "/v1/jobs", TINY, token, headers)

    def test_a_foreign_origin_is_refused(self):
        for origin in "https://other.example", "null", self.FRIEND + ".other.example", \
                "http://127.0.0.1:1":
            reply = self.post(Origin=origin)
            self.assertEqual(reply.outcome, (403, "forbidden_origin"))
            self.assertIsNone(reply.headers["Access-Control-Allow-Origin"])
        self.assertEqual(self.daemon.get("/v1/jobs")["jobs"], [])
        self.assertEqual(self.post(Origin=self.daemon.url).status, 202)

    def test_a_named_origin_gets_cors(self):
        token = self.daemon.add_token("alice")
        preflight = self.daemon.request("OPTIONS", "/v1/jobs", headers={"Origin": self.FRIEND})
        self.assertIn("POST", preflight.headers["Access-Control-Allow-Methods"])
        self.assertIn("Authorization", preflight.headers["Access-Control-Allow-Headers"])
        replies = [preflight, self.post(token, Origin=self.FRIEND), self.post(Origin=self.FRIEND)]
        self.assertEqual([(r.status, r.headers["Access-Control-Allow-Origin"]) for r in replies],
                         [(status, self.FRIEND) for status in (204, 202, 401)])

    def test_an_open_daemon_checks_the_host(self):
        for host in "other.example", "localhost.other.example", "127.0.0.1.other.example:80":
            self.assertEqual(self.post(Host=host).outcome, (403, "forbidden_host"))
        for host in "localhost:9000", "[::1]:9000", "127.0.0.1":
            self.assertEqual(self.post(Host=host).status, 202)
        token = self.daemon.add_token("alice")
        self.assertEqual(self.post(token, Host="lab.example", Origin="https://lab.example").status,
                         202)


class Tls(unittest.TestCase):
    def test_https(self):
        folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        certificate, key = make_certificate(folder)
        with Daemon("--tls-cert", certificate, "--tls-key", key, certificate=certificate) as daemon:
            self.assertTrue(daemon.url.startswith("https://"))
            path = daemon.submit(TINY)
            self.assertEqual(list(daemon.events(path))[-1][0], "end")
            self.assertEqual(daemon.get(path)["result"]["lex_basis"], TINY_BASIS)
        done = critd("serve", "--listen", "127.0.0.1:0", "--data", folder / "data",
                     "--tls-cert", key, "--tls-key", key)
        self.assertEqual(done.returncode, 1)
        self.assertIn("certificate", done.stderr)
