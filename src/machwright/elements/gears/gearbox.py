"""A gearbox of four equal gears in a row, whose outer shafts turn opposite ways.

The shafts lie along Y at z = 0. Both outputs point to +Y; the input points to −Y, on the shaft at −X.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from machwright.elements.bearings import SHOULDER, BearingSeat, shaft_seal
from machwright.elements.bolts import BoltedJoint, Pattern, centred
from machwright.elements.gears.gear import Gear
from machwright.elements.shafts import (
    DIAMETER_STEP,
    Clip,
    Keyed,
    Rolling,
    Rotor,
    Shaft,
    Sleeve,
    Step,
    Vacant,
    circlip_room,
)
from machwright.elements.stock import Spacer, colours
from machwright.model import Gap, Stack, Stacked
from machwright.sizing import round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import Material, material
from machwright.standards.threads import thread

Role = Literal["input", "idler", "output"]
ROLES: tuple[Role, ...] = ("input", "idler", "idler", "output")
SIDES = (-1, 1)
WALL = 12.0
FLOOR = 22.0
FOOT = 80.0
_SPACER = 20.0
# Round the gears' tips.
_CLEARANCE = 45.0


@dataclass(frozen=True)
class Gearbox:
    """Four equal gears in a row along X, on shafts along Y; in mm. `gearbox_assembly` puts it together.

    `input_length` is that of the input's stub, and `input_room` is left between it and its cap.
    """

    gear: Gear
    bearing: BearingRow
    steel: Material
    input_length: float
    input_room: float
    # A shoulder in place of the input's first circlip, whose groove lies where the belts bend it most.
    has_collar: bool = False

    @property
    def stations(self) -> list[float]:
        return centred(len(ROLES), self.gear.pitch_diameter)

    @property
    def bearing_middle(self) -> float:
        return self.inside + self.bearing.width / 2

    @property
    def stub(self) -> Step:
        """Of each output."""
        diameter = self.bearing.bore - DIAMETER_STEP
        return Step(diameter, round_up(1.5 * diameter, 10), "m6")

    @property
    def pulley_bore(self) -> float:
        return self._collar - DIAMETER_STEP if self.has_collar else self.stub.diameter

    def shoulder(self, side: int) -> float:
        """From the middle plane to where a stub starts."""
        return round_up(self._cap_face + 12 + self.input_room * (side < 0), 5)

    @property
    def foot_level(self) -> float:
        return -self.half_height - FLOOR

    @property
    def oil_level(self) -> float:
        """The teeth dip in by four modules."""
        return 4 * self.gear.module - self.gear.tip_diameter / 2

    @property
    def foot_bolts(self) -> BoltedJoint:
        """About the middle of the floor."""
        pattern = Pattern.grid(2, 2, (2 * self.half_length + 2 * WALL + FOOT, 2 * self.inside))
        return BoltedJoint(thread("M16"), pattern, FLOOR, head="hexagon on washer")

    @property
    def case_steel(self) -> Material:
        return material("S355J2")

    @property
    def inside(self) -> float:
        """The walls' inner face, and the bearings'."""
        return self.gear.width / 2 + _SPACER

    @property
    def half_height(self) -> float:
        """Inside the case."""
        return round_up(self.gear.tip_diameter / 2 + _CLEARANCE, 5)

    @property
    def half_length(self) -> float:
        """Inside the case."""
        return round_up(self.stations[-1] + self.gear.tip_diameter / 2 + 20, 5)

    @cached_property
    def rotors(self) -> dict[Role, Rotor]:
        """Each along Z about its gear's middle, with the vacant seats "input" and "output" that it has."""
        return {role: self._rotor(role) for role in dict.fromkeys(ROLES)}

    def seat(self, role: Role, side: int) -> BearingSeat:
        """The one at −Y locates. Where the shaft comes out, the cap has a seal."""
        diameter = self._collar if self.has_collar and side < 0 else self.bearing.bore
        return BearingSeat(
            "Locating" if side < 0 else "Floating",
            self.case_steel,
            self.bearing,
            "H7",
            self.inside,
            self._closed_end,
            self.inside - SHOULDER,
            face=round_up(self._closed_end + 6, 1),
            locating=side < 0,
            seal=shaft_seal(diameter) if _comes_out(role, side) else None,
        )

    def _rotor(self, role: Role) -> Rotor:
        below, above = (self._side(role, side) for side in SIDES)
        gear_seat = Step(self.bearing.bore, self.gear.width, "m6")
        steps = (*reversed(self._steps(role, -1)), gear_seat, *self._steps(role, 1))
        shaft = Shaft(
            name=f"{role.capitalize()} shaft", material=self.steel, colour=colours.BRIGHT_STEEL, steps=steps
        )
        start = -self.shoulder(-1) - self.input_length if role == "input" else -self._closed_end
        return Rotor(shaft, Stack.about(Keyed("gear", self.gear), below, above), start)

    def _side(self, role: Role, side: int) -> list[Stacked]:
        """What a shaft carries, from its gear outwards."""
        number, row = SIDES.index(side) + 1, self.bearing
        spacer = Spacer(
            name="Gear spacer",
            material=material("S235JR"),
            bore=row.bore,
            outer_diameter=round_up(row.shaft_abutment + 3, 2),
            length=_SPACER,
        )
        layers: list[Stacked] = [Sleeve(f"spacer {number}", spacer), Rolling(f"bearing {number}", row)]
        if not self._is_collared(role, side):
            layers.append(Clip())
        if _comes_out(role, side):
            stub = Vacant("input", self.input_length) if side < 0 else Vacant("output", self.stub.length)
            layers += [Gap(self.shoulder(side) - self.inside - row.width), stub]
        return layers

    def _steps(self, role: Role, side: int) -> list[Step]:
        """From the gear's seat outwards."""
        row, half = self.bearing, self.gear.width / 2
        if not _comes_out(role, side):
            return [Step(row.bore, self._closed_end - half, "k6", bearing=True)]
        stub = Step(self.pulley_bore, self.input_length, "m6") if side < 0 else self.stub
        if not self._is_collared(role, side):
            return [Step(row.bore, self.shoulder(side) - half, "k6", bearing=True), stub]
        outer = self.inside + row.width
        seat = Step(row.bore, outer - half, "k6", bearing=True, fillet=row.corner_radius - 0.1)
        return [seat, Step(self._collar, self.shoulder(side) - outer, "h9"), stub]

    def _is_collared(self, role: Role, side: int) -> bool:
        return self.has_collar and role == "input" and side < 0

    @cached_property
    def _cap_face(self) -> float:
        """From the middle plane to the outside of a cap."""
        seat = self.seat("idler", 1)
        return seat.face + seat.flange.joint.clamped

    @property
    def _collar(self) -> float:
        return round_up(self.bearing.shaft_abutment, 5)

    @property
    def _closed_end(self) -> float:
        return round_up(self.inside + self.bearing.width + circlip_room(self.bearing.bore) + 1, 1)


def _comes_out(role: Role, side: int) -> bool:
    return role == "input" if side < 0 else role != "idler"
