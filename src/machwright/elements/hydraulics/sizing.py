"""Chooses a hydraulic cylinder."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from machwright.calc import Check, Checks, Load, Term
from machwright.calc.circuits import cylinder_pressure
from machwright.calc.cylinders import EFFICIENCY, cylinder_force
from machwright.elements.hydraulics.checks import (
    CylinderDuty,
    Reliefs,
    cylinder_checks,
    relief_pressures,
    stall_checks,
)
from machwright.elements.hydraulics.cylinder import HydraulicCylinder, Mount
from machwright.elements.pins import usual_joint
from machwright.errors import DescriptionError
from machwright.model import Coordinate, Joint
from machwright.sizing import Chooser, Design
from machwright.standards.cylinders import cylinder_row, cylinder_rows

# Mounts bear this many times the working force: the relief valve must let through what the seals take too.
STALL_MARGIN = 1.04 / EFFICIENCY


@dataclass(frozen=True)
class Ram:
    """A cylinder that must `push` and `pull`, in N, on a pump with `pressure`, in bar.

    Its relief valves keep a stall under what its mounts `bears`, in N. With `one_valve` it has only that
    of its pump, which is set as high as pump and cylinder allow.
    """

    cylinder: HydraulicCylinder
    push: float
    pull: float
    pressure: float
    bears: float = math.inf
    one_valve: bool = False

    @cached_property
    def reliefs(self) -> Reliefs:
        mounts = min(self.bears, self.cylinder.capacities.eyes)
        if self.one_valve:
            return Reliefs(mounts, mounts, self._highest, self._highest if self.pull else None)
        return Reliefs(
            mounts, mounts, *relief_pressures(self.cylinder, self.pressure, Reliefs(mounts, mounts))
        )

    @property
    def push_bar(self) -> float:
        """The relief setting on the piston's side."""
        return relief_pressures(self.cylinder, self.pressure, self.reliefs)[0]

    @property
    def pull_bar(self) -> float:
        """The relief setting on the rod's side."""
        return relief_pressures(self.cylinder, self.pressure, self.reliefs)[1]

    def duty(self, lengths: tuple[float, float] | None = None) -> CylinderDuty:
        """Between the shortest and the longest of its `lengths`, or else over its whole stroke."""
        lengths = lengths or (self.cylinder.closed_length, self.cylinder.open_length)
        supply = cylinder_pressure(self._highest)
        return CylinderDuty(self.push or None, self.pull or None, *lengths, supply, self.reliefs)

    def checks(self, id: str, title: str, lengths: tuple[float, float] | None = None) -> list[Check]:
        """At work, and stalled. They are about the cylinder's "rod" and its "piston"."""
        working = cylinder_checks(id, title, self.cylinder, self.duty(lengths))
        return [*working, *stall_checks(id, title, self.cylinder, self.reliefs)]

    @property
    def _highest(self) -> float:
        return min(self.pressure, self.cylinder.row.rated_pressure)

    @property
    def stall_push(self) -> float:
        """In N: what it gives against an obstacle, and so what its frame must bear."""
        return cylinder_force(self.cylinder.area, self.push_bar)

    @property
    def stall_pull(self) -> float:
        return cylinder_force(self.cylinder.annulus, self.pull_bar)

    def force_check(self, id: str, title: str, name: str, what: str, force: float) -> Check:
        """Whether it could push with `force` N at all, if nothing were lost. The id ends in `name`."""
        return Checks(id, title, "Piston force at the relief setting; leaves out every loss")(
            name,
            what,
            (force / 1000, "at most", self.stall_push / 1000, "kN"),
            "F ≤ p·A",
            Term("p", self.push_bar, "bar"),
            Term("A", self.cylinder.area, "mm²"),
        )


def hydraulic_cylinder(
    design: Design,
    *,
    push: float = 0.0,
    pull: float = 0.0,
    stroke: float,
    pressure: float,
    mount: Mount = "eyes",
    extended: float = 0.0,
    moves: str = "",
    bears: float = math.inf,
    size: str | None = None,
) -> Ram:
    """The smallest cylinder that gives `push` and `pull`, in N, from a pump with `pressure`, in bar.

    At rest its rod is `extended` by so many mm of its `stroke`. The coordinate `moves` drives the rod out;
    without one, place the cylinder with a `Link`. Its relief valves keep a stall under what its mounts
    `bears`, in N. `size` fixes bore and rod, as "100/56".

    Its ports are "barrel eye" and "rod eye", or "flange" and "rod end", then "piston side" and "rod side".
    """
    if not (push >= 0 and pull >= 0 and push + pull > 0):
        raise DescriptionError(f"{design.name}: give a `push` or a `pull` above 0 N, and neither below")
    if not 0 <= extended <= stroke:
        raise DescriptionError(f"{design.name}: `extended` must be 0 to {stroke:g} mm, not {extended:g}")
    ram = size_ram(
        design.choose, stroke, lambda each: Ram(each, push, pull, pressure, bears), mount, fixed=size
    )
    cylinder, slide = ram.cylinder, Joint("sliding", moves) if moves else None
    assembly = cylinder.assembly(design.name, cylinder.closed_length + extended, slide)
    travel = (Coordinate(moves, "mm", -extended, stroke - extended),) if moves else ()
    design.stands_for(replace(assembly, coordinates=travel))
    design.check("", ram.checks(design.id, design.name))
    design.value("bore", cylinder.row.bore, "mm")
    design.value("relief push", ram.push_bar, "bar")
    design.value("relief pull", ram.pull_bar, "bar")
    design.leave_unchecked("Side load on a cylinder's rod, and fatigue of the cylinder's own welds.")
    return ram


def size_ram(
    choose: Chooser,
    stroke: float | Callable[[HydraulicCylinder], float],
    ram_of: Callable[[HydraulicCylinder], Ram],
    mount: Mount = "eyes",
    *,
    fixed: str | None = None,
    also: Callable[[HydraulicCylinder], Iterable[Check]] = lambda _: (),
) -> Ram:
    """With the smallest cylinder that works, stalls safely and passes `also`, unless one is `fixed`."""

    def checks(cylinder: HydraulicCylinder) -> list[Check]:
        return [*also(cylinder), *stall_checks("cylinder", "Cylinder", cylinder, ram_of(cylinder).reliefs)]

    def duty_of(cylinder: HydraulicCylinder) -> CylinderDuty:
        return ram_of(cylinder).duty()

    return ram_of(size_cylinder(choose, "cylinder", stroke, duty_of, pinned=fixed, also=checks, mount=mount))


def size_cylinder(
    choose: Chooser,
    name: str,
    stroke: float | Callable[[HydraulicCylinder], float],
    duty_of: Callable[[HydraulicCylinder], CylinderDuty],
    *,
    pinned: str | None = None,
    also: Callable[[HydraulicCylinder], Iterable[Check]] = lambda _: (),
    mount: Mount = "eyes",
) -> HydraulicCylinder:
    """The smallest that does its duty, fails nothing in `also`, and whose pins bear its force.

    Mounts depend on a cylinder's size, so its duty is a function of it; its stroke may be one too.
    """
    title = name.capitalize()

    def of_size(size: str) -> HydraulicCylinder:
        row = cylinder_row(size)
        return HydraulicCylinder(
            row, stroke(HydraulicCylinder(row, 1)) if callable(stroke) else stroke, mount
        )

    def checks(cylinder: HydraulicCylinder) -> list[Check]:
        duty = duty_of(cylinder)
        at_eyes = _eye_checks(title, cylinder, STALL_MARGIN * duty.force) if mount == "eyes" else []
        return [*cylinder_checks("cylinder", title, cylinder, duty), *also(cylinder), *at_eyes]

    options = [of_size(row.name) for row in cylinder_rows()]
    return choose.first(name, options, checks, pinned=of_size(pinned) if pinned else None, size=_size)


def _size(cylinder: HydraulicCylinder) -> float:
    """By bore, then rod."""
    return cylinder.row.bore + cylinder.row.rod / 1000


def _eye_checks(title: str, cylinder: HydraulicCylinder, force: float) -> list[Check]:
    """With its pin between lugs of a middling thickness."""
    joint = usual_joint(cylinder.row.pin, cylinder.row.eye_width)
    return joint.checks("pin", f"{title} pin", Load((force, 0.0, 0.0)))
