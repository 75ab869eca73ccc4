"""Shows how a long job is getting on."""
from __future__ import annotations

import sys
import time
from typing import Any, Callable, Mapping, Union

Listener = Callable[[Mapping[str, Any]], None]
ProgressOption = Union[bool, Listener, None]

QUIET_SECONDS = 1


def describe(progress: Mapping[str, Any]) -> str:
    parts = [str(progress.get("phase"))]
    if progress.get("problems"):
        parts.insert(0, f"problem {progress['problem']} of {progress['problems']}")
    if progress.get("degree"):
        parts.append(f"degree {progress['degree']}")
    if progress.get("primes"):
        parts.append(f"{progress['primes']} primes")
    if progress.get("fraction"):
        parts.append(f"{progress['fraction']:.0%}")
    if progress.get("lower"):
        parts.append(f"between {float(progress['lower']):.8g} and {float(progress['upper']):.8g}")
    return ", ".join(parts)


class Progress:
    """Use it in a `with`. By default it keeps one line on a terminal or in a notebook."""

    def __init__(self, option: ProgressOption) -> None:
        is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._option = is_watched if option is None else option
        self._started = time.monotonic()
        self._width = 0
        self.place: dict[str, int] = {}  # in a sweep

    def report(self, progress: Mapping[str, Any]) -> None:
        progress = {**progress, **self.place}
        seconds = time.monotonic() - self._started
        if callable(self._option):
            self._option(progress)
        elif self._option and seconds >= QUIET_SECONDS:
            line = f"critd: {seconds:.0f} s, {describe(progress)}"
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._width = len(line)

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
