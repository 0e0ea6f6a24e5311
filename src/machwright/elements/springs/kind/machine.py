"""A spring that is built alone, as the pipeline sees it."""

from collections.abc import Mapping

from machwright.calc.check import Quantity
from machwright.calc.spring_checks import SpringChecks, not_checked
from machwright.calc.springs import Winding
from machwright.elements.springs.choices import borrowed
from machwright.elements.springs.kind.duty import Asked
from machwright.elements.springs.kind.sizing import size_winding
from machwright.elements.springs.kind.spec import FREE_LENGTH, LOAD, MEAN_DIAMETER, SpringSpec
from machwright.elements.springs.sizing import spring_masses, spring_values
from machwright.elements.springs.spring import Spring
from machwright.elements.stock import colours
from machwright.model.assembly import Assembly, Instance
from machwright.model.motion import Coordinate
from machwright.sizing.chooser import Chooser, round_up
from machwright.sizing.machine import Evaluation, Machine, Masses
from machwright.standards.springs import spring_steel


class SpringMachine(Machine[SpringSpec, Spring]):
    def size(self, spec: SpringSpec, masses: Masses, choose: Chooser) -> Spring:
        asked = Asked.of(spec)
        winding = size_winding(asked, choose)
        return Spring(
            name="Spring",
            material=spring_steel(winding.coiling),
            colour=colours.DARK_PAINT,
            winding=winding,
            length=winding.free_length,
            hand=spec.choices.hand,
            forces=asked.forces,
        )

    def assemble(self, design: Spring) -> Assembly:
        to_solid = round(design.length - design.winding.solid_length, 9)
        return Assembly(
            design.name, (Instance(design),), coordinates=(Coordinate(design.coordinate, "mm", 0, to_solid),)
        )

    def weigh(self, design: Spring, assembly: Assembly) -> Masses:
        return spring_masses(design)

    def evaluate(self, spec: SpringSpec, design: Spring, masses: Masses) -> Evaluation:
        asked, winding = Asked.of(spec), design.winding
        given, duty, make = asked.given, asked.duty(winding), SpringChecks("spring", "Spring", winding)
        checks = list(make.all(duty, masses["active_mass_kg"]))
        if wanted := given.rate_through(winding.free_length):
            checks.append(make.rate(wanted))
        checks += [
            make.load_point(name, length, force, given.load_tolerance * force)
            for name, (length, force) in given.points.items()
        ]
        values = spring_values(winding, asked.load, masses["active_mass_kg"])
        least = round_up(winding.usable_length, 0.1)
        stop = f"The bump stop: it must keep the spring at least {least:g} mm long."
        return Evaluation(
            {**values, "mass": Quantity(masses["mass_kg"], "kg")},
            tuple(checks),
            () if asked.origin in ("given", "example") else (f"The load is {asked.explained}",),
            (
                *borrowed(_of_the_bogie(asked, winding)),
                *([stop] if given.bump_stop else []),
                *not_checked(swings=duty.swings),
            ),
        )

    def stand_ins(self, spec: SpringSpec) -> Mapping[str, float]:
        """Without a load to size them for, the diameter and the length are the bogie's too."""
        asked = Asked.of(spec)
        if not asked.is_fixed:
            return {}
        return {
            **({"requirements.load": LOAD} if asked.origin == "example" else {}),
            **({} if asked.has_space else {"requirements.mean_diameter": MEAN_DIAMETER}),
            **({} if asked.given.line[1] else {"requirements.free_length": FREE_LENGTH}),
        }


def _of_the_bogie(asked: Asked, winding: Winding) -> dict[str, str]:
    figures = (
        ("load", asked.origin == "example", f"{LOAD:g} N"),
        (
            "mean_diameter",
            not asked.has_space and winding.mean_diameter == MEAN_DIAMETER,
            f"{MEAN_DIAMETER:g} mm",
        ),
        (
            "free_length",
            not asked.given.line[1] and winding.free_length == FREE_LENGTH,
            f"{FREE_LENGTH:g} mm",
        ),
    )
    return {key: figure for key, is_taken, figure in figures if is_taken}
