"""Ports: named frames on a part's seats, faces and hole patterns."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Self

from machwright.calc.load import Load
from machwright.model import roles
from machwright.model.placement import Placement, Vector, dot

# Slides along the axes of a frame and turns about them. With a sign, a slide counts one way alone: "+z".
ALL_SIX = ("x", "y", "z", "rx", "ry", "rz")


@dataclass(frozen=True)
class Port:
    """On a face its Z axis points out of the material; on a seat or in a bore, along the axis.

    `owner` is the role path of what offers it. An element's own kind of port adds its sizes.
    """

    frame: Placement = Placement()  # noqa: RUF009 (frozen)
    owner: str = ""
    name: str = ""

    @property
    def origin(self) -> Vector:
        return self.frame.origin

    def named(self, name: str) -> Self:
        return replace(self, name=name)

    def moved(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Self:
        """Along its own axes."""
        return replace(self, frame=self.frame @ Placement((x, y, z)))

    def turned(self, degrees: float) -> Self:
        """About its own Z axis."""
        return replace(self, frame=self.frame @ Placement.turned(degrees))

    def flipped(self) -> Self:
        """Looking the other way, with the same X axis."""
        return replace(self, frame=self.frame @ Placement.along_z(0, flipped=True))

    def under(self, role: str, frame: Placement) -> Self:
        """As it is seen from an assembly that holds its owner's assembly at `role` and `frame`."""
        return replace(self, frame=frame @ self.frame, owner=roles.path(role, self.owner))

    def takes(self, load: Load) -> Load:
        """A load of the assembly as it arrives here: in the port's axes, and about its origin."""
        here, frame = load.about(self.origin) if load.at else load, self.frame
        return _turned(here, lambda way: (dot(way, frame.x), dot(way, frame.y), dot(way, frame.z)), None)

    def thrust_of(self, loads: Iterable[Load]) -> float:
        """The largest force along its Z axis, either way, in N and without the noise of rounding."""
        return round(max(abs(end.force[2]) for load in loads for end in self.takes(load).extremes), 3)

    def gives(self, load: Load) -> Load:
        """A load in the port's axes, as the assembly sees it."""
        return _turned(load, self.frame.direction, self.frame.point(load.at) if load.at else self.origin)

    def __str__(self) -> str:
        return f"port {self.name!r} of {self.owner!r}" if self.name else repr(self.owner)


@dataclass(frozen=True)
class Freedom:
    """How the `second` port of a bought part can move against its `first`, in the second's axes."""

    first: str
    second: str
    moves: tuple[str, ...] = ("rz",)


def _turned(load: Load, turn: Callable[[Vector], Vector], at: Vector | None) -> Load:
    amplitudes = load.force_amplitude, load.moment_amplitude
    force_swing, moment_swing = map(turn, amplitudes) if load.swings else amplitudes
    return Load(turn(load.force), turn(load.moment), at, load.case, force_swing, moment_swing, load.cycles)
