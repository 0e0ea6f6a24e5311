"""Sizes and checks an equaliser sheave on its hangers."""

import math
from dataclasses import dataclass, replace

from machwright.calc import Check, Checks, Life, Load, Term
from machwright.calc.bearings import axial_check, static_check
from machwright.calc.bolt_groups import Flange
from machwright.calc.lugs import bearing_check, hole_check
from machwright.calc.ropes import bend_check, least_ratio
from machwright.calc.weld_groups import both_sides, weld_checks
from machwright.elements.reeving.choices import ReevingChoices
from machwright.elements.reeving.equaliser import STEEL, Equaliser
from machwright.elements.reeving.sheave import SHOULDER, Rim, hub_diameter
from machwright.elements.stock import plate_thicknesses
from machwright.model import about
from machwright.sizing.chooser import Chooser
from machwright.standards.bearings import BearingRow, bearings
from machwright.standards.materials import material, yield_at
from machwright.standards.threads import thread

# The least level pull of a swinging load over the ropes' pull, along X and Y at once.
SWAY = 0.1
# A customary share of the tensile strength, for a hole under a pulsating load.
_PRESSURE_SHARE = 0.25
_PLATE_SAFETY = 2.0
_THINNEST_PLATE = 15
_THICKEST_PLATE = 40
_SPLAYS = (1, 1.25, 1.5, 2, 2.5, 3)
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
    in_stock = plate_thicknesses(_THINNEST_PLATE, _THICKEST_PLATE)
    plates = [choices.hanger_plate] if choices.hanger_plate else in_stock

    def on(choose: Chooser, bearing: BearingRow) -> Equaliser:
        room = hub_diameter(bearing) + rope + 30
        diameter = choices.equaliser_diameter or 10 * math.ceil(max(needed, room) / 10 - 1e-9)
        options = [
            Equaliser(Rim(diameter, rope), bearing, beam_width, plate, splay, bolt)
            for plate in plates
            for splay in _SPLAYS
        ]
        options.sort(key=_upright_size)
        return choose.first(
            "equaliser upright", options, lambda one: _hanger_checks(one, duty), size=_upright_size
        )

    rows = [
        row
        for row in bearings("spherical roller")
        if row.designation.startswith("222") and row.bore == (choices.equaliser_axle or row.bore)
    ]
    sized = choose.first_built(
        "equaliser bearing", rows, on, lambda one: _axle_checks(one, duty), size=lambda row: row.bore
    )
    # A wider foot gives the bolts a longer lever, and room for larger ones.
    splays = [splay for splay in _SPLAYS if splay >= sized.splay]
    bolted = [replace(sized, splay=splay, bolt=thread(name)) for splay in splays for name in _BOLTS]
    return choose.first(
        "equaliser bolt",
        [option for option in bolted if option.bolts_fit],
        lambda option: _bolt_checks(option, duty),
        pinned=sized if choices.hanger_bolt else None,
        size=lambda option: 100 * option.splay + option.bolt.diameter / 100,
    )


def _upright_size(equaliser: Equaliser) -> float:
    return equaliser.plate * equaliser.splay**2


def equaliser_checks(equaliser: Equaliser, duty: EqualiserDuty) -> list[Check]:
    """They are about the "equaliser" and its bolts, as `Reeving.hang` and `bolt_down` name them."""
    rim = equaliser.rim
    bend = bend_check(
        "equaliser",
        "Equaliser",
        diameter=rim.pitch_diameter,
        rope=rim.rope,
        ratio=duty.ratio,
        type_factor=duty.type_factor,
    )
    return [
        *about("equaliser", about("sheave", bend), _axle_checks(equaliser, duty)),
        *about("equaliser/hanger *", _hanger_checks(equaliser, duty)),
        *about("equaliser bolts *", _bolt_checks(equaliser, duty)),
    ]


def _axle_checks(equaliser: Equaliser, duty: EqualiserDuty) -> list[Check]:
    row, names = equaliser.bearing, ("equaliser.bearing", "Equaliser bearing")
    bending = equaliser.pin.bending_check(
        "equaliser.axle", "Equaliser axle", Load((0.0, -2 * duty.force, 0.0))
    )
    # A swinging load pulls sideways at the rim; the two bearings take that moment as a couple.
    radial = duty.force + duty.side * equaliser.rim.pitch_diameter / (SHOULDER + row.width)
    static = static_check(*names, row, load=radial, axial=2 * duty.side)
    axial = axial_check(*names, row, load=radial, axial=2 * duty.side)
    return [*about("axle", replace(bending, id="equaliser.axle")), *about("bearings", static, axial)]


def _on_hanger(duty: EqualiserDuty, height: float) -> Load:
    """Each bears one rope's force, and sways both ways at once."""
    return Load((duty.side, duty.side, -duty.force), at=(0.0, 0.0, height))


def _hanger_checks(equaliser: Equaliser, duty: EqualiserDuty) -> list[Check]:
    force, steel, plate, foot = duty.force, material(STEEL), equaliser.plate, equaliser.foot_width
    rise, allowed = equaliser.axle_height - equaliser.base, yield_at(steel, plate) / _PLATE_SAFETY
    names, bore = ("equaliser.upright", "Equaliser upright"), equaliser.axle
    pressure, head = _PRESSURE_SHARE * steel.tensile_strength, equaliser.head_width
    at_foot = Checks(*names, "Nominal stress, customary limits; leaves out notches and wear").stress(
        "foot",
        "stress at the foot",
        (force + 6 * duty.side * rise * (1 / plate + 1 / foot)) / (foot * plate),
        allowed,
        "σ = F / (b·t) + 6·H·h / (b·t²) + 6·H·h / (t·b²)",
        Term("F", force, "N"),
        Term("H", duty.side, "N"),
        Term("h", rise, "mm"),
        Term("b", foot, "mm"),
        Term("t", plate, "mm"),
    )
    lifts = Load((0.0, 0.0, -force), at=(0.0, 0.0, rise)).pulsating()
    seams = both_sides(foot, plate, equaliser.throat)
    bearing = bearing_check(*names, force=force, allowed=pressure, diameter=bore, thickness=plate)
    beside = hole_check(*names, force=force, width=head, allowed=allowed, diameter=bore, thickness=plate)
    welds = weld_checks(*names, seams, steel, _on_hanger(duty, rise), lifts, life=duty.life)
    return [*about("upright", bearing, beside, at_foot), *about("weld", welds)]


def _bolt_checks(equaliser: Equaliser, duty: EqualiserDuty) -> tuple[Check, ...]:
    """The ropes press the base plates down; the bolts hold them against the sway."""
    joint, edge = equaliser.joint(_THINNEST_FLANGE), (equaliser.plate / 2, equaliser.foot_width / 2)
    x, y = joint.pattern.points[-1]
    base = Flange(
        thickness=equaliser.base,
        arm=math.hypot(x - edge[0], y - edge[1]),
        edge=equaliser.base_size[1] / 2 - y,
    )
    load = _on_hanger(duty, equaliser.axle_height).pulsating(duty.life.cycles)
    return joint.checks("equaliser.bolts", "Equaliser bolts", load, flanges=[base], edge=edge)
