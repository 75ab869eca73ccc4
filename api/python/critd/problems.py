"""From Python's values to the JSON of a problem."""
from __future__ import annotations

import dataclasses
import math
import numbers
import re
from decimal import Decimal
from typing import Any, Iterable, Mapping, Optional

from .errors import ProblemError
from .symbolic import Printer, decimal_text, is_symbolic, rational_text

GOAL_KEYS = ("objective", "minimize", "minimise", "min", "maximize", "maximise", "max")
EXPRESSION_KEYS = (*GOAL_KEYS, "constraints", "subject_to", "nonzero", "map")
EXACT_KEYS = (*EXPRESSION_KEYS, "bounds", "distance", "likelihood")


@dataclasses.dataclass
class Statement:
    document: dict[str, Any]
    names: Optional[list[str]]  # the variables as the caller spells them, if they are all known


class Converter:
    def __init__(self) -> None:
        self.printer = Printer()
        self.has_written_names = False

    def convert(self, value: Any, key: str) -> Any:
        if isinstance(value, bool) and key in EXPRESSION_KEYS:
            raise ProblemError("invalid_value", f"{value} is no condition. SymPy's == compares at "
                               "once: write Eq(left, right), or left - right.", f"/{key}")
        if value is None or isinstance(value, (bool, str)):
            self.has_written_names |= isinstance(value, str) and key in EXPRESSION_KEYS
            return value
        if isinstance(value, Mapping):
            return {str(name): self.convert(item, key) for name, item in value.items()}
        if isinstance(value, Iterable) or getattr(value, "is_Matrix", False):
            return [self.convert(item, key) for item in value]
        if key == "bounds" and value in (math.inf, -math.inf):
            return "inf" if value > 0 else "-inf"
        if is_symbolic(value):
            return self.printer.text(value)
        return number_json(value, key)


def number_json(value: Any, key: str) -> Any:
    if not isinstance(value, (numbers.Real, Decimal)):
        raise TypeError(f"`{key}` cannot hold a {type(value).__name__}.")
    if key not in EXACT_KEYS:
        return int(value) if isinstance(value, numbers.Integral) else float(value)
    if isinstance(value, numbers.Rational):
        return rational_text(int(value.numerator), int(value.denominator))
    if not math.isfinite(value):
        raise ProblemError("invalid_value", f"{value} is not a number.", f"/{key}")
    return decimal_text(str(value))


def natural_order(name: str) -> list[Any]:
    return [int(part) if part.isdecimal() else part for part in re.split(r"(\d+)", name)]


def as_list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def as_names(value: Any) -> list[str]:
    return re.findall(r"[^\s,;]+", value) if isinstance(value, str) else as_list(value)


def state(problem: Mapping[str, Any]) -> Statement:
    converter = Converter()
    document = {key: converter.convert(value, key) for key, value in problem.items()
                if value is not None}
    if assumptions := converter.printer.assumptions():
        key = "subject_to" if "subject_to" in document else "constraints"
        document[key] = as_list(document.get(key)) + assumptions
    # Declared, a symbol such as `ab` or `pi` is one variable beyond doubt.
    symbols = converter.printer.symbols
    if symbols and not converter.has_written_names and "variables" not in document:
        names = {*symbols, *document.get("bounds", ())}
        document["variables"] = sorted(names - set(as_names(document.get("parameters"))),
                                       key=natural_order)
    declared = document.get("variables")
    return Statement(document, declared if isinstance(declared, list) else None)
