"""The factors of tooth root stress and of its limit, after ISO 6336-3:2019, method B. Angles are in rad."""

import math
from dataclasses import dataclass
from itertools import pairwise

from machwright.calc.gear_mesh import LifeCurve, Treatment
from machwright.calc.gears import Toothing, involute
from machwright.errors import require

# YST: σFlim is the nominal stress of a test gear with this YS.
TEST_GEAR_NOTCH = 2.0
# YM of ISO 6336-5, for teeth that bend both ways.
IDLER_FACTOR = 0.7
# YNT of table 3.
_LIFE_CURVES: dict[Treatment, LifeCurve] = {
    "normalised": LifeCurve(peak=2.5, static=1e4, reference=3e6),
    "through hardened": LifeCurve(peak=2.5, static=1e4, reference=3e6),
    "case hardened": LifeCurve(peak=2.5, static=1e3, reference=3e6),
    "other": LifeCurve(peak=1.1, static=1e3, reference=3e6),
}
# Table 4: the slip layer ρ', in mm, by yield strength.
_SLIP_LAYERS: dict[Treatment, tuple[tuple[float, float], ...]] = {
    "normalised": ((300, 0.0833), (400, 0.0445)),
    "through hardened": ((500, 0.0281), (600, 0.0194), (800, 0.0064), (1000, 0.0014)),
    "case hardened": ((0, 0.003),),
    "other": ((0, 0.31),),
}


@dataclass(frozen=True)
class RootSection:
    """The section at the 30° tangents, in modules: its `chord` sFn, `fillet` ρF and the load's `arm` hFe.

    `lean` is cos αFen / cos αn.
    """

    chord: float
    fillet: float
    arm: float
    lean: float

    @property
    def form_factor(self) -> float:
        """YF = 6 hFe cos αFen / (sFn² cos αn), before fε. 6.2.1, eq. 9."""
        return 6 * self.arm * self.lean / self.chord**2

    @property
    def notch_parameter(self) -> float:
        """qs = sFn / 2ρF."""
        return self.chord / (2 * self.fillet)

    @property
    def stress_correction(self) -> float:
        """YS = (1.2 + 0.13 L) qs^(1 / (1.21 + 2.3 / L)), with L = sFn / hFe. 7.2."""
        stoutness = self.chord / self.arm
        return (1.2 + 0.13 * stoutness) * math.pow(self.notch_parameter, 1 / (1.21 + 2.3 / stoutness))


def root_section(toothing: Toothing, contact_ratio: float) -> RootSection:
    """Of the virtual spur gear as a rack cuts it, loaded at the outer point of single contact. 6.2.2, 6.2.3.

    `contact_ratio` is εαn; with 1 the load is at the tip, which gives YFa and YSa.

    >>> from machwright.calc.gears import Rack
    >>> section = root_section(Toothing(1, 20, rack=Rack(root_radius=0.38)), 1)
    >>> round(section.form_factor, 2), round(section.stress_correction, 2)
    (2.8, 1.55)
    """
    rack, teeth, shift = toothing.rack, toothing.virtual_teeth, toothing.generating_shift
    angle, radius = rack.pressure_angle, rack.root_radius
    cos, tan = math.cos(angle), math.tan(angle)
    e = math.pi / 4 - rack.dedendum * tan - (1 - math.sin(angle)) * radius / cos
    g = radius - rack.dedendum + shift
    h = 2 / teeth * (math.pi / 2 - e) - math.pi / 3
    theta = math.pi / 6
    for _ in range(20):
        step = (theta - 2 * g / teeth * math.tan(theta) + h) / (1 - 2 * g / (teeth * math.cos(theta) ** 2))
        theta -= step
        if abs(step) < 1e-12:
            break
    offset = g / math.cos(theta) - radius
    chord = teeth * math.sin(math.pi / 3 - theta) + math.sqrt(3) * offset
    fillet = radius + 2 * g**2 / (math.cos(theta) * (teeth * math.cos(theta) ** 2 - 2 * g))

    base, tip = teeth * cos, teeth + (toothing.tip_diameter - toothing.pitch_diameter) / toothing.module
    roll = math.sqrt(max(tip**2 - base**2, 0)) / 2 - math.pi * cos * max(contact_ratio - 1, 0)
    there = math.atan(2 * roll / base)
    load_angle = there - ((math.pi / 2 + 2 * shift * tan) / teeth + involute(angle) - involute(there))
    arm = (base / math.cos(load_angle) - teeth * math.cos(math.pi / 3 - theta) - offset) / 2
    require(
        abs(step) < 1e-9 and min(chord, fillet, arm) > 0,
        f"the root of a gear of {toothing.teeth} teeth with a shift of {toothing.shift:g} cannot be rated",
    )
    return RootSection(chord, fillet, arm, math.cos(load_angle) / cos)


def load_sharing_factor(virtual_ratio: float, overlap_ratio: float) -> float:
    """fε = √(1 − εβ + εβ / εαn), with εβ at most 1; from εαn = 2 on, 1 − εβ counts half. Eq. 10 to 14.

    >>> load_sharing_factor(1.7, 0), round(load_sharing_factor(1.658, 1.08), 3)
    (1.0, 0.777)
    """
    overlap = min(overlap_ratio, 1)
    if virtual_ratio < 2:
        return math.sqrt(1 - overlap + overlap / max(virtual_ratio, 1))
    return math.sqrt((1 - overlap) / 2 + overlap / virtual_ratio) if overlap else 0.7


def root_contact_factor(virtual_ratio: float) -> float:
    """Yε = 0.25 + 0.75 / εαn, of DIN 3990: it goes with a load at the tip.

    >>> root_contact_factor(1.5)
    0.75
    """
    return 0.25 + 0.75 / virtual_ratio


def helix_factor(helix: float, overlap_ratio: float) -> float:
    """Yβ = (1 − εβ β / 120°) / cos³ β, with εβ at most 1 and β at most 30°. Clause 8.

    >>> round(helix_factor(math.radians(15.8), 1.08), 3)
    0.975
    """
    helix = min(helix, math.pi / 6)
    return (1 - min(overlap_ratio, 1) * math.degrees(helix) / 120) / math.cos(helix) ** 3


def rim_factor(rim: float, height: float) -> float:
    """YB = 1.6 ln(2.242 h / sR) for a rim under 1.2 tooth heights. 9.3.1, eq. 68 and 69.

    >>> rim_factor(12, 9), round(rim_factor(9, 9), 2)
    (1.0, 1.29)
    """
    return 1.0 if rim >= 1.2 * height else 1.6 * math.log(2.242 * height / max(rim, 0.01 * height))


def deep_tooth_factor(virtual_ratio: float, quality: int, is_relieved: bool) -> float:
    """YDT = 2.366 − 0.666 εαn, from 1 down to 0.7, for relieved teeth up to class 4. 10.3, eq. 72 to 74.

    >>> round(deep_tooth_factor(2.2, 4, True), 2), deep_tooth_factor(2.2, 5, True)
    (0.9, 1.0)
    """
    return min(max(2.366 - 0.666 * virtual_ratio, 0.7), 1.0) if quality <= 4 and is_relieved else 1.0


def life_curve(treatment: Treatment) -> LifeCurve:
    """YNT. 12.3.3, table 3.

    >>> round(life_curve("case hardened").factor(1.08e9), 3)
    0.889
    """
    return _LIFE_CURVES[treatment]


def notch_sensitivity(notch_parameter: float, treatment: Treatment, yield_strength: float) -> float:
    """YδrelT = (1 + √(0.2 ρ' (1 + 2 qs))) / (1 + √(1.2 ρ')), at the reference life. 13.3.2.1, eq. 75 to 77.

    >>> round(notch_sensitivity(1.5, "through hardened", 500), 3)
    0.972
    """
    rows = _SLIP_LAYERS[treatment]
    layer = rows[0][1]
    for (low, thick), (high, thin) in pairwise(rows):
        layer += (thin - thick) * min(max((yield_strength - low) / (high - low), 0), 1)
    support = (1 + math.sqrt(0.2 * layer * (1 + 2 * notch_parameter))) / (1 + math.sqrt(1.2 * layer))
    return min(support, 1.0) if treatment == "other" else support


def static_notch_sensitivity(stress_correction: float, treatment: Treatment, yield_strength: float) -> float:
    """YδrelT under a static load: 0.44 YS + 0.12 if case hardened, else (1 + c (YS − 1)) / (1 + c). 13.3.2.

    c is 0.93 (200 / Re)^¼ if normalised, and 0.82 (300 / Re)^¼ if through hardened.

    >>> round(static_notch_sensitivity(2.5, "case hardened", 850), 2)
    1.22
    """
    if treatment in ("case hardened", "other"):
        support = 0.44 * stress_correction + 0.12
        return min(support, 1.0) if treatment == "other" else support
    weight, strength = (0.93, 200) if treatment == "normalised" else (0.82, 300)
    weight *= math.pow(strength / yield_strength, 0.25)
    return (1 + weight * (stress_correction - 1)) / (1 + weight)


def surface_factor(roughness: float, treatment: Treatment) -> float:
    """YRrelT = 1.674 − 0.529 (Rz + 1)^0.1, or 5.306 − 4.203 (Rz + 1)^0.01 if normalised. Eq. 87 and 88.

    >>> round(surface_factor(18, "case hardened"), 3)
    0.964
    """
    roughness = max(roughness, 1)
    if treatment == "normalised":
        return 5.306 - 4.203 * math.pow(roughness + 1, 0.01)
    return min(1.674 - 0.529 * math.pow(roughness + 1, 0.1), 1.0 if treatment == "other" else math.inf)


def size_factor(module: float, treatment: Treatment) -> float:
    """YX: 1 up to module 5, then 1.05 − 0.01 mn if case hardened, and 1.03 − 0.006 mn if soft. Table 5.

    >>> round(size_factor(10, "case hardened"), 2)
    0.95
    """
    slope, last = {"case hardened": (0.01, 25), "other": (0.015, 25)}.get(treatment, (0.006, 30))
    return 1 - slope * (min(max(module, 5), last) - 5)
