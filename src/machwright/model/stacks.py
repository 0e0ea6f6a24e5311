"""Stacks: rows of parts along the Z axis, which work out their own stations and play. Lengths are in mm."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

from machwright.errors import DescriptionError
from machwright.model import roles
from machwright.model.placement import Placement

_DIGITS = 9


class Stacked(Protocol):
    """Whatever takes up a length of a row. One without a role cannot be asked for."""

    @property
    def role(self) -> str: ...

    @property
    def length(self) -> float: ...


@dataclass(frozen=True)
class Layer:
    """A length with a role, and no more."""

    role: str
    length: float


@dataclass(frozen=True)
class Gap:
    """A length on which nothing sits."""

    length: float
    role: str = ""


@dataclass(frozen=True)
class Play(Gap):
    """A gap that the parts beside it are free to close."""


@dataclass(frozen=True)
class Station:
    """Where a layer lies. One that is `flipped` looks down the axis, as a mirror image does."""

    role: str
    layer: Stacked
    start: float
    end: float
    flipped: bool = False

    @property
    def length(self) -> float:
        return self.layer.length

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def frame(self) -> Placement:
        """Of a part that runs from z = 0 to its length."""
        return Placement.along_z(self.end if self.flipped else self.start, flipped=self.flipped)


@dataclass(frozen=True)
class Stack:
    """Its stations ascend.

    >>> stack = Stack.mirrored(Layer("gear", 60), Layer("spacer", 20), Play(1), Layer("bearing", 30))
    >>> stack["bearing 1"].middle, stack["bearing 2"].start, stack.end, stack.play
    (-66.0, 51.0, 81.0, 2)
    """

    stations: tuple[Station, ...]

    def __post_init__(self) -> None:
        named = [station.role for station in self.stations if station.role]
        if len(set(named)) < len(named):
            twice = next(role for role in named if named.count(role) > 1)
            raise DescriptionError(f"the role {twice!r} is twice in one stack")
        for station in self.stations:
            if station.length < 0:
                what = repr(station.role) if station.role else f"the gap at {station.start:g} mm"
                raise DescriptionError(f"a stack lacks {-station.length:g} mm of room for {what}")

    @classmethod
    def of(cls, *layers: Stacked, start: float = 0.0) -> "Stack":
        """One after the other, from `start`."""
        return cls(tuple(_upwards(layers, start)))

    @classmethod
    def about(cls, middle: Stacked, below: Iterable[Stacked] = (), above: Iterable[Stacked] = ()) -> "Stack":
        """`middle` lies about z = 0. Each side is listed from there outwards; the one below is flipped."""
        half = middle.length / 2
        lower = [
            Station(each.role, each.layer, -each.end, -each.start, flipped=True)
            for each in _upwards(below, half)
        ]
        return cls((*reversed(lower), *_upwards((middle, *above), -half)))

    @classmethod
    def mirrored(cls, middle: Stacked, *layers: Stacked) -> "Stack":
        """The same layers on both sides of `middle`: "bearing 1" below it, and "bearing 2" above."""
        half = list(_upwards(layers, middle.length / 2))

        def numbered(station: Station, number: int) -> Station:
            return replace(station, role=station.role and f"{station.role} {number}")

        lower = (replace(numbered(each, 1), start=-each.end, end=-each.start, flipped=True) for each in half)
        centre = _upwards([middle], -middle.length / 2)
        return cls((*reversed(list(lower)), *centre, *(numbered(each, 2) for each in half)))

    def then(self, *layers: Stacked) -> "Stack":
        """With more layers on its upper end."""
        return Stack((*self.stations, *_upwards(layers, self.end)))

    def __getitem__(self, role: str) -> Station:
        if role not in self._by_role:
            raise roles.unknown("the stack", role, self._by_role)
        return self._by_role[role]

    def __iter__(self) -> Iterator[Station]:
        return iter(self.stations)

    @property
    def start(self) -> float:
        return self.stations[0].start

    @property
    def end(self) -> float:
        return self.stations[-1].end

    @property
    def play(self) -> float:
        """All its play together."""
        return sum(station.length for station in self.stations if isinstance(station.layer, Play))

    @cached_property
    def _by_role(self) -> dict[str, Station]:
        return {station.role: station for station in self.stations if station.role}


def _upwards(layers: Iterable[Stacked], start: float) -> Iterator[Station]:
    for layer in layers:
        end = round(start + layer.length, _DIGITS)
        yield Station(layer.role, layer, start, end)
        start = end
