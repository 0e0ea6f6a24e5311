"""How a cylinder is mounted: on two pins, or by its flange and its rod's end."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from machwright.calc import Check, Checks, Load, Term
from machwright.calc._terms import force_term
from machwright.calc.sections import round_area
from machwright.calc.strength import sized_yield
from machwright.elements.bolts import Bolted, blind_depths, tapped
from machwright.elements.hydraulics.cylinder import ROD_STEEL, Barrel, HydraulicCylinder
from machwright.elements.hydraulics.eye import RodEye
from machwright.elements.hydraulics.ports import RodEnd
from machwright.elements.pins import Pinned
from machwright.elements.stock import Stock
from machwright.errors import DescriptionError
from machwright.model import Connection, Group, Holes, Link, Placed, Placement, Port, Site, Work, opposite
from machwright.model.placement import add, cross
from machwright.standards.materials import material
from machwright.standards.threads import Thread, thread

_THREAD_SAFETY = 2.0
_LARGEST_THREAD = 64
# So far under a face, in mm, lies its material.
_INSIDE = 0.01


@dataclass(frozen=True)
class OnRod(Connection):
    """A part that is screwed on a cylinder's "rod end", tight against its shoulder. A made part is tapped.

    It then moves with the rod, and needs no joint. Of its loads, only the share along the rod counts.
    """

    rod_end: Port
    part: Placed

    kind: ClassVar[str] = "thread"

    def make(self, work: Work) -> None:
        end = self._end
        held = self._eye or _tap(work, self._piece, end)
        work.hold(held, work[end.owner], end.frame, ("x", "y", "z", "rx", "ry"))
        work.hold(held, work[end.owner], end.frame, ("rz",), "friction")
        _move_with(work, work[end.owner], self.part)
        work.instruct("Screw it tight against the rod's shoulder, with locking compound.")

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> list[Check]:
        end, met = self._end, (self._eye or self._piece).part.material
        return _end_checks(id, title, end, list(map(end.takes, loads)), met.yield_strength or math.inf)

    @property
    def _end(self) -> RodEnd:
        if not isinstance(self.rod_end, RodEnd):
            raise DescriptionError(f"{self.rod_end} is not the rod end of a cylinder with a flange")
        return self.rod_end

    @property
    def _piece(self) -> Placed:
        """What the shoulder bears on."""
        piece = self.part.part_at(self._end.moved(z=_INSIDE).origin)
        if piece is None or not isinstance(piece.item, Stock):
            screw = _rod_thread(self._end).designation
            raise DescriptionError(f"{self.part.role!r} has nothing to tap {screw} in, at {self._end}")
        return piece

    @property
    def _eye(self) -> Placed | None:
        return next((one for one in self.part.parts if isinstance(one.item, RodEye)), None)


@dataclass(frozen=True)
class RodClamp(Connection):
    """A split clamp that grips a piston `rod` by friction, and moves with it. It carries no working load."""

    rod: Placed
    clamp: Placed

    kind: ClassVar[str] = "hub"

    def make(self, work: Work) -> None:
        work.hold(self.clamp, self.rod, self.rod.frame, ("x", "y", "rx", "ry"))
        work.hold(self.clamp, self.rod, self.rod.frame, ("z", "rz"), "friction")
        _move_with(work, self.rod, self.clamp)


def rod_end_checks(id: str, title: str, cylinder: HydraulicCylinder, *loads: Load) -> list[Check]:
    """Of the shoulder and the thread of a rod with its bought eye, under loads in the cylinder's frame."""
    return _end_checks(id, title, RodEnd(diameter=cylinder.rod_thread, rod=cylinder.row.rod), loads, math.inf)


def _end_checks(id: str, title: str, end: RodEnd, loads: Sequence[Load], met: float) -> list[Check]:
    """`met` is the yield strength of what bears on the shoulder."""
    forces = [each.force[2] for load in loads for each in load.extremes]
    strength, shoulder = sized_yield(material(ROD_STEEL), end.rod), round_area(end.rod, end.diameter)
    pushed = Checks(id, title, "Mean pressure against Re; leaves out the preload and side load").stress(
        "shoulder",
        "pressure on the rod's shoulder",
        -min(forces) / shoulder,
        min(strength, met),
        "p = F / A",
        force_term("F", -min(forces)),
        Term("A", shoulder, "mm²"),
    )
    method = f"Nominal tension, Re / {_THREAD_SAFETY:g}; leaves out the preload, stripping and fatigue"
    core = _rod_thread(end).stress_area
    pulled = Checks(id, title, method).stress(
        "thread",
        "tension in the rod's thread",
        max(forces) / core,
        strength / _THREAD_SAFETY,
        "σ = F / As",
        force_term("F", max(forces)),
        Term("As", core, "mm²"),
    )
    return [check for check in (pushed, pulled) if check.value > 0]


def flange_bolts(cylinder: Placed, to: Placed | Port) -> Bolted:
    """The bolts and nuts that hold a cylinder's flange `to` a plate. Its loads are those on the cylinder."""
    barrel = (cylinder / "barrel").part
    if not isinstance(barrel, Barrel):
        raise DescriptionError(f"{cylinder.role!r} ({cylinder.item.name}) is no hydraulic cylinder")
    return Bolted(cylinder["flange"], to=to, flanges=[barrel.of.flange])


def _move_with(work: Work, rod: Placed, item: Placed) -> None:
    """A piece of a sub-assembly takes all of that along."""
    work.carry(rod, work[item.role.partition("/")[0]])


def _rod_thread(end: RodEnd) -> Thread:
    """Beyond the table, the pitch stays that of its largest size."""
    if end.diameter <= _LARGEST_THREAD:
        return thread(f"M{end.diameter:g}")
    return replace(thread(f"M{_LARGEST_THREAD}"), diameter=end.diameter, is_fine=True, verified=False)


def _tap(work: Work, piece: Placed, end: RodEnd) -> Placed:
    """Cuts the rod's thread, blind where there is room, and gives the piece that has it."""
    screw = _rod_thread(end)
    assert isinstance(piece.item, Stock)
    own, (threaded, depth) = piece.local(end.frame).tidied(), blind_depths(screw, end.diameter)
    wall = next(far for _, far in piece.item.spans(own.origin, own.z) if far > _INSIDE)
    if wall < end.diameter:
        raise DescriptionError(
            f"{piece.role!r} is {wall:g} mm thick, and the rod's thread is {end.diameter:g}"
        )
    holes = Holes.single(own.origin, own.z, end.diameter, wall)
    if depth + screw.diameter / 2 < wall:
        holes = replace(holes, through=False, depth=depth, thread_depth=threaded)
    work.cut(piece, tapped(holes, screw))
    return piece


def pin_cylinder(
    group: Group, name: str, cylinder: HydraulicCylinder, barrel: Port, rod: Port, *, label: str = ""
) -> None:
    """Between two forks, as "NAME cylinder" with the connections "NAME barrel pin" and "NAME rod pin".

    It follows the parts that own the forks. `label` names its assembly, so that twins can be one.
    """
    role, along = f"{name} cylinder", add(rod.origin, opposite(barrel.origin))
    length = round(math.hypot(*along), 9)
    frame = Placement.at(barrel.origin, z=along, x=cross(barrel.frame.z, along))
    link = Link(role, length, rod.owner, barrel.owner or None)
    placed = group.add(role, cylinder.assembly(label or role, length), frame, joint=link)
    for end, fork in (("barrel", barrel), ("rod", rod)):
        group.join(f"{name} {end} pin", Pinned(fork, placed[f"{end} eye"]))
