"""Runs problems with the critd program on this machine."""
from __future__ import annotations

import contextlib
import json
import os
import selectors
import shutil
import subprocess
import tempfile
from typing import Any, Generator, Iterator, Mapping, Optional, Sequence, Union

from .errors import CritdError, error_from
from .progress import Progress

Outcome = Union[dict[str, Any], CritdError]


def read_lines(process: subprocess.Popen[bytes]) -> Iterator[tuple[bool, bytes]]:
    """Each line of stdout or stderr as it comes, and whether it is from stdout."""
    assert process.stdout is not None and process.stderr is not None
    with selectors.DefaultSelector() as selector:
        for stream in process.stdout, process.stderr:
            selector.register(stream, selectors.EVENT_READ, bytearray())
        while selector.get_map():
            for key, _ in selector.select():
                block = os.read(key.fd, 1 << 16)
                if not block:
                    selector.unregister(key.fileobj)
                *ends, rest = block.split(b"\n")
                for end in ends:
                    yield key.fileobj is process.stdout, bytes(key.data + end)
                    key.data.clear()
                key.data.extend(rest)


class Program:
    def __init__(self, path: Union[str, os.PathLike[str], None]) -> None:
        name = os.fspath(path or os.environ.get("CRITD_PROGRAM") or "critd")
        found = shutil.which(name)
        if found is None:
            raise CritdError("no_program", f"There is no program {name}. Install critd, set "
                             "CRITD_PROGRAM to its path, or set CRITD_URL to a server's address.")
        self._path = found

    def _run(self, arguments: Sequence[str], body: bytes,
             progress: Optional[Progress]) -> Generator[Outcome, None, None]:
        """Yields each line of output. Whatever ends this early, Ctrl-C too, ends the program."""
        with tempfile.TemporaryFile() as problem:
            problem.write(body)
            problem.seek(0)
            with subprocess.Popen([self._path, *arguments, "--local", "-"], stdin=problem,
                                  stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
                try:
                    for is_output, line in read_lines(process):
                        if is_output:
                            reply = json.loads(line)
                            yield error_from(reply) if "code" in reply else reply
                        elif progress is not None and line.startswith(b'{"phase"'):
                            progress.report(json.loads(line))
                    status = process.wait()
                finally:
                    process.kill()
        if status < 0:
            raise CritdError("crashed", f"The program was ended by signal {-status}.")

    def solve(self, body: bytes, overrides: Mapping[str, object],
              progress: Progress) -> Generator[Outcome, None, None]:
        options = [f"--{name.replace('_', '-')}={value}" for name, value in overrides.items()]
        return self._run(["solve", "--progress", *options], body, progress)

    def predict(self, body: bytes) -> Outcome:
        with contextlib.closing(self._run(["predict"], body, None)) as outcomes:
            return next(outcomes, CritdError("crashed", "The program printed nothing."))
