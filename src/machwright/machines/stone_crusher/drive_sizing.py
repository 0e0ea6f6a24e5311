"""Sizes and checks the drive, from the exciters' inertia and working power."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc import GRAVITY, Check, Load
from machwright.calc.belts import BeltDrive
from machwright.elements import drives, frames, gears
from machwright.elements.shafts import key_checks
from machwright.machines.stone_crusher.drive import INPUT_ROOM, Drive
from machwright.machines.stone_crusher.exciter_checks import LoadedExciter
from machwright.machines.stone_crusher.faces import STEEL
from machwright.machines.stone_crusher.layout import SPACING, Layout
from machwright.model import about
from machwright.sizing import Chooser, Masses
from machwright.standards.materials import material

# Bearings and cardan joints twice, the gearbox, and the belts (Petrović 2012, 5.1.1).
_BELT_EFFICIENCY = 0.95
EFFICIENCY = 0.99**2 * 0.98**2 * 0.8 * _BELT_EFFICIENCY
_GEARBOX_LIFE = 20000.0
# Assumed: the amplitude in passing through resonance, over the working one.
RESONANCE = 5.0
# The gearbox's foot lies this far beyond its input shaft, and the rails' bearer a widest tube beyond that.
_BESIDE_GEARBOX = 230.0 + 170.0


@dataclass(frozen=True)
class DriveDuty:
    """The `exciter` that it drives twice, whose frame moves by `amplitude` to each side, in mm."""

    exciter: LoadedExciter
    amplitude: float
    masses: Masses

    @property
    def inertia(self) -> float:
        """Of all that turns, in kg·m² at the exciters' speed."""
        return 2 * self.exciter.inertia + self.masses.get("drive_train_inertia_kg_m2", self.exciter.inertia)

    @property
    def motor(self) -> drives.MotorDuty:
        own, belts = (self.masses.get(f"{name}_inertia_kg_m2", 0.0) for name in ("motor", "belt"))
        return drives.MotorDuty(
            power=self.exciter.working_power,
            speed=self.exciter.motion.speed_rpm,
            inertia=self.inertia - own - belts,
            run_up_time=self.exciter.spec.requirements.run_up_time,
            efficiency=EFFICIENCY,
            belt_inertia=belts,
            belt_efficiency=_BELT_EFFICIENCY,
            own_inertia=own,
        )

    def belts(self, motor: drives.FootMotor) -> drives.BeltDuty:
        """Only the pulleys know the speed that was asked: all else has that which they give."""
        row = motor.row
        return drives.BeltDuty(row.power, row.speed, self.exciter.spec.requirements.speed, row.shaft_diameter)

    def gearbox(self, motor: drives.FootMotor, belt: BeltDrive) -> gears.GearboxDuty:
        return gears.GearboxDuty(
            spacing=SPACING,
            speed=belt.speed_rpm / belt.ratio,
            torque=motor.rated_torque * belt.ratio,
            life=_GEARBOX_LIFE,
            belt_pull=drives.belt_pull(belt, motor.row.power),
            pulley_width=max(
                drives.pulley_width(belt.profile, belt.count), 1.2 * motor.row.shaft_diameter // 1
            ),
            input_room=INPUT_ROOM,
            gear_mass=self.masses.get("gear_mass_kg", 20.0),
            pulley_mass=self.masses.get("pulley_mass_kg", 30.0),
            output_mass=self.masses.get("cardan_end_mass_kg", 15.0),
            output_thrust=self.exciter.thrust,
        )

    def cardan(self, gearbox: gears.Gearbox, torque: float) -> drives.CardanDuty:
        """One of the two may take all of the motor's rated `torque`."""
        bore = max(self.exciter.exciter.stub.diameter, gearbox.stub.diameter)
        return drives.CardanDuty(drives.STARTING * torque, bore, RESONANCE * self.amplitude)

    def on_stand(self, drive: Drive) -> list[Load]:
        """The weights of motor and gearbox, and the belts' pull between them, on their bearers."""
        motor, gearbox = drive.rails.motor, self.masses.get("gearbox_mass_kg", 500.0)
        pull = drives.belt_pull(drive.belt, motor.row.power)
        on_rails = (drive.motor_at.origin[1] + motor.length / 2, pull, motor.row.mass)
        on_gearbox = (drive.gearbox_at.origin[1], -pull, gearbox)
        return [
            Load((force / 2, 0.0, -mass * GRAVITY / 2), at=(x, y, drive.table_level), case="running")
            for x, (y, force, mass) in zip(
                drive.bearers, (on_rails, on_rails, on_gearbox, on_gearbox), strict=True
            )
        ]


def size_drive(choose: Chooser, duty: DriveDuty, layout: Layout) -> tuple[Drive, frames.Stand]:
    choices = duty.exciter.spec.choices.drive
    motor = drives.foot_motor_of(drives.size_motor(choose, duty.motor, choices))
    belt = drives.size_belts(
        choose,
        duty.belts(motor),
        choices,
        least_distance=lambda length: drives.SlideRails(motor, length).supports[1] + _BESIDE_GEARBOX,
        also=lambda each: motor.pulley_key_checks("motor_key", each, INPUT_ROOM),
    )
    load = duty.gearbox(motor, belt)
    gearbox = gears.size_gearbox(choose, load, choices.gearbox)
    cardan = drives.size_cardan(choose.within("cardan"), duty.cardan(gearbox, load.torque))
    face = (layout.middle, -layout.exciter.shoulder - layout.exciter.stub.length, layout.axis_level)
    drive = Drive(face, drives.SlideRails(motor, belt.length), belt, gearbox, cardan)
    return drive, frames.size_stand(choose.within("stand"), drive.stand, "Drive stand", duty.on_stand(drive))


def drive_checks(drive: Drive, stand: frames.Stand, duty: DriveDuty) -> Iterator[Check]:
    """About the whole machine's roles."""
    choices, motor, belt, box = duty.exciter.spec.choices.drive, drive.rails.motor, drive.belt, drive.gearbox
    load = duty.gearbox(motor, belt)
    yield from about("drive/motor", drives.motor_checks("motor", motor.row, duty.motor))
    yield from about("drive/belts", drives.belt_checks("belts", belt, duty.belts(motor), choices))
    yield from about("drive/belts/hub 1", motor.pulley_key_checks("motor_key", belt, INPUT_ROOM))
    yield from about("drive/gearbox", gears.gearbox_checks(box, load, choices.gearbox))
    shaft, width = box.rotors["input"], drives.pulley_width(belt.profile, belt.count)
    pulley_key = shaft.key("input").covered(box.input_length - width, box.input_length)
    for subject, id, title, key, hub in (
        (
            "drive/belts/hub 2",
            "pulley_key",
            "Gearbox pulley's key, as far as the pulley covers it",
            pulley_key,
            STEEL,
        ),
        (
            "cardan */hub 1",
            "cardan_key",
            "Cardan flange's key on the gearbox",
            shaft.key("output"),
            drives.HUB_STEEL,
        ),
    ):
        yield from about(
            subject,
            key_checks(id, title, key, box.steel, material(hub), torque=load.torque, shock=drives.STARTING),
        )
    yield from about(
        ("cardan 1", "cardan 2"), drives.cardan_checks("cardan", drive.cardan, duty.cardan(box, load.torque))
    )
    yield from about("drive/stand", stand.checks("stand", "Drive stand", duty.on_stand(drive)))
    yield from (replace(check, advisory=True) for check in _foot_checks(drive, load))


def _foot_checks(drive: Drive, load: gears.GearboxDuty) -> Iterator[Check]:
    """Under the belts' pull. They only warn: the bolts are those that rails and gearbox come with."""
    box, pull, out = drive.gearbox, load.belt_pull, load.pulley_width / 2
    on_motor = Load((pull, 0.0, 0.0), at=(0.0, -INPUT_ROOM - out, drive.rails.motor.row.axis_height))
    yield from about("drive/rails", drive.rails.checks("rails", "Slide rails", on_motor))
    on_gearbox = Load((-pull, 0.0, 0.0), at=(box.stations[0], -box.shoulder(-1) - out, -box.foot_level))
    yield from about(
        "drive/gearbox bolts", box.foot_bolts.checks("gearbox_bolts", "Gearbox's bolts", on_gearbox)
    )
