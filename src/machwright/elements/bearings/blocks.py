"""Pillow blocks: a catalogue's bearing unit, or a split housing round a spherical roller bearing."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

import cadquery as cq

from machwright.elements.bolts import BoltedJoint, FootedPart, Pattern, along_y
from machwright.elements.stock import colours, shapes
from machwright.model import Placement, Point, Port, Profile, Vector, Y, Z
from machwright.model.ports import Freedom
from machwright.standards.bearings import BearingRow
from machwright.standards.drives import BearingUnitRow
from machwright.standards.materials import material
from machwright.standards.threads import thread

_BOLTS = (12, 16, 20, 24, 30, 36)
# Assumed: a housing with its bearing fills this share of its envelope.
_FILLED = 0.7
_SLEEVE_CHAMFER = 2.0


class PillowBlock(FootedPart):
    """The bore runs through along Y, at x = 0, and its middle is at y = 0.

    `width` is over the seals, `crown` the housing's outer radius and `length` that of the foot.
    Its ports are "foot", and "bore" at the bearing's middle.
    """

    bearing: BearingUnitRow | BearingRow
    width: float
    axis_height: float
    crown: float
    length: float
    foot_width: float

    comes_with_connection = True
    freedoms = (Freedom("foot", "bore", ("rx", "ry", "rz")),)

    @property
    def ports(self) -> Mapping[str, Port]:
        return {**super().ports, "bore": Port(Placement.at((0.0, 0.0, self.axis_height), z=Y, x=Z))}

    @property
    def bore(self) -> float:
        return self.bearing.bore

    @property
    def split(self) -> bool:
        return isinstance(self.bearing, BearingRow)

    @property
    def footprint(self) -> tuple[Point, Point]:
        return (-self.length / 2, -self.foot_width / 2), (self.length / 2, self.foot_width / 2)

    @property
    def bounds(self) -> tuple[Vector, Vector]:
        x, y = self.length / 2, self.width / 2
        return (-x, -y, 0), (x, y, self.axis_height + self.crown)

    def joint(self, seat_thickness: float) -> BoltedJoint:
        bolt = _bolt(self.crown)
        pattern = Pattern.grid(2, 1, (self.length - 3 * bolt, 0))
        return BoltedJoint(
            thread(f"M{bolt}"), pattern, round(1.6 * bolt), seat_thickness, materials=(self.material, None)
        )

    def build(self) -> cq.Shape:
        axis, crown, bore, foot = self.axis_height, self.crown, self.bore / 2, self.joint(0).clamped
        body, seal, end = 0.42 * self.foot_width, bore + 0.3 * (crown - bore), self.width / 2
        half = [(0, end), (seal, end), (seal, (end + body) / 2), (0.85 * crown, body + 1), (crown, body - 2)]
        ring = shapes.revolved(Profile.polygon([*((r, -y) for r, y in half), *reversed(half)]))
        on_axis = Placement.at((0.0, 0.0, axis), z=Y)
        web = Profile.polygon([(-crown, foot), (crown, foot), (0.9 * crown, axis), (-0.9 * crown, axis)])
        pieces = [shapes.placed(ring, on_axis), along_y(web, -0.7 * body, 0.7 * body)]
        if self.split:
            # The lugs of the cap, and the heads of its two bolts.
            lug = _bolt(crown)
            lugs = Profile.slot((-crown + 0.3 * lug, 0), (crown - 0.3 * lug, 0), 1.6 * lug)
            pieces.append(shapes.prism(lugs, foot, axis + 0.6 * crown))
            for x in (-crown + 0.3 * lug, crown - 0.3 * lug):
                pieces.append(shapes.rod(1.2 * lug, axis, axis + 0.6 * crown + lug / 2, (x, 0)))
        hole = shapes.placed(shapes.rod(self.bore, -end - 1, end + 1), on_axis)
        return shapes.without(shapes.joined(self.foot(), *pieces), [hole])

    @property
    def catalogue_mass(self) -> float:
        ring = math.pi * (self.crown**2 - self.bore**2 / 4) * (self.width + 0.84 * self.foot_width) / 2
        foot = self.length * self.foot_width * self.joint(0).clamped
        return round(_FILLED * (ring + foot) * 7.2e-6, 1)

    @property
    def stock(self) -> str:
        bearing = f"{self.bearing.maker} {self.bearing.designation}"
        if not self.split:
            return f"Pillow block {bearing}"
        return (
            f"Split plummer block, axis {self.axis_height:g} high, sealed for a shaft Ø{self.bore:g}, "
            f"with bearing {bearing} free to float"
        )

    @property
    def assumed(self) -> str:
        if self.split:
            return "no catalogue housing: its envelope, bolt spacing and mass are assumed"
        return "foot, bolt spacing and mass are assumed: compare them with the maker's drawing"


class ClampedBlock(PillowBlock):
    """A split housing whose inner ring is clamped on a stepped shaft, by sleeves that reach its faces."""

    _OUTER_RING: ClassVar[str] = "between locating rings"

    def joint(self, seat_thickness: float) -> BoltedJoint:
        """Friction alone holds it against a level force, so its bolts are of the stronger class."""
        return replace(super().joint(seat_thickness), grade="10.9")

    def build(self) -> cq.Shape:
        """The sleeves are chamfered, to clear the fillet of a shoulder."""
        rim, end = self.bore / 2 + _SLEEVE_CHAMFER, self.width / 2
        cone = shapes.revolved(Profile.polygon([(0, end - rim), (rim, end), (0, end)]))
        ends = (Placement.at((0.0, 0.0, self.axis_height), z=(0.0, way, 0.0)) for way in (-1, 1))
        return shapes.without(super().build(), [shapes.placed(cone, end) for end in ends])

    @property
    def stock(self) -> str:
        return (
            f"Split plummer block, axis {self.axis_height:g} high, with bearing {self.bearing.maker} "
            f"{self.bearing.designation} {self._OUTER_RING}, and sealed distance sleeves "
            f"Ø{self.bore:g} to {self.width:g} overall"
        )


class _FloatingBlock(ClampedBlock):
    freedoms = (Freedom("foot", "bore", ("z", "rx", "ry", "rz")),)

    _OUTER_RING: ClassVar[str] = "free to float"


def _bolt(crown: float) -> int:
    return next((size for size in _BOLTS if size >= 2.05 * math.sqrt(crown)), _BOLTS[-1])


def pillow_block(bearing: BearingUnitRow | BearingRow) -> PillowBlock:
    """The block for a row of the tables: a bearing unit, or a split housing for a bearing."""
    if isinstance(bearing, BearingUnitRow):
        axis, crown = bearing.axis_height, bearing.height - bearing.axis_height
        width, foot_width, length = bearing.width, bearing.width, bearing.length
    else:
        crown = math.ceil(0.58 * bearing.outer_diameter + 6)
        axis = 5 * math.ceil(crown / 5 + 1)
        foot_width = 10 * math.ceil((bearing.width + 0.2 * bearing.outer_diameter + 10) / 10)
        width = foot_width + 10 * math.ceil(bearing.bore / 50)
        length = 10 * math.ceil((2 * crown + 6.4 * _bolt(crown)) / 10)
    return PillowBlock(
        name=f"Pillow block {bearing.designation}",
        material=material("cast iron"),
        colour=colours.DARK_PAINT,
        bearing=bearing,
        width=width,
        axis_height=axis,
        crown=crown,
        length=length,
        foot_width=foot_width,
    )


def clamped_block(bearing: BearingRow, *, locating: bool) -> ClampedBlock:
    """A split housing for a stepped shaft. Unless it is `locating`, its outer ring floats."""
    plain = pillow_block(bearing)
    name = f"{plain.name}, {'locating' if locating else 'floating'}"
    return (ClampedBlock if locating else _FloatingBlock)(**{**dict(plain), "name": name})
