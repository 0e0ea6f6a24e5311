"""Sizing a compression spring: the thickest bar that leaves the travel, since it has the lowest stress."""

import math
from dataclasses import dataclass
from typing import Literal

from machwright.calc.check import Quantity
from machwright.calc.sections import round_area
from machwright.calc.spring_checks import CLEARANCE, SpringChecks, SpringDuty
from machwright.calc.springs import INDEX_RANGE, Winding, coils_for
from machwright.errors import require
from machwright.machines.chooser import Chooser
from machwright.model.mass import mass_of
from machwright.model.part import Colour
from machwright.parts import colours
from machwright.parts.spring import Spring
from machwright.standards.springs import SHEAR_MODULUS, Coiling, spring_sizes, spring_steel

_FEWEST_COILS, _MOST_COILS = 2, 60
# The pitch lengthens a coil.
_HELIX_MARGIN = 1.01
_TIGHTEST_INDEX = 2.5


@dataclass(frozen=True, kw_only=True)
class SpringNeeds:
    """Without a `mean_diameter`, the spring fills the duty's housing, or else hugs its rod.

    `shear_modulus`, `bar` and `active_coils` are pins.
    """

    duty: SpringDuty
    rate: float
    free_length: float
    mean_diameter: float | None
    coiling: Coiling = "hot"
    shear_modulus: float | None = None
    bar: float | None = None
    active_coils: float | None = None


def size_spring(
    choose: Chooser,
    name: str,
    needs: SpringNeeds,
    *,
    hand: Literal["left", "right"] = "right",
    lead: float = 0.0,
    colour: Colour = colours.DARK_PAINT,
) -> Spring:
    """At its free length."""
    if needs.bar:
        winding = _wound(needs, needs.bar)
        flaw = _flaw(winding, _TIGHTEST_INDEX)
        require(not flaw, f"{name}: a bar of {needs.bar:g} mm {flaw}")
    else:
        sizes = spring_sizes(needs.coiling)
        windings = (_wound(needs, bar) for bar in reversed(sizes))
        options = [each for each in windings if not _flaw(each, INDEX_RANGE[needs.coiling][0])]
        if needs.active_coils:
            # The rate then leaves no choice.
            options = sorted(options, key=lambda each: abs(math.log(each.rate / needs.rate)))[:1]
        require(
            bool(options),
            f"{name}: no {needs.coiling}-coiled bar from {sizes[0]:g} to {sizes[-1]:g} mm gives "
            f"{needs.rate:.4g} N/mm within a free length of {needs.free_length:g} mm; change the diameter, "
            "the length or the coiling",
        )
        # The thickest bar has the least stress, but the most coils, and so surges first.
        options = [each for each in options if _lasts_without_surge(each, needs.duty)] or options
        winding = choose.first(
            f"{name.lower()} bar", options, lambda each: SpringChecks("spring", name, each).space(needs.duty)
        )
    return Spring(
        name=name,
        material=spring_steel(needs.coiling),
        colour=colour,
        winding=winding,
        length=winding.free_length,
        hand=hand,
        forces=(needs.duty.lower, needs.duty.upper),
        lead=lead,
    )


def _lasts_without_surge(winding: Winding, duty: SpringDuty) -> bool:
    if not duty.frequency:
        return True
    length = math.pi * winding.mean_diameter * winding.active_coils
    mass = round_area(winding.bar) * length * spring_steel(winding.coiling).density * 1e-9
    make = SpringChecks("spring", "Spring", winding)
    checks = (*make.space(duty), *make.stresses(duty), make.surge(duty.frequency, _HELIX_MARGIN * mass))
    return all(check.status != "fail" for check in checks)


def _wound(needs: SpringNeeds, bar: float) -> Winding:
    modulus = needs.shear_modulus or SHEAR_MODULUS[needs.coiling]

    def at(diameter: float) -> Winding:
        coils = needs.active_coils or max(0.1, round(coils_for(needs.rate, bar, diameter, modulus), 1))
        return Winding(
            bar=bar,
            mean_diameter=diameter,
            active_coils=coils,
            free_length=needs.free_length,
            coiling=needs.coiling,
            shear_modulus=modulus,
        )

    housing, rod = needs.duty.housing, needs.duty.rod
    if needs.mean_diameter:
        return at(needs.mean_diameter)
    # In tenths of a millimetre for wire, and whole ones for bar.
    steps = 1 if needs.coiling == "hot" else 10
    if not housing:
        require(bool(rod), "a spring needs a mean diameter, a housing or a rod")
        return at(math.ceil(((rod or 0) + bar) / (1 - 2 * CLEARANCE) * steps) / steps)
    widest = math.floor((housing - bar) / (1 + 2 * CLEARANCE) * steps)
    narrowing = (at(count / steps) for count in range(widest, math.ceil(bar * steps), -1))
    fitting = (
        each
        for each in narrowing
        if each.outer_diameter + each.swell + 2 * CLEARANCE * each.mean_diameter <= housing
    )
    return next(fitting, at(bar))


def _flaw(winding: Winding, tightest: float) -> str:
    """Why it cannot be wound, if so."""
    if winding.index < tightest:
        return f"gives an index of {winding.index:.2f}, and cannot be coiled under {tightest:g}"
    if not _FEWEST_COILS <= winding.active_coils <= _MOST_COILS:
        return f"needs {winding.active_coils:g} active coils, and must have {_FEWEST_COILS} to {_MOST_COILS}"
    if winding.solid_length >= winding.free_length:
        return f"is solid at {winding.solid_length:g} mm, above the free length of {winding.free_length:g} mm"
    return ""


def spring_masses(spring: Spring, prefix: str = "") -> dict[str, float]:
    mass = mass_of(spring).mass
    return {f"{prefix}mass_kg": mass, f"{prefix}active_mass_kg": mass * spring.active_share}


def spring_values(winding: Winding, load: float, active_mass: float, prefix: str = "") -> dict[str, Quantity]:
    """The stresses are those under `load`."""
    values = {
        "wire_diameter": Quantity(winding.bar, "mm"),
        "mean_diameter": Quantity(winding.mean_diameter, "mm"),
        "active_coils": Quantity(winding.active_coils, ""),
        "total_coils": Quantity(winding.total_coils, ""),
        "rate": Quantity(winding.rate, "N/mm"),
        "free_length": Quantity(winding.free_length, "mm"),
        "least_length": Quantity(winding.least_length, "mm"),
        "solid_length": Quantity(winding.solid_length, "mm"),
        "travel": Quantity(winding.travel, "mm"),
        "stress": Quantity(winding.stress(load), "MPa"),
        "corrected_stress": Quantity(winding.corrected_stress(load), "MPa"),
        "surge_frequency": Quantity(winding.surge_frequency(active_mass), "Hz"),
    }
    return {prefix + name: value for name, value in values.items()}
