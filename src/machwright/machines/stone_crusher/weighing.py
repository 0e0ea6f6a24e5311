"""What the crusher's solids feed back."""

from machwright.machines.stone_crusher.assembly import StoneCrusher
from machwright.model import Assembly, mass_at, mass_of
from machwright.model.mass import axial_inertia
from machwright.sizing import Masses

_VIBRATING = ("vibrating frame", "springs/upper nuts", "cardan */end 2", "cardan */hub 2")


def weigh_crusher(design: StoneCrusher, assembly: Assembly) -> Masses:
    layout, item, vibrating = design.layout, assembly.item_at, mass_at(assembly, *_VIBRATING)
    weight = mass_of(item(f"vibrating frame/{layout.exciter.SPINDLES}/weight 1"))
    blocks = [mass_at(assembly, "vibrating frame/frame/balance block *")] if layout.balance else []
    turning = map(item, ("vibrating frame/exciter 1", "cardan 1/end 2"))
    return {
        "sideways_moment_kg_mm": vibrating.mass * vibrating.centre[1]
        - sum(each.mass * each.centre[1] for each in blocks),
        "vibrating_mass_kg": vibrating.mass,
        "vibrating_centre_x_mm": vibrating.centre[0],
        "vibrating_centre_y_mm": vibrating.centre[1],
        "weight_mass_kg": weight.mass,
        "weight_radius_mm": weight.centre[0],
        "exciter_inertia_kg_m2": sum(map(axial_inertia, turning)),
        "lower_mass_kg": mass_at(assembly, "bed").mass,
        "bed_reach_mm": layout.opening[0],
        "wear_plate_mass_kg": mass_of(item("bed/wear plate 1")).mass,
        **_weigh_drive(design, assembly),
    }


def _weigh_drive(design: StoneCrusher, assembly: Assembly) -> Masses:
    """Inertias are at the exciters' speed."""
    item, belt, motor = assembly.item_at, design.drive.belt, design.drive.rails.motor
    end, tube, small, large = map(
        item, ("cardan 1/end 1", "cardan 1/tube", "drive/belts/pulley 1", "drive/belts/pulley 2")
    )
    shafts = (item(f"drive/gearbox/shaft {number}") for number in (1, 2, 3, 4))
    geared = sum(map(axial_inertia, (*shafts, end, end, tube, tube)))
    at_motor = (axial_inertia(small) + motor.row.inertia) * belt.ratio**2
    belts = mass_at(assembly, "drive/belts/belt *").mass * (belt.large / 2000) ** 2 + axial_inertia(large)
    return {
        "drive_train_inertia_kg_m2": geared + belts + at_motor,
        "motor_inertia_kg_m2": at_motor,
        "belt_inertia_kg_m2": belts,
        "gear_mass_kg": mass_of(design.drive.gearbox.gear).mass,
        "pulley_mass_kg": mass_of(large).mass,
        "cardan_end_mass_kg": mass_of(end).mass + mass_of(tube).mass / 2,
        "gearbox_mass_kg": mass_at(assembly, "drive/gearbox", "drive/belts/pulley 2", "cardan */end 1").mass,
        "drive_torque_n_mm": motor.rated_torque * belt.ratio,
        "speed_rpm": belt.speed_rpm / belt.ratio,
    }
