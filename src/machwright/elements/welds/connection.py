"""The welded connection."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import ClassVar, Literal

import numpy as np

from machwright.calc import AT_WELD, Check, Life, Load, Term
from machwright.calc.weld_fatigue import AT_ROOT, Consequence, size_factor
from machwright.calc.weld_groups import WeldLine, weld_checks, weld_lines
from machwright.elements.welds.bodies import body_of, shape_of
from machwright.elements.welds.contact import Root, holes_through
from machwright.elements.welds.pieces import (
    Contact,
    Pieces,
    box_of,
    boxes_meet,
    contact_of,
    listed,
    named,
    parts_in,
)
from machwright.elements.welds.seams import Bead, Seam, chained, merged, symbols, through_depth
from machwright.elements.welds.weldment import fillet_throat
from machwright.errors import DescriptionError
from machwright.model import Connection, Holes, Placed, Placement, Site, Vector, Work
from machwright.model.features import Weld
from machwright.model.placement import add, dot, opposite, scale, unit
from machwright.sizing import Chooser

Side = Literal["both", "all round", "outside", "inside"] | Vector

# Of the thinner piece: a larger fillet is stronger than the piece itself.
_LARGEST_THROAT = 0.7
_MEAN_WALL_ERROR = 1.1
_SIDES = ("both", "all round", "outside", "inside")
# The cosine of the widest angle at which a seam still faces, or runs along, a direction.
_FACING = 0.1
_ALONG = 0.95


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
            object.__setattr__(self, name, listed(given))
            if not listed(given):
                raise DescriptionError(f"a weld has nothing in `{name}`")
        object.__setattr__(self, "seams", tuple(map(tuple, self.seams)))
        if self.shape not in ("fillet", "butt") or (isinstance(self.side, str) and self.side not in _SIDES):
            raise DescriptionError(
                f"a weld's shape is 'fillet' or 'butt', and its side a direction or one of {_SIDES}, "
                f"not {self.shape!r} and {self.side!r}"
            )
        if self.throat is not None and (self.shape == "butt" or not self.throat > 0):
            raise DescriptionError(f"a {self.shape} weld cannot have a throat of {self.throat:g} mm")
        if not self.safety >= 1:
            raise DescriptionError(f"a weld's `safety` is a factor of at least 1, not {self.safety:g}")

    def make(self, work: Work) -> None:
        for host, holes in self._holes:
            work.cut(host, *holes)
        for contact, beads in self.beads:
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
        thickness = 2 * max(line.throat for line in self.lines)
        checks = weld_checks(
            id,
            title,
            [line for bead, roots in self._rooted.items() for line in through_depth(bead, roots)],
            steel,
            *loads,
            safety=self.safety,
            life=life,
            consequence=self.consequence,
            category=AT_WELD * size_factor(thickness) if is_through else AT_ROOT,
        )
        throat = Term("a", min(line.throat for line in self.lines), "mm")
        return [
            replace(
                check,
                title=check.title.replace("fillet weld", f"{self.shape} weld"),
                terms=tuple(throat if term.symbol == "a" else term for term in check.terms),
            )
            for check in checks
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
        return tuple(line for bead in self._rooted for line in weld_lines([bead.seam], bead.size))

    @property
    def length(self) -> float:
        """Of all its beads, in mm."""
        return sum(math.dist(line.start, line.end) for line in self.lines)

    @property
    def bears(self) -> bool:
        """Whether two of its pieces touch with a face, and have a seam."""
        return any(contact.roots[0].depth and self._laid(contact) for contact in self._contacts)

    @cached_property
    def features(self) -> tuple[Weld, ...]:
        """What its group's sheet shows."""
        centre = self._centre if not self.seams else (0.0, 0.0, 0.0)
        found = self.beads[:1] if self.seams else self.beads
        names = (((contact.piece.item.name, contact.host.item.name), beads) for contact, beads in found)
        return tuple(merged(weld for joins, beads in names for weld in symbols(joins, beads, centre)))

    @cached_property
    def beads(self) -> list[tuple[Contact, list[Bead]]]:
        """Each two pieces that it joins, with the beads between them."""
        found = [(contact, self._laid(contact)) for contact in self._contacts]
        found = [(contact, beads) for contact, beads in found if beads]
        welded = [one.role for contact, _ in found for one in (contact.piece, contact.host)]
        touching = [one.role for contact in self._contacts for one in (contact.piece, contact.host)]
        for own, others in ((self.pieces, self.to), (self.to, self.pieces)):
            for one in listed(own):
                parts, names = {part.role for part in one.parts}, " or ".join(map(named, listed(others)))
                if parts.isdisjoint(touching):
                    raise DescriptionError(f"{named(one)} does not touch {names}, or runs into it")
                if parts.isdisjoint(welded):
                    raise DescriptionError(f"{named(one)} touches {names}, but has no seam on the side asked")
        return found

    @cached_property
    def _rooted(self) -> dict[Bead, list[Root]]:
        return {
            bead: list(filter(self._wants, contact.roots)) for contact, beads in self.beads for bead in beads
        }

    def _laid(self, contact: Contact) -> list[Bead]:
        roots = [root for root in contact.roots if self._wants(root)]
        if self.shape == "butt":
            thickest = max(body_of(shape_of(one.part)).wall for one in (contact.piece, contact.host))
            if any(root.depth > _MEAN_WALL_ERROR * thickest for root in roots):
                raise DescriptionError(
                    f"a butt weld of {named(contact.piece)} to {named(contact.host)} needs the edge of a "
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
        pieces = parts_in(self.pieces)
        boxes = np.array([box_of(one) for one in (pieces if len(pieces) > 1 else parts_in(self.to))])
        x, y, z = ((boxes[:, 0].min(axis=0) + boxes[:, 1].max(axis=0)) / 2).tolist()
        return (x, y, z)

    @cached_property
    def _holes(self) -> list[tuple[Placed, list[Holes]]]:
        def through(host: Placed) -> Iterator[Holes]:
            for piece in parts_in(self.pieces):
                yield from holes_through(shape_of(host.part), shape_of(piece.part), host.local(piece.frame))

        found = ((host, list(through(host))) for host in (parts_in(self.to) if self.set_in else ()))
        return [(host, holes) for host, holes in found if holes]

    @cached_property
    def _contacts(self) -> list[Contact]:
        pieces, hosts = parts_in(self.pieces), parts_in(self.to)
        if self.seams:
            return self._stated(pieces, hosts)
        holes = {host.role: holes for host, holes in self._holes}
        shapes = {one.role: (*shape_of(one.part), *holes.get(one.role, ())) for one in (*pieces, *hosts)}
        boxes = {one.role: box_of(one) for one in (*pieces, *hosts)}
        pairs = {
            frozenset((piece.role, host.role)): (piece, host)
            for host in hosts
            for piece in pieces
            if piece.role != host.role and boxes_meet(boxes[piece.role], boxes[host.role])
        }
        found = (
            contact_of(piece, host, shapes[piece.role], shapes[host.role]) for piece, host in pairs.values()
        )
        return [contact for contact in found if contact.roots]

    def _stated(self, pieces: Sequence[Placed], hosts: Sequence[Placed]) -> list[Contact]:
        """Seams that are given are taken on trust: each piece is held by the nearest of the others."""
        if self.throat is None:
            raise DescriptionError("a weld with its own `seams` is a fillet, and needs its `throat`")

        def nearest(one: Placed, others: Sequence[Placed]) -> Placed:
            return min(others, key=lambda other: math.dist(one.frame.origin, other.frame.origin))

        pairs = [(piece, nearest(piece, hosts)) for piece in pieces]
        pairs += [(nearest(host, pieces), host) for host in hosts]
        return list({(a.role, b.role): Contact(a, b, ()) for a, b in pairs}.values())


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
