"""The outlet gate: a flap on a shaft, which a gearmotor raises to hold the stone back.

Its origin is on the bed's lower edge, with X down the slope and Z out of the bed.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from machwright.calc.bearings import static_check
from machwright.calc.check import Check, Checks, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.fatigue import COMPUTED
from machwright.calc.plates import bending_check, strip_modulus
from machwright.calc.sections import round_area
from machwright.calc.shaft import Force, LoadedShaft, Torque
from machwright.elements.bearings.pillow_block import PillowBlock, pillow_block
from machwright.elements.bolts.joint import BoltedJoint, Bolting, Pattern
from machwright.elements.drives import Gearmotor
from machwright.elements.drives.coupling import ElasticCoupling
from machwright.elements.shafts.checks import key_checks, shaft_checks
from machwright.elements.shafts.hub import KeyedHub
from machwright.elements.shafts.keys import KeySeat
from machwright.elements.shafts.shaft import Shaft, Step
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import fillet, weldment
from machwright.machines.stone_crusher.chamber import BED_PITCH, SLOPE, STRIPS, Chamber
from machwright.machines.stone_crusher.drive_pins import GatePins
from machwright.machines.stone_crusher.faces import STEEL
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import Note
from machwright.model.motion import Coordinate, Joint
from machwright.model.placement import Placement, X, Y, Z, opposite
from machwright.model.profile import Profile
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards.bearings import bearings
from machwright.standards.drives import GearmotorRow
from machwright.standards.materials import material, yield_at
from machwright.standards.motors import POWERS
from machwright.standards.threads import thread

GATE = "gate"
_RISE = 45.0
_CARRIER, _LIP, _FLAP, _FLAP_LENGTH, _HEEL, _STEP_DOWN = 20.0, 12.0, 25.0, 220.0, 20.0, 10.0
# The bearings stand this far beside the bed, clear of the upper frame.
_BESIDE = 160.0
# Loose stone in kg/mm³, and the factor on its push.
_STONE, _SHOCK = 1.6e-6, 2.0
_SPEED, _EFFICIENCY = 2.0, 0.7
_SIDES = (-1, 1)


@dataclass(frozen=True)
class Gate:
    """`push` is that of the stone on the raised flap, in N; `torque` the gearmotor's, in N·m."""

    width: float
    push: float
    diameter: float
    torque: float

    @property
    def needed_torque(self) -> float:
        """In N·mm, with the push on the flap's middle."""
        return self.push * _FLAP_LENGTH / 2

    @property
    def flap_weight(self) -> float:
        """With the shaft's, in N."""
        area = (_FLAP_LENGTH + _HEEL) * _FLAP + round_area(self.diameter)
        return area * (self.ends[1] - self.ends[0]) * material(STEEL).density * 1e-9 * GRAVITY

    @property
    def to_frame(self) -> Bolting:
        count = math.ceil(self.width / 300)
        pattern = Pattern.grid(count, 2, ((self.width - 160) // (count - 1), 80))
        return BoltedJoint(thread("M16"), pattern, _CARRIER).at(Placement.at((0.0, 0.0, -230.0), z=X, x=Y))

    @property
    def gearmotor(self) -> Gearmotor:
        needed = self.torque * _SPEED * math.pi / 30 / _EFFICIENCY / 1000
        power = next((each for each in POWERS if each >= needed), POWERS[-1])
        row = GearmotorRow(
            designation="",
            maker="",
            use="hoist",
            power=power,
            motor_speed=1400,
            ratio=1400 / _SPEED,
            torque=1000 * self.torque,
            brake_torque=1000 * round_up(2 * self.torque * _SPEED / 1400, 1),
            inertia=0,
            mass=round(15 + 0.035 * self.torque),
            shaft_diameter=self.diameter,
            source="assumed",
            verified=False,
        )
        iron = material("cast iron")
        return Gearmotor(
            name="Gate gearmotor",
            material=iron,
            colour=colours.DARK_PAINT,
            row=row,
            shaft_diameter=self.diameter,
        )

    @property
    def block(self) -> PillowBlock:
        rows = (row for row in bearings("spherical roller") if row.bore == self.diameter)
        return pillow_block(min(rows, key=lambda row: row.outer_diameter))

    @property
    def coupling(self) -> ElasticCoupling:
        return ElasticCoupling(self.diameter, self.gearmotor.shaft_length, self.torque)

    @property
    def ends(self) -> tuple[float, float]:
        """Of the shaft, along Y."""
        outside = self.width / 2 + _BESIDE + self.block.width / 2 + 10
        return -outside, outside + self.coupling.hub_length

    @property
    def hubs(self) -> list[float]:
        """Where each of the flap's two starts, along Y."""
        return [-self.width / 2, self.width / 2 - self._hub.length]

    @property
    def shaft(self) -> Shaft:
        (start, end), bore = self.ends, self.diameter
        spans = [(y, y + self._hub.length) for y in self.hubs] + [(end - self.coupling.hub_length, end)]
        return Shaft(
            name="Gate shaft",
            material=material("42CrMo4"),
            colour=colours.BRIGHT_STEEL,
            steps=(Step(bore, end - start, "h6"),),
            keys=tuple(KeySeat.under_hub(bore, low - start, high - start) for low, high in spans),
        )

    def assembly(self) -> Assembly:
        axis, motor, block, coupling = self._axis, self.gearmotor, self.block, self.coupling
        start, end = self.ends
        turning = (
            *within(Placement.along_z(start), [Instance(self.shaft), *self.shaft.fittings]),
            Instance(self._flap()),
            Instance(coupling.hub, Placement.along_z(end - coupling.hub_length)),
        )
        children = [
            Instance(self._carrier()),
            *self.to_frame.fasteners,
            Instance(Assembly("Gate shaft assembly", turning), axis, Joint("revolute", GATE, -1)),
            Instance(coupling.element, axis @ Placement.along_z(end)),
            Instance(motor, self._motor_at),
            *within(
                self._motor_at,
                [motor.key, *motor.joint(self._seat(motor.axis_height)).fasteners(motor.joint_frame)],
            ),
            Instance(coupling.hub, self._motor_at @ Placement.at((0.0, 0.0, motor.axis_height), z=Y, x=Z)),
        ]
        for place in self._blocks_at:
            children += within(
                place,
                [Instance(block), *block.joint(self._seat(block.axis_height)).fasteners(block.joint_frame)],
            )
        note = Note(text=f"The flap rises by up to {_RISE:g}°. Set the gearmotor's limit switches to that.")
        return Assembly("Gate", tuple(children), (note,), coordinates=(Coordinate(GATE, "deg", 0, _RISE),))

    @property
    def _hub(self) -> KeyedHub:
        diameter, length = round_up(1.7 * self.diameter, 10), round_up(1.6 * self.diameter, 10)
        return KeyedHub(
            name="Flap hub",
            material=material(STEEL),
            colour=colours.MOVING,
            bore=self.diameter,
            diameter=diameter,
            length=length,
        )

    @property
    def _sweep(self) -> float:
        """The radius that the flap's heel needs."""
        return math.ceil(math.hypot(_HEEL, self._hub.diameter / 2 + _FLAP)) + 4

    @property
    def _axis(self) -> Placement:
        """With its X down the slope, and its Y into the bed."""
        x = _CARRIER + max(self.gearmotor.axis_height, self.block.axis_height, self._sweep + 15) + 10
        return Placement.at((x, 0.0, -_STEP_DOWN - _FLAP - self._hub.diameter / 2), z=Y, x=X)

    def _seat(self, axis_height: float) -> float:
        """The thickness under a foot: the carrier, and a block on it."""
        return self._axis.origin[0] - axis_height

    def _standing(self, y: float, axis_height: float) -> Placement:
        """On its block, with its Y towards −Y."""
        return Placement.at((self._seat(axis_height), y, self._axis.origin[2]), z=X, x=Z)

    @property
    def _motor_at(self) -> Placement:
        return self._standing(
            self.ends[1] + self.coupling.length - self.coupling.hub_length, self.gearmotor.axis_height
        )

    @property
    def _blocks_at(self) -> list[Placement]:
        return [self._standing(side * (self.width / 2 + _BESIDE), self.block.axis_height) for side in _SIDES]

    def _flap(self) -> Assembly:
        hub, rise = self._hub, self._hub.diameter / 2
        outline = Profile.rectangle(_FLAP_LENGTH + _HEEL, self.width)
        plate = PlateMaker(material(STEEL), colours.MOVING)("Flap plate", outline, _FLAP)
        flap = Instance(plate, Placement.at(((_FLAP_LENGTH - _HEEL) / 2, -rise, 0.0), z=opposite(Y), x=X))
        hubs = [Instance(hub, Placement.along_z(y)) for y in self.hubs]
        seams = [((0.0, -rise, y), (0.0, -rise, y + hub.length)) for y in self.hubs]
        return weldment("Flap", (flap, *hubs), (fillet(hubs[0], flap, 8, seams),))

    def _carrier(self) -> Assembly:
        make, motor, block = PlateMaker(material(STEEL), colours.DARK_PAINT), self.gearmotor, self.block
        place, level, half = Placement.at(z=X, x=Y), self._axis.origin[2], self.width / 2
        feet = [(block, at, "Bearing block") for at in self._blocks_at] + [
            (motor, self._motor_at, "Gearmotor block")
        ]
        holes, blocks, welds = [self.to_frame.near(place)], [], []
        for part, at, name in feet:
            (x0, y0), (x1, y1), seat = *part.footprint, self._seat(part.axis_height)
            frame, joint = at @ part.joint_frame @ Placement.along_z(_CARRIER - seat), part.joint(_CARRIER)
            holes.append(joint.at(frame).far(place))
            bolts = BoltedJoint(joint.thread, joint.pattern, seat - _CARRIER).clearance_holes()
            blocks.append(
                Instance(make(name, Profile.rectangle(x1 - x0, y1 - y0), seat - _CARRIER, bolts), frame)
            )
        rise = round_up(max(block.length, motor.footprint[1][0] * 2) / 2 + 15, 5)
        left, right = self.ends[0] - 10, math.ceil(self._motor_at.origin[1] - motor.footprint[0][1] + 15)
        low, high, inner = min(-300.0, level - rise), level + rise, half + 70
        corners = [
            (left, low),
            (right, low),
            (right, high),
            (inner, high),
            (inner, -_STEP_DOWN),
            (-inner, -_STEP_DOWN),
            (-inner, high),
            (left, high),
        ]
        plate = Instance(make("Carrier plate", Profile.polygon(corners), _CARRIER, *holes), place)
        reach = math.floor(self._axis.origin[0] - self._sweep - _CARRIER)
        lip = Instance(
            make("Lip", Profile.rectangle(reach, self.width), _LIP),
            Placement((_CARRIER + reach / 2, 0.0, -_STEP_DOWN - _LIP)),
        )
        for piece, (part, _, _) in zip(blocks, feet, strict=True):
            (x0, y0), (x1, y1) = part.footprint
            seams = [
                tuple(
                    piece.placement.point((end * (x1 - x0) / 2, side * (y1 - y0) / 2, 0.0)) for end in _SIDES
                )
                for side in _SIDES
            ]
            welds.append(fillet(piece, plate, 5, seams, both_sides=False))
        under = -_STEP_DOWN - _LIP
        welds.append(
            fillet(lip, plate, 6, [((_CARRIER, -half, under), (_CARRIER, half, under))], both_sides=False)
        )
        return weldment("Gate carrier", (plate, lip, *blocks), welds)


def size_gate(choose: Chooser, chamber: Chamber, pins: GatePins) -> Gate:
    """The flap holds a chamber that is full of loose stone, without friction on the bed."""
    volume = chamber.width * STRIPS * BED_PITCH * (chamber.feed + chamber.product) / 2
    push = _SHOCK * _STONE * volume * GRAVITY * math.sin(math.radians(SLOPE))
    torque = choose.at_least("gate torque", push * _FLAP_LENGTH / 2000, step=250, pinned=pins.torque)
    options = [Gate(chamber.width, push, diameter, torque) for diameter in range(40, 130, 10)]
    pinned = Gate(chamber.width, push, pins.shaft_diameter, torque) if pins.shaft_diameter else None
    return choose.first("gate shaft", options, gate_checks, pinned=pinned)


def gate_checks(gate: Gate) -> Iterator[Check]:
    shaft, start, torque = gate.shaft, gate.ends[0], 1000 * gate.torque
    yield Checks(
        "gate",
        "Gate",
        f"A chamber full of loose stone, times {_SHOCK:g}; leaves out friction and the flap's weight",
    )(
        "torque",
        "torque to hold the stone",
        (gate.needed_torque / 1000, "at most", gate.torque, "N·m"),
        "T = F·l / 2",
        Term("F", gate.push, "N"),
        Term("l", _FLAP_LENGTH, "mm"),
    )
    hubs = [key.start + key.length / 2 for key in shaft.keys]
    loading = LoadedShaft(
        (-gate.width / 2 - _BESIDE - start, gate.width / 2 + _BESIDE - start),
        tuple(Force(z, (gate.push + gate.flap_weight) / 2) for z in hubs[:2]),
        tuple(
            Torque(z, share * torque, key.length)
            for z, key, share in zip(hubs, shaft.keys, (-0.5, -0.5, 1), strict=True)
        ),
    )
    yield from shaft_checks(
        "gate_shaft", shaft, loading, shock=1, safety=1.5, factors=COMPUTED, bending="pulsating"
    )
    # The hub nearer the drive may take all of the torque: the shaft between the two is softer than the flap.
    for id, title, key, steel, hub in (
        ("gate_key", "Gate's driving key", shaft.keys[2], shaft.material, "C45"),
        ("flap_key", "Flap's key", shaft.keys[1], shaft.material, STEEL),
        ("gate_motor_key", "Key of the gate's gearmotor", gate.gearmotor.key_seat, material("C45"), "C45"),
    ):
        yield from key_checks(id, title, key, steel, material(hub), torque=torque, shock=1)
    row = gate.block.bearing
    load = max(reaction.resultant for reaction in loading.reactions)
    yield static_check("gate_bearing", f"Gate's bearing {row.designation}", row, load=load)
    yield bending_check(
        "gate_flap",
        "Gate flap",
        moment=gate.push * gate.width / 8,
        modulus=strip_modulus(_FLAP_LENGTH + _HEEL, _FLAP),
        allowed=yield_at(STEEL, _FLAP) / 1.5,
        method="Simply supported between its hubs, against Re / 1.5; leaves out torsion and blows",
    )
