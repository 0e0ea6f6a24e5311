"""Drives that size themselves on a design."""

from machwright.elements.drives.bevel_gearmotor import Gearmotor
from machwright.elements.drives.choices import GearmotorChoices, MotorChoices
from machwright.elements.drives.foot_motor import FootMotor, foot_motor_of
from machwright.elements.drives.gearmotor_sizing import GearmotorDuty, gearmotor_checks, size_gearmotor
from machwright.elements.drives.motor_sizing import MotorDuty, motor_checks, size_motor
from machwright.sizing import Design


def gearmotor(
    design: Design,
    *,
    torque: float,
    speed: float,
    radial_load: float = 0.0,
    least_shaft: float = 0.0,
    service_factor: float = 1.25,
    choices: GearmotorChoices | None = None,
) -> Gearmotor:
    """A braked bevel gearmotor on feet, for an output `torque` in N·mm at `speed` in rpm.

    `radial_load` is in N on the middle of its shaft, and `least_shaft` the diameter that a hub needs, in mm.
    The BOM says what to order. Ports: "foot" and "shaft".
    """
    duty = GearmotorDuty(torque, speed, radial_load, least_shaft, service_factor)
    drive = size_gearmotor(design.choose, duty, choices or GearmotorChoices(), design.name)
    design.stands_for(drive)
    design.check("", gearmotor_checks(design.id, drive, duty))
    design.value("power", drive.row.power, "kW")
    design.leave_unchecked("The gearmotor's gears, bearings and heat: its maker rates them.")
    return drive


def motor(
    design: Design,
    *,
    power: float,
    speed: float,
    inertia: float = 0.0,
    run_up_time: float = 5.0,
    efficiency: float = 1.0,
    choices: MotorChoices | None = None,
) -> FootMotor:
    """A four-pole IEC foot motor for a machine that takes `power` in kW at its own `speed` in rpm.

    It also runs the machine's `inertia`, in kg·m², up within `run_up_time` in s. `efficiency` is that of
    all between the two. The motor's own speed is in its `row`. Ports: "foot" and "shaft".
    """
    duty = MotorDuty(power, speed, inertia, run_up_time, efficiency)
    part = foot_motor_of(size_motor(design.choose, duty, choices or MotorChoices()))
    design.stands_for(part)
    design.check("", motor_checks(design.id, part.row, duty))
    design.value("power", part.row.power, "kW")
    design.leave_unchecked("The motor's own bearings and shaft.")
    return part
