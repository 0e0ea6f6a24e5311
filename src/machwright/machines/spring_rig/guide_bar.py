"""A bar that stands inside the inner spring, where that would buckle in the test."""

from dataclasses import dataclass, replace

from machwright.calc.check import Check
from machwright.calc.spring_checks import SpringChecks, SpringDuty
from machwright.elements.shafts.shaft import Shaft, Step
from machwright.elements.springs.nest import Nest
from machwright.elements.springs.spring import SpringSeat
from machwright.elements.stock import colours
from machwright.model.assembly import Instance
from machwright.model.features import Holes
from machwright.model.placement import Z
from machwright.standards.materials import material

# A spring stands flat on its seat, under a plate that is guided and pinned (EN 13906-1).
SEATING = 0.7
_UNDER_PRESS_DISC, _OVER_SPIGOT = 10.0, 2.0
_STEPS = 20


@dataclass(frozen=True)
class GuideBar:
    """It goes in with the spring and drops into the seat, so the ram need not rise over it."""

    nest: Nest
    seat: SpringSeat

    @classmethod
    def if_needed(cls, nest: Nest, seat: SpringSeat) -> "GuideBar | None":
        bar = cls(nest, seat)
        buckles = nest.inner.winding.buckling_deflection(SEATING) < bar._deflection
        return bar if buckles and bar._top > 2 * seat.depth else None

    @property
    def socket(self) -> Holes:
        """In the seat's frame."""
        return Holes(
            entries=((0.0, 0.0, 0.0),),
            direction=Z,
            diameter=self._stub,
            depth=self.seat.thickness,
            through=True,
            fit="H7",
        )

    @property
    def instance(self) -> Instance:
        """In the seat's frame. Its stub stands on what is under the seat."""
        steps = (
            Step(self._stub, self.seat.thickness + _OVER_SPIGOT, "g6"),
            Step(self.seat.spigot, self._top - self.seat.depth - _OVER_SPIGOT, "h9"),
        )
        bar = Shaft(name="Guide bar", material=material("42CrMo4"), colour=colours.BRIGHT_STEEL, steps=steps)
        return Instance(bar)

    def buckling_check(self) -> Check:
        """The coils above the bar, as a spring of their own, at the worst deflection of the test."""
        spring = self.nest.inner.winding

        def at(deflection: float) -> Check:
            share = 1 - self._top / (spring.free_length - deflection)
            above = replace(spring, free_length=share * spring.free_length)
            duty = SpringDuty(lower=0, upper=0, travel=share * deflection, seating=SEATING)
            return SpringChecks("inner", "Inner spring above the guide bar", above).buckling(duty)

        checks = (at(self._deflection * step / _STEPS) for step in range(1, _STEPS + 1))
        return replace(max(checks, key=lambda check: check.utilisation), id="inner.buckling.test")

    @property
    def struck_at(self) -> float:
        """The springs' length at which the press plate meets it."""
        return self._top + self.seat.depth

    @property
    def _pressed(self) -> float:
        return self.nest.outer.length - self.nest.travel

    @property
    def _deflection(self) -> float:
        return self.nest.inner.length - self._pressed

    @property
    def _top(self) -> float:
        """Above the floor that the springs stand on."""
        return (self._pressed - self.seat.depth - _UNDER_PRESS_DISC) // 1

    @property
    def _stub(self) -> float:
        return 2 * round(0.3 * self.seat.spigot)
