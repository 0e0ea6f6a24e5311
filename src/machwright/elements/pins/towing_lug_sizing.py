"""Sizes and checks a towing lug."""

import math

from machwright.calc.check import Check, Term
from machwright.calc.lugs import bearing_check, eye_check, tear_out_check
from machwright.calc.weld_groups import WeldLoad, all_round, weld_group_check
from machwright.elements.pins.towing_lug import STEEL, TowingLug
from machwright.elements.welds.weldment import WELD_ROOM
from machwright.sizing.chooser import Chooser
from machwright.standards.materials import material

_SAFETY = 1.5
# The pull may lean so far from the face's normal, in the lug's plane (degrees).
_LEAN = 60
# Hole, rim, thickness and doubler, in mm.
_SIZES = (
    (22, 14, 10, 10),
    (26, 22, 12, 12),
    (32, 34, 15, 15),
    (38, 46, 20, 15),
    (50, 60, 25, 20),
    (62, 74, 30, 20),
    (74, 90, 40, 25),
)


def size_lug(choose: Chooser, pull: float, width: float, height: float) -> TowingLug:
    """For a pull in N, on a face of this width and height."""
    lugs = [TowingLug(*size) for size in _SIZES]
    room = (width - 2 * WELD_ROOM, height - 2 * WELD_ROOM)
    fitting = [lug for lug in lugs if lug.footprint[0] <= room[0] and lug.footprint[1] <= room[1]]
    return choose.first("towing lug", fitting, lambda lug: lug_checks(lug, pull))


def lug_checks(lug: TowingLug, pull: float) -> list[Check]:
    steel = material(STEEL)
    allowed, (width, height) = steel.yield_strength / _SAFETY, lug.footprint
    force = (0.0, pull * math.sin(math.radians(_LEAN)), pull * math.cos(math.radians(_LEAN)))
    names, t = ("towing_lug", "Towing lug"), lug.thickness
    return [
        eye_check(*names, force=pull, rim=lug.rim, diameter=lug.hole, thickness=t, allowed=allowed),
        bearing_check(*names, force=pull, diameter=lug.hole, thickness=t, allowed=allowed),
        tear_out_check(
            *names, force=pull, edge=lug.rim, thickness=t, yield_strength=steel.yield_strength, safety=_SAFETY
        ),
        weld_group_check(*names, all_round(t, lug.root, lug.throat), WeldLoad(force, (0, 0, lug.eye)), steel),
        weld_group_check(
            "lug_doubler",
            "Lug doubler",
            all_round(width, height, lug.throat),
            WeldLoad(force, (0, 0, lug.eye + lug.doubler)),
            # The face that it is welded on may be of the weakest steel.
            material("S235JR"),
        ),
        Check(
            id="lug_doubler.bending",
            title="Lug doubler: bending between its welds",
            value=1.5 * abs(pull) * (width - t) / (height * lug.doubler**2),
            sense="at most",
            limit=allowed,
            unit="MPa",
            formula="σ = 1.5·F·l / (b·t²)",
            terms=(
                Term("F", abs(pull), "N"),
                Term("l", width - t, "mm"),
                Term("b", height, "mm"),
                Term("t", lug.doubler, "mm"),
            ),
            method="A strip on two supports, under a straight pull; leaves out fatigue",
        ),
    ]
