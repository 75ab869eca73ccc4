"""A real daemon on loopback, with its own data folder, and a small client for it."""
import contextlib
import http.client
import json
import os
import pathlib
import re
import signal
import socket
import sqlite3
import ssl
import subprocess
import tempfile
import time
import urllib.parse

from tests.support.command import CRITD

ROOT = pathlib.Path(__file__).resolve().parents[2]
PATIENCE = 60  # seconds; only a failing test waits this long
ENDED = ("succeeded", "failed", "cancelled")


def eventually(condition, what="the condition"):
    """Polls until condition() is true, and returns its value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.01)
    return value


def critd(*arguments, prefix=()):
    return subprocess.run([*prefix, CRITD, *map(str, arguments)], capture_output=True, text=True,
                          timeout=PATIENCE)


def make_certificate(folder):
    """Writes a new certificate for 127.0.0.1 and its key, and returns their paths."""
    certificate, key = folder / "certificate.pem", folder / "key.pem"
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                    "ec_paramgen_curve:P-256", "-nodes", "-subj", "/CN=critd", "-addext",
                    "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate],
                   check=True, capture_output=True)
    return certificate, key


def process_fields(pid):
    """The fields of /proc/PID/stat from the state on; None once the process is dead."""
    try:
        fields = pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return None
    return None if fields[0] == "Z" else fields


class Reply:
    def __init__(self, response):
        self.status = response.status
        self.headers = response.headers
        self.body = response.read()

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def outcome(self):
        """The status and the error's code."""
        return self.status, self.json.get("code")


def read_events(response):
    """Yields (name, job) for each server-sent event."""
    deadline = time.monotonic() + PATIENCE
    for line in response:
        assert time.monotonic() < deadline, "the stream goes on"
        field, _, value = line.decode().rstrip("\n").partition(": ")
        if field == "event":
            name = value
        elif field == "data":
            yield name, json.loads(value)


class Daemon:
    """Use it in a `with`. `prefix` is a command that runs the daemon by exec. Unless `flags` say
    otherwise it has `threads` in all, so that tests do not depend on the machine's cores."""

    def __init__(self, *flags, data=None, prefix=(), certificate=None, threads=2):
        self._folder = tempfile.TemporaryDirectory(prefix="critd-test-")
        self.folder = pathlib.Path(self._folder.name)
        self.data = pathlib.Path(data or self.folder / "data")
        budget = ["--threads", threads] if threads else []
        self.flags = [str(flag) for flag in (*budget, *flags)]
        self.prefix = list(prefix)
        self.certificate = certificate
        self.process = None
        self.url = None
        self._opened = []

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        if self.process.poll() is None:
            self.kill()
        for connection in self._opened:
            connection.close()
        self._folder.cleanup()

    def start(self):
        with open(self.folder / "log", "wb") as log:
            self.process = subprocess.Popen(
                [*self.prefix, CRITD, "serve", "--listen", "127.0.0.1:0", "--data", self.data,
                 *self.flags], stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        self.url = eventually(self._announced_url, "the daemon to listen")

    def _announced_url(self):
        assert self.process.poll() is None, f"the daemon exited: {self.log}"
        found = re.search(r"^listening on (\S+)\n", self.log, re.MULTILINE)
        return found and found[1]

    def stop(self):
        """Sends SIGTERM, and returns the exit status."""
        self.process.terminate()
        return self.process.wait(PATIENCE)

    def kill(self):
        self.process.kill()
        self.process.wait(PATIENCE)

    def restart(self):
        """Kills the daemon without warning, and starts it on the same data."""
        self.kill()
        self.start()

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def workers(self):
        pids = (int(name) for name in os.listdir("/proc") if name.isdigit())
        return [pid for pid in pids
                if (fields := process_fields(pid)) and int(fields[1]) == self.process.pid]

    def kill_workers(self, number=signal.SIGKILL):
        for pid in self.workers():
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, number)

    def command(self, *arguments):
        """Runs a subcommand on this daemon's data."""
        return critd(*arguments, "--data", self.data, prefix=self.prefix)

    def execute(self, script):
        """Runs SQL on the database of a daemon that is not running."""
        with contextlib.closing(sqlite3.connect(self.data / "critd.db")) as database:
            database.executescript(script)

    def add_token(self, name, admin=False):
        done = self.command("token", "add", name, *(["--admin"] if admin else []))
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def connect(self):
        place = urllib.parse.urlsplit(self.url)
        if self.certificate:
            context = ssl.create_default_context(cafile=self.certificate)
            return http.client.HTTPSConnection(place.netloc, timeout=PATIENCE, context=context)
        return http.client.HTTPConnection(place.netloc, timeout=PATIENCE)

    def raw_socket(self, sent=b""):
        place = urllib.parse.urlsplit(self.url)
        client = socket.create_connection((place.hostname, place.port), PATIENCE)
        self._opened.append(client)
        client.sendall(sent)
        return client

    def send(self, method, path, body=None, token=None, headers=None):
        """Sends a request, and returns its connection with the reply unread."""
        connection = self.connect()
        self._opened.append(connection)
        authorization = {"Authorization": f"Bearer {token}"} if token else {}
        connection.request(method, path, json.dumps(body) if isinstance(body, dict) else body,
                           authorization | (headers or {}))
        return connection

    def request(self, method, path, body=None, token=None, headers=None):
        connection = self.send(method, path, body, token, headers)
        reply = Reply(connection.getresponse())
        connection.close()
        return reply

    def get(self, path, token=None):
        reply = self.request("GET", path, token=token)
        assert reply.status == 200, reply.body
        return reply.json

    def submit(self, problem, token=None):
        """Returns the new job's path."""
        reply = self.request("POST", "/v1/jobs", problem, token)
        assert reply.status == 202, reply.body
        return reply.headers["Location"]

    def finish(self, path, token=None):
        job = self.get(f"{path}?wait={PATIENCE - 1}", token)
        assert job["state"] in ENDED, job
        return job

    def solve(self, problem, token=None):
        return self.finish(self.submit(problem, token), token)

    def await_running(self, path, token=None):
        def running():
            job = self.get(path, token)
            assert job["state"] not in ENDED, (job["state"], job["error"])
            return job if job["state"] == "running" else None
        return eventually(running, "the job to run")

    def run_job(self, problem, token=None):
        """Returns the job's path once it is running."""
        path = self.submit(problem, token)
        self.await_running(path, token)
        return path

    def events(self, path, token=None):
        return read_events(self.send("GET", f"{path}/events", token=token).getresponse())

    def metric(self, name, token=None):
        text = self.request("GET", "/metrics", token=token).body.decode()
        return float(re.search(rf"^{re.escape(name)} (\S+)$", text, re.MULTILINE)[1])
