"""Two nested springs, and the seat that they stand in."""

from dataclasses import dataclass

from machwright.elements.springs.spring import Spring, SpringSeat, seat_for
from machwright.elements.springs.windings import spring_masses


@dataclass(frozen=True)
class Nest:
    """Two springs of opposite hand, one in the other, and the seat for them.

    `travel`, in mm, is the outer spring's: what was asked, or less where a spring closes solid first.
    """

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
        return seat_for(self.outer.winding, self.inner.winding)

    def masses(self) -> dict[str, float]:
        return spring_masses(self.outer, "outer_") | spring_masses(self.inner, "inner_")
