"""Wire ropes and what they bend over, to ISO 4308-1:2003 and DIN 15020-1. In N, mm and MPa."""

import math

from machwright.calc._terms import force_term
from machwright.calc.check import Check, Checks, Term

# In degrees, for a rope that is not rotation-resistant.
FLEET_LIMIT = 4.0
# In kg/m for each mm² of wire, with the lay, a fibre core and grease.
_MASS_FACTOR = 0.0095


def wire_area(diameter: float, fill: float) -> float:
    """A = f π d² / 4.

    >>> round(wire_area(20, 0.5))
    157
    """
    return fill * math.pi * diameter**2 / 4


def mass_per_metre(diameter: float, fill: float) -> float:
    return _MASS_FACTOR * wire_area(diameter, fill)


def least_breaking_force(diameter: float, grade: float, breaking_factor: float) -> float:
    """Fmin = K′ d² R0 (EN 12385-4), to three figures, as makers table it.

    The lay of the wires makes it about a sixth less than their summed strength.

    >>> least_breaking_force(20, 1960, 0.33)
    259000.0
    """
    return float(f"{breaking_factor * diameter**2 * grade:.3g}")


def least_ratio(selection_factor: float, type_factor: float = 1.0) -> float:
    """D / d ≥ h t (ISO 4308-1, equations 4 and 5), and never under the h that DIN 15020-1 asks.

    >>> least_ratio(20, 1.25), least_ratio(20, 0.95)
    (25.0, 20.0)
    """
    return selection_factor * max(type_factor, 1.0)


def breaking_force_check(id: str, *, breaking: Term, force: float, safety: Term, group: str) -> Check:
    """Fmin ≥ Zp S (ISO 4308-1, equation 3). `breaking` is in kN.

    `force` is S: the largest in the rope from load, block and the reeving's friction. Zp covers the dynamics.
    """
    method = (
        f"ISO 4308-1, running rope in group {group}; leaves out the rope's own weight, "
        "its life in bends and dangerous loads"
    )
    return Checks(id, "Rope", method)(
        "breaking_force",
        "safety factor on the least breaking force",
        (1000 * breaking.value / force, "at least", safety.value, ""),
        "Fmin / S ≥ Zp",
        breaking,
        force_term("S", force),
        safety,
    )


def rope_check(id: str, *, diameter: float, force: float, safety: Term, fill: float, grade: float) -> Check:
    """`grade` is the wires' tensile strength, and `fill` their share of the rope's circle."""
    method = "DIN 15020-1, the wires' summed strength under the dynamic force; leaves out their lay"
    return Checks(id, "Rope", method)(
        "diameter",
        "diameter",
        (diameter, "at least", math.sqrt(4 * safety.value * force / (fill * math.pi * grade)), "mm"),
        "d ≥ √(4·S·F / (f·π·Rm))",
        safety,
        force_term("F", force),
        Term("f", fill),
        Term("Rm", grade, "MPa"),
    )


def bend_check(
    id: str, title: str, *, diameter: float, rope: float, ratio: float, type_factor: float = 1.0
) -> Check:
    """Of a drum or a sheave, at the rope's middle, where the rope bends at most five times in a lift."""
    return Checks(id, title, "ISO 4308-1 and DIN 15020-1, up to five bends; leaves out reverse bends")(
        "diameter",
        "pitch diameter",
        (diameter, "at least", least_ratio(ratio, type_factor) * rope, "mm"),
        "D ≥ (D/d)min·max(t, 1)·d",
        Term("(D/d)min", ratio),
        Term("t", type_factor),
        Term("d", rope, "mm"),
    )


def fleet_check(id: str, title: str, *, aside: float, drop: float, lead: float = 0.0) -> Check:
    """A fall that runs `aside` over its `drop`. `lead` is the angle of a drum's groove, in degrees."""
    method = "DIN 15020-1, fleet angle; leaves out the load's swing. The groove's lead is added either way"
    return Checks(id, title, method)(
        "fleet",
        "fleet angle",
        (math.degrees(math.atan2(abs(aside), drop)) + lead, "at most", FLEET_LIMIT, "°"),
        "β = atan(e / h) + γ",
        Term("e", abs(aside), "mm"),
        Term("h", drop, "mm"),
        Term("γ", lead, "°"),
    )


def least_fall(aside: float, lead: float = 0.0) -> float:
    """The shortest drop that passes `fleet_check`."""
    return abs(aside) / math.tan(math.radians(FLEET_LIMIT - lead))
