"""Sizing and checking a rope drum that is built alone."""

import math
from dataclasses import fields

from machwright.calc.check import Quantity
from machwright.calc.ropes import least_breaking_force
from machwright.elements.drums import DRUM_NOT_CHECKED, Drum, DrumDuty, DrumEnds, drum_assembly, drum_checks
from machwright.elements.drums.kind.spec import DrumSpec
from machwright.elements.drums.sizing import size_with_ends
from machwright.errors import require
from machwright.model import Assembly, mass_of
from machwright.sizing import Chooser, Evaluation, Machine, Masses


def _duty(spec: DrumSpec) -> DrumDuty:
    needs = spec.requirements
    return DrumDuty(
        rope_force=1000 * needs.rope_force,
        rope_diameter=needs.rope_diameter,
        least_diameter=needs.diameter_ratio * needs.rope_diameter,
        wound_length=needs.reeving * needs.lift,
        rope_gap=needs.rope_gap,
        ropes=needs.ropes,
        lifts=needs.lifts or math.inf,
    )


# In MPa, and K′: more than any rope of the table has.
_STRONGEST_WIRE = 2160
_FULLEST_ROPE = 0.5


class DrumMachine(Machine[DrumSpec, Drum]):
    def size(self, spec: DrumSpec, masses: Masses, choose: Chooser) -> Drum:
        duty, choices = _duty(spec), spec.choices
        rope = spec.requirements.rope_diameter
        strongest = least_breaking_force(rope, _STRONGEST_WIRE, _FULLEST_ROPE)
        require(
            duty.rope_force < strongest,
            f"a rope of Ø{rope:g} would break under requirements.rope_force: "
            f"none bears over {strongest / 1000:.0f} kN",
        )

        ends = DrumEnds(**{each.name: getattr(choices, each.name) for each in fields(DrumEnds)})
        return size_with_ends(choose, duty, choices, ends)

    def assemble(self, design: Drum) -> Assembly:
        return drum_assembly(design)

    def weigh(self, design: Drum, assembly: Assembly) -> Masses:
        measured = mass_of(assembly)
        return {"mass_kg": measured.mass, "inertia_kg_mm2": float(measured.inertia_about((0, 0, 0))[2, 2])}

    def evaluate(self, spec: DrumSpec, design: Drum, masses: Masses) -> Evaluation:
        duty = _duty(spec)
        hub, bearing = design.reactions(duty)
        values = {
            "drum_diameter": Quantity(design.body_diameter, "mm"),
            "pitch_diameter": Quantity(design.pitch_diameter, "mm"),
            "wall": Quantity(design.barrel.wall, "mm"),
            "tube_length": Quantity(design.barrel.length, "mm"),
            "turns": Quantity(design.barrel.turns, ""),
            "torque": Quantity(design.torque(duty) / 1000, "N*m"),
            "hub_load": Quantity(hub / 1000, "kN"),
            "bearing_load": Quantity(bearing / 1000, "kN"),
            "drive_shaft": Quantity(design.drive_shaft, "mm"),
            "axle": Quantity(design.axle, "mm"),
            "mass": Quantity(masses["mass_kg"], "kg"),
            "inertia": Quantity(masses["inertia_kg_mm2"] * 1e-6, "kg*m**2"),
        }
        not_checked = (
            *DRUM_NOT_CHECKED,
            "The drive's shaft and its side of the key, and the bearing: their sizes are taken as given",
            "The rope's strength, and whether diameter_ratio suits the duty group",
        )
        return Evaluation(values, tuple(drum_checks(design, duty)), not_checked=not_checked)
