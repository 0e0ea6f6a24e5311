"""The crushing chamber: a flat bed, and a face of strips along a parabola above it.

Z is up from the floor, the stone travels towards +X, and Y runs across. Points in the side view are (x, z).
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from scipy.optimize import brentq

from machwright.model import Placement, Point

SLOPE = 35.0
# The bed's lower edge stands over x = 0, so high that a conveyor passes under the gate.
OUTLET_LEVEL = 1000.0
STRIPS = 6
LINER_LENGTH = 200.0
LINER_THICKNESS = 40.0
STRIP_THICKNESS = 20.0
BED_PITCH = 205.0
# The face starts this far up the bed, clear of the gate.
_SETBACK = 30.0
# Where the parabola's end tangents meet, as shares of its length and rise. Past half, it curves most on top.
_BEND = (0.65, 0.08)
_COS = math.cos(math.radians(SLOPE))
_SIN = math.sin(math.radians(SLOPE))

# On the bed's lower edge: X down the slope, Z out of the wear face.
OUTLET = Placement.at((0.0, 0.0, OUTLET_LEVEL), z=(_SIN, 0.0, _COS), x=(_COS, 0.0, -_SIN))


def over_bed(distance: float, height: float) -> Point:
    """The point a `distance` up the slope, and a `height` out of the wear face."""
    x, _, z = OUTLET.point((-distance, 0.0, height))
    return (x, z)


def level_at(x: float, height: float) -> float:
    """The z of the line that runs at a `height` over the wear face."""
    return OUTLET_LEVEL - x * _SIN / _COS + height / _COS


def bed_rows(reach_x: float) -> list[Placement]:
    """As many as reach under `reach_x`. Each is on the middle of a row's back, with Z towards the stone."""
    count = math.ceil(-reach_x / _COS / BED_PITCH)
    return [
        OUTLET @ Placement((-LINER_LENGTH / 2 - row * BED_PITCH, 0.0, -LINER_THICKNESS))
        for row in range(count)
    ]


@dataclass(frozen=True)
class Chamber:
    width: float
    feed: float
    product: float

    @cached_property
    def corners(self) -> tuple[Point, ...]:
        """Of the face's chords, from the outlet up, as (distance, height) over the bed."""
        turn = max(b - a for a, b in pairwise(_slopes(self._chords(LINER_LENGTH))))
        # The strips' backs converge, so their faces need joints.
        joint = 2 * math.ceil((LINER_THICKNESS + STRIP_THICKNESS) * math.tan(math.radians(turn) / 2)) + 4
        return self._chords(LINER_LENGTH + joint)

    @property
    def nip_angle(self) -> float:
        """Between the bed and the top strip, in degrees."""
        return _slopes(self.corners)[-1]

    @cached_property
    def rows(self) -> tuple[Placement, ...]:
        """Like `bed_rows`, with X up the slope. The first and last reach the chords' ends."""
        rows = []
        for index, (low, high) in enumerate(pairwise(over_bed(*corner) for corner in self.corners)):
            length = math.dist(low, high)
            dx, dz = (high[0] - low[0]) / length, (high[1] - low[1]) / length
            along = {0: LINER_LENGTH / 2, STRIPS - 1: length - LINER_LENGTH / 2}.get(index, length / 2)
            face = Placement.at(
                (low[0] + along * dx, 0.0, low[1] + along * dz), z=(-dz, 0.0, dx), x=(dx, 0.0, dz)
            )
            rows.append(face @ Placement.along_z(-LINER_THICKNESS))
        return tuple(rows)

    def _chords(self, pitch: float) -> tuple[Point, ...]:
        def corners(length: float) -> list[Point]:
            def at(t: float) -> Point:
                along, rise = (2 * t * (1 - t) * bend + t * t for bend in _BEND)
                return (_SETBACK + length * along, self.product + (self.feed - self.product) * rise)

            shares = [0.0]
            for _ in range(STRIPS - 1):
                last = at(shares[-1])
                shares.append(brentq(lambda t, last=last: math.dist(at(t), last) - pitch, shares[-1], 1.2))
            return [at(share) for share in (*shares, 1.0)]

        length = brentq(lambda each: math.dist(*corners(each)[-2:]) - pitch, 5.4 * pitch, 6.05 * pitch)
        return tuple(corners(length))


def _slopes(corners: tuple[Point, ...]) -> list[float]:
    return [math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])) for a, b in pairwise(corners)]
