"""Safety of a round section against fatigue and against yield, after DIN 743."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from machwright.calc import endurance
from machwright.calc._terms import factor, force_term, moment_term, safety, tabled
from machwright.calc.check import Check, Checks, Term
from machwright.calc.endurance import Cycle, OverloadCase, Swing
from machwright.calc.notches import ByLoad, Notch
from machwright.calc.sections import round_area, round_modulus
from machwright.calc.strength import Blank, geometric_size_factor, yield_size_factor
from machwright.standards.materials import Material

# σzdW / σbW: 0.4 over 0.5 of the tensile strength (DIN 743-3, eq. 1 and 2).
_AXIAL_OVER_BENDING = 0.8
# In MPa. A smaller amplitude is the rounding of a load that is not there.
_NO_STRESS = 1e-6
_LARGEST_BLANK = 500
# In MPa. A stronger steel may crack before it yields (DIN 743-1, 5.1).
_STRONGEST_DUCTILE = 1300
# Under axial force, bending and torsion: the stress, and the index of its factors.
_SYMBOLS = (("σzd", "zd"), ("σb", "b"), ("τt", "t"))


@dataclass(frozen=True, kw_only=True)
class FatigueFactors:
    """Pins. What is left None is computed.

    `size` is the geometric factor K2, and `surface` is KF. A pinned strength is that of the load's cycle at
    the part's size. DIN 743 has no such figure, so it selects the textbook formula, as do `rounded_moduli`:
    0.1 d³ and 0.2 d³ for solid sections.
    """

    size: float | None = None
    surface: float | None = None
    notch_bending: float | None = None
    notch_torsion: float | None = None
    bending_strength: float | None = None
    torsion_strength: float | None = None
    rounded_moduli: bool = False

    @property
    def select_textbook(self) -> bool:
        return bool(self.bending_strength or self.torsion_strength or self.rounded_moduli)


COMPUTED = FatigueFactors()


def yield_limits(notch: Notch, blank: Blank) -> ByLoad:
    """σFK = K2F γF σS(d) and τFK = K2F σS(d) / √3, in MPa (DIN 743-1, eq. 31 and 32).

    >>> from machwright.standards.materials import material
    >>> [round(limit) for limit in yield_limits(Notch("", 0, 50), Blank.of(material("42CrMo4"), 50))]
    [749, 898, 519]
    """
    axial, bending, torsion = endurance.static_support(hollow=bool(notch.bore), hard=blank.hard)
    if not blank.hard:
        constraint = notch.constraint(blank)
        axial *= endurance.yield_rise(constraint.axial)
        bending *= endurance.yield_rise(constraint.bending)
    strength = blank.yield_strength
    return ByLoad(axial * strength, bending * strength, torsion * strength / math.sqrt(3))


def fatigue_check(
    id: str,
    title: str,
    notch: Notch,
    material: Material,
    *,
    moment: float | Swing,
    torque: float | Swing = 0.0,
    axial: float | Swing = 0.0,
    shock: float = 1.0,
    safety_needed: float = 1.5,
    bending: Cycle = "reversed",
    torsion: Cycle = "pulsating",
    case: OverloadCase = 2,
    blank_diameter: float | None = None,
    factors: FatigueFactors = COMPUTED,
) -> Check:
    """Safety against fatigue at one notch. `moment` and `torque` are in N·mm; `axial` pulls, in N.

    A plain number is the peak of a load that swings as `bending` or `torsion` says; `axial` is then steady.
    `shock` raises every load. `blank_diameter` is the size at heat treatment: by default the notch's largest.
    """
    blank = Blank.of(material, blank_diameter or notch.outer_diameter)
    loads = _swing(axial, "steady"), _swing(moment, bending), _swing(torque, torsion)
    if factors.select_textbook:
        use, formula, terms = _textbook_use(notch, blank, loads, shock, factors)
        method = "Nominal stresses with fixed strengths (Bach); leaves out what a mean torque does to bending"
    else:
        use, formula, terms = _fatigue_use(notch, blank, _stresses(notch, loads, shock), case, factors)
        method = (
            f"DIN 743, overload case {case}; leaves out finite life, rolled or peened surfaces, shear force, "
            "notches that overlap and corrosion"
        )
    return Checks(id, title, method)(
        "fatigue",
        f"fatigue safety factor at {notch.name}",
        (safety(1, use), "at least", safety_needed, ""),
        formula,
        *_load_terms(notch, loads, shock),
        *terms,
    )


def yield_check(
    id: str,
    title: str,
    notch: Notch,
    material: Material,
    *,
    moment: float | Swing,
    torque: float | Swing = 0.0,
    axial: float | Swing = 0.0,
    shock: float = 1.0,
    safety_needed: float = 1.5,
    blank_diameter: float | None = None,
) -> Check:
    """Safety against a lasting deformation under the peaks of all loads together."""
    blank = Blank.of(material, blank_diameter or notch.outer_diameter)
    loads = _swing(axial, "steady"), _swing(moment, "steady"), _swing(torque, "steady")
    uses, terms = [], [*_load_terms(notch, loads, shock), Term("σS", blank.yield_strength, "MPa")]
    stresses, limits = _stresses(notch, loads, shock), yield_limits(notch, blank)
    for (symbol, _), stress, limit in zip(_SYMBOLS, stresses, limits, strict=True):
        uses.append(stress.peak / limit)
        if stress.peak:
            terms += [Term(f"{symbol}max", stress.peak, "MPa"), Term(f"{symbol}FK", limit, "MPa")]
    method = "DIN 743, lasting deformation; leaves out shear force, buckling and cracks in a hard skin"
    return Checks(id, title, method)(
        "yield",
        f"yield safety factor at {notch.name}",
        (safety(1, endurance.combined_use(*uses)), "at least", safety_needed, ""),
        "S = 1 / √((σzdmax/σzdFK + σbmax/σbFK)² + (τtmax/τtFK)²), σFK = K2F·γF·σS; σ, τ include φ",
        *terms,
    )


def range_checks(id: str, title: str, notch: Notch) -> Iterator[Check]:
    """A warning for each way in which a notch lies outside the range of its formulas."""
    checks = Checks(id, f"{title}, {notch.name}", "DIN 743; leaves out notches beyond this range")
    for each in notch.ranges():
        yield from checks.outside_range(*each)


def blank_range_checks(id: str, title: str, material: Material, blank_diameter: float) -> tuple[Check, ...]:
    """Likewise for the steel."""
    checks = Checks(id, title, "DIN 743; leaves out steels beyond this range")
    size, strength = Term("deff", blank_diameter, "mm"), Term("σB", material.tensile_strength, "MPa")
    return (
        *checks.outside_range("blank_range", "diameter at heat treatment", size, high=_LARGEST_BLANK),
        *checks.outside_range("strength_range", "tensile strength", strength, high=_STRONGEST_DUCTILE),
    )


_Loads = tuple[Swing, Swing, Swing]


def _swing(load: float | Swing, cycle: Cycle) -> Swing:
    return load if isinstance(load, Swing) else Swing.of(load, cycle)


def _stresses(notch: Notch, loads: _Loads, shock: float) -> _Loads:
    """DIN 743-1, table 1. Of a mean moment, the side that it stretches counts."""
    axial, moment, torque = loads
    modulus = round_modulus(notch.diameter, notch.bore)
    return (
        axial.times(shock / round_area(notch.diameter, notch.bore)),
        moment.times(math.copysign(shock / modulus, moment.mean)),
        torque.times(shock / (2 * modulus)),
    )


def _load_terms(notch: Notch, loads: _Loads, shock: float) -> Iterator[Term]:
    axial, moment, torque = loads
    yield Term("d", notch.diameter, "mm")
    if notch.bore:
        yield Term("di", notch.bore, "mm")
    if axial.peak:
        yield force_term("F", axial.peak)
    yield from (moment_term("M", moment.peak), moment_term("T", torque.peak), Term("φ", shock))


def _fatigue_use(
    notch: Notch, blank: Blank, stresses: _Loads, case: OverloadCase, pins: FatigueFactors
) -> tuple[float, str, list[Term]]:
    steel = blank.material
    bending = tabled(steel.bending_fatigue, steel, "fatigue strength")
    smooth = (
        _AXIAL_OVER_BENDING * bending,
        bending,
        tabled(steel.torsion_fatigue, steel, "fatigue strength"),
    )
    notches, surfaces = notch.kind.factors(notch.diameter, blank), notch.surface_factors(blank)
    notch_pins = (pins.notch_bending, pins.notch_bending, pins.notch_torsion)
    size = factor("K2", pins.size, geometric_size_factor(notch.diameter))
    yields = yield_limits(notch, blank)
    mean = endurance.equivalent_mean_stress(stresses[0].mean + stresses[1].mean, stresses[2].mean)
    means = (mean, mean, max(mean, 0) / math.sqrt(3))

    terms = [Term("K1", blank.size_factor), Term("σB", blank.tensile_strength, "MPa"), size]
    terms.append(Term("σmv", mean, "MPa"))
    uses = [0.0, 0.0, 0.0]
    for load, (symbol, index) in enumerate(_SYMBOLS):
        if (amplitude := stresses[load].amplitude) < _NO_STRESS:
            continue
        beta = factor(f"β{index}", notch_pins[load], notches[load])
        surface = factor(f"KF{index}", pins.surface, surfaces[load])
        total = endurance.total_factor(beta.value, 1 if index == "zd" else size.value, surface.value)
        limit = blank.size_factor * smooth[load] / total
        sensitivity = endurance.mean_stress_sensitivity(limit, blank.tensile_strength)
        endured = endurance.endured_amplitude(
            case,
            amplitude,
            means[load],
            fatigue_limit=limit,
            sensitivity=sensitivity,
            yield_limit=yields[load],
            compressive_limit=math.inf if index == "t" else yields.axial,
        )
        uses[load] = amplitude / endured if endured else math.inf
        terms += [Term(f"{symbol}a", amplitude, "MPa"), beta, surface, Term(f"{symbol}WK", limit, "MPa")]
        terms += [Term(f"ψ{index}", sensitivity), Term(f"{symbol}ADK", endured, "MPa")]
    line = "σWK − ψ·σmv" if case == 1 else "σWK / (1 + ψ·σmv/σa)"
    formula = (
        f"S = 1 / √((σzda/σzdADK + σba/σbADK)² + (τta/τtADK)²), σADK = {line} up to yield, "
        "σWK = K1·σW / (β/K2 + 1/KF − 1); stresses include φ"
    )
    return endurance.combined_use(*uses), formula, terms


def _textbook_use(
    notch: Notch, blank: Blank, loads: _Loads, shock: float, pins: FatigueFactors
) -> tuple[float, str, list[Term]]:
    """The peak of each stress against the strength of its cycle, as the published designs were worked."""
    axial, moment, torque = loads
    steel, notches = blank.material, notch.kind.factors(notch.diameter, blank)

    def strength(reversed_limit: float | None, pulsating_limit: float | None, load: Swing) -> float:
        if abs(load.mean) < load.amplitude:
            return blank.size_factor * tabled(reversed_limit, steel, "fatigue strength")
        # Yield bounds a pulsating strength, and it falls faster with size.
        return yield_size_factor(steel, blank.diameter) * tabled(pulsating_limit, steel, "fatigue strength")

    rounded = 0.1 * notch.diameter**3 if pins.rounded_moduli and not notch.bore else None
    in_bending = strength(steel.bending_fatigue, steel.bending_fatigue_pulsating, moment)
    in_torsion = strength(steel.torsion_fatigue, steel.torsion_fatigue_pulsating, torque)
    terms = [
        factor("W", rounded, round_modulus(notch.diameter, notch.bore), "mm³"),
        factor("b1", pins.size, geometric_size_factor(notch.diameter)),
        factor("b2", pins.surface, notch.surface_factors(blank).bending),
        factor("βf", pins.notch_bending, notches.bending),
        factor("βt", pins.notch_torsion, notches.torsion),
        factor("σD", pins.bending_strength, in_bending, "MPa"),
        factor("τD", pins.torsion_strength, in_torsion, "MPa"),
    ]
    modulus, size, surface, beta_bending, beta_torsion, in_bending, in_torsion = (
        term.value for term in terms
    )
    sigma = moment.peak / modulus + axial.peak / round_area(notch.diameter, notch.bore)
    tau = torque.peak / (2 * modulus)
    use = math.hypot(beta_bending * sigma / in_bending, beta_torsion * tau / in_torsion)
    return (
        shock * use / (size * surface),
        "S = b1·b2 / (φ·√((βf·σ/σD)² + (βt·τ/τD)²)), σ = M/W + F/A, τ = T/2W",
        [*terms, Term("σ", sigma, "MPa"), Term("τ", tau, "MPa")],
    )
