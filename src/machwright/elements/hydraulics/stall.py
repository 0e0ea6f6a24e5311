"""One setting for each relief valve: the highest at which a stalled cylinder overloads nothing."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

from machwright.calc import Check, Term
from machwright.calc.cylinders import cylinder_force
from machwright.elements.hydraulics.checks import Reliefs, relief_pressures, stall_checks
from machwright.elements.hydraulics.cylinder import HydraulicCylinder

# A stall is rare: the structure needs a safety factor of 1.1 under it, in place of 1.5.
RARE = 1.5 / 1.1


def as_rare(check: Check) -> Check:
    """A check for a working load, with the higher limit that a rare load such as a stall may use."""
    return replace(check, limit=check.limit * RARE if check.sense == "at most" else check.limit / RARE)


def force_borne(checks_at: Callable[[float], Iterable[Check]]) -> float:
    """The force in N that uses up the first of some checks, all of which are linear in that force."""
    return 1000 / max(check.utilisation for check in checks_at(1000.0))


@dataclass(frozen=True)
class Stall:
    """A cylinder that meets an obstacle, and gives all the force that its relief valves let through.

    `mounts` is the force in N that its pins and lugs bear. `structure` gives the checks of all else that
    a force in it loads, the same ones for every force; a pull is negative.
    """

    cylinder: HydraulicCylinder
    mounts: float = math.inf
    structure: Callable[[float], Iterable[Check]] = lambda _: ()

    def reliefs(
        self, supply_bar: float, *, push_bar: float | None = None, pull_bar: float | None = None
    ) -> Reliefs:
        """With both settings: as given, or else the highest that rod, mounts and structure bear."""
        cylinder = self.cylinder
        mounts = min(self.mounts, cylinder.capacities.eyes)
        push, pull = relief_pressures(cylinder, supply_bar, Reliefs(mounts, mounts))
        borne = Reliefs(
            self._borne(cylinder_force(cylinder.area, push)),
            self._borne(-cylinder_force(cylinder.annulus, pull)),
        )
        push, pull = relief_pressures(cylinder, supply_bar, borne)
        return Reliefs(mounts, mounts, push_bar or push, pull_bar or pull)

    def checks(self, id: str, title: str, reliefs: Reliefs) -> list[Check]:
        """Of each valve whose setting is given, with the structure's check that its stall uses most."""
        checks = stall_checks(id, title, self.cylinder, reliefs)
        for way, setting, area in (
            ("push", reliefs.push_bar, self.cylinder.area),
            ("pull", reliefs.pull_bar, -self.cylinder.annulus),
        ):
            if setting is None or not (stalled := self._structure(cylinder_force(area, setting))):
                continue
            most = max(stalled, key=lambda check: check.utilisation)
            checks.append(
                replace(
                    as_rare(most),
                    id=f"{id}.{way}_structure",
                    title=f"{title}'s stalled {way} at {setting:g} bar. {most.title}",
                    terms=(*most.terms, Term("p", setting, "bar"), Term("kS", RARE, assumed=True)),
                    method="A stalled cylinder as a rare load, limited to kS times the working limit; "
                    "leaves out impact, and what meets the obstacle",
                    diagram=None,
                    subjects=("piston",),
                )
            )
        return checks

    @cached_property
    def _structure(self) -> Callable[[float], Sequence[Check]]:
        return cache(lambda force: [check for check in self.structure(force) if not check.advisory])

    def _borne(self, force: float) -> float:
        """Each utilisation is convex in the force, so its chord from no force errs on the safe side."""
        stalled = [check.utilisation for check in self._structure(force)]
        if max(stalled, default=0.0) <= RARE:
            return abs(force)
        idle = (check.utilisation for check in self._structure(0.0))
        # What fails without any force is no matter of the valve.
        chords = ((low, high) for low, high in zip(idle, stalled, strict=True) if low < RARE < high)
        return abs(force) * min(((RARE - low) / (high - low) for low, high in chords), default=1.0)
