"""Scatter plots as self-contained SVG."""

import math
from dataclasses import dataclass
from html import escape

WIDTH, HEIGHT = 640, 420
LEFT, RIGHT, TOP, BOTTOM = 64, 620, 44, 364
INK, GRID = "#22262b", "#e4e6e9"
# Each series has its own shape too, so that the figure reads without colour.
STYLES = (
    ("#0072b2", "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"),
    ("#d55e00", "M-3.5-3.5h7v7h-7z"),
    ("#009e73", "M0-4.5l4.5 8h-9z"),
    ("#8e5aa8", "M0-5l5 5l-5 5l-5-5z"),
)

Point = tuple[float, float]


@dataclass(frozen=True)
class Axis:
    """Round tick values that enclose the data, and the pixels that they span."""

    ticks: list[float]
    start: float
    end: float

    def pixel(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start + share * (self.end - self.start), 1)


def enclosing_ticks(values: list[float]) -> list[float]:
    low, high = min(values), max(values)
    span = high - low or 1.0
    unit = 10.0 ** math.floor(math.log10(span / 10))
    step = next(unit * factor for factor in (1, 2, 5, 10) if span / (unit * factor) <= 10)
    first, last = math.ceil(low / step) - 1, math.floor(high / step) + 1
    return [round(index * step, 10) for index in range(first, last + 1)]


def text(x: float, y: float, content: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(content)}</text>'


def marker(x: float, y: float, series: int) -> str:
    colour, outline = STYLES[series]
    return (f'<path transform="translate({x} {y})" d="{outline}" fill="{colour}" '
            f'fill-opacity="0.35" stroke="{colour}"/>')


def grid(across: Axis, up: Axis) -> list[str]:
    parts = []
    for tick in across.ticks:
        parts.append(f'<path d="M{across.pixel(tick)} {TOP}V{BOTTOM}" stroke="{GRID}"/>')
        parts.append(text(across.pixel(tick), BOTTOM + 18, f"{tick:g}"))
    for tick in up.ticks:
        parts.append(f'<path d="M{LEFT} {up.pixel(tick)}H{RIGHT}" stroke="{GRID}"/>')
        parts.append(text(LEFT - 8, up.pixel(tick) + 4, f"{tick:g}".replace("-", "−"), "end"))
    return parts


def scatter(series: dict[str, list[Point]], x_label: str, y_label: str) -> str:
    """At most as many series as there are STYLES, and at least one point in all."""
    everything = [point for points in series.values() for point in points]
    across = Axis(enclosing_ticks([x for x, _ in everything]), LEFT, RIGHT)
    up = Axis(enclosing_ticks([y for _, y in everything]), BOTTOM, TOP)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
        f'width="{WIDTH}" font-family="sans-serif" font-size="13" fill="{INK}">',
        f"<title>{escape(y_label)} against {escape(x_label)}</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>',
        *grid(across, up),
        text((LEFT + RIGHT) / 2, HEIGHT - 12, x_label),
        f'<g transform="rotate(-90)">{text(-(TOP + BOTTOM) / 2, 18, y_label)}</g>',
    ]
    left = LEFT + 6
    for index, (name, points) in enumerate(series.items()):
        parts += [marker(left, 22, index), text(left + 11, 26, name, "start")]
        left += 36 + 7 * len(name)
        parts += [marker(across.pixel(x), up.pixel(y), index) for x, y in points]
    return "\n".join([*parts, "</svg>", ""])
