"""Predictions and exports are shared fairly, and stop with the client that asked for them."""
import os
import unittest

from tests.support.daemon import Daemon, Reply, eventually, process_fields
from tests.support.jobs import COSTLY_SHAPE, HEAVY_EXPORT, TINY, TINY_BASIS


def busy_workers(daemon: Daemon) -> list[int]:
    """Those deep in a task. A spare worker also runs, for the moment that it takes to start."""
    ticks = 0.3 * os.sysconf("SC_CLK_TCK")
    return [pid for pid in daemon.workers() if (fields := process_fields(pid))
            and fields[0] == "R" and int(fields[11]) + int(fields[12]) > ticks]


class SideTasks(unittest.TestCase):
    def setUp(self) -> None:
        self.daemon = self.enterContext(Daemon())
        self.alice, self.bob = self.daemon.add_token("alice"), self.daemon.add_token("bob")
        heavy = self.daemon.solve(HEAVY_EXPORT, self.alice)
        self.export = f"/v1/jobs/{heavy['id']}/problem?format=singular"

    def flood(self, count: int) -> list:
        connections = [self.daemon.send("GET", self.export, token=self.alice) for _ in range(count)]
        self.running = eventually(lambda: len(busy := busy_workers(self.daemon)) == 2 and busy,
                                  "two exports to run")
        return connections

    def test_one_user_leaves_turns_for_another(self) -> None:
        self.flood(24)
        job = self.daemon.solve(TINY, self.bob)
        self.assertEqual(job["result"]["lex_basis"], TINY_BASIS)
        reply = self.daemon.request("GET", job["result_url"] + "?format=singular", token=self.bob)
        self.assertEqual(reply.status, 200)
        self.assertNotIn("/problem", self.daemon.log)

    def test_predictions_do_not_hold_up_submissions(self) -> None:
        for _ in range(60):
            self.daemon.send("POST", "/v1/predict", COSTLY_SHAPE, self.alice)
        for token in self.bob, self.alice:
            self.assertEqual(self.daemon.solve(TINY, token)["state"], "succeeded")
        self.assertEqual(self.daemon.request("POST", "/v1/predict", TINY, self.bob).status, 200)
        self.assertLess(self.daemon.log.count('"/v1/predict"'), 40)

    def test_hanging_up_ends_the_work(self) -> None:
        connections = self.flood(24)
        for connection in connections:
            connection.close()
        eventually(lambda: self.daemon.log.count('/problem" status=503') == 24)
        self.assertFalse(any(map(process_fields, self.running)))
        self.assertNotRegex(self.daemon.log, r"status=503 .* ms=\d{5}")

    def test_a_user_has_a_limit_on_waiting_requests(self) -> None:
        self.flood(66)
        eventually(lambda: self.daemon.send("GET", self.export, token=self.alice)
                   and "status=429" in self.daemon.log)

    def test_sigterm_ends_them(self) -> None:
        connections = self.flood(24)
        self.assertEqual(self.daemon.stop(), 0)
        self.assertEqual(Reply(connections[0].getresponse()).outcome, (503, "server_busy"))
