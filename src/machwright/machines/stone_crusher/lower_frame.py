"""The lower frame: the bed's beams between two stringers, which stand on four rubber pads."""

import math
from dataclasses import dataclass

from machwright.elements.stock import in_side_view
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher import chamber
from machwright.machines.stone_crusher.chamber import OUTLET, level_at, over_bed
from machwright.machines.stone_crusher.faces import SIDES, RowBeam, plates
from machwright.machines.stone_crusher.layout import STRINGERS
from machwright.model import Assembly, Group, Placement, Point, Profile, Vector, X, Y, opposite
from machwright.standards.catalogues import catalogue_cache

PAD_THICKNESS = 40.0
_END_PLATE_THICKNESS = 25.0
# Below the wear face: the strips' backs, and the end plate's lower edge.
_STRIP_DEPTH = chamber.LINER_THICKNESS + chamber.STRIP_THICKNESS
_END_PLATE_DEPTH = 310.0
_THROAT = 6.0


@dataclass(frozen=True)
class LowerFrame:
    """Its bed reaches under x = `reach`."""

    beam: RowBeam
    reach: float
    # The widest that a foot may stand on.
    post: float
    # Of each foot, and of the cap of the post under its pad.
    plate: float
    # What the stringers have beyond the depth that covers the webs.
    deeper: float = 0.0

    @property
    def stringer(self) -> float:
        return STRINGERS[self.post]

    @property
    def foot_size(self) -> Point:
        return self.post + 130, self.post + 20

    @property
    def rows(self) -> list[Placement]:
        return chamber.bed_rows(self.reach)

    @property
    def depth(self) -> float:
        """Of a stringer, from the wear face."""
        return max(_STRIP_DEPTH + self.beam.height, _END_PLATE_DEPTH) + 20 + self.deeper

    @property
    def stringer_y(self) -> float:
        return (self.beam.length + self.stringer) / 2

    @property
    def feet(self) -> tuple[Point, Point]:
        """The middle of each foot's top: at the outlet, clear of the gate, and at the upper end."""
        half, (x, z) = self.foot_size[0] / 2, over_bed(0, -self.depth)
        upper = math.ceil(over_bed(len(self.rows) * chamber.BED_PITCH, -self.depth)[0] + half)
        low = math.floor(x - 110 - half), math.floor(z)
        return low, (upper, math.floor(level_at(upper + half, -self.depth)) - 30)

    @property
    def caps(self) -> list[Vector]:
        """The middle of each pad's underside: the two at the outlet, then the upper two."""
        under, ys = self.plate + PAD_THICKNESS, [side * self.stringer_y for side in SIDES]
        return [(x, y, z - under) for x, z in self.feet for y in ys]

    @catalogue_cache(4)
    def weldment(self) -> Assembly:
        frame, make, half = Group("Lower frame", welded=True), plates(), self.beam.length / 2
        stringer = make("Stringer", Profile.polygon(self._outline), self.stringer)
        sides = frame.add_each("stringer", stringer, map(in_side_view, (-half, half + self.stringer)))
        self.beam.weld_in(frame, make, "Bed", self.rows, sides)

        outline = Profile.rectangle(self.beam.length, _END_PLATE_DEPTH - _STRIP_DEPTH)
        place = Placement.at((-_END_PLATE_THICKNESS, 0.0, -(_STRIP_DEPTH + _END_PLATE_DEPTH) / 2), z=X, x=Y)
        end = frame.add("end plate", make("End plate", outline, _END_PLATE_THICKNESS), OUTLET @ place)
        frame.join("end plate welds", Welded(end, sides, _THROAT, side=opposite(OUTLET.x)), BY_RULE)

        foot = make.rectangle("Foot", *self.foot_size, self.plate)
        feet = frame.add_each("foot", foot, (Placement((x, y, z + PAD_THICKNESS)) for x, y, z in self.caps))
        frame.join("foot welds", Welded(sides, feet, _THROAT), BY_RULE)
        return frame.assembly()

    @property
    def _outline(self) -> list[Point]:
        (x, z), (upper, high), half = *self.feet, self.foot_size[0] / 2
        corners = [over_bed(0, -self.depth), over_bed(0, 0), over_bed(len(self.rows) * chamber.BED_PITCH, 0)]
        left, right, heel = upper - half, upper + half, x - half
        corners += [(left, level_at(left, -self.depth)), (left, high), (right, high)]
        corners += [(right, level_at(right, -self.depth)), (heel, level_at(heel, -self.depth))]
        corners += [(heel, z), (x + half, z)]
        return [(round(x, 6), round(z, 6)) for x, z in corners]
