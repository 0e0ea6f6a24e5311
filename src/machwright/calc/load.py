"""The load that one part hands to another, and the statement that there is none."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from machwright.calc.constants import GRAVITY
from machwright.calc.vectors import ORIGIN, Vector, add, cross, opposite, scale
from machwright.errors import DescriptionError


@dataclass(frozen=True)
class Load:
    """A force in N and a moment in N·mm, in one named case.

    The force acts at the point `at`, or else at the port that takes it. A load that swings has its mean in
    `force` and `moment`, and half its range in the amplitudes, `cycles` times in its life.

    >>> Load.weight(100, at=(500, 0, 0)).about((0, 0, 0)).moment
    (0.0, 490500.0, 0.0)
    """

    force: Vector = ORIGIN
    moment: Vector = ORIGIN
    at: Vector | None = None
    case: str = "working"
    force_amplitude: Vector = ORIGIN
    moment_amplitude: Vector = ORIGIN
    cycles: float = math.inf

    @classmethod
    def weight(cls, mass: float, *, at: Vector | None = None, case: str = "working") -> "Load":
        """Of a mass in kg, down the Z axis."""
        return cls((0.0, 0.0, -mass * GRAVITY), at=at, case=case)

    @classmethod
    def between(cls, upper: "Load", lower: "Load", cycles: float = math.inf) -> "Load":
        """Swinging from one steady load to another at the same point: the reverse of `extremes`."""
        mean, swing = ((upper + lower.times(sign)).times(0.5) for sign in (1, -1))
        return replace(mean, force_amplitude=swing.force, moment_amplitude=swing.moment, cycles=cycles)

    @property
    def is_zero(self) -> bool:
        return not any((*self.force, *self.moment, *self.force_amplitude, *self.moment_amplitude))

    @property
    def swings(self) -> bool:
        return any((*self.force_amplitude, *self.moment_amplitude))

    @property
    def extremes(self) -> tuple["Load", "Load"]:
        """The steady loads at the two ends of its swing."""
        upper, lower = (
            Load(
                add(self.force, scale(self.force_amplitude, sign)),
                add(self.moment, scale(self.moment_amplitude, sign)),
                self.at,
                self.case,
                cycles=self.cycles,
            )
            for sign in (1, -1)
        )
        return upper, lower

    def pulsating(self, cycles: float = math.inf) -> "Load":
        """Swinging between nothing and this load, as a hoist's does."""
        force, moment = scale(self.force, 0.5), scale(self.moment, 0.5)
        return Load(force, moment, self.at, self.case, force, moment, cycles)

    def times(self, factor: float) -> "Load":
        return Load(
            scale(self.force, factor),
            scale(self.moment, factor),
            self.at,
            self.case,
            scale(self.force_amplitude, factor),
            scale(self.moment_amplitude, factor),
            self.cycles,
        )

    def about(self, point: Vector) -> "Load":
        """The same load as a force at `point` and a moment about it."""
        if self.at == point:
            return self
        lever = add(self.at, opposite(point)) if self.at else ORIGIN
        moment = add(self.moment, cross(lever, self.force))
        swing = add(self.moment_amplitude, cross(lever, self.force_amplitude))
        return Load(self.force, moment, point, self.case, self.force_amplitude, swing, self.cycles)

    def __add__(self, other: "Load") -> "Load":
        """Both at once, swinging in phase, in the first one's case."""
        if (self.at is None) != (other.at is None):
            raise ValueError("of two loads that are added, both or neither must say where they act")
        other = other.about(self.at) if self.at else other
        return Load(
            add(self.force, other.force),
            add(self.moment, other.moment),
            self.at,
            self.case,
            add(self.force_amplitude, other.force_amplitude),
            add(self.moment_amplitude, other.moment_amplitude),
            max((each.cycles for each in (self, other) if each.swings), default=self.cycles),
        )


@dataclass(frozen=True)
class Unloaded:
    """In place of a connection's load: why none is calculated. The result lists it under `not_checked`."""

    reason: str


def require_loads(where: str, loads: Iterable[object]) -> None:
    """For what a user hands in: a search for the worst load passes over one that is not a number."""
    for load in loads:
        if not isinstance(load, Load):
            raise DescriptionError(f"{where} takes Loads, not a {type(load).__name__}")
        vectors = (load.force, load.moment, load.force_amplitude, load.moment_amplitude, load.at or ORIGIN)
        if not all(isinstance(v, Collection) and len(v) == 3 and math.isfinite(sum(v)) for v in vectors):
            raise DescriptionError(
                f"{where}: each vector of a load is three finite numbers, unlike in {load}"
            )
        if not load.cycles > 0:
            raise DescriptionError(f"{where}: a load cannot have {load.cycles:g} cycles")
