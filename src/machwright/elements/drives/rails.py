"""The slide rails on which a foot motor tensions its belts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

import cadquery as cq

from machwright.calc import Check, Load
from machwright.calc.belts import FITTING, TENSIONING
from machwright.elements.bolts import Bolted, BoltedJoint, Pattern, along_y, bolt_length, hex_bolt
from machwright.elements.drives.foot_motor import FootMotor
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Connection, Holes, Placed, Placement, Port, Profile, Site, Work, X, about
from machwright.sizing import round_up
from machwright.standards.materials import material
from machwright.standards.threads import thread

_FOOT_THICKNESS = 20.0
_NOSE_THICKNESS = 25.0
_BOLT = "M16"


class SlideRail(BoughtPart):
    """Along X on z = 0, with a nose at +X for its tensioning screw."""

    length: float
    width: float
    height: float
    holes: tuple[Holes, ...]

    assumed: ClassVar[str] = "envelope and mass assumed; its slot is not modelled"

    def build(self) -> cq.Shape:
        end, inner, top = self.length / 2, self.length / 2 - self.width, self.height
        tip, back = top + 0.8 * self.width, inner - _NOSE_THICKNESS
        right = [(end, 0), (end, _FOOT_THICKNESS), (inner, _FOOT_THICKNESS)]
        nose = [(inner, tip), (back, tip), (back, top)]
        outline = Profile.polygon([*right, *nose, (-inner, top), *((-x, z) for x, z in reversed(right))])
        body = along_y(outline, -self.width / 2, self.width / 2)
        return shapes.drilled(body, *self.holes)

    @property
    def stock(self) -> str:
        return f"Motor slide rail {self.length:g} long, with slot nuts"


@dataclass(frozen=True)
class SlideRails:
    """Two rails under a `motor`, in its axes, with the travel for a belt of `belt_length`; in mm.

    The belts pull towards +X. The motor can go `out` to tension them, and `back` to lay them in.
    """

    motor: FootMotor
    belt_length: float

    @property
    def out(self) -> float:
        return round_up(TENSIONING * self.belt_length, 5)

    @property
    def back(self) -> float:
        return round_up(FITTING * self.belt_length, 5)

    @property
    def height(self) -> float:
        return 10 * (self.motor.joint().tapped_depth // 10 + 2)

    @property
    def supports(self) -> tuple[float, float]:
        """The x of the bolts that hold the rails."""
        half = self.motor.footprint[1][0] + self._width / 2
        return -half - self.out, half + self.back + _NOSE_THICKNESS

    @property
    def frames(self) -> list[Placement]:
        """Of each rail."""
        row = self.motor.row
        return [
            Placement((sum(self.supports) / 2, y, -self.height))
            for y in (row.setback, row.setback + row.along)
        ]

    @property
    def joint(self) -> BoltedJoint:
        """Of one rail on its stand."""
        return BoltedJoint(thread(_BOLT), Pattern.grid(2, 1, (self._span, 0)), _FOOT_THICKNESS)

    @property
    def nose(self) -> Placement:
        """Where a rail's screw enters its nose, from the rail's own origin."""
        level = self.height + self.motor.joint().clamped / 2 + 10
        return Placement.at(((self._span - self._width) / 2, 0.0, level), z=X)

    @cached_property
    def rail(self) -> SlideRail:
        feet = replace(self.motor.joint(), pattern=Pattern.grid(2, 1, (self.motor.row.across, 0)))
        screw = BoltedJoint(thread(_BOLT), Pattern(((0, 0),)), 0)
        return SlideRail(
            name="Slide rail",
            material=material("cast iron"),
            colour=colours.BLACK_OXIDE,
            length=self._span + self._width,
            width=self._width,
            height=self.height,
            holes=(
                self.joint.clearance_holes(),
                feet.far_holes(Placement((-sum(self.supports) / 2, 0.0, self.height))),
                screw.far_holes(self.nose, through=_NOSE_THICKNESS),
            ),
        )

    def checks(self, id: str, title: str, *loads: Load) -> list[Check]:
        """Of the motor's bolts and of the rails', under `loads` on the motor, in its own frame.

        The tensioning screws are not counted on.
        """
        motor, both = self.motor, Pattern.grid(2, 2, (self._span, self.motor.row.along))
        floor = Placement((sum(self.supports) / 2, motor.joint_frame.origin[1], -self.height))
        loads = tuple(replace(load, at=load.at or (0.0, 0.0, motor.row.axis_height)) for load in loads)
        on_feet, on_rails = (map(Port(frame).takes, loads) for frame in (motor.joint_frame, floor))
        feet = motor.joint().checks(f"{id}.motor_bolts", f"{title}, motor's bolts", *on_feet)
        rails = replace(self.joint, pattern=both).checks(f"{id}.bolts", f"{title}, bolts", *on_rails)
        return [*about(("", "motor bolts"), feet), *about("bolts", rails)]

    @property
    def _span(self) -> float:
        return self.supports[1] - self.supports[0]

    @property
    def _width(self) -> float:
        return max(50.0, 4 * self.motor.row.bolt)


@dataclass(frozen=True)
class OnRails(Connection):
    """Slide `rails` between a placed `motor` and the `stand` that lies their `height` below its feet.

    Its own parts are "rail 1", "rail 2" and their tensioning screws, with the connections "motor bolts" and
    "bolts", which are tapped through the stand. A load that says no place acts at the shaft's shoulder.
    """

    rails: SlideRails
    motor: Placed
    stand: Placed

    kind: ClassVar[str] = "slide"

    def make(self, work: Work) -> None:
        rails, motor = self.rails, self.motor
        placed = work.add_each("rail", rails.rail, (motor.frame @ frame for frame in rails.frames))
        frames = [rail.frame for rail in placed]
        work.join("bolts", Bolted(placed, self.stand, rails.joint, at=frames, ends="tapped through"))
        work.join("motor bolts", Bolted(motor["foot"], placed, rails.motor.joint()))
        # Each screw's tip lies on the motor's foot.
        reach = rails.back + _NOSE_THICKNESS
        length = bolt_length(thread(_BOLT), reach)
        heads = (frame @ rails.nose @ Placement.along_z(length - reach) for frame in frames)
        screws = work.add_each("screw", hex_bolt(thread(_BOLT), length, "8.8"), heads)
        for screw, rail in zip(screws, placed, strict=True):
            work.hold(screw, rail, screw.frame)
            work.hold(motor, screw, screw.frame, ("+z",))
        work.instruct("Tension the belts with both screws evenly, and then tighten the motor's bolts.")

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        shoulder = self.motor["shaft"].origin
        own = (self.motor.port().takes(replace(load, at=load.at or shoulder)) for load in loads)
        return self.rails.checks(id, title, *(replace(load, at=(0.0, 0.0, 0.0)) for load in own))
