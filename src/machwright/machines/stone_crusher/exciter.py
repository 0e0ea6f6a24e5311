"""One exciter: a shaft with a weight on each end, in two flanged housings and a tube.

It lies along Z about the machine's middle plane, with its weights towards X and its driven end at −Z.
"""

from dataclasses import dataclass
from functools import cached_property

from machwright.machines.chooser import round_up
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Fit, Note
from machwright.model.placement import ORIGIN, Placement, Y, Z
from machwright.model.profile import Profile
from machwright.parts import colours
from machwright.parts.bolted_joint import BoltedJoint
from machwright.parts.cardan import Cardan
from machwright.parts.circlip import CirclipSeat
from machwright.parts.flanged_housing import CAP, FlangedHousing
from machwright.parts.keys import KeySeat
from machwright.parts.member import Member
from machwright.parts.plate import PlateMaker
from machwright.parts.shaft import Shaft, Step
from machwright.parts.spacer import Spacer
from machwright.parts.trimmed_eccentric import TrimmedWeight
from machwright.parts.weldment import fillet, ring_seam, weldment
from machwright.standards.materials import Material, material
from machwright.standards.sections import Section, sections

# The load turns with the shaft: the outer rings are tight, and the inner ring of one bearing slides.
SEAT_FIT, HOUSING_FIT = "g6", "P6"
STEP = 10.0
_FLOAT = 2.0
_TUBE_FLANGE, _WASHER = 12.0, 6.0
_COLLAR, _FILLET = 60.0, 4.0
_SIDES = (-1, 1)


@dataclass(frozen=True)
class Exciter:
    """Stations are from the middle. `wall` is the side plates' outer face, and `shoulder` the stub's root."""

    steel: Material
    housing: FlangedHousing
    weight: TrimmedWeight
    wall: float
    overhang: float
    shoulder: float
    least_stub: float = 40.0

    @property
    def bearing_middle(self) -> float:
        return self.wall + self.housing.middle

    @property
    def weight_middle(self) -> float:
        return self.bearing_middle + self.overhang

    @property
    def weight_faces(self) -> tuple[float, float]:
        half = self.weight.eccentric.thickness / 2
        return self.weight_middle - half, self.weight_middle + half

    @property
    def free_end(self) -> float:
        return round_up(
            self.weight_faces[1] + _WASHER + CirclipSeat(self.weight.eccentric.bore, 0, 1).room + 3, 1
        )

    @property
    def stub(self) -> Step:
        diameter = max(self.least_stub, round_up(0.5 * self.housing.bearing.bore, 5))
        return Step(diameter, round_up(1.4 * diameter, 10), "m6")

    @property
    def start(self) -> float:
        """Of the shaft, at its driven end."""
        return -self.shoulder - self.stub.length

    @cached_property
    def shaft(self) -> Shaft:
        seat, hub, (inner, outer) = self.housing.bearing.bore, self.weight.eccentric.bore, self.weight_faces
        collar = Step(seat + STEP, _COLLAR, fillet=_FILLET)
        bearing = Step(seat, inner - self._seat_start, SEAT_FIT, bearing=True, fillet=_FILLET)
        middle = Step(seat + 2 * STEP, 2 * (self._seat_start - _COLLAR))
        ends = [Step(hub, end - inner, "k6") for end in (self.shoulder, self.free_end)]
        hubs = (sorted(side * face - self.start for face in (inner, outer)) for side in _SIDES)
        return Shaft(
            name="Shaft",
            material=self.steel,
            colour=colours.BRIGHT_STEEL,
            steps=(self.stub, ends[0], bearing, collar, middle, collar, bearing, ends[1]),
            keys=(
                KeySeat.under_hub(self.stub.diameter, 0, self.stub.length),
                *(KeySeat.under_hub(hub, low, high) for low, high in hubs),
            ),
            circlips=tuple(CirclipSeat(hub, side * (outer + _WASHER) - self.start, side) for side in _SIDES),
            chamfer=2,
        )

    def rotor(self, cardan: Cardan) -> Assembly:
        row, (inner, outer), frame = self.housing.bearing, self.weight_faces, Placement.along_z(self.start)
        near, far = (self.bearing_middle + side * row.width / 2 for side in _SIDES)
        weight, hub = self.weight.assembly(), self.weight.eccentric.bore
        children = [Instance(self.shaft, frame)]
        for side, name, play in ((-1, "locating", 0.0), (1, "floating", _FLOAT)):
            inside = _ring(
                f"Inner spacer, {name}", row.bore, self.housing.sleeve, near - self._seat_start - play
            )
            outside = _ring(f"Outer spacer, {name}", row.bore, self.housing.sleeve, inner - far - play)
            stack = (
                (inside.model_copy(update={"relief": _FILLET}), self._seat_start),
                (outside, far + play),
                (weight, inner),
                (_ring("Weight washer", hub, hub + 30, _WASHER), outer),
            )
            children += [Instance(item, Placement.along_z(side * at, flipped=side < 0)) for item, at in stack]
        coupling = cardan.end(self.stub.diameter, self.stub.length)
        children += within(Placement.along_z(-self.shoulder, flipped=True), coupling)
        features = (
            CuttingPlane(origin=ORIGIN, normal=Y),
            Distance(start=(0.0, 0.0, -self.bearing_middle), end=(0.0, 0.0, self.bearing_middle)),
            Fit(centre=(0.0, 0.0, self.weight_middle), axis=Z, diameter=hub, hole="H7", shaft="k6"),
            Note(text="Built up in the upper frame: the shaft goes in through one housing."),
        )
        return Assembly("Exciter shaft", (*children, *within(frame, self.shaft.fittings)), features)

    def bearings(self) -> Assembly:
        """All that does not turn."""
        row = self.housing.bearing
        fit = Fit(
            centre=(0.0, 0.0, self.housing.middle),
            axis=Z,
            diameter=row.outer_diameter,
            hole=HOUSING_FIT,
            shaft=None,
        )
        unit = Assembly(
            "Bearing unit",
            tuple(self.housing.instances(_TUBE_FLANGE)),
            (
                CuttingPlane(origin=ORIGIN, normal=Y),
                fit,
                Note(text="Fill the bearing and both caps with grease."),
            ),
        )
        units = [Instance(unit, Placement.along_z(side * self.wall, flipped=side < 0)) for side in _SIDES]
        return Assembly(
            "Exciter bearings", (*units, Instance(self._tube())), (CuttingPlane(origin=ORIGIN, normal=Y),)
        )

    @property
    def _seat_start(self) -> float:
        """Just inside the inner cap."""
        return self.wall + self.housing.ends[0] - CAP - 2

    @property
    def _tube_section(self) -> Section:
        clear = max(self.housing.sleeve, self.housing.bearing.bore + 2 * STEP) + 10
        return min(
            (each for each in sections("CHS") if each.web >= 6 and each.width - 2 * each.web >= clear),
            key=lambda each: (each.width, each.web),
        )

    def _tube(self) -> Assembly:
        section, screws = self._tube_section, self.housing.inner_screws(_TUBE_FLANGE).joint
        end, steel = self.wall + self.housing.ends[0] - CAP - _TUBE_FLANGE, material("S355J2")
        flange = PlateMaker(steel, colours.DARK_PAINT)(
            "Tube flange",
            Profile.circle(self.housing.diameter),
            _TUBE_FLANGE,
            BoltedJoint(screws.thread, screws.pattern, _TUBE_FLANGE).clearance_holes(),
            cutouts=(Profile.circle(round(section.width - 2 * section.web)),),
        )
        member = Member(
            name="Tube", material=steel, colour=colours.DARK_PAINT, section=section, length=2 * end
        )
        tube, frames = (
            Instance(member, Placement.along_z(-end)),
            [Placement.along_z(side * end, flipped=side < 0) for side in _SIDES],
        )
        flanges = [Instance(flange, frame) for frame in frames]
        seams = [ring_seam(frame, section.width) for frame in frames]
        return weldment(
            "Shaft tube", (tube, *flanges), (fillet(tube, flanges[0], 4, seams, both_sides=False),)
        )


def _ring(name: str, bore: float, diameter: float, length: float) -> Spacer:
    steel = material("S355J2")
    return Spacer(
        name=name,
        material=steel,
        colour=colours.BRIGHT_STEEL,
        bore=bore,
        outer_diameter=diameter,
        length=length,
    )
