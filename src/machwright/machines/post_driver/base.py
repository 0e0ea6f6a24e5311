"""The base's choices, and every datum that follows from them. In the world's axes, at rest."""

import math
from dataclasses import dataclass
from functools import cached_property

from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node
from machwright.calc.linkage import Crank, paired_mounts, stroke_for
from machwright.calc.vectors import add
from machwright.elements.bearings import ThrustBush, thrust_bush
from machwright.elements.hydraulics import HydraulicCylinder
from machwright.elements.pins import SIDE_PLAY, Clevis, Hitch, HitchLugs, Lug, lug_radius
from machwright.elements.stock import Section
from machwright.machines.post_driver.steel import steel
from machwright.model import Vector
from machwright.sizing import round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.cylinders import CylinderRow
from machwright.standards.hitches import HitchRow

BAR = "lower bar"
POST = "centre post"
# Of the tube between the lugs, in mm.
_END_PLAY = 1.0
# In degrees. With 40, each cylinder stays 50° short of wrapping its rod round the tube.
_LEAD = 40.0
_TUBE_WALL = 8.0
# Of an axle lug, beside the post.
_LUG_ARM = 20.0


@dataclass(unsafe_hash=True, kw_only=True)
class Base:
    """An A-frame on its hitch, and the tube that slews on its axle. `hitch_row` is as it is built."""

    slew: float
    hinge_height: float
    bracket_height: float
    bracket_width: float
    hitch_row: HitchRow

    section: Section
    bearing: BearingRow
    bearing_spacing: float
    axle_lug: float
    cylinder_row: CylinderRow
    cylinder_lug: float
    hitch_lugs: HitchLugs

    def __post_init__(self) -> None:
        row, size, lug, middle = self.bearing, self.section.width, self.axle_lug, self.hinge_height
        self.tube_diameter = math.ceil(max(row.outer_diameter + 2 * _TUBE_WALL, self.bracket_width - 10))
        self.tube_length = self.bearing_spacing + row.width + 2 * ThrustBush.RECESS
        self.tube_foot = middle - self.tube_length / 2
        self.bearing_levels = middle - self.bearing_spacing / 2, middle + self.bearing_spacing / 2
        # The lower axle lug's top, which is the bar's underside, and the upper lug's underside.
        lower, upper = self.tube_foot - ThrustBush.FLANGE, middle + self.tube_length / 2 + ThrustBush.FLANGE
        self.lug_faces = lower, upper + _END_PLAY
        self.lug_levels = lower - lug / 2, upper + _END_PLAY + lug / 2
        self.lug_radius = math.ceil(max(self.tube_diameter / 2 + 2, row.bore))
        self.lug_half_width = max(size / 2 + _LUG_ARM, self.lug_radius)
        # Of the lower bar's axis, the lower hitch pins and the slew cylinders.
        self.bar_level = lower + size / 2
        # Of the welds between plates and the frame's wall, and half the flat of that wall.
        self.throat = max(3, math.floor(self.section.web))
        self.flat = math.floor(size / 2 - self.section.toe_radius)

        # Of the cylinder at +Y, whose ports look upwards.
        self.crank = _crank(self.cylinder_row, self.slew, self.tube_diameter, self.bracket_width)
        stroke = stroke_for(self.crank, -self.slew, self.slew)
        self.slew_cylinder = HydraulicCylinder(self.cylinder_row, stroke, port_angle=90)
        # The frame's x, clear of the barrels and of the crank's ears.
        past_barrel = self.slew_cylinder.radius + 15 - self.crank.anchor[0]
        past_ears = self.crank.arm + lug_radius(self.cylinder_row.pin) + 10
        self.rear_face = -round_up(max(past_barrel, past_ears), 5)
        self.frame_x = self.rear_face - size / 2
        # The x at which the axle lugs end, a weld's leg short of the tube's corner.
        self.lug_tail = self.frame_x - self.flat + 2 * self.throat

        self.hitch = Hitch.of(self.hitch_row, self.hitch_lugs, lower_root=2 * self.flat, throat=self.throat)
        # Midway between the lower pins, and the upper pin.
        self.lower_hitch = (self.rear_face - size - self.hitch.standoff, 0.0, self.bar_level)
        self.upper_hitch = add(self.lower_hitch, self.hitch.points[2])

    @cached_property
    def thrust_bush(self) -> ThrustBush:
        return thrust_bush(self.tube_diameter, self.bearing)

    @cached_property
    def clevis(self) -> Clevis:
        """At each barrel. The crank's ears have the same heads and pins."""
        row = self.cylinder_row
        radius, height = lug_radius(row.pin), self.crank.anchor[0] - self.rear_face
        foot = radius + 5
        lug = Lug("Slew cylinder lug", row.pin, self.cylinder_lug, radius, height, (-foot, foot))
        # The rod swings in between the crank's plates.
        return Clevis(lug, max(row.eye_width + SIDE_PLAY, row.rod + 2))

    @cached_property
    def frame(self) -> Frame:
        """A lower bar on two legs, and a post on its middle that two rafters stay."""
        size, x, low = self.section.width, self.frame_x, self.bar_level
        half = round_up(max(self.hitch.half_width, self.crank.anchor[1] + self.clevis.lug.foot[1]) + 20, 5)
        half = max(half, 5 * size)
        leg = half - size
        apex = low + self._rise(leg)
        top = max(apex + size, self.upper_hitch[2] + self.hitch.upper.lug.foot[1] + 20)
        nodes = [Node("middle", (x, 0, low)), Node("apex", (x, 0, apex)), Node("top", (x, 0, top))]
        for number, side in ((1, 1), (2, -1)):
            nodes += [
                Node(f"end {number}", (x, side * half, low)),
                Node(f"knee {number}", (x, side * leg, low)),
                Node(f"foot {number}", (x, side * leg, 0)),
            ]
        capped = End("square", plate=EndPlate(3, name="End cap"))
        footed = End("square", plate=EndPlate(8, (size + 40, size + 100), "Foot plate"))

        def member(name: str, start: str, end: str, ends: tuple[End, End] = (End(), End())) -> FrameMember:
            label = name.rstrip(" 12").capitalize()
            return FrameMember(name, start, end, self.section, steel(), up=(1, 0, 0), ends=ends, label=label)

        return Frame(
            tuple(nodes),
            (
                member(BAR, "end 2", "end 1", (capped, capped)),
                member(POST, "middle", "top", (End(), capped)),
                *(member(f"rafter {n}", f"knee {n}", "apex") for n in (1, 2)),
                *(member(f"leg {n}", f"knee {n}", f"foot {n}", (End(), footed)) for n in (1, 2)),
            ),
        )

    def _rise(self, run: float) -> float:
        """Of a rafter: nearly to the upper hitch, and steep enough to pass the upper axle lug."""
        size, lug_top = self.section.width, self.lug_faces[1] + self.axle_lug - self.bar_level
        rise = round_up(max(lug_top, self.hitch.mast_height - size), 5)
        while run * (rise - lug_top) - size / 2 * math.hypot(run, rise) < (self.lug_half_width + 15) * rise:
            rise += 5
        return rise

    def lug_seams(self, level: int) -> list[tuple[Vector, ...]]:
        """Under the bar for the lower axle lug (0); on both faces round the post for the upper (1)."""
        z, near, far = self.lug_faces[level], self.frame_x + self.flat, self.lug_tail
        if level == 0:
            y = self.lug_half_width
            return [((near, y, z), (far, y, z), (far, -y, z), (near, -y, z))]
        y, face = self.section.width / 2, self.rear_face
        sides = (((near, y), (far, y)), ((face, self.flat), (face, -self.flat)), ((near, -y), (far, -y)))
        return [tuple((x, y, up) for x, y in side) for up in (z, z + self.axle_lug) for side in sides]

    def anchor(self, side: int) -> Vector:
        """The barrel's pin of the cylinder on this side (±Y)."""
        return (self.crank.anchor[0], side * self.crank.anchor[1], self.bar_level)


@catalogue_cache(256)
def _crank(row: CylinderRow, slew: float, tube: float, bracket_width: float) -> Crank:
    """The shortest arm with which the rod passes the tube, and the barrel the bracket."""
    radius = HydraulicCylinder(row, 1).radius
    arm = math.ceil(tube / 2 + lug_radius(row.pin) + 15)
    while True:
        anchor_x = -math.ceil(max(bracket_width / 2 + 15 + radius, 0.9 * arm))
        crank = paired_mounts(slew, arm=arm, lead=_LEAD, anchor_x=anchor_x, dead_length=row.dead_length)
        past_tube = abs(crank.lever(-slew)) >= (tube + row.rod) / 2 + 3
        if past_tube and crank.pin[1] >= bracket_width / 2 + radius + 3:
            return crank
        arm += 1
