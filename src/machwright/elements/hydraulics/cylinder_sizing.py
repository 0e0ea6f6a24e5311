"""Chooses and checks a hydraulic cylinder."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from machwright.calc.buckling import buckling_check
from machwright.calc.check import Check, Checks, Term
from machwright.calc.cylinders import (
    EFFICIENCY,
    LEAST_SETTING,
    cylinder_force,
    force_check,
    relief_check,
    relief_pressure,
    stall_check,
)
from machwright.calc.sections import round_area, round_second_moment
from machwright.elements.hydraulics.cylinder import ROD_STEEL, HydraulicCylinder
from machwright.elements.pins.sizing import (
    SIDE_PLAY,
    clevis_options,
    eye_pressure_check,
    lug_radius,
    pin_checks,
)
from machwright.sizing.chooser import Chooser
from machwright.standards.cylinders import cylinder_row, cylinder_rows
from machwright.standards.materials import material

BUCKLING_SAFETY = 3.5
# Mounts bear this many times the working force: the relief valve must let through what the seals take too.
STALL_MARGIN = 1.04 / EFFICIENCY


@dataclass(frozen=True)
class Reliefs:
    """The forces in N that a cylinder's load and mounts bear when it stalls, and its valves' settings in bar.

    A setting that is left out is the highest that is safe.
    """

    push_limit: float = math.inf
    pull_limit: float = math.inf
    push_bar: float | None = None
    pull_bar: float | None = None


NO_LIMITS = Reliefs()


@dataclass(frozen=True)
class CylinderDuty:
    """The largest `push` and `pull` in N, and the `shortest` and `longest` that it must be, in mm."""

    push: float
    pull: float
    shortest: float
    longest: float
    supply_bar: float
    reliefs: Reliefs = NO_LIMITS


def size_cylinder(
    choose: Chooser,
    name: str,
    stroke: float | Callable[[HydraulicCylinder], float],
    duty_of: Callable[[HydraulicCylinder], CylinderDuty],
    *,
    pinned: str | None = None,
    also: Callable[[HydraulicCylinder], Iterable[Check]] = lambda _: (),
    mount: Literal["eyes", "flange"] = "eyes",
) -> HydraulicCylinder:
    """The smallest that does its duty, fails nothing in `also`, and whose pins bear its force.

    Mounts depend on a cylinder's size, so its duty is a function of it; its stroke may be one too.
    """

    def of_size(size: str) -> HydraulicCylinder:
        row = cylinder_row(size)
        return HydraulicCylinder(
            row, stroke(HydraulicCylinder(row, 1)) if callable(stroke) else stroke, mount
        )

    def checks(cylinder: HydraulicCylinder) -> list[Check]:
        duty, row = duty_of(cylinder), cylinder.row
        found = [*cylinder_checks("cylinder", name.capitalize(), cylinder, duty), *also(cylinder)]
        if mount == "eyes":
            gap, height = row.eye_width + SIDE_PLAY, 2 * lug_radius(row.pin)
            clevises = clevis_options("Lug", pin=row.pin, gap=gap, height=height)
            clevis = clevises[len(clevises) // 2]
            title, force = name.capitalize(), STALL_MARGIN * max(duty.push, duty.pull)
            found += pin_checks("pin", f"{title} pin", clevis, force)
            found.append(eye_pressure_check("stalled", title, force=force, pin=row.pin, width=row.eye_width))
        return found

    options = [of_size(row.name) for row in cylinder_rows()]
    return choose.first(name, options, checks, pinned=of_size(pinned) if pinned else None)


def allowed_push(cylinder: HydraulicCylinder) -> float:
    """In N: the buckling load of the extended cylinder, over its safety."""
    check = _buckling_check("", "", cylinder, 1.0)
    return check.term("σk") * check.term("A") / BUCKLING_SAFETY


def relief_pressures(cylinder: HydraulicCylinder, supply_bar: float, reliefs: Reliefs) -> tuple[float, float]:
    """The settings in bar: on the piston's side, and on the rod's."""
    supply, push, pull = min(supply_bar, cylinder.row.rated_pressure), reliefs.push_bar, reliefs.pull_bar
    if push is None:
        push = relief_pressure(cylinder.area, supply, allowed_push(cylinder), reliefs.push_limit)
    return push, relief_pressure(cylinder.annulus, supply, reliefs.pull_limit) if pull is None else pull


def stall_checks(id: str, title: str, cylinder: HydraulicCylinder, reliefs: Reliefs) -> list[Check]:
    """Of each valve whose setting is given. No load changes them."""
    checks = []
    for way, setting, area, limits in (
        ("push", reliefs.push_bar, cylinder.area, {"Fk": allowed_push(cylinder), "Fm": reliefs.push_limit}),
        ("pull", reliefs.pull_bar, cylinder.annulus, {"Fm": reliefs.pull_limit}),
    ):
        if setting is None:
            continue
        borne = {"Fn": cylinder_force(area, cylinder.row.rated_pressure)}
        borne |= {symbol: force for symbol, force in limits.items() if force < math.inf}
        names = f"{id}.{way}_stall", f"{title}: stalled {way} at {setting:g} bar"
        valve = Checks(id, title, "Usual range of a relief valve; leaves out the maker's own")
        checks += [
            stall_check(*names, setting_bar=setting, area=area, borne=borne),
            *valve.outside_range(
                f"{way}_setting", "relief setting", Term("p", setting, "bar"), LEAST_SETTING
            ),
        ]
    return checks


def cylinder_checks(id: str, title: str, cylinder: HydraulicCylinder, duty: CylinderDuty) -> list[Check]:
    """It must do its work at the settings of its valves."""
    row, push, pull = cylinder.row, max(0.0, duty.push), max(0.0, duty.pull)
    settings = relief_pressures(cylinder, duty.supply_bar, duty.reliefs)
    checks = [_buckling_check(id, title, cylinder, push), *_length_checks(id, title, cylinder, duty)]
    ways = (("push", push, cylinder.area), ("pull", pull, cylinder.annulus))
    for (way, force, area), setting in zip(ways, settings, strict=True):
        pressure = min(setting, duty.supply_bar)
        checks += [
            force_check(f"{id}.{way}", f"{title}: {way}", force=force, area=area, pressure_bar=pressure),
            relief_check(
                f"{id}.{way}_relief",
                f"{title}: pressure to {way}, against its relief setting",
                force=force,
                area=area,
                setting_bar=setting,
            ),
        ]
    if cylinder.mount == "eyes":
        checks.append(eye_pressure_check(id, title, force=max(push, pull), pin=row.pin, width=row.eye_width))
    return checks


def _buckling_check(id: str, title: str, cylinder: HydraulicCylinder, push: float) -> Check:
    """The whole length is taken to be as slender as the rod."""
    return buckling_check(
        id,
        title,
        force=push,
        area=round_area(cylinder.row.rod),
        inertia=round_second_moment(cylinder.row.rod),
        length=cylinder.buckling_length,
        material=material(ROD_STEEL),
        needed_safety=BUCKLING_SAFETY,
    )


def _length_checks(id: str, title: str, cylinder: HydraulicCylinder, duty: CylinderDuty) -> list[Check]:
    terms = (Term("L0", cylinder.closed_length, "mm"), Term("s", cylinder.stroke, "mm"))
    method = "Length of the cylinder from its table row; leaves out the tolerances of its mounts"
    return [
        Check(
            id=f"{id}.closed_length",
            title=f"{title}: closed length",
            value=cylinder.closed_length,
            sense="at most",
            limit=duty.shortest,
            unit="mm",
            formula="L0 ≤ Lmin",
            terms=(*terms, Term("Lmin", duty.shortest, "mm")),
            method=method,
        ),
        Check(
            id=f"{id}.stroke",
            title=f"{title}: stroke",
            value=duty.longest - cylinder.closed_length,
            sense="at most",
            limit=cylinder.stroke,
            unit="mm",
            formula="Lmax − L0 ≤ s",
            terms=(*terms, Term("Lmax", duty.longest, "mm")),
            method=method,
        ),
    ]
