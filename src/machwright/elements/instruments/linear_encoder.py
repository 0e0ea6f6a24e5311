"""A linear encoder whose head slides on a coded shaft. It is bought by its range; its envelope is assumed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import cadquery as cq

from machwright.calc import Unloaded
from machwright.elements.bolts import Bolted, BoltedJoint, BoltHoles, Pattern
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Connection, Holes, Placed, Placement, Port, Profile, Work, X, Y
from machwright.standards.materials import material
from machwright.standards.threads import thread

SHAFT = 8.0
HEAD_WIDTH = 30.0
HEAD_LENGTH = 36.0
# From the wall to the shaft's axis.
STAND_OFF = 30.0
HOLDER_HEIGHT = 20.0
_FOOT = 6.0
_FOOT_LENGTH = 56.0
_POST = 20.0
_ON_WALL = Placement.at((-STAND_OFF, 0.0, HOLDER_HEIGHT / 2), z=X, x=Y)

ONLY_MEASURES = Unloaded("these parts only carry the encoder")


class _EncoderPart(BoughtPart):
    assumed: ClassVar[str] = "envelope, mounting sizes and mass assumed"


class CodedShaft(_EncoderPart):
    length: float

    hatched_lengthwise = False

    def build(self) -> cq.Shape:
        return shapes.rod(SHAFT, 0, self.length)

    @property
    def stock(self) -> str:
        return f"Coded shaft Ø{SHAFT:g} × {self.length:g}, supplied with the encoder"


class ReadHead(_EncoderPart):
    """It hangs below z = 0. Its port "top" has the threads for what it hangs from."""

    holes: Holes
    range: float

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"top": BoltHoles.of(_head_screws(0.0), far=True)}

    def build(self) -> cq.Shape:
        outline = Profile.rectangle(HEAD_WIDTH, HEAD_WIDTH, radius=4)
        body = shapes.prism(outline, -HEAD_LENGTH, 0, [Profile.circle(SHAFT + 0.4)])
        return shapes.drilled(body, self.holes)

    @property
    def stock(self) -> str:
        return f"Absolute linear encoder on a Ø{SHAFT:g} shaft, range ≥ {self.range:g} mm, resolution ≤ 5 µm"


class ShaftHolder(_EncoderPart):
    """About the shaft's axis, with its foot towards −X."""

    holes: Holes

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"foot": BoltHoles.of(_wall_screws(), _ON_WALL)}

    def build(self) -> cq.Shape:
        wall, post, foot = -STAND_OFF, _POST / 2, _FOOT_LENGTH / 2
        half = [(wall, foot), (wall + _FOOT, foot), (wall + _FOOT, post), (post, post)]
        outline = Profile.polygon([*((x, -y) for x, y in half), *reversed(half)])
        body = shapes.prism(outline, 0, HOLDER_HEIGHT, [Profile.circle(SHAFT)])
        return shapes.drilled(body, self.holes)

    @property
    def stock(self) -> str:
        return f"Clamping shaft holder Ø{SHAFT:g}, {STAND_OFF:g} to its axis"


@dataclass(frozen=True)
class LinearEncoder:
    """An absolute encoder along Z, whose holders leave its shaft free from z = `low` to `high`, in mm.

    Screw its `head` under an arm, and put the rest on a wall with `Scale`.
    """

    low: float
    high: float

    SHAFT: ClassVar[float] = SHAFT
    HEAD_WIDTH: ClassVar[float] = HEAD_WIDTH
    HEAD_LENGTH: ClassVar[float] = HEAD_LENGTH
    HOLDER_HEIGHT: ClassVar[float] = HOLDER_HEIGHT
    STAND_OFF: ClassVar[float] = STAND_OFF

    def head(self, under: float) -> ReadHead:
        """Tapped for the screws of an arm that is `under` mm thick. Its port is "top"."""
        return ReadHead(
            name="Encoder head",
            material=material("aluminium"),
            colour=colours.BLACK_OXIDE,
            holes=_head_screws(under).far_holes(),
            range=self.high - self.low - HEAD_LENGTH,
        )


@dataclass(frozen=True)
class Scale(Connection):
    """An encoder's coded shaft through its `head`, in two holders that are screwed to a `wall`.

    The wall lies `LinearEncoder.STAND_OFF` towards the head's −X. The encoder's heights are the group's.
    It brings the "shaft", "holder 1" and "holder 2", with the connection "screws".
    """

    encoder: LinearEncoder
    head: Placed
    wall: Placed

    kind: ClassVar[str] = "slide"

    def make(self, work: Work) -> None:
        low, high, axis = self.encoder.low - HOLDER_HEIGHT, self.encoder.high, self.head.frame
        level = axis.inverse().origin[2]
        bottom, top = (axis @ Placement.along_z(level + z) for z in (low, high))
        coded = CodedShaft(
            name="Encoder shaft",
            material=material("steel"),
            colour=colours.BRIGHT_STEEL,
            length=high + HOLDER_HEIGHT - low,
        )
        holder = ShaftHolder(
            name="Encoder shaft holder",
            material=material("aluminium"),
            colour=colours.ZINC,
            holes=_wall_screws().clearance_holes(_ON_WALL),
        )
        shaft, holders = work.add("shaft", coded, bottom), work.add_each("holder", holder, (bottom, top))
        feet = [one["foot"] for one in holders]
        work.join("screws", Bolted(feet, to=self.wall, ends="tapped through"), ONLY_MEASURES)
        work.carry(self.wall, shaft, *holders)
        for one in holders:
            work.hold(shaft, one, one.frame, ("x", "y"))
            work.hold(shaft, one, one.frame, ("z", "rz"), "friction")
        work.hold(self.head, shaft, axis, ("x", "y"))


def _wall_screws() -> BoltedJoint:
    return BoltedJoint(thread("M5"), Pattern.grid(2, 1, (_FOOT_LENGTH - 16, 0)), _FOOT)


def _head_screws(under: float) -> BoltedJoint:
    return BoltedJoint(thread("M4"), Pattern.grid(1, 2, (0, 20)), under)
