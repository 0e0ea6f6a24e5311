"""Plain round pins under a load that comes and goes: bending, shear and bearing pressure."""

from machwright.calc._terms import force_term, moment_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.endurance import Cycle
from machwright.calc.fatigue import COMPUTED, FatigueFactors, fatigue_check
from machwright.calc.notches import Notch
from machwright.calc.sections import round_area, round_modulus
from machwright.calc.strength import tensile_size_factor
from machwright.standards.materials import Material

# Customary shares of the tensile strength for a pulsating load on a joint that does not slide.
_BENDING_SHARE = 0.2
_SHEAR_SHARE = 0.15
_PRESSURE_SHARE = 0.25
_METHOD = "Nominal stress against a share of the tensile strength, pulsating load; leaves out wear and play"


def lug_pin_moment(force: float, span: float) -> float:
    """M = F l / 4, in N·mm: a point load midway between lugs whose middles are `span` apart.

    >>> lug_pin_moment(400e3, 250)
    25000000.0
    """
    return force * span / 4


def shear_stress(shear_force: float, diameter: float) -> float:
    """τ = 4 V / 3 A, in MPa, at the axis of a round section.

    >>> round(shear_stress(10_000, 20), 1)
    42.4
    """
    return 4 * shear_force / (3 * round_area(diameter))


def socket_pressure(force: float, lever: float, diameter: float, depth: float) -> float:
    """p = F (4 + 6 l / s) / (d s), in MPa, at the mouth of a socket s deep; F acts l before it.

    >>> socket_pressure(1000, 20, 10, 20)
    50.0
    """
    return force * (4 + 6 * lever / depth) / (diameter * depth)


def lug_pin_checks(
    id: str,
    title: str,
    *,
    diameter: float,
    material: Material,
    force: float,
    span: float,
    lug_thickness: float,
    lug_material: Material,
    shock: float = 1.0,
    safety_needed: float = 1.5,
    bending: Cycle = "pulsating",
    factors: FatigueFactors = COMPUTED,
) -> tuple[Check, Check, Check]:
    """Bending, shear and lug pressure of a pin loaded midway between two lugs, `span` middle to middle."""
    fatigue = fatigue_check(
        id,
        title,
        Notch("mid-span", span / 2, diameter),
        material,
        moment=lug_pin_moment(force, span),
        shock=shock,
        safety_needed=safety_needed,
        bending=bending,
        factors=factors,
    )
    tensile = min(material.tensile_strength, lug_material.tensile_strength)
    pressure = Checks(id, title, _METHOD).stress(
        "pressure",
        "bearing pressure",
        shock * force / (2 * diameter * lug_thickness),
        allowed_pressure(material, lug_material),
        f"p = φ·F / (2·d·t) ≤ {_PRESSURE_SHARE}·Rm",
        Term("φ", shock),
        force_term("F", force),
        Term("d", diameter, "mm"),
        Term("t", lug_thickness, "mm"),
        Term("Rm", tensile, "MPa"),
    )
    return fatigue, shear_check(id, title, force / 2, diameter, material, shock), pressure


def bending_check(id: str, title: str, moment: float, diameter: float, material: Material) -> Check:
    method = (
        "Nominal stress against a share of the tensile strength, pulsating load; leaves out notches and wear"
    )
    return Checks(id, title, method).stress(
        "bending",
        "bending stress",
        moment / round_modulus(diameter),
        _BENDING_SHARE * material.tensile_strength,
        f"σ = 32·M / (π·d³) ≤ {_BENDING_SHARE}·Rm",
        moment_term("M", moment),
        Term("d", diameter, "mm"),
        Term("Rm", material.tensile_strength, "MPa"),
    )


def allowed_pressure(*materials: Material) -> float:
    """In MPa, between a pin and a hole that do not slide on each other."""
    return _PRESSURE_SHARE * min(material.tensile_strength for material in materials)


def shear_check(
    id: str, title: str, force: float, diameter: float, material: Material, shock: float = 1.0
) -> Check:
    tensile = tensile_size_factor(material, diameter) * material.tensile_strength
    return Checks(id, title, _METHOD).stress(
        "shear",
        "shear stress",
        shear_stress(shock * force, diameter),
        _SHEAR_SHARE * tensile,
        f"τ = 4/3·φ·V / (π·d²/4) ≤ {_SHEAR_SHARE}·Rm",
        Term("φ", shock),
        force_term("V", force),
        Term("d", diameter, "mm"),
        Term("Rm", tensile, "MPa"),
    )
