"""A flange load cell, to be bought by its range: its envelope and bolt circles are assumed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import cadquery as cq

from machwright.calc import GRAVITY, Check, Checks, Term
from machwright.calc._terms import force_term
from machwright.elements.bolts import BoltedJoint, BoltHoles, Pattern
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Placement, Port, Profile, X
from machwright.sizing import Chooser, Design
from machwright.standards.materials import material
from machwright.standards.threads import thread

# Usual rated forces, in kN, and the share of it that a cell is asked to bear without harm.
_RANGES = (5, 10, 25, 50, 125, 250, 500, 1000)
_OVERLOAD = 1.5
# The hub stands this far over the ring, and its underside this far clear of the support.
_RAISED = 3.0


@dataclass(frozen=True)
class _Size:
    up_to: float
    diameter: float
    height: float
    hub: float
    bolt: str


_SIZES = (
    _Size(50, 154, 45, 88, "M10"),
    _Size(250, 204, 64, 112, "M12"),
    _Size(math.inf, 280, 90, 150, "M16"),
)


@dataclass(frozen=True)
class LoadCell:
    """A flange load cell on z = 0. The force, up to `rated` kN, enters its hub from above.

    The ports of its `part` are the bolt holes of its "ring", underneath, and of its "hub".
    """

    rated: float

    @property
    def _size(self) -> _Size:
        return next(size for size in _SIZES if self.rated <= size.up_to)

    @property
    def diameter(self) -> float:
        return self._size.diameter

    @property
    def height(self) -> float:
        return self._size.height

    @property
    def hub_circle(self) -> float:
        return 0.75 * self._size.hub

    @property
    def ring_joint(self) -> BoltedJoint:
        """To its support, at z = 0."""
        bolt = thread(self._size.bolt)
        pattern = Pattern.on_circle(8, self.diameter - 2.6 * bolt.diameter, 22.5)
        return BoltedJoint(bolt, pattern, self.height - _RAISED, grade="10.9", head="socket")

    def hub_joint(self, clamped: float) -> BoltedJoint:
        """Of what lies on its hub, at z = `height`."""
        pattern = Pattern.on_circle(6, self.hub_circle)
        return BoltedJoint(thread(self._size.bolt), pattern, clamped, grade="10.9", head="socket")

    @property
    def section(self) -> Profile:
        hub, rim, top = self._size.hub / 2, self.diameter / 2, self.height
        web = hub + 6
        upper = [(rim, top - _RAISED), (web, top - _RAISED), (web, 0.7 * top), (hub, 0.7 * top), (hub, top)]
        return Profile.polygon([(0, _RAISED), (web, _RAISED), (web, 0), (rim, 0), *upper, (0, top)])

    def checks(self, id: str, title: str, *, force: float, overload: float, tare: float = 0.0) -> list[Check]:
        """Under the `force` that it measures and the `overload` that it may meet, in N, and `tare` kg."""
        check = Checks(id, title, "The load cell's rated and safe load, as ordered; leaves out side load")
        return [
            check(
                name,
                what,
                ((load + tare * GRAVITY) / 1000, "at most", share * self.rated, "kN"),
                formula,
                force_term("F", load),
                Term("m", tare, "kg"),
                Term("Fn", self.rated, "kN"),
            )
            for name, what, load, share, formula in (
                ("range", "force and tare", force, 1.0, "F + m·g ≤ Fn"),
                ("overload", "overload", overload, _OVERLOAD, f"F + m·g ≤ {_OVERLOAD:g}·Fn"),
            )
        ]

    def part(self, under: float) -> "LoadCellPart":
        """With its hub tapped for the screws of a plate that is `under` mm thick."""
        name, hub = f"Load cell {self.rated:g} kN", self.hub_joint(under)
        return LoadCellPart(name=name, material=material("steel"), colour=colours.ZINC, of=self, hub=hub)


class LoadCellPart(BoughtPart):
    of: LoadCell
    hub: BoltedJoint

    @property
    def ports(self) -> Mapping[str, Port]:
        top = Placement.along_z(self.of.height)
        return {"ring": BoltHoles.of(self.of.ring_joint), "hub": BoltHoles.of(self.hub, top, far=True)}

    def build(self) -> cq.Shape:
        of = self.of
        top = Placement.along_z(of.height)
        socket = Placement.at((of.diameter / 2 - 2, 0.0, of.height / 2), z=X)
        body = shapes.joined(shapes.revolved(of.section), shapes.placed(shapes.rod(18, 0, 22), socket))
        return shapes.drilled(body, of.ring_joint.clearance_holes(), self.hub.far_holes(top))

    @property
    def stock(self) -> str:
        rated = self.of.rated
        return (
            f"Flange load cell for compression and fatigue tests, {rated:g} kN, "
            f"safe load ≥ {_OVERLOAD * rated:g} kN, with compensation of side loads"
        )

    @property
    def assumed(self) -> str:
        return "envelope, bolt circles and mass assumed: get the maker's drawing before drilling"


def size_load_cell(
    choose: Chooser, *, force: float, overload: float, tare: float = 0.0, fixed: float | None = None
) -> LoadCell:
    """The smallest that measures `force` and bears `overload`, in N, unless its range in kN is `fixed`."""
    return choose.first(
        "range",
        [LoadCell(rated) for rated in _RANGES],
        lambda cell: cell.checks("load_cell", "Load cell", force=force, overload=overload, tare=tare),
        pinned=LoadCell(fixed) if fixed else None,
        size=lambda cell: cell.rated,
    )


def flange_load_cell(
    design: Design,
    *,
    force: float,
    overload: float,
    under: float,
    tare: float = 0.0,
    rated: float | None = None,
) -> LoadCell:
    """A load cell that measures `force` and bears `overload`, in N, with `tare` kg on it.

    A plate `under` mm thick is screwed on it. `rated` fixes its range, in kN. Its ports are "ring" and "hub".
    """
    cell = size_load_cell(design.choose, force=force, overload=overload, tare=tare, fixed=rated)
    design.stands_for(cell.part(under))
    design.check("", cell.checks(design.id, design.name, force=force, overload=overload, tare=tare))
    design.value("range", cell.rated, "kN")
    return cell
