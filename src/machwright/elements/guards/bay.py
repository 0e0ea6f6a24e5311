"""A guard before an opening in a machine: two sides, a roof, and double doors."""

from dataclasses import dataclass
from typing import ClassVar

from machwright.calc.check import Check
from machwright.calc.guarding import opening_check
from machwright.elements.bolts import Bolted, BoltedJoint, Bolting, Head, Pattern
from machwright.elements.guards import panels as guard_panels
from machwright.elements.guards.checks import KEEPS_HANDS_OUT
from machwright.elements.guards.panels import PROFILE, Fitting, Handle, Hinge, InterlockSwitch, Panel
from machwright.elements.stock import colours
from machwright.model import Group, Placed, Port
from machwright.model.assembly import Assembly
from machwright.model.part import Colour
from machwright.model.placement import Placement, X, Y, Z, opposite
from machwright.standards.materials import material
from machwright.standards.threads import thread

_SCREW = "M6"
_DOOR_GAP = 4.0
# The doors reach this far down over the edge of the floor.
_OVERLAP = 10.0
_HINGE_FROM_END = 120.0
_HINGE_SCREW_PITCH = 30.0
_WALL_SCREW_FROM_END = 50.0
_ROOF_SCREW_FROM_END = 18.0
_SWITCH_FROM_MIDDLE = 45.0
_SWITCH_SCREW = "M5"
_HALF = PROFILE / 2
_HANDS = {"left": -1, "right": 1}
_FITTINGS: dict[type[Fitting], tuple[str, Colour]] = {
    Hinge: ("Door hinge", colours.BLACK_OXIDE),
    Handle: ("Door handle", colours.BLACK_OXIDE),
    InterlockSwitch: ("Interlock switch", colours.MOVING),
}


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
    MESH_LEVEL: ClassVar[float] = guard_panels.MESH_LEVEL
    # From the inner face of a side to the screws that hold it: as far out as its mesh lets a key reach them.
    WALL_SCREWS: ClassVar[float] = guard_panels.MESH_LEVEL - 6

    def mount(self, group: Group, role: str, at: Placement | Port, to: Placed, name: str = "Guard") -> Placed:
        """Adds it `at` a face of `to`, with the connection "ROLE screws", tapped through that wall."""
        bay = group.add(role, self._assembled(name), at)
        walls = {hand: self._to_wall(side) for hand, side in _HANDS.items()}
        sides = [
            (bay / f"{hand} side").under(bay.frame @ wall.frames[0]).flipped() for hand, wall in walls.items()
        ]
        screws = Bolted(sides, to, walls["left"].joint, ends="tapped through")
        group.join(f"{role} screws", screws, KEEPS_HANDS_OUT)
        return bay

    def mesh_check(self, id: str, title: str, hazard: float) -> Check:
        """Whether a hand can reach a hazard that is so far from the nearest inner face."""
        return opening_check(id, title, opening=self.opening, distance=hazard + self.MESH_LEVEL)

    def _assembled(self, name: str) -> Assembly:
        """The panels are bought with their holes, so each is handed those of its screws."""
        bay = Group(name)
        at = Placement.at((-self.width / 2, self.height, self.depth), z=Y, x=X)
        holes = [one.far(at) for side in _HANDS.values() for one in (self._to_roof(side), self._switch(side))]
        roof = Panel("Guard roof", self.width, self.depth - self.setback, at).add(
            bay, "roof", self.opening, holes
        )
        for hand, way in _HANDS.items():
            to_roof, hinges, handle = self._to_roof(way), self._hinges(way), self._handle(way)
            on_side, on_door = (self._leaves(hinges, offset) for offset in (-_HALF, _HALF))
            panel = self._side(way, hand)
            holes = [
                self._to_wall(way).near(panel.place),
                to_roof.near(panel.place),
                on_side.far(panel.place),
            ]
            side = panel.add(bay, f"{hand} side", self.opening, holes)
            panel = self._door(way, hand)
            door = panel.add(
                bay, f"{hand} door", self.opening, [on_door.far(panel.place), handle.far(panel.place)]
            )
            _screw(bay, f"{hand} roof screws", [side], roof, to_roof)
            leaves = _fit(bay, f"{hand} hinge", Hinge, hinges)
            _screw(bay, f"{hand} side hinge screws", leaves, side, on_side)
            _screw(bay, f"{hand} door hinge screws", leaves, door, on_door)
            _screw(bay, f"{hand} handle screws", _fit(bay, f"{hand} handle", Handle, handle), door, handle)
            switch = self._switch(way)
            _screw(
                bay,
                f"{hand} switch screws",
                _fit(bay, f"{hand} switch", InterlockSwitch, switch),
                roof,
                switch,
            )
        return bay.assembly()

    def _to_wall(self, side: int) -> Bolting:
        """Of the side at ±X."""
        pattern = Pattern.grid(1, 3, (0, round(self.height / 2 - _WALL_SCREW_FROM_END)))
        joint = _screws(pattern, min(PROFILE, self.depth), head="socket")
        return joint.at(Placement((side * (self.width / 2 + self.WALL_SCREWS), self.height / 2, 0.0)))

    def _side(self, side: int, hand: str) -> Panel:
        corner = (side * self.width / 2, 0.0, self.depth if side > 0 else 0.0)
        place = Placement.at(corner, z=(side, 0.0, 0.0), x=(0.0, 0.0, -side))
        return Panel(f"Guard side, {hand}", self.depth, self.height + PROFILE, place)

    def _door(self, side: int, hand: str) -> Panel:
        width = self.width / 2 + PROFILE - _DOOR_GAP / 2
        left = _DOOR_GAP / 2 if side > 0 else -width - _DOOR_GAP / 2
        place = Placement((left, -_OVERLAP, self.depth))
        return Panel(f"Guard door, {hand}", width, self.height + PROFILE + _OVERLAP, place)

    def _to_roof(self, side: int) -> Bolting:
        joint = _screws(
            Pattern.grid(2, 1, (self.depth - self.setback - 2 * _ROOF_SCREW_FROM_END, 0)),
            PROFILE,
            head="socket",
        )
        middle = (side * self.width / 2, self.height + _HALF, (self.depth + self.setback) / 2)
        return joint.at(Placement.at(middle, z=(side, 0.0, 0.0), x=Z))

    def _hinges(self, side: int) -> Bolting:
        joint = _screws(Pattern.grid(2, 2, (PROFILE, _HINGE_SCREW_PITCH)), guard_panels.HINGE_LEAF)
        x, levels = side * (self.width / 2 + PROFILE), (_HINGE_FROM_END, self.height - _HINGE_FROM_END)
        return joint.at(*(Placement.at((x, y, self.depth), z=(side, 0.0, 0.0), x=Z) for y in levels))

    @staticmethod
    def _leaves(hinges: Bolting, offset: float) -> Bolting:
        """The screws of one leaf of each hinge."""
        points = tuple(point for point in hinges.joint.pattern.points if point[0] == offset)
        return _screws(Pattern(points), hinges.joint.clamped).at(*hinges.frames)

    def _handle(self, side: int) -> Bolting:
        pattern = Pattern.grid(2, 1, (guard_panels.HANDLE_PITCH, 0))
        middle = (side * (_DOOR_GAP / 2 + _HALF), self.height / 2, self.depth + PROFILE)
        return _screws(pattern, guard_panels.HANDLE_FOOT).at(Placement.at(middle, x=Y))

    def _switch(self, side: int) -> Bolting:
        pattern = Pattern.grid(2, 1, (guard_panels.SWITCH_PITCH, 0))
        middle = Placement.at(
            (side * _SWITCH_FROM_MIDDLE, self.height, self.depth - _HALF), z=opposite(Y), x=X
        )
        return _screws(pattern, guard_panels.SWITCH_HEIGHT, size=_SWITCH_SCREW).at(middle)


def _screws(pattern: Pattern, clamped: float, *, size: str = _SCREW, head: Head = "hexagon") -> BoltedJoint:
    """Their heads bear on aluminium, and they end in steel: a slot nut or the wall."""
    return BoltedJoint(thread(size), pattern, clamped, head=head, materials=(material("aluminium"), None))


def _fit(bay: Group, role: str, family: type[Fitting], screws: Bolting) -> list[Placed]:
    name, colour = _FITTINGS[family]
    holes = (screws.joint.clearance_holes(),)
    return bay.add_each(
        role, family(name=name, material=material("aluminium"), colour=colour, holes=holes), screws.frames
    )


def _screw(bay: Group, role: str, parts: list[Placed], to: Placed, screws: Bolting) -> None:
    ports = [part.under(frame).flipped() for part, frame in zip(parts, screws.frames, strict=True)]
    bay.join(role, Bolted(ports, to, screws.joint), KEEPS_HANDS_OUT)
