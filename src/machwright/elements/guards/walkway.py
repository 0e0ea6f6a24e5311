"""A railed walkway that is bolted onto brackets, with the sizes of EN ISO 14122-2."""

from dataclasses import dataclass

from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.frames.frame import welded_frame
from machwright.elements.frames.pieces import holes_in
from machwright.elements.guards import railing
from machwright.elements.stock.colours import DARK_PAINT
from machwright.elements.stock.member import Member
from machwright.elements.stock.plate import PlateMaker
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Distance, Note, Weld
from machwright.model.placement import Placement, Vector, X, Y, opposite
from machwright.model.profile import Point, Profile
from machwright.standards.materials import Material
from machwright.standards.sections import section
from machwright.standards.threads import thread

STRINGER = "UPE 80"
TREAD = 5.0
_TOE_BOARD = (100.0, 4.0)
# Of a bolt: from a stringer's back, and from a bracket's web.
_GAUGE = 32.0
_THROAT = 3.0


@dataclass(frozen=True)
class Walkway:
    """It runs along X from `start` to `end`, where it is open, and is `width` over all about y = 0.

    The tread's top is at z = 0. `brackets` are the x of I beams along Y, with flanges `bracket_flange` thick.
    """

    start: float
    end: float
    width: float
    brackets: tuple[float, ...]
    bracket_flange: float
    steel: Material

    @property
    def depth(self) -> float:
        """From the tread down to the brackets."""
        return TREAD + section(STRINGER).height

    @property
    def joint(self) -> BoltedJoint:
        return BoltedJoint(
            thread("M10"), Pattern(((0.0, 0.0),)), section(STRINGER).flange, self.bracket_flange
        )

    def joint_frames(self, bracket: float) -> list[Placement]:
        """One bolt under each stringer."""
        return [
            Placement((bracket + _GAUGE, side * (self.width / 2 - _GAUGE), -self.depth)) for side in (-1, 1)
        ]

    def weldment(self) -> Assembly:
        plate, tube = PlateMaker(self.steel, DARK_PAINT), section(railing.TUBE).width
        length, middle = self.end - self.start, (self.start + self.end) / 2
        # The tread stops short of the stringers' backs, and the posts of its edge, to take the welds.
        edge, post = self.width / 2 - 5, self.width / 2 - 10 - tube / 2
        first, last = self.start + 5 + tube / 2, self.end - 5 - tube / 2
        path = [(last, -post), (first, -post), (first, post), (last, post)]
        tread = plate("Tread plate", Profile.rectangle(length, 2 * edge), TREAD)
        pieces = [Instance(tread, Placement((middle, 0.0, -TREAD))), self._stringer(-1), self._stringer(1)]
        inside, back = post - tube / 2, first + tube / 2
        height, thickness = _TOE_BOARD
        side_board = plate("Toe board", Profile.rectangle(self.end - back, height), thickness)
        end_board = plate("Toe board", Profile.rectangle(2 * (inside - thickness), height), thickness)
        pieces.append(Instance(end_board, Placement.at((back, 0.0, height / 2), z=X, x=Y)))
        pieces += [
            Instance(
                side_board, Placement.at(((back + self.end) / 2, way * inside, height / 2), z=(0, -way, 0))
            )
            for way in (-1, 1)
        ]
        posts = railing.posts_along(path)
        boards: list[tuple[Vector, ...]] = [
            ((x, way * (inside - thickness), 0.0), (x + 50, way * (inside - thickness), 0.0))
            for x in railing.spread(back + 20, self.end - 70, 500)
            for way in (-1, 1)
        ]
        boards.append(
            ((back + thickness, thickness - inside, 0.0), (back + thickness, inside - thickness, 0.0))
        )
        edges = tuple(((self.start, way * edge, -TREAD), (self.end, way * edge, -TREAD)) for way in (-1, 1))
        features = (
            Weld(joins=(tread.name, "Stringer"), seams=edges, size=_THROAT),
            Weld(joins=("Post", tread.name), seams=tuple(_outside(at, tube) for at in posts), size=_THROAT),
            Weld(joins=("Toe board", tread.name), seams=tuple(boards), size=_THROAT),
            Distance(start=(last, post, 0.0), end=(last, post, railing.HEIGHT)),
            Note(text="Give the tread a slip-resistant coating."),
        )
        frame = railing.railing_frame(path, self.steel)
        return welded_frame("Walkway", frame, colour=DARK_PAINT, pieces=pieces, features=features)

    def _stringer(self, side: int) -> Instance:
        """Its back is outside."""
        channel = section(STRINGER)
        y = side * (self.width / 2 + channel.bounds[0][0])
        origin = (self.end if side > 0 else self.start, y, -TREAD - channel.height / 2)
        at = Placement.at(origin, z=opposite(X) if side > 0 else X, x=(0.0, -side, 0.0))
        holes = self.joint.clearance_holes(*(self.joint_frames(x)[side > 0] for x in self.brackets))
        part = Member(
            name="Stringer",
            material=self.steel,
            colour=DARK_PAINT,
            section=channel,
            length=self.end - self.start,
            holes=holes_in(at, [holes]),
        )
        return Instance(part, at)


def _outside(post: Point, size: float) -> tuple[Vector, ...]:
    """The three sides of a post's foot that the toe board leaves free."""
    (x, y), half = post, size / 2
    out = half if y > 0 else -half
    return (
        (x - half, y - out, 0.0),
        (x - half, y + out, 0.0),
        (x + half, y + out, 0.0),
        (x + half, y - out, 0.0),
    )
