"""The loads of a radial rolling bearing, in N: equivalent (ISO 281, ISO 76), least and most.

"SKF" is SKF's catalogue "Rolling bearings", 2018, which gives what the standards leave to the maker.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

from machwright.calc.load import Load
from machwright.standards.bearings import BearingRow

# On the load of every bearing of a vibrating machine (SKF, example C.1).
VIBRATION_FACTOR = 1.2
# ISO 281, table 3, for normal clearance: f0·Fa / C0, e and Y.
_DEEP_GROOVE = (
    (0.172, 0.19, 2.30),
    (0.345, 0.22, 1.99),
    (0.689, 0.26, 1.71),
    (1.03, 0.28, 1.55),
    (1.38, 0.30, 1.45),
    (2.07, 0.34, 1.31),
    (3.45, 0.38, 1.15),
    (5.17, 0.42, 1.04),
    (6.89, 0.44, 1.00),
)
MOST_RELATIVE_AXIAL_LOAD = _DEEP_GROOVE[-1][0]
# For a row without them: the least f0 and e of our table, which give the highest load.
ASSUMED_F0 = 11.0
_ASSUMED_E = 0.16
# For a cylindrical roller bearing without them: e and Y of the narrow series (SKF, p. 509).
_NARROW_ROLLERS = (0.2, 0.6)
_TURN = tuple((math.cos(step * math.pi / 8), math.sin(step * math.pi / 8)) for step in range(16))


@dataclass(frozen=True)
class LoadFactors:
    """P = X Fr + Y Fa. They are `assumed` where the bearing's row lacks what they follow from."""

    x: float
    y: float
    assumed: bool = False

    def load(self, radial: float, axial: float) -> float:
        """Never less than the radial load alone."""
        return max(radial, self.x * radial + self.y * axial)


def deep_groove_factors(relative_load: float) -> tuple[float, float]:
    """e and Y at f0 Fa / C0, interpolated (ISO 281, 5.2.1, table 3).

    >>> [round(each, 2) for each in deep_groove_factors(0.782)]
    [0.27, 1.67]
    """
    held = min(max(relative_load, _DEEP_GROOVE[0][0]), MOST_RELATIVE_AXIAL_LOAD)
    low, high = next(pair for pair in pairwise(_DEEP_GROOVE) if held <= pair[1][0])
    share = (held - low[0]) / (high[0] - low[0])
    return low[1] + share * (high[1] - low[1]), low[2] + share * (high[2] - low[2])


def dynamic_factors(bearing: BearingRow, radial: float, axial: float) -> LoadFactors:
    """X and Y up to Fa / Fr = e, and beyond (ISO 281, tables 3 and 8; cylindrical rollers: SKF, p. 509).

    Without the maker's Y, a self-aligning bearing's follow from cot α = 1.5 / e.

    >>> from machwright.standards.bearings import bearing
    >>> dynamic_factors(bearing("22328"), 100e3, 50e3)
    LoadFactors(x=0.67, y=2.9, assumed=False)
    """
    if not axial:
        return LoadFactors(1, 0)
    if bearing.family == "deep groove ball":
        e, y = deep_groove_factors((bearing.f0 or ASSUMED_F0) * axial / bearing.static_rating)
        light, heavy, is_assumed = 0.0, (0.56, y), not bearing.f0
    elif bearing.family == "cylindrical roller":
        e, y = bearing.e or _NARROW_ROLLERS[0], bearing.y2 or _NARROW_ROLLERS[1]
        light, heavy, is_assumed = 0.0, (0.92, y), not (bearing.e and bearing.y2)
    else:
        e, (first, x) = bearing.e or _ASSUMED_E, (0.45, 0.67) if "roller" in bearing.family else (0.42, 0.65)
        light, heavy = bearing.y1 or first * 1.5 / e, (x, bearing.y2 or x * 1.5 / e)
        is_assumed = not bearing.e
    return LoadFactors(1, light, is_assumed) if axial <= e * radial else LoadFactors(*heavy, is_assumed)


def static_factors(bearing: BearingRow) -> LoadFactors:
    """X0 and Y0 (ISO 76, 5.2.1 and 7.2.1). Without the maker's, a self-aligning bearing has Y0 = 0.44 cot α.

    >>> from machwright.standards.bearings import bearing
    >>> static_factors(bearing("6208")).load(1000, 2000)
    1600.0
    """
    if bearing.family == "deep groove ball":
        return LoadFactors(0.6, 0.5)
    if bearing.family == "cylindrical roller":
        return LoadFactors(1, 0)
    return LoadFactors(1, bearing.y0 or 0.44 * 1.5 / (bearing.e or _ASSUMED_E), not (bearing.y0 or bearing.e))


def mean_load(
    exponent: float, *, steady: tuple[float, float] = (0, 0), rotating: float = 0, shaking: float = 0
) -> float:
    """Fm = (mean of |F|^p)^(1/p) over a turn: the steady load that does as much damage.

    F is the `steady` load (x, y), one that is `rotating`, and one of amplitude `shaking` along y, in step.

    >>> round(mean_load(3, steady=(0, 1000), shaking=1000))
    1357
    """
    x, y = steady
    loads = (math.hypot(x + rotating * cos, y + (rotating + shaking) * sin) for cos, sin in _TURN)
    return math.pow(sum(math.pow(load, exponent) for load in loads) / len(_TURN), 1 / exponent)


def along_swing(load: Load) -> tuple[tuple[float, float], float]:
    """The radial mean across and along the swing, and the swing's amplitude."""
    (x, y, _), (swing_x, swing_y, _) = load.force, load.force_amplitude
    if not (amplitude := math.hypot(swing_x, swing_y)):
        return (x, y), 0.0
    return ((x * swing_y - y * swing_x) / amplitude, (x * swing_x + y * swing_y) / amplitude), amplitude


def least_load(steady: tuple[float, float], shaking: float, rotating: float) -> float:
    """The least radial load over a turn, of the loads of `mean_load`."""
    across, along = steady
    if rotating:
        return max(rotating - math.hypot(across, along), math.hypot(across, along) - rotating - shaking, 0.0)
    return math.hypot(across, max(abs(along) - shaking, 0.0))


def requisite_load(
    bearing: BearingRow, speed_rpm: float, viscosity: float, in_oil: bool
) -> tuple[float, str]:
    """The least load under which the rolling elements do not skid, and its formula.

    SKF, pp. 254, 445, 509 and 784; without kr, the general rule of p. 106.

    >>> from machwright.standards.bearings import bearing
    >>> requisite_load(bearing("22328"), 756, 40, in_oil=False)
    (15600.0, '0.01·C0')
    """
    share, size = speed_rpm / bearing.reference_speed, (bearing.mean_diameter / 100) ** 2
    if bearing.family == "spherical roller":
        if not in_oil:
            return 0.01 * bearing.static_rating, "0.01·C0"
        rise = 1 + 2 * math.sqrt(max(0, share - 0.3))
        return 0.003 * bearing.static_rating * rise, "0.003·C0·(1 + 2·√(n/nr − 0.3))"
    if not bearing.kr:
        part = 0.02 if "roller" in bearing.family else 0.01
        return part * bearing.dynamic_rating, f"{part:g}·C"
    if bearing.family == "cylindrical roller":
        return 1000 * bearing.kr * (6 + 4 * share) * size, "kr·(6 + 4·n/nr)·(dm/100)²"
    film = math.pow(viscosity * speed_rpm / 1000, 2 / 3)
    return 1000 * bearing.kr * film * size, "kr·(ν·n/1000)^(2/3)·(dm/100)²"


def groove_axial_limit(bearing: BearingRow) -> float:
    """Of a deep groove ball bearing: 0.5 C0, or 0.25 C0 if it is small or of a light series (SKF, p. 254).

    >>> from machwright.standards.bearings import bearing
    >>> groove_axial_limit(bearing("6208")), groove_axial_limit(bearing("6008"))
    (9500.0, 2750.0)
    """
    is_stout = bearing.bore > 12 and bearing.series in ("62", "63", "64")
    return (0.5 if is_stout else 0.25) * bearing.static_rating


def flange_axial_limit(bearing: BearingRow, radial: float, speed_rpm: float, in_oil: bool) -> float:
    """What the flanges of cylindrical rollers carry for long (SKF, pp. 510 and 511). N and NU have none.

    The least of 0.5 Fr; their strength, 0.0023 D^1.7 kN, or 0.0045 D^1.5 kN in series 2 and 22; and their
    heat, k1 C0 10⁴ / (n (d + D)) − k2 Fr, with 7.5 C0^(2/3) for C0, in kN, over a surface of 50 000 mm².

    >>> from machwright.standards.bearings import bearing
    >>> round(flange_axial_limit(bearing("NJ 2324"), 100e3, 1000, in_oil=True))
    15390
    """
    if bearing.type_code in ("N", "NU", "NN", "NNU"):
        return 0.0
    outer, across, rating = bearing.outer_diameter, 2 * bearing.mean_diameter, bearing.static_rating / 1000
    is_stout = bearing.series in ("3", "4", "23")
    strength = 2.3 * math.pow(outer, 1.7) if is_stout else 4.5 * math.pow(outer, 1.5)
    if math.pi * bearing.width * across > 50_000:
        rating = 7.5 * math.pow(rating, 2 / 3)
    k1, k2 = (1.5, 0.15) if in_oil else (1.0, 0.1)
    heat = k1 * rating * 1e7 / (speed_rpm * across) - k2 * radial if speed_rpm else math.inf
    return max(0.0, min(0.5 * radial, strength, heat))
