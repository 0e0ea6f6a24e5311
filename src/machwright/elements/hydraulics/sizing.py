"""Chooses a hydraulic cylinder."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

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
    """A cylinder that is sized to `push`, in N, and the relief settings of its two sides."""

    cylinder: HydraulicCylinder
    push: float
    push_bar: float
    pull_bar: float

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
    if min(push, pull) < 0 or max(push, pull) <= 0:
        raise DescriptionError(f"{design.name}: give a `push` or a `pull` above 0 N, and neither below")
    if not 0 <= extended <= stroke:
        raise DescriptionError(f"{design.name}: `extended` must be 0 to {stroke:g} mm, not {extended:g}")

    def duty_of(cylinder: HydraulicCylinder) -> CylinderDuty:
        mounts = min(bears, cylinder.capacities.eyes)
        reliefs = Reliefs(mounts, mounts, *relief_pressures(cylinder, pressure, Reliefs(mounts, mounts)))
        lengths = cylinder.closed_length, cylinder.open_length
        supply = cylinder_pressure(min(pressure, cylinder.row.rated_pressure))
        return CylinderDuty(push or None, pull or None, *lengths, supply, reliefs)

    cylinder = size_cylinder(design.choose, "cylinder", stroke, duty_of, pinned=size, mount=mount)
    duty, slide = duty_of(cylinder), Joint("sliding", moves) if moves else None
    assembly = cylinder.assembly(design.name, cylinder.closed_length + extended, slide)
    travel = (Coordinate(moves, "mm", -extended, stroke - extended),) if moves else ()
    design.stands_for(replace(assembly, coordinates=travel))
    names = design.id, design.name
    design.check("", cylinder_checks(*names, cylinder, duty), stall_checks(*names, cylinder, duty.reliefs))
    ram = Ram(cylinder, push, *relief_pressures(cylinder, pressure, duty.reliefs))
    design.value("bore", cylinder.row.bore, "mm")
    design.value("relief push", ram.push_bar, "bar")
    design.value("relief pull", ram.pull_bar, "bar")
    design.leave_unchecked("Side load on a cylinder's rod, and fatigue of the cylinder's own welds.")
    return ram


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
