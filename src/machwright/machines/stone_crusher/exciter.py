"""One exciter: a through shaft with a weight on each end, in two flanged housings and a tube.

It lies along Z about the machine's middle plane, with its weights towards X and its driven end at −Z.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from machwright.elements.bearings import FlangedHousing
from machwright.elements.eccentrics import TrimmedWeight
from machwright.elements.shafts import Step
from machwright.elements.stock import Member, PlateMaker, Section, colours, sections
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher.faces import STEEL
from machwright.machines.stone_crusher.spindle import DIAMETER_STEP, FILLET_RADIUS, Spindle, free_end
from machwright.model import Assembly, Group, Placement, Profile
from machwright.sizing import round_up
from machwright.standards.materials import Material, material

_TUBE_FLANGE_THICKNESS = 12.0
_TUBE_THROAT = 4.0
_COLLAR_LENGTH = 60.0


@dataclass(frozen=True)
class Exciter:
    """Stations are from the middle. `wall` is the side plates' outer face, and `shoulder` the stub's root.

    `overhang` runs from a housing's middle to its weight's.
    """

    steel: Material
    housing: FlangedHousing
    weight: TrimmedWeight
    wall: float
    overhang: float
    shoulder: float = 0.0
    least_stub: float = 40.0
    # On the usual length of what a coupling sits on.
    stub_stretch: float = 1.0

    # Of both exciters. There are as many bearings.
    WEIGHTS: ClassVar[int] = 4
    # The role paths of its spindles, in the vibrating frame.
    SPINDLES: ClassVar[str] = "exciter *"

    @property
    def housing_middle(self) -> float:
        return self.wall + self.housing.middle

    @property
    def free_end(self) -> float:
        return free_end(self.weight, self.housing_middle + self.overhang)

    @property
    def stub(self) -> Step:
        diameter = max(self.least_stub, round_up(0.5 * self.housing.bearing.bore, 5))
        return Step(diameter, round_up(1.4 * self.stub_stretch * diameter, 10), "m6")

    @cached_property
    def spindle(self) -> Spindle:
        """The one that the cardan shaft drives."""
        seat, middle = self.housing.bearing.bore, self.housing_middle
        # The seats start just inside the inner caps.
        seats = self.wall + self.housing.inner_face - 2
        collar = Step(seat + DIAMETER_STEP, _COLLAR_LENGTH, fillet=FILLET_RADIUS)
        between = (collar, Step(seat + 2 * DIAMETER_STEP, 2 * (seats - _COLLAR_LENGTH)), collar)
        stations = middle, middle + self.overhang, self.shoulder
        return Spindle("Shaft", self.steel, self.housing, self.weight, between, *stations, self.stub)

    def rotor(self, torque: float) -> Assembly:
        """For a cardan shaft's `torque` in N·mm. Its ports are "stub", "bearing 1" and "bearing 2"."""
        rotor = self.spindle.rotor.group("Exciter shaft")
        rotor.note("Built up in the upper frame: the shaft goes in through one housing.")
        return rotor.assembly()

    def tube_weldment(self) -> Assembly:
        """Between the inner caps of the housings."""
        clear = max(self.housing.sleeve, self.housing.bearing.bore + 2 * DIAMETER_STEP) + 10
        end = self.wall + self.housing.inner_face
        return flanged_tube(tubes_around(clear)[0], end, self.housing.diameter, _TUBE_FLANGE_THICKNESS)


def tubes_around(clear: float) -> list[Section]:
    """The thinnest of each diameter, narrowest first."""
    fitting = (each for each in sections("CHS") if each.web >= 6 and each.width - 2 * each.web >= clear)
    by_width = {each.width: each for each in sorted(fitting, key=lambda each: -each.web)}
    return [by_width[width] for width in sorted(by_width)]


def flanged_tube(section: Section, end: float, diameter: float, thickness: float, *notes: str) -> Assembly:
    """From −`end` to `end`, over "flange 1" and "flange 2" of this `diameter` and `thickness`."""
    group, make = Group("Shaft tube", welded=True), PlateMaker(material(STEEL), colours.DARK_PAINT)
    half, bore = end - thickness, Profile.circle(round(section.width - 2 * section.web))
    member = Member(name="Tube", material=make.material, colour=make.colour, section=section, length=2 * half)
    tube = group.add("tube", member, Placement.along_z(-half))
    flange = make("Tube flange", Profile.circle(diameter), thickness, cutouts=(bore,))
    flanges = group.add_each("flange", flange, (tube["start"], tube["end"]))
    group.join("welds", Welded(tube, flanges, _TUBE_THROAT), BY_RULE)
    group.note(*notes)
    return group.assembly()
