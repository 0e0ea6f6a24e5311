"""Sizing and checking two nested springs, of which the outer one carries first."""

import math
from dataclasses import dataclass, replace
from functools import partial

from machwright.calc.check import Check, Quantity
from machwright.calc.constants import GRAVITY
from machwright.calc.spring_checks import CLEARANCE, SpringChecks, SpringDuty
from machwright.calc.springs import Winding, load_diagram, nest_force
from machwright.errors import require
from machwright.machines.chooser import Chooser, round_up
from machwright.machines.machine import Evaluation, Masses
from machwright.machines.nest_spec import NestPins, NestRequirements
from machwright.machines.spring_sizing import SpringNeeds, size_spring, spring_masses, spring_values
from machwright.parts import colours
from machwright.parts.spring import Spring, SpringSeat
from machwright.standards.materials import material

_SEAT_RIM = 10


@dataclass(frozen=True)
class Nest:
    """`travel` is the outer spring's: what was asked, or less where a spring closes solid first."""

    outer: Spring
    inner: Spring
    travel: float

    @property
    def forces(self) -> tuple[float, float]:
        """Of the outer and the inner spring at the end of the travel, in N."""
        length = self.outer.length - self.travel
        return self.outer.winding.force_at(length), max(0.0, self.inner.winding.force_at(length))

    @property
    def seat(self) -> SpringSeat:
        outer, inner = self.outer.winding, self.inner.winding
        recess = math.ceil(outer.outer_diameter + outer.swell + 2 * CLEARANCE * outer.mean_diameter)
        # Deeper than half the bar, so that rim and spigot meet the end coil where it is widest.
        depth = math.ceil(0.6 * max(outer.bar, inner.bar))
        return SpringSeat(
            name="Spring seat",
            material=material("S355J2"),
            colour=colours.BRIGHT_STEEL,
            diameter=round_up(recess + 2 * _SEAT_RIM, 5),
            thickness=round_up(depth + outer.bar / 2, 5),
            recess=recess,
            spigot=math.floor(inner.inner_diameter - 2 * CLEARANCE * inner.mean_diameter),
            depth=depth,
        )

    def masses(self) -> dict[str, float]:
        return spring_masses(self.outer, "outer_") | spring_masses(self.inner, "inner_")


@dataclass(frozen=True)
class NestDuty:
    given: NestRequirements
    pins: NestPins
    travel: float
    test_seating: float | None = None

    def size(self, choose: Chooser) -> Nest:
        hand = self.pins.outer_hand
        outer = size_spring(choose, "Outer spring", self._outer_needs, hand=hand)
        inner = size_spring(
            choose,
            "Inner spring",
            self._inner_needs(outer.winding),
            hand="left" if hand == "right" else "right",
            lead=self._lead,
            colour=colours.MOVING,
        )
        bore, diameter = outer.winding.inner_diameter, inner.winding.outer_diameter
        require(
            diameter < bore,
            f"the inner spring, {diameter:g} mm across, does not go into the outer one's {bore:g} mm",
        )
        to_solid = outer.length - max(outer.winding.solid_length, inner.winding.solid_length)
        return Nest(outer, inner, min(self.travel, to_solid))

    def evaluate(self, nest: Nest, masses: Masses) -> Evaluation:
        pair = (nest.outer.winding, nest.inner.winding)
        values: dict[str, Quantity] = {}
        checks: list[Check] = []
        for name, spring, needs, points in (
            ("outer", nest.outer, self._outer_needs, self.given.outer_load_points),
            ("inner", nest.inner, self._inner_needs(nest.outer.winding), ()),
        ):
            make, active = SpringChecks(name, spring.name, spring.winding), masses[f"{name}_active_mass_kg"]
            checks += [make.rate(needs.rate), *make.all(needs.duty, active)]
            checks += [
                make.load_point(f"load_point_{count}", point.length, point.force, point.tolerance)
                for count, point in enumerate(points, start=1)
            ]
            values |= spring_values(spring.winding, self.given.service_load, active, f"{name}_")
        named = [(spring.name, spring.winding) for spring in (nest.outer, nest.inner)]
        checks[0] = replace(
            checks[0], diagram=partial(load_diagram, "The nest's two-stage curve", named, nest.travel)
        )
        values |= {
            "changeover_deflection": Quantity(self._lead, "mm"),
            "changeover_force": Quantity(nest_force(pair, self._lead) / 1000, "kN"),
            "nest_rate": Quantity(sum(winding.rate for winding in pair), "N/mm"),
            "nest_force": Quantity(nest_force(pair, self.travel) / 1000, "kN"),
        }
        return Evaluation(values, tuple(checks))

    @property
    def _lead(self) -> float:
        """The outer spring's deflection when the inner one begins to carry."""
        return self.given.outer_free_length - self.given.inner_free_length

    @property
    def _outer_needs(self) -> SpringNeeds:
        given, pins = self.given, self.pins
        changeover = (given.changeover_mass - given.unsprung_mass) * GRAVITY / given.nests
        duty = SpringDuty(
            lower=given.service_load * (1 - given.load_swing),
            upper=given.service_load * (1 + given.load_swing),
            travel=self.travel,
            frequency=given.frequency,
            seating=given.seating,
            bump_stop=given.bump_stop,
            test_seating=self.test_seating,
        )
        return SpringNeeds(
            duty=duty,
            rate=changeover / self._lead,
            free_length=given.outer_free_length,
            mean_diameter=given.outer_mean_diameter,
            shear_modulus=pins.shear_modulus,
            bar=pins.outer_wire_diameter,
            active_coils=pins.outer_active_coils,
        )

    def _inner_needs(self, outer: Winding) -> SpringNeeds:
        given, pins = self.given, self.pins
        duty = replace(self._outer_needs.duty, travel=self.travel - self._lead, housing=outer.inner_diameter)
        return SpringNeeds(
            duty=duty,
            rate=given.service_load / (given.inner_free_length - given.inner_loaded_length),
            free_length=given.inner_free_length,
            mean_diameter=given.inner_mean_diameter,
            shear_modulus=pins.shear_modulus,
            bar=pins.inner_wire_diameter,
            active_coils=pins.inner_active_coils,
        )
