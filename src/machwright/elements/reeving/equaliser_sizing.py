"""Sizes and checks an equaliser sheave on its hangers."""

import math
from dataclasses import dataclass, replace

from machwright.calc.bearings import axial_check, static_check
from machwright.calc.bolt_groups import Flange, largest_bolt_pull
from machwright.calc.check import Check, Checks, Term
from machwright.calc.lugs import bearing_check, hole_check
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.ropes import bend_check, least_ratio
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import WeldLoad, both_sides, weld_group_check, weld_group_fatigue_check
from machwright.elements.reeving.choices import ReevingChoices
from machwright.elements.reeving.equaliser import AXLE_STEEL, STEEL, Equaliser
from machwright.elements.reeving.sheave import SHOULDER, Rim, hub_diameter
from machwright.sizing.chooser import Chooser
from machwright.standards.bearings import BearingRow, bearings
from machwright.standards.materials import material
from machwright.standards.threads import thread

# The least level pull of a swinging load over the ropes' pull, along X and Y at once.
SWAY = 0.1
# Customary shares of the tensile strength for a pin under a pulsating load.
_BENDING_SHARE, _PRESSURE_SHARE = 0.2, 0.25
_PLATE_SAFETY = 2.0
_PLATES, _SPLAYS = (15, 20, 25, 30, 40), (1, 1.25, 1.5, 2, 2.5, 3)
_BOLTS = ("M12", "M16", "M20", "M24")
# For the bolts' checks, in mm. A thicker flange is kinder to them.
_THINNEST_FLANGE = 8.0


@dataclass(frozen=True)
class EqualiserDuty:
    """`force` is one rope's, in N. `ratio` is the group's h3, and `type_factor` the rope's t."""

    force: float
    sway: float
    life: Life
    ratio: float
    type_factor: float = 1.0

    @property
    def side(self) -> float:
        """The level pull of one rope."""
        return max(self.sway, SWAY) * self.force

    @property
    def least_ratio(self) -> float:
        return least_ratio(self.ratio, self.type_factor)


def size_equaliser(
    choose: Chooser,
    duty: EqualiserDuty,
    rope: float,
    choices: ReevingChoices,
    beam_width: float,
    least: float,
) -> Equaliser:
    """`least` is the smallest diameter that suits the hook block."""
    bolt = thread(choices.hanger_bolt or _BOLTS[0])
    needed = max(least, duty.least_ratio * rope)
    plates = (choices.hanger_plate,) if choices.hanger_plate else _PLATES

    def on(bearing: BearingRow) -> Equaliser:
        room = hub_diameter(bearing) + rope + 30
        diameter = choices.equaliser_diameter or 10 * math.ceil(max(needed, room) / 10 - 1e-9)
        options = [
            Equaliser(Rim(diameter, rope), bearing, beam_width, plate, splay, bolt)
            for plate in plates
            for splay in _SPLAYS
        ]
        options.sort(key=lambda option: option.plate * option.splay**2)
        holding = (o for o in options if all(check.holds for check in _plate_checks(o, duty)))
        return next(holding, options[-1])

    rows = [
        row
        for row in bearings("spherical roller")
        if row.designation.startswith("222") and row.bore == (choices.equaliser_axle or row.bore)
    ]
    sized = on(choose.first("equaliser bearing", rows, lambda row: _axle_checks(on(row), duty)))
    # A wider foot gives the bolts a longer lever, and room for larger ones.
    splays = [splay for splay in _SPLAYS if splay >= sized.splay]
    bolted = [replace(sized, splay=splay, bolt=thread(name)) for splay in splays for name in _BOLTS]
    return choose.first(
        "equaliser bolt",
        [option for option in bolted if option.bolts_fit],
        lambda option: _bolt_checks(option, duty),
        pinned=sized if choices.hanger_bolt else None,
    )


def equaliser_checks(equaliser: Equaliser, duty: EqualiserDuty) -> list[Check]:
    rim = equaliser.rim
    return [
        bend_check(
            "equaliser",
            "Equaliser",
            diameter=rim.pitch_diameter,
            rope=rim.rope,
            ratio=duty.ratio,
            type_factor=duty.type_factor,
        ),
        *_axle_checks(equaliser, duty),
        *_plate_checks(equaliser, duty),
        *_bolt_checks(equaliser, duty),
    ]


_stress = Checks(
    "equaliser", "Equaliser", "Nominal stress, customary limits; leaves out notches and wear"
).stress


def _axle_checks(equaliser: Equaliser, duty: EqualiserDuty) -> list[Check]:
    row, force = equaliser.bearing, duty.force
    apart = SHOULDER + row.width
    lever = equaliser.beam_stations[1] - apart / 2
    # A swinging load pulls sideways at the rim; the two bearings take that moment as a couple.
    couple = 2 * duty.side * equaliser.rim.pitch_diameter / 2 / apart
    return [
        _stress(
            "axle",
            "axle: bending",
            32 * force * lever / (math.pi * row.bore**3),
            _BENDING_SHARE * material(AXLE_STEEL).tensile_strength,
            "σ = 32·F·l / (π·d³)",
            *(Term("F", force, "N"), Term("l", lever, "mm"), Term("d", row.bore, "mm")),
        ),
        static_check("equaliser.bearing", "Equaliser bearing", row, load=force + couple, axial=2 * duty.side),
        *axial_check("equaliser.bearing", "Equaliser bearing", row, load=force + couple, axial=2 * duty.side),
    ]


def _plate_checks(equaliser: Equaliser, duty: EqualiserDuty) -> list[Check]:
    """Each upright bears one rope's force."""
    force, steel, plate, foot = duty.force, material(STEEL), equaliser.plate, equaliser.foot_width
    rise, side, allowed = (
        equaliser.axle_height - equaliser.base,
        duty.side,
        steel.yield_strength / _PLATE_SAFETY,
    )
    seams, upright = both_sides(foot, plate, equaliser.throat), WeldLoad((0, 0, -force), (0, 0, rise))
    names, bore = ("equaliser.upright", "Equaliser upright"), equaliser.axle
    return [
        bearing_check(
            *names,
            force=force,
            allowed=_PRESSURE_SHARE * steel.tensile_strength,
            diameter=bore,
            thickness=plate,
        ),
        hole_check(
            *names, force=force, width=equaliser.head_width, allowed=allowed, diameter=bore, thickness=plate
        ),
        _stress(
            "upright.foot",
            "upright: stress at the foot",
            (force + 6 * side * rise * (1 / plate + 1 / foot)) / (foot * plate),
            allowed,
            "σ = F / (b·t) + 6·H·h / (b·t²) + 6·H·h / (t·b²)",
            *(Term("F", force, "N"), Term("H", side, "N"), Term("h", rise, "mm")),
            *(Term("b", foot, "mm"), Term("t", plate, "mm")),
        ),
        weld_group_check(*names, seams, replace(upright, force=(side, side, -force)), steel),
        weld_group_fatigue_check(*names, seams, upright, life=duty.life),
    ]


def _bolt_checks(equaliser: Equaliser, duty: EqualiserDuty) -> tuple[Check, ...]:
    """The ropes press the base plates down; the bolts hold them against the sway."""
    joint, force, side = equaliser.joint(_THINNEST_FLANGE), duty.force, duty.side
    moment = side * equaliser.axle_height
    edge = (equaliser.plate / 2, equaliser.foot_width / 2)
    pull = largest_bolt_pull(joint.pattern.points, edge, -force, (moment, moment))
    x, y = joint.pattern.points[-1]
    base = Flange(
        thickness=equaliser.base,
        arm=math.hypot(x - edge[0], y - edge[1]),
        edge=equaliser.base_size[1] / 2 - y,
    )
    on_bolt = BoltLoad(
        axial=pull, least_axial=0, transverse=math.hypot(side, side) / joint.count, cycles=duty.life.cycles
    )
    return joint.checks("equaliser.bolts", "Equaliser bolts", on_bolt, flanges=[base])
