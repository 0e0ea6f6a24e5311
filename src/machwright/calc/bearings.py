"""Rolling bearings under a radial load: life (ISO 281), static safety (ISO 76), speed and friction."""

import math

from machwright.calc._terms import force_term, safety
from machwright.calc.check import Check, Term
from machwright.standards.bearings import BearingFamily, BearingRow
from machwright.standards.drives import BearingUnitRow

# Over a thousand years. It stands for the life of an unloaded bearing, because JSON has no infinity.
LIFE_CAP = 1e7

_FRICTION = {
    "spherical roller": 0.0018,
    "cylindrical roller": 0.0011,
    "self-aligning ball": 0.0010,
    "deep groove ball": 0.0015,
}
# In rad: 3 minutes of arc, for the 23 series (SKF, Rolling bearings 2018, p. 504).
CYLINDRICAL_MISALIGNMENT = math.radians(3 / 60)


def life_exponent(family: BearingFamily) -> float:
    """p: 3 for balls, 10/3 for rollers.

    >>> life_exponent("deep groove ball")
    3
    """
    return 10 / 3 if "roller" in family else 3


def rating_life(rating: float, load: float, speed_rpm: float, exponent: float) -> float:
    """L10h = 10⁶ / (60 n) · (C / P)^p, in h, and at most LIFE_CAP.

    >>> round(rating_life(30_000, 3000, 1000, 3))
    16667
    """
    if load == 0 or speed_rpm == 0:
        return LIFE_CAP
    return min(1e6 / (60 * speed_rpm) * math.pow(rating / load, exponent), LIFE_CAP)


def rating_needed(load: float, speed_rpm: float, life: float, exponent: float) -> float:
    """C = P (60 n L10h / 10⁶)^(1/p), in N, for a life in h.

    >>> round(rating_needed(114_410, 1570, 5000, 10 / 3) / 1000, 1)
    725.1
    """
    return load * math.pow(60 * speed_rpm * life / 1e6, 1 / exponent)


def friction_torque(family: BearingFamily, bore: float, load: float) -> float:
    """M = μ P d / 2, in N·mm, with the constant μ of the family. Seals and churned oil come on top.

    >>> round(friction_torque("spherical roller", 160, 100e3))
    14400
    """
    return _FRICTION[family] * load * bore / 2


def life_check(
    id: str, title: str, bearing: BearingRow | BearingUnitRow, *, load: float, speed_rpm: float, life: float
) -> Check:
    """The rating life under the equivalent `load` against `life`, in h."""
    exponent = life_exponent(bearing.family)
    return Check(
        id=f"{id}.life",
        title=f"{title}: rating life",
        value=rating_life(bearing.dynamic_rating, load, speed_rpm, exponent),
        sense="at least",
        limit=life,
        unit="h",
        formula="L10h = 10⁶ / (60·n)·(C/P)^p; the life asked needs Creq",
        terms=(
            force_term("C", bearing.dynamic_rating),
            force_term("P", load),
            Term("n", speed_rpm, "rpm"),
            Term("p", exponent),
            force_term("Creq", rating_needed(load, speed_rpm, life, exponent)),
        ),
        method="ISO 281, basic rating life",
    )


def speed_check(id: str, title: str, bearing: BearingRow, *, speed_rpm: float) -> Check:
    return Check(
        id=f"{id}.speed",
        title=f"{title}: speed",
        value=speed_rpm,
        sense="at most",
        limit=bearing.limiting_speed,
        unit="rpm",
        formula="n ≤ nlim",
        terms=(Term("n", speed_rpm, "rpm"), Term("nlim", bearing.limiting_speed, "rpm")),
        method=f"Limiting speed of {bearing.designation}",
    )


def static_check(
    id: str, title: str, bearing: BearingRow | BearingUnitRow, *, load: float, safety_needed: float = 2.0
) -> Check:
    return Check(
        id=f"{id}.static",
        title=f"{title}: static safety",
        value=safety(bearing.static_rating, load),
        sense="at least",
        limit=safety_needed,
        unit="",
        formula="s0 = C0 / P0",
        terms=(force_term("C0", bearing.static_rating), force_term("P0", load)),
        method="ISO 76",
    )


def bearing_checks(
    id: str,
    title: str,
    bearing: BearingRow,
    *,
    load: float,
    speed_rpm: float,
    life: float,
    shock: float = 1.0,
    static_safety: float = 2.0,
) -> tuple[Check, Check, Check]:
    """Life, speed and static safety. `shock` raises the load for the static check alone."""
    return (
        life_check(id, title, bearing, load=load, speed_rpm=speed_rpm, life=life),
        speed_check(id, title, bearing, speed_rpm=speed_rpm),
        static_check(id, title, bearing, load=shock * load, safety_needed=static_safety),
    )
