"""Random generic problems, run and set beside their estimates."""
import collections
import json
import math
import os
import random
import subprocess
import time
import zlib

CRITD = os.environ.get("CRITD", "build/critd")

Sample = collections.namedtuple("Sample", "problem estimated measured")
QUANTITIES = ("seconds", "memory_bytes", "result_bytes")
MOST_TERMS = 1.9e6


def is_for_fitting(n, degrees):
    """Splits all shapes in two, so that the check never meets one that was fitted on."""
    return zlib.crc32(repr((n, degrees[0], sorted(degrees[1:]))).encode()) // 256 % 2 == 0


def draw_shape(rng):
    n = rng.choice([2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 9, 10, 11, 12, 14, 17, 22, 30, 90])
    highest = max(2, round(rng.uniform(0.15, 1) * {2: 90, 3: 26, 4: 12}.get(n, 36 / n)))
    lowest = rng.choice([2, 2, highest])
    degrees = [rng.randint(lowest, highest) for _ in range(1 + rng.randint(0, min(n, 5)))]
    if n <= 10 and rng.random() < 0.15:
        degrees = [rng.randint(2, max(2, 12 // n)) for _ in range(n + rng.randint(-1, 1))]
        longest = (math.factorial(n) * MOST_TERMS) ** (1 / n) - (n + 1) / 2
        degrees[rng.choice([0, 0, -1])] = rng.randint(2, int(longest))
    if len(degrees) > 1 and rng.random() < 0.15:
        degrees[rng.randrange(2)] = 1
    return n, degrees


def run(command, problem, *options):
    return subprocess.run([CRITD, command, "-", *options], input=json.dumps(problem).encode(),
                          capture_output=True)


def measure(problem):
    """None if the problem ends in an error, as at its time limit."""
    started = time.perf_counter()
    done = run("solve", problem)
    seconds = time.perf_counter() - started
    if done.returncode != 0:
        return None
    return {"seconds": seconds, "result_bytes": len(done.stdout),
            "memory_bytes": json.loads(done.stdout)["observed"]["peak_memory_bytes"]}


def collect(options, count, window, fitting, seed=1):
    """`count` problems with these keys, whose estimated seconds are inside the window."""
    rng, seen = random.Random(f"{seed} {options}"), set()
    for _ in range(400 * count):
        n, degrees = draw_shape(rng)
        if is_for_fitting(n, degrees) != fitting or repr((n, degrees)) in seen:
            continue
        problem = {"random": {"n": n, "degrees": degrees}, "threads": 1,
                   "time_limit": 10 * window[1], **options}
        estimated = json.loads(run("predict", problem).stdout).get("estimate")
        if estimated and window[0] <= estimated["seconds"] <= window[1]:
            seen.add(repr((n, degrees)))
            yield Sample(problem, estimated, measure(problem))
            if len(seen) == count:
                return
