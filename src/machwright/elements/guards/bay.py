"""A guard before an opening in a machine: two sides, a roof, and double doors."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from machwright.calc import Check
from machwright.calc.guarding import opening_check
from machwright.elements.bolts import Bolted, BoltedJoint, Pattern
from machwright.elements.guards import panels
from machwright.elements.guards.checks import KEEPS_HANDS_OUT
from machwright.elements.guards.panels import PROFILE, Handle, Hinge, InterlockSwitch
from machwright.model import Assembly, Group, Holes, Placed, Placement, Port, X, Y, Z, opposite

_DOOR_GAP = 4.0
# The doors reach this far down over the edge of the floor.
_OVERLAP = 10.0
_HINGE_FROM_END = 120.0
_WALL_SCREW_FROM_END = 50.0
_ROOF_SCREW_FROM_END = 18.0
_SWITCH_FROM_MIDDLE = 45.0
_HALF = PROFILE / 2
_HANDS = {"left": -1, "right": 1}


@dataclass(frozen=True)
class _Screws:
    """They hold the `near` panel, or a `fitting` at each of the frames, to the `far` panel."""

    near: str
    far: str
    joint: BoltedJoint
    frames: Sequence[Placement]
    fitting: type[panels.Fitting] | None = None

    def holes(self, panel: str, place: Placement) -> Holes:
        drill = self.joint.clearance_holes if panel == self.near else self.joint.far_holes
        return drill(*(place.inverse() @ frame for frame in self.frames))


@dataclass(frozen=True)
class GuardBay:
    """It stands out along Z from a wall at z = 0, on a floor at y = 0. Its sizes are those inside.

    `opening` is the clear width between the wires of its mesh. Sizes are in mm.
    """

    width: float
    height: float
    depth: float
    opening: float
    # The roof starts this far from the wall, where the machine itself covers the rest.
    setback: float = 0.0

    LEAST_DEPTH: ClassVar[float] = 2 * PROFILE
    # How much its sides and its roof add to the sizes inside, and how far out their mesh lies.
    PROFILE: ClassVar[float] = PROFILE
    MESH_LEVEL: ClassVar[float] = panels.MESH_LEVEL
    # From the inner face of a side to the screws that hold it: as far out as its mesh lets a key reach them.
    WALL_SCREWS: ClassVar[float] = panels.MESH_LEVEL - 6

    def mount(self, group: Group, role: str, at: Placement | Port, to: Placed) -> Placed:
        """Adds it `at` a face of `to`, with the connection "ROLE screws", tapped through that wall."""
        bay = group.add(role, self._assembled(), at)
        walls = [self._to_wall(hand) for hand in _HANDS]
        sides, frames = [bay / one.near for one in walls], [bay.frame @ one.frames[0] for one in walls]
        screws = Bolted(sides, to, walls[0].joint, at=frames, ends="tapped through")
        group.join(f"{role} screws", screws, KEEPS_HANDS_OUT)
        return bay

    def mesh_check(self, id: str, title: str, hazard: float) -> Check:
        """Whether a hand can reach a hazard that is so far from the nearest inner face."""
        return opening_check(id, title, opening=self.opening, distance=hazard + self.MESH_LEVEL)

    def _assembled(self) -> Assembly:
        """The panels are bought with their holes, so each is handed those of its screws."""
        bay, own = Group("Guard"), [one for hand in _HANDS for one in self._screws(hand)]
        screws = [*map(self._to_wall, _HANDS), *own]
        for role, panel in self._panels():
            holes = [one.holes(role, panel.place) for one in screws if role in (one.near, one.far)]
            panel.add(bay, role, self.opening, holes)
        parts = {one.role: [one] for one in bay.placed}
        for one in own:
            if one.fitting and one.near not in parts:
                parts[one.near] = bay.add_each(one.near, one.fitting.bought(), one.frames)
            joint = Bolted(parts[one.near], bay[one.far], one.joint, at=one.frames)
            bay.join(f"{one.near} screws in the {one.far.split()[-1]}", joint, KEEPS_HANDS_OUT)
        return bay.assembly()

    def _panels(self) -> Iterator[tuple[str, panels.Panel]]:
        roof = Placement.at((-self.width / 2, self.height, self.depth), z=Y, x=X)
        yield "roof", panels.Panel("Guard roof", self.width, self.depth - self.setback, roof)
        height, leaf = self.height + PROFILE, self.width / 2 + PROFILE - _DOOR_GAP / 2
        for hand, way in _HANDS.items():
            corner = (way * self.width / 2, 0.0, self.depth if way > 0 else 0.0)
            side = Placement.at(corner, z=(way, 0.0, 0.0), x=(0.0, 0.0, -way))
            yield f"{hand} side", panels.Panel(f"Guard side, {hand}", self.depth, height, side)
            door = Placement((_DOOR_GAP / 2 if way > 0 else -leaf - _DOOR_GAP / 2, -_OVERLAP, self.depth))
            yield f"{hand} door", panels.Panel(f"Guard door, {hand}", leaf, height + _OVERLAP, door)

    def _to_wall(self, hand: str) -> _Screws:
        pattern = Pattern.grid(1, 3, (0, round(self.height / 2 - _WALL_SCREW_FROM_END)))
        at = Placement((_HANDS[hand] * (self.width / 2 + self.WALL_SCREWS), self.height / 2, 0.0))
        return _Screws(f"{hand} side", "", panels.screws(pattern, PROFILE, head="socket"), [at])

    def _screws(self, hand: str) -> Iterator[_Screws]:
        way, side, door = _HANDS[hand], f"{hand} side", f"{hand} door"
        outwards = Placement.at(z=(way, 0.0, 0.0), x=Z)
        pattern = Pattern.grid(2, 1, (self.depth - self.setback - 2 * _ROOF_SCREW_FROM_END, 0))
        at = Placement((way * self.width / 2, self.height + _HALF, (self.depth + self.setback) / 2))
        yield _Screws(side, "roof", panels.screws(pattern, PROFILE, head="socket"), [at @ outwards])

        x, levels = way * (self.width / 2 + PROFILE), (_HINGE_FROM_END, self.height - _HINGE_FROM_END)
        hinges = [Placement((x, y, self.depth)) @ outwards for y in levels]
        joint = Hinge.screws()
        for panel, offset in ((side, -_HALF), (door, _HALF)):
            leaf = Pattern(tuple(point for point in joint.pattern.points if point[0] == offset))
            yield _Screws(f"{hand} hinge", panel, replace(joint, pattern=leaf), hinges, Hinge)

        at = Placement.at((way * (_DOOR_GAP / 2 + _HALF), self.height / 2, self.depth + PROFILE), x=Y)
        yield _Screws(f"{hand} handle", door, Handle.screws(), [at], Handle)
        at = Placement.at((way * _SWITCH_FROM_MIDDLE, self.height, self.depth - _HALF), z=opposite(Y), x=X)
        yield _Screws(f"{hand} switch", "roof", InterlockSwitch.screws(), [at], InterlockSwitch)
