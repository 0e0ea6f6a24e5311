"""Rigid placements in space, as plain values."""

import math
from dataclasses import dataclass

from machwright.calc.vectors import ORIGIN, Vector, X, Y, Z, add, cross, dot, opposite, scale, tidy, unit

__all__ = ["ORIGIN", "Placement", "Vector", "X", "Y", "Z", "add", "cross", "dot", "opposite", "scale", "unit"]


@dataclass(frozen=True)
class Placement:
    """Where a local frame lies in its parent: its origin and its three unit axes."""

    origin: Vector = ORIGIN
    x: Vector = X
    y: Vector = Y
    z: Vector = Z

    @classmethod
    def at(cls, origin: Vector = ORIGIN, *, z: Vector = Z, x: Vector | None = None) -> "Placement":
        """The frame at `origin` whose Z axis points along `z`, and its X axis as near `x` as it can."""
        z = unit(z)
        if x is None:
            x = X if abs(z[0]) < 0.9 else Y
        y = unit(cross(z, x))
        return cls(origin, cross(y, z), y, z)

    @classmethod
    def along_z(cls, distance: float, *, flipped: bool = False) -> "Placement":
        """The frame `distance` up the Z axis. Flipped, it keeps its X axis and looks back down."""
        return cls.at((0.0, 0.0, distance), z=opposite(Z) if flipped else Z)

    @classmethod
    def turned(cls, degrees: float) -> "Placement":
        """A turn about the Z axis."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return cls.at(x=(round(cos, 15), round(sin, 15), 0.0))

    def direction(self, local: Vector) -> Vector:
        return add(add(scale(self.x, local[0]), scale(self.y, local[1])), scale(self.z, local[2]))

    def point(self, local: Vector) -> Vector:
        return add(self.origin, self.direction(local))

    def __matmul__(self, inner: "Placement") -> "Placement":
        """`inner`, given in this frame, as seen from this frame's parent."""
        return Placement(
            self.point(inner.origin),
            self.direction(inner.x),
            self.direction(inner.y),
            self.direction(inner.z),
        )

    def inverse(self) -> "Placement":
        x, y, z = ((self.x[i], self.y[i], self.z[i]) for i in range(3))
        return Placement(opposite(Placement(ORIGIN, x, y, z).direction(self.origin)), x, y, z)

    def tidied(self) -> "Placement":
        """Without rounding noise, so that a place reached by two ways is one place."""
        return Placement(tidy(self.origin), tidy(self.x, 14), tidy(self.y, 14), tidy(self.z, 14))
