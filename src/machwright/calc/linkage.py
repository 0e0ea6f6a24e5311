"""A cylinder that swings a body about a pivot. In one plane, with the pivot at the origin.

Angles are in degrees, anticlockwise; the body's angle is 0 at rest.
"""

import math
from dataclasses import dataclass

from machwright.calc.check import Check, Checks, Term
from machwright.errors import require

Point = tuple[float, float]

# The least angle between a cylinder and its crank.
LEAST_TRANSMISSION = 30.0
# Stroke that is left unused at each end, in mm.
SPARE = 2.0


@dataclass(frozen=True)
class Crank:
    """The barrel's pin stands still at `anchor`. The rod's is on the body, at `pin` when at rest."""

    anchor: Point
    pin: Point

    @property
    def arm(self) -> float:
        return math.hypot(*self.pin)

    def pin_at(self, angle: float) -> Point:
        return _polar(self.arm, _bearing(self.pin) + angle)

    def length(self, angle: float) -> float:
        return math.dist(self.anchor, self.pin_at(angle))

    def direction(self, angle: float) -> Point:
        """From the anchor to the pin, as a unit vector."""
        (x, y), length = self.pin_at(angle), self.length(angle)
        return (x - self.anchor[0]) / length, (y - self.anchor[1]) / length

    def lever(self, angle: float) -> float:
        """The moment of a unit push, in mm. It is also the stroke for each radian.

        >>> round(Crank((100, -300), (100, 0)).lever(0), 6)
        100.0
        """
        (x, y), (along_x, along_y) = self.pin_at(angle), self.direction(angle)
        return x * along_y - y * along_x

    def dead_points(self, low: float, high: float) -> list[float]:
        """The angles in this range at which cylinder and crank are in line."""
        first = low + (_bearing(self.anchor) - _bearing(self.pin) - low) % 180
        return [first + 180 * turn for turn in range(math.floor((high - first) / 180) + 1)]

    def lengths(self, low: float, high: float) -> tuple[float, float]:
        """The shortest and the longest over a range."""
        lengths = [self.length(angle) for angle in (low, high, *self.dead_points(low, high))]
        return min(lengths), max(lengths)

    def transmission(self, angle: float) -> float:
        """The angle between cylinder and crank: 90° at best, 0° at a dead point."""
        return math.degrees(math.asin(min(1.0, abs(self.lever(angle)) / self.arm)))


def stroke_for(crank: Crank, low: float, high: float) -> float:
    """In whole mm, with `SPARE` at each end."""
    shortest, longest = crank.lengths(low, high)
    return math.ceil(longest - shortest + 2 * SPARE - 1e-9)


def level_mounts(low: float, high: float, *, pin: Point, anchor_y: float, middle: float) -> Crank:
    """Mounts for one cylinder whose anchor must lie on the line y = `anchor_y`, towards −X, in whole mm.

    The two ends of the swing are equally far from the length `middle`, the cylinder's at half stroke.

    >>> level_mounts(-1, 1, pin=(0, -400), anchor_y=-100, middle=500).anchor
    (-400, -100)
    """
    near, far = 0.0, middle + math.hypot(*pin)
    while far - near > 0.01:
        span = (near + far) / 2
        too_short = sum(Crank((-span, anchor_y), pin).lengths(low, high)) < 2 * middle
        near, far = (span, far) if too_short else (near, span)
    return Crank((-round(near), anchor_y), pin)


def paired_mounts(swing: float, *, arm: float, lead: float, anchor_x: float, dead_length: float) -> Crank:
    """The +Y one of two mirrored cylinders that swing a body by ±`swing`, past each other's dead points.

    At rest the crank is `lead` degrees short of pointing at its anchor, which is its dead point.
    The anchor is on the line x = `anchor_x`, in whole mm as near as the closed cylinder allows.
    The pin is rounded to half millimetres.
    """
    require(
        0 < swing <= 180 - lead - LEAST_TRANSMISSION,
        f"a pair of cylinders swings up to {180 - lead - LEAST_TRANSMISSION:g}° each way, not {swing:g}°",
    )
    y = math.ceil(math.sqrt(max(0.0, (dead_length + arm) ** 2 - anchor_x**2)))
    while True:
        pin_x, pin_y = _polar(arm, _bearing((anchor_x, y)) - lead)
        crank = Crank((anchor_x, y), (round(2 * pin_x) / 2, round(2 * pin_y) / 2))
        lacking = dead_length + stroke_for(crank, -swing, swing) + SPARE - crank.lengths(-swing, swing)[0]
        if lacking <= 0:
            return crank
        y += max(1, math.floor(lacking / 2))


def least_transmission(crank: Crank, low: float, high: float, *, paired: bool = False) -> float:
    """Over a range; of a pair, that of the better placed cylinder, at every degree."""
    if not paired:
        return min(crank.transmission(angle) for angle in (low, high, *crank.dead_points(low, high)))
    steps = max(1, math.ceil(high - low))
    angles = [low + (high - low) * step / steps for step in range(steps + 1)]
    return min(max(crank.transmission(angle), crank.transmission(-angle)) for angle in angles)


def dead_point_check(
    id: str, title: str, crank: Crank, low: float, high: float, *, paired: bool = False
) -> Check:
    method = f"Least angle over the swing{', of the better placed' * paired}; leaves out the pins' play"
    return Checks(id, title, method)(
        "dead_point",
        "least angle to its crank",
        (least_transmission(crank, low, high, paired=paired), "at least", LEAST_TRANSMISSION, "°"),
        "μ = asin(h / r), with the lever h",
        Term("r", crank.arm, "mm"),
        Term("φ1", low, "°"),
        Term("φ2", high, "°"),
    )


def _polar(radius: float, degrees: float) -> Point:
    return radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))


def _bearing(point: Point) -> float:
    return math.degrees(math.atan2(point[1], point[0]))
