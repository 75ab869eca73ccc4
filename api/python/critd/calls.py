"""The package's functions.

Each takes the keys of a problem as keyword arguments, such as `bounds`, `gap` and `time_limit`,
and these:

server    a daemon's address, or False for the local program; by default CRITD_URL, if it is set
token     for the daemon; by default CRITD_TOKEN
program   the path of the local program; by default CRITD_PROGRAM, or critd on the PATH
progress  False for none, True for a line on stderr, or a function that is given each report
"""
from __future__ import annotations

import contextlib
import json
import os
import pathlib
import re
from typing import Any, Iterable, Mapping, Optional, Union

from .errors import CritdError, ProblemError
from .problems import state
from .program import Outcome, Program
from .progress import Progress
from .results import Result
from .server import Server

OVERRIDES = ("time_limit", "memory_limit", "threads")
BATCH_SIZE = 1000
# A sense, a comparison, a second line or a JSON object: more than an objective.
WHOLE_PROBLEM = re.compile(r"""\s*(?:(?:min|max)(?:imi[sz]e)?\b|\{\s*["'])|.*(?:[=<>≤≥]|\n\s*\S)""",
                           re.IGNORECASE)


def take_runner(options: dict[str, Any]) -> Union[Program, Server]:
    url, token, program = (options.pop(name, None) for name in ("server", "token", "program"))
    if url is None and program is None:
        url = os.environ.get("CRITD_URL")
    return Server(url, token or os.environ.get("CRITD_TOKEN")) if url else Program(program)


def whole_text(problem: Any, constraints: Any) -> Optional[bytes]:
    """The bytes of a file, or of a text that states a whole problem."""
    if isinstance(problem, os.PathLike):
        return pathlib.Path(problem).read_bytes()
    if isinstance(problem, str) and constraints is None:
        if WHOLE_PROBLEM.match(problem):
            return problem.encode()
        if re.search(r"\.[A-Za-z]+$", problem):
            return pathlib.Path(problem).read_bytes()
    return problem if isinstance(problem, bytes) else None


def keys_of(problem: Any) -> Mapping[str, Any]:
    if isinstance(problem, Mapping):
        return problem
    if not isinstance(problem, (list, tuple)):
        return {"objective": problem}
    if any(isinstance(item, Mapping) for item in problem):
        raise TypeError("Give a list of problems to sweep().")
    return {"constraints": problem}


def encode(problem: Any, constraints: Any,
           options: Mapping[str, Any]) -> tuple[bytes, Mapping[str, Any], Optional[list[str]]]:
    """The body, the limits to be given beside it, and the variables' names if they are known."""
    given = {key: value for key, value in {"constraints": constraints, **options}.items()
             if value is not None}
    text = whole_text(problem, constraints)
    if text is not None:
        if others := sorted(set(given) - set(OVERRIDES)):
            raise TypeError(f"A file or a whole text takes only {', '.join(OVERRIDES)}, and not "
                            f"{others[0]}. `critd convert` gives its keys.")
        return text, given, None
    keys = keys_of(problem)
    if "constraints" in keys and "constraints" in given:
        raise TypeError("The constraints are given twice.")
    statement = state({**keys, **given})
    return json.dumps(statement.document).encode(), {}, statement.names


def checked(outcome: Outcome) -> dict[str, Any]:
    if isinstance(outcome, CritdError):
        raise outcome
    return outcome


def solve(problem: Any = None, constraints: Any = None, **options: Any) -> Result:
    """Finds the critical points of an objective under the constraints.

    `problem` may also be a list of equations, a dict of a problem's keys, a whole problem as text,
    or the path of a file.
    """
    runner, progress = take_runner(options), Progress(options.pop("progress", None))
    body, overrides, names = encode(problem, constraints, options)
    with progress, contextlib.closing(runner.solve(body, overrides, progress)) as running:
        outcomes = list(running)
    if len(outcomes) != 1:
        raise CritdError("usage" if outcomes else "crashed",
                         f"There are {len(outcomes)} results, not one. Give a batch to sweep().")
    return Result(checked(outcomes[0]), names)


def minimize(objective: Any, constraints: Any = None, **options: Any) -> Result:
    """Decides the infimum. An objective or a constraint is a string or a SymPy expression."""
    return solve({"minimize": objective}, constraints, **options)


def maximize(objective: Any, constraints: Any = None, **options: Any) -> Result:
    """Decides the supremum. An objective or a constraint is a string or a SymPy expression."""
    return solve({"maximize": objective}, constraints, **options)


def predict(problem: Any = None, constraints: Any = None, **options: Any) -> dict[str, Any]:
    """The number of critical points and the cost, for a problem or for `n` and `degrees`."""
    runner = take_runner(options)
    return checked(runner.predict(encode(problem, constraints, options)[0]))


def sweep(problems: Iterable[Mapping[str, Any]], **options: Any) -> list[Union[Result, CritdError]]:
    """Solves each dict of a problem's keys; `options` gives the keys that they share.

    The results are in the same order. A problem that fails has its error in its place.
    """
    runner, progress = take_runner(options), Progress(options.pop("progress", None))
    results: dict[int, Union[Result, CritdError]] = {}
    stated = []
    for index, problem in enumerate(problems):
        try:
            stated.append((index, state({**options, **problem})))
        except ProblemError as refusal:
            results[index] = refusal
    count = len(results) + len(stated)
    with progress:
        for first in range(0, len(stated), BATCH_SIZE):
            batch = stated[first:first + BATCH_SIZE]
            body = json.dumps([statement.document for _, statement in batch]).encode()
            with contextlib.closing(runner.solve(body, {}, progress)) as running:
                for index, statement in batch:
                    progress.place = {"problem": index + 1, "problems": count}
                    progress.report({"phase": "starting"})
                    outcome = next(running, CritdError("crashed", "No result came for it."))
                    results[index] = (outcome if isinstance(outcome, CritdError)
                                      else Result(outcome, statement.names))
    return [results[index] for index in range(count)]
