"""A lug: one plate that is welded on a face."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from machwright.calc import Check, Life, Load, worst_checks
from machwright.calc.lugs import eye_check, root_check
from machwright.calc.vectors import ORIGIN
from machwright.calc.weld_groups import WeldLine, both_sides, weld_checks
from machwright.elements.pins.joint import SAFETY
from machwright.elements.pins.mount import ALONG_PIN, Mount, repeated, weld_fully
from machwright.elements.pins.ports import Bore
from machwright.elements.stock import Plate, PlateMaker, colours
from machwright.elements.welds import Welded
from machwright.errors import require
from machwright.model import Placed, Placement, Point, Profile, Vector, Work, X, Y, opposite, polar, roles
from machwright.model.part import Colour
from machwright.model.profile import bulge_of
from machwright.standards.materials import material, yield_at


@dataclass(frozen=True)
class Lug(Mount[Bore]):
    """One plate in XZ, for a `hole` along Y at the origin. It stands on a face at z = −`height`. In mm.

    `radius` is that of its head, and `foot` says from where to where along X it is welded, on both sides.
    Its port is a `Bore`, and the pin's connection drills it.
    """

    name: str
    hole: float
    thickness: float
    radius: float
    height: float
    foot: tuple[float, float]
    throat: float = 3.0
    steel: str = "S235JR"
    colour: Colour = colours.PAINT

    def __post_init__(self) -> None:
        head = f"a head of R{self.radius:g}"
        require(self.rim > 0, f"{self.name}: a hole of Ø{self.hole:g} leaves no rim in {head}")
        require(
            self.height > self.radius,
            f"{self.name}: {head} needs more than {self.height:g} mm above its face",
        )
        require(
            self.root > 0, f"{self.name}: its foot must run from a lower x to a higher one, not {self.foot}"
        )

    @property
    def rim(self) -> float:
        return self.radius - self.hole / 2

    @property
    def root(self) -> float:
        """The length of its foot."""
        return self.foot[1] - self.foot[0]

    @property
    def standoff(self) -> float:
        return self.height

    @property
    def plate(self) -> Plate:
        """Before it is drilled."""
        left, right = ((x, -self.height) for x in self.foot)
        first, last = tangent_angle(right, self.radius, 1), tangent_angle(left, self.radius, -1)
        head = (*polar(self.radius, first), bulge_of((last - first) % 360))
        outline = Profile(((*left, 0.0), (*right, 0.0), head, (*polar(self.radius, last), 0.0)))
        return PlateMaker(material(self.steel), self.colour)(self.name, outline, self.thickness)

    def plate_at(self, frame: Placement, y: float = 0.0) -> Placement:
        """The plate's place, with its middle at `y`."""
        return frame @ Placement.at((0.0, y + self.thickness / 2, 0.0), z=opposite(Y), x=X)

    def seams(self, y: float = 0.0) -> list[list[Vector]]:
        """On both sides of its foot, with its middle at `y`."""
        return [[(x, y + side * self.thickness / 2, -self.height) for x in self.foot] for side in (1, -1)]

    def weld_up(self, work: Work, host: Placed, frame: Placement) -> None:
        plate = work.add("lug", self.plate, self.plate_at(frame))
        weld_fully(work, Welded(plate, host, self.throat, along=frame.x), frame, *self.seams())

    def port(self, role: str, frame: Placement) -> Bore:
        return Bore(frame @ ALONG_PIN, roles.path(role, "lug"), role, self.thickness, self.hole)

    def lug_checks(self, id: str, title: str, *loads: Load, life: Life | None = None) -> list[Check]:
        """Its eye, its foot and its welds."""
        steady = chain.from_iterable(load.extremes if load.swings else (load,) for load in loads)
        pin = (-sum(self.foot) / 2, 0.0, self.height)
        on_weld = (repeated(replace(one.about(ORIGIN) if one.at else one, at=pin), life) for one in loads)
        return [
            *worst_checks(check for load in steady for check in self._plate_checks(id, title, load)),
            *weld_checks(id, title, self._lines, material(self.steel), *on_weld, life=life),
        ]

    @cached_property
    def _lines(self) -> tuple[WeldLine, ...]:
        # Sideways, the two fillets' throats are further apart than their roots.
        return both_sides(self.root, self.thickness + self.throat, self.throat)

    def _plate_checks(self, id: str, title: str, load: Load) -> Iterator[Check]:
        (along, side, out), (tilt, turn, _) = load.force, (load.about(ORIGIN) if load.at else load).moment
        allowed, thickness = yield_at(material(self.steel), self.thickness) / SAFETY, self.thickness
        force = math.hypot(along, out)
        yield eye_check(
            id, title, force=force, rim=self.rim, diameter=self.hole, thickness=thickness, allowed=allowed
        )
        yield root_check(
            id,
            title,
            normal=out,
            shear=math.hypot(along, side),
            moment=turn + along * self.height + out * sum(self.foot) / 2,
            side_moment=tilt - side * self.height,
            width=self.root,
            thickness=thickness,
            allowed=allowed,
        )


def lug_radius(pin: float) -> float:
    """The usual radius of a lug's head for a pin of this diameter, in mm."""
    return math.ceil(max(pin, pin / 2 + 8))


def tangent_angle(point: Point, radius: float, turn: int) -> float:
    """In degrees, where a line from `point` touches a circle about the origin; `turn` 1 is anticlockwise."""
    return math.degrees(math.atan2(point[1], point[0]) + turn * math.acos(radius / math.hypot(*point)))
