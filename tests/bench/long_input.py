"""Times the reading of long problems, and prints the table of docs/problems.md."""
import json
import random
import subprocess
import time

from tests.support.command import CRITD

BODY_BYTES = 33_000_000
PATIENCE_SECONDS = 15
OVER_THE_LIMIT = "x1^6000*x2^6000"
TERMS = {
    "`37*x4^2*x7 + …`": "{a}*x{i}^2*x{j} + ",
    "`x1+x1+…`": "x1+",
    "`(37*x4 - x7 + 1)^2 + …`": "({a}*x{i} - x{j} + 1)^2 + ",
    "`37·x₄² + …`, or other notation": "{a}·x₄² + ",
}


def seconds(problem, status):
    body = json.dumps(problem, ensure_ascii=False).encode()
    start = time.perf_counter()
    try:
        done = subprocess.run([CRITD, "solve", "-", "--threads", "1"], input=body,
                              capture_output=True, timeout=PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        return f"over {PATIENCE_SECONDS}"
    assert done.returncode == status, done.stdout[:300]
    return f"{time.perf_counter() - start:.2f}"


def long_sum(term):
    draw = random.Random(1).randint
    block = "".join(term.format(a=draw(1, 999), i=draw(1, 9), j=draw(1, 9)) for _ in range(1000))
    return block * (BODY_BYTES // len(block.encode()))


def main():
    print("| input | seconds |\n|---|--:|")
    for name, term in TERMS.items():
        problem = {"constraints": [long_sum(term) + OVER_THE_LIMIT]}
        print(f"| refusing 33 MB of {name} | {seconds(problem, 2)} |")
    for count in 30_000, 300_000:
        objective = "x^2+" + "+".join(f"x/{i}" for i in range(1, count + 1))
        taken = seconds({"objective": objective, "outputs": "real_points"}, 0)
        print(f"| solving `x^2 + x/1 + … + x/{count}` | {taken} |")
    for digits in 190_000, 1_900_000:
        coefficient = "".join(random.Random(1).choices("123456789", k=digits))
        problem = {"objective": f"x^3 - {coefficient}*x", "outputs": "real_points"}
        taken = seconds(problem, 0)
        print(f"| solving `x^3 - c*x`, with {digits:,} digits | {taken} |")


if __name__ == "__main__":
    main()
