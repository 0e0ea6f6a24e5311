"""The factors of flank pressure and of its limit, after ISO 6336-2:2019, method B. Angles are in rad."""

import math

from machwright.calc.gear_mesh import Basis, LifeCurve, Treatment
from machwright.calc.gear_pair import Pair
from machwright.standards.materials import Material

# Clause 14: the flank's strength does not fall with size.
SIZE_FACTOR = 1.0
# Clause 13: what a soft wheel gains from a harder pinion is not counted on.
WORK_HARDENING_FACTOR = 1.0
# ZNT of table 5, where no pitting is allowed.
_STEEL = LifeCurve(peak=1.6, static=1e5, reference=5e7)
_LEAST_FAVOURABLE = LifeCurve(peak=1.1, static=1e5, reference=2e6)
# fZCa of table 3: helical flanks without a proved modification press harder where contact starts.
_EDGE_PRESSURE: dict[Basis, float] = {"none": 1.2, "experience": 1.07, "simulation": 1.0}


def zone_factor(transverse_angle: float, working_angle: float, base_helix: float) -> float:
    """ZH = √(2 cos βb cos αwt / (cos² αt sin αwt)). Clause 6.

    >>> round(zone_factor(math.radians(20), math.radians(20), 0), 3)
    2.495
    """
    return math.sqrt(2 * math.cos(base_helix) / math.tan(working_angle)) / math.cos(transverse_angle)


def single_contact_factor(pair: Pair, index: int, basis: Basis = "none") -> float:
    """ZB or ZD: from the pitch point to this gear's inner point of single contact. 6.3, eq. 17 to 23.

    It is M = √(ρC1 ρC2 / ρB1 ρB2) ≥ 1 on spur gears, and goes over to √fZCa as εβ reaches 1.

    >>> round(single_contact_factor(Pair(module=4, teeth=(20, 60), width=40), 0), 2)
    1.08
    """
    inner = max(pair.last_roll(index) - pair.base_pitch * min(pair.contact_ratio, 1), 1e-6 * pair.module)
    spur = math.sqrt(pair.pitch_roll(0) * pair.pitch_roll(1) / (inner * (pair.line_of_action - inner)))
    spur = max(spur, 1.0)
    return spur + min(pair.overlap_ratio, 1) * (math.sqrt(_EDGE_PRESSURE[basis]) - spur)


def elasticity_factor(first: Material, second: Material) -> float:
    """ZE = 1 / √(π Σ (1 − ν²) / E), in √MPa. Clause 7, eq. 24.

    >>> from machwright.standards.materials import material
    >>> round(elasticity_factor(material("C45"), material("C45")), 1)
    191.6
    """
    return 1 / math.sqrt(math.pi * sum((1 - m.poisson**2) / m.elastic_modulus for m in (first, second)))


def flank_contact_factor(contact_ratio: float, overlap_ratio: float = 0.0) -> float:
    """Zε = √((4 − εα) / 3 · (1 − εβ) + εβ / εα), with εβ at most 1. Clause 8.

    >>> round(flank_contact_factor(1.6), 3), round(flank_contact_factor(1.549, 1.08), 3)
    (0.894, 0.803)
    """
    overlap = min(overlap_ratio, 1)
    return math.sqrt((4 - contact_ratio) / 3 * (1 - overlap) + overlap / contact_ratio)


def helix_factor(helix: float) -> float:
    """Zβ = 1 / √cos β. Clause 9. DIN 3990 has its reciprocal.

    >>> round(helix_factor(math.radians(15.8)), 4)
    1.0194
    """
    return 1 / math.sqrt(math.cos(helix))


def life_curve(treatment: Treatment) -> LifeCurve:
    """ZNT. 11.3, table 5.

    >>> round(life_curve("case hardened").factor(1.783e8), 3)
    0.962
    """
    return _LEAST_FAVOURABLE if treatment == "other" else _STEEL


def lubricant_factor(viscosity: float, flank_strength: float) -> float:
    """ZL = CZL + 4 (1 − CZL) / (1.2 + 134 / ν40)², with ν40 at most 500 mm²/s. 12.3, eq. 42.

    `flank_strength` is that of the softer gear, here and in Zv and ZR.

    >>> round(lubricant_factor(320, 1500), 4)
    1.0474
    """
    constant = _film_constant(flank_strength)
    return constant + 4 * (1 - constant) / (1.2 + 134 / min(viscosity, 500)) ** 2


def speed_factor(speed: float, flank_strength: float) -> float:
    """Zv = CZv + 2 (1 − CZv) / √(0.8 + 32 / v), with CZv = CZL + 0.02 and v in m/s. Eq. 47 and 48.

    >>> round(speed_factor(2.664, 1500), 4)
    0.9691
    """
    constant = _film_constant(flank_strength) + 0.02
    return constant + 2 * (1 - constant) * math.sqrt(speed / (0.8 * speed + 32))


def roughness_factor(roughness: float, curvature_radius: float, flank_strength: float) -> float:
    """ZR = (3 / Rz10)^CZR, with Rz10 = Rz ∛(10 / ρred) in µm. Eq. 50 and 53 to 56.

    >>> round(roughness_factor(6, 21.85, 1500), 3)
    0.966
    """
    exponent = min(max(0.32 - 0.0002 * flank_strength, 0.08), 0.15)
    return math.pow(3 / (roughness * math.pow(10 / curvature_radius, 1 / 3)), exponent)


def _film_constant(flank_strength: float) -> float:
    """CZL. Eq. 43 to 45."""
    return min(max(flank_strength / 4375 + 0.6357, 0.83), 0.91)
