"""Checks of the gear case, the cover and the upper housing. The sizing and the evaluation call the same."""

from dataclasses import replace

from machwright.calc import bolts, fatigue, isolators, lugs, pins, plates, preloaded_joint, welds
from machwright.calc.check import Check, Term
from machwright.calc.notches import Notch
from machwright.calc.sections import Rectangle, stacked_section
from machwright.machines.pile_driver.cover import upright_throat
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.gear_case import GearCase
from machwright.machines.pile_driver.suppressor import WEB, IsolatorGrid, Suppressor
from machwright.machines.pile_driver.upper_housing import PIN_STEEL, lug_height, lug_throat
from machwright.parts.bolted_joint import BoltedJoint
from machwright.standards.materials import Material, material, yield_at

# Detail categories of EN 1993-1-9.
_BUTT_WELDED_TEE, _WELDED_ATTACHMENT, _PLATE_WITH_HOLES = 71, 80, 90
_STATIC_SAFETY = 1.5
# Class D of EN 1090-2: as rolled, unpainted.
_BARE_STEEL_FRICTION = 0.2
# Above the natural frequency by this much, a third of the motion at most reaches the crane.
FREQUENCY_RATIO = 2.0
# A cover bolt shares the load if it is no further than this beyond the uprights' ends.
_BOLT_REACH = 200
# Of a weight's force: half, and an allowance for the teeth.
_INNER_SHARE = 0.6


def clamp_length(case: GearCase) -> float:
    return 2 * max(x for x, _ in case.clamp_bolts.pattern.points)


def wall_checks(duty: Duty, case: GearCase) -> list[Check]:
    train, length = case.train, clamp_length(case)
    # One half of the row pulls at its shafts; the clamp holds it along half its bolts.
    lever = sum(x for x in train.eccentric_stations if x > 0) / (train.count / 2) - length / 4
    section = stacked_section(
        [
            Rectangle(2 * case.wall_outside, case.base),
            Rectangle(2 * case.wall, case.wall_height, case.base),
            Rectangle(case.rim_size[1] - 2 * case.wall_inside, case.rim, case.top - case.rim),
        ]
    )
    beam = plates.bending_check(
        "case",
        "Gear case as a beam",
        moment=duty.force / 2 * lever,
        modulus=section.modulus,
        allowed=welds.allowed_amplitude(_BUTT_WELDED_TEE),
        method="Base, walls and rim about the middle of the clamp; amplitude against EN 1993-1-9, "
        "category 71",
    )
    joints = (
        ("base", "Wall to base", duty.force, 2 * (length + 2 * case.base)),
        ("boss", "Boss to wall", duty.eccentric_force, case.seats[0][0].boss_diameter),
    )
    welded = [
        _butt_weld_check(f"case.{id}", title, force, case.wall, along) for id, title, force, along in joints
    ]
    if inner := case.inner_walls:
        welded += [
            _butt_weld_check(
                f"inner_wall.{id}", f"{title}, inner", _INNER_SHARE * force, inner.thickness, along
            )
            for id, title, force, along in joints
        ]
    return [beam, *welded]


def _butt_weld_check(id: str, title: str, force: float, thickness: float, length: float) -> Check:
    return Check(
        id=f"{id}.weld_fatigue",
        title=f"{title}: stress amplitude at the weld",
        value=force / (thickness * length),
        sense="at most",
        limit=welds.allowed_amplitude(_BUTT_WELDED_TEE),
        unit="MPa",
        formula="σa = Fa / (t·l)",
        terms=(Term("Fa", force / 1000, "kN"), Term("t", thickness, "mm"), Term("l", length, "mm")),
        method="Full-penetration tee joint; amplitude against EN 1993-1-9, category 71",
    )


def clamp_bolt_checks(duty: Duty, joint: BoltedJoint) -> tuple[Check, ...]:
    """A pile that has stopped moving takes the whole force. The safety allows for the pile's bending."""
    return preloaded_joint.joint_checks(
        "clamp_bolts",
        "Clamp bolts",
        joint.preloaded,
        axial=duty.pull + duty.force,
        axial_amplitude=duty.force,
        safety_needed=2,
    )


def base_checks(duty: Duty, case: GearCase) -> list[Check]:
    arm = case.wall_inside + case.wall / 2 - case.clamp_bolts.pattern.points[-1][1]
    return [
        plates.bending_check(
            "base",
            "Base plate",
            moment=duty.force / 2 * arm,
            modulus=plates.strip_modulus(clamp_length(case) + 2 * arm, case.base),
            allowed=welds.allowed_amplitude(_PLATE_WITH_HOLES),
            method="A strip between the walls, loaded at both rows of clamp bolts; EN 1993-1-9, category 90",
        )
    ]


def cover_bolt_checks(duty: Duty, case: GearCase, joint: BoltedJoint, layout: Suppressor) -> list[Check]:
    working = tuple(
        point for point in joint.pattern.points if abs(point[0]) <= layout.grid.length / 2 + _BOLT_REACH
    )
    loaded, names = replace(joint.preloaded, count=max(1, len(working))), ("cover_bolts", "Cover bolts")
    shaking = duty.cover_inertia_force
    return [
        bolts.static_check(*names, joint.thread, joint.property_class, count=loaded.count, force=duty.pull),
        *preloaded_joint.joint_checks(*names, loaded, axial=duty.pull + shaking, axial_amplitude=shaking),
        bolts.engagement_check(
            *names,
            joint.thread,
            joint.property_class,
            engaged=min(joint.engaged, case.rim),
            tapped_material=case.material,
        ),
    ]


def lid_checks(duty: Duty, case: GearCase, lid: float, layout: Suppressor) -> list[Check]:
    arm, shaking = case.bolt_lines[1] - layout.upright_outside, duty.cover_inertia_force
    modulus = plates.strip_modulus(min(layout.grid.length + 2 * arm, case.rim_size[0]), lid)
    model = "A strip from an upright to the bolts, held level at both"
    return [
        plates.bending_check(
            "lid",
            "Lid",
            moment=(duty.pull + shaking) / 2 * arm / 2,
            modulus=modulus,
            allowed=_allowed(layout.material, lid),
            method=f"{model}; Re / 1.5",
        ),
        plates.bending_check(
            "lid.amplitude",
            "Lid, running free",
            moment=shaking / 2 * arm / 2,
            modulus=modulus,
            allowed=welds.allowed_amplitude(_WELDED_ATTACHMENT),
            method=f"{model}; amplitude against EN 1993-1-9, category 80",
        ),
        *upright_weld_checks(duty, layout, lid),
    ]


def upright_weld_checks(duty: Duty, layout: Suppressor, lid: float) -> list[Check]:
    names, shaking = ("upright", "Upright to lid"), duty.cover_inertia_force
    throat, seams = upright_throat(layout, lid), 4 * layout.grid.length
    return [
        welds.fillet_check(
            *names, force=duty.pull + shaking, throat=throat, length=seams, material=layout.material
        ),
        welds.fillet_fatigue_check(*names, force_amplitude=shaking, throat=throat, length=seams),
    ]


def isolator_checks(duty: Duty, grid: IsolatorGrid) -> list[Check]:
    names, row = ("isolators", "Isolators"), grid.isolator.row
    return [
        isolators.load_check(
            *names, row, count=grid.count, load=duty.pull, safety_needed=duty.choices.isolator_safety
        ),
        isolators.travel_check(*names, row, count=grid.count, load=duty.pull, amplitude=duty.free_amplitude),
    ]


def frequency_check(duty: Duty, grid: IsolatorGrid, suspended_mass: float) -> Check:
    return isolators.frequency_check(
        "isolators",
        "Isolators",
        grid.isolator.row,
        count=grid.count,
        mass=suspended_mass,
        speed_rpm=duty.speed,
        ratio_needed=FREQUENCY_RATIO,
    )


def _isolator_moment(duty: Duty, grid: IsolatorGrid) -> float:
    """What one isolator puts on each of its two plates."""
    return duty.pull / grid.count * grid.isolator.row.height / 2


def _bolt_row_force(duty: Duty, grid: IsolatorGrid) -> float:
    """The moment pulls at one of a plate's two rows of bolts."""
    return _isolator_moment(duty, grid) / (2 * grid.isolator.joint(0).pattern.points[-1][1])


def upright_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    grid, length = layout.grid, layout.grid.isolator.row.length

    return [
        plates.bending_check(
            "upright",
            "Upright",
            moment=_bolt_row_force(duty, grid) * grid.column_pitch / 4,
            modulus=plates.strip_modulus(length / 2, layout.upright),
            allowed=_allowed(layout.material, layout.upright),
            method="A strip between two webs, pulled by one row of an isolator's bolts; Re / 1.5",
        ),
    ]


def isolator_bolt_checks(duty: Duty, layout: Suppressor) -> tuple[Check, ...]:
    grid = layout.grid
    return preloaded_joint.joint_checks(
        "isolator_bolts",
        "Isolator bolts",
        grid.isolator.joint(min(layout.upright, layout.side)).preloaded,
        axial=2 * _bolt_row_force(duty, grid),
        transverse=duty.pull / grid.count,
        interface_friction=_BARE_STEEL_FRICTION,
        slip_safety=1.2,
    )


def side_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    return [
        plates.bending_check(
            "side_plate",
            "Side plate",
            moment=layout.grid.rows * _isolator_moment(duty, layout.grid),
            modulus=plates.strip_modulus(layout.grid.column_pitch - layout.hand_hole_width, layout.side),
            allowed=_allowed(layout.material, layout.side),
            method="A strip that hangs from the top plate, with one column of isolators; Re / 1.5",
        )
    ]


def rope_pin_checks(duty: Duty, layout: Suppressor) -> tuple[Check, ...]:
    """Bending, shear, and the pressure in the lugs."""
    return pins.lug_pin_checks(
        "rope_pin",
        "Rope pin",
        diameter=layout.rope_pin,
        material=material(PIN_STEEL),
        force=duty.pull,
        span=layout.rope_pin_span,
        lug_thickness=layout.lug,
        lug_material=layout.material,
        shock=duty.choices.shock_factor,
        safety_needed=duty.choices.fatigue_safety,
        factors=duty.choices.rope_pin_factors.factors,
    )


def lug_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    force, height, over = duty.choices.shock_factor * duty.pull / 2, lug_height(layout), layout.over_rope_pin
    section = stacked_section(
        [Rectangle(layout.lug, height - over - layout.rope_pin), Rectangle(layout.lug, over, height - over)]
    )
    strength = yield_at(layout.material, layout.lug)
    return [
        lugs.tear_out_check(
            "lug",
            "Lug",
            force=force,
            edge=over,
            thickness=layout.lug,
            yield_strength=strength,
            safety=_STATIC_SAFETY,
        ),
        plates.bending_check(
            "lug",
            "Lug",
            moment=force * layout.side_inside / 2,
            modulus=section.modulus,
            allowed=strength / _STATIC_SAFETY,
            method="A beam between the side plates, at its hole; Re / 1.5",
        ),
        welds.fillet_check(
            "lug",
            "Lug to side plates",
            force=force,
            throat=lug_throat(layout),
            length=4 * height,
            material=layout.material,
        ),
    ]


def stop_pin_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    """The pins catch the whole pull, with its shock, should the isolators tear."""
    force, pin = duty.choices.shock_factor * duty.pull / 2, layout.stop_pin
    return [
        fatigue.yield_check(
            "stop_pin",
            "Stop pin",
            Notch("its boss", 0, pin),
            material(PIN_STEEL),
            moment=force * layout.stop_lever,
            safety_needed=_STATIC_SAFETY,
        ),
        lugs.socket_check(
            "stop_pin",
            "Stop pin",
            force=force,
            lever=layout.stop_lever,
            diameter=pin,
            depth=layout.stop_socket,
            yield_strength=yield_at(layout.material, layout.stop_socket),
        ),
        lugs.tear_out_check(
            "slotted_web",
            "Slotted web",
            force=force,
            edge=layout.over_slot,
            thickness=WEB,
            yield_strength=yield_at(layout.material, WEB),
            safety=1.1,
        ),
    ]


def end_plate_checks(duty: Duty, layout: Suppressor) -> list[Check]:
    force = duty.choices.shock_factor * duty.pull / 2
    lever = layout.end_inside + layout.end_plate / 2 - layout.grid.columns * layout.grid.column_pitch / 2
    return [
        plates.bending_check(
            "end_plate",
            "End plate",
            moment=force * lever / 2,
            modulus=plates.strip_modulus(2 * layout.stop_boss_diameter, layout.end_plate),
            allowed=yield_at(layout.material, layout.end_plate),
            method="A strip twice as wide as the boss, above and below it, when the stop pin catches; Re",
        )
    ]


def _allowed(steel: Material, thickness: float) -> float:
    return yield_at(steel, thickness) / _STATIC_SAFETY
