"""One exciter: a through shaft with a weight on each end, in two flanged housings and a tube.

It lies along Z about the machine's middle plane, with its weights towards X and its driven end at −Z.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from machwright.calc.deflection import PointMass
from machwright.calc.sections import round_area
from machwright.elements.bearings.flanged_housing import CAP, FlangedHousing
from machwright.elements.bolts.joint import BoltedJoint
from machwright.elements.drives.cardan import Cardan
from machwright.elements.eccentrics.trimmed_eccentric import TrimmedWeight
from machwright.elements.shafts.shaft import Step
from machwright.elements.stock import colours
from machwright.elements.stock.member import Member
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import fillet, ring_seam, weldment
from machwright.machines.stone_crusher.spindle import FILLET, HOUSING_FIT, STEP, Spindle, free_end
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Feature, Fit, Note
from machwright.model.placement import ORIGIN, Placement, Y, Z
from machwright.model.profile import Profile
from machwright.sizing.chooser import round_up
from machwright.standards.materials import Material, material
from machwright.standards.sections import Section, sections

_TUBE_FLANGE, _COLLAR = 12.0, 60.0
_SIDES = (-1, 1)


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
    shoulder: float
    least_stub: float = 40.0
    # On the usual length of what a coupling sits on.
    longer: float = 1.0

    # Of both exciters. There are as many bearings.
    WEIGHTS: ClassVar[int] = 4

    @property
    def housing_middle(self) -> float:
        return self.wall + self.housing.middle

    @property
    def free_end(self) -> float:
        return free_end(self.weight, self.housing_middle + self.overhang)

    @property
    def stub(self) -> Step:
        diameter = max(self.least_stub, round_up(0.5 * self.housing.bearing.bore, 5))
        return Step(diameter, round_up(1.4 * self.longer * diameter, 10), "m6")

    @property
    def start(self) -> float:
        """Of the shaft, at its driven end."""
        return -self.shoulder - self.stub.length

    @cached_property
    def spindle(self) -> Spindle:
        """The one that the cardan shaft drives."""
        seat = self.housing.bearing.bore
        # The seats start just inside the inner caps.
        seats = self.wall + self.housing.ends[0] - CAP - 2
        collar = Step(seat + STEP, _COLLAR, fillet=FILLET)
        return Spindle(
            "Shaft",
            self.steel,
            self.housing,
            self.weight,
            (collar, Step(seat + 2 * STEP, 2 * (seats - _COLLAR)), collar),
            self.housing_middle,
            self.housing_middle + self.overhang,
            self.shoulder,
            self.stub,
        )

    def shaken_masses(self, cardan_end: float) -> list[PointMass]:
        """What bends the spindle beside its weights: its driven end, and its middle step in four lumps."""
        step = self.spindle.between[1]
        mass = round_area(step.diameter) * step.length * self.steel.density * 1e-9
        lumps = (PointMass(-self.start + share * step.length / 8, mass / 4) for share in (-3, -1, 1, 3))
        return [*self._driven_end(cardan_end), *lumps]

    def rotor(self, cardan: Cardan) -> Assembly:
        note = "Built up in the upper frame: the shaft goes in through one housing."
        return self.spindle.assembly("Exciter shaft", self._cardan_end(cardan), note)

    def bearings(self) -> Assembly:
        """All that does not turn."""
        unit = Assembly("Bearing unit", tuple(self.housing.instances(_TUBE_FLANGE)), self._unit_features())
        units = [Instance(unit, Placement.along_z(side * self.wall, flipped=side < 0)) for side in _SIDES]
        return Assembly(
            "Exciter bearings", (*units, Instance(self._tube())), (CuttingPlane(origin=ORIGIN, normal=Y),)
        )

    def _driven_end(self, cardan_end: float) -> list[PointMass]:
        """What overhangs the driven weight, from the shaft's end."""
        stub, spindle = self.stub, self.spindle
        neck, density = spindle.shoulder - spindle.free_end, self.steel.density * 1e-9
        return [
            PointMass(0, cardan_end),
            PointMass(stub.length / 2, round_area(stub.diameter) * stub.length * density),
            PointMass(stub.length + neck / 2, round_area(self.weight.eccentric.bore) * neck * density),
        ]

    def _cardan_end(self, cardan: Cardan) -> list[Instance]:
        end = cardan.end(self.stub.diameter, self.stub.length)
        return within(Placement.along_z(-self.spindle.shoulder, flipped=True), end)

    def _unit_features(self) -> tuple[Feature, ...]:
        fit = Fit(
            centre=(0.0, 0.0, self.housing.bearing_middles[-1]),
            axis=Z,
            diameter=self.housing.bearing.outer_diameter,
            hole=HOUSING_FIT,
            shaft=None,
        )
        return CuttingPlane(origin=ORIGIN, normal=Y), fit, Note(text="Fill bearings and caps with grease.")

    def _tube(self) -> Assembly:
        clear = max(self.housing.sleeve, self.housing.bearing.bore + 2 * STEP) + 10
        end = self.wall + self.housing.ends[0] - CAP - _TUBE_FLANGE
        screws = self.housing.inner_screws(_TUBE_FLANGE).joint
        bolts = BoltedJoint(screws.thread, screws.pattern, _TUBE_FLANGE)
        return flanged_tube(tubes_around(clear)[0], end, self.housing.diameter, bolts)


def tubes_around(clear: float) -> list[Section]:
    """The thinnest of each diameter, narrowest first."""
    fitting = (each for each in sections("CHS") if each.web >= 6 and each.width - 2 * each.web >= clear)
    by_width = {each.width: each for each in sorted(fitting, key=lambda each: -each.web)}
    return [by_width[width] for width in sorted(by_width)]


def flanged_tube(section: Section, end: float, diameter: float, bolts: BoltedJoint, *notes: Note) -> Assembly:
    """From −`end` to `end`, and then a flange of this `diameter` that the `bolts` clamp."""
    steel = material("S355J2")
    flange = PlateMaker(steel, colours.DARK_PAINT)(
        "Tube flange",
        Profile.circle(diameter),
        bolts.clamped,
        bolts.clearance_holes(),
        cutouts=(Profile.circle(round(section.width - 2 * section.web)),),
    )
    member = Member(name="Tube", material=steel, colour=colours.DARK_PAINT, section=section, length=2 * end)
    tube = Instance(member, Placement.along_z(-end))
    frames = [Placement.along_z(side * end, flipped=side < 0) for side in _SIDES]
    flanges = [Instance(flange, frame) for frame in frames]
    weld = fillet(
        tube, flanges[0], 4, [ring_seam(frame, section.width) for frame in frames], both_sides=False
    )
    return weldment("Shaft tube", (tube, *flanges), (weld, *notes))
