"""The duty of a hook, and the checks of the rope and the hook block under it."""

import math
from dataclasses import dataclass

from machwright.calc import GRAVITY, Check, Checks, Term, hoisting, ropes
from machwright.calc._terms import factor
from machwright.calc.hooks import hook_checks
from machwright.elements.reeving.choices import ReevingChoices
from machwright.elements.reeving.equaliser_sizing import SWAY
from machwright.elements.reeving.hook_block import HookBlock
from machwright.elements.reeving.sheave import Rim
from machwright.standards import hoisting as tables

FALLS = 4
# Rope wound for each unit of the hook's travel.
RATIO = 2


@dataclass(frozen=True)
class HookDuty:
    """Masses in kg, `lift` in mm, `speed` in m/min. Until it is weighed, the block is 1 % of the load.

    `lifts` are those of the full load in the hoist's life, and `sway` the load's level force over its weight.
    """

    load: float
    lift: float
    speed: float
    group: str
    hoisting_class: int
    block_mass: float | None = None
    lifts: float = math.inf
    sway: float = SWAY


def dynamic_factor_of(duty: HookDuty, choices: ReevingChoices) -> Term:
    return hoisting.dynamic_factor(duty.hoisting_class, duty.speed, choices.dynamic_factor)


def rope_force_of(duty: HookDuty, choices: ReevingChoices) -> float:
    mass = duty.load + (duty.load / 100 if duty.block_mass is None else duty.block_mass)
    return hoisting.rope_force(
        mass, dynamic_factor_of(duty, choices).value, FALLS, hoisting.reeving_efficiency(RATIO)
    )


def breaking_force_of(diameter: float, choices: ReevingChoices) -> Term:
    """Less steel than the construction has weakens a rope. More counts only with the maker's figure."""
    row = choices.construction
    share = row.breaking_factor * min(1.0, choices.fill / row.fill)
    least = ropes.least_breaking_force(diameter, choices.rope_grade, share)
    return factor("Fmin", choices.rope_breaking_force, least / 1000, "kN")


def rope_checks(diameter: float, duty: HookDuty, choices: ReevingChoices) -> list[Check]:
    group, force = tables.duty_group(duty.group), rope_force_of(duty, choices)
    safety = max(group.rope_safety, choices.rope_safety or 0)
    pinned = safety == choices.rope_safety
    return [
        ropes.rope_check(
            "rope",
            diameter=diameter,
            force=force,
            safety=Term("S", safety, pinned=pinned),
            fill=choices.fill,
            grade=choices.rope_grade,
        ),
        ropes.breaking_force_check(
            "rope",
            breaking=breaking_force_of(diameter, choices),
            force=force / dynamic_factor_of(duty, choices).value,
            safety=Term("Zp", safety, pinned=pinned),
            group=group.iso_name,
        ),
    ]


def forged_hook_checks(hook: tables.HookRow, duty: HookDuty, choices: ReevingChoices) -> list[Check]:
    weight, safety = duty.load * GRAVITY, tables.duty_group(duty.group).hook_safety
    return hook_checks("hook", hook, weight=weight, dynamic=dynamic_factor_of(duty, choices), safety=safety)


def sheave_check(rim: Rim, duty: HookDuty, choices: ReevingChoices) -> Check:
    ratio = tables.duty_group(duty.group).sheave_ratio
    return ropes.bend_check(
        "hook_block.sheave",
        "Hook block sheaves",
        diameter=rim.pitch_diameter,
        rope=rim.rope,
        ratio=ratio,
        type_factor=choices.type_factor,
    )


def block_checks(block: HookBlock, duty: HookDuty, choices: ReevingChoices) -> list[Check]:
    checks = [*forged_hook_checks(block.hook, duty, choices), sheave_check(block.rim, duty, choices)]
    if row := block.row:
        method = f"The maker's rating; leaves out wear. {row.maker} {row.reference} in group {duty.group}"
        rating = Checks("hook_block", "Hook block", method)(
            "load",
            "rated load",
            (row.rated_load(duty.group), "at least", duty.load, "kg"),
            "mrated ≥ m",
            Term("m", duty.load, "kg"),
        )
        checks.append(rating)
    return checks
