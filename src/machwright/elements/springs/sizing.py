"""Sizes a single spring, and with it whatever of its load and its space is left open."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import Literal

from machwright.calc.check import Check
from machwright.calc.spring_checks import SpringChecks, SpringDuty
from machwright.calc.springs import DYNAMIC_GAP, Winding, diameter_for
from machwright.elements.springs.choices import (
    FREE_LENGTH,
    LOAD,
    MEAN_DIAMETER,
    SpringChoices,
    SpringRequirements,
)
from machwright.elements.springs.spring import Spring
from machwright.elements.springs.windings import (
    SpringNeeds,
    diameter_steps,
    first_sound,
    nearest_miss,
    trial_checks,
)
from machwright.elements.stock import colours
from machwright.errors import SpecError
from machwright.sizing import Chooser, round_up
from machwright.standards.springs import spring_steel

# No spring gives way by more than this share of its length, so beyond it the bogie's load cannot be meant.
_DEEPEST = 0.9
# Without a rate, the share of the free length that the load takes: the first that holds.
_SHARES = (0.25, 0.15, 0.35, 0.1, 0.05)
# Without a rate or any length.
_USUAL_COILS = 6.0
# D / d where the diameter is open: those that are easy to coil, then the rest of the standard's range.
_INDICES = ((8, 7, 9, 6, 10), (7.5, 6.5, 5.5, 5, 11, 12, 4.5, 4, 14, 16, 18, 20))
# The bogie's size suits no load that uses less than this share of the allowed stress.
_LEAST_USE = 0.2


@dataclass(frozen=True)
class Asked:
    """`given` has its `load` filled in, and `origin` says from where."""

    given: SpringRequirements
    choices: SpringChoices
    load: float
    origin: Literal["given", "loaded_length", "travel", "example"]
    # The load is the example's or follows from fixed coils, so no diameter or length is sized for it.
    is_fixed: bool = False

    @classmethod
    def of(cls, given: SpringRequirements, choices: SpringChoices) -> "Asked":
        """Raises SpecError where the load is left out, and neither follows nor can be the example's."""
        asked = cls(given, choices, given.load or LOAD, "given" if given.load else "example")
        if given.load:
            return asked
        rate, free = given.line
        if not rate and choices.wire_diameter and choices.active_coils:
            needs = asked.needs(1.0, free or FREE_LENGTH)
            rate, asked = needs.wound(*needs.bars[0]).rate, replace(asked, is_fixed=True)
        if rate and free and given.loaded_length:
            asked = replace(asked, load=rate * (free - given.loaded_length), origin="loaded_length")
        elif rate and given.travel:
            # The top of its swing takes the travel.
            asked = replace(asked, load=rate * given.travel / (1 + given.load_swing), origin="travel")
        elif rate and not given.loaded_length and rate * _DEEPEST * (free or FREE_LENGTH) < LOAD:
            raise SpecError("requirements.load: is missing; give it, or the travel, or a loaded_length")
        elif (
            not rate
            and not free
            and max(given.loaded_length or 0, given.preloaded_length or 0) >= FREE_LENGTH
        ):
            raise SpecError(
                f"requirements: loaded_length must be less than free_length, {FREE_LENGTH:g} mm if both that "
                "and the load are left out"
            )
        if (given.preload or 0) >= asked.load:
            raise SpecError(f"requirements: preload must be less than load, which is {asked.explained}")
        filled = given.model_copy(update={"load": asked.load})
        return replace(asked, given=filled, is_fixed=asked.is_fixed or asked.origin == "example")

    @property
    def explained(self) -> str:
        source = "the Y25 bogie's" if self.origin == "example" else f"from the rate and the {self.origin}"
        return f"left out, and taken as {self.load:.5g} N, {source}"

    @property
    def forces(self) -> tuple[float, float]:
        """The lower and the upper load."""
        given = self.given
        lower = self.load * (1 - given.load_swing)
        upper = self.load * (1 + given.load_swing)
        return lower if given.preload is None else min(lower, given.preload), upper

    def duty(self, winding: Winding) -> SpringDuty:
        """Between two given lengths a spring has the forces of its own rate, whatever was wished."""
        given, (lower, upper) = self.given, self.forces
        at_load = winding.force_at(given.loaded_length) if given.loaded_length else 0.0
        if lower == upper:
            lower = upper = max(upper, at_load)
        else:
            upper = max(upper, at_load * (1 + given.load_swing))
            if given.preloaded_length:
                lower = min(lower, winding.force_at(given.preloaded_length))
        return SpringDuty(
            lower=lower,
            upper=upper,
            travel=given.travel,
            frequency=given.frequency,
            seating=given.seating,
            bump_stop=given.bump_stop,
            housing=given.housing,
            rod=given.rod,
        )

    def checks(self, id: str, title: str, winding: Winding, active_mass: float) -> Iterator[Check]:
        given, make = self.given, SpringChecks(id, title, winding)
        yield from make.all(self.duty(winding), active_mass)
        if wanted := given.rate_through(winding.free_length):
            yield make.rate(wanted)
        for name, (length, force) in given.points.items():
            yield make.load_point(name, length, force, given.load_tolerance * force)

    @property
    def has_space(self) -> bool:
        return bool(self.given.mean_diameter or self.given.housing or self.given.rod)

    def needs(self, rate: float, free_length: float) -> SpringNeeds:
        """With the bogie's diameter, if the spec has nothing to take one from."""
        given, choices = self.given, self.choices
        return SpringNeeds(
            rate=rate,
            free_length=free_length,
            mean_diameter=given.mean_diameter if self.has_space else MEAN_DIAMETER,
            housing=given.housing,
            rod=given.rod,
            coiling=choices.coiling,
            hot_modulus=choices.shear_modulus,
            cold_modulus=choices.shear_modulus,
            bar=choices.wire_diameter,
            active_coils=choices.active_coils,
        )


def size_spring(choose: Chooser, asked: Asked) -> Spring:
    winding = _winding(asked, choose)
    return Spring(
        name="Spring",
        material=spring_steel(winding.coiling),
        colour=colours.DARK_PAINT,
        winding=winding,
        length=winding.free_length,
        hand=asked.choices.hand,
        forces=asked.forces,
    )


def _winding(asked: Asked, choose: Chooser) -> Winding:
    def checks(winding: Winding) -> Iterator[Check]:
        yield from trial_checks("Spring", winding, asked.duty(winding))
        if wanted := asked.given.rate_through(winding.free_length):
            yield SpringChecks("spring", "Spring", winding).rate(wanted)

    plain = _plain(asked)
    candidates: Iterator[Winding] = chain(plain, _fitted(asked))
    sound, holding = first_sound(candidates, checks, lambda each: each.in_range)
    if found := sound or holding:
        return found
    # The bogie's figures explain no failure of another spring.
    options = (list(_fitted(asked)) or plain) if _borrows(asked) else plain or list(_fitted(asked))
    if not options:
        rate, free = next(_lines(asked))
        length = free or FREE_LENGTH
        raise asked.needs(rate or asked.load / (_SHARES[0] * length), length).refusal("Spring")
    if asked.choices.wire_diameter and len(options) == 1:
        return options[0]
    return nearest_miss(choose, "Spring", options, asked.duty)


def _borrows(asked: Asked) -> bool:
    return not asked.has_space or asked.given.line[1] is None


def _plain(asked: Asked) -> list[Winding]:
    """For the spec as it stands, with the bogie's diameter and length where it has none and they suit."""
    given = asked.given
    free = given.line[1] or FREE_LENGTH
    if any(length >= free for length, _ in given.points.values()):
        return []
    options = asked.needs(given.rate_through(free) or asked.load / (_SHARES[0] * free), free).windings()
    if not _borrows(asked) or asked.is_fixed:
        return options
    options = [each for each in options if each.coiling == (asked.choices.coiling or "hot")]
    roomy = next((each for each in options if each.travel >= asked.duty(each).deflection(each)), None)
    stress = roomy.stress(roomy.rate * asked.duty(roomy).deflection(roomy)) if roomy else 0.0
    return options if roomy and stress >= _LEAST_USE * roomy.strength.static else []


def _lines(asked: Asked) -> Iterator[tuple[float | None, float | None]]:
    """Rates and free lengths that meet the spec. What is None follows from the winding."""
    given, (rate, free) = asked.given, asked.given.line
    if rate:
        yield rate, free
    elif given.points:
        ((length, force),) = given.points.values()
        # Under the whole load it gives way by the share.
        gives = [length * share * force / asked.load / (1 - share * force / asked.load) for share in _SHARES]
        for gap in (*([given.travel * force / asked.forces[1]] if given.travel else []), *gives):
            longer = round_up(length + gap, 0.1)
            yield force / (longer - length), longer
    else:
        if given.travel:
            yield asked.forces[1] / given.travel, free
        if free:
            yield from ((asked.load / (share * free), free) for share in _SHARES)
        elif not given.travel:
            yield None, None


def _fitted(asked: Asked) -> Iterator[Winding]:
    """With an open length or diameter the thinnest wire comes first, and so the smallest spring."""
    for rate, free in () if asked.is_fixed else _lines(asked):
        needs = asked.needs(rate or 1.0, free or FREE_LENGTH)
        if not rate:
            needs = replace(needs, active_coils=needs.active_coils or _USUAL_COILS)
        finish = replace if free else partial(_just_long_enough, asked)
        options: list[Winding] = []
        if asked.has_space:
            options = needs.windings() if free else [needs.wound(*size, finish) for size in needs.bars[::-1]]
        if not asked.given.mean_diameter:
            options += map(finish, _of_any_diameter(needs, holds_rate=bool(rate and needs.active_coils)))
        yield from (each for each in options if not needs.flaw(each))


def _of_any_diameter(needs: SpringNeeds, *, holds_rate: bool) -> Iterator[Winding]:
    for indices in _INDICES[: 1 if holds_rate else None]:
        for coiling, bar in needs.bars[::-1]:
            diameters = [index * bar for index in indices]
            if holds_rate:
                diameters = [diameter_for(needs.rate, bar, needs.active_coils or 0, needs.modulus(coiling))]
            steps = diameter_steps(coiling)
            yield from (needs.at(coiling, bar, max(1, round(each * steps)) / steps) for each in diameters)


def _just_long_enough(asked: Asked, winding: Winding) -> Winding:
    duty = asked.duty(winding)
    gap = winding.least_gap * (DYNAMIC_GAP[winding.coiling] if duty.swings else 1)
    needed = winding.solid_length + gap + duty.deflection(winding)
    return replace(winding, free_length=round_up(needed, 1 if winding.coiling == "hot" else 0.5))
