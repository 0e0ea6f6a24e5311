"""The gantry's key values and checks, from the masses of its solids."""

from collections.abc import Iterator
from dataclasses import replace

from machwright.calc.check import Check, Quantity, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.frame_analysis import Structure, analyse
from machwright.calc.member_checks import deflection_check
from machwright.calc.preloaded_joint import BoltLoad
from machwright.elements.frames.sizing import structure_checks
from machwright.elements.frames.weld_sizing import weld_checks
from machwright.machines.gantry_crane import gantry
from machwright.machines.gantry_crane.design import GantryCraneDesign
from machwright.machines.gantry_crane.gantry_sizing import top_weld_checks, top_weld_loads
from machwright.machines.gantry_crane.joints import FRICTION
from machwright.machines.gantry_crane.loads import Duty, gantry_structure
from machwright.machines.gantry_crane.spec import GantryCraneSpec
from machwright.machines.gantry_crane.weighing import duty_of, weights_of
from machwright.sizing.machine import Evaluation, Masses

_OVERTURNING_SAFETY = 1.5


def solved_gantry(spec: GantryCraneSpec, design: GantryCraneDesign, masses: Masses) -> tuple[Duty, Structure]:
    duty = duty_of(spec, design.hoist, design.mounting.hooks)
    weights = weights_of(masses, spec.requirements.load)
    return duty, gantry_structure(design.layout, design.gantry.frames, duty, weights)


def evaluate_gantry(spec: GantryCraneSpec, design: GantryCraneDesign, masses: Masses) -> Evaluation:
    needs, pins, layout, steel = spec.requirements, spec.choices.gantry, design.layout, design.gantry
    duty, structure = solved_gantry(spec, design, masses)
    solution, groups = analyse(structure), gantry.member_groups(duty, pins)
    reactions, moved = gantry.reactions(solution, layout, duty), masses["total_mass_kg"] + needs.load
    sag = deflection_check(solution, gantry.sag_limit(needs.span, duty, pins))
    drift = deflection_check(solution, gantry.drift_limit(layout.clear_height, duty, pins))
    resting = gantry.resting_loads(solution, layout, duty)
    checks = (
        *structure_checks("gantry", "Gantry", structure, groups),
        sag,
        replace(drift, advisory=True),
        *weld_checks(structure, groups),
        *top_weld_checks(layout, steel.top_weld, top_weld_loads(structure, duty), duty, pins),
        *gantry.frame_joint_checks(structure, duty, steel.bridge_joint, *steel.link_joints),
        *_hoist_bolt_checks(design, duty, masses),
        *design.mounting.checks(masses["hoist_mass_kg"]),
        *design.gear.checks(reactions, moved, duty.life, pins.safety),
        *design.access.checks(masses["walkway_mass_kg"], masses["ladder_mass_kg"]),
        _overturning_check(design, duty, masses),
        gantry.uplift_check(solution, layout, duty),
        *_room_checks(spec, design),
    )
    values = {
        "wheel_load": Quantity(max(resting) / 2 / GRAVITY, "kg"),
        "peak_wheel_load": Quantity(reactions.rocker / 2 / GRAVITY, "kg"),
        "bridge_deflection": Quantity(sag.value, "mm"),
        "sway_deflection": Quantity(drift.value, "mm"),
        "towing_force": Quantity(2 * reactions.lug / 1000, "kN"),
        "clear_height": Quantity(layout.clear_height, "mm"),
        "hook_spacing": Quantity(2 * design.mounting.hooks[1], "mm"),
        "hook_height": Quantity(design.mounting.hook_height, "mm"),
        "pit_depth": Quantity(max(0.0, needs.lift_height - design.mounting.hook_height), "mm"),
        "trolley_travel": Quantity(design.mounting.travel, "mm"),
        **{
            f"{name}_mass": Quantity(masses[f"{name}_mass_kg"], "kg")
            for name in ("hoist", "bridge", "walkway", "side_frame", "ladder", "link", "total")
        },
    }
    assumptions = (
        "The gantry stands indoors on a level, rigid floor, and the four hooks share the load equally",
        "The wheels of both side frames take side force, and are chocked while the crane hoists",
    )
    not_checked = (
        "Wind, skewing, an uneven floor, and one hoist that fails or runs ahead of the others",
        "Fatigue from sway, towing and the trolleys' stops: only the hoisted load is counted in cycles",
        "The bolts of the wheel blocks, the keeper plates, the walkway and the ladder",
    )
    return Evaluation(values, checks, assumptions, not_checked)


def _hoist_bolt_checks(design: GantryCraneDesign, duty: Duty, masses: Masses) -> tuple[Check, ...]:
    """Sway must not shift a foot. The friction of the load's own weight is left out."""
    if not (joint := design.mounting.joint):
        return ()
    sway = duty.sway * GRAVITY * (duty.hook_load + masses["hook_block_mass_kg"]) / len(duty.feet)
    on_bolt = BoltLoad(transverse=sway / joint.count)
    return joint.checks("hoist_joint", "Hoist on bridge", on_bolt, friction=FRICTION)


def _overturning_check(design: GantryCraneDesign, duty: Duty, masses: Masses) -> Check:
    """About one line of wheels, with the hooks as near it as they go."""
    layout, load, own = design.layout, 4 * duty.hook_load, masses["total_mass_kg"]
    height = layout.girder_top + duty.rope_height
    shift = design.mounting.travel / 2
    holding = own * layout.span / 2 + load * (layout.span / 2 - shift) - 4 * masses["hoist_mass_kg"] * shift
    tipping = duty.sway * (load * height + own * masses["centre_height_mm"])
    return Check(
        id="gantry.overturning",
        title="Gantry: overturning moment across the track",
        value=_OVERTURNING_SAFETY * GRAVITY * tipping / 1e6,
        sense="at most",
        limit=GRAVITY * holding / 1e6,
        unit="kN·m",
        formula="S·a·g·(Q·h + m·zs) ≤ g·Σ(m·x)",
        terms=(
            Term("S", _OVERTURNING_SAFETY),
            Term("a", duty.sway),
            Term("Q", load, "kg"),
            Term("h", height, "mm"),
            Term("m", own, "kg"),
            Term("zs", masses["centre_height_mm"], "mm"),
        ),
        method="Rigid body; leaves out wind and slope. The sway acts on the load and on the crane",
    )


def _room_checks(spec: GantryCraneSpec, design: GantryCraneDesign) -> Iterator[Check]:
    needs, layout, mounting = spec.requirements, design.layout, design.mounting

    def room(
        id: str, title: str, needed: float, there: float, formula: str, *, advisory: bool = False
    ) -> Check:
        return Check(
            id=id,
            title=title,
            value=needed,
            sense="at most",
            limit=there,
            unit="mm",
            formula=formula,
            terms=(),
            method="Geometry; leaves out deflection and tolerances",
            advisory=advisory,
        )

    width, above = design.room
    yield room(
        "gantry.clear_height", "Gantry: clear height", needs.clear_height, layout.clear_height, "h ≤ H"
    )
    yield room("load.width", "Load outline: width", needs.load_width, width, "b ≤ span − rocker")
    under = "the bridge" if design.hooks_are_beside else "the raised hooks"
    yield room("load.height", f"Load outline: height under {under}", needs.load_height, above, "h ≤ H")
    yield room(
        "hooks.floor",
        "Hook travel above the floor; the rest needs a pit",
        needs.lift_height,
        mounting.hook_height,
        "travel ≤ height of the raised hook",
        advisory=True,
    )
