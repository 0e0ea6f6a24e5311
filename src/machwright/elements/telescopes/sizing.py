"""Sizes and checks a telescope for any machine: its tubes, and the overlap that the load needs."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from machwright.calc import telescope_checks as rules
from machwright.calc.check import Check
from machwright.calc.telescopes import PAD_FRICTION, Cantilever, misfit
from machwright.calc.welds import fillet_check
from machwright.elements.telescopes.liners import SCREW_GRADE
from machwright.elements.telescopes.telescope import BLOCK_LENGTH, THROAT, Telescope, least_overlap
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.fasteners import property_class
from machwright.standards.sections import Section, sections

Tubes = tuple[Section, ...]

_OVERLAP_STEP = 10
# Coarse, so that a wish does not keep the mass loop going.
_WISHED_STEP = 50
_WISHED_GROWTH = 1.3
_LEAST_WALL = 3.0
# The next tube out is the lightest that is so many times as strong: for a short and for a long cantilever.
_GROWTH = (1.3, 2.2)
# A load that runs into a stop counts twice.
_STOP_SHOCK = 2.0
ASSUMED = (
    f"Slide pads: polyamide 6 is allowed {rules.PAD_PRESSURE:g} MPa where it slides and "
    f"{rules.SCREW_PRESSURE:g} MPa against its screws"
)


@dataclass(frozen=True)
class Limits:
    """The allowed `stress` in MPa and `friction` in N; the tip may move 2·L / `deflection_ratio`."""

    stress: float
    friction: float
    deflection_ratio: float = 200.0
    coefficient: float = PAD_FRICTION


def telescope_checks(id: str, telescope: Telescope, state: Cantilever, limits: Limits) -> list[Check]:
    """All checks in one state. Their ids and their order are the same in every state."""
    steel, title = telescope.steel, telescope.name
    checks = [
        rules.stress_check(
            f"{id}.stage_{stage + 1}",
            f"{telescope.stage_name(stage)} tube",
            state,
            stage,
            steel,
            limits.stress,
        )
        for stage in range(telescope.stages)
    ]
    checks += [
        rules.deflection_check(id, title, state, steel, limits.deflection_ratio),
        rules.sway_check(id, title, state, steel),
        *_overlap_checks(id, telescope, state, limits),
    ]
    for stage in range(1, telescope.stages):
        names = f"{id}.stage_{stage + 1}", f"{telescope.stage_name(stage)} tube"
        stop, force = telescope.stop(stage), _STOP_SHOCK * abs(state.axial(stage))
        strength = property_class(SCREW_GRADE).tensile_strength
        checks += [
            rules.stop_check(
                *names, force=force, count=2 * stop.count, area=stop.thread.stress_area, strength=strength
            ),
            fillet_check(
                f"{names[0]}.stop",
                f"{names[1]}, stop blocks",
                force=force,
                throat=THROAT,
                length=4 * BLOCK_LENGTH,
                material=steel,
            ),
        ]
    return checks


def worst_checks(cases: Iterable[Iterable[Check]]) -> list[Check]:
    """Of each id, the check that is used most."""
    worst: dict[str, Check] = {}
    for checks in cases:
        for check in checks:
            if check.id not in worst or check.utilisation > worst[check.id].utilisation:
                worst[check.id] = check
    return list(worst.values())


def size_telescope(
    choose: Chooser,
    name: str,
    make: Callable[[Tubes, float], Telescope],
    states: Callable[[Telescope], Iterable[tuple[Cantilever, Limits]]],
    *,
    options: Sequence[Tubes],
    longest_overlap: float,
    tubes: Tubes | None = None,
    overlap: float | None = None,
    also: Callable[[Tubes], Iterable[Check]] = lambda _: (),
    wished: Callable[[Telescope], bool] = lambda _: True,
) -> Telescope:
    """The lightest of `options` that holds in all `states`, at the shortest overlap that its pads allow.

    `make` gives the telescope of some tubes and an overlap. `tubes` and `overlap` are pins.
    `also` gives further checks that the tubes must pass. Where a little more overlap makes the telescope as
    `wished`, it gets that.
    """

    def holds(candidate: Telescope) -> bool:
        return all(
            c.holds
            for state, limits in states(candidate)
            for c in _overlap_checks("", candidate, state, limits)
        )

    @cache
    def overlap_of(option: Tubes) -> float:
        least = round(least_overlap(option))
        lengths = range(least, max(least, round(longest_overlap)) + 1, _OVERLAP_STEP)
        if overlap is not None or not holds(make(option, lengths[-1])):
            return overlap or lengths[-1]
        return lengths[bisect_left(lengths, True, key=lambda length: holds(make(option, length)))]

    def checks(option: Tubes) -> Iterator[Check]:
        yield from also(option)
        candidate = make(option, overlap_of(option))
        for state, limits in states(candidate):
            yield from telescope_checks("", candidate, state, limits)

    fitting = [option for option in options if overlap is None or least_overlap(option) <= overlap]
    tubes = choose.first(f"{name} tubes", fitting, checks, pinned=tubes)
    needed = overlap_of(tubes)
    if overlap is None and not wished(least := make(tubes, needed)):
        most = min(_WISHED_GROWTH * least.overlap, longest_overlap)
        longer = range(round(round_up(least.overlap, _WISHED_STEP)), round(most) + 1, _WISHED_STEP)
        needed = next((length for length in longer if wished(make(tubes, length))), needed)
    return make(tubes, choose.at_least(f"{name} overlap", needed, step=_OVERLAP_STEP, pinned=overlap))


def nests(family: str, stages: int) -> tuple[Tubes, ...]:
    """Sets of "SHS" or "RHS" tubes that slide in each other, each outermost first; the lightest set first."""
    return _nests(
        tuple(tube for tube in sections(family) if tube.web >= _LEAST_WALL and tube.verified), stages
    )


@catalogue_cache(1024)
def _nests(stock: tuple[Section, ...], stages: int) -> tuple[Tubes, ...]:
    found: dict[Tubes, None] = {}
    for innermost in stock:
        for growth in _GROWTH:
            nest = [innermost]
            while len(nest) < stages and (outer := _around(nest[0], stock, growth)):
                nest.insert(0, outer)
            if len(nest) == stages:
                found[tuple(nest)] = None
    return tuple(sorted(found, key=lambda nest: sum(tube.mass for tube in nest)))


def _around(inner: Section, stock: Sequence[Section], growth: float) -> Section | None:
    strong = (tube for tube in stock if tube.web >= inner.web and tube.Wy >= growth * inner.Wy)
    return next((tube for tube in strong if not misfit(tube, inner)), None)


def _overlap_checks(id: str, telescope: Telescope, state: Cantilever, limits: Limits) -> list[Check]:
    checks = [rules.friction_check(id, telescope.name, state, limits.coefficient, limits.friction)]
    for stage in range(1, telescope.stages):
        names = f"{id}.stage_{stage + 1}", f"{telescope.stage_name(stage)} tube"
        pads = state.pads[stage - 1]
        screws = (
            rules.screw_check(
                *names,
                force=limits.coefficient * (abs(forces[axis]) + pads.twist),
                count=pad.count,
                diameter=pad.thread.diameter,
                engaged=pad.engaged,
            )
            for axis in (0, 1)
            for forces, at_mouth in ((pads.tail, False), (pads.mouth, True))
            for pad in [telescope.pad(stage, axis, at_mouth=at_mouth)]
        )
        checks += [
            rules.pad_check(*names, state, stage, telescope.pad_length),
            rules.wall_check(*names, state, stage, telescope.pad_length, telescope.steel),
            *worst_checks([screws]),
        ]
    return checks
