"""A mass on springs, shaken along one line by eccentrics. A moment K is in kg·mm, a rate in N/mm."""

import math
from dataclasses import dataclass

from machwright.calc.check import Check, Checks, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.diagrams import Diagram, resonance_diagram
from machwright.calc.exciter import MM_PER_M, angular_speed, dynamic_force
from machwright.calc.isolators import frequency_ratio, natural_frequency, transmissibility

# Of natural rubber, as a share of the critical damping.
DAMPING = 0.05


def magnification(ratio: float, damping: float = DAMPING) -> float:
    """V = η² / √((1 − η²)² + (2Dη)²): the amplitude over that of the free body, K / M.

    >>> round(magnification(2, 0), 3)
    1.333
    """
    return ratio**2 / math.hypot(1 - ratio**2, 2 * damping * ratio)


@dataclass(frozen=True)
class ForcedVibration:
    """The steady state. `mass` is all that vibrates, the eccentrics included.

    >>> round(ForcedVibration(4000, 9870, 17296, 998).stroke, 1)
    11.2
    """

    mass: float
    rate: float
    moment: float
    speed_rpm: float

    @property
    def natural_speed(self) -> float:
        """In rpm."""
        return 60 * natural_frequency(self.rate, self.mass)

    @property
    def ratio(self) -> float:
        return frequency_ratio(self.speed_rpm, self.rate, self.mass)

    @property
    def force(self) -> float:
        return dynamic_force(self.moment, self.speed_rpm)

    @property
    def amplitude(self) -> float:
        return self.moment / self.mass * magnification(self.ratio)

    @property
    def stroke(self) -> float:
        """Peak to peak."""
        return 2 * self.amplitude

    @property
    def acceleration(self) -> float:
        """In m/s²."""
        return self.amplitude / MM_PER_M * angular_speed(self.speed_rpm) ** 2

    @property
    def sag(self) -> float:
        """Under its weight."""
        return self.mass * GRAVITY / self.rate

    @property
    def base_force(self) -> float:
        """The amplitude of what the springs pass on, in N."""
        return self.force * transmissibility(self.ratio, DAMPING)

    def stroke_check(self, id: str, title: str, asked: float, tolerance: float) -> Check:
        """Within `tolerance` % of the peak-to-peak stroke `asked`, in mm."""
        return Checks(id, title, "One mass on linear springs, in the steady state; leaves out its work")(
            "stroke",
            "stroke, off the one asked",
            (100 * abs(self.stroke / asked - 1), "at most", tolerance, "%"),
            "|s / s0 − 1|, s = 2·K / m·η² / √((1 − η²)² + (2·D·η)²)",
            Term("s", self.stroke, "mm"),
            Term("s0", asked, "mm"),
            Term("K", self.moment / 1000, "kg·m"),
            Term("m", self.mass, "kg"),
            Term("η", self.ratio),
            Term("D", DAMPING),
        )

    def diagram(self) -> Diagram:
        free = 2 * self.moment / self.mass
        return resonance_diagram(
            "Stroke and resonance",
            "Stroke, mm",
            lambda ratio: free * magnification(ratio),
            self.natural_speed,
            self.speed_rpm,
        )

    def power(self, lag: float) -> float:
        """P = ½ F a ω sin φ, in kW, where work makes the motion lag by φ degrees."""
        speed = angular_speed(self.speed_rpm) * self.amplitude / MM_PER_M
        return self.force * speed * math.sin(math.radians(lag)) / 2000


def moment_for(stroke: float, mass: float, rate: float, speed_rpm: float) -> float:
    """The eccentric moment that gives a peak-to-peak `stroke`."""
    return stroke / ForcedVibration(mass, rate, 1.0, speed_rpm).stroke
