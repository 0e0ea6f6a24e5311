"""An eccentric shaft in two halves, with a bearing on each side of each weight.

A keyed shaft cannot be pushed through a bearing. So each half goes in from its own side, and ends in the
gear with a tip that is thin enough to pass the inner bearing, key and all.
"""

from dataclasses import dataclass
from functools import cached_property

from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.pins.circlip import CirclipSeat
from machwright.elements.shafts.keys import KeySeat
from machwright.elements.shafts.shaft import Shaft, Step
from machwright.elements.stock import colours
from machwright.machines.pile_driver.eccentric_shaft import BEARING_SEAT_FIT, CHAMFER, HUB_FIT, EccentricShaft
from machwright.model.assembly import Instance, within
from machwright.model.features import Note
from machwright.model.part import Part
from machwright.model.placement import Placement
from machwright.sizing.chooser import round_up
from machwright.standards.bearings import BearingRow

# From the gear's middle to each tip.
TIP_GAP = 1.0
_HUB_STEP, _FILLET = 10.0, 3.0


def tip_diameters(bearing: BearingRow) -> tuple[float, float]:
    """The usual one, and one for a high torque, whose longer keys widen the gear."""
    return round_up(0.45 * bearing.bore, 5), round_up(0.65 * bearing.bore, 5)


def hub_diameters(bearing: BearingRow) -> tuple[float, float]:
    """The usual one, and one for a high force. Its shoulder holds the half against the outer bearing."""
    return bearing.bore + _HUB_STEP, round_up(1.25 * bearing.bore, 10)


@dataclass(frozen=True)
class HalfShafts(EccentricShaft):
    """`shaft` is one half, from its tip outwards. The stations without "inner" are the outer bearing's."""

    @property
    def inner_bearing_start(self) -> float:
        return self.gear.width / 2 + self.spacer_length

    @property
    def inner_bearing_middle(self) -> float:
        return self.inner_bearing_start + self.bearing.width / 2

    @property
    def supports(self) -> tuple[float, float]:
        """The middles of a half's bearings, from its tip."""
        return self.inner_bearing_middle - TIP_GAP, self.bearing_middle - TIP_GAP

    @property
    def eccentric_start(self) -> float:
        return self.inner_bearing_start + self.bearing.width + self.spacer_length

    @cached_property
    def shaft(self) -> Shaft:
        seat, tip, hub = self.bearing.bore, self.gear.bore, self.eccentric.bore
        gear, start, face = (
            station - TIP_GAP for station in (self.gear.width / 2, self.eccentric_start, self.eccentric_face)
        )
        inner, outer = (
            Step(seat, length, BEARING_SEAT_FIT, bearing=True, fillet=_FILLET)
            for length in (start - gear, self.end - self.eccentric_face)
        )
        return Shaft(
            name="Eccentric half shaft",
            material=self.material,
            colour=colours.BRIGHT_STEEL,
            steps=(Step(tip, gear, HUB_FIT), inner, Step(hub, face - start, HUB_FIT), outer),
            keys=(KeySeat.under_hub(hub, start, face), KeySeat.under_hub(tip, 0, gear)),
            circlips=(CirclipSeat(seat, self.bearing_outer_face - TIP_GAP, 1),),
            chamfer=CHAMFER,
        )

    def _children(self) -> list[Instance]:
        spacer, bearing = self._spacer.model_copy(update={"relief": _FILLET}), bearing_part(self.bearing)
        stack: tuple[tuple[Part, float, bool], ...] = (
            (spacer, self.gear.width / 2, False),
            (bearing, self.inner_bearing_start, False),
            (spacer, self.eccentric_start, True),
            (self.eccentric, self.eccentric_start, False),
            (spacer, self.eccentric_face, False),
            (bearing, self.bearing_inner_face, False),
        )
        half = [
            *within(Placement.along_z(TIP_GAP), [Instance(self.shaft), *self.shaft.fittings]),
            *(Instance(part, Placement.along_z(at, flipped=flipped)) for part, at, flipped in stack),
        ]
        gear = Instance(self.gear, Placement.along_z(-self.gear.width / 2))
        return [gear, *half, *within(Placement.along_z(0, flipped=True), half)]

    def _notes(self) -> list[Note]:
        texts = [
            "Built up inside the gear case. Press the inner bearings in from the weights' bays, lower gear, "
            "weights and the spacers beside those bearings into place, and push each half in through its "
            "outer boss. The outer spacer and bearing follow.",
            "Turn the relief of the spacers beside a weight towards it.",
        ]
        if self.bearing.family == "cylindrical roller":
            texts.append("Fit every bearing with the flange of its inner ring towards the nearest weight.")
        return [Note(text=text) for text in texts]
