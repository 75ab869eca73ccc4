"""Runs critd and its peers as whole processes, and times them."""
import collections
import contextlib
import json
import os
import shutil
import subprocess
import time

CRITD = os.environ.get("CRITD", "build/critd")
MSOLVE = shutil.which(os.environ.get("MSOLVE", "msolve"))
SINGULAR = shutil.which("Singular")

MAX_RUNS = 7
REPEAT_FOR_SECONDS = 5

Run = collections.namedtuple("Run", "seconds megabytes output")


def measure(command, folder):
    """The best time of a few runs. GNU time takes the memory, which a child of Python would
    inherit; it wraps only the first run, since it adds a millisecond."""
    output, memory = folder / "output", folder / "memory"
    wrapper = ["time", "-f", "%M", "-o", str(memory)]
    times = []
    while len(times) < MAX_RUNS and sum(times) < REPEAT_FOR_SECONDS:
        with output.open("wb") as sink:
            started = time.perf_counter()
            subprocess.run(command if times else wrapper + command, stdin=subprocess.DEVNULL,
                           stdout=sink, check=True)
            times.append(time.perf_counter() - started)
    return Run(min(times), int(memory.read_text()) * 1024 / 1e6, output.read_text())


def write_problem(problem, folder):
    path = folder / "problem.json"
    path.write_text(json.dumps(problem))
    return str(path)


def run_critd(problem, folder):
    run = measure([CRITD, "solve", write_problem(problem, folder), "--threads", "1"], folder)
    return run._replace(output=json.loads(run.output))


def run_critd_together(problem, folder, thread_counts):
    """Times one run of a process for each count, all at once. The output is the first one's."""
    command = [CRITD, "solve", write_problem(problem, folder), "--threads"]
    outputs = [folder / f"output-{i}" for i in range(len(thread_counts))]
    with contextlib.ExitStack() as stack:
        sinks = [stack.enter_context(output.open("wb")) for output in outputs]
        started = time.perf_counter()
        processes = [stack.enter_context(subprocess.Popen([*command, str(threads)], stdout=sink))
                     for threads, sink in zip(thread_counts, sinks)]
        if any([process.wait() for process in processes]):
            raise RuntimeError(f"{CRITD} failed")
        seconds = time.perf_counter() - started
    return Run(seconds, None, json.loads(outputs[0].read_text()))


def write_ideal(problem, folder, system, ending=""):
    """The peer gets the minors ready-made."""
    path = folder / "ideal"
    path.write_text(subprocess.check_output(
        [CRITD, "solve", write_problem(problem, folder), "--ideal", "--format", system],
        text=True) + ending)
    return str(path)


def run_msolve(problem, folder):
    option = ["-l", "44"] if problem["field"] else ["-P", "1"]
    return measure([MSOLVE, "-t", "1", "-f", write_ideal(problem, folder, "msolve")] + option,
                   folder)


def run_singular(problem, folder):
    """The output is the reduced lex basis, monic, a polynomial a line."""
    ending = """option(redSB); ideal G = std(criticalIdeal);
        list description = ringlist(grevlexRing); description[3][1][1] = "lp";
        def lexRing = ring(description); setring lexRing; short = 0;
        ideal L = simplify(fglm(grevlexRing, G), 1);
        for (int i = 1; i <= ncols(L); i++) { string(L[i]); } quit;"""
    return measure([SINGULAR, "-q", "--no-rc", write_ideal(problem, folder, "singular", ending)],
                   folder)
