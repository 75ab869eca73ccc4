"""What goes wrong, with the codes of critd's error objects."""
from __future__ import annotations

from typing import Any, Mapping, Optional


class CritdError(Exception):
    """A job that gave no result. `code` is a stable word, such as "time_limit"."""

    def __init__(self, code: str, detail: str, pointer: Optional[str] = None,
                 column: Optional[int] = None) -> None:
        super().__init__(code, detail, pointer, column)
        self.code, self.detail, self.pointer, self.column = code, detail, pointer, column

    def __str__(self) -> str:
        column = f", column {self.column}" if self.column else ""
        return f"{self.pointer}{column}: {self.detail}" if self.pointer else self.detail


class ProblemError(CritdError, ValueError):
    """A problem that was refused. `pointer` and `column` say where, if they are known."""


def error_from(described: Mapping[str, Any]) -> CritdError:
    kind = ProblemError if described.get("status") in (400, 413, 422) else CritdError
    return kind(described["code"], described.get("detail", ""), described.get("pointer"),
                described.get("column"))
