"""The lower frame: the bed's beams between two stringers, which stand on four rubber pads."""

import math
from dataclasses import dataclass

from machwright.elements.bolts.joint import BoltedJoint, Bolting, Pattern
from machwright.elements.springs.rubber_spring import RubberPad
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import fillet, weldment
from machwright.machines.stone_crusher.chamber import (
    BACKING,
    BED_PITCH,
    LINER_THICKNESS,
    OUTLET,
    bed_rows,
    level_at,
    over_bed,
)
from machwright.machines.stone_crusher.faces import STEEL, WEB_EDGES, Lining, RowBeam, in_side_view
from machwright.machines.stone_crusher.layout import STRINGERS
from machwright.model.assembly import Assembly, Instance
from machwright.model.placement import Placement, X, Y
from machwright.model.profile import Point, Profile
from machwright.standards.materials import material
from machwright.standards.threads import thread

PAD = 40.0
_END_PLATE, _END_PLATE_FOOT = 25.0, -310.0
_SIDES = (-1, 1)


@dataclass(frozen=True)
class LowerFrame:
    """Its bed reaches under x = `reach`."""

    beam: RowBeam
    reach: float
    # What the stringers have beyond the depth that covers the webs.
    deeper: float = 0.0
    # The widest that a foot may stand on.
    post: float = 200.0
    # Of each foot, and of the cap of the post under its pad.
    plate: float = 20.0

    @property
    def stringer(self) -> float:
        return STRINGERS[self.post]

    @property
    def foot_size(self) -> Point:
        return self.post + 130, self.post + 20

    @property
    def lowest_cap(self) -> float:
        """The level of its underside."""
        return self.feet[0][1] - 2 * self.plate - PAD

    @property
    def rows(self) -> list[Placement]:
        return bed_rows(self.reach)

    @property
    def length(self) -> float:
        return len(self.rows) * BED_PITCH

    @property
    def depth(self) -> float:
        """Of a stringer, from the wear face."""
        return max(LINER_THICKNESS + BACKING + self.beam.height, -_END_PLATE_FOOT) + 20 + self.deeper

    @property
    def stringer_y(self) -> float:
        return (self.beam.length + self.stringer) / 2

    @property
    def feet(self) -> tuple[Point, Point]:
        """The middle of each foot's top: at the outlet, clear of the gate, and at the upper end."""
        half, (x, z) = self.foot_size[0] / 2, over_bed(0, -self.depth)
        upper = math.ceil(over_bed(self.length, -self.depth)[0] + half)
        return (math.floor(x - 110 - half), math.floor(z)), (
            upper,
            math.floor(level_at(upper + half, -self.depth)) - 30,
        )

    def pads(self) -> Bolting:
        """Through foot, pad and the post's cap, which ends at each frame's origin."""
        pattern = Pattern.grid(2, 2, (self.foot_size[0] - 60, 120))
        joint = BoltedJoint(thread("M16"), pattern, self.plate + PAD, self.plate, head="hexagon on washer")
        return joint.at(
            *(
                Placement((x, side * self.stringer_y, z - self.plate - PAD))
                for x, z in self.feet
                for side in _SIDES
            )
        )

    def mounts(self) -> list[Instance]:
        bolting = self.pads()
        pad = RubberPad(
            name="Rubber pad",
            material=material("rubber"),
            colour=colours.RUBBER,
            outline=Profile.rectangle(*self.foot_size),
            thickness=PAD,
            holes=bolting.joint.clearance_holes(),
        )
        return [*(Instance(pad, frame) for frame in bolting.frames), *bolting.fasteners]

    def weldment(self, lining: Lining, gate: Bolting) -> Assembly:
        """`gate` is in the outlet's frame."""
        make, half, pads = PlateMaker(material(STEEL), colours.DARK_PAINT), self.beam.length / 2, self.pads()
        stringer = make("Stringer", Profile.polygon(self._outline), self.stringer)
        sides = [Instance(stringer, in_side_view(y)) for y in (-half, half + self.stringer)]
        rows, welds = self.beam.pieces(make, "Bed", lining, self.rows, sides)
        top = -LINER_THICKNESS - BACKING
        place = Placement.at((-_END_PLATE, 0.0, (top + _END_PLATE_FOOT) / 2), z=X, x=Y)
        outline = Profile.rectangle(self.beam.length, top - _END_PLATE_FOOT)
        end = Instance(
            make("End plate", outline, _END_PLATE, gate.far(place, through=_END_PLATE)), OUTLET @ place
        )
        bolts = BoltedJoint(pads.joint.thread, pads.joint.pattern, self.plate).clearance_holes()
        foot = make("Foot", Profile.rectangle(*self.foot_size), self.plate, bolts)
        feet = [Instance(foot, frame @ Placement.along_z(PAD)) for frame in pads.frames]
        reach, outer = self.foot_size[0] / 2, half + self.stringer
        on_feet = [((x - reach, y, z), (x + reach, y, z)) for x, z in self.feet for y in (-outer, outer)]
        inside = [
            tuple(OUTLET.point((-_END_PLATE, y, z)) for z in (top, _END_PLATE_FOOT)) for y in (-half, half)
        ]
        welds += [fillet(sides[0], feet[0], 6, on_feet), fillet(end, sides[0], 6, inside, both_sides=False)]
        return weldment("Lower frame", (*sides, *rows, end, *feet), (*welds, WEB_EDGES))

    @property
    def _outline(self) -> list[Point]:
        (x, z), (upper, high), half = *self.feet, self.foot_size[0] / 2
        heel, toe = x - half, upper + half
        corners = [over_bed(0, -self.depth), over_bed(0, 0), over_bed(self.length, 0)]
        corners += [
            (upper - half, level_at(upper - half, -self.depth)),
            (upper - half, high),
            (toe, high),
            (toe, level_at(toe, -self.depth)),
        ]
        corners += [(heel, level_at(heel, -self.depth)), (heel, z), (x + half, z)]
        return [(round(x, 6), round(z, 6)) for x, z in corners]
