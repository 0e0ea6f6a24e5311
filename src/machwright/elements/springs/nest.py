"""Two nested springs, and the seat that they stand in."""

import math
from dataclasses import dataclass

from machwright.calc.spring_checks import CLEARANCE
from machwright.elements.springs.sizing import spring_masses
from machwright.elements.springs.spring import Spring, SpringSeat
from machwright.elements.stock import colours
from machwright.sizing.chooser import round_up
from machwright.standards.materials import material

_SEAT_RIM = 10


@dataclass(frozen=True)
class Nest:
    """`travel` is the outer spring's: what was asked, or less where a spring closes solid first."""

    outer: Spring
    inner: Spring
    travel: float

    @property
    def forces(self) -> tuple[float, float]:
        """Of the outer and the inner spring at the end of the travel, in N."""
        length = self.outer.length - self.travel
        return self.outer.winding.force_at(length), self.inner.winding.force_at(length)

    @property
    def usable_length(self) -> float:
        """The shortest that both springs bear."""
        return max(self.outer.winding.usable_length, self.inner.winding.usable_length)

    @property
    def seat(self) -> SpringSeat:
        outer, inner = self.outer.winding, self.inner.winding
        recess = math.ceil(outer.outer_diameter + outer.swell + 2 * CLEARANCE * outer.mean_diameter)
        # Deeper than half the bar, so that rim and spigot meet the end coil where it is widest.
        depth = math.ceil(0.6 * max(outer.bar, inner.bar))
        return SpringSeat(
            name="Spring seat",
            material=material("S355J2"),
            colour=colours.BRIGHT_STEEL,
            diameter=round_up(recess + 2 * _SEAT_RIM, 5),
            thickness=round_up(depth + outer.bar / 2, 5),
            recess=recess,
            spigot=math.floor(inner.inner_diameter - 2 * CLEARANCE * inner.mean_diameter),
            depth=depth,
        )

    def masses(self) -> dict[str, float]:
        return spring_masses(self.outer, "outer_") | spring_masses(self.inner, "inner_")
