"""What `make install` and `make deb` produce."""
import json
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

from tests.support.daemon import CRITD, ROOT, Daemon
from tests.support.jobs import TINY, TINY_BASIS


def output(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


class Install(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "critd").symlink_to(os.path.abspath(CRITD))

    def make(self, *words):
        """Uses the program under test as it is, and writes nothing beside it."""
        output("make", "-s", "-C", ROOT, f"BUILD={self.folder}", "-o", self.folder / "critd",
               *words)

    def assert_solves(self, program):
        result = output(program, "solve", "-", input=json.dumps(TINY), cwd="/")
        self.assertEqual(json.loads(result)["lex_basis"], TINY_BASIS)

    def test_install_and_uninstall(self):
        root = self.folder / "a root"
        self.make("install", f"DESTDIR={root}", "PREFIX=/opt/x")
        self.assert_solves(root / "opt/x/bin/critd")
        self.assertTrue((root / "opt/x/share/man/man1/critd.1").is_file())
        self.make("uninstall", f"DESTDIR={root}", "PREFIX=/opt/x")
        self.assertEqual([file for file in root.rglob("*") if file.is_file()], [])

    def test_the_package(self):
        self.make("deb")
        package, = self.folder.glob("*.deb")
        self.assertIn("libmicrohttpd", output("dpkg-deb", "--field", package, "Depends"))
        root = self.folder / "root"
        output("dpkg-deb", "--extract", package, root)
        self.assert_solves(root / "usr/bin/critd")
        self.assertIn("\nUser=critd\n", (root / "lib/systemd/system/critd.service").read_text())
        with Daemon("--config", root / "etc/critd/critd.conf") as daemon:
            self.assertEqual(daemon.solve(TINY)["state"], "succeeded")
        terms = (root / "usr/share/doc/critd/copyright").read_text()
        needed = output("dpkg-deb", "--field", package, "Depends")
        for library in re.findall(r"[a-z-]*lib[a-z+-]+", needed):
            self.assertIn(f" {library} ", terms)
        with self.subTest("lintian"):
            if not shutil.which("lintian"):
                self.skipTest("needs lintian")
            self.assertNotRegex(output("lintian", "--allow-root", package), "(?m)^[EW]:")
