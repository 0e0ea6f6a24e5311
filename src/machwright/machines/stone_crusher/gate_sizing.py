"""Sizes and checks the gate, whose flap holds a chamber that is full of loose stone."""

import math
from collections.abc import Iterator
from dataclasses import replace

from machwright.calc import GRAVITY, Check, Checks, CrossSection, Load, SectionChecks, Term
from machwright.elements import bearings, drives, shafts
from machwright.machines.stone_crusher.chamber import BED_PITCH, SLOPE, STRIPS, Chamber
from machwright.machines.stone_crusher.faces import STEEL
from machwright.machines.stone_crusher.gate import FLAP_LENGTH, FLAP_THICKNESS, HEEL_LENGTH, Gate
from machwright.machines.stone_crusher.spec import GateChoices
from machwright.model import about
from machwright.sizing import Chooser
from machwright.standards.materials import material

# Of loose stone, in kg/mm³.
_BULK_DENSITY = 1.6e-6
_SHOCK = 2.0
# Of the flap, in rpm.
_SPEED = 2.0


def size_gate(choose: Chooser, chamber: Chamber, choices: GateChoices) -> Gate:
    push, name = _push(chamber), "Gate gearmotor"
    torque = 1000 * choose.at_least("torque", push * FLAP_LENGTH / 2000, step=250, pinned=choices.torque)
    duty, rated = drives.GearmotorDuty(torque, _SPEED), drives.GearmotorChoices(torque=torque)
    row = drives.size_gearmotor(choose.within("gearmotor"), duty, rated, name).row

    def gate(diameter: float) -> Gate:
        return Gate(chamber.width, drives.gearmotor_of(replace(row, shaft_diameter=diameter), name))

    sizes, fixed = range(40, 130, 10), choices.shaft_diameter
    return gate(
        choose.first("shaft", sizes, lambda d: _shaft_checks(gate(d), push), pinned=fixed, size=float)
    )


def gate_checks(gate: Gate, chamber: Chamber) -> Iterator[Check]:
    push = _push(chamber)
    method = f"A chamber full of loose stone, times {_SHOCK:g}; leaves out friction and the flap's weight"
    holding = Checks("gate", "Gate", method)(
        "torque",
        "torque to hold the stone",
        (push * FLAP_LENGTH / 2000, "at most", gate.gearmotor.row.torque / 1000, "N·m"),
        "T = F·l / 2",
        Term("F", push, "N"),
        Term("l", FLAP_LENGTH, "mm"),
    )
    yield from about("gearmotor", holding)
    yield from _shaft_checks(gate, push)
    strip = CrossSection.strip(FLAP_LENGTH + HEEL_LENGTH, FLAP_THICKNESS)
    model = "Simply supported on its hubs"
    flap = SectionChecks("gate_flap", "Gate flap", strip, material(STEEL), model, "torsion and blows")
    yield from about("shaft/flap/plate", flap.bending(push * gate.width / 8))


def _shaft_checks(gate: Gate, push: float) -> Iterator[Check]:
    """With its bearings and keys, under the gearmotor's whole torque."""
    rotor, torque, row, steel = gate.rotor, gate.gearmotor.row.torque, gate.block.bearing, material(STEEL)
    weight = (FLAP_LENGTH + HEEL_LENGTH) * FLAP_THICKNESS * gate.width * steel.density * 1e-9 * GRAVITY
    on_hub = Load(((push + weight) / 2, 0.0, 0.0), (0.0, 0.0, -torque / 2))
    loads = [rotor.on("flap 1", on_hub), rotor.on("flap 2", on_hub), *rotor.inertia((GRAVITY, 0.0, 0.0), {})]
    loaded = rotor.under(*loads, rotor.on("drive", Load(moment=(0.0, 0.0, torque))))
    yield from about("shaft", loaded.strength("gate_shaft", shafts.Strength(bending="pulsating")))
    title, standing = f"Gate's bearing {row.designation}", bearings.Service()
    yield from about("bearing *", standing.checks("gate_bearing", title, row, *loaded.reactions.values()))

    # The hub nearer the drive may take all of the torque: the shaft between the two is softer than the flap.
    joint = rotor.key("flap 2"), rotor.plain.material, steel
    flap_key = shafts.key_checks("flap_key", "Flap's key", *joint, torque=torque, shock=1)
    yield from about("shaft/flap * hub", flap_key)
    for hub, id, title, key, shaft in (
        ("coupling/hub 1", "gate_motor_key", "Key of the gate's gearmotor", gate.gearmotor.key_seat, None),
        ("coupling/hub 2", "gate_key", "Gate's driving key", rotor.key("drive"), rotor.plain.material),
    ):
        yield from about(hub, drives.end_key_checks(id, title, key, shaft, torque, shock=1))


def _push(chamber: Chamber) -> float:
    """On the middle of the raised flap, in N, without friction on the bed."""
    volume = chamber.width * STRIPS * BED_PITCH * (chamber.feed + chamber.product) / 2
    return _SHOCK * _BULK_DENSITY * volume * GRAVITY * math.sin(math.radians(SLOPE))
