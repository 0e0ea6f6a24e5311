"""The outlet gate: a flap on a shaft, which a gearmotor raises to hold the stone back.

Its origin is on the bed's lower edge, with X down the slope and Z out of the bed.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from machwright import model
from machwright.elements import drives, shafts
from machwright.elements.bearings import InPillowBlock, PillowBlock, pillow_block
from machwright.elements.bolts import Bolted, BoltedJoint, BoltHoles, Pattern
from machwright.elements.stock import colours
from machwright.elements.welds import BY_RULE, Welded
from machwright.machines.stone_crusher.faces import CUSTOMARY, STEEL, plates
from machwright.model import Assembly, Gap, Group, Placement, Profile, X, Y, Z, opposite
from machwright.sizing import round_up
from machwright.standards.bearings import bearings
from machwright.standards.catalogues import catalogue_cache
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
_HUB_THROAT = 8.0
_LIP_THROAT = 6.0
_BLOCK_THROAT = 5.0
# From the bed's wear face down to the lip and the flap.
_STEP_DOWN = 10.0
# From the bed's side to a bearing, which is then clear of the upper frame.
_BEARING_OUTSIDE = 160.0


@dataclass(frozen=True)
class Gate:
    """Its shaft is as thick as the `gearmotor`'s."""

    width: float
    gearmotor: drives.Gearmotor

    @cached_property
    def block(self) -> PillowBlock:
        rows = (row for row in bearings("spherical roller") if row.bore == self.gearmotor.shaft_diameter)
        return pillow_block(min(rows, key=lambda row: row.outer_diameter))

    @cached_property
    def rotor(self) -> shafts.Rotor:
        """Along the machine's Y, with the vacant seats "flap 1", "flap 2" and "drive"."""
        hub, block, motor = self._hub.length, self.block.width, self.gearmotor
        beside, drive = Gap(_BEARING_OUTSIDE - block / 2), shafts.Vacant("drive", motor.shaft_length)
        side = (shafts.Vacant("flap", hub), beside, shafts.Journal("bearing", block), Gap(10))
        stack = model.Stack.mirrored(Gap(self.width - 2 * hub), *side).then(drive)
        steps = (shafts.Step(motor.shaft_diameter, stack.end - stack.start, "h6"),)
        steel = material("42CrMo4")
        shaft = shafts.Shaft(name="Gate shaft", material=steel, colour=colours.BRIGHT_STEEL, steps=steps)
        return shafts.Rotor(shaft, stack, stack.start)

    @catalogue_cache(4)
    def assembly(self) -> Assembly:
        """Its port "flange" is bolted to the lower frame's end plate."""
        gate, swing = Group("Gate"), model.Joint("revolute", "gate", -1)
        carrier = gate.add("carrier", self._carrier())
        gate.offer("flange", carrier["flange"])
        shaft = gate.add("shaft", self._shaft_assembly(), self._axis, joint=swing)
        for role in ("bearing 1", "bearing 2"):
            seat = carrier.under(self._feet[role])
            gate.join(role, InPillowBlock(self.block, seat, "shaft/shaft", feet=CUSTOMARY))
        motor = gate.add("gearmotor", self.gearmotor, self._feet["gearmotor"])
        gate.join("gearmotor bolts", Bolted(motor["foot"], carrier), CUSTOMARY)
        coupling = drives.Coupled(motor["shaft"], shaft["drive"], self.gearmotor.row.torque)
        gate.join("coupling", coupling, drives.BY_TORQUE)
        gate.moves(model.Coordinate("gate", "deg", 0, _RISE))
        gate.note(f"The flap rises by up to {_RISE:g}°. Set the gearmotor's limit switches to that.")
        return gate.assembly()

    def _shaft_assembly(self) -> Assembly:
        flap, roles, make = Group("Flap", welded=True), ("flap 1", "flap 2"), plates(colours.MOVING)
        plate = make.rectangle("Flap plate", FLAP_LENGTH + HEEL_LENGTH, self.width, FLAP_THICKNESS)
        middle = ((FLAP_LENGTH - HEEL_LENGTH) / 2, -self._hub.diameter / 2, 0.0)
        placed = flap.add("plate", plate, Placement.at(middle, z=opposite(Y), x=X))
        hubs = flap.add_each("hub", self._hub, (self.rotor.stack[role].frame for role in roles))
        flap.join("welds", Welded(hubs, placed, _HUB_THROAT), BY_RULE)

        turning = self.rotor.group("Gate shaft assembly")
        placed = turning.add("flap", flap.assembly())
        for role, hub in zip(roles, hubs, strict=True):
            seat = turning["shaft"].port(self.rotor.seat(role))
            turning.join(f"{role} hub", shafts.Hub(seat, (placed / hub.role)["bore"], marked=hub == hubs[0]))
        return turning.assembly()

    def _carrier(self) -> Assembly:
        """A plate across the bed's end, with a lip up to the flap and a block under each foot."""
        carrier, make, thickness = Group("Gate carrier", welded=True), plates(), _CARRIER_THICKNESS
        plate = carrier.add("plate", make("Carrier plate", self._outline, thickness), Placement.at(z=X, x=Y))
        count = math.ceil(self.width / 300)
        bolts = BoltedJoint(
            thread("M16"), Pattern.grid(count, 2, ((self.width - 160) // (count - 1), 80)), thickness
        )
        carrier.offer("flange", plate.port(BoltHoles.of(bolts, Placement((0.0, -230.0, 0.0)))))

        reach = math.floor(self._axis.origin[0] - self._sweep - thickness)
        middle = Placement((thickness + reach / 2, 0.0, -_STEP_DOWN))
        lip = carrier.add("lip", make.rectangle("Lip", reach, self.width, _LIP_THICKNESS), middle, by="top")
        carrier.join("lip weld", Welded(lip, plate, _LIP_THROAT, side=opposite(Z)), BY_RULE)

        blocks = []
        for role, foot in self._feet.items():
            part, name = (self.gearmotor, "Gearmotor") if role == "gearmotor" else (self.block, "Bearing")
            (x0, y0), (x1, y1) = part.footprint
            block = make.rectangle(f"{name} block", x1 - x0, y1 - y0, foot.origin[0] - thickness)
            blocks.append(carrier.add(f"{role} block", block, foot @ part.joint_frame, by="top"))
        carrier.join("block welds", Welded(blocks, plate, _BLOCK_THROAT, along=Z), BY_RULE)
        return carrier.assembly()

    @property
    def _outline(self) -> Profile:
        """Of the carrier, in (y, z). It stays below the stone's way."""
        (_, back), (half, _) = self.gearmotor.footprint
        level = self._axis.origin[2]
        inner = self.width / 2 + 70
        left, right = self.rotor.start - 10, math.ceil(self._feet["gearmotor"].origin[1] - back + 15)
        rise = round_up(max(self.block.length / 2, half) + 15, 5)
        low, high = min(-300.0, level - rise), level + rise
        notch = [(inner, high), (inner, -_STEP_DOWN), (-inner, -_STEP_DOWN), (-inner, high)]
        return Profile.polygon([(left, low), (right, low), (right, high), *notch, (left, high)])

    @cached_property
    def _hub(self) -> shafts.KeyedHub:
        bore = self.gearmotor.shaft_diameter
        sizes = {"bore": bore, "diameter": round_up(1.7 * bore, 10), "length": round_up(1.6 * bore, 10)}
        return shafts.KeyedHub(name="Flap hub", material=material(STEEL), colour=colours.MOVING, **sizes)

    @property
    def _sweep(self) -> float:
        """The radius that the flap's heel needs."""
        return math.ceil(math.hypot(HEEL_LENGTH, self._hub.diameter / 2 + FLAP_THICKNESS)) + 4

    @property
    def _axis(self) -> Placement:
        """With its X down the slope, and its Y into the bed."""
        out = max(self.gearmotor.axis_height, self.block.axis_height, self._sweep + 15) + 10
        depth = _STEP_DOWN + FLAP_THICKNESS + self._hub.diameter / 2
        return Placement.at((_CARRIER_THICKNESS + out, 0.0, -depth), z=Y, x=X)

    @cached_property
    def _feet(self) -> dict[str, Placement]:
        """Where the bearings and the gearmotor stand, by their roles."""
        (x, _, z), motor = self._axis.origin, self.gearmotor
        stations = {each.role: (each.middle, self.block.axis_height) for each in self.rotor.bearings}
        stations["gearmotor"] = (self.rotor.end + drives.COUPLING_GAP + motor.shaft_length, motor.axis_height)
        return {role: Placement.at((x - height, y, z), z=X, x=Z) for role, (y, height) in stations.items()}
