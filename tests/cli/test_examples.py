"""The worked examples of the manual print what it says."""
import pathlib
import re
import unittest

from tests.support.command import output

DOCS = pathlib.Path(__file__).parents[2] / "docs"
EXAMPLE = re.compile(r"```sh\nbuild/critd solve - (.*?) <<'END'\n(.*?)END\n```\n\n"
                     r"```text\n(.+?)```", re.DOTALL)


class Examples(unittest.TestCase):
    def test_every_example(self):
        page = "".join((DOCS / name).read_text() for name in ("examples.md", "tutorial.md"))
        examples = EXAMPLE.findall(page)
        self.assertEqual(len(examples), page.count("```sh"))
        self.assertGreaterEqual(len(examples), 5)
        for options, problem, shown in examples:
            with self.subTest(problem):
                printed = output("solve", problem.encode(), *options.split())
                self.assertEqual(printed[:len(shown)], shown)
