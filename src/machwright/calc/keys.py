"""Flank pressure of round-ended parallel keys, after DIN 6892 method B."""

import math
from dataclasses import dataclass
from typing import Literal

from machwright.calc._terms import moment_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.strength import sized_yield
from machwright.errors import SizingError
from machwright.standards.keys import KeySize
from machwright.standards.materials import Material

Flank = Literal["hub", "shaft"]

# The shaft twists, so a key carries nothing beyond this many diameters.
_LONGEST_BEARING = 1.3
# The least fS of table 2. The key gets none of its 1.1 to 1.4.
_SUPPORT: dict[Flank, float] = {"hub": 1.5, "shaft": 1.3}
_CASE_HARDENED = 1.15
# For the bending of the wall and the notch.
_KEYWAY_CORNER = 2.0
_METHOD = "DIN 6892 method B; leaves out the friction of the fit, rare peaks and the keyway's broken edges"


def bearing_length(length: float, width: float, diameter: float) -> float:
    """ltr = l − b ≤ 1.3 d, in mm (eq. 8): the round ends carry nothing.

    >>> bearing_length(70, 22, 80)
    48
    """
    if length <= width:
        raise SizingError(f"a round-ended key {width:g} mm wide and {length:g} mm long has no flank")
    return min(length - width, _LONGEST_BEARING * diameter)


def bearing_height(key: KeySize, diameter: float, flank: Flank) -> float:
    """t1tr = t1 − r − c and t2tr = h − t1 − r + c, in mm, with c = (d − √(d² − b²)) / 2 (eq. 9).

    r is the key's chamfer. At the keyway's edge the shaft's surface lies c below its crown.

    >>> from machwright.standards.keys import key_for
    >>> [round(bearing_height(key_for(40), 40, flank), 2) for flank in ("shaft", "hub")]
    [3.68, 3.52]
    """
    crown = (diameter - math.sqrt(diameter**2 - key.width**2)) / 2
    in_shaft = key.shaft_depth - crown
    return (in_shaft if flank == "shaft" else key.height - in_shaft) - key.chamfer


def share_factor(count: int) -> float:
    """Kν = 1 / (i φ) (eq. 10), with φ = 0.75 for two keys. A third key carries nothing more.

    >>> share_factor(1), round(share_factor(2), 3)
    (1.0, 0.667)
    """
    return 1.0 if count == 1 else 1 / (2 * 0.75)


def distribution_factor(length: float, diameter: float, count: int = 1) -> float:
    """Kλe = 1 + 0.3 ltr / d for one key, and 2 Kλe − 1 for two: the peak of the pressure along the key.

    The standard has charts, from 1 to 2, by where the hub takes its load. This line stands in for them.

    >>> round(distribution_factor(40, 40), 2)
    1.3
    """
    return 1 + min(count, 2) * 0.3 * length / diameter


def reversal_factor(reversals: float) -> float:
    """fW = 2 NW^−0.1 ≤ 1 (eq. 3), for a torque that changes its direction NW times.

    >>> reversal_factor(0), round(reversal_factor(1e6), 2)
    (1.0, 0.5)
    """
    return min(1.0, 2 * math.pow(max(reversals, 1), -0.1))


def flank_pressure(torque: float, diameter: float, height: float, length: float) -> float:
    """p = 2 T / (d ttr ltr), in MPa: the mean on a flank of that bearing height and length.

    >>> flank_pressure(600_000, 80, 5, 50)
    60.0
    """
    return 2 * torque / (diameter * height * length)


def flank_strength(material: Material, yield_strength: float, flank: Flank) -> float:
    """fS fH Re, in MPa (eq. 4 and 5; table 2): the metal round a keyway supports its flank.

    >>> from machwright.standards.materials import material
    >>> flank_strength(material("S235JR"), 235, "hub")
    352.5
    """
    if material.group == "other":
        return yield_strength
    hardness = _CASE_HARDENED if material.group == "case-hardening steel" else 1.0
    return _SUPPORT[flank] * hardness * yield_strength


@dataclass(frozen=True, kw_only=True)
class KeyedJoint:
    """`count` equal keys. `length` is overall; `uncovered` mm of the straight flank lie outside the hub.

    `torque` is in N·mm, and changes its direction `reversals` times. Without a `key_material`, the key comes
    with a bought drive and is covered by its rating.
    """

    key: KeySize
    length: float
    diameter: float
    torque: float
    key_material: Material | None
    count: int = 1
    uncovered: float = 0.0
    shock: float = 1.0
    reversals: float = 0.0
    safety_needed: float = 1.5

    def check(
        self, id: str, title: str, flank: Flank, material: Material, yield_strength: float | None = None
    ) -> Check:
        """One flank, against the weaker of the key and the part that it bears on."""
        length = bearing_length(self.length - self.uncovered, self.key.width, self.diameter)
        height = bearing_height(self.key, self.diameter, flank)
        share, distribution = share_factor(self.count), distribution_factor(length, self.diameter, self.count)
        strength = flank_strength(material, yield_strength or sized_yield(material, self.diameter), flank)
        if self.key_material:
            strength = min(strength, sized_yield(self.key_material, self.key.height))
        torque, reversal = abs(self.torque), reversal_factor(self.reversals)
        return Checks("", title, _METHOD).stress(
            id,
            f"flank pressure in the {flank}",
            share * distribution * flank_pressure(self.shock * torque, self.diameter, height, length),
            reversal * strength / self.safety_needed,
            "p = Kν·Kλ·2·φ·T / (d·ttr·ltr) ≤ fW·pzul / S; pzul = fS·fH·Re, at most the key's Re",
            Term("φ", self.shock),
            moment_term("T", torque),
            Term("d", self.diameter, "mm"),
            Term("ttr", height, "mm"),
            Term("ltr", length, "mm"),
            Term("Kν", share),
            Term("Kλ", distribution, assumed=True),
            Term("fW", reversal),
            Term("pzul", strength, "MPa"),
            Term("S", self.safety_needed),
        )

    def wall_check(self, id: str, title: str, hub: Material, *, wall: float, width: float) -> Check:
        """The key's force pulls a hub open at its keyway, where `wall` mm are left."""
        strength = sized_yield(hub, self.diameter)
        force = 2 * self.shock * abs(self.torque) / self.diameter
        method = "The key's whole force on the net section; leaves out fatigue and the pressure of the fit"
        return Checks("", title, method).stress(
            id,
            "stress in the hub over its keyway",
            _KEYWAY_CORNER * force / (wall * width),
            strength / self.safety_needed,
            "σ = α·2·φ·T / (d·s·l) ≤ Re / S",
            Term("α", _KEYWAY_CORNER, assumed=True),
            Term("φ", self.shock),
            moment_term("T", abs(self.torque)),
            Term("d", self.diameter, "mm"),
            Term("s", wall, "mm"),
            Term("l", width, "mm"),
            Term("Re", strength, "MPa"),
            Term("S", self.safety_needed),
        )

    def checks(self, id: str, title: str, *, shaft: Material, hub: Material) -> tuple[Check, Check]:
        return (
            self.check(f"{id}.hub_pressure", title, "hub", hub),
            self.check(f"{id}.shaft_pressure", title, "shaft", shaft),
        )
