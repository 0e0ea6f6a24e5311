"""What the springs ask of the rig."""

from dataclasses import dataclass

from machwright.calc import AT_WELD, Check, Life, Load, SectionChecks
from machwright.elements.hydraulics import HydraulicCylinder, Ram
from machwright.elements.springs import Nest, NestDuty
from machwright.machines.spring_rig.spec import Requirements, SpringRigSpec

# A spring stands flat on its seat, under a plate that is guided and pinned (EN 13906-1).
SEATING = 0.7
# A spring is slid in over the seat's rim and under the press plate's, with this to spare, in mm.
HANDLING = 20.0
_UPWARDS = Load((0.0, 0.0, 1.0))


def nest_duty(spec: SpringRigSpec) -> NestDuty:
    return NestDuty(spec.requirements, spec.choices, spec.requirements.test_deflection, SEATING)


@dataclass(frozen=True)
class RigLoads:
    """In N: the `test` force, which comes and goes, and that of a `stall`. `rate` is the stiffest test's."""

    test: float
    stall: float
    rate: float
    life: Life

    def of(self, each_newton: Load = _UPWARDS) -> tuple[Load, Load]:
        """The stall and the test, on a part that bears this much for each N of the ram."""
        return each_newton.times(self.stall), each_newton.times(self.test).pulsating(self.life.cycles)

    def bending(self, check: SectionChecks, lever: float, category: float = AT_WELD) -> list[Check]:
        """Stalled, and in fatigue under the test. `lever` is the moment for each N of the ram."""
        fatigue = check.fatigue(self.life, category, moment=self.test * lever)
        return [check.bending(self.stall * lever), fatigue]


@dataclass(frozen=True)
class RigDuty:
    given: Requirements
    nest: Nest

    @property
    def forces(self) -> dict[str, float]:
        """Of each test, in N."""
        outer, inner = self.nest.forces
        if self.given.test_nest:
            return {"nest": outer + inner}
        return {"outer spring": outer, "inner spring": inner}

    @property
    def force(self) -> float:
        return max(self.forces.values())

    @property
    def lift(self) -> float:
        """What the ram must rise to take a spring."""
        return 2 * self.nest.seat.depth + HANDLING

    def ram(self, cylinder: HydraulicCylinder) -> Ram:
        """The rig has one relief valve, at the pump."""
        return Ram(cylinder, self.force, 0.0, self.given.oil_pressure, one_valve=True)

    def loads(self, ram: Ram) -> RigLoads:
        """Where a cylinder is too weak, the rest is still checked for the test."""
        rates = (self.nest.outer.winding.rate, self.nest.inner.winding.rate)
        return RigLoads(
            test=self.force,
            stall=max(self.force, ram.stall_push),
            rate=sum(rates) if self.given.test_nest else max(rates),
            # A frame that breaks lets the loaded springs go, beside whoever works the rig.
            life=Life(self.given.life_cycles, "high"),
        )
