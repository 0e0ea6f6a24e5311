"""A sliding cardan shaft, to be bought by its flange, length and torque. Its envelope is assumed."""

import math
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.shafts.hub import KeyedHub
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.assembly import Instance
from machwright.model.motion import Link
from machwright.model.placement import Placement, Y
from machwright.model.profile import Profile, bulge_of, polar
from machwright.standards.materials import material
from machwright.standards.threads import thread

# After ISO 7646: a flange's diameter, its bolt circle, and its bolts.
FLANGES = {120: (101.5, "M10"), 150: (130, "M12"), 180: (155.5, "M14"), 225: (196, "M16"), 285: (245, "M20")}
# In mm. The play stands for the needle bearings of a cross.
_PLAY = 0.3
# Of the flanges and the yokes: the bolts' bare heads bear on it.
_STEEL = "C45"


@dataclass(frozen=True)
class Cardan:
    """`span` is between its joints, and `torque` what it must carry, in N·m."""

    flange: int
    span: float
    torque: float

    @property
    def joint(self) -> BoltedJoint:
        """With the heads on the yoke."""
        circle, bolt = FLANGES[self.flange]
        rim = round(thread(bolt).diameter + 2)
        pattern, steel = Pattern.on_circle(8, circle, 22.5), material(_STEEL)
        return BoltedJoint(thread(bolt), pattern, rim, rim, grade="10.9", materials=(steel, steel))

    @property
    def widest_hub(self) -> float:
        return math.floor(FLANGES[self.flange][0] - 2.2 * self.joint.thread.diameter)

    @property
    def ball(self) -> float:
        """The radius of what stands for a cross."""
        return round(0.19 * self.flange)

    @property
    def yoke_reach(self) -> float:
        """From a flange's face to its joint."""
        return self.joint.clamped + round(1.6 * self.ball)

    @property
    def length(self) -> float:
        return self.span + 2 * self.yoke_reach

    def end(self, bore: float, length: float) -> list[Instance]:
        """A companion flange on a stub from z = 0 to `length`, and the yoke that is bolted to it."""
        joint, face = self.joint, Placement.along_z(length)
        hub = KeyedHub(
            name=f"Cardan flange, bore {bore:g}",
            material=material(_STEEL),
            colour=colours.BRIGHT_STEEL,
            bore=bore,
            diameter=min(self.widest_hub, math.ceil(1.7 * bore)),
            length=length,
            flange=(self.flange, joint.clamped),
            holes=(joint.far_holes(face),),
        )
        yoke = Yoke(
            name=f"Cardan yoke {self.flange}", material=material(_STEEL), colour=colours.BLACK_OXIDE, of=self
        )
        return [Instance(hub), Instance(yoke, face), *joint.fasteners(face)]

    def middle(self, name: str, place: Placement, rod_on: str) -> Instance:
        """From the joint at `place`, along its Z, to one that moves with the assembly `rod_on`."""
        label = f"Cardan shaft {self.flange} × {self.length:g}"
        part = SlidingTube(name=label, material=material("steel"), colour=colours.MOVING, of=self)
        return Instance(part, place, Link(name, self.span, rod_on))


class _CardanPart(BoughtPart):
    of: Cardan

    @property
    def assumed(self) -> str:
        return "envelope and mass assumed"


class Yoke(_CardanPart):
    def build(self) -> cq.Shape:
        of, joint = self.of, self.of.joint
        holes = [Profile.circle(joint.thread.clearance_hole, point) for point in joint.pattern.points]
        half, drop = round(0.6 * of.ball), joint.clamped - of.yoke_reach
        outline = Profile(((drop, -half, 0), (0, -half, 1), (0, half, 0), (drop, half, 0)))
        inner, outer = of.ball + _PLAY, of.ball + round(0.06 * of.flange)
        at_joint = Placement.at((0.0, 0.0, of.yoke_reach), z=Y, x=(0.0, 0.0, 1.0))
        ears = [
            shapes.placed(shapes.prism(outline, *ends), at_joint)
            for ends in ((inner, outer), (-outer, -inner))
        ]
        return shapes.joined(shapes.prism(Profile.circle(of.flange), 0, joint.clamped, holes), *ears)

    @property
    def stock(self) -> str:
        return "Supplied with the cardan shaft"


class SlidingTube(_CardanPart):
    """From one joint at the origin to the other, up Z."""

    hatched_lengthwise = False

    def build(self) -> cq.Shape:
        ball, span = self.of.ball, self.of.span
        neck, rise = polar(ball, 50)
        tube, sleeve, start = ball, 0.8 * ball, 2 * ball
        side = [(neck, start - 0.4 * ball), (tube, start), (tube, 0.55 * span), (sleeve, 0.55 * span)]
        side += [(sleeve, span - start), (neck, span - start + 0.4 * ball)]
        bulge = bulge_of(140)
        vertices = [
            (0, -ball, bulge),
            (neck, rise, 0),
            *((r, z, 0) for r, z in side),
            (neck, span - rise, bulge),
            (0, span + ball, 0),
        ]
        return shapes.revolved(Profile(tuple(vertices)))

    @property
    def stock(self) -> str:
        of = self.of
        return (
            f"Sliding cardan shaft, flanges Ø{of.flange} to ISO 7646, {of.length:g} long with ±20 of slide, "
            f"for {of.torque:g} N·m, balanced, with yokes of tempered steel"
        )
