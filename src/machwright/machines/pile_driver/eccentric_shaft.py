"""An eccentric shaft with all that it carries."""

from dataclasses import dataclass
from functools import cached_property

from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.eccentrics.eccentric import Eccentric
from machwright.elements.gears.gear import Gear
from machwright.elements.pins.circlip import CirclipSeat
from machwright.elements.shafts.keys import KeySeat
from machwright.elements.shafts.shaft import Shaft, Step
from machwright.elements.stock import colours
from machwright.elements.stock.spacer import Spacer
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Fit, Note
from machwright.model.placement import ORIGIN, Placement, Y, Z
from machwright.sizing.chooser import round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import Material, material

# The load turns with the shaft. So it stands still on the inner ring, which may slide, and runs round
# the outer ring, which must be tight.
BEARING_SEAT_FIT, HOUSING_FIT = "g6", "P6"
HUB_FIT = "m6"
CHAMFER = 2
_FLANGES = "Fit both bearings with the flange of the inner ring towards the gear: the two guide the shaft."


@dataclass(frozen=True)
class EccentricShaft:
    """The stack is the same on both sides of the gear. Every station is measured from the gear's middle."""

    material: Material
    bearing: BearingRow
    eccentric: Eccentric
    gear: Gear
    spacer_length: float
    length: float | None = None

    @property
    def eccentric_start(self) -> float:
        return self.gear.width / 2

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
        return self.bearing_outer_face + CirclipSeat(self.bearing.bore, 0, 1).room + CHAMFER

    @property
    def end(self) -> float:
        return self.length / 2 if self.length else round_up(self.shortest_end, 5)

    @cached_property
    def shaft(self) -> Shaft:
        diameter, middle = self.bearing.bore, self.end
        seat = Step(diameter, middle - self.eccentric_face, BEARING_SEAT_FIT, bearing=True)
        faces = (-self.eccentric_face, -self.gear.width / 2, self.gear.width / 2, self.eccentric_face)
        return Shaft(
            name="Eccentric shaft",
            material=self.material,
            colour=colours.BRIGHT_STEEL,
            steps=(seat, Step(diameter, 2 * self.eccentric_face, HUB_FIT), seat),
            keys=tuple(
                KeySeat.under_hub(diameter, middle + faces[i], middle + faces[i + 1]) for i in range(3)
            ),
            circlips=tuple(
                CirclipSeat(diameter, middle + side * self.bearing_outer_face, side) for side in (-1, 1)
            ),
            chamfer=CHAMFER,
        )

    def assembly(self) -> Assembly:
        """Along Z about the gear's middle, with the weights towards X."""
        hub, seat = (0.0, 0.0, -self.eccentric_middle), (0.0, 0.0, self.bearing_middle)
        features = (
            CuttingPlane(origin=ORIGIN, normal=Y),
            Distance(start=(0, 0, -self.bearing_middle), end=seat),
            Fit(centre=hub, axis=Z, diameter=self.eccentric.bore, hole="H7", shaft=HUB_FIT),
            Fit(centre=seat, axis=Z, diameter=self.bearing.bore, hole=None, shaft=BEARING_SEAT_FIT),
            *self._notes(),
            Note(text="Fit every gear with the same face to the front: its teeth are timed to its keyway."),
        )
        return Assembly("Eccentric shaft assembly", tuple(self._children()), features)

    @property
    def _spacer(self) -> Spacer:
        return Spacer(
            name="Spacer",
            material=material("S235JR"),
            bore=self.bearing.bore,
            outer_diameter=round_up(self.bearing.shaft_abutment + 0.06 * self.bearing.bore, 2),
            length=self.spacer_length,
        )

    def _children(self) -> list[Instance]:
        shaft_frame = Placement.along_z(-self.end)
        children = [
            Instance(self.shaft, shaft_frame),
            Instance(self.gear, Placement.along_z(-self.gear.width / 2)),
        ]
        for part, inner_face in (
            (self.eccentric, self.eccentric_start),
            (self._spacer, self.eccentric_face),
            (bearing_part(self.bearing), self.bearing_inner_face),
        ):
            children += [
                Instance(part, Placement.along_z(side * inner_face, flipped=side < 0)) for side in (-1, 1)
            ]
        return [*children, *within(shaft_frame, self.shaft.fittings)]

    def _notes(self) -> list[Note]:
        return [
            Note(text="Built up inside the gear case: the shaft goes in through a boss."),
            *([Note(text=_FLANGES)] if self.bearing.family == "cylindrical roller" else []),
        ]
