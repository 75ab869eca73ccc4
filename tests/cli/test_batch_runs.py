"""Several problems in one file."""
import json
import unittest

from tests.support.command import run

HOURS = {"random": {"n": 7, "degrees": [3, 3, 3]}}
PARABOLAS = [{"minimize": f"(x-{k})^2 + {k}"} for k in (1, 2)]


def outcomes(done):
    lines = map(json.loads, done.stdout.splitlines())
    return [line.get("code") or line["infimum"]["value"]["exact"] for line in lines]


class Batches(unittest.TestCase):
    def test_a_list_gives_one_result_a_line(self):
        done = run("solve", PARABOLAS)
        self.assertEqual((outcomes(done), done.returncode, done.stderr), (["1", "2"], 0, ""))

    def test_a_bad_line_loses_no_other(self):
        first, last = map(json.dumps, PARABOLAS)
        lines = [first, '{"minimize": "x', '{"minimize": "x+"}', last]
        done = run("solve", "\r\n".join(lines).encode())
        self.assertEqual((outcomes(done), done.returncode),
                         (["1", "invalid_json", "syntax_error", "2"], 2))
        self.assertRegex(done.stderr, r"^critd: problem 2: .*\ncritd: problem 3: /minimize, .*\n$")

    def test_a_list_that_is_cut_off_says_so(self):
        done = run("solve", json.dumps(PARABOLAS)[:-1].encode())
        self.assertEqual((outcomes(done), done.returncode), (["1", "2", "invalid_json"], 2))

    def test_a_limit_ends_only_its_own_problem(self):
        done = run("solve", [HOURS | {"time_limit": 0.1}, {"minimize": "x+"}, PARABOLAS[0]])
        self.assertEqual((outcomes(done), done.returncode),
                         (["time_limit", "syntax_error", "1"], 1))

    def test_csv_is_one_table(self):
        done = run("solve", [PARABOLAS[0], {"minimize": "x+"}, PARABOLAS[1]], "--format", "csv")
        self.assertEqual(done.stdout.splitlines(),
                         ["#,x,value,type", "1,1,1,global minimum", "3,2,2,global minimum"])

    def test_text_numbers_the_problems(self):
        done = run("solve", [{"minimize": "x+"}, PARABOLAS[1]], "--format", "text")
        self.assertRegex(done.stdout,
                         r"^== Problem 1 ==\nNo result\. .*\n\n== Problem 2 ==\nMinimum: 2\n")
