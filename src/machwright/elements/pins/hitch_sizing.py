"""Lays out and checks a three-point hitch to ISO 730."""

import math

from machwright.calc.check import Check, Checks, Term
from machwright.calc.weld_fatigue import Life
from machwright.elements.pins.held_pin import PIN_STEEL
from machwright.elements.pins.hitch import Hitch
from machwright.elements.pins.lugs import Clevis, Lug
from machwright.elements.pins.sizing import clevis_checks
from machwright.model.placement import Vector
from machwright.sizing.chooser import round_up
from machwright.standards.hitches import LOWER_GAP_TOLERANCE, POSITION_TOLERANCE, HitchRow
from machwright.standards.plates import plate_thicknesses

# From pin to frame, in lower pin diameters: room for a link's ball end, which is assumed.
_STANDOFF = 2.5
# A lug's radius, in diameters of its pin.
_HEAD = 1.2
# Of the lugs and the pins. The standard fixes the pins' diameters, so only the steel can make them stronger.
STEELS = (("S235JR", PIN_STEEL), ("S355J2", "42CrMo4"))


def lug_thicknesses(row: HitchRow) -> list[float]:
    return [t for t in plate_thicknesses() if max(8, row.lower_pin / 4) <= t <= row.lower_pin]


def hitch_for(
    row: HitchRow,
    *,
    thickness: float,
    lower_root: float,
    throat: float = 3.0,
    steels: tuple[str, str] = STEELS[0],
) -> Hitch:
    """With lugs of this thickness. The lower ones are welded over `lower_root`, upright."""
    height = round_up(_STANDOFF * row.lower_pin, 5)

    def clevis(name: str, pin: float, gap: float, root: float) -> Clevis:
        lug = Lug(
            f"{name} hitch lug",
            pin,
            thickness,
            math.ceil(_HEAD * pin),
            height,
            (-root / 2, root / 2),
            throat,
            steels[0],
        )
        return Clevis(lug, gap, row.linch_hole, f"{name} hitch pin", "h9", steels[1])

    return Hitch(
        # Midway in its tolerance, and as far above its least, so that welding does not close them.
        clevis("Lower", row.lower_pin, row.lower_gap + LOWER_GAP_TOLERANCE / 2, lower_root),
        clevis(
            "Upper", row.upper_pin, row.upper_gap + LOWER_GAP_TOLERANCE / 2, round_up(3 * row.upper_pin, 2)
        ),
        row.span,
        row.mast_height,
    )


def hitch_reactions(hitch: Hitch, force: Vector, moment: Vector) -> tuple[Vector, Vector, Vector]:
    """What the links put on `hitch.points`, for a load about the hitch's origin.

    The top link is taken as level, and the lower link at +Y takes all the side force.
    """
    y, top = hitch.points[0][1], -moment[1] / hitch.mast_height
    along, up = -(force[0] + top) / 2, -force[2] / 2
    yaw, roll = moment[2] / (2 * y), -moment[0] / (2 * y)
    return (along + yaw, -force[1], up + roll), (along - yaw, 0.0, up - roll), (top, 0.0, 0.0)


def hitch_strength_checks(
    hitch: Hitch, force: Vector, moment: Vector, life: Life | None = None
) -> list[Check]:
    """Lugs, welds and pins: the upper, and the more loaded lower one with all the side force."""
    *lower, top = hitch_reactions(hitch, force, moment)
    x, _, z = max(lower, key=lambda link: math.hypot(link[0], link[2]))
    return [
        *clevis_checks("lower_hitch", "Lower hitch", hitch.lower, (z, -x), force[1], life=life),
        *clevis_checks("upper_hitch", "Upper hitch", hitch.upper, (0.0, -top[0]), life=life),
    ]


def hitch_dimension_checks(hitch: Hitch, row: HitchRow) -> list[Check]:
    lower, upper, method = (
        hitch.lower,
        hitch.upper,
        f"ISO 730, category {row.category}; leaves out the clearance zones",
    )

    def within(id: str, what: str, size: float, low: float, high: float) -> Check:
        return Check(
            id=f"hitch.{id}",
            title=f"Hitch: {what}, off the middle of its tolerance",
            value=round(abs(size - (low + high) / 2), 9),
            sense="at most",
            limit=round((high - low) / 2, 9),
            unit="mm",
            formula="|x − (xmin + xmax) / 2| ≤ (xmax − xmin) / 2",
            terms=(Term("x", size, "mm"), Term("xmin", low, "mm"), Term("xmax", high, "mm")),
            method=method,
        )

    def at_least(id: str, what: str, size: float, least: float) -> Check:
        terms = (Term("x", size, "mm"), Term("xmin", least, "mm"))
        return Checks("hitch", "Hitch", method)(id, what, (size, "at least", least, "mm"), "x ≥ xmin", *terms)

    play, mast = POSITION_TOLERANCE, row.mast_height
    return [
        within("span", "lower span", hitch.span, row.span - play, row.span + play),
        within("mast_height", "mast height", hitch.mast_height, mast - play, mast + play),
        within("lower_gap", "lower gap", lower.gap, row.lower_gap, row.lower_gap + LOWER_GAP_TOLERANCE),
        within(
            "lower_pin", "lower pin", lower.lug.hole, row.lower_pin - row.lower_pin_tolerance, row.lower_pin
        ),
        within(
            "upper_pin", "upper pin", upper.lug.hole, row.upper_pin - row.upper_pin_tolerance, row.upper_pin
        ),
        at_least("upper_gap", "upper gap", upper.gap, row.upper_gap),
        at_least(
            "linch_hole", "hole for a linch pin", min(lower.linch_hole, upper.linch_hole), row.linch_hole
        ),
    ]
