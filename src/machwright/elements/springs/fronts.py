"""Coil springs that size themselves on a design."""

from dataclasses import replace

from pydantic import ValidationError

from machwright.elements.springs.checks import evaluate_spring
from machwright.elements.springs.choices import SpringChoices, SpringRequirements
from machwright.elements.springs.duty import Asked
from machwright.elements.springs.nest import Nest
from machwright.elements.springs.nest_choices import NestChoices, NestRequirements
from machwright.elements.springs.nest_sizing import NestDuty
from machwright.elements.springs.seated import SEAT_NOT_CHECKED, stand_on_seat
from machwright.elements.springs.sizing import size_spring
from machwright.elements.springs.spring import Spring, seat_for
from machwright.elements.springs.windings import spring_masses
from machwright.errors import DescriptionError
from machwright.sizing import Design, Evaluation


def coil_spring(
    design: Design,
    *,
    load: float,
    travel: float,
    preload: float | None = None,
    free_length: float | None = None,
    housing: float | None = None,
    rod: float | None = None,
    frequency: float = 0.0,
    seating: float = 1.0,
    choices: SpringChoices | None = None,
) -> Spring:
    """A compression spring on its seat, which gives way by `travel` mm under `load` N.

    With a `preload` it works between that and the load, at `frequency` Hz, and is checked for fatigue.
    It goes into a `housing` or over a `rod`, in mm. `seating` is ν for buckling: 0.5 between guided plates,
    1 on pivots, 2 with a free end. The coordinate "deflection" presses it. Its ports are "base" and "head".
    """
    if travel <= 0:
        raise DescriptionError(f"{design.name}: `travel` must be above 0 mm, not {travel:g}")
    try:
        given = SpringRequirements(
            load=load,
            rate=load / travel,
            preload=preload,
            free_length=free_length,
            housing=housing,
            rod=rod,
            frequency=frequency,
            seating=seating,
        )
    except ValidationError as error:
        faults = (": ".join([*map(str, each["loc"]), each["msg"]]) for each in error.errors())
        raise DescriptionError(f"{design.name}: {'; '.join(faults)}") from error
    asked = Asked.of(given, choices or SpringChoices())
    spring = size_spring(design.choose, asked)
    winding = spring.winding
    stand_on_seat(
        design, spring, seat_for(winding, winding), min(travel, winding.free_length - winding.solid_length)
    )
    _keep(design, evaluate_spring(design.id, design.name, asked, winding, spring_masses(spring)))
    return spring


def spring_nest(
    design: Design, requirements: NestRequirements, *, travel: float, choices: NestChoices | None = None
) -> Nest:
    """Two nested springs on their seat, for a vehicle's suspension. The outer one allows `travel` mm.

    The coordinate "deflection" presses them. Its ports are "base" and "head".
    """
    duty = NestDuty(requirements, choices or NestChoices(), travel)
    nest = duty.size(design.choose)
    stand_on_seat(design, nest, nest.seat, nest.travel)
    found = duty.evaluate(nest, nest.masses())
    _keep(
        design, replace(found, checks=tuple(replace(one, id=f"{design.id}.{one.id}") for one in found.checks))
    )
    return nest


def _keep(design: Design, found: Evaluation) -> None:
    design.check("springs", found.checks)
    for name, quantity in found.values.items():
        design.value(name, quantity.value, quantity.unit)
    design.assume(*found.assumptions)
    design.leave_unchecked(*found.not_checked, SEAT_NOT_CHECKED)
