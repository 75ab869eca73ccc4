"""`critd solve --server`, against a real daemon."""
import json
import os
import pathlib
import signal
import socket
import subprocess
import tempfile
import unittest

from tests.support.command import CRITD
from tests.support.daemon import PATIENCE, ROOT, Daemon, eventually, make_certificate

CIRCLE = json.dumps({"objective": "3*x+4*y", "constraints": ["x^2+y^2 = 25"]})
HOURS = json.dumps({"random": {"n": 7, "degrees": [3, 3, 3]}, "threads": 1})


def critd(problem, *arguments, command="solve", **environment):
    return subprocess.run([CRITD, command, "-", *arguments], input=problem, text=True,
                          capture_output=True, timeout=PATIENCE, env=os.environ | environment)


def start(problem, *arguments):
    process = subprocess.Popen([CRITD, "solve", "-", *arguments], text=True, stdin=subprocess.PIPE,
                               stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    process.stdin.write(problem)
    process.stdin.close()
    return process


def states(daemon):
    return [job["state"] for job in daemon.get("/v1/jobs")["jobs"]]


class Remote(unittest.TestCase):
    def test_the_output_is_that_of_a_local_run(self):
        model = (ROOT / "tests/cli/data/files/plant.lp").read_text()
        batch = f'{CIRCLE}\n{{"objective": "x+"}}\n{CIRCLE}\n'
        runs = [(CIRCLE, "text"), (CIRCLE, "singular"), (model, "csv"), (batch, "text"),
                ('{"objective": "x+"}', "json"), ("minimize\nx\nBounds\nx <=\nEnd", "json")]
        with Daemon() as daemon:
            for problem, form in runs:
                here = critd(problem, "--format", form)
                there = critd(problem, "--format", form, "--server", daemon.url + "/")
                with self.subTest(problem):
                    self.assertEqual((there.returncode, there.stdout, there.stderr),
                                     (here.returncode, here.stdout, here.stderr))
            self.assertEqual(states(daemon), ["succeeded"] * 5)
            predicted = critd(CIRCLE, "--server", daemon.url, command="predict")
            self.assertEqual(json.loads(predicted.stdout)["algebraic_degree"], 2)
            late = critd(HOURS, "--server", daemon.url, "--time-limit", "0.1")
            self.assertEqual((late.returncode, json.loads(late.stdout)["code"]), (1, "time_limit"))

    def test_the_environment_gives_the_address_the_token_and_the_certificate(self):
        with tempfile.TemporaryDirectory() as folder:
            certificate, key = make_certificate(pathlib.Path(folder))
            with Daemon("--tls-cert", certificate, "--tls-key", key) as daemon:
                url = {"CRITD_URL": daemon.url}
                token = {"CRITD_TOKEN": daemon.add_token("reader")}
                trust = {"SSL_CERT_FILE": str(certificate)}

                def code(*arguments, **environment):
                    return json.loads(critd(CIRCLE, *arguments, **environment).stdout).get("code")
                self.assertEqual(code(**url, **token), "unreachable")
                self.assertEqual(code(**url, **trust), "unauthorized")
                self.assertIsNone(code(**url, **trust, **token))
                self.assertIsNone(code("--local", **url))

    def test_an_interrupt_cancels_the_jobs(self):
        with Daemon(threads=1) as daemon, \
                start(f"{HOURS}\n{HOURS}\n", "--server", daemon.url, "--progress") as process:
            self.assertIn("phase", json.loads(process.stderr.readline()))
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)
            eventually(lambda: states(daemon) == ["cancelled"] * 2)

    def test_no_server(self):
        with socket.socket() as unused:
            unused.bind(("127.0.0.1", 0))
            url = f"http://127.0.0.1:{unused.getsockname()[1]}"
            done = critd(CIRCLE, "--server", url)
        self.assertEqual((done.returncode, json.loads(done.stdout)["code"]), (1, "unreachable"))
        self.assertIn(url, done.stderr)
        self.assertEqual(critd(CIRCLE, "--server", "ftp://127.0.0.1").returncode, 2)

    def test_a_local_run_loads_no_http_library(self):
        loaded = critd(CIRCLE, LD_DEBUG="files").stderr
        self.assertIn("libflint", loaded)
        self.assertNotIn("libcurl", loaded)
