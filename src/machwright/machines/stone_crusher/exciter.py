"""One exciter, as a through shaft or as two cartridges.

It lies along Z about the machine's middle plane, with its weights towards X and its driven end at −Z.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from machwright.elements import bearings, drives
from machwright.elements.eccentrics import TrimmedWeight
from machwright.elements.shafts import Clip, Journal, Keyed, Rotor, Shaft, Sleeve, Step, Vacant, circlip_room
from machwright.elements.stock import Section, Spacer, colours
from machwright.machines.stone_crusher.faces import STEEL
from machwright.model import ORIGIN, Assembly, CuttingPlane, Distance, Gap, Group, Placement, Play, Stack, Y
from machwright.model.stacks import Stacked
from machwright.sizing import round_up
from machwright.standards.materials import Material, material

# The load turns with the shaft: the outer rings are tight, and the inner ring of one bearing slides.
_SEAT_FIT = "g6"
HOUSING_FIT = "P6"
_FLOATING_PLAY = 2.0
DIAMETER_STEP = 10.0
_FILLET_RADIUS = 4.0
_WASHER_THICKNESS = 6.0
_COLLAR_LENGTH = 60.0
_INNER_SPACER_LENGTH = 15.0


@dataclass(frozen=True)
class Exciter:
    """A through shaft with a weight on each end, in two flanged housings and a tube.

    Stations are from the middle. `wall` is the side plates' outer face, and `shoulder` the stub's root.
    `overhang` runs from a housing's middle to its weight's.
    """

    steel: Material
    housing: bearings.FlangedHousing
    weight: TrimmedWeight
    wall: float
    overhang: float
    # Where it is not the narrowest round the shaft.
    tube: Section | None = None
    shoulder: float = 0.0
    least_stub: float = 40.0
    # On the usual length of what a coupling sits on.
    stub_stretch: float = 1.0

    # Of both exciters. There are as many bearings.
    WEIGHTS: ClassVar[int] = 4
    # The role paths of the shafts with their weights, in the vibrating frame.
    SPINDLES: ClassVar[str] = "exciter *"

    @property
    def housing_middle(self) -> float:
        return self.wall + self.housing.middle

    @property
    def free_end(self) -> float:
        return self._past_weight(self.housing_middle + self.overhang)

    @property
    def stub(self) -> Step:
        diameter = max(self.least_stub, round_up(0.5 * self.housing.bearing.bore, 5))
        return Step(diameter, round_up(1.4 * self.stub_stretch * diameter, 10), "m6")

    @cached_property
    def spindle(self) -> Rotor:
        """The one that the cardan shaft drives."""
        return self._spindle("Shaft", self.shoulder, self.stub)

    def assembly(self, torque: float) -> Assembly:
        """All that turns, with the ports "stub", "bearing 1" and "bearing 2". `torque` is a coupling's."""
        rotor = self.spindle.group("Exciter shaft")
        rotor.note("Built up in the upper frame: the shaft goes in through one housing.")
        return rotor.assembly()

    @property
    def _span(self) -> tuple[tuple[Step, ...], float, float]:
        """The steps between a spindle's seats, and from its middle to a bearing's and to a weight's."""
        # The seats start just inside the inner caps.
        bore, seats = self.housing.bearing.bore, self.wall + self.housing.inner_face - 2
        collar = Step(bore + DIAMETER_STEP, _COLLAR_LENGTH, fillet=_FILLET_RADIUS)
        between = (collar, Step(bore + 2 * DIAMETER_STEP, 2 * (seats - _COLLAR_LENGTH)), collar)
        return between, self.housing_middle, self.housing_middle + self.overhang

    def _spindle(self, name: str, shoulder: float, stub: Step, *tail: Step) -> Rotor:
        """About its own middle. Its `stub` and the `tail` that drives on at +Z are vacant seats."""
        (between, _, middle), body = self._span, self.weight.eccentric
        start, face = sum(step.length for step in between) / 2, middle - body.thickness / 2
        seat = Step(self.housing.bearing.bore, face - start, _SEAT_FIT, bearing=True, fillet=_FILLET_RADIUS)
        near, far = (Step(body.bore, end - face, "k6") for end in (shoulder, self._past_weight(middle)))
        steps = (stub, near, seat, *between, seat, far, *tail)
        shaft = Shaft(name=name, material=self.steel, colour=colours.BRIGHT_STEEL, steps=steps, chamfer=2)
        below = [*self._side(1, "locating", 0.0, near), Vacant("stub", stub.length)]
        above = [*self._side(2, "floating", _FLOATING_PLAY, far), *(Vacant("tail", it.length) for it in tail)]
        stack = Stack.about(Gap(2 * start), below, above)
        return Rotor(shaft, stack, stack.start)

    def _side(self, number: int, bearing: str, play: float, hub_seat: Step) -> list[Stacked]:
        """From a bearing seat's shoulder outwards, to the end of the weight's seat."""
        (between, journal, middle), row, body = self._span, self.housing.bearing, self.weight.eccentric
        inside = journal - (row.width + sum(step.length for step in between)) / 2 - play
        outside = middle - journal - (row.width + body.thickness) / 2 - play
        inner = _ring(f"Inner spacer, {bearing}", row.bore, self.housing.sleeve, inside)
        outer = _ring(f"Outer spacer, {bearing}", row.bore, self.housing.sleeve, outside)
        return [
            Sleeve(f"inner spacer {number}", inner.with_fields(relief=_FILLET_RADIUS)),
            Play(play),
            Journal(f"bearing {number}", row.width),
            Play(play),
            Sleeve(f"outer spacer {number}", outer),
            Keyed(f"weight {number}", self.weight.assembly()),
            Sleeve(f"washer {number}", _ring("Weight washer", body.bore, body.bore + 30, _WASHER_THICKNESS)),
            Clip(),
            Gap(hub_seat.length - body.thickness - _WASHER_THICKNESS),
        ]

    def _past_weight(self, middle: float) -> float:
        """And past its washer and its circlip."""
        body = self.weight.eccentric
        return round_up(middle + body.thickness / 2 + _WASHER_THICKNESS + circlip_room(body.bore) + 3, 1)


class Cartridges(Exciter):
    """For a heavy duty: in each side plate a short shaft on two bearings, with a weight on each end.

    A spacer coupling joins the two. It and the inner weights run in a wide tube, which ties the side plates.
    """

    WEIGHTS = 8
    SPINDLES = "exciter */cartridge *"

    @property
    def has_room(self) -> bool:
        """For the coupling, between the two shafts."""
        tip = self.housing_middle - self._past_weight(self.overhang) - self._tail.length
        return 2 * tip >= drives.LEAST_SPACER_GAP

    @cached_property
    def spindle(self) -> Rotor:
        return self._spindle("Shaft, drive side", self.shoulder - self.housing_middle, self.stub, self._tail)

    def assembly(self, torque: float) -> Assembly:
        rotor, halves = Group("Exciter shaft"), []
        far = self._spindle("Shaft, far side", self._past_weight(self.overhang), self._tail)
        for number, spindle, z in ((1, self.spindle, -self.housing_middle), (2, far, self.housing_middle)):
            cartridge = spindle.group(f"Cartridge {spindle.plain.name.lower()}")
            cartridge.note("Built up in its housing, on the bench. Both go into the side plate together.")
            halves.append(rotor.add(f"cartridge {number}", cartridge.assembly(), Placement.along_z(z)))
            rotor.offer(f"bearing {number}", halves[-1]["bearing 1"])
        rotor.offer("stub", halves[0]["stub"])
        rotor.join("coupling", drives.Coupled(halves[0]["tail"], halves[1]["stub"], torque), drives.BY_TORQUE)
        start, end = (half.frame.origin for half in halves)
        rotor.show(CuttingPlane(origin=ORIGIN, normal=Y), Distance(start=start, end=end))
        rotor.note("Plug the coupling together with all four weights hanging down: they must turn in step.")
        return rotor.assembly()

    @property
    def _span(self) -> tuple[tuple[Step, ...], float, float]:
        collar = Step(self.housing.sleeve, bearings.BEARING_GAP - 2 * _INNER_SPACER_LENGTH)
        return (collar,), self.housing.bearing_middles[1] - self.housing.middle, self.overhang

    @property
    def _tail(self) -> Step:
        return Step(self.stub.diameter, round_up(self.stub_stretch * self.stub.diameter, 5), "m6")


def _ring(name: str, bore: float, diameter: float, length: float) -> Spacer:
    steel, colour = material(STEEL), colours.BRIGHT_STEEL
    return Spacer(name=name, material=steel, colour=colour, bore=bore, outer_diameter=diameter, length=length)
