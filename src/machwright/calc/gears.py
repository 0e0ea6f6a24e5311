"""Geometry and forces of one external involute gear, spur or helical, after ISO 21771.

Lengths are in mm and angles in rad. `module` is the normal one, `shift` the coefficient x, and `helix` β on
the reference cylinder. What is left out gives a spur gear without shift on the 20° rack of ISO 53.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from machwright.errors import require

PRESSURE_ANGLE = math.radians(20)
# Of the basic rack, in modules.
ADDENDUM = 1.0
DEDENDUM = 1.25
ROOT_RADIUS = 0.25


@dataclass(frozen=True)
class Rack:
    """The basic rack in its normal section, in modules. The tool is its counterpart, with no protuberance."""

    pressure_angle: float = PRESSURE_ANGLE
    addendum: float = ADDENDUM
    dedendum: float = DEDENDUM
    root_radius: float = ROOT_RADIUS

    @property
    def form_depth(self) -> float:
        """hFfP = hfP − ρfP (1 − sin αn): where the straight flank ends.

        >>> round(Rack(root_radius=0.38).form_depth, 2)
        1.0
        """
        return self.dedendum - self.root_radius * (1 - math.sin(self.pressure_angle))

    def transverse_pressure_angle(self, helix: float) -> float:
        """tan αt = tan αn / cos β.

        >>> round(math.degrees(Rack().transverse_pressure_angle(math.radians(15.8))), 3)
        20.72
        """
        return math.atan(math.tan(self.pressure_angle) / math.cos(helix)) if helix else self.pressure_angle


RACK = Rack()


def involute(angle: float) -> float:
    """inv α = tan α − α.

    >>> round(involute(PRESSURE_ANGLE), 6)
    0.014904
    """
    return math.tan(angle) - angle


def inverse_involute(value: float) -> float:
    """The angle whose involute is `value` > 0, by Newton's method from above.

    >>> round(math.degrees(inverse_involute(0.014904384)), 5)
    20.0
    """
    angle = min(math.pow(3 * value, 1 / 3), math.atan(value + math.pi / 2))
    for _ in range(50):
        step = (involute(angle) - value) / math.tan(angle) ** 2
        angle -= step
        if step < 1e-13:
            break
    return angle


@dataclass(frozen=True)
class Toothing:
    """The teeth of one gear. `thinning`, As, is the most that a tooth lacks of its normal thickness."""

    module: float
    teeth: int
    shift: float = 0.0
    helix: float = 0.0
    rack: Rack = RACK
    tip_alteration: float = 0.0
    thinning: float = 0.0

    @property
    def transverse_pressure_angle(self) -> float:
        return self.rack.transverse_pressure_angle(self.helix)

    @property
    def base_helix_angle(self) -> float:
        """sin βb = sin β cos αn.

        >>> round(math.degrees(Toothing(8, 17, helix=math.radians(15.8)).base_helix_angle), 3)
        14.825
        """
        return math.asin(math.sin(self.helix) * math.cos(self.rack.pressure_angle))

    @cached_property
    def virtual_teeth(self) -> float:
        """zn = z / (cos² βb cos β): of the spur gear that has the normal section's teeth. ISO 6336-3, eq. 16.

        >>> round(Toothing(8, 17, helix=math.radians(15.8)).virtual_teeth, 3)
        18.905
        """
        return self.teeth / (math.cos(self.base_helix_angle) ** 2 * math.cos(self.helix))

    @cached_property
    def pitch_diameter(self) -> float:
        """d = mn z / cos β: the reference diameter.

        >>> Toothing(8, 36).pitch_diameter
        288.0
        """
        return self.module * self.teeth / math.cos(self.helix)

    @cached_property
    def tip_diameter(self) -> float:
        """da = d + 2 mn (haP + x + k).

        >>> Toothing(5, 56).tip_diameter
        290.0
        """
        return self.pitch_diameter + 2 * self.module * (self.rack.addendum + self.shift + self.tip_alteration)

    @cached_property
    def root_diameter(self) -> float:
        """df = d − 2 mn (hfP − x).

        >>> Toothing(5, 56).root_diameter
        267.5
        """
        return self.pitch_diameter - 2 * self.module * (self.rack.dedendum - self.shift)

    @cached_property
    def base_diameter(self) -> float:
        """db = d cos αt.

        >>> round(Toothing(5, 56).base_diameter, 2)
        263.11
        """
        return self.pitch_diameter * math.cos(self.transverse_pressure_angle)

    @property
    def height(self) -> float:
        return (self.tip_diameter - self.root_diameter) / 2

    @property
    def generating_shift(self) -> float:
        """xE = x − As / (2 mn tan αn): the tool cuts deeper to leave the normal thickness short by As.

        >>> round(Toothing(8, 17, 0.14522, thinning=0.16).generating_shift, 4)
        0.1177
        """
        return self.shift - self.thinning / (2 * self.module * math.tan(self.rack.pressure_angle))

    @property
    def undercut_limit(self) -> int:
        """z = 2 cos β (haP − x) / sin² αt, rounded: the fewest teeth that keep their working flank.

        >>> [Toothing(1, 20, *each).undercut_limit for each in ((0, 0), (0.3, 0), (0, math.radians(30)))]
        [17, 12, 12]
        """
        sine = math.sin(self.transverse_pressure_angle)
        return max(1, round(2 * math.cos(self.helix) * (self.rack.addendum - self.shift) / sine**2))

    @property
    def least_shift(self) -> float:
        """xE,min = hFfP − z sin² αt / (2 cos β): with less, the tool cuts into the foot of the involute.

        >>> round(Toothing(1, 12, rack=Rack(root_radius=0.38)).least_shift, 3)
        0.298
        """
        sine = math.sin(self.transverse_pressure_angle)
        return self.rack.form_depth - self.teeth * sine**2 / (2 * math.cos(self.helix))

    def thickness(self, diameter: float) -> float:
        """syn = dy ((π/2 + 2 xE tan αn) / z + inv αt − inv αyt) cos βy, in the normal section.

        >>> round(Toothing(1, 20).thickness(22), 3)
        0.695
        """
        half = (math.pi / 2 + 2 * self.generating_shift * math.tan(self.rack.pressure_angle)) / self.teeth
        half += involute(self.transverse_pressure_angle) - involute(math.acos(self.base_diameter / diameter))
        return diameter * half / math.hypot(1, math.tan(self.helix) * diameter / self.pitch_diameter)

    @property
    def span_teeth(self) -> int:
        """k = z/π (tan αv / cos² βb − inv αt − 2 x tan αn / z) + 0.5, to the nearest whole.

        The jaws then touch near the circle d + 2 x mn, whose pressure angle is αv.

        >>> Toothing(1, 56).span_teeth, Toothing(1, 36).span_teeth, Toothing(1, 20, 0.8).span_teeth
        (7, 5, 4)
        """
        touch = self.pitch_diameter + 2 * self.shift * self.module
        roll = math.sqrt(max(0.0, (touch / self.base_diameter) ** 2 - 1))
        angle = roll / math.cos(self.base_helix_angle) ** 2 - involute(self.transverse_pressure_angle)
        angle -= 2 * self.shift * math.tan(self.rack.pressure_angle) / self.teeth
        return max(2, math.floor(self.teeth * angle / math.pi + 1 + 1e-9))

    def span(self, over_teeth: int) -> float:
        """Wk = (mn (π (k − 0.5) + z inv αt) − As) cos αn + 2 x mn sin αn.

        >>> round(Toothing(5, 56).span(7), 2)
        99.87
        """
        arc = math.pi * (over_teeth - 0.5) + self.teeth * involute(self.transverse_pressure_angle)
        cos, sin = math.cos(self.rack.pressure_angle), math.sin(self.rack.pressure_angle)
        return (self.module * arc - self.thinning) * cos + 2 * self.shift * self.module * sin

    @cached_property
    def tip_roll(self) -> float:
        require(
            self.tip_diameter > self.base_diameter,
            f"a profile shift of {self.shift:g} leaves a gear of {self.teeth} teeth no involute",
        )
        return math.sqrt(self.tip_diameter**2 - self.base_diameter**2) / 2

    @cached_property
    def form_roll(self) -> float:
        """ρFf = mn (xE − xE,min) / sin αt, where the involute starts; 7.6. It is negative if undercut."""
        spare = self.generating_shift - self.least_shift
        return self.module * spare / math.sin(self.transverse_pressure_angle)

    @property
    def undercut_roll(self) -> float:
        """Up to here the involute is cut away: to first order, half as far as the tool overshoots."""
        return max(0.0, -self.form_roll / 2)

    def diameter_at(self, roll: float) -> float:
        return math.hypot(self.base_diameter, 2 * roll)


def recommended_backlash(module: float, centre_distance: float) -> float:
    """jt = ⅔ (0.06 + 0.0005 a + 0.03 m) / cos α, in mm on the pitch circle: the least of ISO/TR 10064-2.

    >>> round(recommended_backlash(8, 364), 2)
    0.34
    """
    return 2 / 3 * (0.06 + 0.0005 * centre_distance + 0.03 * module) / math.cos(PRESSURE_ANGLE)


def tangential_force(torque: float, pitch_diameter: float) -> float:
    """Ft = 2 T / d, in N.

    >>> round(tangential_force(616_000, 288), 1)
    4277.8
    """
    return 2 * torque / pitch_diameter


def radial_force(tangential_force: float, pressure_angle: float = PRESSURE_ANGLE) -> float:
    """Fr = Ft tan αt, in N. Of a shifted pair, take the force and the angle on the working circle.

    >>> round(radial_force(4277.8))
    1557
    """
    return tangential_force * math.tan(pressure_angle)


def axial_force(tangential_force: float, helix: float) -> float:
    """Fa = Ft tan β, in N, both on the reference cylinder.

    >>> round(axial_force(127_352, math.radians(15.8)))
    36037
    """
    return tangential_force * math.tan(helix)


def pitch_line_speed(pitch_diameter: float, speed_rpm: float) -> float:
    """v = π d n / 60 000, in m/s.

    >>> round(pitch_line_speed(288, 2400), 1)
    36.2
    """
    return math.pi * pitch_diameter * speed_rpm / 60_000
