"""Fillet welds: their size, their static strength, and their check in fatigue."""

import math

from machwright.calc._terms import force_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.weld_fatigue import AT_ROOT, Life, range_check
from machwright.errors import SizingError
from machwright.standards.materials import Material

_LEAST_THROAT = 3.0
_WELD_PARTIAL_FACTOR = 1.25  # γM2
STATIC_METHOD = "EN 1993-1-8, simplified method; leaves out long joints and lamellar tearing"
# βw, for steels up to each yield strength.
_CORRELATION = ((235, 0.8), (275, 0.85), (355, 0.9), (math.inf, 1.0))


def throat_limits(thickness: float, other_thickness: float) -> tuple[float, float]:
    """max(3, √tmax − 0.5) ≤ a ≤ 0.7 tmin, in mm; 5 is enough from 30 mm on (DIN 18800-1).

    A smaller weld cools too fast on the thick plate; a larger one is stronger than the thin plate.

    >>> throat_limits(10, 25)
    (4.5, 7.0)
    """
    thin, thick = sorted((thickness, other_thickness))
    return max(_LEAST_THROAT, min(math.sqrt(thick) - 0.5, 5.0)), 0.7 * thin


def fillet_throat(thickness: float, other_thickness: float) -> float:
    """The smallest throat in whole mm within the limits. Where they cross, the upper one governs.

    >>> fillet_throat(10, 25), fillet_throat(6, 40)
    (5, 4)
    """
    least, most = throat_limits(thickness, other_thickness)
    return max(1, min(math.ceil(least), math.floor(most + 1e-9)))


def fillet_strength(material: Material) -> float:
    """fvw = Rm / (√3 βw γM2), in MPa on the throat, in any direction (EN 1993-1-8, 4.5.3.3).

    >>> from machwright.standards.materials import material
    >>> round(fillet_strength(material("S235JR")), 1)
    207.8
    """
    if not material.weldable:
        raise SizingError(f"{material.name} is not a weldable steel: choose another material")
    return material.tensile_strength / (math.sqrt(3) * _correlation(material) * _WELD_PARTIAL_FACTOR)


def folded_throat_stress(
    width: float, depth: float, throat: float, moment: float, shear: float = 0.0, *, all_round: bool
) -> float:
    """Nominal σv = √(σ² + 3 τ²), in MPa, with the throats folded into the joint's face.

    The welds run along both `width` sides of a rectangle, or all round it. The moment bends across `depth`.

    >>> round(folded_throat_stress(100, 10, 5, 350_000, all_round=False), 1)
    60.0
    """
    outer_width, outer_depth = width + 2 * throat * all_round, depth + 2 * throat
    modulus = (outer_width * outer_depth**3 - width * depth**3) / (6 * outer_depth)
    return math.hypot(moment / modulus, math.sqrt(3) * shear / (outer_width * outer_depth - width * depth))


def fillet_check(
    id: str,
    title: str,
    *,
    force: float,
    throat: float,
    length: float,
    material: Material,
    load_factor: float = 1.5,
) -> Check:
    """`force` spread evenly over welds of `length` in all. `material` is the weaker of those joined."""
    return Checks(id, title, f"{STATIC_METHOD}. The force is spread evenly").stress(
        "weld",
        "fillet weld stress",
        load_factor * abs(force) / (throat * length),
        fillet_strength(material),
        "τ = γF·F / (a·l) ≤ Rm / (√3·βw·γM2)",
        Term("γF", load_factor),
        *_weld_terms(force, throat, length),
        Term("Rm", material.tensile_strength, "MPa"),
        Term("βw", _correlation(material)),
        Term("γM2", _WELD_PARTIAL_FACTOR),
    )


def fillet_fatigue_check(
    id: str,
    title: str,
    *,
    force_amplitude: float,
    throat: float,
    length: float,
    life: Life,
    detail_category: float = AT_ROOT,
) -> Check:
    """Cracking from the root, under a force across welds of `length` in all."""
    return range_check(
        f"{id}.weld_fatigue",
        f"{title}: fillet weld stress amplitude",
        2 * abs(force_amplitude) / (throat * length),
        "σa = F / (a·l)",
        *_weld_terms(force_amplitude, throat, length),
        category=detail_category,
        life=life,
        model="The force is spread evenly",
        amplitude=True,
    )


def _correlation(material: Material) -> float:
    return next(value for up_to, value in _CORRELATION if material.yield_strength <= up_to)


def _weld_terms(force: float, throat: float, length: float) -> tuple[Term, ...]:
    return force_term("F", abs(force)), Term("a", throat, "mm"), Term("l", length, "mm")
