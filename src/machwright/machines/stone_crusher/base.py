"""The base: two sills with a trestle on each for the springs, and four posts for the lower frame."""

from dataclasses import dataclass
from functools import cached_property

from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node
from machwright.elements.frames.frame import welded_frame
from machwright.elements.stock import colours
from machwright.elements.stock.plate import FACING, PlateMaker
from machwright.machines.stone_crusher.faces import STEEL
from machwright.machines.stone_crusher.lower_frame import LowerFrame
from machwright.machines.stone_crusher.suspension import SEAT_PLATE, Suspension
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import Feature, MachinedFace, Weld
from machwright.model.placement import Placement, Vector, Z
from machwright.model.profile import Profile
from machwright.standards.materials import material
from machwright.standards.sections import Section

_SOLE, _SOLE_REACH, _ANCHOR = 15.0, 110.0, 26.0
# The sills reach this far past the outlet.
_FRONT = 150.0
_SIDES = {"left": -1, "right": 1}
_ENDS = ("low", "high")


@dataclass(frozen=True)
class Base:
    """All members are of one square `tube`. The spring brackets stand at `spring_xs`, on `seat_level`."""

    tube: Section
    lower: LowerFrame
    suspension: Suspension
    spring_xs: tuple[float, float]
    station_y: float
    seat_level: float
    # Of the members' fillets, where the usual one is too small.
    throat: float | None = None

    @property
    def seats(self) -> list[tuple[Placement, int]]:
        """With the pairs of springs on each."""
        return [
            (Placement((x, side * self.station_y, self.seat_level)), bank)
            for x, bank in zip(self.spring_xs, self.suspension.banks, strict=True)
            for side in _SIDES.values()
        ]

    @property
    def anchors(self) -> list[Vector]:
        xs = (_FRONT, *(x for x, _ in self.lower.feet))
        return [(x, side * self.station_y, self._floor) for x in xs for side in _SIDES.values()]

    @cached_property
    def frame(self) -> Frame:
        (low, _), (high, _) = self.lower.feet
        half, floor, rail = (
            self.tube.width / 2,
            self._floor,
            self.seat_level - SEAT_PLATE - self.tube.width / 2,
        )
        reach = self.suspension.bracket_length / 2
        ends = (
            min(high - half - 20, self.spring_xs[0] - reach),
            max(low + half + 20, self.spring_xs[1] + reach),
        )
        caps = [frame.origin[2] for frame in self.lower.pads().frames[::2]]
        nodes: list[Node] = []
        sills: list[FrameMember] = []
        others: list[FrameMember] = []

        def member(name: str, start: str, end: str, last: End | None = None) -> FrameMember:
            return FrameMember(
                name,
                start,
                end,
                self.tube,
                material(STEEL),
                ends=(End(throat=self.throat), last or End(throat=self.throat)),
                label=name.partition(",")[0],
            )

        for hand, side in _SIDES.items():
            y = side * self.station_y
            places = {"sill front": (_FRONT + half + 20, y, floor), "sill back": (high - half - 20, y, floor)}
            places |= {
                "tie": (_FRONT, y, floor),
                "rail back": (ends[0], y, rail),
                "rail front": (ends[1], y, rail),
            }
            sills += [
                member(f"Sill, {hand}", f"sill back {hand}", f"sill front {hand}"),
                member(f"Rail, {hand}", f"rail back {hand}", f"rail front {hand}"),
            ]
            for end, x, cap in zip(_ENDS, (low, high), caps, strict=True):
                inner = side * self.lower.stringer_y
                places |= {f"foot {end}": (x, y, floor), f"head {end}": (x, y, rail)}
                places |= {f"root {end}": (x, inner, floor), f"cap {end}": (x, inner, cap)}
                capped = End(
                    plate=EndPlate(self.lower.plate, self.lower.foot_size[::-1], "Post cap"),
                    throat=self.throat,
                )
                others += [
                    member(f"Trestle post, {end} {hand}", f"foot {end} {hand}", f"head {end} {hand}"),
                    member(f"Bed post {end}, {hand}", f"root {end} {hand}", f"cap {end} {hand}", capped),
                ]
            nodes += [Node(f"{name} {hand}", at) for name, at in places.items()]
        ties = [
            member(f"Cross member, {name}", f"{name} left", f"{name} right")
            for name in ("tie", "foot low", "foot high")
        ]
        return Frame(tuple(nodes), (*sills, *ties, *others))

    def weldment(self) -> Assembly:
        make, width, pads = (
            PlateMaker(material(STEEL), colours.DARK_PAINT),
            self.tube.width,
            self.lower.pads(),
        )
        pieces: list[Instance] = []
        features: list[Feature] = []
        flat = width / 2 - self.tube.toe_radius
        for place, bank in self.seats:
            size = (self.suspension.bracket_length, max(self.suspension.width(bank), width))
            under, screws = place @ Placement.along_z(-SEAT_PLATE), self.suspension.to_seat(bank).at(place)
            plate = make(
                "Bracket seat",
                Profile.rectangle(*size),
                SEAT_PLATE,
                screws.far(under, through=SEAT_PLATE),
                allowance=FACING,
            )
            pieces.append(Instance(plate, under))
        seams = [
            tuple(
                piece.placement.point((end * self.suspension.bracket_length / 2, y, 0.0)) for end in (-1, 1)
            )
            for piece in pieces
            for y in (-flat, flat)
        ]
        features += [
            Weld(joins=("Bracket seat", "Rail"), seams=tuple(seams), size=5),
            MachinedFace(points=tuple(place.origin for place, _ in self.seats), normal=Z, finish=6.3),
        ]
        # Each sole also lies under the bed's post, and has its anchor beside the cross member.
        length = self.station_y - self.lower.stringer_y + width
        anchor = Profile.circle(_ANCHOR, (-width / 2 - _SOLE_REACH / 2, 0))
        outline = Profile.rectangle(width + _SOLE_REACH, length, (-_SOLE_REACH / 2, 0))
        sole = make("Sole", outline, _SOLE, cutouts=(anchor,))
        soles = [
            Placement((x, y - (length - width) / 2 * (1 if y > 0 else -1), 0.0)) for x, y, _ in self.anchors
        ]
        edges = [
            tuple(place.point((-flat, end * (length - width) / 4, _SOLE)) for end in (-1, 1))
            for place in soles
        ]
        pieces += [Instance(sole, place) for place in soles]
        features.append(Weld(joins=("Sole", "Cross member"), seams=tuple(edges), size=5))
        posts = [f"Bed post {end}, {hand}" for end in _ENDS for hand in _SIDES]
        holes = {
            (post, 1): [pads.joint.at(frame).far()] for post, frame in zip(posts, pads.frames, strict=True)
        }
        return welded_frame(
            "Base", self.frame, colour=colours.DARK_PAINT, plate_holes=holes, pieces=pieces, features=features
        )

    @property
    def _floor(self) -> float:
        """The level of the sills' middles."""
        return _SOLE + self.tube.width / 2
