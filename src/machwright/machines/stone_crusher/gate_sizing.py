"""Sizes and checks the gate, whose flap holds a chamber that is full of loose stone."""

import math
from collections.abc import Iterator
from dataclasses import replace

from machwright.calc import GRAVITY, Check, Checks, CrossSection, Load, SectionChecks, Term
from machwright.elements import drives
from machwright.elements.bearings import Service
from machwright.elements.shafts import Strength, key_checks
from machwright.machines.stone_crusher.chamber import BED_PITCH, SLOPE, STRIPS, Chamber
from machwright.machines.stone_crusher.faces import STEEL
from machwright.machines.stone_crusher.gate import FLAP_LENGTH, FLAP_THICKNESS, HEEL_LENGTH, Gate
from machwright.machines.stone_crusher.spec import GateChoices
from machwright.model import about
from machwright.sizing import Chooser
from machwright.standards.materials import material

# Of loose stone, in kg/mm³, and the factor on its push.
_BULK_DENSITY = 1.6e-6
_SHOCK = 2.0
# Of the flap, in rpm.
_SPEED = 2.0


def size_gate(choose: Chooser, chamber: Chamber, choices: GateChoices) -> Gate:
    torque = 1000 * choose.at_least(
        "torque", _push(chamber) * FLAP_LENGTH / 2000, step=250, pinned=choices.torque
    )
    duty, fixed = drives.GearmotorDuty(torque, _SPEED), drives.GearmotorChoices(torque=torque)
    motor = drives.size_gearmotor(choose.within("gearmotor"), duty, fixed, "Gate gearmotor")

    def gate(diameter: float) -> Gate:
        return Gate(
            chamber.width, drives.gearmotor_of(replace(motor.row, shaft_diameter=diameter), motor.name)
        )

    shafts, fixed_shaft = range(40, 130, 10), choices.shaft_diameter
    return gate(
        choose.first("shaft", shafts, lambda d: gate_checks(gate(d), chamber), pinned=fixed_shaft, size=float)
    )


def gate_checks(gate: Gate, chamber: Chamber) -> Iterator[Check]:
    push, torque, rotor, row = _push(chamber), gate.gearmotor.row.torque, gate.rotor, gate.block.bearing
    method = f"A chamber full of loose stone, times {_SHOCK:g}; leaves out friction and the flap's weight"
    terms = Term("F", push, "N"), Term("l", FLAP_LENGTH, "mm")
    yield from about(
        "gearmotor",
        Checks("gate", "Gate", method)(
            "torque",
            "torque to hold the stone",
            (push * FLAP_LENGTH / 2000, "at most", torque / 1000, "N·m"),
            "T = F·l / 2",
            *terms,
        ),
    )

    flap, steel = CrossSection.strip(FLAP_LENGTH + HEEL_LENGTH, FLAP_THICKNESS), material(STEEL)
    weight = flap.area * gate.width * steel.density * 1e-9 * GRAVITY
    on_hub = Load(((push + weight) / 2, 0.0, 0.0), (0.0, 0.0, -torque / 2))
    loaded = rotor.under(
        *(rotor.on(hub, on_hub) for hub in ("flap 1", "flap 2")),
        rotor.on("drive", Load(moment=(0.0, 0.0, torque))),
        *rotor.inertia((GRAVITY, 0.0, 0.0), {}),
    )
    yield from about("shaft", loaded.strength("gate_shaft", Strength(bending="pulsating")))
    # The hub nearer the drive may take all of the torque: the shaft between the two is softer than the flap.
    shaft, bought = rotor.plain.material, material(drives.HUB_STEEL)
    for subject, id, title, key, inner, outer in (
        ("coupling/hub 2", "gate_key", "Gate's driving key", rotor.key("drive"), shaft, bought),
        ("shaft/flap * hub", "flap_key", "Flap's key", rotor.key("flap 2"), shaft, steel),
        (
            "coupling/hub 1",
            "gate_motor_key",
            "Key of the gate's gearmotor",
            gate.gearmotor.key_seat,
            bought,
            bought,
        ),
    ):
        yield from about(subject, key_checks(id, title, key, inner, outer, torque=torque, shock=1))
    title = f"Gate's bearing {row.designation}"
    yield from about("bearing *", Service().checks("gate_bearing", title, row, *loaded.reactions.values()))
    plate = SectionChecks(
        "gate_flap", "Gate flap", flap, steel, "Simply supported between its hubs", "torsion and blows"
    )
    yield from about("shaft/flap/plate", plate.bending(push * gate.width / 8))


def _push(chamber: Chamber) -> float:
    """On the middle of the raised flap, in N, without friction on the bed."""
    volume = chamber.width * STRIPS * BED_PITCH * (chamber.feed + chamber.product) / 2
    return _SHOCK * _BULK_DENSITY * volume * GRAVITY * math.sin(math.radians(SLOPE))
