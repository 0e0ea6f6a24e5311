"""A diagram as an SVG."""

import math
from collections.abc import Iterable, Iterator

from markupsafe import Markup

from machwright.calc.diagrams import Diagram

_WIDTH, _HEIGHT = 520, 300
_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 505, 34, 255
# Told apart by their dashes too, for a printer without colour.
_PENS = (("#1f5fa8", "none"), ("#c2410c", "7 3"), ("#3f7d20", "2 3"), ("#6b21a8", "9 3 2 3"))


def chart(diagram: Diagram) -> Markup:
    points = [
        *(point for _, curve in diagram.curves for point in curve),
        *(point for _, point in diagram.marks),
    ]
    xs, ys = _ticks(round(x, 1) for x, _ in points), _ticks([0.0, *(y for _, y in points)])

    def at(x: float, y: float) -> tuple[float, float]:
        across, up = (x - xs[0]) / (xs[-1] - xs[0]), (y - ys[0]) / (ys[-1] - ys[0])
        return round(_LEFT + across * (_RIGHT - _LEFT), 1), round(_BOTTOM - up * (_BOTTOM - _TOP), 1)

    marks = []
    for tick in xs:
        x = at(tick, 0)[0]
        marks += [_grid(x, _TOP, x, _BOTTOM), _text(x, _BOTTOM + 15, f"{tick:g}")]
    for tick in ys:
        y = at(0, tick)[1]
        marks += [_grid(_LEFT, y, _RIGHT, y, axis=not tick), _text(_LEFT - 6, y + 4, f"{tick:g}", "end")]
    key = float(_LEFT)
    for index, (label, curve) in enumerate(diagram.curves):
        pen = Markup(
            '<polyline fill="none" stroke-width="1.8" stroke="{}" stroke-dasharray="{}" points="{}"/>'
        )
        path = " ".join("{},{}".format(*at(*point)) for point in curve)
        colour, dashes = _PENS[index % len(_PENS)]
        marks += [pen.format(colour, dashes, path), pen.format(colour, dashes, f"{key},12 {key + 22},12")]
        marks.append(_text(key + 27, 16, label, "start"))
        key += 45 + 6 * len(label)
    marks += _labelled([(label, at(*point)) for label, point in diagram.marks])
    marks.append(_text((_LEFT + _RIGHT) / 2, _HEIGHT - 10, diagram.x_label))
    upright = Markup('<g transform="rotate(-90)">{}</g>')
    marks.append(upright.format(_text(-(_TOP + _BOTTOM) / 2, 14, diagram.y_label)))
    frame = Markup('<svg viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>')
    return frame.format(_WIDTH, _HEIGHT, diagram.title, Markup("").join(marks))


def _labelled(points: list[tuple[str, tuple[float, float]]]) -> Iterator[Markup]:
    """A label that would run into an earlier one stands above it."""
    taken: list[tuple[float, float, float]] = []
    for label, (x, y) in points:
        width = 6.5 * len(label)
        left, base = x - 7 - width if x > _LEFT + width + 7 else x + 7, y - 6
        while any(left < end and start < left + width and abs(base - at) < 13 for start, end, at in taken):
            base -= 13
        taken.append((left, left + width, base))
        yield Markup('<circle cx="{}" cy="{}" r="3.5"/>').format(x, y)
        yield _text(x - 7, base, label, "end") if left < x else _text(left, base, label, "start")


def _ticks(values: Iterable[float]) -> list[float]:
    """Round steps that span the values."""
    values = list(values)
    low, high = min(values), max(values)
    span = high - low if high - low > 1e-9 else 1.0
    decade = 10 ** math.floor(math.log10(span / 7))
    step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= span / 7)
    first = math.floor(low / step + 1e-6)
    return [
        float(f"{index * step:.10g}")
        for index in range(first, max(first + 1, math.ceil(high / step - 1e-6)) + 1)
    ]


def _grid(x1: float, y1: float, x2: float, y2: float, *, axis: bool = False) -> Markup:
    return Markup('<path d="M{} {}L{} {}" stroke="{}"/>').format(x1, y1, x2, y2, "#555" if axis else "#ddd")


def _text(x: float, y: float, words: str, anchor: str = "middle") -> Markup:
    return Markup('<text x="{}" y="{}" text-anchor="{}">{}</text>').format(
        round(x, 1), round(y, 1), anchor, words
    )
