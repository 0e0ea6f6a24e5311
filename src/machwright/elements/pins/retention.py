"""What keeps a pin in its cheeks. Frames have Z along the pin, and their origin midway between the cheeks."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from machwright.calc.load import Unloaded
from machwright.elements.bolts import Bolted, BoltedJoint, Pattern, washer
from machwright.elements.pins.circlip import CirclipSeat, circlip_room
from machwright.elements.pins.pin import HeadedPin, Pin
from machwright.elements.pins.split_pin import linch_pin, split_pin
from machwright.elements.stock import PlateMaker, colours
from machwright.elements.welds import Welded
from machwright.elements.welds.weldment import ring_seam
from machwright.model.connections import Work
from machwright.model.features import Groove
from machwright.model.part import Part
from machwright.model.placed import Placed
from machwright.model.placement import Placement
from machwright.standards.materials import material
from machwright.standards.split_pins import split_pin_for, washer_for
from machwright.standards.threads import thread

RADIAL = ("x", "y", "rx", "ry")
ONLY_RETAINS = Unloaded("they only keep a pin in place")
# Of a keeper plate, in mm: its thickness and height, how deep it reaches into the groove, and its play there.
_KEEPER = 8.0
_KEEPER_HEIGHT = 32.0
_KEEPER_GRIP = 4.0
_KEEPER_PLAY = 0.5
# The pin's end beyond a keeper plate, and beyond a cheek that it is welded to, in mm.
_BEYOND_KEEPER = 10.0
_BEYOND_WELD = 15.0
# Looking out of the cheek on +Z, and out of the other; both keep their Y axis.
_ENDS = (Placement(), Placement((0.0, 0.0, 0.0), (-1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, -1.0)))


@dataclass(frozen=True)
class Shank:
    """The pin as far as it lies in the joint: `grip` is the width over both cheeks."""

    name: str
    steel: str
    diameter: float
    fit: str
    grip: float

    @property
    def fields(self) -> dict[str, Any]:
        """Those that every family of pins has."""
        steel = material(self.steel)
        return {"material": steel, "colour": colours.BRIGHT_STEEL, "diameter": self.diameter, "fit": self.fit}


class Retention(ABC):
    """A way to keep a pin in its cheeks."""

    @abstractmethod
    def pin(self, shank: Shank) -> Part: ...

    @abstractmethod
    def reach(self, shank: Shank) -> float:
        """From the middle to the pin's further end."""

    @abstractmethod
    def fit(self, work: Work, shank: Shank, frame: Placement, cheeks: Sequence[Placed]) -> Placed:
        """Put the pin in and retain it. The cheek on +Z comes first. It returns the pin."""


@dataclass(frozen=True)
class SplitPinned(Retention):
    """A head on +Z, and at the other end a washer and a split pin of ISO 1234."""

    def pin(self, shank: Shank) -> HeadedPin:
        diameter, (hole_at, length) = shank.diameter, self._stations(shank)
        return HeadedPin(
            name=f"{shank.name} {diameter:g}×{length:g}",
            length=length,
            head_diameter=math.ceil(1.2 * diameter + 4),
            head=math.ceil(diameter / 8 + 2),
            hole=self._hole(diameter),
            hole_at=round(hole_at, 6),
            **shank.fields,
        )

    def reach(self, shank: Shank) -> float:
        return self._stations(shank)[1] - shank.grip / 2

    def stack(self, shank: Shank) -> list[tuple[str, Part, Placement]]:
        """The pin, its washer and what holds them, each with its role and its place."""
        pin, under_head = self.pin(shank), Placement.along_z(shank.grip / 2, flipped=True)
        stations = (
            ("pin", pin, -pin.head),
            ("washer", washer(washer_for(shank.diameter).diameter), shank.grip),
            (*self._retainer(shank.diameter), pin.hole_at),
        )
        return [(role, part, under_head @ Placement.along_z(z)) for role, part, z in stations]

    def fit(self, work: Work, shank: Shank, frame: Placement, cheeks: Sequence[Placed]) -> Placed:
        pin, ring, retainer = (work.add(role, part, frame @ at) for role, part, at in self.stack(shank))
        work.carry(cheeks[0], pin, ring, retainer)
        work.hold(pin, cheeks[0], frame, ("-z",))
        work.hold(ring, pin, frame, ("x", "y"))
        work.hold(ring, cheeks[1], frame, ("+z",))
        work.hold(ring, retainer, frame, ("-z",))
        work.hold(retainer, pin, frame)
        work.instruct(sprung=[retainer])
        return pin

    def _stations(self, shank: Shank) -> tuple[float, float]:
        """From under the head to the cross hole, and to the tip."""
        hole = self._hole(shank.diameter)
        hole_at = shank.grip + washer_for(shank.diameter).thickness + hole / 2
        return hole_at, math.ceil(hole_at + hole + 1)

    def _hole(self, diameter: float) -> float:
        return split_pin_for(diameter).size

    def _retainer(self, diameter: float) -> tuple[str, Part]:
        return "split pin", split_pin(diameter)


@dataclass(frozen=True)
class LinchPinned(SplitPinned):
    """A head, a washer, and a linch pin in a cross `hole` of so many mm: it comes out without tools."""

    hole: float

    def _hole(self, diameter: float) -> float:
        return self.hole

    def _retainer(self, diameter: float) -> tuple[str, Part]:
        return "linch pin", linch_pin(self.hole, diameter)


@dataclass(frozen=True)
class Circlips(Retention):
    """A circlip of DIN 471 outside each cheek."""

    def pin(self, shank: Shank) -> Pin:
        grooves = tuple(seat.groove for seat in self._seats(shank))
        return Pin(name=shank.name, length=2 * self.reach(shank), grooves=grooves, **shank.fields)

    def reach(self, shank: Shank) -> float:
        return shank.grip / 2 + math.ceil(circlip_room(shank.diameter) + 2)

    def fit(self, work: Work, shank: Shank, frame: Placement, cheeks: Sequence[Placed]) -> Placed:
        start = frame @ Placement.along_z(-self.reach(shank))
        pin = work.add("pin", self.pin(shank), start)
        seats = self._seats(shank)
        clips = work.add_each("circlip", seats[0].circlip, (start @ seat.frame for seat in seats))
        work.carry(cheeks[0], pin, *clips)
        for clip, cheek, inwards in zip(clips, reversed(cheeks), ("+z", "-z"), strict=True):
            work.hold(clip, pin, frame, ("z", *RADIAL))
            work.hold(clip, cheek, frame, (inwards,))
        work.instruct(sprung=clips)
        return pin

    def _seats(self, shank: Shank) -> list[CirclipSeat]:
        middle = self.reach(shank)
        return [CirclipSeat(shank.diameter, middle + side * shank.grip / 2, side) for side in (-1, 1)]


@dataclass(frozen=True)
class KeeperPlates(Retention):
    """A plate, `width` mm wide, is screwed on each cheek and reaches into a groove of the pin.

    Both lie on +Y of the pin, which should bear no load there. Their M10 screws may end beyond a thin cheek.
    """

    width: float

    def head_room(self, diameter: float) -> float:
        """How far a cheek must reach above the pin's axis, in mm."""
        return diameter / 2 + _KEEPER_HEIGHT + 8

    def pin(self, shank: Shank) -> Pin:
        length, width = 2 * self.reach(shank), _KEEPER + _KEEPER_PLAY
        floor, end = shank.diameter - 2 * _KEEPER_GRIP, _BEYOND_KEEPER - _KEEPER_PLAY
        grooves = tuple(
            Groove(start=start, width=width, diameter=floor, seat_diameter=shank.diameter)
            for start in (end, length - end - width)
        )
        return Pin(name=shank.name, length=length, grooves=grooves, **shank.fields)

    def reach(self, shank: Shank) -> float:
        return shank.grip / 2 + _KEEPER + _BEYOND_KEEPER

    def fit(self, work: Work, shank: Shank, frame: Placement, cheeks: Sequence[Placed]) -> Placed:
        pin = work.add("pin", self.pin(shank), frame @ Placement.along_z(-self.reach(shank)))
        make = PlateMaker(cheeks[0].part.material, colours.ZINC)
        plate = make.rectangle("Keeper plate", self.width, _KEEPER_HEIGHT, _KEEPER)
        rise = shank.diameter / 2 - _KEEPER_GRIP + _KEEPER_PLAY + _KEEPER_HEIGHT / 2
        faces = (frame @ end @ Placement((0.0, rise, shank.grip / 2)) for end in _ENDS)
        keepers = work.add_each("keeper", plate, faces)
        work.carry(cheeks[0], pin, *keepers)
        screws = BoltedJoint(thread("M10"), Pattern.grid(2, 1, (self.width - 30, 0)), _KEEPER)
        for number, (keeper, cheek) in enumerate(zip(keepers, cheeks, strict=True), start=1):
            work.hold(pin, keeper, frame, ("z",))
            screwed = Bolted(keeper["bottom"], to=cheek, bolts=screws, ends="tapped through")
            work.join(f"keeper screws {number}", screwed, ONLY_RETAINS)
        return pin


@dataclass(frozen=True)
class WeldedIn(Retention):
    """A fillet of `throat` mm runs round the pin outside each cheek."""

    throat: float

    def pin(self, shank: Shank) -> Pin:
        return Pin(name=shank.name, length=2 * self.reach(shank), **shank.fields)

    def reach(self, shank: Shank) -> float:
        return shank.grip / 2 + _BEYOND_WELD

    def fit(self, work: Work, shank: Shank, frame: Placement, cheeks: Sequence[Placed]) -> Placed:
        pin = work.add("pin", self.pin(shank), frame @ Placement.along_z(-self.reach(shank)))
        seams = tuple(
            ring_seam(frame @ end @ Placement.along_z(shank.grip / 2), shank.diameter) for end in _ENDS
        )
        work.join("welds", Welded(pin, tuple(cheeks), self.throat, seams=seams), ONLY_RETAINS)
        return pin
