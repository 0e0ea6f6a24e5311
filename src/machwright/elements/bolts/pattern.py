"""Where the bolts of a joint stand."""

import math
from dataclasses import dataclass
from itertools import combinations, starmap

from machwright.model.profile import Point, polar


@dataclass(frozen=True)
class Pattern:
    """Hole centres in a joint's XY plane, in mm. `circle` is the diameter on which they are evenly spaced."""

    points: tuple[Point, ...]
    circle: float | None = None

    @classmethod
    def on_circle(cls, count: int, diameter: float, first_angle: float = 0.0) -> "Pattern":
        """The first stands `first_angle` degrees from the X axis."""
        return cls(tuple(polar(diameter / 2, first_angle + 360 * i / count) for i in range(count)), diameter)

    @classmethod
    def grid(cls, columns: int, rows: int, pitch: Point) -> "Pattern":
        """About the origin: `columns` along X and `rows` along Y."""
        return cls(tuple((x, y) for y in centred(rows, pitch[1]) for x in centred(columns, pitch[0])))

    @property
    def least_pitch(self) -> float:
        return min(starmap(math.dist, combinations(self.points, 2)), default=math.inf)


def centred(count: int, pitch: float) -> list[float]:
    """`count` stations at `pitch`, about zero."""
    return [(index - (count - 1) / 2) * pitch for index in range(count)]
