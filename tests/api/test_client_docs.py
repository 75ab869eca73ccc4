"""The example in docs/web-page.md, against a real daemon."""
import json
import re
import shlex
import unittest

from tests.support.daemon import ROOT, Daemon


def blocks(page):
    """The fenced blocks of a page, by language."""
    text = (ROOT / "docs" / page).read_text()
    return dict(re.findall(r"^```(\w+)\n(.*?)^```", text, re.MULTILINE | re.DOTALL))


class ClientDocs(unittest.TestCase):
    def test_parse_example_gives_the_reply_shown(self):
        example = blocks("web-page.md")
        with Daemon() as daemon:
            reply = daemon.request("POST", "/v1/parse", shlex.split(example["sh"])[-1])
        self.assertEqual(reply.json, json.loads(example["json"]))
