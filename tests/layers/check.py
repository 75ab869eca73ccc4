"""Fails if a file includes a header that is neither in its own folder nor on a lower level."""
from __future__ import annotations

import pathlib
import re
import sys
from typing import Iterator

HERE = pathlib.Path(__file__).resolve().parent
INCLUDE = re.compile(r'\s*#\s*include\s*["<](.+?)[">]')


def read_levels() -> dict[str, int]:
    lines = [line for line in (HERE / "layers.txt").read_text().splitlines() if line[:1] != "#"]
    return {folder: level for level, line in enumerate(lines) for folder in line.split()}


def faults(root: pathlib.Path, levels: dict[str, int]) -> Iterator[str]:
    tops = {folder.split("/")[0] for folder in levels}
    for path in sorted(path for top in tops for path in (root / top).rglob("*.[ch]")):
        name = path.relative_to(root)
        own = str(name.parent)
        if own not in levels:
            yield f"{name}: its folder has no level in tests/layers/layers.txt"
            continue
        for number, line in enumerate(path.read_text().splitlines(), 1):
            found = INCLUDE.match(line)
            if not found or ('"' not in line and found[1].split("/")[0] not in tops):
                continue
            other = str(pathlib.PurePath(found[1]).parent)
            if other != own and levels.get(other, sys.maxsize) >= levels[own]:
                yield f"{name}:{number}: {found[1]} is not on a level below {own}"


if __name__ == "__main__":
    report = list(faults(HERE.parent.parent, read_levels()))
    print(*report, sep="\n", end="\n" * bool(report))
    sys.exit(bool(report))
