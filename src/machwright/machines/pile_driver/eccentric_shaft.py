"""An eccentric shaft with all that it carries."""

from dataclasses import dataclass, replace
from functools import cached_property

from machwright.machines.chooser import round_up
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Fit, Note
from machwright.model.part import Part
from machwright.model.placement import ORIGIN, Placement, Y, Z
from machwright.parts import colours
from machwright.parts.bearing import bearing_part
from machwright.parts.circlip import CirclipSeat
from machwright.parts.eccentric import Eccentric
from machwright.parts.gear import Gear
from machwright.parts.keys import KeySeat
from machwright.parts.shaft import Shaft, Step
from machwright.parts.spacer import Spacer
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import Material, material

# The load turns with the shaft. So it stands still on the inner ring, which may slide, and runs round
# the outer ring, which must be tight.
BEARING_SEAT_FIT, HOUSING_FIT = "g6", "P6"
# Seats that must pass through inner bearings cannot be oversize.
_HUB_FIT, _PASSING_HUB_FIT = "m6", "h6"
_CHAMFER = 2
_FLANGES = "Fit both bearings with the flange of the inner ring towards the gear: the two guide the shaft."
_FLANGES_OF_FOUR = "Fit every bearing with the flange of its inner ring towards the nearest weight."
_INNER_BEARINGS = (
    "Take four bearings of one clearance class. Press the inner two in from the weights' bays, and chill the "
    "shaft by 40 K to pass them."
)


@dataclass(frozen=True)
class EccentricShaft:
    """The stack is the same on both sides of the gear. Every station is measured from the gear's middle.

    A `straddled` weight has a second bearing, between itself and the gear.
    """

    material: Material
    bearing: BearingRow
    eccentric: Eccentric
    gear: Gear
    spacer_length: float
    length: float | None = None
    straddled: bool = False

    @property
    def hub_fit(self) -> str:
        return _PASSING_HUB_FIT if self.straddled else _HUB_FIT

    @property
    def inner_bearing_start(self) -> float:
        return self.gear.width / 2 + self.spacer_length

    @property
    def inner_bearing_middle(self) -> float:
        return self.inner_bearing_start + self.bearing.width / 2

    @property
    def eccentric_start(self) -> float:
        return self.gear.width / 2 + (self.bearing.width + 2 * self.spacer_length if self.straddled else 0)

    @property
    def eccentric_middle(self) -> float:
        return self.eccentric_start + self.eccentric.thickness / 2

    @property
    def eccentric_face(self) -> float:
        return self.eccentric_start + self.eccentric.thickness

    @property
    def bearing_inner_face(self) -> float:
        return self.eccentric_face + self.spacer_length

    @property
    def bearing_middle(self) -> float:
        return self.bearing_inner_face + self.bearing.width / 2

    @property
    def bearing_outer_face(self) -> float:
        return self.bearing_inner_face + self.bearing.width

    @property
    def shortest_end(self) -> float:
        return self.bearing_outer_face + CirclipSeat(self.bearing.bore, 0, 1).room + _CHAMFER

    @property
    def end(self) -> float:
        return self.length / 2 if self.length else round_up(self.shortest_end, 5)

    @cached_property
    def shaft(self) -> Shaft:
        diameter, middle = self.bearing.bore, self.end
        seat = Step(diameter, middle - self.eccentric_face, BEARING_SEAT_FIT, bearing=True)
        half, start, face = self.gear.width / 2, self.eccentric_start, self.eccentric_face
        hubs = ((-face, -start), (-half, half), (start, face))
        between = [Step(diameter, 2 * face, self.hub_fit)]
        if self.straddled:
            weight, gear = (Step(diameter, length, self.hub_fit) for length in (face - start, 2 * half))
            inner_seat = replace(seat, length=start - half)
            between = [weight, inner_seat, gear, inner_seat, weight]
        return Shaft(
            name="Eccentric shaft",
            material=self.material,
            colour=colours.BRIGHT_STEEL,
            steps=(seat, *between, seat),
            keys=tuple(KeySeat.under_hub(diameter, middle + left, middle + right) for left, right in hubs),
            circlips=tuple(
                CirclipSeat(diameter, middle + side * self.bearing_outer_face, side) for side in (-1, 1)
            ),
            chamfer=_CHAMFER,
        )

    def assembly(self) -> Assembly:
        """Along Z about the gear's middle, with the weights towards X."""
        bore, shaft_frame = self.bearing.bore, Placement.along_z(-self.end)
        spacer = Spacer(
            name="Spacer",
            material=material("S235JR"),
            bore=bore,
            outer_diameter=round_up(self.bearing.shaft_abutment + 0.06 * bore, 2),
            length=self.spacer_length,
        )
        children = [
            Instance(self.shaft, shaft_frame),
            Instance(self.gear, Placement.along_z(-self.gear.width / 2)),
        ]
        stack: list[tuple[Part, float]] = [
            (self.eccentric, self.eccentric_start),
            (spacer, self.eccentric_face),
            (bearing_part(self.bearing), self.bearing_inner_face),
        ]
        if self.straddled:
            stack += [
                (spacer, self.gear.width / 2),
                (bearing_part(self.bearing), self.inner_bearing_start),
                (spacer, self.eccentric_start - self.spacer_length),
            ]
        for part, inner_face in stack:
            children += [
                Instance(part, Placement.along_z(side * inner_face, flipped=side < 0)) for side in (-1, 1)
            ]
        children += within(shaft_frame, self.shaft.fittings)
        flanges = _FLANGES_OF_FOUR if self.straddled else _FLANGES
        features = (
            CuttingPlane(origin=ORIGIN, normal=Y),
            Distance(start=(0, 0, -self.bearing_middle), end=(0, 0, self.bearing_middle)),
            Fit(centre=(0, 0, -self.eccentric_middle), axis=Z, diameter=bore, hole="H7", shaft=self.hub_fit),
            Fit(centre=(0, 0, self.bearing_middle), axis=Z, diameter=bore, hole=None, shaft=BEARING_SEAT_FIT),
            Note(text="Built up inside the gear case: the shaft goes in through a boss."),
            Note(text="Fit every gear with the same face to the front: its teeth are timed to its keyway."),
            *([Note(text=_INNER_BEARINGS)] if self.straddled else []),
            *([Note(text=flanges)] if self.bearing.family == "cylindrical roller" else []),
        )
        return Assembly("Eccentric shaft assembly", tuple(children), features)
