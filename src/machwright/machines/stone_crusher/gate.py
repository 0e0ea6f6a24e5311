"""The outlet gate: a flap on a shaft, which a gearmotor raises to hold the stone back.

Its origin is on the bed's lower edge, with X down the slope and Z out of the bed.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from machwright.elements.bearings import InPillowBlock, PillowBlock, pillow_block
from machwright.elements.bolts import Bolted, BoltedJoint, BoltHoles, Pattern
from machwright.elements.drives import BY_TORQUE, COUPLING_GAP, Coupled, Gearmotor
from machwright.elements.shafts import Hub, Journal, KeyedHub, Rotor, Shaft, Step, Vacant
from machwright.elements.stock import PlateMaker, colours
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher.faces import CUSTOMARY, STEEL
from machwright.model import (
    Assembly,
    Coordinate,
    Gap,
    Group,
    Joint,
    Placement,
    Profile,
    Stack,
    Stacked,
    X,
    Y,
    Z,
    opposite,
)
from machwright.sizing import round_up
from machwright.standards.bearings import bearings
from machwright.standards.materials import material
from machwright.standards.threads import thread

# In degrees.
_RISE = 45.0
FLAP_THICKNESS = 25.0
# From the shaft's axis: to the flap's tip, and back to its heel.
FLAP_LENGTH = 220.0
HEEL_LENGTH = 20.0
_CARRIER_THICKNESS = 20.0
_LIP_THICKNESS = 12.0
# From the bed's wear face down to the lip and the flap.
_STEP_DOWN = 10.0
# From the bed's side to a bearing, which is then clear of the upper frame.
_BEARING_OUTSIDE = 160.0


@dataclass(frozen=True)
class Gate:
    """Its shaft is as thick as the `gearmotor`'s."""

    width: float
    gearmotor: Gearmotor

    @cached_property
    def block(self) -> PillowBlock:
        rows = (row for row in bearings("spherical roller") if row.bore == self.gearmotor.shaft_diameter)
        return pillow_block(min(rows, key=lambda row: row.outer_diameter))

    @cached_property
    def rotor(self) -> Rotor:
        """Along the machine's Y, with the vacant seats "flap 1", "flap 2" and "drive"."""
        hub, block = self._hub.length, self.block.width

        def side(number: int) -> list[Stacked]:
            bearing = Journal(f"bearing {number}", block)
            return [Vacant(f"flap {number}", hub), Gap(_BEARING_OUTSIDE - block / 2), bearing, Gap(10)]

        drive = Vacant("drive", self.gearmotor.shaft_length)
        stack = Stack.about(Gap(self.width - 2 * hub), side(1), [*side(2), drive])
        steps = (Step(self.gearmotor.shaft_diameter, stack.end - stack.start, "h6"),)
        shaft = Shaft(
            name="Gate shaft", material=material("42CrMo4"), colour=colours.BRIGHT_STEEL, steps=steps
        )
        return Rotor(shaft, stack, stack.start)

    def assembly(self) -> Assembly:
        """Its port "flange" is bolted to the lower frame's end plate."""
        gate = Group("Gate")
        carrier = gate.add("carrier", self._carrier())
        gate.offer("flange", carrier["flange"])
        shaft = gate.add("shaft", self._shaft_assembly(), self._axis, joint=Joint("revolute", "gate", -1))
        for role in ("bearing 1", "bearing 2"):
            seat = carrier.under(self._feet[role])
            gate.join(role, InPillowBlock(self.block, seat, "shaft/shaft", feet=CUSTOMARY))
        motor = gate.add("gearmotor", self.gearmotor, self._feet["gearmotor"])
        gate.join("gearmotor bolts", Bolted(motor["foot"], carrier), CUSTOMARY)
        gate.join("coupling", Coupled(motor["shaft"], shaft["drive"], self.gearmotor.row.torque), BY_TORQUE)
        gate.moves(Coordinate("gate", "deg", 0, _RISE))
        gate.note(f"The flap rises by up to {_RISE:g}°. Set the gearmotor's limit switches to that.")
        return gate.assembly()

    def _shaft_assembly(self) -> Assembly:
        flap, roles = Group("Flap", welded=True), ("flap 1", "flap 2")
        plate = PlateMaker(material(STEEL), colours.MOVING)(
            "Flap plate", Profile.rectangle(FLAP_LENGTH + HEEL_LENGTH, self.width), FLAP_THICKNESS
        )
        middle = ((FLAP_LENGTH - HEEL_LENGTH) / 2, -self._hub.diameter / 2, 0.0)
        placed = flap.add("plate", plate, Placement.at(middle, z=opposite(Y), x=X))
        hubs = flap.add_each("hub", self._hub, (self.rotor.stack[role].frame for role in roles))
        flap.join("welds", Welded(hubs, placed, 8), BY_RULE)

        turning = self.rotor.group("Gate shaft assembly")
        placed = turning.add("flap", flap.assembly())
        for number, role in enumerate(roles, start=1):
            seat = turning["shaft"].port(self.rotor.seat(role))
            turning.join(f"{role} hub", Hub(seat, (placed / f"hub {number}")["bore"], marked=number == 1))
        return turning.assembly()

    def _carrier(self) -> Assembly:
        """A plate across the bed's end, with a lip up to the flap and a block under each foot."""
        carrier, make = Group("Gate carrier", welded=True), PlateMaker(material(STEEL), colours.DARK_PAINT)
        plate = carrier.add(
            "plate", make("Carrier plate", self._carrier_outline, _CARRIER_THICKNESS), Placement.at(z=X, x=Y)
        )
        count = math.ceil(self.width / 300)
        pattern = Pattern.grid(count, 2, ((self.width - 160) // (count - 1), 80))
        bolts = BoltedJoint(thread("M16"), pattern, _CARRIER_THICKNESS)
        carrier.offer("flange", plate.port(BoltHoles.of(bolts, Placement((0.0, -230.0, 0.0)))))

        reach = math.floor(self._axis.origin[0] - self._sweep - _CARRIER_THICKNESS)
        middle = Placement((_CARRIER_THICKNESS + reach / 2, 0.0, -_STEP_DOWN))
        lip = carrier.add(
            "lip", make("Lip", Profile.rectangle(reach, self.width), _LIP_THICKNESS), middle, by="top"
        )
        carrier.join("lip weld", Welded(lip, plate, 6, side=opposite(Z)), BY_RULE)

        blocks = []
        for role, foot in self._feet.items():
            part, name = (self.gearmotor, "Gearmotor") if role == "gearmotor" else (self.block, "Bearing")
            (x0, y0), (x1, y1) = part.footprint
            block = make(
                f"{name} block", Profile.rectangle(x1 - x0, y1 - y0), foot.origin[0] - _CARRIER_THICKNESS
            )
            blocks.append(carrier.add(f"{role} block", block, foot @ part.joint_frame, by="top"))
        carrier.join("block welds", Welded(blocks, plate, 5, along=Z), BY_RULE)
        return carrier.assembly()

    @property
    def _carrier_outline(self) -> Profile:
        """In (y, z). It stays below the stone's way."""
        motor, level, inner = self.gearmotor, self._axis.origin[2], self.width / 2 + 70
        rise = round_up(max(self.block.length / 2, motor.footprint[1][0]) + 15, 5)
        left, right = (
            self.rotor.start - 10,
            math.ceil(self._feet["gearmotor"].origin[1] - motor.footprint[0][1] + 15),
        )
        low, high = min(-300.0, level - rise), level + rise
        notch = [(inner, high), (inner, -_STEP_DOWN), (-inner, -_STEP_DOWN), (-inner, high)]
        return Profile.polygon([(left, low), (right, low), (right, high), *notch, (left, high)])

    @cached_property
    def _hub(self) -> KeyedHub:
        bore, steel = self.gearmotor.shaft_diameter, material(STEEL)
        diameter, length = round_up(1.7 * bore, 10), round_up(1.6 * bore, 10)
        return KeyedHub(
            name="Flap hub",
            material=steel,
            colour=colours.MOVING,
            bore=bore,
            diameter=diameter,
            length=length,
        )

    @property
    def _sweep(self) -> float:
        """The radius that the flap's heel needs."""
        return math.ceil(math.hypot(HEEL_LENGTH, self._hub.diameter / 2 + FLAP_THICKNESS)) + 4

    @property
    def _axis(self) -> Placement:
        """With its X down the slope, and its Y into the bed."""
        x = (
            _CARRIER_THICKNESS
            + max(self.gearmotor.axis_height, self.block.axis_height, self._sweep + 15)
            + 10
        )
        return Placement.at((x, 0.0, -_STEP_DOWN - FLAP_THICKNESS - self._hub.diameter / 2), z=Y, x=X)

    @cached_property
    def _feet(self) -> dict[str, Placement]:
        """Where the bearings and the gearmotor stand, by their roles."""
        (x, _, z), motor = self._axis.origin, self.gearmotor
        stations = {each.role: (each.middle, self.block.axis_height) for each in self.rotor.bearings}
        stations["gearmotor"] = (self.rotor.end + COUPLING_GAP + motor.shaft_length, motor.axis_height)
        return {role: Placement.at((x - height, y, z), z=X, x=Z) for role, (y, height) in stations.items()}
