"""From `Load`s to the cases of a frame's analysis, and from its reactions back to `Load`s."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from machwright.calc import Load
from machwright.calc.frame import Frame
from machwright.calc.frame_analysis import (
    Combination,
    LoadCase,
    PlacedFrame,
    PointLoad,
    Structure,
    Support,
    Weight,
    analyse,
)
from machwright.calc.member_checks import Fatigue
from machwright.calc.weld_fatigue import Consequence
from machwright.errors import DescriptionError
from machwright.model import Placement, Vector, opposite

__all__ = ["Loading", "Support", "placed", "supports_at"]

_ALWAYS = "its own weight"


@dataclass(frozen=True)
class Loading:
    """Loads of one case act together, and swing in phase. Those that act `always` join every case."""

    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    always: tuple[Load, ...] = ()

    def __post_init__(self) -> None:
        if any(load.at is None for load in (*self.loads, *self.always)):
            raise DescriptionError("a load on a frame or a beam must say where it acts, with `at`")
        if any(load.swings for load in self.always):
            raise DescriptionError("a load that always acts cannot swing: give it a case of its own")

    def structure(self, frame: Frame, mass: float | None = None) -> Structure:
        cases = [LoadCase(_ALWAYS, (Weight(), *(_steady(load) for load in self.always)))]
        combinations = [Combination(f"{_ALWAYS} alone", ((_ALWAYS, 1),))]
        for case, loads in self._cases.items():
            cases.append(LoadCase(f"{case}, mean", tuple(map(_steady, loads))))
            mean = ((_ALWAYS, 1.0), (cases[-1].name, 1.0))
            if case in self._swinging:
                cases.append(LoadCase(f"{case}, amplitude", tuple(map(_swing, loads))))
                combinations += [
                    Combination(name, (*mean, (cases[-1].name, sign))) for name, sign in _ends(case)
                ]
            else:
                combinations.append(Combination(case, mean))
        return Structure(
            (PlacedFrame("", frame, mass=mass),), self.supports, tuple(cases), tuple(combinations)
        )

    def fatigue(self, consequence: Consequence) -> Fatigue | None:
        """Between the ends of all swings, as often as the most frequent."""
        ends = tuple(name for case in self._swinging for name, _ in _ends(case))
        return Fatigue(ends, max(self._swinging.values()), consequence=consequence) if ends else None

    def on_supports(self, structure: Structure) -> tuple[tuple[Load, ...], ...]:
        """What the structure puts on each support, in each case and unloaded."""
        solution = analyse(structure)

        def on(support: Support, case: str) -> tuple[Vector, Vector]:
            reaction = solution.reaction(support.name, case)
            return opposite(reaction.force), opposite(reaction.moment)

        def whole(support: Support, case: str) -> Load:
            load = Load(*on(support, f"{case}, mean"), support.at, case) + Load(
                *on(support, _ALWAYS), support.at
            )
            if case not in self._swinging:
                return load
            force, moment = on(support, f"{case}, amplitude")
            return Load(load.force, load.moment, support.at, case, force, moment, self._swinging[case])

        return tuple(
            (*(whole(one, case) for case in self._cases), Load(*on(one, _ALWAYS), one.at, "unloaded"))
            for one in self.supports
        )

    @cached_property
    def _cases(self) -> dict[str, list[Load]]:
        cases: dict[str, list[Load]] = {}
        for load in self.loads:
            cases.setdefault(load.case, []).append(load)
        return cases

    @cached_property
    def _swinging(self) -> dict[str, float]:
        """The cycles of each case that has any."""
        cycles = {case: [load.cycles for load in loads if load.swings] for case, loads in self._cases.items()}
        return {case: max(counts) for case, counts in cycles.items() if counts}


def placed(name: str, frame: Frame, placement: Placement, mass: float | None = None) -> PlacedFrame:
    """A frame of a structure, at the place of its weldment."""
    return PlacedFrame(name, frame, placement.origin, (placement.x, placement.y, placement.z), mass)


def supports_at(supports: Sequence[Vector | Support], holds: str) -> tuple[Support, ...]:
    numbered = enumerate(supports, start=1)
    return tuple(
        one if isinstance(one, Support) else Support(f"support {n}", one, holds) for n, one in numbered
    )


def _ends(case: str) -> tuple[tuple[str, float], ...]:
    return (f"{case}, most", 1.0), (f"{case}, least", -1.0)


def _steady(load: Load) -> PointLoad:
    assert load.at
    return PointLoad(load.at, load.force, load.moment)


def _swing(load: Load) -> PointLoad:
    assert load.at
    return PointLoad(load.at, load.force_amplitude, load.moment_amplitude)
