"""A shaft with two bearing seats, and a weight outside each.

It lies along Z about its own middle, with its weights towards X and its driven end at −Z.
"""

from dataclasses import dataclass
from functools import cached_property

from machwright.elements.bearings import FlangedHousing
from machwright.elements.eccentrics import TrimmedWeight
from machwright.elements.shafts import Clip, Journal, Keyed, Rotor, Shaft, Sleeve, Step, Vacant, circlip_room
from machwright.elements.stock import Spacer, colours
from machwright.machines.stone_crusher.faces import STEEL
from machwright.model import Gap, Play, Stack, Stacked
from machwright.sizing import round_up
from machwright.standards.materials import Material, material

# The load turns with the shaft: the outer rings are tight, and the inner ring of one bearing slides.
SEAT_FIT = "g6"
HOUSING_FIT = "P6"
_FLOATING_PLAY = 2.0
DIAMETER_STEP = 10.0
FILLET_RADIUS = 4.0
_WASHER_THICKNESS = 6.0


def free_end(weight: TrimmedWeight, weight_middle: float) -> float:
    """Past the weight, its washer and its circlip."""
    body = weight.eccentric
    return round_up(weight_middle + body.thickness / 2 + _WASHER_THICKNESS + circlip_room(body.bore) + 3, 1)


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

    @cached_property
    def rotor(self) -> Rotor:
        """With the hubs "weight 1" and "weight 2", and the vacant seats "stub" and "tail"."""
        hub, inner = self.weight.eccentric.bore, self._weight_face
        seat = Step(
            self.housing.bearing.bore, inner - self._seat_start, SEAT_FIT, bearing=True, fillet=FILLET_RADIUS
        )
        near, far = (Step(hub, end - inner, "k6") for end in (self.shoulder, self.free_end))
        steps = [self.stub, near, seat, *self.between, seat, far]
        below = [*self._side(1, "locating", 0.0, self.shoulder), Vacant("stub", self.stub.length)]
        above = self._side(2, "floating", _FLOATING_PLAY, self.free_end)
        if self.tail:
            steps.append(self.tail)
            above.append(Vacant("tail", self.tail.length))
        shaft = Shaft(
            name=self.name, material=self.steel, colour=colours.BRIGHT_STEEL, steps=tuple(steps), chamfer=2
        )
        stack = Stack.about(Gap(2 * self._seat_start), below, above)
        return Rotor(shaft, stack, stack.start)

    def _side(self, number: int, bearing: str, play: float, end: float) -> list[Stacked]:
        """From a bearing seat's shoulder outwards, to the station `end`."""
        row, sleeve, body = self.housing.bearing, self.housing.sleeve, self.weight.eccentric
        inside = self.bearing_middle - row.width / 2 - self._seat_start - play
        outside = self._weight_face - self.bearing_middle - row.width / 2 - play
        return [
            Sleeve(
                f"inner spacer {number}",
                _ring(f"Inner spacer, {bearing}", row.bore, sleeve, inside, FILLET_RADIUS),
            ),
            Play(play),
            Journal(f"bearing {number}", row.width),
            Play(play),
            Sleeve(f"outer spacer {number}", _ring(f"Outer spacer, {bearing}", row.bore, sleeve, outside)),
            Keyed(f"weight {number}", self.weight.assembly()),
            Sleeve(f"washer {number}", _ring("Weight washer", body.bore, body.bore + 30, _WASHER_THICKNESS)),
            Clip(),
            Gap(end - self._weight_face - body.thickness - _WASHER_THICKNESS),
        ]

    @property
    def _weight_face(self) -> float:
        return self.weight_middle - self.weight.eccentric.thickness / 2

    @property
    def _seat_start(self) -> float:
        return sum(step.length for step in self.between) / 2


def _ring(name: str, bore: float, diameter: float, length: float, relief: float = 0.0) -> Spacer:
    steel, bright = material(STEEL), colours.BRIGHT_STEEL
    return Spacer(
        name=name,
        material=steel,
        colour=bright,
        bore=bore,
        outer_diameter=diameter,
        length=length,
        relief=relief,
    )
