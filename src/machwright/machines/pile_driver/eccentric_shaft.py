"""An eccentric shaft with all that it carries: whole, or in two halves."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from machwright.elements.eccentrics import Eccentric
from machwright.elements.gears import Gear
from machwright.elements.shafts import Clip, Keyed, Rolling, Rotor, Shaft, Sleeve, Step, circlip_room
from machwright.elements.stock import Spacer, colours
from machwright.model import ORIGIN, CuttingPlane, Distance, Group, Placement, Stack, Station, Y
from machwright.sizing import round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import Material, material

# The load turns with the shaft. So it stands still on the inner ring, which may slide, and runs round
# the outer ring, which must be tight.
HOUSING_FIT = "P6"
_SEAT_FIT = "g6"
_HUB_FIT = "m6"
_CHAMFER = 2
# From the gear's middle to the tip of each half.
TIP_GAP = 1.0
_HALF_FILLET = 3.0
_NAME = "Eccentric shaft assembly"


@dataclass(frozen=True)
class EccentricShaft:
    """Along Z about the gear's middle, with the weights towards X. Both sides are alike."""

    material: Material
    bearing: BearingRow
    eccentric: Eccentric
    gear: Gear
    spacer_length: float
    length: float | None = None

    # Roles: of the weights in `stack`, of `rotor` in the assembly, and of the outer bearings at +Z and −Z.
    WEIGHTS: ClassVar[tuple[str, ...]] = ("eccentric 1", "eccentric 2")
    ROTOR: ClassVar[str] = ""
    OUTER_BEARINGS: ClassVar[tuple[str, str]] = ("bearing 2/bearing", "bearing 1/bearing")

    @cached_property
    def stack(self) -> Stack:
        return Stack.mirrored(
            Keyed("gear", self.gear),
            Keyed("eccentric", self.eccentric),
            Sleeve("spacer", self._spacer),
            Rolling("bearing", self.bearing),
            Clip(),
        )

    @cached_property
    def rotor(self) -> Rotor:
        diameter, hubs = self.bearing.bore, self.weight.end
        seat = Step(diameter, self.end - hubs, _SEAT_FIT, bearing=True)
        shaft = self._shaft("Eccentric shaft", seat, Step(diameter, 2 * hubs, _HUB_FIT), seat)
        return Rotor(shaft, self.stack, start=-self.end)

    @property
    def weight(self) -> Station:
        return self.stack[self.WEIGHTS[-1]]

    @property
    def outer_bearing(self) -> Station:
        return self.stack["bearing 2"]

    @property
    def shortest_end(self) -> float:
        return self.outer_bearing.end + circlip_room(self.bearing.bore) + _CHAMFER

    @property
    def end(self) -> float:
        return self.length / 2 if self.length else round_up(self.shortest_end, 5)

    def group(self) -> Group:
        group = self._filled()
        if self.bearing.family == "cylindrical roller":
            group.note("Fit every bearing with the flange of its inner ring towards the nearest weight.")
        group.note("Fit every gear with the same face to the front: its teeth are timed to its keyway.")
        return group

    def _filled(self) -> Group:
        group = self.rotor.group(_NAME)
        group.note("Built up inside the gear case: the shaft goes in through a boss.")
        return group

    def _shaft(self, name: str, *steps: Step) -> Shaft:
        steel = self.material
        return Shaft(name=name, material=steel, colour=colours.BRIGHT_STEEL, steps=steps, chamfer=_CHAMFER)

    @property
    def _spacer(self) -> Spacer:
        return Spacer(
            name="Spacer",
            material=material("S235JR"),
            bore=self.bearing.bore,
            outer_diameter=round_up(self.bearing.shaft_abutment + 0.06 * self.bearing.bore, 2),
            length=self.spacer_length,
        )


@dataclass(frozen=True)
class HalfShafts(EccentricShaft):
    """With a bearing on each side of each weight. `stack` and `rotor` are those of the half at +Z.

    A keyed shaft cannot be pushed through a bearing. So each half goes in from its own side, and ends in the
    gear with a tip that is thin enough to pass the inner bearing, key and all.
    """

    WEIGHTS = ("eccentric",)
    ROTOR = "half *"
    OUTER_BEARINGS = ("half 1/bearing 2/bearing", "half 2/bearing 2/bearing")
    INNER_BEARINGS = ("half 1/bearing 1/bearing", "half 2/bearing 1/bearing")

    @cached_property
    def stack(self) -> Stack:
        spacer = self._spacer.with_fields(relief=_HALF_FILLET)
        return Stack.of(
            Keyed("gear", self.gear),
            Sleeve("spacer 1", spacer),
            Rolling("bearing 1", self.bearing),
            Sleeve("spacer 2", spacer),
            Keyed("eccentric", self.eccentric),
            Sleeve("spacer 3", spacer),
            Rolling("bearing 2", self.bearing),
            Clip(),
            start=-self.gear.width / 2,
        )

    @cached_property
    def rotor(self) -> Rotor:
        gear, weight = self.stack["gear"], self.weight
        inner, outer = (
            Step(self.bearing.bore, length, _SEAT_FIT, bearing=True, fillet=_HALF_FILLET)
            for length in (weight.start - gear.end, self.end - weight.end)
        )
        tip = Step(self.gear.bore, gear.end - TIP_GAP, _HUB_FIT)
        hub = Step(self.eccentric.bore, weight.length, _HUB_FIT)
        return Rotor(self._shaft("Eccentric half shaft", tip, inner, hub, outer), self.stack, start=TIP_GAP)

    def _filled(self) -> Group:
        group, span = Group(_NAME), self.outer_bearing.middle
        group.show(CuttingPlane(origin=ORIGIN, normal=Y), Distance(start=(0, 0, -span), end=(0, 0, span)))
        gear = group.add("gear", self.gear, self.stack["gear"].frame)
        self.rotor.fill(group, "half 1", present={"gear": gear})
        self.rotor.fill(group, "half 2", Placement.along_z(0, flipped=True), present={"gear": gear})
        group.note(
            "Built up inside the gear case. Press the inner bearings in from the weights' bays, lower gear, "
            "weights and the spacers beside those bearings into place, and push each half in through its "
            "outer boss. The outer spacer and bearing follow.",
            "Turn the relief of the spacers beside a weight towards it.",
        )
        return group
