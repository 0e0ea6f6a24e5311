"""Compression springs of round bar with closed and ground ends, to EN 13906-1."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machwright.calc.diagrams import Diagram, sampled
from machwright.standards.springs import Coiling, SpringStrength, spring_steel, spring_strength

END_COILS: dict[Coiling, float] = {"hot": 1.5, "cold": 2.0}
# What the standard's formulas are meant for.
INDEX_RANGE: dict[Coiling, tuple[float, float]] = {"hot": (3, 12), "cold": (4, 20)}
LEAST_COILS: dict[Coiling, float] = {"hot": 3, "cold": 2}
# On the least gap, under a load that swings.
DYNAMIC_GAP: dict[Coiling, float] = {"hot": 2.0, "cold": 1.5}


def coils_for(rate: float, bar: float, mean_diameter: float, shear_modulus: float) -> float:
    """The active coils that give this rate.

    >>> round(coils_for(875, 24, 90, 80000), 2)
    5.2
    """
    return shear_modulus * bar**4 / (8 * mean_diameter**3 * rate)


@dataclass(frozen=True, kw_only=True)
class Winding:
    """The dimensions of a spring, and all that follows from them. The bar has its nominal size."""

    bar: float
    mean_diameter: float
    active_coils: float
    free_length: float
    coiling: Coiling
    shear_modulus: float

    @property
    def index(self) -> float:
        return self.mean_diameter / self.bar

    @property
    def outer_diameter(self) -> float:
        return self.mean_diameter + self.bar

    @property
    def inner_diameter(self) -> float:
        return self.mean_diameter - self.bar

    @property
    def rate(self) -> float:
        return self.shear_modulus * self.bar**4 / (8 * self.mean_diameter**3 * self.active_coils)

    @property
    def total_coils(self) -> float:
        return round(self.active_coils + END_COILS[self.coiling], 9)

    @property
    def solid_length(self) -> float:
        return round((self.total_coils - (0.3 if self.coiling == "hot" else 0.0)) * self.bar, 9)

    @property
    def least_gap(self) -> float:
        """Sa: the sum of the gaps that must stay between the coils under a static load."""
        if self.coiling == "hot":
            return 0.02 * self.active_coils * self.outer_diameter
        return self.active_coils * (0.0015 * self.mean_diameter**2 / self.bar + 0.1 * self.bar)

    @property
    def least_length(self) -> float:
        return self.solid_length + self.least_gap

    @property
    def travel(self) -> float:
        return self.free_length - self.least_length

    @property
    def solid_force(self) -> float:
        return self.force_at(self.solid_length)

    @property
    def correction(self) -> float:
        """Bergsträsser's factor, for the inside of the coil."""
        return (self.index + 0.5) / (self.index - 0.75)

    @property
    def swell(self) -> float:
        """How much the outer diameter grows from free to solid."""
        pitch = (self.free_length - self.solid_length) / self.active_coils + self.bar
        return 0.1 * (pitch**2 - 0.8 * pitch * self.bar - 0.2 * self.bar**2) / self.mean_diameter

    @property
    def strength(self) -> SpringStrength:
        return spring_strength(self.coiling, self.bar)

    def force_at(self, length: float) -> float:
        return self.rate * max(0.0, self.free_length - length)

    def length_under(self, force: float) -> float:
        return self.free_length - force / self.rate

    def stress(self, force: float) -> float:
        return 8 * self.mean_diameter * force / (math.pi * self.bar**3)

    def corrected_stress(self, force: float) -> float:
        return self.correction * self.stress(force)

    def buckling_deflection(self, seating: float) -> float:
        """The free length, if it never buckles. `seating` is ν: 0.5 when guided, 2 with a free end."""
        ratio = self.shear_modulus / spring_steel(self.coiling).elastic_modulus
        stoutness = math.pi * self.mean_diameter / (seating * self.free_length)
        root = 1 - (1 - ratio) / (0.5 + ratio) * stoutness**2
        return self.free_length * (1.0 if root < 0 else min(1.0, 0.5 / (1 - ratio) * (1 - math.sqrt(root))))

    def surge_frequency(self, active_mass: float) -> float:
        """The lowest natural frequency between two fixed ends, in Hz, from the active coils' mass."""
        return math.sqrt(1000 * self.rate / active_mass) / 2


def nest_force(springs: Sequence[Winding], deflection: float) -> float:
    """Of springs on one seat, when the longest is `deflection` shorter than free."""
    length = max(spring.free_length for spring in springs) - deflection
    return sum(spring.force_at(length) for spring in springs)


def nest_deflection(springs: Sequence[Winding], force: float) -> float:
    """The inverse of `nest_force`. Each spring that joins in makes the curve steeper."""
    longest_first = sorted(springs, key=lambda spring: -spring.free_length)
    deflections, rate, missed = [], 0.0, 0.0
    for spring in longest_first:
        rate += spring.rate
        missed += spring.rate * (longest_first[0].free_length - spring.free_length)
        deflections.append((force + missed) / rate)
    return min(deflections)


def load_diagram(title: str, springs: Sequence[tuple[str, Winding]], deflection: float) -> Diagram:
    """Of named springs on one seat, until the first is solid. The mark is at the greatest `deflection`."""
    windings = [winding for _, winding in springs]
    free = max(winding.free_length for winding in windings)
    end = free - max(winding.solid_length for winding in windings)
    curves = [
        (name, sampled(lambda moved, winding=winding: winding.force_at(free - moved) / 1000, 0, end))  # type: ignore[misc]
        for name, winding in springs
    ]
    if len(springs) > 1:
        curves.append(("Together", sampled(lambda moved: nest_force(windings, moved) / 1000, 0, end)))
    mark = (f"{deflection:.4g} mm", (deflection, nest_force(windings, deflection) / 1000))
    return Diagram(title, "Deflection, mm", "Force, kN", tuple(curves), (mark,))
