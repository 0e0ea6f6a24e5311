"""A flange load cell, to be bought by its range: its envelope and bolt circles are assumed."""

import math
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model.placement import Placement, X
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.threads import thread

# Usual rated forces, in kN, and the share of it that a cell is asked to bear without harm.
RANGES = (5, 10, 25, 50, 125, 250, 500, 1000)
OVERLOAD = 1.5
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
    """It stands on z = 0 with its outer ring. The force, up to `rated` kN, enters its hub from above."""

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

    def part(self, hub: BoltedJoint) -> "LoadCellPart":
        name = f"Load cell {self.rated:g} kN"
        return LoadCellPart(name=name, material=material("steel"), colour=colours.ZINC, of=self, hub=hub)


class LoadCellPart(BoughtPart):
    of: LoadCell
    hub: BoltedJoint

    def build(self) -> cq.Shape:
        of = self.of
        top = Placement.along_z(of.height)
        socket = Placement.at((of.diameter / 2 - 2, 0.0, of.height / 2), z=X)
        body = shapes.joined(shapes.revolved(of.section), shapes.placed(shapes.rod(18, 0, 22), socket))
        holes = (of.ring_joint.clearance_holes(), self.hub.far_holes(top))
        return shapes.without(body, [drill for each in holes for drill in shapes.drills(each)])

    @property
    def stock(self) -> str:
        rated = self.of.rated
        return (
            f"Flange load cell for compression and fatigue tests, {rated:g} kN, "
            f"safe load ≥ {OVERLOAD * rated:g} kN, with compensation of side loads"
        )

    @property
    def assumed(self) -> str:
        return "envelope, bolt circles and mass assumed: get the maker's drawing before drilling"
