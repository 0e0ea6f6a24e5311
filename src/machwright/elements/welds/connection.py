"""The welded connection."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import ClassVar, Literal

import numpy as np

from machwright.calc.check import Check
from machwright.calc.load import Load, Unloaded
from machwright.calc.weld_fatigue import AT_ROOT, AT_WELD, Consequence, Life
from machwright.calc.weld_groups import WeldLine, weld_checks, weld_lines
from machwright.elements.welds.bodies import Array, body_of, shape_of
from machwright.elements.welds.contact import WIDEST_GAP, Root, Shape, holes_through, roots_between
from machwright.elements.welds.seams import Bead, Seam, chained, merged, symbols
from machwright.elements.welds.weldment import fillet_throat
from machwright.errors import DescriptionError
from machwright.model import Connection, Group, Holes, Placed, Placement, Site, Vector, Work
from machwright.model.features import Weld
from machwright.model.placement import add, dot, opposite, scale, unit
from machwright.sizing import Chooser

Pieces = Placed | Sequence[Placed]
Side = Literal["both", "all round", "outside", "inside"] | Vector

BY_RULE = Unloaded("the welds are sized by the thickness of the plates, and no load on them is calculated")

# Of the thinner piece: a larger fillet is stronger than the piece itself.
_LARGEST_THROAT = 0.7
_MEAN_WALL_ERROR = 1.1
_SIDES = ("both", "all round", "outside", "inside")
# The cosine of the widest angle at which a seam still faces, or runs along, a direction.
_FACING = 0.1
_ALONG = 0.95


@dataclass(frozen=True)
class _Contact:
    piece: Placed
    host: Placed
    roots: tuple[Root, ...]


@dataclass(frozen=True)
class Welded(Connection):
    """Welds `pieces` to others, along the edges at which they touch. Both belong to a welded group.

    A plate on its edge is welded on both sides, a pad or a member's end all round, and a boss in a hole at
    each face. A fillet has this `throat` in mm; where the pieces are flush it is a bevel as deep. An open
    throat follows from the thinner piece, and grows with the loads. A "butt" weld goes through the plate.

    `side` "all round" also welds across a plate's ends. "outside" and "inside" keep the seams that face away
    from the middle of the pieces or towards it (of `to`, if there is one piece), and a direction keeps those
    that face that way. `along` keeps those that run in a direction. With `set_in`, round pieces pass
    through the others, whose holes it cuts. `seams` gives every bead as a polyline, in place of all that.

    The loads act on all pieces together. They are multiplied by `safety`; fatigue depends on the
    `consequence` of a crack.
    """

    pieces: Pieces
    to: Pieces
    throat: float | None = None
    _: KW_ONLY
    shape: Literal["fillet", "butt"] = "fillet"
    side: Side = "both"
    along: Vector | None = None
    set_in: bool = False
    seams: Sequence[Seam] = ()
    safety: float = 1.5
    consequence: Consequence = "low"

    kind: ClassVar[str] = "weld"

    def __post_init__(self) -> None:
        for name in ("pieces", "to"):
            given = getattr(self, name)
            object.__setattr__(self, name, _each(given))
            if not _each(given):
                raise DescriptionError(f"a weld has nothing in `{name}`")
        object.__setattr__(self, "seams", tuple(map(tuple, self.seams)))
        if self.shape not in ("fillet", "butt") or (isinstance(self.side, str) and self.side not in _SIDES):
            raise DescriptionError(
                f"a weld's shape is 'fillet' or 'butt', and its side a direction or one of {_SIDES}, "
                f"not {self.shape!r} and {self.side!r}"
            )
        if self.throat is not None and (self.shape == "butt" or not self.throat > 0):
            raise DescriptionError(f"a {self.shape} weld cannot have a throat of {self.throat:g} mm")

    def make(self, work: Work) -> None:
        for host, holes in self._holes:
            work.cut(host, *holes)
        for contact, beads in self._beads:
            work.hold(contact.piece, contact.host, Placement(beads[0].middle))
        work.show(*self.features)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        return self.under(id, title, *loads)

    def under(self, id: str, title: str, *loads: Load, life: Life | None = None) -> list[Check]:
        """Its static check, and that in fatigue if a load swings. `life` stands for the loads' cycles."""
        parts = (one.part for contact in self._contacts for one in (contact.piece, contact.host))
        steel = min((part.material for part in parts), key=lambda steel: steel.tensile_strength)
        # Only a joint that is welded through from both sides has no root to crack from.
        is_through = self.shape == "butt" and all(weld.both_sides for weld in self.features)
        checks = weld_checks(
            id,
            title,
            self.lines,
            steel,
            *loads,
            safety=self.safety,
            life=life,
            consequence=self.consequence,
            category=AT_WELD if is_through else AT_ROOT,
        )
        return [
            replace(check, title=check.title.replace("fillet weld", f"{self.shape} weld")) for check in checks
        ]

    def sized(self, site: Site, loads: Sequence[Load], choose: Chooser) -> "Welded":
        """With the least throat that bears the loads, from that by rule up to 0.7 of the thinner piece."""
        if self.throat or self.shape == "butt" or not loads:
            return self
        walls = [root.wall for contact in self._contacts for root in contact.roots]
        least = int(fillet_throat(*walls))
        options = [
            replace(self, throat=a) for a in range(least, max(least, int(_LARGEST_THROAT * min(walls))) + 1)
        ]
        return choose.first(
            "throat",
            options,
            lambda weld: weld.under("weld", "Weld", *loads),
            size=lambda weld: weld.throat or 0,
        )

    @cached_property
    def lines(self) -> tuple[WeldLine, ...]:
        """Every bead, as a weld group's lines."""
        beads = dict.fromkeys(bead for _, beads in self._beads for bead in beads)
        return tuple(line for bead in beads for line in weld_lines([bead.seam], bead.size))

    @property
    def length(self) -> float:
        """Of all its beads, in mm."""
        return sum(math.dist(line.start, line.end) for line in self.lines)

    @cached_property
    def features(self) -> tuple[Weld, ...]:
        """What its group's sheet shows."""
        centre = self._centre if not self.seams else (0.0, 0.0, 0.0)
        found = self._beads[:1] if self.seams else self._beads
        names = (((contact.piece.item.name, contact.host.item.name), beads) for contact, beads in found)
        return tuple(merged(weld for joins, beads in names for weld in symbols(joins, beads, centre)))

    @cached_property
    def _beads(self) -> list[tuple[_Contact, list[Bead]]]:
        found = [(contact, self._laid(contact)) for contact in self._contacts]
        found = [(contact, beads) for contact, beads in found if beads]
        welded = [one.role for contact, _ in found for one in (contact.piece, contact.host)]
        touching = [one.role for contact in self._contacts for one in (contact.piece, contact.host)]
        for own, others in ((self.pieces, self.to), (self.to, self.pieces)):
            for one in _each(own):
                parts, names = {part.role for part in one.parts}, " or ".join(map(_named, _each(others)))
                if parts.isdisjoint(touching):
                    raise DescriptionError(f"{_named(one)} does not touch {names}, or runs into it")
                if parts.isdisjoint(welded):
                    raise DescriptionError(
                        f"{_named(one)} touches {names}, but has no seam on the side asked"
                    )
        return found

    def _laid(self, contact: _Contact) -> list[Bead]:
        roots = [root for root in contact.roots if self._wants(root)]
        if self.shape == "butt":
            thickest = max(body_of(shape_of(one.part)).wall for one in (contact.piece, contact.host))
            if any(root.depth > _MEAN_WALL_ERROR * thickest for root in roots):
                raise DescriptionError(
                    f"a butt weld of {_named(contact.piece)} to {_named(contact.host)} needs the edge of a "
                    "plate or the end of a tube"
                )
            return chained(Bead((r.start, r.end), _penetration(r, roots), "bevel", r.outward) for r in roots)
        throat = self.throat or fillet_throat(*(root.wall for root in contact.roots))
        if self.seams:
            return [Bead(seam, throat, "fillet") for seam in self.seams]
        return chained(
            Bead((r.start, r.end), _bevel(r, roots, throat), "bevel", r.outward)
            if r.flush
            else Bead((r.start, r.end), throat, "fillet", r.outward)
            for r in roots
        )

    def _wants(self, root: Root) -> bool:
        if self.along and abs(dot(unit(self.along), unit(add(root.end, opposite(root.start))))) < _ALONG:
            return False
        if self.side == "all round" or root.across:
            return self.side == "all round" or bool(self.along)
        if isinstance(self.side, str):
            away = dot(root.outward, add(scale(add(root.start, root.end), 0.5), opposite(self._centre)))
            return self.side == "both" or (away > 0) == (self.side == "outside")
        return dot(root.outward, unit(self.side)) > _FACING

    @cached_property
    def _centre(self) -> Vector:
        pieces = _parts(self.pieces)
        boxes = np.array([_box(one) for one in (pieces if len(pieces) > 1 else _parts(self.to))])
        x, y, z = ((boxes[:, 0].min(axis=0) + boxes[:, 1].max(axis=0)) / 2).tolist()
        return (x, y, z)

    @cached_property
    def _holes(self) -> list[tuple[Placed, list[Holes]]]:
        def through(host: Placed) -> Iterator[Holes]:
            for piece in _parts(self.pieces):
                yield from holes_through(shape_of(host.part), shape_of(piece.part), host.local(piece.frame))

        found = ((host, list(through(host))) for host in (_parts(self.to) if self.set_in else ()))
        return [(host, holes) for host, holes in found if holes]

    @cached_property
    def _contacts(self) -> list[_Contact]:
        pieces, hosts = _parts(self.pieces), _parts(self.to)
        if self.seams:
            return self._stated(pieces, hosts)
        holes = {host.role: holes for host, holes in self._holes}
        shapes = {one.role: (*shape_of(one.part), *holes.get(one.role, ())) for one in (*pieces, *hosts)}
        boxes = {one.role: _box(one) for one in (*pieces, *hosts)}
        pairs = {
            frozenset((piece.role, host.role)): (piece, host)
            for host in hosts
            for piece in pieces
            if piece.role != host.role and _meet(boxes[piece.role], boxes[host.role])
        }
        found = (
            _contact(piece, host, shapes[piece.role], shapes[host.role]) for piece, host in pairs.values()
        )
        return [contact for contact in found if contact.roots]

    def _stated(self, pieces: Sequence[Placed], hosts: Sequence[Placed]) -> list[_Contact]:
        """Seams that are given are taken on trust: each piece is held by the nearest of the others."""
        if self.throat is None:
            raise DescriptionError("a weld with its own `seams` is a fillet, and needs its `throat`")

        def nearest(one: Placed, others: Sequence[Placed]) -> Placed:
            return min(others, key=lambda other: math.dist(one.frame.origin, other.frame.origin))

        pairs = [(piece, nearest(piece, hosts)) for piece in pieces]
        pairs += [(nearest(host, pieces), host) for host in hosts]
        return list({(a.role, b.role): _Contact(a, b, ()) for a, b in pairs}.values())


@dataclass(frozen=True)
class _Several(Connection):
    """Welds by rule that count as one connection."""

    welds: tuple[Welded, ...]

    kind: ClassVar[str] = "weld"

    def make(self, work: Work) -> None:
        for weld in self.welds:
            for contact, beads in weld._beads:
                work.hold(contact.piece, contact.host, Placement(beads[0].middle))
        work.show(*merged(feature for weld in self.welds for feature in weld.features))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        return ()


def weld_the_rest(
    group: Group,
    throat: float | None = None,
    *,
    side: Side = "both",
    apart: Iterable[tuple[Pieces, Pieces]] = (),
    role: str = "welds",
) -> None:
    """Welds by rule every two pieces that touch, unless a connection holds them or they stay `apart`.

    It cannot see that a box is closed: weld that first, from the outside.
    """
    held = {frozenset((hold.held, hold.by)) for joined in group.joined for hold in joined.holds}
    held |= {frozenset((a.role, b.role)) for one, other in apart for a in _parts(one) for b in _parts(other)}
    parts = [
        one
        for one in _parts(group.placed)
        if one.part.source == "made" and not one.part.comes_with_connection
    ]
    boxes = {one.role: _box(one) for one in parts}
    welds = (
        Welded(later, earlier, throat, side=side)
        for earlier, later in combinations(parts, 2)
        if _meet(boxes[earlier.role], boxes[later.role]) and frozenset((earlier.role, later.role)) not in held
    )
    # Pieces that only meet along a line are neighbours by chance.
    laid = tuple(w for w in welds if any(c.roots[0].depth and w._laid(c) for c in w._contacts))
    if not laid:
        raise DescriptionError(f"{group.name}: no two pieces that touch are left to weld")
    group.join(role, _Several(laid), BY_RULE)


def _each(pieces: Pieces) -> tuple[Placed, ...]:
    return (pieces,) if isinstance(pieces, Placed) else tuple(pieces)


def _parts(pieces: Pieces) -> list[Placed]:
    return [part for one in _each(pieces) for part in one.parts]


def _named(one: Placed) -> str:
    return f"{one.role!r} ({one.item.name})"


def _box(one: Placed) -> Array:
    """Its lowest and highest corner in the group."""
    (low, high), axes = body_of(shape_of(one.part)).box, np.array([one.frame.x, one.frame.y, one.frame.z])
    middle, half = (low + high) / 2 @ axes + one.frame.origin, (high - low) / 2 @ np.abs(axes)
    return np.array([middle - half, middle + half])


def _meet(first: Array, second: Array) -> bool:
    return bool((np.maximum(first[0], second[0]) - np.minimum(first[1], second[1])).max() < WIDEST_GAP)


def _contact(piece: Placed, host: Placed, own: Shape, other: Shape) -> _Contact:
    roots = roots_between(own, other, piece.local(host.frame).tidied())
    return _Contact(piece, host, tuple(root.placed(piece.frame) for root in roots))


def _is_backed(root: Root, roots: Sequence[Root]) -> bool:
    """Whether another root lies at the back of the same contact."""
    back = add(scale(add(root.start, root.end), 0.5), scale(root.outward, -root.depth))
    facing = (other for other in roots if dot(root.outward, other.outward) < -0.9)
    return any(
        math.dist(other.start, back) + math.dist(back, other.end) < 1.05 * math.dist(other.start, other.end)
        for other in facing
    )


def _penetration(root: Root, roots: Sequence[Root]) -> float:
    """Of a butt weld: through the contact, or half way from each side."""
    if not root.depth:
        return root.wall
    return root.depth / 2 if _is_backed(root, roots) else root.depth


def _bevel(root: Root, roots: Sequence[Root], throat: float) -> float:
    return min(throat, _penetration(root, roots))
