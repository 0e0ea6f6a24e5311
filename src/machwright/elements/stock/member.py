"""Members: lengths of rolled or hollow section, with cut ends and holes."""

import math

import cadquery as cq

from machwright.elements.stock import shapes
from machwright.model.features import Cope, EndCut, Extrusion, Feature, Holes, Saddle
from machwright.model.part import Part
from machwright.model.placement import Placement, Vector, dot
from machwright.model.profile import Profile
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.sections import Section

Cut = EndCut | Cope | Saddle

# In mm.
_SPARE = 5.0
_LENGTH_TOLERANCE = 0.05


class Member(Part):
    """A section in XY (width along X, height along Y, centroid on the Z axis), from z = 0 to `length`.

    An end without an `EndCut` is square. A hole starts on a face and runs its `depth`: one flange, the web,
    one wall or both.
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
        drills = [drill for holes in self.holes for drill in shapes.drills(holes)]
        return shapes.without(body, drills)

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
    def stock(self) -> str:
        """Such as "HEA 200 × 1250, ends 45° / 0°": the length over all, and each cut's angle off square."""
        text = f"{self.section.name} × {math.ceil(self.length - 0.01)}"
        return f"{text}, ends {self.end_text(0)} / {self.end_text(1)}" if self.cuts else text

    @property
    def standard(self) -> str:
        return self.section.standard

    @property
    def assumed(self) -> str:
        return "" if self.section.verified else f"{self.section.name} is not held against a published table"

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
        reach = 2 * (self.length + self.section.height + self.section.width)
        if isinstance(cut, Saddle):
            # A slot, so that nothing is left on the tube's far side.
            slot = shapes.prism(Profile.slot((0, 0), (reach, 0), cut.diameter), -reach, reach)
            return shapes.placed(slot, Placement.at(cut.centre, z=cut.axis, x=square_cut(cut.end, 0).normal))
        if isinstance(cut, EndCut):
            block = shapes.prism(Profile.rectangle(2 * reach, 2 * reach), 0, reach)
            return shapes.placed(block, Placement.at((0.0, 0.0, cut.z), z=cut.normal))
        side: Vector = (*cut.side, 0.0)
        ledge = reach_of(self.section, side) - cut.depth
        block = shapes.prism(Profile.rectangle(2 * reach, 2 * reach), ledge, reach)
        beside = shapes.placed(block, Placement.at((0.0, 0.0, cut.shoulder.z), z=side))
        return beside.intersect(self._offcut(cut.shoulder))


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
