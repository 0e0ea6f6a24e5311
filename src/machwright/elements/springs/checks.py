"""The checks and key values of a single spring."""

from machwright.calc import Quantity
from machwright.calc.spring_checks import SpringChecks, not_checked
from machwright.calc.springs import Winding
from machwright.elements.springs.choices import FREE_LENGTH, LOAD, MEAN_DIAMETER, borrowed
from machwright.elements.springs.duty import Asked
from machwright.elements.springs.windings import spring_values
from machwright.sizing import Evaluation, Masses, round_up


def evaluate_spring(id: str, title: str, asked: Asked, winding: Winding, masses: Masses) -> Evaluation:
    given, duty, make = asked.given, asked.duty(winding), SpringChecks(id, title, winding)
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
