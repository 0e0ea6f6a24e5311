"""A railed walkway that is bolted onto brackets, with the sizes of EN ISO 14122-2."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from machwright.calc import GRAVITY, Check
from machwright.calc.plates import strip_modulus
from machwright.elements.bolts import Bolted, Pattern
from machwright.elements.frames import frame_group
from machwright.elements.guards import railing
from machwright.elements.guards.checks import ACCESS_BOLTS, FLOOR_LOAD, PERSON, RAIL_LOAD, access_check
from machwright.elements.stock import PlateMaker, colours, section
from machwright.elements.welds import BY_RULE, Seam, Welded
from machwright.model import Assembly, Distance, Group, Placed, Placement, Point, Port, Profile, X, Y, about
from machwright.standards.materials import Material

_STRINGER = "UPE 80"
_TREAD = 5.0
_TOE_BOARD_HEIGHT = 100.0
_TOE_BOARD = 4.0
# The tread stops this far short of the stringers' backs, and the posts of its edge, to take the welds.
_WELD_LEDGE = 5.0
_THROAT = 3.0
_STITCH = 50.0
_STITCH_PITCH = 500.0
_STITCH_FROM_END = 20.0
_BOLT = "M10"
# Of a bolt: from a stringer's back, and from a bracket's web.
_GAUGE = 32.0
# In N·mm, at the foot of a post.
_RAIL_MOMENT = RAIL_LOAD * railing.LARGEST_POST_PITCH * railing.HEIGHT


@dataclass(frozen=True)
class Walkway:
    """It runs along X from `start` to `end`, where it is open, and is `width` over all about y = 0.

    The tread's top is at z = 0. It lies on I beams along Y, at the x of `brackets`. Sizes are in mm.
    """

    start: float
    end: float
    width: float
    brackets: tuple[float, ...]
    steel: Material

    @property
    def depth(self) -> float:
        """From the tread down to the brackets."""
        return _TREAD + section(_STRINGER).height

    def mount(self, group: Group, role: str, at: Placement | Port, to: Placed) -> Placed:
        """Adds it, with the connection "ROLE bolts": one through each stringer and each bracket of `to`."""
        walkway, row = group.add(role, self._weldment(), at), self.width / 2 - _GAUGE
        pattern = Pattern(tuple((x + _GAUGE, y) for x in self.brackets for y in (-row, row)))
        underside = walkway.port(Placement.along_z(-self.depth, flipped=True))
        bolts = Bolted(underside, to, thread=_BOLT, pattern=pattern, head="hexagon")
        group.join(f"{role} bolts", bolts, ACCESS_BOLTS)
        return walkway

    def checks(self, mass: float) -> list[Check]:
        """Of the stringers, the posts and the tread. `mass` is its own, in kg."""
        on_stringer = PERSON * self._span / 4 + self._floor_load(mass) * self._span / 16
        on_tread, check = FLOOR_LOAD * self.width**2 / 8, partial(access_check, steel=self.steel)
        stringer = check(
            "walkway.stringer", "Walkway stringer", moment=on_stringer, modulus=section(_STRINGER).Wy
        )
        post = check("railing.post", "Railing post", moment=_RAIL_MOMENT, modulus=section(railing.TUBE).Wy)
        tread = check("walkway.tread", "Tread plate", moment=on_tread, modulus=strip_modulus(1, _TREAD))
        return [*about("stringer *", stringer), *about("post *", post), *about("tread", tread)]

    def bracket_moment(self, mass: float, arm: float) -> float:
        """At a bracket's root, `arm` from the middle, in N·mm: of the floor, and of a push on the rail."""
        return self._floor_load(mass) * arm + _RAIL_MOMENT

    @property
    def _span(self) -> float:
        return max(second - first for first, second in pairwise(self.brackets))

    def _floor_load(self, mass: float) -> float:
        """On one span, in N."""
        return (FLOOR_LOAD * self.width + GRAVITY * mass / (self.end - self.start)) * self._span

    def _weldment(self) -> Assembly:
        tube, edge = section(railing.TUBE).width, self.width / 2 - _WELD_LEDGE
        inset = _WELD_LEDGE + tube / 2
        first, last, side = self.start + inset, self.end - inset, edge - inset
        path = [(last, -side), (first, -side), (first, side), (last, side)]
        walkway = frame_group("Walkway", railing.railing_frame(path, self.steel), colour=colours.DARK_PAINT)
        plate = self._plate("Tread plate", Profile.rectangle(self.end - self.start, 2 * edge), _TREAD)
        tread = walkway.add("tread", plate, Placement(((self.start + self.end) / 2, 0.0, -_TREAD)))
        stringer = self._plate.member("Stringer", section(_STRINGER), self.end - self.start)
        stringers = walkway.add_each("stringer", stringer, map(self._stringer_at, (-1, 1)))
        walkway.join("tread welds", Welded(tread, stringers, _THROAT, side="outside", along=X), BY_RULE)
        feet = [_outside(at, tube) for at in railing.posts_along(path)]
        posts = [walkway[f"post {number}"] for number in range(1, len(feet) + 1)]
        walkway.join("post welds", Welded(posts, tread, _THROAT, seams=feet), BY_RULE)
        self._add_toe_boards(walkway, first + tube / 2, side - tube / 2)
        walkway.show(Distance(start=(last, side, 0.0), end=(last, side, railing.HEIGHT)))
        walkway.note("Give the tread a slip-resistant coating.")
        return walkway.assembly()

    def _add_toe_boards(self, walkway: Group, back: float, side: float) -> None:
        """Against the posts, whose inner faces are at x = `back` and y = ±`side`."""
        level, inside = _TOE_BOARD_HEIGHT / 2, side - _TOE_BOARD
        long, short = (
            self._plate("Toe board", Profile.rectangle(length, _TOE_BOARD_HEIGHT), _TOE_BOARD)
            for length in (self.end - back, 2 * inside)
        )
        places = (Placement.at(((back + self.end) / 2, way * side, level), z=(0, -way, 0)) for way in (-1, 1))
        boards = [
            walkway.add("end toe board", short, Placement.at((back, 0.0, level), z=X, x=Y)),
            *walkway.add_each("toe board", long, places),
        ]
        starts = railing.spread(back + _STITCH_FROM_END, self.end - _STITCH_FROM_END - _STITCH, _STITCH_PITCH)
        seams = [((x, y, 0.0), (x + _STITCH, y, 0.0)) for x in starts for y in (-inside, inside)]
        seams.append(((back + _TOE_BOARD, -inside, 0.0), (back + _TOE_BOARD, inside, 0.0)))
        walkway.join("toe board welds", Welded(boards, walkway["tread"], _THROAT, seams=seams), BY_RULE)

    @property
    def _plate(self) -> PlateMaker:
        return PlateMaker(self.steel, colours.DARK_PAINT)

    def _stringer_at(self, side: int) -> Placement:
        """Its back is outside."""
        channel = section(_STRINGER)
        y = side * (self.width / 2 + channel.bounds[0][0])
        origin = (self.end if side > 0 else self.start, y, -_TREAD - channel.height / 2)
        return Placement.at(origin, z=(-side, 0.0, 0.0), x=(0.0, -side, 0.0))


def _outside(post: Point, size: float) -> Seam:
    """The three sides of a post's foot that the toe board leaves free."""
    (x, y), half = post, size / 2
    out = half if y > 0 else -half
    return tuple((x + dx, y + dy, 0.0) for dx, dy in ((-half, -out), (-half, out), (half, out), (half, -out)))
