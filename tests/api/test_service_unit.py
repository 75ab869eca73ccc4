"""The systemd unit is valid, and its sandbox allows all that a daemon and its workers do."""
import os
import pathlib
import re
import shutil
import signal
import subprocess
import tempfile
import unittest

from tests.support.daemon import CRITD, PATIENCE, ROOT, Daemon, eventually, make_certificate
from tests.support.jobs import LONG, TINY, WIDE, padded

UNIT = (ROOT / "deploy" / "critd.service").read_text()
CHANGES_A_PATH = re.compile(r"(mkdir|unlink|rename|rmdir|link|symlink|chmod|chown|truncate)\w*\(|"
                            r"open\w*\(.*O_(WRONLY|RDWR|CREAT)")
# Against PrivateDevices, ProtectClock, ProtectHostname and the Restrict settings.
FORBIDDEN = re.compile(r'"/dev/(?!null|zero|u?random)|CLONE_NEW|SCHED_(FIFO|RR)|S_IS[UG]ID|'
                       r"^(personality|sethostname|adjtimex|clock_settime|setns|unshare)\(")
NEEDS_WRITABLE_CODE = re.compile(r"mmap\(.*PROT_WRITE\|PROT_EXEC|mprotect\(.*PROT_EXEC")


def setting(name: str) -> list[str]:
    return re.findall(rf"^{name}=(.*)$", UNIT, re.MULTILINE)[0].split()


def system_calls(names: list[str]) -> set[str]:
    """With each group, such as @system-service, written out by systemd."""
    calls = {name for name in names if not name.startswith("@")}
    for group in set(names) - calls:
        listing = subprocess.run(["systemd-analyze", "syscall-filter", group], check=True,
                                 capture_output=True, text=True).stdout
        calls |= system_calls(re.findall(r"^ +([@\w-]+)$", listing, re.MULTILINE))
    return calls


def exercise(daemon: Daemon) -> None:
    job = daemon.solve(padded(WIDE | {"threads": 2}, 40_000))
    for route in job["result_url"] + "?format=singular", "/healthz", "/metrics", "/":
        assert daemon.request("GET", route).status == 200, route
    for problem in TINY, {"minimize": "x*y - z^3", "constraints": [
            "x^2 + y^2 + z^2 <= 2", *(f"{name} {side}" for name in "xyz"
                                      for side in (">= -1", "<= 1"))]}:
        daemon.solve(problem)
    path = daemon.submit(LONG)
    eventually(lambda: any((daemon.data / "job-work").glob("*/*")), "a checkpoint")
    daemon.request("DELETE", path)
    traced, = daemon.workers()
    os.kill(traced, signal.SIGHUP)
    eventually(lambda: "reloaded" in daemon.log)
    os.kill(traced, signal.SIGTERM)
    daemon.process.wait(PATIENCE)


@unittest.skipUnless(shutil.which("systemd-analyze"), "needs systemd-analyze")
class Unit(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_systemd_accepts_it_and_its_drop_in(self) -> None:
        unit = self.folder / "critd.service"
        unit.write_text(UNIT.replace("/usr/bin/critd", os.path.abspath(CRITD)))
        (self.folder / "critd.service.d").mkdir()
        shutil.copy(ROOT / "deploy" / "slurm-override.conf", self.folder / "critd.service.d")
        done = subprocess.run(["systemd-analyze", "verify", "--man=no", unit], capture_output=True,
                              text=True)
        self.assertEqual((done.returncode, done.stdout + done.stderr), (0, ""))

    def trace(self) -> tuple[list[str], pathlib.Path]:
        """The system calls of a daemon that has no capabilities, and its data folder."""
        confine = ["setpriv", "--no-new-privs",
                   *(["--bounding-set=-all"] if os.geteuid() == 0 else [])]
        tracer = ["strace", "-ff", "-qq", "-e", "signal=none", "-o", str(self.folder / "trace")]
        if not shutil.which("strace") or subprocess.run([*confine, *tracer, "true"]).returncode:
            self.skipTest("needs strace")
        certificate, key = make_certificate(self.folder)
        with Daemon("--tls-cert", certificate, "--tls-key", key, certificate=certificate,
                    prefix=confine + tracer) as daemon:
            try:
                exercise(daemon)
            finally:
                daemon.kill_workers()
        return [line for file in self.folder.glob("trace.*")
                for line in file.read_text().splitlines()], daemon.data

    def test_the_sandbox_allows_all_that_is_done(self) -> None:
        lines, data = self.trace()
        calls = {found[1] for line in lines if (found := re.match(r"(\w+)\(", line))}
        self.assertLessEqual({"execve", "socketpair", "fsync", "rt_sigqueueinfo"}, calls)
        self.assertEqual(calls - system_calls(setting("SystemCallFilter")), set())
        families = set(re.findall(r"^socket(?:pair)?\((\w+)", "\n".join(lines), re.MULTILINE))
        self.assertLessEqual(families, set(setting("RestrictAddressFamilies")))
        self.assertEqual([line for line in lines
                          if FORBIDDEN.search(line) or NEEDS_WRITABLE_CODE.match(line)], [])
        changed = {path for line in lines if CHANGES_A_PATH.match(line)
                   for path in re.findall(r'"([^"]*)"', line)}
        self.assertEqual({path for path in changed
                          if not path.startswith((str(data), "/proc/self/", "/dev/null"))}, set())
