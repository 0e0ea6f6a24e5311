"""Sizes and checks what hangs from a hoist: a rope reeved 4/2, its hook block and its equaliser.

In the reeving's frame Z is up, and the origin is over the hook at the height of the drum's axis. That axis
is parallel to Y at x = sheave radius + the drum's pitch radius. The equaliser stands at x = −sheave radius.
`rope_offsets` are how far each rope leaves the drum from y = 0: at rest, and fully lowered.
"""

import math
from dataclasses import dataclass, replace

from machwright.calc import hoisting, ropes
from machwright.calc._terms import factor
from machwright.calc.check import Check, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.hooks import hook_checks
from machwright.calc.weld_fatigue import Life
from machwright.elements.reeving.choices import ReevingChoices
from machwright.elements.reeving.equaliser import Equaliser
from machwright.elements.reeving.equaliser_sizing import SWAY, EqualiserDuty, equaliser_checks, size_equaliser
from machwright.elements.reeving.hook_block import HookBlock, least_spacing
from machwright.elements.reeving.rope import LOWERING, Rope, RopeRun
from machwright.elements.reeving.sheave import Rim
from machwright.elements.stock import colours
from machwright.errors import require
from machwright.model.assembly import Instance, Joint
from machwright.model.placement import Placement
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards import hoisting as tables
from machwright.standards.materials import material

__all__ = [
    "FALLS",
    "LOWERING",
    "RATIO",
    "HookDuty",
    "Reeving",
    "ReevingChoices",
    "reeving_checks",
    "size_reeving",
]

FALLS, RATIO = 4, 2
# Pitch diameters of a block that is made to order: the R20 series.
_SHEAVES = (225, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710, 800, 900, 1000, 1120, 1250, 1400)
# The equaliser's beams: up to this rope force in N, this wide in mm.
_BEAM_WIDTHS = ((15e3, 100.0), (30e3, 120.0), (55e3, 140.0), (math.inf, 160.0))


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


@dataclass(frozen=True)
class Reeving:
    """`rope_force` is in N, in one rope at the drum, with the dynamic factor."""

    dynamic_factor: float
    rope_force: float
    rope_diameter: float
    rope_grade: float
    rope_fill: float
    rope_construction: str
    breaking_force: float
    least_drum_diameter: float
    efficiency: float
    block: HookBlock
    equaliser: Equaliser

    def under(self, duty: HookDuty, choices: ReevingChoices) -> "Reeving":
        """The same parts, with the forces of `duty`."""
        return replace(
            self, dynamic_factor=_dynamic(duty, choices).value, rope_force=_rope_force(duty, choices)
        )

    def equaliser_frame(self, frame_top: float) -> Placement:
        return Placement((-self.block.sheave_radius, 0.0, frame_top))

    def least_drop(
        self, rope_offsets: tuple[float, float], lift: float, frame_top: float, groove_lead: float = 0.0
    ) -> float:
        """From the drum's axis down to the block's axle at rest, for the fleet angles alone.

        `groove_lead` is the helix angle of the drum's groove, in degrees.
        """
        rest, lowered, fixed = _asides(self, rope_offsets)
        return max(
            ropes.least_fall(rest, groove_lead),
            ropes.least_fall(lowered, groove_lead) - lift,
            ropes.least_fall(fixed) - frame_top - self.equaliser.axle_height,
        )

    def instances(
        self,
        frame_top: float,
        block_axle: float,
        lift: float,
        drum_pitch_diameter: float,
        drum_body_diameter: float,
        rope_offsets: tuple[float, float],
        extra_rope: float,
    ) -> list[Instance]:
        """Rope, hook block and equaliser, without the bolts of the equaliser's base plates.

        `extra_rope` is what stays on the drum when fully lowered, in mm for both ends together.
        """
        inner, clear = (drum_pitch_diameter - self.rope_diameter) / 2, drum_body_diameter / 2 + 1
        run = RopeRun(
            sheave_radius=self.block.sheave_radius,
            sheave_spacing=self.block.sheave_spacing,
            block_axle=block_axle,
            equaliser_radius=self.equaliser.rim.pitch_diameter / 2,
            equaliser_axle=frame_top + self.equaliser.axle_height,
            end=-math.ceil(math.sqrt(max(0.0, clear**2 - inner**2))),
            offsets=rope_offsets,
            lift=lift,
        )
        rope = Rope(
            name=f"Wire rope Ø{self.rope_diameter:g}",
            material=material("steel"),
            diameter=self.rope_diameter,
            construction=self.rope_construction,
            breaking_force=self.breaking_force,
            grade=self.rope_grade,
            fill=self.rope_fill,
            run=run,
            spare=extra_rope,
        )
        return [
            Instance(rope),
            Instance(self.block, Placement.along_z(block_axle), Joint("sliding", LOWERING, -1.0)),
            Instance(self.equaliser.assembly(), self.equaliser_frame(frame_top)),
        ]


def size_reeving(
    choose: Chooser, duty: HookDuty, choices: ReevingChoices, *, beam_width: float | None = None
) -> Reeving:
    """`beam_width` is that of the flanges under the equaliser. Left out, it follows the rope force."""
    require(duty.load > 0 and duty.lift > 0, "a hoist needs a load and a lift")
    group, force = tables.duty_group(duty.group), _rope_force(duty, choices)
    row = tables.hook_block(choices.hook_block) if choices.hook_block else None
    sizes = row.ropes if row else tables.rope_sizes()
    rope = choose.first(
        "rope", sizes, lambda size: _rope_checks(size, duty, choices), pinned=choices.rope_diameter
    )
    width = beam_width or next(width for limit, width in _BEAM_WIDTHS if force <= limit)
    block = _size_block(choose, duty, choices, rope, width)
    return Reeving(
        dynamic_factor=_dynamic(duty, choices).value,
        rope_force=force,
        rope_diameter=rope,
        rope_grade=choices.rope_grade,
        rope_fill=choices.fill,
        rope_construction=choices.construction.order,
        breaking_force=round(1000 * _breaking_force(rope, choices).value),
        least_drum_diameter=ropes.least_ratio(group.drum_ratio, choices.type_factor) * rope,
        efficiency=hoisting.reeving_efficiency(RATIO),
        block=block,
        equaliser=size_equaliser(
            choose, _on_equaliser(duty, choices), rope, choices, width, block.sheave_spacing
        ),
    )


def reeving_checks(
    reeving: Reeving,
    duty: HookDuty,
    choices: ReevingChoices,
    *,
    frame_top: float,
    block_axle: float,
    rope_offsets: tuple[float, float],
    groove_lead: float = 0.0,
) -> list[Check]:
    """With the rope force of `duty`. The drum's own diameter is not checked here."""
    rest, lowered, fixed = _asides(reeving, rope_offsets)
    to_equaliser = frame_top + reeving.equaliser.axle_height - block_axle
    return [
        *_block_checks(reeving.block, duty, choices),
        *_rope_checks(reeving.rope_diameter, duty, choices),
        ropes.fleet_check(
            "rope.raised", "Rope at the drum, raised", aside=rest, drop=-block_axle, lead=groove_lead
        ),
        ropes.fleet_check(
            "rope.lowered",
            "Rope at the drum, lowered",
            aside=lowered,
            drop=duty.lift - block_axle,
            lead=groove_lead,
        ),
        ropes.fleet_check("rope.equaliser", "Rope to the equaliser", aside=fixed, drop=to_equaliser),
        *equaliser_checks(reeving.equaliser, _on_equaliser(duty, choices)),
    ]


def _asides(reeving: Reeving, rope_offsets: tuple[float, float]) -> list[float]:
    """From a block sheave's plane: to the drum's rope at rest and lowered, and to the equaliser's."""
    ends = (*rope_offsets, reeving.equaliser.rim.pitch_diameter / 2)
    return [end - reeving.block.sheave_spacing / 2 for end in ends]


def _dynamic(duty: HookDuty, choices: ReevingChoices) -> Term:
    return hoisting.dynamic_factor(duty.hoisting_class, duty.speed, choices.dynamic_factor)


def _rope_force(duty: HookDuty, choices: ReevingChoices) -> float:
    mass = duty.load + (duty.load / 100 if duty.block_mass is None else duty.block_mass)
    return hoisting.rope_force(mass, _dynamic(duty, choices).value, FALLS, hoisting.reeving_efficiency(RATIO))


def _on_equaliser(duty: HookDuty, choices: ReevingChoices) -> EqualiserDuty:
    ratio = tables.duty_group(duty.group).equaliser_ratio
    return EqualiserDuty(
        _rope_force(duty, choices), duty.sway, Life(duty.lifts, "high"), ratio, choices.type_factor
    )


def _breaking_force(diameter: float, choices: ReevingChoices) -> Term:
    """Less steel than the construction has weakens a rope. More counts only with the maker's figure."""
    row = choices.construction
    share = row.breaking_factor * min(1.0, choices.fill / row.fill)
    least = ropes.least_breaking_force(diameter, choices.rope_grade, share)
    return factor("Fmin", choices.rope_breaking_force, least / 1000, "kN")


def _rope_checks(diameter: float, duty: HookDuty, choices: ReevingChoices) -> list[Check]:
    group, force = tables.duty_group(duty.group), _rope_force(duty, choices)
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
            breaking=_breaking_force(diameter, choices),
            force=force / _dynamic(duty, choices).value,
            safety=Term("Zp", safety, pinned=pinned),
            group=group.iso_name,
        ),
    ]


def _hook_checks(hook: tables.HookRow, duty: HookDuty, choices: ReevingChoices) -> list[Check]:
    weight, safety = duty.load * GRAVITY, tables.duty_group(duty.group).hook_safety
    return hook_checks("hook", hook, weight=weight, dynamic=_dynamic(duty, choices), safety=safety)


def _sheave_check(rim: Rim, duty: HookDuty, choices: ReevingChoices) -> Check:
    ratio = tables.duty_group(duty.group).sheave_ratio
    return ropes.bend_check(
        "hook_block.sheave",
        "Hook block sheaves",
        diameter=rim.pitch_diameter,
        rope=rim.rope,
        ratio=ratio,
        type_factor=choices.type_factor,
    )


def _block_checks(block: HookBlock, duty: HookDuty, choices: ReevingChoices) -> list[Check]:
    checks = [*_hook_checks(block.hook, duty, choices), _sheave_check(block.rim, duty, choices)]
    if row := block.row:
        rating = Check(
            id="hook_block.load",
            title="Hook block: rated load",
            value=row.rated_load(duty.group),
            sense="at least",
            limit=duty.load,
            unit="kg",
            formula="mrated ≥ m",
            terms=(Term("m", duty.load, "kg"),),
            method=f"The maker's rating; leaves out wear. {row.maker} {row.reference} in group {duty.group}",
        )
        checks.append(rating)
    return checks


def _size_block(
    choose: Chooser, duty: HookDuty, choices: ReevingChoices, rope: float, beam_width: float
) -> HookBlock:
    def block(
        hook: tables.HookRow, rim: Rim, spacing: float, row: tables.HookBlockRow | None = None
    ) -> HookBlock:
        return HookBlock(
            name="Hook block",
            material=material("steel"),
            colour=colours.PAINT,
            hook=hook,
            rim=rim,
            sheave_spacing=spacing,
            duty=f"{round_up(duty.load / 1000, 0.01):g} t in group {duty.group}",
            row=row,
        )

    def listed(row: tables.HookBlockRow) -> HookBlock:
        return block(tables.hook(row.hook), Rim(row.sheave_diameter, rope), row.sheave_spacing, row)

    def conflicts(row: tables.HookBlockRow) -> list[str]:
        found = {
            f"hook no. {row.hook:g}": choices.hook not in (None, row.hook),
            f"sheaves of Ø{row.sheave_diameter:g}": choices.sheave_diameter
            not in (None, row.sheave_diameter),
            f"grooves for ropes of Ø{', '.join(f'{size:g}' for size in row.ropes)}": rope not in row.ropes,
        }
        return [what for what, differs in found.items() if differs]

    if choices.hook_block:
        row = tables.hook_block(choices.hook_block)
        differing = " and ".join(conflicts(row))
        require(
            not differing,
            f"hook_block {row.reference} has {differing}: the other choices ask for something else",
        )
        return listed(row)
    # One of the equaliser's beams lies between the falls.
    room = beam_width + rope + 60
    for row in tables.hook_blocks():
        fits = row.sheave_diameter >= room and not conflicts(row)
        if fits and all(check.holds for check in _block_checks(listed(row), duty, choices)):
            return listed(row)
    pinned = tables.hook(choices.hook) if choices.hook else None
    hook = choose.first("hook", tables.hooks(), lambda hook: _hook_checks(hook, duty, choices), pinned=pinned)
    rim = choose.first(
        "hook block sheave",
        [Rim(diameter, rope) for diameter in _SHEAVES if diameter >= room],
        lambda rim: [_sheave_check(rim, duty, choices)],
        pinned=Rim(choices.sheave_diameter, rope) if choices.sheave_diameter else None,
    )
    require(
        rim.root_diameter - rope > 2 * hook.shank,
        f"sheaves of Ø{rim.pitch_diameter:g} are too small for a block with hook no. {hook.number:g}",
    )
    # Three quarters of the equaliser's diameter lies between it and the ropes on a wound drum.
    equaliser = choices.equaliser_diameter or _on_equaliser(duty, choices).least_ratio * rope
    return block(hook, rim, round_up(max(least_spacing(hook, rim), 0.75 * equaliser), 10))
