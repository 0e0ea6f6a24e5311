"""Sizes and checks what hangs from a hoist: a rope reeved 4/2, its hook block and its equaliser.

In the reeving's frame Z is up, and the origin is over the hook at the height of the drum's axis. That axis
is parallel to Y at x = sheave radius + the drum's pitch radius. The equaliser stands at x = −sheave radius.
`rope_offsets` are how far each rope leaves the drum from y = 0: at rest, and fully lowered.
"""

import math
from dataclasses import dataclass, replace
from functools import partial

from machwright.calc import Check, Life, hoisting, ropes
from machwright.elements.drums import Drum
from machwright.elements.reeving.checks import (
    RATIO,
    HookDuty,
    block_checks,
    breaking_force_of,
    dynamic_factor_of,
    forged_hook_checks,
    rope_checks,
    rope_force_of,
    sheave_check,
)
from machwright.elements.reeving.choices import ReevingChoices
from machwright.elements.reeving.equaliser import Equaliser
from machwright.elements.reeving.equaliser_sizing import EqualiserDuty, equaliser_checks, size_equaliser
from machwright.elements.reeving.hook_block import HookBlock, least_spacing
from machwright.elements.reeving.rope import LOWERING, Rope, RopeRun
from machwright.elements.reeving.sheave import Rim
from machwright.elements.stock import colours
from machwright.errors import require
from machwright.model import Group, Joint, Placement, about
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards import hoisting as tables
from machwright.standards.materials import material

# Pitch diameters of a block that is made to order: the R20 series.
_SHEAVES = (225, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710, 800, 900, 1000, 1120, 1250, 1400)
# The equaliser's beams: up to this rope force in N, this wide in mm.
_BEAM_WIDTHS = ((15e3, 100.0), (30e3, 120.0), (55e3, 140.0), (math.inf, 160.0))


@dataclass(frozen=True)
class Reeving:
    """`rope_force` is in N, in one rope at the drum, with the dynamic factor."""

    dynamic_factor: float
    rope_force: float
    rope_diameter: float
    choices: ReevingChoices
    breaking_force: float
    least_drum_diameter: float
    efficiency: float
    block: HookBlock
    equaliser: Equaliser

    def under(self, duty: HookDuty, choices: ReevingChoices) -> "Reeving":
        """The same parts, with the forces of `duty`."""
        return replace(
            self,
            dynamic_factor=dynamic_factor_of(duty, choices).value,
            rope_force=rope_force_of(duty, choices),
        )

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

    def hang(
        self,
        group: Group,
        at: Placement,
        *,
        frame_top: float,
        block_axle: float,
        lift: float,
        drum: Drum,
        extra_rope: float,
    ) -> None:
        """Add the "rope", the "hook block" and the "equaliser", with the reeving's frame `at` this place.

        `extra_rope` is what stays on the drum when fully lowered, in mm for both ends together.
        """
        inner, clear = (drum.pitch_diameter - self.rope_diameter) / 2, drum.body_diameter / 2 + 1
        run = RopeRun(
            sheave_radius=self.block.sheave_radius,
            sheave_spacing=self.block.sheave_spacing,
            block_axle=block_axle,
            equaliser_radius=self.equaliser.rim.pitch_diameter / 2,
            equaliser_axle=frame_top + self.equaliser.axle_height,
            end=-math.ceil(math.sqrt(max(0.0, clear**2 - inner**2))),
            offsets=(drum.rope_offset(0), drum.rope_offset(RATIO * lift)),
            lift=lift,
        )
        rope = Rope(
            name=f"Wire rope Ø{self.rope_diameter:g}",
            material=material("steel"),
            diameter=self.rope_diameter,
            construction=self.choices.construction.order,
            breaking_force=self.breaking_force,
            grade=self.choices.rope_grade,
            fill=self.choices.fill,
            run=run,
            spare=extra_rope,
        )
        group.add("rope", rope, at)
        group.add(
            "hook block",
            self.block,
            at @ Placement.along_z(block_axle),
            joint=Joint("sliding", LOWERING, -1.0),
        )
        standing = at @ Placement((-self.block.sheave_radius, 0.0, frame_top))
        group.add("equaliser", self.equaliser.assembly(), standing)


def size_reeving(
    choose: Chooser, duty: HookDuty, choices: ReevingChoices, *, beam_width: float | None = None
) -> Reeving:
    """`beam_width` is that of the flanges under the equaliser. Left out, it follows the rope force."""
    require(duty.load > 0 and duty.lift > 0, "a hoist needs a load and a lift")
    group, force = tables.duty_group(duty.group), rope_force_of(duty, choices)
    row = tables.hook_block(choices.hook_block) if choices.hook_block else None
    sizes = row.ropes if row else tables.rope_sizes()
    rope = choose.first(
        "rope", sizes, lambda size: rope_checks(size, duty, choices), pinned=choices.rope_diameter, size=float
    )
    width = beam_width or next(width for limit, width in _BEAM_WIDTHS if force <= limit)
    block = _size_block(choose, duty, choices, rope, width)
    return Reeving(
        dynamic_factor=dynamic_factor_of(duty, choices).value,
        rope_force=force,
        rope_diameter=rope,
        choices=choices,
        breaking_force=round(1000 * breaking_force_of(rope, choices).value),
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
    falls = (
        ("rope.raised", "Rope at the drum, raised", rest, -block_axle, groove_lead),
        ("rope.lowered", "Rope at the drum, lowered", lowered, duty.lift - block_axle, groove_lead),
        ("rope.equaliser", "Rope to the equaliser", fixed, to_equaliser, 0.0),
    )
    fleet = (
        ropes.fleet_check(id, title, aside=aside, drop=drop, lead=lead)
        for id, title, aside, drop, lead in falls
    )
    return [
        *about("hook block", block_checks(reeving.block, duty, choices)),
        *about("rope", rope_checks(reeving.rope_diameter, duty, choices), fleet),
        *equaliser_checks(reeving.equaliser, _on_equaliser(duty, choices)),
    ]


def _asides(reeving: Reeving, rope_offsets: tuple[float, float]) -> list[float]:
    """From a block sheave's plane: to the drum's rope at rest and lowered, and to the equaliser's."""
    ends = (*rope_offsets, reeving.equaliser.rim.pitch_diameter / 2)
    return [end - reeving.block.sheave_spacing / 2 for end in ends]


def _on_equaliser(duty: HookDuty, choices: ReevingChoices) -> EqualiserDuty:
    ratio = tables.duty_group(duty.group).equaliser_ratio
    return EqualiserDuty(
        rope_force_of(duty, choices), duty.sway, Life(duty.lifts, "high"), ratio, choices.type_factor
    )


def _size_block(
    choose: Chooser, duty: HookDuty, choices: ReevingChoices, rope: float, beam_width: float
) -> HookBlock:
    rated = f"{round_up(duty.load / 1000, 0.01):g} t in group {duty.group}"
    block = partial(
        HookBlock, name="Hook block", material=material("steel"), colour=colours.PAINT, duty=rated
    )

    def listed(row: tables.HookBlockRow) -> HookBlock:
        rim = Rim(row.sheave_diameter, rope)
        return block(hook=tables.hook(row.hook), rim=rim, sheave_spacing=row.sheave_spacing, row=row)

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
        require(not differing, f"hook_block {row.reference} has {differing}: the other choices differ")
        return listed(row)
    # One of the equaliser's beams lies between the falls.
    room = beam_width + rope + 60
    for row in tables.hook_blocks():
        fits = row.sheave_diameter >= room and not conflicts(row)
        if fits and all(check.holds for check in block_checks(listed(row), duty, choices)):
            return listed(row)
    pinned = tables.hook(choices.hook) if choices.hook else None
    hook = choose.first(
        "hook",
        tables.hooks(),
        lambda hook: forged_hook_checks(hook, duty, choices),
        pinned=pinned,
        size=lambda hook: hook.number,
    )
    rim = choose.first(
        "hook block sheave",
        [Rim(diameter, rope) for diameter in _SHEAVES if diameter >= room],
        lambda rim: [sheave_check(rim, duty, choices)],
        pinned=Rim(choices.sheave_diameter, rope) if choices.sheave_diameter else None,
        size=lambda rim: rim.pitch_diameter,
    )
    require(
        rim.root_diameter - rope > 2 * hook.shank,
        f"sheaves of Ø{rim.pitch_diameter:g} are too small for a block with hook no. {hook.number:g}",
    )
    # Three quarters of the equaliser's diameter lies between it and the ropes on a wound drum.
    equaliser = choices.equaliser_diameter or _on_equaliser(duty, choices).least_ratio * rope
    spacing = round_up(max(least_spacing(hook, rim), 0.75 * equaliser), 10)
    return block(hook=hook, rim=rim, sheave_spacing=spacing)
