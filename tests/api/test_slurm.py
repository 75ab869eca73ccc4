"""Runs slurm_scenarios.py in namespaces of its own: Slurm's daemons then have only a private
loopback to bind to, and every process that they start ends with the test."""
import concurrent.futures
import os
import shutil
import subprocess
import sys
import unittest

from tests.support.daemon import ROOT
from tests.support.slurm import isolated


def run_scenarios(group: str) -> subprocess.CompletedProcess:
    return subprocess.run(
        isolated(sys.executable, "-m", "unittest", f"tests.api.slurm_scenarios.{group}"),
        cwd=ROOT, capture_output=True, text=True, timeout=400)


class Slurm(unittest.TestCase):
    def test_against_real_clusters(self) -> None:
        """Each group has its own, and they run side by side, since they mostly wait."""
        if os.geteuid() != 0 or not shutil.which("slurmd"):
            self.skipTest("needs root and Slurm")
        if subprocess.run(isolated("true")).returncode != 0:
            self.skipTest("needs namespaces")
        with concurrent.futures.ThreadPoolExecutor() as pool:
            runs = list(pool.map(run_scenarios, ("OneTask", "Interruptions", "Arrays")))
        self.assertFalse(any(done.returncode for done in runs),
                         "\n".join(done.stderr for done in runs))
