"""A hoist's key values and checks, from the masses of its solids."""

from machwright.calc import plates
from machwright.calc.check import Check, Quantity
from machwright.calc.hoisting import MEAN_LIFT
from machwright.elements.drives.sizing import (
    hoist_drive_checks,
    hoist_power,
    pillow_block_checks,
)
from machwright.elements.drums.checks import DRUM_NOT_CHECKED, drum_checks
from machwright.elements.frames.sizing import structure_checks
from machwright.elements.frames.stool_sizing import cheek_moment, stool_checks
from machwright.elements.frames.weld_sizing import weld_checks
from machwright.elements.reeving.sizing import reeving_checks
from machwright.elements.wheels.travel import travel_checks
from machwright.machines.gantry_crane.hoist import Hoist
from machwright.machines.gantry_crane.hoist_loads import HoistLoads
from machwright.machines.gantry_crane.spec import GantryCraneSpec
from machwright.sizing.machine import Evaluation, Masses
from machwright.standards.materials import yield_at


def trolley_checks(loads: HoistLoads, hoist: Hoist) -> list[Check]:
    structure, trolley = loads.structure(hoist, hoist.frame), hoist.trolley
    (on_drive, on_bearing), beam = loads.stools(hoist), trolley.section
    # The frame analysis sees the stool as one point. Each of its cheeks twists the beam against the tie.
    lever = trolley.drive_stool.cheek_stations[1] / (beam.height - beam.flange)
    peak, swing = (lever * cheek_moment(trolley.drive_stool, load) for load in (on_drive, on_drive.lifted))
    names = "trolley.flange", "Trolley frame, flanges under the drive"
    modulus = plates.strip_modulus(beam.flange, beam.width)
    return [
        *stool_checks("drive_stool", trolley.drive_stool, on_drive, trolley.steel),
        *stool_checks("bearing_stool", trolley.bearing_stool, on_bearing, trolley.steel),
        plates.bending_check(
            *names,
            moment=peak,
            modulus=modulus,
            allowed=yield_at(trolley.steel, beam.flange) / loads.beams.safety,
            method="Warping of the flanges; leaves out the web. Cantilevers from the tie to a cheek",
        ),
        plates.bending_range_check(
            *names,
            swing,
            modulus,
            plates.AT_WELD,
            "Warping of the flanges",
            loads.life,
            thickness=beam.flange,
        ),
        *structure_checks("trolley", "Trolley frame", structure, [loads.beams], [loads.sag_limit(hoist)]),
        *weld_checks(structure, [loads.beams]),
    ]


def evaluate_hoist(spec: GantryCraneSpec, hoist: Hoist, masses: Masses) -> Evaluation:
    loads, pins = HoistLoads(spec, masses, hoist.speed), spec.choices
    reeving, drum = hoist.reeving, hoist.drum
    winding, driving = loads.drum(reeving), loads.drive(reeving, drum)
    checks = [
        *reeving_checks(
            reeving,
            loads.hook,
            pins.reeving,
            frame_top=hoist.frame_top,
            block_axle=hoist.block_axle,
            rope_offsets=hoist.rope_offsets,
            groove_lead=hoist.groove_lead,
        ),
        *drum_checks(drum, winding),
        *hoist_drive_checks(hoist.drive, driving, pins.drives),
        *pillow_block_checks(
            hoist.bearing,
            drum.reactions(winding)[1],
            hoist.drive.row.output_speed,
            loads.sway / 2,
            loads.hours,
        ),
        *trolley_checks(loads, hoist),
    ]
    if hoist.running:
        checks += travel_checks(hoist.running.driven, loads.travel(hoist))
    values = {
        "dynamic_factor": Quantity(reeving.dynamic_factor, ""),
        "hook_block_mass": Quantity(masses["hook_block_mass_kg"], "kg"),
        "rope_force": Quantity(reeving.rope_force / 1000, "kN"),
        "rope_diameter": Quantity(reeving.rope_diameter, "mm"),
        "rope_breaking_force": Quantity(reeving.breaking_force / 1000, "kN"),
        "drum_diameter": Quantity(drum.body_diameter, "mm"),
        "drum_torque": Quantity(driving.torque / 1000, "N*m"),
        "drum_speed": Quantity(hoist.drive.row.output_speed, "rpm"),
        "hoist_power": Quantity(hoist_power(driving.driven_by(hoist.drive.row)), "kW"),
        "hoist_speed": Quantity(hoist.speed, "m/min"),
        "load_cycles": Quantity(loads.life.cycles, ""),
        "drum_mass": Quantity(masses["drum_mass_kg"], "kg"),
        "trolley_frame_mass": Quantity(masses["trolley_frame_mass_kg"], "kg"),
    }
    not_checked = [
        *DRUM_NOT_CHECKED,
        "The inside of the gearmotors, the wheel blocks and the hook block: their makers rate them",
        "What holds the drum's hub along the gearmotor's shaft, the axial load on that, and misalignment",
        "The rope's life in bends; the equaliser's web and keeper plates",
    ]
    if hoist.running:
        values["travel_speed"] = Quantity(hoist.running.speed, "m/min")
        not_checked += [
            "The hub between a travel gearmotor and its wheel: order them as one unit, for the torque stated",
            "The rails, their welds, and a wheel's local pressure on the girder's web",
        ]
    assumed = (f"A mean lift is {MEAN_LIFT:g} of the hook's travel; that sets the cycles of the duty group",)
    return Evaluation(values, tuple(checks), assumed, tuple(not_checked))
