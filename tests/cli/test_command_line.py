"""Arguments, exit statuses, limits and the terminal."""
import json
import os
import pty
import subprocess
import tempfile
import unittest

from tests.support.command import CRITD, output, refusal, run, solve

CIRCLE = {"objective": "3*x+4*y", "constraints": ["x^2+y^2 = 25"]}
HOURS = {"random": {"n": 7, "degrees": [3, 3, 3]}}


def critd(*arguments, **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run([CRITD, *arguments], stderr=subprocess.PIPE, text=True, timeout=60,
                          **options)


class CommandLine(unittest.TestCase):
    def test_help_and_version(self):
        self.assertRegex(critd("--version").stdout, r"^critd \d+\.\d+\.\d+\n$")
        for command in "solve", "predict":
            self.assertIn(command, critd("--help").stdout)
            done = critd(command, "--help")
            self.assertEqual(done.returncode, 0)
            self.assertIn(f"Usage: critd {command}", done.stdout)

    def test_bad_arguments_give_an_error_object_and_one_line(self):
        for arguments, words in [
                ([], "command"), (["slove"], "slove"), (["solve"], "file"),
                (["solve", "a", "b"], "one"), (["solve", "-", "--fast"], "--fast"),
                (["solve", "-", "--threads", "two"], "two"), (["solve", "-", "--format"], "value"),
                (["solve", "-", "--format", "pdf"], "pdf"), (["solve", "-", "--ideal"], "--format"),
                (["solve", "no such\nfile"], "No such file"), (["predict", "."], "directory")]:
            with self.subTest(arguments):
                done = critd(*arguments, stdin=subprocess.DEVNULL)
                self.assertEqual(done.returncode, 2)
                self.assertIn(words, json.loads(done.stdout)["detail"])
                self.assertEqual(done.stderr.count("\n"), 1)

    def test_an_error_has_its_column(self):
        problem = {"constraints": ["x", "λ² + )"]}
        self.assertEqual(refusal(problem)["column"], 6)
        self.assertIn("/constraints/1, column 6", run("solve", problem).stderr)

    def test_a_file_and_any_threads_give_the_same_result(self):
        with tempfile.NamedTemporaryFile("w") as file:
            json.dump(CIRCLE, file)
            file.flush()
            done = critd("solve", "--threads", "3", file.name)
        self.assertEqual(done.stderr, "")
        results = [json.loads(done.stdout), solve(CIRCLE, "--threads=1")]
        for result in results:
            del result["observed"], result["prediction"]["estimate"]
        self.assertEqual(*results)
        self.assertEqual(results[0]["lowest"]["value"]["exact"], "-25")

    def test_limits_end_the_run(self):
        for code, amount in ("time_limit", 0.1), ("memory_limit", 8):
            error = json.loads(output("solve", HOURS | {code: amount}, status=1))
            self.assertEqual(error["code"], code)

    def test_a_failed_write_is_an_error(self):
        for command in "solve", "predict":
            with open("/dev/full", "w") as full:
                done = critd(command, "-", input=json.dumps(CIRCLE), stdout=full)
            self.assertEqual(done.returncode, 1)
            self.assertIn("No space left", done.stderr)

    def test_progress_shows_on_a_terminal(self):
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        with subprocess.Popen([CRITD, "solve", "-", "--threads", "1"], stdin=subprocess.PIPE,
                              stdout=subprocess.DEVNULL, stderr=terminal) as process:
            os.close(terminal)
            process.stdin.write(json.dumps(HOURS | {"time_limit": 30}).encode())
            process.stdin.close()
            shown = os.read(reader, 1000).decode()
            process.kill()
        self.assertRegex(shown, r"^\r\x1b\[K[\d.]+ s  \w+")
