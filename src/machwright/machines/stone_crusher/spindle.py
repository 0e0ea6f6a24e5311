"""A shaft with two bearing seats, and a weight outside each.

It lies along Z about its own middle, with its weights towards X and its driven end at −Z.
"""

from dataclasses import dataclass
from functools import cached_property

from machwright.elements.bearings.flanged_housing import FlangedHousing
from machwright.elements.eccentrics.trimmed_eccentric import TrimmedWeight
from machwright.elements.pins.circlip import CirclipSeat
from machwright.elements.shafts.keys import KeySeat
from machwright.elements.shafts.shaft import Shaft, Step
from machwright.elements.stock import colours
from machwright.elements.stock.spacer import Spacer
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Fit, Note
from machwright.model.placement import ORIGIN, Placement, Y, Z
from machwright.sizing.chooser import round_up
from machwright.standards.materials import Material, material

# The load turns with the shaft: the outer rings are tight, and the inner ring of one bearing slides.
SEAT_FIT, HOUSING_FIT = "g6", "P6"
STEP, FILLET = 10.0, 4.0
_FLOAT, _WASHER = 2.0, 6.0
_SIDES = (-1, 1)


def free_end(weight: TrimmedWeight, weight_middle: float) -> float:
    """Past the weight, its washer and its circlip."""
    body = weight.eccentric
    return round_up(weight_middle + body.thickness / 2 + _WASHER + CirclipSeat(body.bore, 0, 1).room + 3, 1)


@dataclass(frozen=True)
class Spindle:
    """Stations are from the middle. `shoulder` is the root of the `stub`, and a `tail` drives on at +Z.

    `between` holds the steps from one bearing seat to the other.
    """

    name: str
    steel: Material
    housing: FlangedHousing
    weight: TrimmedWeight
    between: tuple[Step, ...]
    bearing_middle: float
    weight_middle: float
    shoulder: float
    stub: Step
    tail: Step | None = None

    @property
    def free_end(self) -> float:
        return free_end(self.weight, self.weight_middle)

    @property
    def start(self) -> float:
        return -self.shoulder - self.stub.length

    @cached_property
    def shaft(self) -> Shaft:
        seat, hub, (inner, outer) = self.housing.bearing.bore, self.weight.eccentric.bore, self._weight_faces
        bearing = Step(seat, inner - self._seat_start, SEAT_FIT, bearing=True, fillet=FILLET)
        ends = [Step(hub, end - inner, "k6") for end in (self.shoulder, self.free_end)]
        hubs = (sorted(side * face - self.start for face in (inner, outer)) for side in _SIDES)
        tails, root = [self.tail] if self.tail else [], self.free_end - self.start
        return Shaft(
            name=self.name,
            material=self.steel,
            colour=colours.BRIGHT_STEEL,
            steps=(self.stub, ends[0], bearing, *self.between, bearing, ends[1], *tails),
            keys=(
                KeySeat.under_hub(self.stub.diameter, 0, self.stub.length),
                *(KeySeat.under_hub(hub, low, high) for low, high in hubs),
                *(KeySeat.under_hub(tail.diameter, root, root + tail.length) for tail in tails),
            ),
            circlips=tuple(CirclipSeat(hub, side * (outer + _WASHER) - self.start, side) for side in _SIDES),
            chamfer=2,
        )

    def assembly(self, name: str, couplings: list[Instance], note: str) -> Assembly:
        row, sleeve, (inner, outer) = self.housing.bearing, self.housing.sleeve, self._weight_faces
        near, far = (self.bearing_middle + side * row.width / 2 for side in _SIDES)
        weight, hub, frame = self.weight.assembly(), self.weight.eccentric.bore, Placement.along_z(self.start)
        children = [Instance(self.shaft, frame)]
        for side, role, play in ((-1, "locating", 0.0), (1, "floating", _FLOAT)):
            inside = _ring(f"Inner spacer, {role}", row.bore, sleeve, near - self._seat_start - play)
            stack = (
                (inside.model_copy(update={"relief": FILLET}), self._seat_start),
                (_ring(f"Outer spacer, {role}", row.bore, sleeve, inner - far - play), far + play),
                (weight, inner),
                (_ring("Weight washer", hub, hub + 30, _WASHER), outer),
            )
            children += [Instance(item, Placement.along_z(side * at, flipped=side < 0)) for item, at in stack]
        features = (
            CuttingPlane(origin=ORIGIN, normal=Y),
            Distance(start=(0.0, 0.0, -self.bearing_middle), end=(0.0, 0.0, self.bearing_middle)),
            Fit(centre=(0.0, 0.0, self.weight_middle), axis=Z, diameter=hub, hole="H7", shaft="k6"),
            Note(text=note),
        )
        return Assembly(name, (*children, *couplings, *within(frame, self.shaft.fittings)), features)

    @property
    def _weight_faces(self) -> tuple[float, float]:
        half = self.weight.eccentric.thickness / 2
        return self.weight_middle - half, self.weight_middle + half

    @property
    def _seat_start(self) -> float:
        return sum(step.length for step in self.between) / 2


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
