"""`critd token` and `critd backup` find the daemon's data, and make none by accident."""
import os
import pathlib
import subprocess
import tempfile
import unittest

from tests.support.daemon import CRITD, ROOT, Daemon

# The command sees two folders of the test as /etc and /var/lib.
MOUNTS = 'mount --bind "$0/etc" /etc && mount --bind "$0/lib" /var/lib && exec "$@"'
AS_ANOTHER_USER = ["setpriv", "--reuid=4711", "--regid=4711", "--clear-groups"]


class DataCommands(unittest.TestCase):
    def setUp(self) -> None:
        self.root = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.root.chmod(0o755)
        for name, mode in ("etc/critd", 0o755), ("lib/critd", 0o700), ("home", 0o777):
            (self.root / name).mkdir(parents=True)
            (self.root / name).chmod(mode)
        self.own = self.root / "home/.local/share/critd"
        self.isolate = ["unshare", "--mount", *(["--map-root-user"] if os.geteuid() else [])]
        if subprocess.run([*self.isolate, "true"]).returncode != 0:
            self.skipTest("needs namespaces")

    def install(self) -> None:
        (self.root / "etc/critd/critd.conf").write_text((ROOT / "deploy/critd.conf").read_text())

    def critd(self, *words: object, user: tuple = ()) -> subprocess.CompletedProcess:
        with open(CRITD, "rb") as program:
            return subprocess.run(
                [*self.isolate, "sh", "-c", MOUNTS, str(self.root), *user,
                 f"/proc/self/fd/{program.fileno()}", *map(str, words)],
                env={"PATH": os.environ["PATH"], "HOME": str(self.root / "home")},
                pass_fds=[program.fileno()], capture_output=True, text=True)

    def databases(self) -> list[str]:
        return sorted(str(file.parent.relative_to(self.root))
                      for file in self.root.rglob("critd.db"))

    def test_the_installed_service_gets_the_token(self) -> None:
        self.install()
        added = self.critd("token", "add", "alice")
        self.assertIn("/var/lib/critd", added.stderr)
        self.assertIn("alice", self.critd("token", "list").stdout)
        self.assertEqual(self.critd("backup", self.root / "copy").returncode, 0)
        self.assertEqual(self.databases(), ["copy", "lib/critd"])
        with Daemon(data=self.root / "lib/critd") as daemon:
            server = daemon.get("/v1/server", added.stdout.strip())
        self.assertEqual(server["user"]["name"], "alice")

    def test_another_user_is_sent_to_sudo(self) -> None:
        if os.geteuid() != 0:
            self.skipTest("needs root")
        self.install()
        done = self.critd("token", "add", "alice", user=tuple(AS_ANOTHER_USER))
        self.assertEqual((done.returncode, self.databases()), (2, []))
        self.assertIn("sudo", done.stderr)

    def test_settings_can_be_named_and_a_named_folder_wins(self) -> None:
        self.install()
        settings = self.root / "other.conf"
        settings.write_text(f"workers = 2\ndata = {self.root}/first\n")
        self.assertIn("new data", self.critd("token", "add", "a", "--config", settings).stderr)
        self.assertEqual(self.critd("token", "add", "b", "--config", settings).stderr, "")
        self.critd("token", "add", "a", "--data", self.root / "second", "--config", settings)
        self.assertEqual(self.critd("token", "add", "a", "--config", "absent").returncode, 2)
        self.assertEqual(self.databases(), ["first", "second"])

    def test_unnamed_data_must_exist(self) -> None:
        for words in ("token", "add", "a"), ("token", "list"), ("backup", self.root / "copy"):
            self.assertIn("--data", self.critd(*words).stderr)
        self.assertEqual(self.databases(), [])
        with Daemon(data=self.own) as daemon:
            token = self.critd("token", "add", "alice").stdout.strip()
            self.assertEqual(daemon.get("/v1/server", token)["authentication"], "token")
