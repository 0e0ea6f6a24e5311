"""A shaft and its stack: the seats, keyways and grooves that follow from the two."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from machwright.calc import Check
from machwright.calc.deflection import PointMass
from machwright.calc.sections import round_area
from machwright.elements.pins import CirclipSeat
from machwright.elements.shafts.checks import KeyRating, keyed_joint
from machwright.elements.shafts.keys import KeySeat
from machwright.elements.shafts.layers import Clip, Journal, Keyed, Rolling, Vacant
from machwright.elements.shafts.seats import Seat
from machwright.elements.shafts.stepped import Shaft
from machwright.errors import DescriptionError
from machwright.model import Gap, Placement, Play, Stack, Station, about
from machwright.standards.materials import Material


@dataclass(frozen=True)
class Layout:
    """`plain` is the shaft without keyways and grooves, and `start` the station of its z = 0."""

    plain: Shaft
    stack: Stack
    start: float = 0.0

    @property
    def end(self) -> float:
        """The station of the shaft's far end."""
        return self.start + self.plain.length

    @cached_property
    def shaft(self) -> Shaft:
        """With its keyways and grooves, as its connections cut them."""
        keyways = [self.key(each.role).keyway for each in self.hubs]
        clips = (index for index, each in enumerate(self.stack) if isinstance(each.layer, Clip))
        return self.plain.with_features([*keyways, *(self._circlip(index).groove for index in clips)])

    @cached_property
    def hubs(self) -> list[Station]:
        return [each for each in self.stack if isinstance(each.layer, Keyed | Vacant)]

    @cached_property
    def bearings(self) -> list[Station]:
        return [each for each in self.stack if isinstance(each.layer, Rolling | Journal)]

    def span(self, role: str) -> tuple[float, float]:
        """The length of shaft under a layer, in the shaft's own frame."""
        station = self.stack[role]
        low, high = max(station.start - self.start, 0.0), min(station.end - self.start, self.plain.length)
        if low >= high:
            raise DescriptionError(f"{role!r} lies beyond the end of {self.plain.name}")
        return round(low, 6), round(high, 6)

    def middle(self, role: str) -> float:
        """Of its `span`."""
        return sum(self.span(role)) / 2

    def seat(self, role: str) -> Seat:
        """The shaft's port under a layer."""
        low, high = self.span(role)
        step = self.plain.step_at((low + high) / 2)[0]
        return Seat(
            Placement.along_z(low), name=role, diameter=step.diameter, length=high - low, fit=step.fit
        )

    def key(self, role: str) -> KeySeat:
        """Of a hub, in the shaft's own frame."""
        return KeySeat.under_hub(self.plain.step_at(self.middle(role))[0].diameter, *self.span(role))

    def key_checks(
        self, role: str, id: str, title: str, torque: float, rating: KeyRating, hub: Material | None = None
    ) -> list[Check]:
        """Under a `torque` in N·mm. A vacant seat needs the material of its `hub`."""
        layer, subject = self.stack[role].layer, "shaft"
        if isinstance(layer, Keyed):
            hub, subject = layer.material, f"{role} hub"
        if hub is None:
            raise DescriptionError(f"the key at {role!r} needs the material of its hub")
        joint = keyed_joint(self.key(role), torque, rating)
        return about(subject, joint.checks(id, title, shaft=self.plain.material, hub=hub))

    def step_masses(self, longest: float) -> list[PointMass]:
        """The shaft in pieces up to `longest` mm. Keyways and bores count as full, for the rings on it."""
        masses, density = [], self.plain.material.density * 1e-9
        # What lies beyond a circlip bends its groove.
        clips = (round(each.start - self.start, 6) for each in self.stack if isinstance(each.layer, Clip))
        for start, end in pairwise(sorted({*self.plain.shoulders, *clips})):
            count = math.ceil((end - start) / longest)
            piece = (end - start) / count
            mass = round_area(self.plain.step_at((start + end) / 2)[0].diameter) * piece * density
            masses += [PointMass(start + piece * (index + 0.5), mass) for index in range(count)]
        return masses

    def _circlip(self, index: int) -> CirclipSeat:
        """On the side away from what it holds."""
        stations = self.stack.stations
        sides = [
            side
            for side in (1, -1)
            if 0 <= index - side < len(stations) and not is_bare(stations[index - side])
        ]
        face = round(stations[index].start - self.start, 6)
        if len(sides) != 1:
            raise DescriptionError(
                f"{self.plain.name}: the circlip at {face:g} mm needs a part on one side alone"
            )
        return CirclipSeat(self.plain.step_at(face + sides[0] * 1e-3)[0].diameter, face, sides[0])


def is_bare(station: Station) -> bool:
    return isinstance(station.layer, Gap) and not isinstance(station.layer, Play)
