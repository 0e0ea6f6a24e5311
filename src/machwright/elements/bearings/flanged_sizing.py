"""Sizes a flanged housing for a load that turns, and makes the tube that joins two of them."""

from dataclasses import dataclass, replace

from machwright.calc import Check, Load
from machwright.elements.bearings.cartridge_housing import CartridgeHousing
from machwright.elements.bearings.flanged_housing import FlangedHousing
from machwright.elements.stock import PlateMaker, Section, colours, sections
from machwright.elements.welds import BY_RULE, Welded
from machwright.errors import require
from machwright.model import Assembly, Group, Placement, Profile
from machwright.sizing import Chooser, round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import material
from machwright.standards.threads import thread

_BOLTS = ("M12", "M16", "M20", "M24", "M30", "M36")
# Around a hole larger than this, in mm, twice as many bolts keep the flange small.
_CLOSE_BOLTED = 480
# Of a sleeve, over the bearing's bore.
_LEAST_SLEEVE_STEP = 20
# Of a tube's flange: on an inner cap, and behind a wall.
_CAP_FLANGE_THICKNESS = 12.0
_WALL_FLANGE_THICKNESS = 15.0
_THINNEST_TUBE = 6
_TUBE_THROAT = 4.0


@dataclass(frozen=True)
class HousingDuty:
    """A `bearing` whose outer ring has this `fit`, under a `force` in N that turns with the shaft.

    With a `tube` behind the wall it is a cartridge of two bearings, which goes in through a hole as wide.
    """

    bearing: BearingRow
    fit: str
    force: float
    tube: Section | None = None

    def housing(self, wall: float, middle: float = 0.0, bolt: str = _BOLTS[0]) -> FlangedHousing:
        """In a `wall` so thick, with its `middle` so far out of it; in mm. No bolt changes its body."""
        row = self.bearing
        sleeve = max(row.bore + _LEAST_SLEEVE_STEP, round_up(row.shaft_abutment, 5))
        one = FlangedHousing(row, self.fit, thread(bolt), wall, middle, sleeve)
        if self.tube:
            one = CartridgeHousing(
                **vars(one), hole=round_up(self.tube.width, 10), backing=_WALL_FLANGE_THICKNESS
            )
        return replace(one, bolt_count=24 if one.pilot > _CLOSE_BOLTED else 12)


def turning_load_checks(id: str, housing: FlangedHousing, force: float) -> tuple[Check, ...]:
    """Of its bolts, under a radial `force` in N that turns with the shaft."""
    load = Load(force_amplitude=(force, 0.0, 0.0), at=(0.0, 0.0, housing.middle))
    return housing.bolt_checks(id, "Bearing housing's bolts", load)


def size_flanged_housing(
    choose: Chooser, duty: HousingDuty, wall: float, middle: float, spacing: float, bolt: str | None = None
) -> FlangedHousing:
    """With the smallest bolts that hold, or the fixed `bolt`. The next housing is `spacing` mm away."""
    options = [duty.housing(wall, middle, each) for each in ([bolt] if bolt else _BOLTS)]
    options = [each for each in options if each.flange_diameter < spacing]
    require(bool(options), f"the housings of two bearings {duty.bearing.designation} would meet")
    return choose.first(
        "housing bolts",
        options,
        lambda each: turning_load_checks("housing", each, duty.force),
        pinned=options[0] if bolt else None,
        size=lambda each: each.bolt.diameter,
    )


def tubes_around(clear: float) -> list[Section]:
    """The round tubes with a bore of at least `clear` mm: the thinnest of each diameter, narrowest first."""
    fitting = (
        one for one in sections("CHS") if one.web >= _THINNEST_TUBE and one.width - 2 * one.web >= clear
    )
    by_width = {one.width: one for one in sorted(fitting, key=lambda one: -one.web)}
    return [by_width[width] for width in sorted(by_width)]


def housing_tube(housing: FlangedHousing, outside: float, tube: Section | None = None) -> Assembly:
    """The tube round a shaft between two housings, in walls whose outer faces lie at z = ±`outside`, in mm.

    Its plates "flange 1" and "flange 2" lie on their inner caps or, between cartridges, on the walls.
    Left out, the `tube` is the narrowest that clears their sleeves.
    """
    group, make = Group("Shaft tube", welded=True), PlateMaker(material("S355J2"), colours.DARK_PAINT)
    section = tube or tubes_around(housing.sleeve + 10)[0]
    end, diameter, thickness = outside + housing.inner_face, housing.diameter, _CAP_FLANGE_THICKNESS
    if isinstance(housing, CartridgeHousing):
        end, diameter, thickness = outside - housing.wall, housing.flange_diameter, housing.backing
        group.note("The flanges' outer faces must fit between the side plates within 0.2: shim them.")
    half, bore = end - thickness, Profile.circle(round(section.width - 2 * section.web))
    middle = group.add("tube", make.member("Tube", section, 2 * half), Placement.along_z(-half))
    flange = make("Tube flange", Profile.circle(diameter), thickness, cutouts=(bore,))
    flanges = group.add_each("flange", flange, (middle["start"], middle["end"]))
    group.join("welds", Welded(middle, flanges, _TUBE_THROAT), BY_RULE)
    return group.assembly()
