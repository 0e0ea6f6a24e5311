"""Sizes a hoist from the hook upwards: reeving, drum, drive, bearing, stools, frame and wheels."""

import math
from dataclasses import replace
from functools import cache

from machwright.calc.constants import GRAVITY
from machwright.calc.drives import hook_speed
from machwright.calc.travel import travel_speed
from machwright.elements.bearings.pillow_block import PillowBlock
from machwright.elements.drives import Gearmotor
from machwright.elements.drives.sizing import size_hoist_drive, size_pillow_block
from machwright.elements.drums.drum import Drum
from machwright.elements.drums.sizing import least_axle, size_drum
from machwright.elements.frames.stool import Stool
from machwright.elements.frames.stool_sizing import least_height, size_stool
from machwright.elements.frames.weld_sizing import sized_welds
from machwright.elements.reeving.sizing import RATIO, Reeving, size_reeving
from machwright.elements.springs.buffer import buffer
from machwright.elements.wheels.travel import size_travel
from machwright.machines.gantry_crane.hoist import Hoist, Running
from machwright.machines.gantry_crane.hoist_checks import trolley_checks
from machwright.machines.gantry_crane.hoist_loads import HoistLoads
from machwright.machines.gantry_crane.spec import GantryCraneSpec
from machwright.machines.gantry_crane.trolley import BUFFER_STUD, PAD, Trolley
from machwright.sizing.chooser import Chooser, round_up
from machwright.sizing.machine import Masses
from machwright.standards.materials import material
from machwright.standards.sections import Section, section, sections

# The feet's bolts need the first; a flange wider than the second crowds the ropes.
_FLANGES = (160, 300)
# Between the drum and what stands still, in mm.
_RUNNING_GAP = 15.0
# The legs stand under the girders, and their rockers need this much between them.
_LEAST_GAUGE = 1100.0
# On a narrower side frame, sway and towing would lift a rocker.
_HEIGHT_OVER_GAUGE = 5.0
_BUFFER_DIAMETER = 80.0


def size_hoist(spec: GantryCraneSpec, masses: Masses, choose: Chooser) -> Hoist:
    """All is sized anew round each beam that is tried: its flange sets the equaliser and the gauge."""
    loads, pinned = HoistLoads(spec, masses, spec.requirements.hoist_speed), spec.choices.gantry.trolley_beam
    options = [beam for beam in sections("HEB") if _FLANGES[0] <= beam.width <= _FLANGES[1]]
    around = cache(lambda beam: _hoist_on(loads, choose, beam))
    beam = choose.first(
        "section for the trolley frame",
        options,
        lambda one: trolley_checks(loads.on(around(one)), around(one)),
        pinned=section(pinned) if pinned else None,
    )
    # Once more, so that the chooser holds the choices of this very hoist.
    return _hoist_on(loads, choose, beam)


def _hoist_on(loads: HoistLoads, choose: Chooser, beam: Section) -> Hoist:
    needs, pins = loads.spec.requirements, loads.spec.choices
    # A gearmotor that is faster than was asked raises the dynamic factor and the number of lifts.
    while True:
        reeving = size_reeving(choose, loads.hook, pins.reeving, beam_width=beam.width)
        drum, drive, bearing = _drum_line(loads, choose, reeving, beam)
        sized_for, loads = (
            loads.speed,
            replace(loads, speed=hook_speed(drive.row, drum.pitch_diameter, RATIO)),
        )
        if loads.speed <= sized_for * (1 + 1e-9):
            break
    reeving = reeving.under(loads.hook, pins.reeving)
    trolley = _trolley(loads, reeving, drum, drive, bearing, beam)
    hoist = Hoist(reeving, drum, drive, bearing, trolley, trolley.frame, needs.lift_height, None)
    on_drive, on_bearing = loads.stools(hoist)
    # Both stools rise alike, so that the drum stays level.
    rise = max(
        0.0, round_up(least_height(trolley.drive_stool, on_drive, loads.life), 5) - trolley.drive_stool.height
    )
    under_drive, under_bearing = (
        replace(stool, height=stool.height + rise) for stool in (trolley.drive_stool, trolley.bearing_stool)
    )
    hoist = _with(
        hoist,
        replace(
            trolley,
            drive_stool=size_stool(choose, under_drive, on_drive, trolley.steel),
            bearing_stool=size_stool(choose, under_bearing, on_bearing, trolley.steel),
        ),
    )
    if needs.trolley_travel:
        # Wheels stand further apart than feet, which moves their loads.
        for _ in range(2):
            duty = loads.travel(hoist)
            plain, driven = size_travel(choose, duty, pins.drives)
            assert driven.drive
            speed = travel_speed(driven.drive, driven.size.diameter) / 60
            energy = math.ceil(duty.dead_mass * speed**2 / 4 / 10) * 10
            hoist = replace(
                hoist, running=Running(plain, driven, buffer(_BUFFER_DIAMETER, BUFFER_STUD.thread, energy))
            )
            hoist = _with(hoist, replace(hoist.trolley, wheel=plain, bottom=plain.height))
    return replace(hoist, frame=sized_welds(loads.structure(hoist, hoist.frame), [loads.beams])[hoist.frame])


def _with(hoist: Hoist, trolley: Trolley) -> Hoist:
    return replace(hoist, trolley=trolley, frame=trolley.frame)


def _drum_line(
    loads: HoistLoads, choose: Chooser, reeving: Reeving, beam: Section
) -> tuple[Drum, Gearmotor, PillowBlock]:
    """Drive and bearing follow from the drum, and its ends from them. Three passes settle that."""
    needs, pins, duty = loads.spec.requirements, loads.spec.choices, loads.drum(reeving)
    axle = round_up(least_axle(duty, 0), 5)
    ends = {
        "drive_shaft": axle,
        "drive_length": 2 * axle,
        "axle": axle,
        "axle_seat": axle,
        "axle_stand_off": 30.0,
    }
    drum_with = cache(lambda **ends: size_drum(choose, duty, pins.drum, **ends))
    drum = drum_with(**ends)
    for _ in range(3):
        driving = loads.drive(reeving, drum)
        drive = size_hoist_drive(choose, driving, pins.drives)
        bore = least_axle(duty, drum.seat_middle - drum.body_end)
        bearing = size_pillow_block(
            choose,
            drum.reactions(duty)[1],
            drive.row.output_speed,
            bore,
            pins.drives.pillow_block,
            axial=loads.sway / 2,
            hours=loads.hours,
        )
        ends |= {"drive_shaft": drive.shaft_diameter, "drive_length": drive.shaft_length}
        ends |= {"axle": bearing.bore, "axle_seat": bearing.width}
        drum = drum_with(**ends)
        half_body = drum.body_end - drum.middle
        least = half_body + _RUNNING_GAP + max(bearing.width / 2 + _RUNNING_GAP, beam.width / 2)
        least = max(least, _balance(drum, drive, driving.radial_load))
        half_gauge = round_up(max(least, _LEAST_GAUGE / 2), 5)
        # A longer tube widens the gauge without loading the axle or twisting the beams.
        if (short := needs.clear_height / _HEIGHT_OVER_GAUGE - 2 * half_gauge) > 0 and not pins.drum.length:
            spare = half_gauge - least
            ends["least_length"] = round_up(drum.barrel.length + short + 2 * spare, 10)
        ends["axle_stand_off"] = half_gauge - half_body - bearing.width / 2
        drum = drum_with(**ends)
    return drum, drive, bearing


def _balance(drum: Drum, drive: Gearmotor, radial: float) -> float:
    """Where a beam is not twisted: the drum pulls inside it, and the drive's weight outside."""
    weight = (drive.catalogue_mass or 0) * GRAVITY
    outwards = (-drum.drive_length / 2 * radial - drive.joint_frame.origin[1] * weight) / (radial + weight)
    return drum.middle + outwards


def _trolley(
    loads: HoistLoads, reeving: Reeving, drum: Drum, drive: Gearmotor, bearing: PillowBlock, beam: Section
) -> Trolley:
    """Bolted down, with stools that are yet to be sized."""
    half_gauge, radius = round(drum.seat_middle - drum.middle, 6), reeving.block.sheave_radius
    feet = (0.0, half_gauge - drum.middle + drive.joint_frame.origin[1])
    under_drive = Stool("Drive stool", drive.joint(0), feet, beam.width, 0, 20, 10)
    height = max(
        4.5 * drive.joint(0).thread.diameter,
        50 + 0.4 * (-under_drive.reach[0] - under_drive.foot / 2),
        drum.outer_diameter / 2 + 2 * _RUNNING_GAP - drive.axis_height,
        4.5 * bearing.joint(0).thread.diameter + bearing.axis_height - drive.axis_height,
    )
    height = round_up(height, 5)
    under_bearing = height + drive.axis_height - bearing.axis_height
    near, far = (x - radius for x in reeving.equaliser.beam_stations)
    return Trolley(
        section=beam,
        steel=material(loads.spec.choices.gantry.steel),
        gauge=2 * half_gauge,
        bottom=PAD,
        equaliser_beams=(near, far),
        drum_x=radius + drum.pitch_diameter / 2,
        drive_stool=replace(under_drive, height=height),
        bearing_stool=Stool("Bearing stool", bearing.joint(0), (0.0, 0.0), beam.width, under_bearing, 20, 10),
        overhang=round_up(max(drum.outer_diameter / 2, -drive.bounds[0][0], bearing.bounds[1][0]), 5),
    )
