"""What a hydraulic cylinder must do, and its checks."""

import math
from dataclasses import dataclass
from itertools import starmap

from machwright.calc import Check, Checks, Term
from machwright.calc._terms import force_term
from machwright.calc.cylinders import EFFICIENCY, LEAST_SETTING, cylinder_force, pressure_for, relief_pressure
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins import eye_pressure_check
from machwright.model import about

_STALLED = (
    "Stall at the relief setting, against the rated force Fn, the rod's Fk and the mounts' Fm; "
    "leaves out the valve's overshoot and its rise with the flow"
)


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
    """The largest `push` and `pull` in N, and the `shortest` and `longest` that it must be, in mm.

    A way in which it does no work at all is None, and gets no check.
    """

    push: float | None
    pull: float | None
    shortest: float
    longest: float
    supply_bar: float
    reliefs: Reliefs = NO_LIMITS

    @property
    def force(self) -> float:
        return max(0.0, self.push or 0.0, self.pull or 0.0)


def relief_pressures(cylinder: HydraulicCylinder, supply_bar: float, reliefs: Reliefs) -> tuple[float, float]:
    """The settings in bar: on the piston's side, and on the rod's."""
    supply, push, pull = min(supply_bar, cylinder.row.rated_pressure), reliefs.push_bar, reliefs.pull_bar
    if push is None:
        push = relief_pressure(cylinder.area, supply, cylinder.capacities.buckling, reliefs.push_limit)
    return push, relief_pressure(cylinder.annulus, supply, reliefs.pull_limit) if pull is None else pull


def stall_checks(id: str, title: str, cylinder: HydraulicCylinder, reliefs: Reliefs) -> list[Check]:
    """Of each relief valve whose setting is given. No load changes them."""
    own, checks = cylinder.capacities, []
    pushing = {"Fn": own.rated_push, "Fk": own.buckling, "Fm": reliefs.push_limit}
    pulling = {"Fn": own.rated_pull, "Fm": reliefs.pull_limit}
    valve = Checks(id, title, "Usual range of a relief valve; leaves out the maker's own")
    for way, setting, area, limits in (
        ("push", reliefs.push_bar, cylinder.area, pushing),
        ("pull", reliefs.pull_bar, cylinder.annulus, pulling),
    ):
        if setting is not None:
            borne = {symbol: force for symbol, force in limits.items() if force < math.inf}
            pressure = Term("p", setting, "bar")
            checks.append(
                Checks(id, title, _STALLED)(
                    f"{way}_stall",
                    f"stalled {way} at {setting:g} bar",
                    (cylinder_force(area, setting), "at most", min(borne.values()), "N"),
                    f"p·A ≤ min({', '.join(borne)})",
                    pressure,
                    Term("A", area, "mm²"),
                    *starmap(force_term, borne.items()),
                )
            )
            checks += valve.outside_range(f"{way}_setting", "relief setting", pressure, LEAST_SETTING)
    return about("piston", checks)


def cylinder_checks(id: str, title: str, cylinder: HydraulicCylinder, duty: CylinderDuty) -> list[Check]:
    """It must do its work at the settings of its valves. They are about its "rod" and its "piston"."""
    settings = relief_pressures(cylinder, duty.supply_bar, duty.reliefs)
    checks = _length_checks(id, title, cylinder, duty)
    ways = (("push", duty.push, cylinder.area), ("pull", duty.pull, cylinder.annulus))
    for (way, work, area), setting in zip(ways, settings, strict=True):
        if work is not None:
            checks += _work_checks(id, title, way, max(0.0, work), area, setting, duty.supply_bar)
    if cylinder.mount == "eyes":
        row = cylinder.row
        checks.append(eye_pressure_check(id, title, force=duty.force, pin=row.pin, width=row.eye_width))
    buckling = [] if duty.push is None else [cylinder.buckling_check(id, title, max(0.0, duty.push))]
    return [*about("rod", buckling), *about("piston", checks)]


def _work_checks(
    id: str, title: str, way: str, force: float, area: float, setting: float, supply: float
) -> list[Check]:
    """The work must be done below the setting that keeps rod and load safe. Pressures are in bar."""
    pressure, piston = min(setting, supply), Term("A", area, "mm²")
    allowed = "Piston force at the pressure that supply and relief valve allow; leaves out back pressure"
    working = "Working pressure against the relief setting; leaves out seal friction and back pressure"
    return [
        Checks(id, title, allowed)(
            way,
            way,
            (force, "at most", EFFICIENCY * cylinder_force(area, pressure), "N"),
            "F ≤ η·p·A",
            Term("η", EFFICIENCY, assumed=True),
            Term("p", pressure, "bar"),
            piston,
        ),
        Checks(id, title, working)(
            f"{way}_relief",
            f"pressure to {way}, against its relief setting",
            (pressure_for(force, area), "at most", setting, "bar"),
            "F / A ≤ p = Fmax / A",
            force_term("F", force),
            piston,
            force_term("Fmax", cylinder_force(area, setting)),
        ),
    ]


def _length_checks(id: str, title: str, cylinder: HydraulicCylinder, duty: CylinderDuty) -> list[Check]:
    check = Checks(id, title, "Length of the cylinder from its table row; leaves out its mounts' tolerances")
    closed = cylinder.closed_length
    terms = (Term("L0", closed, "mm"), Term("s", cylinder.stroke, "mm"))
    return [
        check(
            "closed_length",
            "closed length",
            (closed, "at most", duty.shortest, "mm"),
            "L0 ≤ Lmin",
            *terms,
            Term("Lmin", duty.shortest, "mm"),
        ),
        check(
            "stroke",
            "stroke",
            (duty.longest - closed, "at most", cylinder.stroke, "mm"),
            "Lmax − L0 ≤ s",
            *terms,
            Term("Lmax", duty.longest, "mm"),
        ),
    ]
