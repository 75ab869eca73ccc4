"""A result, its verdicts and its points."""
from __future__ import annotations

import dataclasses
import html
from fractions import Fraction
from functools import cached_property
from typing import Any, Iterator, Mapping, Optional, Sequence, Union

from .reals import Number, bound_from, number_from, short_text

SHOWN_POINTS = 10
SHOWN_COORDINATES = 20


class Point(Mapping[Any, Number]):
    """The coordinates, by a variable's name or by its SymPy symbol."""

    def __init__(self, names: Sequence[str], described: Mapping[str, Any]) -> None:
        self.coordinates = [number_from(number) for number in described["coordinates"]]
        self.value = number_from(described["value"])
        self.active: list[int] = described.get("active", [])
        self.type: Optional[str] = described.get("type")
        self.local: Optional[str] = described.get("local")
        self.multiplicity: Optional[int] = described.get("multiplicity")
        self.multipliers = optional_numbers(described.get("multipliers"))
        self.image = optional_numbers(described.get("image"))
        self._by_name = dict(zip(names, self.coordinates))

    def __getitem__(self, variable: Any) -> Number:
        return self._by_name[str(variable)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)

    def __repr__(self) -> str:
        shown = [f"{name} = {short_text(number)}" for name, number in self._by_name.items()]
        return ", ".join(shown[:SHOWN_COORDINATES] + ["..."] * (len(shown) > SHOWN_COORDINATES))


def optional_numbers(described: Optional[Sequence[Mapping[str, Any]]]) -> Optional[list[Number]]:
    return None if described is None else [number_from(number) for number in described]


@dataclasses.dataclass(frozen=True, repr=False)
class Verdict:
    """What is proved of the infimum or the supremum. The true value is within `lower` and `upper`.

    `status` is "attained", "not_attained", "unbounded", "infeasible" or "enclosed".
    """

    is_supremum: bool
    status: str
    value: Optional[Number]
    lower: Union[Fraction, float]
    upper: Union[Fraction, float]
    point: Optional[Point]
    reason: str

    def _headline(self) -> str:
        bound = "Supremum" if self.is_supremum else "Infimum"
        if self.value is not None and self.status == "attained":
            return f"{'Maximum' if self.is_supremum else 'Minimum'}: {short_text(self.value)}"
        if self.value is not None:
            return f"{bound}, not attained: {short_text(self.value)}"
        if self.status == "enclosed":
            return f"{bound}, enclosed: between {float(self.lower)} and {float(self.upper)}"
        if self.status == "unbounded":
            return "Unbounded above" if self.is_supremum else "Unbounded below"
        return "Infeasible: no real point satisfies the constraints"

    def __repr__(self) -> str:
        titles = {"attained": "At", "unbounded": "A feasible point"}
        title = titles.get(self.status, "Best point found")
        place = [] if self.point is None else [f"{title}: {self.point}"]
        return "\n".join([self._headline(), *place, f"Reason: {self.reason}"])


class Result:
    """The JSON result is `json`, and `result["lex_basis"]` gives one of its members.

    `status`, `value`, `lower`, `upper`, `point` and `reason` are those of `verdict`.
    """

    def __init__(self, json: dict[str, Any], names: Optional[Sequence[str]] = None) -> None:
        self.json = json
        self.variables: list[str] = list(names or json["variables"])
        self.certainty: str = json["certainty"]
        self.count: Optional[dict[str, int]] = json.get("count")
        self.infimum = self._verdict("infimum")
        self.supremum = self._verdict("supremum")

    def __getitem__(self, member: str) -> Any:
        return self.json[member]

    def __contains__(self, member: str) -> bool:
        return member in self.json

    def _verdict(self, member: str) -> Optional[Verdict]:
        found = self.json.get(member)
        if found is None:
            return None
        return Verdict(member == "supremum", found["status"],
                       found["value"] and number_from(found["value"]), bound_from(found["lower"]),
                       bound_from(found["upper"]),
                       found["point"] and Point(self.variables, found["point"]), found["reason"])

    @cached_property
    def real_points(self) -> Optional[list[Point]]:
        """By increasing value. None if they were not asked for, or are infinitely many."""
        points = self.json.get("real_points")
        return None if points is None else [Point(self.variables, point) for point in points]

    @cached_property
    def critical_values(self) -> Optional[list[Number]]:
        values = self.json.get("critical_values")
        return None if values is None else [number_from(entry["value"]) for entry in values]

    @property
    def verdict(self) -> Verdict:
        """The one verdict that was asked for."""
        verdicts = [verdict for verdict in (self.infimum, self.supremum) if verdict is not None]
        if len(verdicts) != 1:
            raise AttributeError("This result has both verdicts: use `infimum` or `supremum`."
                                 if verdicts else
                                 "This result has no verdict: call minimize() or maximize().")
        return verdicts[0]

    @property
    def status(self) -> str:
        return self.verdict.status

    @property
    def value(self) -> Optional[Number]:
        return self.verdict.value

    @property
    def lower(self) -> Union[Fraction, float]:
        return self.verdict.lower

    @property
    def upper(self) -> Union[Fraction, float]:
        return self.verdict.upper

    @property
    def point(self) -> Optional[Point]:
        return self.verdict.point

    @property
    def reason(self) -> str:
        return self.verdict.reason

    def _count_lines(self) -> Iterator[str]:
        if (self.json.get("dimension") or 0) > 0:
            yield f"Critical points: infinitely many (dimension {self.json['dimension']})"
        elif self.count is not None and "active_sets" not in self.json:
            yield (f"Critical points: {self.count['distinct']} distinct, "
                   f"{self.count['with_multiplicity']} with multiplicity")
        if self.critical_values is not None:
            yield "Critical values: " + (", ".join(map(short_text, self.critical_values)) or "none")
        if self.json.get("value_polynomial"):
            yield f"The critical values are the roots V of: {self.json['value_polynomial']}"

    def _point_lines(self) -> Iterator[str]:
        if self.real_points is None:
            return
        yield f"Real points: {len(self.real_points)}"
        for point in self.real_points[:SHOWN_POINTS]:
            yield f"  {point}: value {short_text(point.value)}, {point.type}"
        if len(self.real_points) > SHOWN_POINTS:
            yield "  ..."

    def __repr__(self) -> str:
        verdicts = [repr(found) for found in (self.infimum, self.supremum) if found is not None]
        omitted = [f"Omitted, {name}: {why}" for name, why in self.json.get("omitted", {}).items()]
        return "\n".join([*verdicts, *self._count_lines(), *self._point_lines(), *omitted,
                          f"Certainty: {self.certainty}"])

    def _repr_html_(self) -> str:
        headline, _, rest = html.escape(repr(self)).partition("\n")
        return f'<div style="white-space: pre-wrap"><strong>{headline}</strong>\n{rest}</div>'
