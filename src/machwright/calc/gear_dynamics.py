"""Mesh stiffness and the dynamic factor Kv of ISO 6336-1:2019, method B.

A line load is KA Ft / b, in N/mm. A stiffness is in N/(mm·µm), and a deviation in µm.
"""

import math
from dataclasses import dataclass

from machwright.calc.gear_mesh import Gear, Mesh
from machwright.calc.gears import Rack, Toothing

# Below it the teeth touch on part of their width only, and the mesh is softer.
FULL_LINE_LOAD = 100.0
_STEEL_MODULUS = 206_000.0
_END_OF_RESONANCE = 1.15
_SUPERCRITICAL = 1.5
_MOST_OUTSIDE_RESONANCE = 2.0


def theoretical_stiffness(teeth: tuple[float, float], shifts: tuple[float, float]) -> float:
    """c'th = 1 / q', from the virtual teeth and the shifts, pinion first. 9.3, eq. 83 and 84.

    >>> round(theoretical_stiffness((18.905, 114.543), (0.14522, 0)), 2)
    17.86
    """
    (z1, z2), (x1, x2) = teeth, shifts
    pinion = (0.15551 - 0.11654 * x1) / z1 - 0.00635 * x1 + 0.00529 * x1**2
    wheel = (0.25791 - 0.24188 * x2) / z2 - 0.00193 * x2 + 0.00182 * x2**2
    return 1 / (0.04723 + pinion + wheel)


def blank_factor(web: float, rim: float) -> float:
    """CR = 1 + ln(bs / b) / (5 e^(sR / 5 mn)), from bs / b ≥ 0.2 and sR / mn ≥ 1. Eq. 87.

    >>> round(blank_factor(1 / 3, 3.5), 2)
    0.89
    """
    return 1 + math.log(max(web, 0.2)) / 5 * math.exp(-max(rim, 1) / 5)


def rack_factor(rack: Rack) -> float:
    """CB = (1 + 0.5 (1.2 − hfP)) (1 − 0.02 (20° − αn)). Eq. 88.

    >>> round(rack_factor(Rack()), 3)
    0.975
    """
    return (1 + 0.5 * (1.2 - rack.dedendum)) * (1 - 0.02 * (20 - math.degrees(rack.pressure_angle)))


def single_stiffness(mesh: Mesh) -> float:
    """c' = c'th CM CR CB cos β E / Est, with CM = 0.8, at full line load. Eq. 82, 90 and 91."""
    pair = mesh.pair
    pinion, wheel = pair.toothings[pair.pinion], pair.toothings[1 - pair.pinion]
    ideal = theoretical_stiffness((pinion.virtual_teeth, wheel.virtual_teeth), (pinion.shift, wheel.shift))
    blank = sum(1 if g.rim is None else blank_factor(g.web, g.rim / mesh.module) for g in mesh.gears) / 2
    modulus = 2 / sum(1 / gear.material.elastic_modulus for gear in mesh.gears)
    return ideal * 0.8 * blank * rack_factor(mesh.rack) * math.cos(pair.helix) * modulus / _STEEL_MODULUS


def softening(line_load: float) -> float:
    """(w / 100)^¼ below 100 N/mm, on every stiffness. Eq. 92.

    >>> softening(6.25), softening(300)
    (0.5, 1.0)
    """
    return math.pow(min(line_load / FULL_LINE_LOAD, 1), 0.25)


def mesh_stiffness(single: float, contact_ratio: float) -> float:
    """cγα = c' (0.75 εα + 0.25). Eq. 93. Along the face, cγβ is 0.85 of it.

    >>> round(mesh_stiffness(12.37, 1.549), 2)
    17.46
    """
    return single * (0.75 * contact_ratio + 0.25)


def equivalent_mass(gear: Gear, toothing: Toothing) -> float:
    """m* = J / (b rb²), in kg/mm, of a disc to the middle of the teeth, less its recesses. Eq. 8 and 31."""
    mean = (toothing.tip_diameter + toothing.root_diameter) / 2
    recess = 0.0 if gear.rim is None else max(0.0, toothing.root_diameter - 2 * gear.rim)
    disc = mean**4 - (1 - gear.web) * recess**4
    return math.pi / 8 * gear.material.density * 1e-9 * disc / toothing.base_diameter**2


def resonance_speed(teeth: int, stiffness: float, reduced_mass: float) -> float:
    """nE = 30 000 / (π z) · √(cγα / mred), in rpm of the gear with these teeth. 6.5.3, eq. 6.

    >>> round(resonance_speed(25, 20, 0.02))
    12079
    """
    return 30_000 / (math.pi * teeth) * math.sqrt(stiffness / reduced_mass)


def subcritical_limit(line_load: float) -> float:
    """NS = 0.5 + 0.35 √(w / 100), up to 0.85: the resonance ratio where main resonance starts. Eq. 11, 12.

    >>> subcritical_limit(25), subcritical_limit(400)
    (0.675, 0.85)
    """
    return 0.5 + 0.35 * math.sqrt(min(line_load / FULL_LINE_LOAD, 1))


def worn_tip_relief(flank_strength: float) -> float:
    """Cay = (σHlim / 97 − 18.45)² / 18 + 1.5: the relief that running in gives. Table 8.

    >>> round(worn_tip_relief(1500), 1)
    2.0
    """
    return (flank_strength / 97 - 18.45) ** 2 / 18 + 1.5


def subcritical_factor(ratio: float, total_ratio: float, pitch: float, form: float, relief: float) -> float:
    """Kv = 1 + N (Cv1 Bp + Cv2 Bf + Cv3 Bk), from N, εγ, Bp, Bf and Bk. 6.5.4, eq. 13 and 14.

    >>> round(subcritical_factor(0.5, 1.7, 0.5, 0.5, 1), 2)
    1.28
    """
    if total_ratio <= 2:
        return 1 + ratio * (0.32 * pitch + 0.34 * form + 0.23 * relief)
    return 1 + ratio * (
        0.32 * pitch + 0.57 / (total_ratio - 0.3) * form + 0.096 / (total_ratio - 1.56) * relief
    )


def resonant_factor(total_ratio: float, pitch: float, form: float, relief: float) -> float:
    """Kv = 1 + Cv1 Bp + Cv2 Bf + Cv4 Bk. 6.5.5, eq. 20.

    >>> round(resonant_factor(1.7, 0.5, 0.5, 1), 2)
    2.23
    """
    cv4 = 0.9 if total_ratio <= 2 else max(0.0, 0.57 - 0.05 * total_ratio) / (total_ratio - 1.44)
    return subcritical_factor(1, total_ratio, pitch, form, 0) + cv4 * relief


def supercritical_factor(total_ratio: float, pitch: float, form: float) -> float:
    """Kv = Cv5 Bp + Cv6 Bf + Cv7. 6.5.6, eq. 21.

    >>> round(supercritical_factor(1.5, 0.5, 0.5), 2)
    1.22
    """
    cv6 = 0.47 if total_ratio <= 2 else 0.12 / (total_ratio - 1.74)
    cv7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(total_ratio, 1.5), 2.5) - 2))
    return 0.47 * pitch + cv6 * form + cv7


@dataclass(frozen=True, kw_only=True)
class Excitation:
    """A mesh at its speed. `stiffness`, c', and `ratio`, N = n / nE, are those at full line load.

    The deviations are those after running in. `relief` is None from class 6 on, where it does not count.
    """

    stiffness: float
    ratio: float
    total_contact_ratio: float
    pitch_deviation: float
    form_deviation: float
    relief: float | None

    def ratio_at(self, line_load: float) -> float:
        return self.ratio / math.sqrt(softening(line_load))

    def standard_factor(self, line_load: float) -> float:
        """Kv in all four ranges of speed; eq. 22 joins the last two. Outside resonance it is at most 2."""
        ratio, total, terms = self.ratio_at(line_load), self.total_contact_ratio, self._terms(line_load)
        if ratio <= subcritical_limit(line_load):
            return min(subcritical_factor(ratio, total, *terms), _MOST_OUTSIDE_RESONANCE)
        beyond = supercritical_factor(total, *terms[:2])
        if ratio >= _SUPERCRITICAL:
            return min(max(beyond, 1.0), _MOST_OUTSIDE_RESONANCE)
        share = min(1.0, (_SUPERCRITICAL - ratio) / (_SUPERCRITICAL - _END_OF_RESONANCE))
        return max(1.0, beyond + share * (resonant_factor(total, *terms) - beyond))

    def dynamic_factor(self, line_load: float) -> float:
        """The standard's Kv, or more where a lighter load would resonate and so press the teeth harder.

        Resonance widens as the load falls, and Kv jumps at its edge. Every drive also runs at part load.

        >>> fast = Excitation(stiffness=14, ratio=0.8, total_contact_ratio=1.7, pitch_deviation=10,
        ...                   form_deviation=10, relief=None)
        >>> [(round(load * fast.standard_factor(load)), round(load * fast.dynamic_factor(load)))
        ...  for load in (80, 100, 200)]
        [(239, 239), (192, 246), (311, 311)]
        """
        own, edge = self.standard_factor(line_load), self._edge_of_resonance()
        if not 0 < edge <= line_load:
            return own
        return max(own, edge * resonant_factor(self.total_contact_ratio, *self._terms(edge)) / line_load)

    def _edge_of_resonance(self) -> float:
        """The line load at which N = NS, or 0 if there is none. With t⁸ = w / 100, N = 0.5 t + 0.35 t⁵."""
        if not 0 < self.ratio <= subcritical_limit(FULL_LINE_LOAD):
            return 0.0
        t = 1.0
        for _ in range(8):
            t -= (0.5 * t + 0.35 * t**5 - self.ratio) / (0.5 + 1.75 * t**4)
        return FULL_LINE_LOAD * t**8

    def _terms(self, line_load: float) -> tuple[float, float, float]:
        """Bp, Bf and Bk: the deviations and the relief over the teeth's deflection. Eq. 15 to 17."""
        deflection = line_load / (self.stiffness * softening(line_load))
        relief = 1.0 if self.relief is None else abs(1 - self.relief / deflection)
        return self.pitch_deviation / deflection, self.form_deviation / deflection, relief
