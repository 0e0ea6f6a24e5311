"""Fatigue of welds and plates by nominal stress ranges, to EN 1993-1-9:2005. In MPa and mm.

A detail's category is the range that it bears 2·10⁶ times. γFf is 1.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from machwright.calc.check import Check, Checks, Term
from machwright.standards.catalogues import catalogue_cache

Consequence = Literal["low", "high"]
Assessment = Literal["safe life", "damage tolerant"]
# Pairs of a stress range and its number of cycles.
Spectrum = tuple[tuple[float, float], ...]

# A fillet or a weld from one side, cracking from its root under a force across it (table 8.5).
AT_ROOT = 36
# A weld under shear along it (table 8.5).
IN_SHEAR = 80
# Beside a welded attachment, or at the toe of a tee joint that is welded through.
AT_WELD = 71
AT_HOLE = 90
AT_CUT_EDGE = 125

# The curves start here. Fewer cycles earn no more strength.
LEAST_CYCLES = 1e4
_CATEGORY_CYCLES = 2e6
_KNEE_CYCLES = 5e6
_CUT_OFF_CYCLES = 1e8
# Where the steel is not given: that of S235.
_LEAST_YIELD = 235.0
_PARTIAL_FACTORS = {
    ("damage tolerant", "low"): 1.0,
    ("damage tolerant", "high"): 1.15,
    ("safe life", "low"): 1.15,
    ("safe life", "high"): 1.35,
}


def partial_factor(consequence: Consequence, assessment: Assessment = "safe life") -> float:
    """γMf (table 3.1). Damage tolerance needs planned inspection, and a second path for the load.

    >>> partial_factor("high"), partial_factor("low"), partial_factor("low", "damage tolerant")
    (1.35, 1.15, 1.0)
    """
    return _PARTIAL_FACTORS[assessment, consequence]


@dataclass(frozen=True)
class Life:
    """What a detail must last. The consequence is high where a crack drops a load or endangers people.

    `cycles` are of the largest range. `lesser` adds smaller ones, each as its share of the largest range
    and its own cycles.
    """

    cycles: float = math.inf
    consequence: Consequence = "low"
    assessment: Assessment = "safe life"
    lesser: Spectrum = ()

    def __post_init__(self) -> None:
        if not (self.cycles > 0 and all(0 <= share <= 1 and count >= 0 for share, count in self.lesser)):
            raise ValueError(f"a life needs cycles, and lesser ranges of 0 to 1 times the largest: {self}")

    @property
    def partial_factor(self) -> float:
        return partial_factor(self.consequence, self.assessment)

    @property
    def method(self) -> str:
        return f"EN 1993-1-9, {self.assessment}, {self.consequence} consequence"


def direct_strength(category: float, cycles: float) -> float:
    """ΔσR: slope 3 to the fatigue limit ΔσD at 5·10⁶ cycles, then 5 to the cut-off ΔσL at 10⁸ (7.1).

    >>> [round(direct_strength(71, cycles), 1) for cycles in (2e6, 5e6, 1e8, math.inf)]
    [71.0, 52.3, 28.7, 28.7]
    """
    steep = category * math.cbrt(_CATEGORY_CYCLES / min(cycles, _KNEE_CYCLES))
    return steep * math.pow(_KNEE_CYCLES / min(max(cycles, _KNEE_CYCLES), _CUT_OFF_CYCLES), 1 / 5)


def shear_strength(category: float, cycles: float) -> float:
    """ΔτR = ΔτC (2·10⁶ / N)^⅕, to the cut-off ΔτL at 10⁸ cycles (7.1).

    >>> round(shear_strength(80, math.inf), 1)
    36.6
    """
    return category * math.pow(_CATEGORY_CYCLES / min(cycles, _CUT_OFF_CYCLES), 1 / 5)


def direct_endurance(category: float, stress_range: float) -> float:
    """NR of one range within a spectrum: the inverse of `direct_strength` (7.1).

    >>> direct_endurance(71, 142), direct_endurance(71, 28)
    (250000.0, inf)
    """
    knee = direct_strength(category, _KNEE_CYCLES)
    if stress_range >= knee:
        return _CATEGORY_CYCLES * (category / stress_range) ** 3
    if stress_range > direct_strength(category, _CUT_OFF_CYCLES):
        return _KNEE_CYCLES * (knee / stress_range) ** 5
    return math.inf


def shear_endurance(category: float, stress_range: float) -> float:
    """NR: the inverse of `shear_strength` (7.1).

    >>> shear_endurance(80, 160)
    62500.0
    """
    if stress_range > shear_strength(category, _CUT_OFF_CYCLES):
        return _CATEGORY_CYCLES * (category / stress_range) ** 5
    return math.inf


def damage_sum(category: float, spectrum: Iterable[tuple[float, float]], *, shear: bool = False) -> float:
    """Dd = Σ nE / NR (A.1). Give the category over γMf.

    Direct ranges that all stay under the fatigue limit do no damage.

    >>> round(damage_sum(71, [(100, 1e5), (40, 1e7), (20, 1e9)]), 3), damage_sum(71, [(40, 1e7)])
    (0.662, 0.0)
    """
    blocks = [(stress_range, cycles) for stress_range, cycles in spectrum if cycles > 0]
    if not shear and all(one <= direct_strength(category, _KNEE_CYCLES) for one, _ in blocks):
        return 0.0
    endurance = shear_endurance if shear else direct_endurance
    lives = ((cycles, endurance(category, stress_range)) for stress_range, cycles in blocks)
    return math.fsum(cycles / borne for cycles, borne in lives if borne < math.inf)


def size_factor(thickness: float) -> float:
    """ks = (25 / t)^0.2 over 25 mm, for a crack from a toe across the stress (7.2.2 and table 8.3).

    >>> size_factor(20), round(size_factor(40), 3)
    (1.0, 0.91)
    """
    return math.pow(25 / max(thickness, 25), 0.2)


def range_limit(yield_strength: float, *, shear: bool = False) -> float:
    """Δσ ≤ 1.5 fy and Δτ ≤ 1.5 fy / √3, however few the cycles (8.1).

    >>> range_limit(235), round(range_limit(235, shear=True), 1)
    (352.5, 203.5)
    """
    return 1.5 * yield_strength / (math.sqrt(3) if shear else 1)


def interaction(direct: float, shear: float) -> float:
    """(Δσ / ΔσRd)³ + (Δτ / ΔτRd)⁵, which may reach 1 (8.3). Give the two ratios.

    >>> interaction(0.5, 0.5)
    0.15625
    """
    return direct**3 + shear**5


@catalogue_cache(256)
def allowed_range(
    category: float,
    life: Life,
    *,
    thickness: float = 0.0,
    yield_strength: float = _LEAST_YIELD,
    shear: bool = False,
) -> float:
    """ΔσRd or ΔτRd: the largest range with Dd ≤ 1 on the curve of ks·ΔσC / γMf, within `range_limit`.

    >>> round(allowed_range(71, Life(250_000)), 1), round(allowed_range(36, Life(consequence="high")), 1)
    (123.5, 19.6)
    """
    design, cycles = size_factor(thickness) * category / life.partial_factor, max(life.cycles, LEAST_CYCLES)
    # Alone, the largest range does no harm under the fatigue limit.
    high = shear_strength(design, cycles) if shear else direct_strength(design, min(cycles, _KNEE_CYCLES))
    if life.lesser:
        low = 0.0
        for _ in range(36):
            middle = (low + high) / 2
            spectrum = [(share * middle, count) for share, count in ((1.0, cycles), *life.lesser)]
            low, high = (middle, high) if damage_sum(design, spectrum, shear=shear) <= 1 else (low, middle)
        high = low
    return min(high, range_limit(yield_strength, shear=shear))


def range_check(
    id: str,
    title: str,
    stress_range: float,
    formula: str,
    *terms: Term,
    category: float,
    life: Life,
    model: str,
    shear: float = 0.0,
    shear_life: Life | None = None,
    thickness: float = 0.0,
    yield_strength: float = _LEAST_YIELD,
    amplitude: bool = False,
) -> Check:
    """A direct range, and the `shear` range at the same point, which has the same life unless it has its own.

    `id` and `title` are whole. `formula` and `terms` give the ranges, and `model` says where they come from.
    The value is the direct range that does the damage of both. With `amplitude`, value and limit are halved.
    """
    limit = allowed_range(category, life, thickness=thickness, yield_strength=yield_strength)
    value, terms = stress_range, (*terms, Term("ΔσC", category, "MPa"))
    if (size := size_factor(thickness)) < 1:
        terms += (Term("ks", size),)
    terms += (
        Term("N", min(max(life.cycles, LEAST_CYCLES), _CUT_OFF_CYCLES)),
        Term("γMf", life.partial_factor),
    )
    rule = "ΔσRd = ΔσR(N) / γMf ≤ 1.5·fy"
    if shear:
        in_shear = allowed_range(IN_SHEAR, shear_life or life, yield_strength=yield_strength, shear=True)
        value = limit * math.cbrt(interaction(stress_range / limit, shear / in_shear))
        terms += (Term("Δσ", stress_range, "MPa"), Term("Δτ", shear, "MPa"), Term("ΔτRd", in_shear, "MPa"))
        rule = f"Δσeq = ΔσRd·((Δσ/ΔσRd)³ + (Δτ/ΔτRd)⁵)^⅓; {rule}"
    share = 0.5 if amplitude else 1.0
    formula = f"{formula}; {rule}" + ("; σa ≤ ΔσRd / 2" if amplitude else "")
    method = f"{life.method}; leaves out hot-spot stress, misalignment and corrosion. {model}"
    return Checks("", "", method).stress(id, title, share * value, share * limit, formula, *terms)
