"""Sizes and checks a trolley's wheel blocks and their travel gearmotors."""

from dataclasses import replace

from machwright.calc import GRAVITY, Check, travel
from machwright.calc.travel import TravelDuty
from machwright.elements.drives import DriveChoices, specified_row
from machwright.elements.wheels.wheel_block import WheelBlock, wheel_block
from machwright.errors import require
from machwright.sizing import Chooser, round_up
from machwright.standards import drives as tables
from machwright.standards.drives import WheelBlockRow
from machwright.standards.motors import SMALL_POWERS

# Wheel blocks to specify: the wheel's diameter and the rail's width.
_WHEELS = ((200, 60), (250, 60), (250, 80), (315, 80), (400, 80))


def block_sizes() -> list[WheelBlockRow]:
    """The catalogue's blocks, then blocks to specify, which load their tread no more than the last does."""
    last = tables.wheel_blocks()[-1]
    pressure = last.capacity / (last.diameter * last.rail_width)
    blank = replace(last, designation="", maker="", source="assumed", verified=False)
    larger = [
        replace(blank, diameter=d, rail_width=b, capacity=pressure * d * b // 250 * 250) for d, b in _WHEELS
    ]
    return [*tables.wheel_blocks(), *larger]


def size_travel(choose: Chooser, duty: TravelDuty, choices: DriveChoices) -> tuple[WheelBlock, WheelBlock]:
    """The plain block and the driven one, for a trolley on four wheels of which two are driven."""
    require(
        min(duty.dead_mass, duty.speed, duty.driven_share) > 0,
        "a trolley needs weight on its driven wheels, and a speed",
    )
    wheel = choose.first(
        "wheel block",
        block_sizes(),
        lambda size: [travel.wheel_check(size, duty)],
        size=lambda size: size.capacity,
        pinned=tables.wheel_block(choices.wheel_block) if choices.wheel_block else None,
    )
    diameter, catalogue = wheel.diameter, tables.gearmotors("travel")
    needed = travel.wheel_torque(duty.mass * GRAVITY, duty.mass, diameter)
    torque = choose.at_least("travel torque", needed, step=10_000)
    rows = [specified_row(catalogue[0], power, torque, duty.wheel_speed(diameter)) for power in SMALL_POWERS]
    # A stronger brake than is needed would only make the wheels skid.
    rows = [
        replace(row, brake_torque=round_up(1000 * travel.brake_needed(row, diameter, duty), 100))
        for row in rows
    ]
    drive = choose.first(
        "travel gearmotor",
        sorted([*catalogue, *rows], key=lambda row: row.power),
        lambda row: [replace(check, advisory=False) for check in travel.drive_checks(row, diameter, duty)],
        size=lambda row: row.power,
        pinned=tables.travel_gearmotor(choices.travel_gearmotor) if choices.travel_gearmotor else None,
    )
    return wheel_block(wheel), wheel_block(wheel, drive)


def travel_checks(driven: WheelBlock, duty: TravelDuty) -> list[Check]:
    """Of the driven block: its rating, its motor and brake, and its grip on the rail."""
    assert driven.drive, "the checks are of the driven block"
    return [
        travel.wheel_check(driven.size, duty),
        *travel.drive_checks(driven.drive, driven.size.diameter, duty),
        *travel.slip_checks(driven.drive, driven.size.diameter, duty),
    ]
