"""What the crusher's solids feed back."""

from machwright.calc.vibration import ForcedVibration
from machwright.machines.stone_crusher.body import BED
from machwright.machines.stone_crusher.design import StoneCrusher
from machwright.machines.stone_crusher.drive import VIBRATING
from machwright.machines.stone_crusher.drive_sizing import weigh_drive
from machwright.machines.stone_crusher.faces import Lining
from machwright.machines.stone_crusher.upper_frame import BALANCE
from machwright.model.assembly import Assembly
from machwright.model.mass import axial_inertia, mass_of, mass_of_leaves
from machwright.sizing.machine import Masses


def weigh_crusher(design: StoneCrusher, assembly: Assembly) -> Masses:
    items, exciter = {child.item.name: child.item for child in assembly.children}, design.layout.exciter
    vibrating, weight = mass_of(items[VIBRATING]), mass_of(exciter.weight.assembly())
    unbalanced = mass_of_leaves(
        leaf for leaf in assembly.leaves() if leaf.path[0] == VIBRATING and leaf.part.name != BALANCE
    )
    return {
        "sideways_moment_kg_mm": unbalanced.mass * unbalanced.centre[1],
        "vibrating_mass_kg": vibrating.mass,
        "vibrating_centre_x_mm": vibrating.centre[0],
        "vibrating_centre_y_mm": vibrating.centre[1],
        "weight_mass_kg": weight.mass,
        "weight_radius_mm": weight.centre[0],
        "exciter_inertia_kg_m2": axial_inertia(exciter.rotor(design.drive.cardan)),
        "lower_mass_kg": mass_of(items[BED]).mass,
        "bed_reach_mm": design.layout.opening[0],
        "wear_plate_mass_kg": mass_of(Lining(design.layout.chamber.width).plate).mass,
        **weigh_drive(design.drive),
    }


def measured_motion(design: StoneCrusher, masses: Masses) -> ForcedVibration:
    moment = design.layout.exciter.WEIGHTS * masses["weight_mass_kg"] * masses["weight_radius_mm"]
    return ForcedVibration(
        masses["vibrating_mass_kg"], design.layout.suspension.rate, moment, masses["speed_rpm"]
    )
