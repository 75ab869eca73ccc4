"""Runs slurm_scenarios.py in namespaces of its own: Slurm's daemons then have only a private
loopback to bind to, and every process that they start ends with the test."""
import os
import shutil
import subprocess
import sys
import unittest

from tests.support.daemon import ROOT

ISOLATE = ["unshare", "--net", "--uts", "--pid", "--fork", "--mount-proc", "--kill-child"]
SET_UP = 'ip link set lo up && ip address add 127.0.0.2/8 dev lo && hostname localhost && "$@"'


class Slurm(unittest.TestCase):
    def test_against_a_real_cluster(self):
        if os.geteuid() != 0 or not shutil.which("slurmd"):
            self.skipTest("needs root and Slurm")
        if subprocess.run([*ISOLATE, "true"]).returncode != 0:
            self.skipTest("needs namespaces")
        done = subprocess.run(
            [*ISOLATE, "sh", "-c", SET_UP, "sh", sys.executable, "-m", "unittest",
             "tests.api.slurm_scenarios"], cwd=ROOT, capture_output=True, text=True, timeout=400)
        self.assertEqual(done.returncode, 0, done.stderr)
