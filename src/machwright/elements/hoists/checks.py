"""A hoist's key values and checks. Their subjects are role paths within the hoist."""

from collections.abc import Iterable

from machwright.calc import AT_WELD, Check, CrossSection, Quantity, SectionChecks
from machwright.calc.drives import hoist_power
from machwright.calc.hoisting import MEAN_LIFT
from machwright.elements import bearings, drives, drums, frames, wheels
from machwright.elements.hoists.assembly import Hoist
from machwright.elements.hoists.loads import HoistLoads
from machwright.elements.hoists.trolley import DRIVE_BEAM
from machwright.elements.reeving import reeving_checks
from machwright.model import about
from machwright.sizing import Evaluation

_ASSUMED = (f"A mean lift is {MEAN_LIFT:g} of the hook's travel; that sets the cycles of the duty group",)
_NOT_CHECKED = (
    *drums.DRUM_NOT_CHECKED,
    "The inside of the gearmotors, the wheel blocks and the hook block: their makers rate them",
    "What holds the drum's hub along the gearmotor's shaft, the axial load on that, and misalignment",
    "The rope's life in bends; the equaliser's web and keeper plates",
)
_TRAVEL_HUB = (
    "The hub between a travel gearmotor and its wheel: order them as one unit, for the torque stated"
)


def evaluation(hoist: Hoist, loads: HoistLoads) -> Evaluation:
    reeving, drum, row = hoist.reeving, hoist.drum, hoist.drive.row
    winding, driving = loads.drum(reeving), loads.drive(reeving, drum)
    on_bearing, axial = drum.reactions(winding)[1], loads.sway / 2
    block = bearings.pillow_block_checks(hoist.bearing, on_bearing, row.output_speed, axial, loads.hours)
    checks = [
        *reeving_checks(
            reeving,
            loads.hook,
            loads.choices.reeving,
            frame_top=hoist.frame_top,
            block_axle=hoist.block_axle,
            rope_offsets=hoist.rope_offsets,
            groove_lead=hoist.groove_lead,
        ),
        *about("drum", drums.drum_checks(drum, winding, key=False)),
        *about("drum hub", drums.hub_key_check(drum, winding)),
        *about("gearmotor", drives.hoist_drive_checks(hoist.drive, driving, loads.choices.drives)),
        *about("pillow block", block),
        *frame_checks(hoist, loads),
    ]
    values = {
        "dynamic_factor": Quantity(reeving.dynamic_factor, ""),
        "rope_force": Quantity(reeving.rope_force / 1000, "kN"),
        "rope_diameter": Quantity(reeving.rope_diameter, "mm"),
        "rope_breaking_force": Quantity(reeving.breaking_force / 1000, "kN"),
        "drum_diameter": Quantity(drum.body_diameter, "mm"),
        "drum_torque": Quantity(driving.torque / 1000, "N*m"),
        "drum_speed": Quantity(row.output_speed, "rpm"),
        "hoist_power": Quantity(hoist_power(driving.driven_by(row)), "kW"),
        "hoist_speed": Quantity(hoist.speed, "m/min"),
        "load_cycles": Quantity(loads.life.cycles, ""),
    }
    if not hoist.running:
        return Evaluation(values, tuple(checks), _ASSUMED, _NOT_CHECKED)
    checks += about("wheel *", wheels.travel_checks(hoist.running.driven, loads.travel(hoist)))
    values["travel_speed"] = Quantity(hoist.running.driven.speed, "m/min")
    return Evaluation(values, tuple(checks), _ASSUMED, (*_NOT_CHECKED, _TRAVEL_HUB))


def frame_checks(hoist: Hoist, loads: HoistLoads) -> list[Check]:
    """The stools with their bolts, the members and their welds."""
    structure, trolley, groups = loads.structure(hoist), hoist.trolley, [loads.beams]
    on_drive, on_bearing = loads.stools(hoist)

    def of_stool(name: str, stool: frames.Stool, load: frames.StoolLoad, bolts: str) -> Iterable[Check]:
        id, role = f"{name}_stool", f"frame/{name} stool"
        return frames.stool_checks(id, stool, load, trolley.steel, role=role, bolts=bolts)

    return [
        *of_stool("drive", trolley.drive_stool, on_drive, "gearmotor bolts"),
        *of_stool("bearing", trolley.bearing_stool, on_bearing, "pillow block/bolts"),
        *about(f"frame/{DRIVE_BEAM}", _flange_checks(hoist, loads, on_drive)),
        *about(
            "frame",
            frames.structure_checks("trolley", "Trolley frame", structure, groups, [loads.sag_limit(hoist)]),
            frames.weld_checks(structure, groups),
        ),
    ]


def _flange_checks(hoist: Hoist, loads: HoistLoads, on_drive: frames.StoolLoad) -> list[Check]:
    """The frame analysis sees the stool as one point. Each of its cheeks twists the beam against the tie."""
    beam, stool = hoist.trolley.section, hoist.trolley.drive_stool
    lever = stool.cheek_stations[1] / (beam.height - beam.flange)
    flange = SectionChecks(
        "trolley.flange",
        "Trolley frame, flanges under the drive",
        CrossSection.on_edge(beam.width, beam.flange),
        hoist.trolley.steel,
        "Warping of the flanges, as cantilevers from the tie to a cheek",
        leaves_out="the web",
        safety=loads.choices.safety,
    )
    return [
        flange.bending(lever * frames.cheek_moment(stool, on_drive)),
        flange.fatigue(loads.life, AT_WELD, moment=lever * frames.cheek_moment(stool, on_drive.lifted)),
    ]
