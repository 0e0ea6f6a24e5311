"""Flexural and lateral-torsional buckling of straight bars."""

import math
from typing import Literal

from machwright.calc._terms import force_term, safety
from machwright.calc.check import Check, Checks, Term
from machwright.standards.materials import Material

Curve = Literal["a0", "a", "b", "c", "d"]

_IMPERFECTION = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
# Tetmajer's σk = a − b·λ, by the start of the steel's name.
_TETMAJER = {"S235": (310, 1.14), "E295": (335, 0.62), "E335": (335, 0.62), "S355": (335, 0.62)}


def euler_stress(slenderness: float, elastic_modulus: float) -> float:
    """σk = π² E / λ², in MPa."""
    return math.pi**2 * elastic_modulus / slenderness**2


def buckling_stress(slenderness: float, material: Material) -> float:
    """Euler's σk, or in a stocky bar Tetmajer's line, and never above the yield strength; in MPa.

    A steel without Tetmajer constants gets the line from Re at λ = 0 to Euler's curve at 0.8 Re.

    >>> from machwright.standards.materials import material
    >>> round(buckling_stress(80, material("S235JR")), 1), round(buckling_stress(150, material("S235JR")), 1)
    (218.8, 92.1)
    """
    strength = material.yield_strength
    elastic_from = math.pi * math.sqrt(material.elastic_modulus / (0.8 * strength))
    start, slope = _TETMAJER.get(material.name[:4], (strength, 0.2 * strength / elastic_from))
    return min(
        strength,
        start - slope * min(slenderness, elastic_from),
        euler_stress(slenderness, material.elastic_modulus),
    )


def buckling_check(
    id: str,
    title: str,
    *,
    force: float,
    area: float,
    inertia: float,
    length: float,
    material: Material,
    needed_safety: float,
) -> Check:
    """A bar in pure compression. `length` is its buckling length, and `inertia` the least."""
    slenderness = length / math.sqrt(inertia / area)
    stress = buckling_stress(slenderness, material)
    return Checks(id, title, "Euler and Tetmajer; leaves out bending, crookedness and local buckling")(
        "buckling",
        "safety factor against buckling",
        (safety(stress * area, abs(force)), "at least", needed_safety, ""),
        "S = σk·A / F; σk = min(π²·E/λ², a − b·λ, Re); λ = lk / √(I/A)",
        force_term("F", abs(force)),
        Term("A", area, "mm²"),
        Term("lk", length, "mm"),
        Term("λ", slenderness),
        Term("σk", stress, "MPa"),
    )


def reduction(relative_slenderness: float, curve: Curve) -> float:
    """χ = 1 / (Φ + √(Φ² − λ̄²)) ≤ 1, with Φ = ½ (1 + α (λ̄ − 0.2) + λ̄²) (EN 1993-1-1, 6.3.1.2).

    >>> round(reduction(1.0, "b"), 3)
    0.597
    """
    phi = (1 + _IMPERFECTION[curve] * (relative_slenderness - 0.2) + relative_slenderness**2) / 2
    return min(1.0, 1 / (phi + math.sqrt(phi**2 - relative_slenderness**2)))


def critical_moment(
    length: float, weak_inertia: float, torsion: float, warping: float, material: Material, height: float = 0
) -> float:
    """Mcr = π² E Iz / L² · (√(Iw/Iz + L² G It / (π² E Iz) + (C2 zg)²) − C2 zg), in N·mm.

    For a beam between forks, with C1 = 1 as for an even moment and C2 = 0.5. The load acts `height` above
    the shear centre.
    """
    euler = math.pi**2 * material.elastic_modulus * weak_inertia / length**2
    shear_modulus = material.elastic_modulus / (2 * (1 + material.poisson))
    lever = height / 2
    return euler * (math.sqrt(warping / weak_inertia + shear_modulus * torsion / euler + lever**2) - lever)
