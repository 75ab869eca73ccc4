"""The examples in docs/python.md and docs/web-page.md, against a real daemon."""
import json
import os
import re
import shlex
import subprocess
import sys
import unittest

from tests.support.daemon import PATIENCE, ROOT, Daemon


def blocks(page):
    """The fenced blocks of a page, by language."""
    text = (ROOT / "docs" / page).read_text()
    return dict(re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL))


class ClientDocs(unittest.TestCase):
    def test_python_example_prints_what_the_page_shows(self):
        example = blocks("python.md")
        with Daemon() as daemon:
            def run(token):
                settings = {"CRITD_URL": daemon.url, "CRITD_TOKEN": token, "no_proxy": "127.0.0.1"}
                return subprocess.check_output([sys.executable, "-c", example["python"]], text=True,
                                               env=os.environ | settings, timeout=PATIENCE)
            self.assertEqual(run(""), example["text"])
            self.assertEqual(run(daemon.add_token("reader")), example["text"])

    def test_parse_example_gives_the_reply_shown(self):
        example = blocks("web-page.md")
        with Daemon() as daemon:
            reply = daemon.request("POST", "/v1/parse", shlex.split(example["sh"])[-1])
        self.assertEqual(reply.json, json.loads(example["json"]))
