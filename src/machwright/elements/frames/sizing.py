"""Picks the lightest section for each group of members, for stress, buckling and deflection.

One solve serves every candidate: strength is tried on its forces, and deflection is foretold by virtual work.
The structure is then solved with the picked sections, until they no longer change.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from machwright.calc.check import Check
from machwright.calc.frame_analysis import Solution, Structure, analyse
from machwright.calc.frame_analysis.elements import rigidities
from machwright.calc.frame_analysis.mesh import Array
from machwright.calc.member_checks import (
    DeflectionLimit,
    MemberGroup,
    deflection_check,
    matching,
    member_checks,
    worst_movement,
)
from machwright.elements.frames.group import subjects
from machwright.errors import require
from machwright.model import about
from machwright.sizing.chooser import Chooser
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import Material
from machwright.standards.sections import Section

# After so many solves a section may only grow, which ends any flipping.
_FREE_ROUNDS = 5
_MOST_ROUNDS = 25
# Of the excess deflection. A heavier section that gains less is not what is wrong.
_WORTHWHILE = 0.01
# S / αcr where a column buckles because what holds it is soft: the aim, and from where no column would do.
_SWAY_AIM, _SWAY_HOPELESS = 1 / 3, 0.8


@dataclass(frozen=True)
class SectionChoice:
    """`options` are lightest first, such as `sections("HEB")` or those of them that suit the joints."""

    group: MemberGroup
    options: tuple[Section, ...]
    pinned: Section | None = None
    name: str = ""  # in messages; by default the group's title in small letters

    @property
    def subject(self) -> str:
        """What the chooser knows it by."""
        return f"section for {self.name or self.group.title.lower()}"


def size_sections(
    choose: Chooser,
    build: Callable[[Mapping[str, Section]], Structure],
    choices: Sequence[SectionChoice],
    limits: Sequence[DeflectionLimit] = (),
    start: Mapping[str, Section] | None = None,
) -> dict[str, Section]:
    """The section of each group, by its id. `build` makes the structure from such sections.

    The picks for a similar structure, given as `start`, save solves.
    """
    free = [choice for choice in choices if not choice.pinned]
    for choice in free:
        require(bool(choice.options), f"{choice.group.title}: the tables have no section that fits")
    picked = {one.group.id: one.pinned or one.options[len(one.options) // 3] for one in choices}
    if start:
        picked |= {one.group.id: start[one.group.id] for one in free if start[one.group.id] in one.options}
    for count in range(_MOST_ROUNDS if free else 0):
        floors = [one.options.index(picked[one.group.id]) if count >= _FREE_ROUNDS else 0 for one in free]
        trial = _Trial(analyse(build(picked)), free, limits, floors)
        before, picked = picked, picked | trial.picks(choose)
        if picked == before:
            break
    return picked


def structure_checks(
    id: str,
    title: str,
    structure: Structure,
    groups: Iterable[MemberGroup],
    limits: Iterable[DeflectionLimit] = (),
) -> list[Check]:
    """What `size_sections` sized for, and the equilibrium of the whole, each about its members."""
    solution, paths = analyse(structure), subjects(structure.frames)

    def members(patterns: Sequence[str]) -> Iterable[str]:
        return dict.fromkeys(paths[key] for key in matching(solution, patterns))

    return [
        *about(dict.fromkeys(paths.values()), solution.equilibrium_check(id, title)),
        *(check for one in groups for check in about(members(one.members), member_checks(solution, one))),
        *(check for one in limits for check in about(members(one.members), deflection_check(solution, one))),
    ]


@catalogue_cache(64)
def _rigidities(options: tuple[Section, ...], steel: Material) -> Array:
    return np.array([rigidities(one, steel) for one in options])


class _Trial:
    """The choices that one solution suggests. A plan is each choice's rank among its options."""

    def __init__(
        self,
        solution: Solution,
        choices: Sequence[SectionChoice],
        limits: Sequence[DeflectionLimit],
        floors: Sequence[int],
    ) -> None:
        self._solution, self._choices, self._floors = solution, choices, floors
        self._checks: dict[tuple[int, int], list[Check]] = {}
        self._keys = [matching(solution, one.group.members) for one in choices]
        self._masses = [
            sum(solution.bars[key].length for key in keys) * np.array([one.mass for one in choice.options])
            for choice, keys in zip(choices, self._keys, strict=True)
        ]
        self._groups = [one.group for one in choices]
        self._demands = [self._demand(index) for index in range(len(choices))]
        self._forecasts = [self._deflection(limit) for limit in limits]
        for index in range(len(choices)):
            self._mind_sway(index)

    def picks(self, choose: Chooser) -> dict[str, Section]:
        plan = [self._strong_enough(index) for index in range(len(self._choices))]
        self._stiffen(plan)
        picked = {}
        for index, choice in enumerate(self._choices):

            def checks(section: Section, index: int = index) -> list[Check]:
                rank = self._choices[index].options.index(section)
                found = self._strength(index, max(rank, plan[index]))
                # What the plan passed over is out, whatever its own strength.
                return found if rank >= plan[index] else [replace(found[0], value=math.inf)]

            picked[choice.group.id] = choose.first(
                choice.subject, choice.options, checks, size=lambda one: one.mass
            )
        return picked

    def _strength(self, index: int, rank: int) -> list[Check]:
        """Up to the first check that fails."""
        if (index, rank) not in self._checks:
            found = self._checks[index, rank] = []
            section = self._choices[index].options[rank]
            for check in member_checks(self._solution, self._groups[index], section):
                found.append(check)
                if not check.holds:
                    break
        return self._checks[index, rank]

    def _holds(self, index: int, rank: int) -> bool:
        return self._strength(index, rank)[-1].holds

    def _strong_enough(self, index: int) -> int:
        ranks = range(self._floors[index], len(self._choices[index].options))
        return next((rank for rank in ranks if self._may_hold(index, rank)), ranks[-1])

    def _may_hold(self, index: int, rank: int) -> bool:
        """As `_holds`, but most of a long table is ruled out by one moment alone."""
        section, (strong, weak, strength) = self._choices[index].options[rank], self._demands[index]
        # An angle bends about other axes.
        if not section.Iyz and max(strong / section.Wy, weak / section.Wz) > 1.01 * strength:
            return False
        return self._holds(index, rank)

    def _demand(self, index: int) -> tuple[float, float, float]:
        """A group's largest moments, and the most that any of its sections may be stressed."""
        solution, keys = self._solution, self._keys[index]
        peaks = [
            np.abs(solution.forces(key, solution.combinations)[..., 4:]).max(axis=(0, 1)) for key in keys
        ]
        strong, weak = np.max(peaks, axis=0).tolist()
        strength = max(solution.bars[key].member.material.yield_strength for key in keys)
        return strong, weak, strength / self._groups[index].safety

    def _mind_sway(self, index: int) -> None:
        """Where other members decide a group's buckling load, it is they that have to be stiffer."""
        group, keys = self._groups[index], self._keys[index]
        modes = {} if group.buckling_lengths else self._solution.buckling
        key = min((key for key in keys if key in modes), key=lambda key: modes[key].factor, default=None)
        if key is None or (nearness := group.safety / modes[key].factor) < _SWAY_AIM / 10:
            return
        shares = self._solution.buckling_shares(key)
        if sum(shares[own].sum() for own in keys) > 0.5:
            return
        self._forecasts.append(self._forecast(nearness / _SWAY_AIM, shares, nearness / _SWAY_AIM))
        if nearness > _SWAY_HOPELESS:
            strong, weak = (length * math.sqrt(_SWAY_AIM / nearness) for length in modes[key].lengths)
            self._groups[index] = replace(group, buckling_lengths=(strong, weak))

    def _deflection(self, limit: DeflectionLimit) -> tuple[float, list[Array]]:
        key, load, station, moved = worst_movement(self._solution, limit)
        size = math.hypot(*moved)
        shares = self._solution.shares(key, load, station, moved / (size or 1), bow=limit.bow)
        return self._forecast(size / limit.limit, shares, 1 / limit.limit)

    def _forecast(self, usage: float, shares: Mapping[str, Array], scale: float) -> tuple[float, list[Array]]:
        """A flexibility over its limit, and how each option of each choice would change that."""
        changes = []
        for choice, keys in zip(self._choices, self._keys, strict=True):
            change = np.zeros(len(choice.options))
            # A share that happens to help is not counted on to grow.
            alike: dict[tuple[Section, Material], Array] = {}
            for member, share in ((self._solution.bars[one].member, shares[one]) for one in keys):
                made = (member.section, member.material)
                alike[made] = alike.get(made, 0) + np.maximum(share, 0)
            for (section, steel), share in alike.items():
                change += (rigidities(section, steel) / _rigidities(choice.options, steel) - 1) @ share
            changes.append(scale * change)
        return usage, changes

    def _excess(self, plan: Sequence[int], index: int) -> Array:
        """The deflection beyond the limits, for each option of one choice with the others as planned."""
        excess = np.zeros(len(self._masses[index]))
        for usage, changes in self._forecasts:
            others = sum(changes[other][rank] for other, rank in enumerate(plan) if other != index)
            excess += np.maximum(0, usage + others + changes[index] - 1)
        return excess

    def _stiffen(self, plan: list[int]) -> None:
        """Add the steel that takes away most deflection for its mass, then give back what is spare."""
        least = list(plan)
        while (now := self._excess(plan, 0)[plan[0]]) > 0:
            steps = []
            for index, masses in enumerate(self._masses):
                gains = now - self._excess(plan, index)
                steps += [
                    (gains[rank] / max(masses[rank] - masses[plan[index]], 1e-9), index, rank)
                    for rank in range(plan[index] + 1, len(masses))
                    if gains[rank] > _WORTHWHILE * min(now, 1)
                ]
            step = next((one for one in sorted(steps, reverse=True) if self._holds(*one[1:])), None)
            if step is None:
                return
            plan[step[1]] = step[2]
        for index in range(len(plan)):
            excess = self._excess(plan, index)
            spare = (rank for rank in range(least[index], plan[index]) if not excess[rank])
            plan[index] = next((rank for rank in spare if self._holds(index, rank)), plan[index])
