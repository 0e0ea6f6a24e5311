"""An eccentric shaft with all that it carries: whole, or in two halves."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from machwright.elements.bearings import SHOULDER, least_face
from machwright.elements.eccentrics import Eccentric
from machwright.elements.gears import Gear
from machwright.elements.shafts import Clip, Keyed, Rolling, Rotor, Shaft, Sleeve, Step, circlip_room
from machwright.elements.stock import Spacer, colours
from machwright.elements.welds import WELD_ROOM
from machwright.errors import require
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
# Between a weight and the teeth of the next gear, and between a weight and the bosses.
RUNNING_GAP = 6
_NAME = "Eccentric shaft assembly"


@dataclass(frozen=True)
class EccentricShaft:
    """Along Z about the gear's middle, with the weights towards X. Both sides are alike."""

    material: Material
    bearing: BearingRow
    eccentric: Eccentric
    gear: Gear
    # Where the user fixes them: between the outer bearings' middles, and over all.
    span: float | None = None
    length: float | None = None

    # Roles: of the weights in `stack`, of `rotor` in the assembly, and of the bearings at +Z and −Z.
    WEIGHTS: ClassVar[tuple[str, ...]] = ("eccentric 1", "eccentric 2")
    ROTOR: ClassVar[str] = ""
    OUTER_BEARINGS: ClassVar[tuple[str, str]] = ("bearing 2/bearing", "bearing 1/bearing")
    INNER_BEARINGS: ClassVar[tuple[str, ...]] = ()
    HOUSINGS: ClassVar[tuple[str, ...]] = ("locating", "floating")

    @cached_property
    def stack(self) -> Stack:
        """With spacers that keep the weights clear of the bosses, or fill a fixed span."""
        shortest = self._spacer(SHOULDER + RUNNING_GAP)
        outer = self._stack(shortest)["bearing 2"]
        # A whole millimetre at the bearing's outer face keeps the caps' dimensions whole.
        spare = self.span / 2 - outer.middle if self.span else round_up(outer.end, 1) - outer.end
        require(spare >= 0, f"the bearings must be at least {2 * outer.middle:g} mm apart, not {self.span}")
        spacers = 3 if self.INNER_BEARINGS else 1
        return self._stack(self._spacer(round(shortest.length + spare / spacers, 6)))

    def _stack(self, spacer: Spacer) -> Stack:
        side = Keyed("eccentric", self.eccentric), Sleeve("spacer", spacer), Rolling("bearing", self.bearing)
        return Stack.mirrored(Keyed("gear", self.gear), *side, Clip())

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

    @cached_property
    def end(self) -> float:
        least = self.outer_bearing.end + circlip_room(self.bearing.bore) + _CHAMFER
        end = self.length / 2 if self.length else round_up(least, 5)
        require(end >= least, f"the eccentric shaft must be at least {2 * least:g} mm long, not {2 * end:g}")
        return end

    @property
    def hub_masses(self) -> dict[str, float]:
        """On `rotor`."""
        gear = self.gear.estimated_mass * len(self.WEIGHTS) / 2
        return {"gear": gear, **dict.fromkeys(self.WEIGHTS, self.eccentric.estimated_mass)}

    def wall_inside(self, wall: float) -> float:
        """Of a wall that stands under the outer bearing."""
        outer = self.outer_bearing
        return round_up(max(outer.middle - wall / 2, outer.start - SHOULDER + WELD_ROOM), 1)

    def boss_face(self, wall: float) -> float:
        """The least that leaves room for the cap and for the boss's weld."""
        under_cap = least_face(self.bearing, self.outer_bearing.end, self.end)
        return round_up(max(under_cap, self.wall_inside(wall) + wall + WELD_ROOM), 1)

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

    def _spacer(self, length: float) -> Spacer:
        bore, steel = self.bearing.bore, material("S235JR")
        outer = round_up(self.bearing.shaft_abutment + 0.06 * bore, 2)
        return Spacer(name="Spacer", material=steel, bore=bore, outer_diameter=outer, length=length)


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
    HOUSINGS = ("locating", "floating", "inner")

    def _stack(self, spacer: Spacer) -> Stack:
        spacer = spacer.with_fields(relief=_HALF_FILLET)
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
