"""Sizes a hoist from the hook upwards: reeving, drum, drive, bearing, stools, frame and wheels."""

from dataclasses import dataclass, replace
from functools import cache

from machwright.calc import GRAVITY
from machwright.calc.drives import hook_speed
from machwright.elements import bearings, drives, drums, frames, springs, stock, wheels
from machwright.elements.hoists.assembly import Hoist, Running
from machwright.elements.hoists.checks import frame_checks
from machwright.elements.hoists.choices import HoistChoices
from machwright.elements.hoists.duty import HoistMasses, Lifting
from machwright.elements.hoists.loads import HoistLoads
from machwright.elements.hoists.trolley import BROAD_FLANGE, Trolley
from machwright.elements.reeving import RATIO, Reeving, size_reeving
from machwright.sizing import Chooser, round_up
from machwright.standards.materials import material
from machwright.standards.threads import thread

# A wider flange crowds the ropes.
_WIDEST_FLANGE = 300.0
# Between the drum and what stands still, in mm.
_RUNNING_GAP = 15.0
# Of a stool, in bolt diameters: room for a rail, a nut and its spanner.
_LEAST_STOOL_HEIGHT = 4.5
# No gearmotor has a thinner one. The drum is first tried on a shaft at least so thick.
_FIRST_SHAFT = 25.0
_MOST_PASSES = 6
_BUFFER_DIAMETER = 80.0
_BUFFER_STUD = "M10"


@dataclass(frozen=True)
class _DrumLine:
    drum: drums.Drum
    drive: drives.Gearmotor
    bearing: bearings.PillowBlock

    @property
    def speed(self) -> float:
        return hook_speed(self.drive.row, self.drum.pitch_diameter, RATIO)


def size_hoist(
    choose: Chooser, lifting: Lifting, masses: HoistMasses | None = None, choices: HoistChoices | None = None
) -> Hoist:
    """The hoist on the lightest frame that holds, for `masses` from the round before.

    All is sized anew round each beam that is tried: its flange sets the equaliser and the gauge.
    """
    loads = HoistLoads(lifting, choices or HoistChoices(), masses or HoistMasses(), lifting.speed)
    narrowest = max(lifting.least_flange, BROAD_FLANGE if lifting.travels else 0.0)
    options = [beam for beam in stock.sections("HEB") if narrowest <= beam.width <= _WIDEST_FLANGE]
    return choose.first_built(
        "section for the trolley frame",
        options,
        lambda trial, beam: _hoist_on(beam, loads, trial),
        lambda hoist: frame_checks(hoist, replace(loads, speed=hoist.speed)),
        pinned=stock.section(loads.choices.beam) if loads.choices.beam else None,
        size=lambda beam: beam.mass,
    )


def _hoist_on(beam: stock.Section, loads: HoistLoads, choose: Chooser) -> Hoist:
    # A gearmotor that is faster than was asked raises the dynamic factor and the number of lifts.
    while True:
        reeving = size_reeving(choose, loads.hook, loads.choices.reeving, beam_width=beam.width)
        line = _drum_line(loads, choose, reeving, beam)
        sized_for, loads = loads.speed, replace(loads, speed=line.speed)
        if line.speed <= sized_for * (1 + 1e-9):
            break
    reeving = reeving.under(loads.hook, loads.choices.reeving)
    trolley = _trolley(loads, reeving, line, beam)
    hoist = Hoist(reeving, line.drum, line.drive, line.bearing, trolley, trolley.frame, loads.lifting.lift)
    hoist = _with_stools(hoist, loads, choose)
    if loads.lifting.travels:
        # Wheels stand further apart than feet, which moves their loads: so twice.
        hoist = _on_wheels(_on_wheels(hoist, loads, choose), loads, choose)
    welded = frames.sized_welds(loads.structure(hoist), [loads.beams], choose.within("frame"))
    return replace(hoist, frame=welded[hoist.frame])


def _drum_line(loads: HoistLoads, choose: Chooser, reeving: Reeving, beam: stock.Section) -> _DrumLine:
    """Drive and bearing follow from the drum, and its ends from them. A few passes settle that."""
    choices, winding, least_gauge = loads.choices, loads.drum(reeving), loads.lifting.least_gauge
    axle = round_up(max(drums.least_axle(winding, 0), _FIRST_SHAFT), 5)
    ends = {"drive_shaft": axle, "drive_length": 2 * axle, "axle": axle, "axle_seat": axle}
    ends["axle_stand_off"] = 2 * _RUNNING_GAP

    @cache
    def drum_with(**ends: float) -> tuple[drums.Drum, Chooser]:
        trial = choose.within("drum").trial()
        return drums.size_drum(trial, winding, choices.drum, **ends), trial

    for _ in range(_MOST_PASSES):
        before = dict(ends)
        drum, _trial = drum_with(**ends)
        driving = loads.drive(reeving, drum)
        drive = drives.size_hoist_drive(choose.within("gearmotor"), driving, choices.drives)
        bearing = bearings.size_pillow_block(
            choose,
            drum.reactions(winding)[1],
            drive.row.output_speed,
            drums.least_axle(winding, drum.seat_middle - drum.body_end),
            choices.drives.pillow_block,
            axial=loads.sway / 2,
            hours=loads.hours,
        )
        ends |= {"drive_shaft": drive.shaft_diameter, "drive_length": drive.shaft_length}
        ends |= {"axle": bearing.bore, "axle_seat": bearing.width}
        drum, _trial = drum_with(**ends)
        half_body = drum.body_end - drum.middle
        beside_drum = half_body + _RUNNING_GAP + max(bearing.width / 2 + _RUNNING_GAP, beam.width / 2)
        half_gauge = max(beside_drum, _balance(drum, drive, driving.radial_load))
        # A longer tube widens the gauge without loading the axle or twisting the beams.
        if least_gauge > 2 * round_up(half_gauge, 5):
            if choices.drum.length:
                half_gauge = least_gauge / 2
            else:
                ends["least_length"] = round_up(drum.barrel.length + least_gauge - 2 * half_gauge, 10)
        ends["axle_stand_off"] = round_up(half_gauge, 5) - half_body - bearing.width / 2
        if ends == before:
            break
    drum, trial = drum_with(**ends)
    choose.adopt(trial)
    return _DrumLine(drum, drive, bearing)


def _balance(drum: drums.Drum, drive: drives.Gearmotor, radial: float) -> float:
    """Where a beam is not twisted: the drum pulls inside it, and the drive's weight outside."""
    weight = drive.catalogue_mass * GRAVITY
    outwards = (-drum.drive_length / 2 * radial - drive.joint_frame.origin[1] * weight) / (radial + weight)
    return drum.middle + outwards


def _trolley(loads: HoistLoads, reeving: Reeving, line: _DrumLine, beam: stock.Section) -> Trolley:
    """Bolted down, with stools that are yet to be sized."""
    drum, drive, bearing = line.drum, line.drive, line.bearing
    half_gauge, radius = round(drum.seat_middle - drum.middle, 6), reeving.block.sheave_radius
    feet = (0.0, half_gauge - drum.middle + drive.joint_frame.origin[1])
    under_drive = frames.Stool("Drive stool", drive.joint(0), feet, beam.width, 0, 20, 10)
    under_bearing = frames.Stool("Bearing stool", bearing.joint(0), (0.0, 0.0), beam.width, 0, 20, 10)
    step = drive.axis_height - bearing.axis_height
    height = max(
        _LEAST_STOOL_HEIGHT * under_drive.bolts.thread.diameter,
        _LEAST_STOOL_HEIGHT * under_bearing.bolts.thread.diameter - step,
        # A cheek that reaches out past the flange needs the depth of a bracket.
        50 + 0.4 * (-under_drive.reach[0] - under_drive.foot / 2),
        drum.outer_diameter / 2 + 2 * _RUNNING_GAP - drive.axis_height,
    )
    height = round_up(height, 5)
    near, far = (x - radius for x in reeving.equaliser.beam_stations)
    return Trolley(
        section=beam,
        steel=material(loads.choices.steel),
        gauge=2 * half_gauge,
        equaliser_beams=(near, far),
        drum_x=radius + drum.pitch_diameter / 2,
        drive_stool=replace(under_drive, height=height),
        bearing_stool=replace(under_bearing, height=height + step),
        overhang=round_up(max(drum.outer_diameter / 2, -drive.bounds[0][0], bearing.bounds[1][0]), 5),
    )


def _with_stools(hoist: Hoist, loads: HoistLoads, choose: Chooser) -> Hoist:
    """Both rise alike, so that the drum stays level."""
    trolley, (on_drive, on_bearing) = hoist.trolley, loads.stools(hoist)
    lasting = round_up(frames.least_height(trolley.drive_stool, on_drive, loads.life), 5)
    rise = max(0.0, lasting - trolley.drive_stool.height)
    under_drive, under_bearing = (
        frames.size_stool(
            choose.within("frame"), replace(stool, height=stool.height + rise), load, trolley.steel
        )
        for stool, load in ((trolley.drive_stool, on_drive), (trolley.bearing_stool, on_bearing))
    )
    trolley = replace(trolley, drive_stool=under_drive, bearing_stool=under_bearing)
    return replace(hoist, trolley=trolley, frame=trolley.frame)


def _on_wheels(hoist: Hoist, loads: HoistLoads, choose: Chooser) -> Hoist:
    duty = loads.travel(hoist)
    plain, driven = wheels.size_travel(choose.within("wheels"), duty, loads.choices.drives)
    energy = springs.buffer_energy(duty.dead_mass, driven.speed / 60, 2)
    buffer = springs.rubber_buffer(_BUFFER_DIAMETER, thread(_BUFFER_STUD), energy)
    trolley = replace(hoist.trolley, wheel=plain)
    return replace(hoist, trolley=trolley, frame=trolley.frame, running=Running(plain, driven, buffer))
