"""Runs the critd program on a problem."""
import json
import os
import subprocess

CRITD = os.environ.get("CRITD", "build/critd")


def run(command, problem, *options):
    """The finished process, with text output. A problem given as bytes is sent as it is."""
    body = problem if isinstance(problem, bytes) else json.dumps(problem).encode()
    done = subprocess.run([CRITD, command, "-", *options], input=body, capture_output=True,
                          timeout=120)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode(errors="replace")
    return done


def output(command, problem, *options, status=0):
    done = run(command, problem, *options)
    if done.returncode != status:
        raise AssertionError(f"exit status {done.returncode}, not {status}: {done.stderr[:500]}")
    return done.stdout


def solve(problem, *options):
    return json.loads(output("solve", problem, *options))


def predict(problem):
    return json.loads(output("predict", problem))


def refusal(problem, *options, command="solve"):
    """The error object."""
    return json.loads(output(command, problem, *options, status=2))
