"""Members: lengths of rolled or hollow section, with cut ends and holes."""

import math
from collections.abc import Iterator, Mapping

import cadquery as cq

from machwright.elements.stock import shapes
from machwright.elements.stock.base import Box, Stock, plane_borders, prism_borders
from machwright.model import Feature, Holes, Placement, Port, Profile, Vector, X, Y, Z, dot, opposite
from machwright.model.features import Cope, EndCut, Extrusion, Saddle
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.sections import Section

Cut = EndCut | Cope | Saddle

# In mm.
_SPARE = 5.0
_LENGTH_TOLERANCE = 0.05
_JUST_INSIDE = 1e-4


class Member(Stock):
    """A section in XY (width along X, height along Y, centroid on the Z axis), from z = 0 to `length`.

    An end without an `EndCut` is square. A hole starts on a face and runs its `depth`: one flange, the web,
    one wall or both.

    Ports: "start" and "end" on its axis; "top" (+Y), "bottom", "left" (−X) and "right" half way along, with
    their X axis along it. Each lies on the face that one meets in the middle of that side: an I's "left" is
    on its web.
    """

    section: Section
    length: float
    cuts: tuple[Cut, ...] = ()
    holes: tuple[Holes, ...] = ()

    def build(self) -> cq.Shape:
        outline, bore = outline_of(self.section), bore_of(self.section)
        # Stock runs past a plane or a saddle: the kernel can miss a cut that only grazes an edge.
        shaped = {end_of(cut) for cut in self.cuts if not isinstance(cut, Cope)}
        start, stop = -_SPARE * (0 in shaped), self.length + _SPARE * (1 in shaped)
        body: cq.Shape = shapes.prism(outline, start, stop, [bore] if bore else [])
        for cut in sorted(self.cuts, key=lambda cut: not isinstance(cut, EndCut)):
            body = shapes.without(body, [self._offcut(cut)])
        if shaped:
            box = body.BoundingBox()
            for end, excess in enumerate((-box.zmin, box.zmax - self.length)):
                if excess > _LENGTH_TOLERANCE:
                    body = shapes.without(body, [self._offcut(square_cut(end, end * self.length))])
        return shapes.drilled(body, *self.holes)

    @property
    def features(self) -> tuple[Feature, ...]:
        extrusion = Extrusion(
            designation=self.section.name,
            outline=outline_of(self.section),
            bore=bore_of(self.section),
            length=self.length,
        )
        return (extrusion, *self.cuts, *self.holes)

    @property
    def ports(self) -> Mapping[str, Port]:
        ports = {"start": Port().flipped(), "end": Port(Placement((0.0, 0.0, self.length)))}
        for name, face in _faces_of(self.section).items():
            ports[name] = face.moved(x=self.length / 2)
        return ports

    @property
    def envelope(self) -> Box:
        low, high = self.section.bounds
        return (*low, 0.0), (*high, self.length)

    def encloses(self, point: Vector) -> bool:
        outline, *bore = self._profiles
        if not outline.encloses(point[:2]) or any(one.encloses(point[:2]) for one in bore):
            return False
        return not any(self._takes_off(cut, point) for cut in self.cuts)

    def borders(self, point: Vector, direction: Vector) -> Iterator[float]:
        yield from prism_borders(self._profiles, self.length, point, direction)
        for cut in self.cuts:
            if isinstance(cut, Saddle):
                slot, seen = self._slot(cut), _frame_of(cut).inverse()
                yield from prism_borders([slot], 0.0, seen.point(point), seen.direction(direction))
            else:
                for normal, level in self._planes(cut):
                    yield from plane_borders([level], dot(point, normal), dot(direction, normal))

    @property
    def stock(self) -> str:
        """Such as "HEA 200 × 1250, ends 45° / 0°": the length over all, and each cut's angle off square."""
        text = f"{self.section.name} × {math.ceil(self.length - 0.01)}"
        return f"{text}, ends {self.end_text(0)} / {self.end_text(1)}" if self.cuts else text

    @property
    def standard(self) -> str:
        return self.section.standard

    @property
    def assumed(self) -> str:
        return "" if self.section.verified else f"{self.section.name} is not compared with a published table"

    def end_text(self, end: int) -> str:
        cuts = [cut for cut in self.cuts if end_of(cut) == end]
        angles = [
            f"{round(math.degrees(math.acos(min(1, abs(cut.normal[2])))), 1):g}°"
            for cut in cuts
            if isinstance(cut, EndCut)
        ]
        words = ["coped"] if any(isinstance(cut, Cope) for cut in cuts) else []
        words += [f"saddle Ø{cut.diameter:g}" for cut in cuts if isinstance(cut, Saddle)]
        return " ".join(["+".join(angles) or "0°", *words])

    def _offcut(self, cut: Cut) -> cq.Shape:
        reach = self._beyond_all
        if isinstance(cut, Saddle):
            return shapes.placed(shapes.prism(self._slot(cut), -reach, reach), _frame_of(cut))
        if isinstance(cut, EndCut):
            block = shapes.prism(Profile.rectangle(2 * reach, 2 * reach), 0, reach)
            return shapes.placed(block, Placement.at((0.0, 0.0, cut.z), z=cut.normal))
        side: Vector = (*cut.side, 0.0)
        ledge = reach_of(self.section, side) - cut.depth
        block = shapes.prism(Profile.rectangle(2 * reach, 2 * reach), ledge, reach)
        beside = shapes.placed(block, Placement.at((0.0, 0.0, cut.shoulder.z), z=side))
        return beside.intersect(self._offcut(cut.shoulder))

    def _takes_off(self, cut: Cut, point: Vector) -> bool:
        if isinstance(cut, Saddle):
            return self._slot(cut).encloses(_frame_of(cut).inverse().point(point)[:2])
        return all(dot(point, normal) > level for normal, level in self._planes(cut))

    def _planes(self, cut: EndCut | Cope) -> list[tuple[Vector, float]]:
        """Each one's normal and its distance from the origin. The offcut lies beyond them all."""
        if isinstance(cut, EndCut):
            return [(cut.normal, cut.z * cut.normal[2])]
        side: Vector = (*cut.side, 0.0)
        return [(side, reach_of(self.section, side) - cut.depth), *self._planes(cut.shoulder)]

    def _slot(self, saddle: Saddle) -> Profile:
        """A slot, so that nothing is left on the tube's far side."""
        return Profile.slot((0, 0), (self._beyond_all, 0), saddle.diameter)

    @property
    def _beyond_all(self) -> float:
        return 2 * (self.length + self.section.height + self.section.width)

    @property
    def _profiles(self) -> list[Profile]:
        return list(filter(None, (outline_of(self.section), bore_of(self.section))))


def _frame_of(saddle: Saddle) -> Placement:
    return Placement.at(saddle.centre, z=saddle.axis, x=square_cut(saddle.end, 0).normal)


@catalogue_cache(256)
def _faces_of(section: Section) -> dict[str, Port]:
    """At z = 0."""
    (left, bottom), (right, top) = section.bounds
    middle, outline = ((left + right) / 2, (bottom + top) / 2), outline_of(section)
    faces = {}
    for name, (x, y, _) in {"top": Y, "bottom": opposite(Y), "left": opposite(X), "right": X}.items():
        out = max(
            at
            for at in outline.crossings(middle, (x, y))
            if outline.encloses((middle[0] + (at - _JUST_INSIDE) * x, middle[1] + (at - _JUST_INSIDE) * y))
        )
        faces[name] = Port(Placement.at((*middle, 0.0), z=(x, y, 0.0), x=Z)).moved(z=round(out, 9))
    return faces


def end_of(cut: Cut) -> int:
    return cut.shoulder.end if isinstance(cut, Cope) else cut.end


def square_cut(end: int, z: float) -> EndCut:
    return EndCut(end=end, z=z, normal=(0.0, 0.0, 1.0 if end else -1.0))


def reach_of(section: Section, direction: Vector) -> float:
    """How far the section's envelope reaches from its centroid along a direction."""
    if section.is_round:
        return section.width / 2 * math.hypot(*direction[:2])
    return max(dot((x, y, 0.0), direction) for x, y, _ in section.corners)


@catalogue_cache(256)
def outline_of(section: Section) -> Profile:
    return Profile.circle(section.width) if section.is_round else _rounded(section.corners)


@catalogue_cache(256)
def bore_of(section: Section) -> Profile | None:
    if not section.hollow:
        return None
    return Profile.circle(section.width - 2 * section.web) if section.is_round else _rounded(section.bore)


def _rounded(corners: tuple[tuple[float, float, float], ...]) -> Profile:
    return Profile.polygon([(x, y) for x, y, _ in corners], [radius for _, _, radius in corners])
