"""The crane's key values and checks, from the masses of its solids."""

from dataclasses import replace

from machwright.calc import GRAVITY, Check, Checks, Quantity, Term
from machwright.calc.member_checks import deflection_check
from machwright.elements import frames, wheels
from machwright.machines.gantry_crane.design import GantryCraneDesign
from machwright.machines.gantry_crane.duty import AT_REST, Duty
from machwright.machines.gantry_crane.joints import top_weld_checks
from machwright.machines.gantry_crane.loads import LoadedGantry
from machwright.machines.gantry_crane.spec import HOOKS
from machwright.machines.gantry_crane.weldments import Gantry
from machwright.model import about
from machwright.sizing import Evaluation, Masses

_OVERTURNING_SAFETY = 1.5
# Of a rocker's least share of the load at rest.
_LARGEST_RELIEF = 0.9
_WEIGHED = (
    "hook_block",
    "drum",
    "trolley_frame",
    "hoist",
    "bridge",
    "walkway",
    "side_frame",
    "ladder",
    "link",
)
_ASSUMPTIONS = (
    "The gantry stands indoors on a level, rigid floor, and the four hooks share the load equally",
    "The wheels of both side frames take side force, and are chocked while the crane hoists",
)
_NOT_CHECKED = (
    "Wind, skewing, an uneven floor, and one hoist that fails or runs ahead of the others",
    "Fatigue from sway, towing and the trolleys' stops: only the hoisted load is counted in cycles",
)


def evaluate(design: GantryCraneDesign, loaded: LoadedGantry, masses: Masses) -> Evaluation:
    duty, structure, mounting, gantry = loaded.duty, loaded.structure, design.mounting, design.gantry
    hoist, solution = duty.hoist.evaluation(), loaded.solution
    sag = deflection_check(solution, duty.sag_limit)
    drift = deflection_check(solution, duty.drift_limit(design.layout.clear_height))
    on_top, at_beam, at_brace = (
        joint.checks(loaded.repeated(loaded.on_joints(joint.id)))
        for joint in (gantry.bridge_joint, *gantry.link_joints)
    )
    in_portal = (
        *about("* hoist", hoist.checks),
        *about("bridge/* girder", sag),
        *about("* side frame/* leg", replace(drift, advisory=True)),
        *about("* side frame/top plate welds", top_weld_checks(loaded, gantry.top_weld)),
        *about("* bridge bolts", on_top),
        *mounting.checks(duty),
        *_running_gear_checks(gantry, loaded),
        *design.access.checks(duty.weights),
        *about("* rocker", _overturning_check(design, duty, masses), _uplift_check(loaded)),
        *_room_checks(design, duty),
    )
    checks = (
        *frames.structure_checks("gantry", "Gantry", structure, duty.member_groups),
        *frames.weld_checks(structure, duty.member_groups),
        *about("link bolts *", at_beam),
        *about("brace bolts *", at_brace),
        *about("* portal", in_portal),
    )
    resting, peak = (max(z for _, _, z in loaded.on_rockers(*cases)) for cases in (duty.named(AT_REST), ()))
    values = {
        **hoist.values,
        "wheel_load": Quantity(resting / 2 / GRAVITY, "kg"),
        "peak_wheel_load": Quantity(peak / 2 / GRAVITY, "kg"),
        "bridge_deflection": Quantity(sag.value, "mm"),
        "sway_deflection": Quantity(drift.value, "mm"),
        "towing_force": Quantity(2 * loaded.towing / 1000, "kN"),
        "clear_height": Quantity(design.layout.clear_height, "mm"),
        "hook_spacing": Quantity(2 * mounting.hooks[1], "mm"),
        "hook_height": Quantity(mounting.hook_height, "mm"),
        "pit_depth": Quantity(max(0.0, duty.needs.lift_height - mounting.hook_height), "mm"),
        "trolley_travel": Quantity(mounting.travel, "mm"),
        **{f"{name}_mass": Quantity(masses[f"{name}_mass_kg"], "kg") for name in (*_WEIGHED, "total")},
    }
    return Evaluation(values, checks, hoist.assumptions + _ASSUMPTIONS, hoist.not_checked + _NOT_CHECKED)


def _running_gear_checks(gantry: Gantry, loaded: LoadedGantry) -> list[Check]:
    seat, life, loads = gantry.seat, loaded.duty.hoist.life, loaded.on_rocker
    rocker = wheels.RockerChecks.under(*loads, life=life)
    sleeve = seat.checks(*loads, life=life, safety=loaded.duty.choices.safety)
    return [
        *about("* rocker", rocker.body(seat.rocker)),
        *about("* rocker pin", rocker.pin(seat.rocker)),
        *about("* side frame/* sleeve* welds", sleeve),
        *about("* side frame/towing lug", gantry.lug.pull_checks(loaded.lug_pull)),
    ]


def _overturning_check(design: GantryCraneDesign, duty: Duty, masses: Masses) -> Check:
    """About one line of wheels, with the hooks as near it as they go."""
    arm, shift = design.layout.span / 2, design.mounting.travel / 2
    load = duty.needs.load
    sway = duty.choices.sway
    height = design.layout.girder_top + duty.on_ropes.centre[2]
    own, centre = masses["total_mass_kg"], masses["centre_height_mm"]
    holding = own * arm + load * (arm - shift) - HOOKS * masses["hoist_mass_kg"] * shift
    tipping = _OVERTURNING_SAFETY * sway * (load * height + own * centre)
    method = "Rigid body; leaves out wind and slope. The sway acts on the load and on the crane"
    return Checks("gantry", "Gantry", method)(
        "overturning",
        "overturning moment across the track",
        (GRAVITY * tipping / 1e6, "at most", GRAVITY * holding / 1e6, "kN·m"),
        "S·a·g·(Q·h + m·zs) ≤ g·Σ(m·x)",
        *(Term("S", _OVERTURNING_SAFETY), Term("a", sway)),
        *(Term("Q", load, "kg"), Term("h", height, "mm")),
        *(Term("m", own, "kg"), Term("zs", centre, "mm")),
    )


def _uplift_check(loaded: LoadedGantry) -> Check:
    resting, least = (
        min(z for _, _, z in loaded.on_rockers(*cases)) / 1000 for cases in (loaded.duty.named(AT_REST), ())
    )
    method = "Linear frame analysis; leaves out an uneven floor. The least reaction in any combination"
    return Checks("gantry", "Gantry", method)(
        "uplift",
        "load taken off a rocker by sway or towing",
        (resting - least, "at most", _LARGEST_RELIEF * resting, "kN"),
        f"R0 − Rmin ≤ {_LARGEST_RELIEF:g}·R0",
        Term("R0", resting, "kN"),
        Term("Rmin", least, "kN"),
    )


def _room_checks(design: GantryCraneDesign, duty: Duty) -> list[Check]:
    needs, (widest, highest), clear = duty.needs, design.room, design.layout.clear_height
    method = "Geometry; leaves out deflection and tolerances"
    gantry, outline = Checks("gantry", "Gantry", method), Checks("load", "Load outline", method)
    title = "height under " + ("the bridge" if design.hooks_are_beside else "the raised hooks")
    passage = gantry("clear_height", "clear height", (needs.clear_height, "at most", clear, "mm"), "h ≤ H")
    height = outline("height", title, (needs.load_height, "at most", highest, "mm"), "h ≤ H")
    width = outline("width", "width", (needs.load_width, "at most", widest, "mm"), "b ≤ span − rocker")
    floor = Checks("hooks", "Hooks", method)(
        "floor",
        "travel above the floor; the rest needs a pit",
        (needs.lift_height, "at most", design.mounting.hook_height, "mm"),
        "travel ≤ height of the raised hook",
        advisory=True,
    )
    return [*about("bridge", passage, height), *about("* rocker", width), *about("* hoist/hook block", floor)]
