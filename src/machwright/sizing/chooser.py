"""Every sizing decision goes through a chooser, so that fixed values hold and the mass loop can settle."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import TypeVar

from machwright.calc.check import Check
from machwright.errors import SizingError

T = TypeVar("T")
Built = TypeVar("Built")


class Chooser:
    """Makes and records one round's choices.

    `ranks` holds the size of each choice by its role path. The mass loop hands a rank back as a floor when
    a choice flips between two sizes. `unmet` says, by role path, where no option was good enough.
    """

    def __init__(self, floors: Mapping[str, float] | None = None) -> None:
        self._floors = dict(floors or {})
        self._role = ""
        self.ranks: dict[str, float] = {}
        self.unmet: dict[str, str] = {}

    def break_cycle(self, history: list[Mapping[str, float]]) -> None:
        """For a loop inside one round: call it after each pass, with a list that starts empty."""
        if raised := floors_of_cycle(history, self.ranks):
            self._floors.update(raised)
            history.clear()
        else:
            history.append(dict(self.ranks))

    def within(self, role: str) -> "Chooser":
        """One whose choices are recorded here, under `role`: two drums then keep two records."""
        scoped = copy(self)
        scoped._role = self._path(role)
        return scoped

    def trial(self) -> "Chooser":
        """One with the same floors and role, whose choices are recorded here only through `adopt`."""
        return Chooser(self._floors).within(self._role)

    def adopt(self, trial: "Chooser") -> None:
        """Record the choices of the trial that won."""
        for name in trial.ranks:
            self.unmet.pop(name, None)
        self.ranks.update(trial.ranks)
        self.unmet.update(trial.unmet)

    def once(
        self, made: dict[T, tuple[Built, "Chooser"]], key: T, build: Callable[["Chooser"], Built]
    ) -> Built:
        """A slow search that several trials share: it is kept in `made`, and its choices count for each."""
        if key not in made:
            trial = self.trial()
            made[key] = build(trial), trial
        self.adopt(made[key][1])
        return made[key][0]

    def _path(self, name: str) -> str:
        return "/".join(filter(None, (self._role, name)))

    def floor(self, name: str) -> float:
        """The least size that a choice may still take."""
        return self._floors.get(self._path(name), -math.inf)

    def at_least(self, name: str, needed: float, *, step: float = 1, pinned: float | None = None) -> float:
        """`needed` rounded up to a whole number of steps, unless it is fixed."""
        if pinned is None:
            pinned = max(round_up(needed, step), self.floor(name))
        self.ranks[self._path(name)] = pinned
        return pinned

    def first(
        self,
        name: str,
        options: Sequence[T],
        checks: Callable[[T], Iterable[Check]],
        *,
        pinned: T | None = None,
        size: Callable[[T], float] | None = None,
        advice: str = "",
    ) -> T:
        """The first of `options`, smallest first, that fails none of its checks, unless one is fixed.

        Where all fail, the nearest miss is taken, so that the design can still be built and looked at.
        Give `size` where the options differ between rounds: a place in one list means nothing in the next.
        `advice` is a sentence for the user, should no option hold.
        """
        path, where = self._path(name), f"{self._role}: " if self._role else ""
        self.unmet.pop(path, None)
        if pinned is not None:
            return pinned
        if not options:
            raise SizingError(f"{where}{name}: the tables have nothing that fits")
        sizes = [size(one) for one in options] if size else range(len(options))
        floor = self.floor(name)
        ranks = [rank for rank, one in enumerate(sizes) if one >= floor] or [len(options) - 1]

        def failures(rank: int) -> Iterator[Check]:
            return (check for check in checks(options[rank]) if check.status == "fail")

        for rank in ranks:
            if next(failures(rank), None) is None:
                break
        else:
            misses = [(rank, max(failures(rank), key=lambda check: check.utilisation)) for rank in ranks]
            rank, binding = min(misses, key=lambda miss: miss[1].utilisation)
            self.unmet[path] = (
                f"{where}no {name} in the tables meets this duty. The limit that binds: {binding.title} is "
                f"{_amount(binding.value, binding.unit)} and must be {binding.sense} "
                f"{_amount(binding.limit, binding.unit)}"
            ) + (advice and f". {advice}")
        self.ranks[path] = sizes[rank]
        return options[rank]

    def field(
        self,
        value: T,
        field: str,
        sizes: Sequence[float],
        checks: Callable[[T], Iterable[Check]],
        fixed: float | None = None,
    ) -> T:
        """A dataclass `value` with the first of `sizes` in one of its fields under which it holds."""

        def having(size: float) -> T:
            return replace(value, **{field: size})  # type: ignore[type-var]

        name = field.replace("_", " ")
        return having(self.first(name, sizes, lambda size: checks(having(size)), pinned=fixed, size=float))

    def first_built(
        self,
        name: str,
        options: Sequence[T],
        build: Callable[["Chooser", T], Built],
        checks: Callable[[Built], Iterable[Check]],
        *,
        screen: Callable[[T], Iterable[Check]] = lambda _: (),
        pinned: T | None = None,
        size: Callable[[T], float] | None = None,
        advice: str = "",
    ) -> Built:
        """As `first`, where an option is built with choices of its own. Only the winner's are recorded.

        An option that fails the quick checks of `screen` need not be built.
        """
        trials: dict[int, tuple[Built, Chooser]] = {}

        def built(choose: Chooser, option: T) -> Built:
            return choose.once(trials, id(option), lambda trial: build(trial, option))

        def all_checks(option: T) -> Iterator[Check]:
            yield from screen(option)
            yield from checks(built(self.trial(), option))

        return built(self, self.first(name, options, all_checks, pinned=pinned, size=size, advice=advice))


def floors_of_cycle(history: Sequence[Mapping[str, float]], ranks: Mapping[str, float]) -> dict[str, float]:
    """Where the choices come back to an earlier set, the largest rank of each that changed on the way.

    One choice going A, B, A while others still move is no cycle, and a floor would only oversize it.
    """
    returns = [index for index, past in enumerate(history) if past == ranks]
    cycle = history[returns[-1] :] if returns else []
    taken: dict[str, set[float]] = {}
    for past in cycle:
        for name, rank in past.items():
            taken.setdefault(name, set()).add(rank)
    return {name: max(sizes) for name, sizes in taken.items() if len(sizes) > 1}


def round_up(value: float, step: float) -> float:
    """To a whole number of steps."""
    return round(math.ceil(value / step - 1e-9) * step, 9)


def _amount(value: float, unit: str) -> str:
    return f"{value:.5g} {unit}".rstrip()
