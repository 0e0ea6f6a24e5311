"""A linear encoder whose head slides on a coded shaft. It is bought by its range; its envelope is assumed."""

from dataclasses import dataclass

import cadquery as cq

from machwright.elements.bolts.joint import BoltedJoint, Bolting, Pattern
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.assembly import Instance
from machwright.model.features import Holes
from machwright.model.placement import Placement, X, Y
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.threads import thread

SHAFT = 8.0
HEAD_WIDTH, HEAD_LENGTH = 30.0, 36.0
# From the wall to the shaft's axis.
STAND_OFF = 30.0
HOLDER_HEIGHT = 20.0
_FOOT, _FOOT_LENGTH, _POST = 6.0, 56.0, 20.0


class _EncoderPart(BoughtPart):
    @property
    def assumed(self) -> str:
        return "envelope, mounting sizes and mass assumed"


class CodedShaft(_EncoderPart):
    length: float

    hatched_lengthwise = False

    def build(self) -> cq.Shape:
        return shapes.rod(SHAFT, 0, self.length)

    @property
    def stock(self) -> str:
        return f"Coded shaft Ø{SHAFT:g} × {self.length:g}, supplied with the encoder"


class ReadHead(_EncoderPart):
    """It hangs below z = 0."""

    holes: Holes
    range: float

    def build(self) -> cq.Shape:
        outline = Profile.rectangle(HEAD_WIDTH, HEAD_WIDTH, radius=4)
        body = shapes.prism(outline, -HEAD_LENGTH, 0, [Profile.circle(SHAFT + 0.4)])
        return shapes.without(body, shapes.drills(self.holes))

    @property
    def stock(self) -> str:
        return f"Absolute linear encoder on a Ø{SHAFT:g} shaft, range ≥ {self.range:g} mm, resolution ≤ 5 µm"


class ShaftHolder(_EncoderPart):
    """About the shaft's axis, with its foot towards −X."""

    holes: Holes

    def build(self) -> cq.Shape:
        wall, post, foot = -STAND_OFF, _POST / 2, _FOOT_LENGTH / 2
        half = [(wall, foot), (wall + _FOOT, foot), (wall + _FOOT, post), (post, post)]
        outline = Profile.polygon([*((x, -y) for x, y in half), *reversed(half)])
        body = shapes.prism(outline, 0, HOLDER_HEIGHT, [Profile.circle(SHAFT)])
        return shapes.without(body, shapes.drills(self.holes))

    @property
    def stock(self) -> str:
        return f"Clamping shaft holder Ø{SHAFT:g}, {STAND_OFF:g} to its axis"


@dataclass(frozen=True)
class LinearEncoder:
    """Along Z, before a wall at x = −STAND_OFF. Its holders leave the shaft free from `low` to `high`."""

    low: float
    high: float

    @property
    def to_wall(self) -> Bolting:
        joint = BoltedJoint(thread("M5"), Pattern.grid(2, 1, (_FOOT_LENGTH - 16, 0)), _FOOT)
        levels = (self.low - HOLDER_HEIGHT / 2, self.high + HOLDER_HEIGHT / 2)
        return joint.at(*(Placement.at((-STAND_OFF, 0.0, z), z=X, x=Y) for z in levels))

    def scale(self) -> list[Instance]:
        bottom = Placement.along_z(self.low - HOLDER_HEIGHT)
        shaft = CodedShaft(
            name="Encoder shaft",
            material=material("steel"),
            colour=colours.BRIGHT_STEEL,
            length=self.high - self.low + 2 * HOLDER_HEIGHT,
        )
        holder = ShaftHolder(
            name="Encoder shaft holder",
            material=material("aluminium"),
            colour=colours.ZINC,
            holes=self.to_wall.joint.at(self.to_wall.frames[0]).near(bottom),
        )
        holders = [Instance(holder, bottom), Instance(holder, Placement.along_z(self.high))]
        return [Instance(shaft, bottom), *holders, *self.to_wall.fasteners]

    @staticmethod
    def to_head(clamped: float) -> BoltedJoint:
        """Of what lies on the head."""
        return BoltedJoint(thread("M4"), Pattern.grid(1, 2, (0, 20)), clamped)

    def head(self, joint: BoltedJoint) -> ReadHead:
        return ReadHead(
            name="Encoder head",
            material=material("aluminium"),
            colour=colours.BLACK_OXIDE,
            holes=joint.far_holes(),
            range=self.high - self.low - HEAD_LENGTH,
        )
