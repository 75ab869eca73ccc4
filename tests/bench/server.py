"""Measures the daemon over loopback, and prints the table of docs/server-performance.md."""
import concurrent.futures
import json
import os
import pathlib
import re
import statistics
import time

from tests.support.daemon import Daemon, Reply, eventually
from tests.support.jobs import COSTLY_SHAPE, HEAVY_EXPORT, LONG, MEDIUM, TINY, TINY_BASIS, padded

JOBS, CLIENTS, WAITS = 10_000, 50, 200
FEW, MANY = 1_000, 100_000
COPY_FIRST_JOB = """
WITH RECURSIVE copies(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM copies WHERE i < {count})
INSERT INTO jobs (id, owner, state, label, created_at, started_at, ended_at, threads, time_limit,
                  memory_limit, estimated_seconds, dense, executor, statement, outcome)
SELECT lower(hex(randomblob(16))), owner, state, 'sweep' || (i / 100), created_at, started_at,
       ended_at, threads, time_limit, memory_limit, estimated_seconds, dense, executor, statement,
       outcome
FROM copies, jobs WHERE number = 1;
INSERT INTO documents SELECT number, kind, size, bytes FROM jobs, documents
WHERE number > 1 AND job = 1;
"""


class Client:
    """One connection, kept open."""

    def __init__(self, daemon):
        self.connection = daemon.connect()

    def request(self, method, path, body=None):
        self.connection.request(method, path, body)
        reply = Reply(self.connection.getresponse())
        assert reply.status in (200, 202), reply.body
        return reply

    def solve_tiny(self):
        job = self.request("POST", "/v1/jobs?wait=50", json.dumps(TINY).encode()).json
        assert job["result"]["lex_basis"] == TINY_BASIS, job


def milliseconds(action):
    started = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - started)


def memory_mb(daemon, field="VmRSS"):
    status = pathlib.Path(f"/proc/{daemon.process.pid}/status").read_text()
    return int(re.search(rf"{field}:\s*(\d+)", status)[1]) * 1024 / 1e6


def row(measure, target, figure):
    print(f"| {measure} | {target} | {figure} |", flush=True)


def measure_sync(folder):
    with open(folder / "sync", "wb", buffering=0) as file:
        def append():
            file.write(bytes(4096))
            os.fsync(file.fileno())
        median = statistics.median(milliseconds(append) for _ in range(200))
    row("Disk: append 4 KiB and sync, median", "", f"{median:.2f} ms")


def store_jobs(daemon, count):
    daemon.solve(TINY)
    daemon.stop()
    daemon.execute(COPY_FIRST_JOB.format(count=count))
    daemon.start()


def compare_stores(few, many):
    """The two daemons take turns, so that both see the same machine."""
    clients = Client(few), Client(many)

    def listing(query):
        return lambda client: client.request("GET", "/v1/jobs" + query)
    for name, target, action in (
            ("List 50 jobs", "2×", listing("")),
            ("List 50 by state", "2×", listing("?state=succeeded")),
            ("List 50 by owner and label", "2×", listing("?owner=anonymous&label=sweep3")),
            ("A tiny job: store, claim, solve, reply", "2×; 20 ms beyond two syncs",
             Client.solve_tiny)):
        samples = [[milliseconds(lambda: action(client)) for client in clients] for _ in range(200)]
        small, large = map(statistics.median, zip(*samples))
        row(f"{name}; median with {FEW:,} and {MANY:,} stored", "within " + target,
            f"{small:.1f} and {large:.1f} ms, {large / small:.2f}×")


def sweep(daemon):
    def submit_share(_):
        client, body = Client(daemon), json.dumps(TINY).encode()
        return [client.request("POST", "/v1/jobs", body).headers["Location"]
                for _ in range(JOBS // CLIENTS)]
    started = time.perf_counter()
    with concurrent.futures.ThreadPoolExecutor(CLIENTS) as pool:
        paths = {path for share in pool.map(submit_share, range(CLIENTS)) for path in share}
    while any(daemon.get("/v1/jobs?limit=1&state=" + state)["jobs"] for state
              in ("queued", "running")):
        time.sleep(0.05)
    seconds = time.perf_counter() - started
    client = Client(daemon)
    whole = sum((client.request("GET", path).json["result"] or {}).get("lex_basis") == TINY_BASIS
                for path in paths)
    row(f"{JOBS:,} tiny jobs from {CLIENTS} clients, until the last has ended",
        "200 a second, none lost", f"{JOBS / seconds:,.0f} a second, {JOBS - whole} lost")


def connect_often(daemon):
    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda _: daemon.solve(TINY), range(1000)))


def read_under_load(daemon):
    paths = [daemon.run_job(LONG) for _ in range(daemon.get("/v1/server")["workers"]["total"])]
    for _ in range(WAITS):
        daemon.send("GET", paths[0] + "?wait=600")
    eventually(lambda: daemon.metric("critd_http_waits") == WAITS)
    client, samples = Client(daemon), []
    for _ in range(2000):
        samples.append(milliseconds(lambda: client.request("GET", paths[0])))
        time.sleep(0.002)
    row(f"Status read, 99th percentile, with every worker busy and {WAITS} waits open", "20 ms",
        f"{statistics.quantiles(samples, n=100)[98]:.1f} ms")

    def cancel_all():
        for path in paths:
            daemon.request("POST", path + "/cancel")
        eventually(lambda: daemon.metric("critd_workers_busy") == 0)
    row("Cancelling those jobs, until the workers are free", "1 s",
        f"{milliseconds(cancel_all):.0f} ms")


def move_large_documents(daemon):
    body = padded(TINY, daemon.get("/v1/server")["limits"]["body_bytes"])
    path = "/v1/jobs/" + daemon.solve(MEDIUM)["id"]
    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda _: (daemon.solve(body), daemon.get(path)), range(8)))


def search_everything(daemon):
    client = Client(daemon)
    median = statistics.median(milliseconds(lambda: client.request("GET", "/v1/jobs?search=absent"))
                               for _ in range(9))
    row(f"A search that finds nothing among {MANY:,} jobs, median", "", f"{median:.0f} ms")


def serve_beside_a_flood():
    with Daemon(threads=None) as daemon:
        alice, bob = daemon.add_token("alice"), daemon.add_token("bob")
        export = f"/v1/jobs/{daemon.solve(HEAVY_EXPORT, alice)['id']}/problem?format=singular"
        for _ in range(24):
            daemon.send("GET", export, token=alice)
            daemon.send("POST", "/v1/predict", COSTLY_SHAPE, alice)
        slowest = max(milliseconds(lambda: daemon.solve(TINY, bob)) for _ in range(20))
        row("A tiny job while another user has 24 costly exports and 24 predictions open, slowest "
            "of 20", "1 s", f"{slowest:.0f} ms")
        row("From SIGTERM to the exit, with those open", "5 s",
            f"{milliseconds(daemon.stop):.0f} ms")


def refuse_a_large_body():
    body = json.dumps({"objective": "x+" * 16_000_000 + "x^99999"})
    with Daemon(threads=None) as daemon:
        def refuse():
            assert daemon.request("POST", "/v1/jobs", body).outcome == (422, "too_large")
        row("Refusing a 32 MB body that breaks a limit at its end", "1 s",
            f"{milliseconds(refuse):.0f} ms")


def main():
    print("| measure | target | figure |\n|---|---|---|")
    with Daemon(threads=None) as few, Daemon(threads=None) as many:
        measure_sync(many.folder)
        store_jobs(few, FEW)
        store_jobs(many, MANY)
        compare_stores(few, many)
        search_everything(many)
        memory = [memory_mb(many)]
        for stage in sweep, connect_often, read_under_load, move_large_documents:
            stage(many)
            time.sleep(1.5)  # the daemon gives back free memory once a second
            memory.append(memory_mb(many))
        row("Daemon's memory at first, and after the sweep, 2,000 connections, the waits and "
            "eight 32 MiB bodies", "flat", ", ".join(f"{size:.0f}" for size in memory) + " MB")
        row("Its peak", "100 MB", f"{memory_mb(many, 'VmHWM'):.0f} MB")
    serve_beside_a_flood()
    refuse_a_large_body()


if __name__ == "__main__":
    main()
