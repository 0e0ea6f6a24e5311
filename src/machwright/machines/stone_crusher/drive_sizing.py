"""Sizes and checks the drive, from the exciters' inertia and working power."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc import GRAVITY, Check, Load
from machwright.calc.belts import BeltDrive
from machwright.elements import drives, gears, stock
from machwright.machines.stone_crusher.drive import INPUT_ROOM, Drive
from machwright.machines.stone_crusher.exciter_checks import LoadedExciter
from machwright.machines.stone_crusher.layout import SPACING, Layout
from machwright.machines.stone_crusher.stand import Stand
from machwright.model import about
from machwright.sizing import Chooser

# Bearings and cardan joints twice, the gearbox, and the belts (Petrović 2012, 5.1.1).
_BELT_EFFICIENCY = 0.95
EFFICIENCY = 0.99**2 * 0.98**2 * 0.8 * _BELT_EFFICIENCY
_GEARBOX_LIFE = 20000.0
# Assumed: the amplitude in passing through resonance, over the working one.
RESONANCE = 5.0
# The gearbox's foot lies this far beyond its input shaft, and the rails' bearer a widest tube beyond that.
_BESIDE_GEARBOX = 230.0 + 170.0
# Widths and walls.
_STAND_TUBES = ((100, 5), (120, 6.3), (140, 8), (160, 8))


@dataclass(frozen=True)
class DriveDuty:
    """It drives two exciters, each `loaded` alike, whose frame moves by `amplitude` to each side, in mm."""

    loaded: LoadedExciter
    amplitude: float

    @property
    def inertia(self) -> float:
        """Of all that turns, in kg·m² at the exciters' speed."""
        # A first guess: a sector's radius of gyration is 0.7 of its rim's, and its centroid lies at 0.45.
        guess = 0.6 * self.loaded.motion.moment * self.loaded.exciter.weight.eccentric.outer_diameter / 2e6
        exciter = self.loaded.masses.get("exciter_inertia_kg_m2", guess)
        return 2 * exciter + self.loaded.masses.get("drive_train_inertia_kg_m2", exciter)

    @property
    def motor(self) -> drives.MotorDuty:
        own, belts = (self.loaded.masses.get(f"{name}_inertia_kg_m2", 0.0) for name in ("motor", "belt"))
        return drives.MotorDuty(
            power=self.loaded.working_power,
            speed=self.loaded.motion.speed_rpm,
            inertia=self.inertia - own - belts,
            run_up_time=self.loaded.spec.requirements.run_up_time,
            efficiency=EFFICIENCY,
            belt_inertia=belts,
            belt_efficiency=_BELT_EFFICIENCY,
            own_inertia=own,
        )

    def gearbox(self, motor: drives.FootMotor, belt: BeltDrive) -> gears.GearboxDuty:
        width, masses = drives.pulley_width(belt.profile, belt.count), self.loaded.masses
        return gears.GearboxDuty(
            spacing=SPACING,
            speed=belt.speed_rpm / belt.ratio,
            torque=motor.rated_torque * belt.ratio,
            life=_GEARBOX_LIFE,
            belt_pull=drives.belt_pull(belt, motor.row.power),
            pulley_width=max(width, 1.2 * motor.row.shaft_diameter // 1),
            input_room=INPUT_ROOM,
            gear_mass=masses.get("gear_mass_kg", 20.0),
            pulley_mass=masses.get("pulley_mass_kg", 30.0),
            output_mass=masses.get("cardan_end_mass_kg", 15.0),
            output_thrust=self.loaded.thrust,
        )

    def cardan(self, gearbox: gears.Gearbox, torque: float) -> drives.CardanDuty:
        """One of the two may take all of the motor's rated `torque`."""
        bore = max(self.loaded.exciter.stub.diameter, gearbox.stub.diameter)
        return drives.CardanDuty(drives.STARTING * torque, bore, RESONANCE * self.amplitude)

    def on_stand(self, drive: Drive) -> list[Load]:
        """The weights of motor and gearbox, and the belts' pull between them, on their bearers."""
        motor, gearbox = drive.rails.motor, self.loaded.masses.get("gearbox_mass_kg", 500.0)
        pull, loads = drives.belt_pull(drive.belt, motor.row.power), []
        for xs, y, force, mass in (
            (drive.bearers[:2], drive.motor_at.origin[1] + motor.length / 2, pull, motor.row.mass),
            (drive.bearers[2:], drive.gearbox_at.origin[1], -pull, gearbox),
        ):
            loads += [Load((force / 2, 0.0, -mass * GRAVITY / 2), at=(x, y, drive.table_level)) for x in xs]
        return loads


def size_drive(choose: Chooser, duty: DriveDuty, layout: Layout) -> tuple[Drive, Stand]:
    """Only the pulleys know the speed that was asked: all else has that which they give."""
    choices = duty.loaded.spec.choices.drive
    motor = drives.foot_motor_of(drives.size_motor(choose, duty.motor, choices))
    belt = drives.size_belts(
        choose,
        motor.belt_duty(duty.loaded.spec.requirements.speed),
        choices,
        least_distance=lambda length: drives.SlideRails(motor, length).supports[1] + _BESIDE_GEARBOX,
        also=lambda each: motor.pulley_key_checks("motor_key", each, INPUT_ROOM),
    )
    load = duty.gearbox(motor, belt)
    gearbox = gears.size_gearbox(choose, load, choices.gearbox)
    cardan = drives.size_cardan(choose.within("cardan"), duty.cardan(gearbox, load.torque))
    face = (layout.middle, -layout.exciter.shoulder - layout.exciter.stub.length, layout.axis_level)
    drive = Drive(face, drives.SlideRails(motor, belt.length), belt, gearbox, cardan)
    tubes = [tube for tube in stock.sections("SHS") if (tube.width, tube.web) in _STAND_TUBES]
    tube = stock.size_section(choose, "stand", tubes, lambda it: drive.stand(it).checks(duty.on_stand(drive)))
    return drive, drive.stand(tube)


def drive_checks(drive: Drive, stand: Stand, duty: DriveDuty) -> Iterator[Check]:
    """About the whole machine's roles."""
    spec, motor, belt, box = duty.loaded.spec, drive.rails.motor, drive.belt, drive.gearbox
    choices = spec.choices.drive
    asked = motor.belt_duty(spec.requirements.speed)
    load = duty.gearbox(motor, belt)
    yield from about("drive/motor", drives.motor_checks("motor", motor.row, duty.motor))
    yield from about("drive/belts", drives.belt_checks("belts", belt, asked, choices))
    yield from about("drive/belts/hub 1", motor.pulley_key_checks("motor_key", belt, INPUT_ROOM))
    yield from about("drive/gearbox", gears.gearbox_checks(box, load, choices.gearbox))
    key, title = box.rotors["input"].key, "Gearbox pulley's key, as far as the pulley covers it"
    start = box.input_length - drives.pulley_width(belt.profile, belt.count)
    pulley = drives.pulley_key_checks("pulley_key", title, belt, key("input"), box.steel, start, load.torque)
    yield from about("drive/belts/hub 2", pulley)
    flange = drives.end_key_checks("cardan_key", "Cardan flange's key", key("output"), box.steel, load.torque)
    yield from about("cardan */hub 1", flange)
    cardan = drives.cardan_checks("cardan", drive.cardan, duty.cardan(box, load.torque))
    yield from about(("cardan 1", "cardan 2"), cardan)
    yield from about("drive/stand", stand.checks(duty.on_stand(drive)))
    yield from (replace(check, advisory=True) for check in _foot_checks(drive, load))


def _foot_checks(drive: Drive, load: gears.GearboxDuty) -> Iterator[Check]:
    """Under the belts' pull. They only warn: the bolts are those that rails and gearbox come with."""
    box, pull, out = drive.gearbox, load.belt_pull, load.pulley_width / 2
    on_motor = Load((pull, 0.0, 0.0), at=(0.0, -INPUT_ROOM - out, drive.rails.motor.row.axis_height))
    yield from about("drive/rails", drive.rails.checks("rails", "Slide rails", on_motor))
    on_box = Load((-pull, 0.0, 0.0), at=(box.stations[0], -box.shoulder(-1) - out, -box.foot_level))
    yield from about("drive/gearbox bolts", box.foot_bolts.checks("gearbox_bolts", "Gearbox's bolts", on_box))
