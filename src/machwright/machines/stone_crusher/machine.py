"""The stone crusher as the pipeline sees it, and what its solids feed back."""

from machwright.machines.stone_crusher.assembly import StoneCrusher
from machwright.machines.stone_crusher.body_sizing import size_body
from machwright.machines.stone_crusher.drive import Drive
from machwright.machines.stone_crusher.drive_sizing import DriveDuty, size_drive
from machwright.machines.stone_crusher.evaluation import evaluate_crusher
from machwright.machines.stone_crusher.exciter_checks import LoadedExciter
from machwright.machines.stone_crusher.gate_sizing import size_gate
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.model import Assembly, mass_at, mass_of
from machwright.model.mass import axial_inertia
from machwright.sizing import Chooser, Evaluation, Machine, Masses

_VIBRATING = ("vibrating frame", "springs/upper nuts", "cardan */end 2", "cardan */hub 2")


class StoneCrusherMachine(Machine[StoneCrusherSpec, StoneCrusher]):
    def size(self, spec: StoneCrusherSpec, masses: Masses, choose: Chooser) -> StoneCrusher:
        base, motion = size_body(spec, masses, choose)
        # The model and the cardan shafts must take the stroke that was asked, and that which results.
        stroke = max(spec.requirements.stroke, 1.005 * motion.stroke)
        amplitude = choose.at_least("amplitude", stroke / 2, step=0.5)
        duty = DriveDuty(LoadedExciter(spec, base.layout.exciter, motion, masses), amplitude)
        drive, stand = size_drive(choose.within("drive"), duty, base.layout)
        gate = size_gate(choose.within("bed/gate"), base.layout.chamber, spec.choices.gate)
        return StoneCrusher(amplitude, base, gate, drive, stand, spec.choices.exciter.grease.name)

    def assemble(self, design: StoneCrusher) -> Assembly:
        return design.assembly()

    def weigh(self, design: StoneCrusher, assembly: Assembly) -> Masses:
        layout, item, vibrating = design.base.layout, assembly.item_at, mass_at(assembly, *_VIBRATING)
        weight = mass_of(item(f"vibrating frame/{layout.exciter.SPINDLES}/weight 1"))
        sideways = vibrating.mass * vibrating.centre[1]
        if layout.balance:
            blocks = mass_at(assembly, "vibrating frame/frame/balance block *")
            sideways -= blocks.mass * blocks.centre[1]
        return {
            "sideways_moment_kg_mm": sideways,
            "vibrating_mass_kg": vibrating.mass,
            "vibrating_centre_x_mm": vibrating.centre[0],
            "vibrating_centre_y_mm": vibrating.centre[1],
            "weight_mass_kg": weight.mass,
            "weight_radius_mm": weight.centre[0],
            "exciter_inertia_kg_m2": _inertia(assembly, "vibrating frame/exciter 1", "cardan 1/end 2"),
            "lower_mass_kg": mass_at(assembly, "bed").mass,
            "bed_reach_mm": layout.opening[0],
            "wear_plate_mass_kg": mass_of(item("bed/wear plate 1")).mass,
            **_weigh_drive(design.drive, assembly),
        }

    def evaluate(self, spec: StoneCrusherSpec, design: StoneCrusher, masses: Masses) -> Evaluation:
        return evaluate_crusher(spec, design, masses)


def _weigh_drive(drive: Drive, assembly: Assembly) -> Masses:
    """Inertias are at the exciters' speed."""
    belt, motor, pulley = drive.belt, drive.rails.motor, "drive/belts/pulley 2"
    geared = _inertia(assembly, *(f"drive/gearbox/shaft {number}" for number in (1, 2, 3, 4)))
    geared += 2 * _inertia(assembly, "cardan 1/end 1", "cardan 1/tube")
    at_motor = (_inertia(assembly, "drive/belts/pulley 1") + motor.row.inertia) * belt.ratio**2
    belts = mass_at(assembly, "drive/belts/belt *").mass * (belt.large / 2000) ** 2
    belts += _inertia(assembly, pulley)
    end, tube = (mass_of(assembly.item_at(f"cardan 1/{role}")).mass for role in ("end 1", "tube"))
    return {
        "drive_train_inertia_kg_m2": geared + belts + at_motor,
        "motor_inertia_kg_m2": at_motor,
        "belt_inertia_kg_m2": belts,
        "gear_mass_kg": mass_of(drive.gearbox.gear).mass,
        "pulley_mass_kg": mass_of(assembly.item_at(pulley)).mass,
        "cardan_end_mass_kg": end + tube / 2,
        "gearbox_mass_kg": mass_at(assembly, "drive/gearbox", pulley).mass + 2 * end,
        "drive_torque_n_mm": motor.rated_torque * belt.ratio,
        "speed_rpm": belt.speed_rpm / belt.ratio,
    }


def _inertia(assembly: Assembly, *roles: str) -> float:
    return sum(axial_inertia(assembly.item_at(role)) for role in roles)
