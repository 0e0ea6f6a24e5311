"""What stands on a sheet, as plain values in paper mm. Angles are degrees, anticlockwise from X."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, Self

from machwright.drawing.lettering import DESCENT, NORMAL, number, text_width
from machwright.model import Feature, Placement, Point, Vector, dot
from machwright.standards.catalogues import catalogue_cache

Layer = Literal[
    "visible",
    "hidden",
    "centre",
    "thin",
    "phantom",
    "cutting",
    "hatch",
    "dimension",
    "text",
    "frame",
    "stamp",
]
Side = Literal["left", "right", "above", "below"]

# The paper that is left open where a long member is broken.
BREAK_GAP = 3.0
# The name of the view that shows no solid, but a bent part before it is bent.
BLANK = "flat blank"
# What the name of a view begins with that is drawn from a helical groove's feature.
GROOVE_PROFILE = "groove profile"
# The name of the view that is drawn from a spring's feature, whatever length its solid has.
FREE_SPRING = "free spring"
_DESCENDERS = frozenset("gjpqyµ,;()_")


def shifted(point: Point, by: Point) -> Point:
    return (point[0] + by[0], point[1] + by[1])


def towards(point: Point, degrees: float, distance: float) -> Point:
    angle = math.radians(degrees)
    return (point[0] + distance * math.cos(angle), point[1] + distance * math.sin(angle))


def bearing(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return ((self.left + self.right) / 2, (self.bottom + self.top) / 2)

    @property
    def corners(self) -> tuple[Point, ...]:
        return (
            (self.left, self.bottom),
            (self.right, self.bottom),
            (self.right, self.top),
            (self.left, self.top),
        )

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, by: Point) -> "Box":
        return Box(self.left + by[0], self.bottom + by[1], self.right + by[0], self.top + by[1])


@dataclass(frozen=True)
class Polyline:
    """Two points make a line. A filled polyline is closed and solid: an arrowhead, a datum triangle."""

    points: tuple[Point, ...]
    layer: Layer = "thin"
    closed: bool = False
    filled: bool = False

    def moved(self, by: Point) -> Self:
        dx, dy = by
        return type(self)(
            tuple([(x + dx, y + dy) for x, y in self.points]), self.layer, self.closed, self.filled
        )


@dataclass(frozen=True)
class Arc:
    """Anticlockwise from `start` by `sweep`; a circle by default. Only a circle can be filled."""

    centre: Point
    radius: float
    layer: Layer = "thin"
    start: float = 0.0
    sweep: float = 360.0
    filled: bool = False

    @property
    def points(self) -> tuple[Point, ...]:
        """A polyline within 0.02 mm of the arc."""
        x, y = self.centre
        return tuple([(x + dx, y + dy) for dx, dy in _around(self.radius, self.start, self.sweep)])

    def moved(self, by: Point) -> Self:
        return type(self)(
            shifted(self.centre, by), self.radius, self.layer, self.start, self.sweep, self.filled
        )


@catalogue_cache(4096)
def _around(radius: float, start: float, sweep: float) -> list[Point]:
    count = max(4, math.ceil(math.radians(sweep) * math.sqrt(radius / 0.16)))
    return [towards((0.0, 0.0), start + sweep * index / count, radius) for index in range(count + 1)]


@dataclass(frozen=True)
class Hatch:
    """A cut face: its outer loop, then the holes in it. A spacing of 0 fills it, for thin sections."""

    loops: tuple[tuple[Point, ...], ...]
    angle: float = 45.0
    spacing: float = 2.5

    def moved(self, by: Point) -> Self:
        return replace(self, loops=tuple(tuple(shifted(point, by) for point in loop) for loop in self.loops))


@dataclass(frozen=True)
class Text:
    """One line, printed as it is. `at` lies on the baseline."""

    text: str
    at: Point
    height: float = NORMAL
    align: Literal["left", "centre", "right"] = "left"
    angle: float = 0.0
    layer: Layer = "text"

    @classmethod
    def centred(cls, text: str, middle: Point, height: float = NORMAL, angle: float = 0.0) -> "Text":
        return cls(text, towards(middle, angle - 90, height / 2), height, "centre", angle)

    @property
    def width(self) -> float:
        return text_width(self.text, self.height)

    @property
    def start(self) -> Point:
        return towards(self.at, self.angle, -self.width * {"left": 0, "centre": 0.5, "right": 1}[self.align])

    @property
    def corners(self) -> tuple[Point, ...]:
        descent = DESCENT * self.height if not _DESCENDERS.isdisjoint(self.text) else 0.0
        start, width = self.start, self.width
        low, high = towards(start, self.angle + 90, -descent), towards(start, self.angle + 90, self.height)
        return (low, towards(low, self.angle, width), towards(high, self.angle, width), high)

    def moved(self, by: Point) -> Self:
        return replace(self, at=shifted(self.at, by))


Primitive = Polyline | Arc | Hatch | Text


@dataclass(frozen=True)
class Dimension:
    """`value` is the true size in mm or degrees; `text` holds "{}" where it is printed: "Ø{} m6".

    Linear: from `start` to `end` along `angle`, on a dimension line that passes `through` a point.
    Radius: `start` is the centre and `end` the arrow's tip on the arc; the line runs on to `through`.
    Angle: anticlockwise about `through` from `start` to `end`, on an arc of `radius`.
    """

    kind: Literal["linear", "radius", "angle"]
    start: Point
    end: Point
    through: Point
    text_middle: Point
    value: float
    view: str
    text: str = "{}"
    angle: float = 0.0
    radius: float = 0.0
    features: tuple[Feature, ...] = ()

    @property
    def label(self) -> str:
        return self.text.replace("{}", number(self.value))

    def moved(self, by: Point) -> Self:
        start, end, through, middle = (
            shifted(point, by) for point in (self.start, self.end, self.through, self.text_middle)
        )
        return replace(self, start=start, end=end, through=through, text_middle=middle)


@dataclass(frozen=True)
class Symbol:
    """Marks that belong together: a "callout", "balloon", "table", "weld", "finish", "datum" and so on.

    `label` is what it says, `rows` a table's cells, and `target` where its leader points in `view`.
    """

    kind: str
    marks: tuple[Primitive, ...]
    label: str = ""
    features: tuple[Feature, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    target: Point | None = None
    view: str = ""

    def moved(self, by: Point) -> Self:
        target = None if self.target is None else shifted(self.target, by)
        return replace(self, marks=tuple(mark.moved(by) for mark in self.marks), target=target)


@dataclass(frozen=True)
class View:
    """What is projected from the solids, and the map between the model and the paper.

    The view looks against `frame`'s Z axis. `scale` is paper over model, and `origin` is where the frame's
    origin lies on the paper. `breaks` are the stretches of the frame's X that are left out, in rising order.
    `coarse` names the method of a projection that is not exact. Names are unique on a sheet.
    """

    name: str
    frame: Placement
    scale: float
    marks: tuple[Primitive, ...] = ()
    origin: Point = (0.0, 0.0)
    breaks: tuple[tuple[float, float], ...] = ()
    coarse: str = ""

    def paper(self, point: Point) -> Point:
        """Of a point in the frame's XY."""
        x = point[0] * self.scale
        for start, end in self.breaks:
            passed = min(1.0, max(0.0, (point[0] - start) / (end - start)))
            x -= passed * ((end - start) * self.scale - BREAK_GAP)
        return shifted((x, point[1] * self.scale), self.origin)

    def model(self, point: Point) -> Point:
        """The inverse of `paper`."""
        x = (point[0] - self.origin[0]) / self.scale
        for start, end in self.breaks:
            if x > start:
                x += min(1.0, (x - start) * self.scale / BREAK_GAP) * (end - start - BREAK_GAP / self.scale)
        return (x, (point[1] - self.origin[1]) / self.scale)

    def locate(self, point: Vector) -> Point:
        """Where a point of the model lies on the paper."""
        frame = self.frame
        return self.paper(
            (
                dot(point, frame.x) - dot(frame.origin, frame.x),
                dot(point, frame.y) - dot(frame.origin, frame.y),
            )
        )

    def moved(self, by: Point) -> Self:
        return replace(
            self, marks=tuple(mark.moved(by) for mark in self.marks), origin=shifted(self.origin, by)
        )


Mark = Primitive | Dimension | Symbol | View


def line(start: Point, end: Point, layer: Layer = "thin") -> Polyline:
    return Polyline((start, end), layer)


def rectangle(box: Box, layer: Layer = "thin") -> Polyline:
    return Polyline(box.corners, layer, closed=True)
