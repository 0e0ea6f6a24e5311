"""A sliding cardan shaft, to be bought by its flange, length and torque. Its envelope is assumed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import cadquery as cq

from machwright.elements.bolts import Bolted, BoltedJoint, Pattern
from machwright.elements.drives.shaft_ends import HUB_STEEL
from machwright.elements.shafts import KeyedHub
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Assembly, CuttingPlane, Group, Placement, Port, Profile, Y, polar
from machwright.model.placement import ORIGIN
from machwright.model.ports import Freedom
from machwright.model.profile import bulge_of
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import material
from machwright.standards.threads import thread

# After ISO 7646: a flange's diameter, its bolt circle, and its bolts.
FLANGES = {120: (101.5, "M10"), 150: (130, "M12"), 180: (155.5, "M14"), 225: (196, "M16"), 285: (245, "M20")}
# In mm. The play stands for the needle bearings of a cross.
_PLAY = 0.3


@dataclass(frozen=True)
class Cardan:
    """A cardan shaft: its `flange`'s diameter and its joints' `span`, in mm, and its `torque` in N·m."""

    flange: int
    span: float
    torque: float

    @property
    def joint(self) -> BoltedJoint:
        """With the heads on the yoke."""
        circle, bolt = FLANGES[self.flange]
        rim = round(thread(bolt).diameter + 2)
        pattern, steel = Pattern.on_circle(8, circle, 22.5), material(HUB_STEEL)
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
    def least_span(self) -> float:
        """It leaves room for the spline between the joints."""
        return 8 * self.ball

    @property
    def length(self) -> float:
        return self.span + 2 * self.yoke_reach

    @catalogue_cache(8)
    def end(self, bore: float, length: float) -> Assembly:
        """A companion flange from z = 0 to `length`, with its yoke bolted on. Its port is "bore"."""
        end, steel = Group(f"Cardan end, bore {bore:g}"), material(HUB_STEEL)
        hub = KeyedHub(
            name=f"Cardan flange, bore {bore:g}",
            material=steel,
            colour=colours.BRIGHT_STEEL,
            bore=bore,
            diameter=min(self.widest_hub, math.ceil(1.7 * bore)),
            length=length,
            flange=(self.flange, self.joint.clamped),
        )
        flange = end.add("flange", hub)
        part = Yoke(name=f"Cardan yoke {self.flange}", material=steel, colour=colours.BLACK_OXIDE, of=self)
        yoke = end.add("yoke", part, flange["end"])
        end.join("bolts", Bolted(yoke, to=flange, bolts=self.joint, at=[yoke.frame]))
        end.offer("bore", flange["bore"])
        end.show(CuttingPlane(origin=ORIGIN, normal=Y))
        return end.assembly()

    @property
    def tube(self) -> "SlidingTube":
        name = f"Cardan shaft {self.flange} × {self.length:g}"
        return SlidingTube(name=name, material=material("steel"), colour=colours.MOVING, of=self)


class _CardanPart(BoughtPart):
    of: Cardan

    assumed: ClassVar[str] = "envelope and mass assumed"


class Yoke(_CardanPart):
    stock: ClassVar[str] = "Supplied with the cardan shaft"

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


class SlidingTube(_CardanPart):
    """From one joint at the origin to the other, up Z."""

    hatched_lengthwise = False
    freedoms = (Freedom("joint 1", "joint 2", ("z",)),)

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"joint 1": Port(), "joint 2": Port(Placement.along_z(self.of.span))}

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
