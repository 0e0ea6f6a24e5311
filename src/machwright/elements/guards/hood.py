"""Sheet-metal guards."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar, Literal

from machwright.elements.bolts import Bolted, BoltedJoint, Pattern
from machwright.elements.guards.checks import KEEPS_HANDS_OUT
from machwright.elements.stock import BentSheet, PlateMaker, colours
from machwright.elements.welds import BY_RULE, Welded
from machwright.model import Assembly, Group, Holes, Placed, Placement, Point, Port, Profile, X, Y
from machwright.standards.materials import material
from machwright.standards.threads import thread

_SHEET = 4.0
_FOOT = 40.0
_THROAT = 3.0


@dataclass(frozen=True)
class Hood:
    """A hat-shaped guard on a wall at z = 0, open towards ±X. `height` (along Y) and `depth` are inside.

    With `end_plates` it is closed. Its face has a round opening, `opening` across, at each of the `shafts`.
    Sizes are in mm.
    """

    name: str
    height: float
    depth: float
    width: float
    _: KW_ONLY
    end_plates: bool = False
    shafts: tuple[Point, ...] = ()
    opening: float = 0.0

    # Its two rows of screws are this much further apart than its height.
    SCREWS_OUTSIDE: ClassVar[float] = 2 * _SHEET + 1.2 * _FOOT

    @property
    def overall_height(self) -> float:
        return self.height + 2 * (_SHEET + _FOOT)

    @property
    def joint(self) -> BoltedJoint:
        pattern = Pattern.grid(3, 2, (self.width // 10 * 5 - 25, self.height + self.SCREWS_OUTSIDE))
        return BoltedJoint(thread("M8"), pattern, clamped=_SHEET, head="hexagon on washer")

    def mount(
        self, group: Group, role: str, at: Placement | Port, to: Placed, *, after_welding: bool = False
    ) -> Placed:
        """Adds it `at` a face of `to`, with the connection "ROLE screws", tapped through that wall."""
        frame = at.frame if isinstance(at, Port) else at
        if self.end_plates:
            hood = group.add(role, self._weldment(), frame)
        else:
            hood = group.add(role, self._bent(self.name), frame @ self._frame)
        drilled: Literal["far"] | None = "far" if after_welding else None
        screws = Bolted(hood, to, self.joint, at=frame, ends="tapped through", after_welding=drilled)
        group.join(f"{role} screws", screws, KEEPS_HANDS_OUT)
        return hood

    def _weldment(self) -> Assembly:
        hood, half = Group(self.name, welded=True), self.height / 2
        sheet = hood.add("sheet", self._bent(f"{self.name} sheet"), self._frame)
        corners = [(-half, 0), (half, 0), (half, self.depth), (-half, self.depth)]
        outline = Profile.polygon(corners, [0, 0, _SHEET, _SHEET])
        plate = PlateMaker(material("S235JR"), colours.PAINT)("Guard end", outline, _SHEET)
        ends = hood.add_each(
            "end", plate, (self._frame @ Placement.along_z(z) for z in (0, self.width - _SHEET))
        )
        hood.join("welds", Welded(ends, sheet, _THROAT, side="inside"), BY_RULE)
        return hood.assembly()

    def _bent(self, name: str) -> BentSheet:
        low, high, side = _SHEET / 2, self.depth + _SHEET / 2, (self.height + _SHEET) / 2
        half = ((self.overall_height / 2, low), (side, low), (side, high))
        own = self._frame.inverse()
        openings = Holes(
            entries=tuple(own.point((x, y, self.depth + _SHEET)) for x, y in self.shafts),
            direction=own.direction((0.0, 0.0, -1.0)),
            diameter=self.opening,
            depth=_SHEET,
            through=True,
        )
        return BentSheet(
            name=name,
            material=material("S235JR"),
            colour=colours.PAINT,
            path=(*((-x, y) for x, y in half), *reversed(half)),
            thickness=_SHEET,
            width=self.width,
            holes=(openings,) if self.shafts else (),
        )

    @property
    def _frame(self) -> Placement:
        return Placement.at((-self.width / 2, 0, 0), z=X, x=Y)
