"""A plate that a pin pulls on, under a static or a rare load."""

import math

from machwright.calc._terms import factor, force_term, moment_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.pins import socket_pressure
from machwright.errors import require

# Steel that is held all round bears more than its yield strength (EN 1993-1-8, table 3.10).
_BEARING_OVER_YIELD = 1.5


def tear_out_check(
    id: str, title: str, *, force: float, edge: float, thickness: float, yield_strength: float, safety: float
) -> Check:
    """The pin shears the `edge` before it out of the plate, on two planes."""
    method = "Nominal shear on two planes; leaves out fatigue and a pull across the plate"
    return Checks(id, title, method).stress(
        "tear_out",
        "shear before the pin",
        force / (2 * edge * thickness),
        yield_strength / (math.sqrt(3) * safety),
        "τ = F / (2·e·t) ≤ Re / (√3·S)",
        force_term("F", force),
        Term("e", edge, "mm"),
        Term("t", thickness, "mm"),
        Term("Re", yield_strength, "MPa"),
        Term("S", safety),
    )


def socket_check(
    id: str, title: str, *, force: float, lever: float, diameter: float, depth: float, yield_strength: float
) -> Check:
    """A pin that bears in a hole `depth` long, with the force `lever` before its mouth, may not crush it."""
    method = (
        "Linear pressure along the socket, against the bearing resistance of EN 1993-1-8; "
        "leaves out the pin's bending"
    )
    return Checks(id, title, method).stress(
        "pressure",
        "pressure at the socket's mouth",
        socket_pressure(force, lever, diameter, depth),
        _BEARING_OVER_YIELD * yield_strength,
        "p = F·(4 + 6·l/s) / (d·s) ≤ 1.5·Re",
        force_term("F", force),
        Term("l", lever, "mm"),
        Term("s", depth, "mm"),
        Term("d", diameter, "mm"),
        Term("Re", yield_strength, "MPa"),
    )


def hole_factor(diameter: float, width: float, *, pin_loaded: bool = True) -> float:
    """Kt on the net section beside a hole in a strip, by fits of Peterson's charts.

    A pin that pulls in the hole: 12.882 − 52.714 r + 89.762 r² − 51.667 r³ with r = d / b, which holds from
    0.15 to 0.75. Under that the peak follows the pin's pressure, and over it Kt is kept. An empty hole:
    2 + (1 − r)³.

    >>> round(hole_factor(50, 100), 2), hole_factor(50, 100, pin_loaded=False)
    (2.51, 2.125)
    """
    ratio = diameter / width
    if not pin_loaded:
        return 2 + (1 - ratio) ** 3
    r = min(max(ratio, 0.15), 0.75)
    fitted = 12.882 - 52.714 * r + 89.762 * r**2 - 51.667 * r**3
    return fitted * max(1, (1 / ratio - 1) / (1 / r - 1))


def hole_check(
    id: str,
    title: str,
    *,
    force: float,
    width: float,
    diameter: float,
    thickness: float,
    allowed: float,
    notch_factor: float | None = None,
) -> Check:
    """The peak stress beside the pin in one plate. `notch_factor` pins Kt."""
    require(width > diameter, f"{title}: a hole of Ø{diameter:g} leaves nothing of a width of {width:g} mm")
    notch = factor("Kt", notch_factor, hole_factor(diameter, width))
    method = "Net section with Peterson's factor for a pin-loaded hole; leaves out the pin's clearance"
    return Checks(id, title, method).stress(
        "hole",
        "peak stress beside the hole",
        notch.value * abs(force) / ((width - diameter) * thickness),
        allowed,
        "σ = Kt·F / ((b − d)·t)",
        notch,
        force_term("F", abs(force)),
        Term("b", width, "mm"),
        Term("d", diameter, "mm"),
        Term("t", thickness, "mm"),
    )


def eye_check(
    id: str, title: str, *, force: float, rim: float, diameter: float, thickness: float, allowed: float
) -> Check:
    """A ring `rim` wide around a loose pin or shackle: tension and bending in its cheeks."""
    require(rim > 0, f"{title}: the hole of Ø{diameter:g} leaves no rim")
    method = "Eye as a ring, with M = F·(d + b) / 8; leaves out fatigue and a pull across the plate"
    return Checks(id, title, method).stress(
        "eye",
        "stress in the eye",
        eye_stress(force, rim, diameter + rim, thickness),
        allowed,
        "σ = F / (2·b·t) + 0.75·F·(d + b) / (t·b²)",
        force_term("F", abs(force)),
        Term("b", rim, "mm"),
        Term("d", diameter, "mm"),
        Term("t", thickness, "mm"),
    )


def eye_stress(
    force: float, rim: float, mean_diameter: float, thickness: float, share: float = 1 / 8
) -> float:
    """σ = F / (2 b t) + 6 M / (t b²), in MPa, with M = `share` · F · dm.

    >>> eye_stress(10e3, 20, 60, 10)
    137.5
    """
    return abs(force) * (1 / (2 * rim * thickness) + 6 * share * mean_diameter / (thickness * rim**2))


def bearing_check(
    id: str, title: str, *, force: float, diameter: float, thickness: float, allowed: float
) -> Check:
    method = "Mean pressure on the projected area; leaves out edge pressure and wear"
    return Checks(id, title, method).stress(
        "bearing",
        "pressure in the hole",
        abs(force) / (diameter * thickness),
        allowed,
        "p = F / (d·t)",
        force_term("F", abs(force)),
        Term("d", diameter, "mm"),
        Term("t", thickness, "mm"),
    )


def root_check(
    id: str,
    title: str,
    *,
    normal: float,
    shear: float,
    moment: float,
    side_moment: float = 0.0,
    width: float,
    thickness: float,
    allowed: float,
) -> Check:
    """The section at a lug's foot. `moment` bends it in its plane, and `side_moment` out of it."""
    area = width * thickness
    stress = (abs(normal) + 6 * abs(moment) / width + 6 * abs(side_moment) / thickness) / area
    method = "Nominal stress in a cantilever; leaves out fatigue and buckling"
    return Checks(id, title, method).stress(
        "root",
        "stress at the foot",
        math.sqrt(stress**2 + 3 * (shear / area) ** 2),
        allowed,
        "√(σ² + 3·τ²); σ = (N + 6·M/b + 6·Ms/t) / (b·t); τ = V / (b·t)",
        force_term("N", abs(normal)),
        force_term("V", abs(shear)),
        moment_term("M", abs(moment)),
        moment_term("Ms", abs(side_moment)),
        Term("b", width, "mm"),
        Term("t", thickness, "mm"),
    )
