"""What a hydraulic cylinder must do, and its checks."""

import math
from dataclasses import dataclass

from machwright.calc import Check, Checks, Term
from machwright.calc.cylinders import LEAST_SETTING, force_check, relief_check, relief_pressure, stall_check
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins import eye_pressure_check
from machwright.model import about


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
            names = f"{id}.{way}_stall", f"{title}: stalled {way} at {setting:g} bar"
            checks.append(stall_check(*names, setting_bar=setting, area=area, borne=borne))
            pressure = Term("p", setting, "bar")
            checks += valve.outside_range(f"{way}_setting", "relief setting", pressure, LEAST_SETTING)
    return about("piston", checks)


def cylinder_checks(id: str, title: str, cylinder: HydraulicCylinder, duty: CylinderDuty) -> list[Check]:
    """It must do its work at the settings of its valves. They are about its "rod" and its "piston"."""
    settings = relief_pressures(cylinder, duty.supply_bar, duty.reliefs)
    checks = _length_checks(id, title, cylinder, duty)
    ways = (("push", duty.push, cylinder.area), ("pull", duty.pull, cylinder.annulus))
    for (way, work, area), setting in zip(ways, settings, strict=True):
        if work is not None:
            force, pressure = max(0.0, work), min(setting, duty.supply_bar)
            names = f"{id}.{way}_relief", f"{title}: pressure to {way}, against its relief setting"
            checks += [
                force_check(f"{id}.{way}", f"{title}: {way}", force=force, area=area, pressure_bar=pressure),
                relief_check(*names, force=force, area=area, setting_bar=setting),
            ]
    if cylinder.mount == "eyes":
        row = cylinder.row
        checks.append(eye_pressure_check(id, title, force=duty.force, pin=row.pin, width=row.eye_width))
    buckling = [] if duty.push is None else [cylinder.buckling_check(id, title, max(0.0, duty.push))]
    return [*about("rod", buckling), *about("piston", checks)]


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
