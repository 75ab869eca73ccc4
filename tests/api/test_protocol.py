"""The edges of HTTP, and the daemon as a process: headers, HEAD, signals and stacks."""
import json
import pathlib
import shutil
import signal
import socket
import ssl
import subprocess
import tempfile
import unittest

from tests.support.daemon import CRITD, Daemon, Reply, eventually, make_certificate
from tests.support.jobs import LONG, TINY, TINY_BASIS

SMALL_STACK = ["sh", "-c", 'ulimit -s 256 && exec "$@"', "sh"]


def read_to_end(client: socket.socket) -> bytes:
    with client.makefile("rb") as stream:
        return stream.read()


class Headers(unittest.TestCase):
    def setUp(self) -> None:
        self.daemon = self.enterContext(Daemon())

    def post(self, cookies: int, size: int) -> int | None:
        """The status, or None if the connection was closed instead."""
        header = "; ".join(f"c{i}=".ljust(size // cookies - 2, "v") for i in range(cookies))
        try:
            return self.daemon.request("POST", "/v1/jobs", TINY, headers={"Cookie": header}).status
        except ConnectionError:
            return None

    def test_a_browser_may_send_32_kib(self) -> None:
        for cookies in 1, 8, 180:
            for size in 7400, 16000, 32768:
                self.assertEqual(self.post(cookies, size), 202, (cookies, size))

    def test_larger_ones_are_refused_and_nothing_is_stored(self) -> None:
        self.assertEqual([self.post(8, 40000), self.post(400, 8000)], [431, 431])
        statuses = {self.post(8, size) for size in range(36000, 140000, 1500)}
        statuses |= {self.post(cookies, 30000) for cookies in range(360, 1200, 20)}
        self.assertLessEqual(statuses, {431, None})
        self.assertEqual(self.daemon.get("/v1/jobs")["jobs"], [])


class Head(unittest.TestCase):
    def test_no_byte_follows_the_headers(self) -> None:
        with Daemon() as daemon:
            ended = "/v1/jobs/" + daemon.solve(TINY)["id"]
            for path in "/v1/jobs", ended, ended + "/events", ended + "/result", "/":
                both = read_to_end(daemon.raw_socket(
                    f"HEAD {path} HTTP/1.1\r\nHost: localhost\r\n\r\nGET /healthz "
                    "HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n".encode()))
                headers, _, rest = both.partition(b"\r\n\r\n")
                self.assertTrue(rest.startswith(b"HTTP/1.1 200"), (path, rest))
                length = len(daemon.request("GET", path).body)
                self.assertIn(b"Content-Length: %d" % length, headers)
            endless = read_to_end(daemon.raw_socket(
                f"HEAD {daemon.submit(LONG)}/events HTTP/1.1\r\nHost: localhost\r\n\r\n".encode()))
            self.assertEqual(endless.partition(b"\r\n\r\n")[1:], (b"\r\n\r\n", b""))
            self.assertIn(b"text/event-stream", endless)


class Hangup(unittest.TestCase):
    def test_a_plain_daemon_goes_on(self) -> None:
        with Daemon() as daemon:
            daemon.process.send_signal(signal.SIGHUP)
            eventually(lambda: "reloaded" in daemon.log)
            self.assertEqual(daemon.solve(TINY)["state"], "succeeded")

    def test_a_new_certificate_is_taken_and_a_broken_one_is_not(self) -> None:
        folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        certificate, key = make_certificate(folder)
        old = shutil.copy(certificate, folder / "old.pem")
        daemon = self.enterContext(Daemon("--tls-cert", certificate, "--tls-key", key,
                                          certificate=old))
        path = daemon.submit(LONG)
        wait = daemon.send("GET", path + "?wait=500")
        descriptors = pathlib.Path(f"/proc/{daemon.process.pid}/fd")

        def listeners() -> int:
            ends = [file.readlink() for file in descriptors.iterdir() if file.exists()]
            return max(ends.count(end) for end in ends if str(end).startswith("socket:"))

        before = listeners()
        key.write_text("half a key")
        daemon.process.send_signal(signal.SIGHUP)
        eventually(lambda: "belong together" in daemon.log)
        self.assertEqual(daemon.get("/healthz"), {"status": "ok"})

        make_certificate(folder)
        daemon.process.send_signal(signal.SIGHUP)
        eventually(lambda: "reloaded" in daemon.log)
        self.assertRaises(ssl.SSLCertVerificationError, daemon.get, "/healthz")
        daemon.certificate = certificate
        daemon.request("POST", path + "/cancel")
        self.assertEqual(Reply(wait.getresponse()).json["state"], "cancelled")
        wait.close()
        eventually(lambda: listeners() == before, "the old acceptor to go")
        self.assertEqual(daemon.solve(TINY)["result"]["lex_basis"], TINY_BASIS)
        self.assertEqual(daemon.stop(), 0)


class SmallStack(unittest.TestCase):
    DEPTH = 999
    NESTED = {"objective": "(" * DEPTH + "y" + "+0)" * DEPTH, "constraints": TINY["constraints"],
              "threads": 2}

    def test_the_daemon_and_its_workers_take_the_deepest_input(self) -> None:
        with Daemon(prefix=SMALL_STACK) as daemon:
            for route in "/v1/predict", "/v1/parse":
                self.assertEqual(daemon.request("POST", route, self.NESTED).status, 200)
            self.assertEqual(daemon.solve(self.NESTED)["result"]["lex_basis"], TINY_BASIS)

    def test_every_thread_of_a_worker_has_the_full_stack(self) -> None:
        with Daemon(prefix=SMALL_STACK) as daemon:
            path = daemon.submit(LONG | {"threads": 2})
            eventually(lambda: daemon.get(path)["progress"]["primes"])
            threads = {pid: len(list(pathlib.Path(f"/proc/{pid}/task").iterdir()))
                       for pid in daemon.workers()}
            solver = max(threads, key=lambda pid: threads[pid])
            spans = [line.split()[0].split("-")
                     for line in pathlib.Path(f"/proc/{solver}/maps").read_text().splitlines()]
            stacks = sum(int(end, 16) - int(start, 16) >= 8 << 20 for start, end in spans)
            self.assertGreaterEqual(stacks, threads[solver])

    def test_so_does_the_command(self) -> None:
        done = subprocess.run([*SMALL_STACK, CRITD, "solve", "-"], input=json.dumps(self.NESTED),
                              capture_output=True, text=True, check=True)
        self.assertEqual(json.loads(done.stdout)["lex_basis"], TINY_BASIS)
