"""From a fitted bar to its part, always laid the same way round, so that equal members are one part."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from machwright.elements.frames.bar import SIDES, Array, Bar, end_levels, furthest, rim, vector
from machwright.elements.stock.member import Cut, Member, end_of, square_cut
from machwright.model.assembly import Instance
from machwright.model.features import Cope, EndCut, Saddle
from machwright.model.part import Colour
from machwright.model.placement import ORIGIN, Placement, Vector, X, Y, Z, cross, opposite, unit
from machwright.standards.materials import Material
from machwright.standards.sections import Section

# Pieces whose ends differ by no more than this, in mm, are sawn alike. A weld bridges the gap that is left.
_SAME_END = 0.2


@dataclass(frozen=True)
class _Laid:
    """A piece from z = 0 to `length`, one way round."""

    length: float
    cuts: tuple[Cut, ...]
    place: Placement

    def levels(self, section: Section) -> Array:
        """Of its two ends, around the outline and round its bore."""
        xy, normals = rim(section)
        xy = np.vstack([xy, xy - section.web * normals]) if section.hollow else xy
        cuts = [*self.cuts, square_cut(0, 0), square_cut(1, self.length)]
        return np.array([end_levels(section, cuts, end, xy) for end in (0, 1)])


def member_instances(pieces: Sequence[tuple[Bar, Material]], colour: Colour) -> list[Instance]:
    """Pieces of one name that no saw could tell apart are one part, which fits wherever one of them lies."""
    kinds: dict[object, list[list[tuple[int, _Laid]]]] = {}
    for index, (bar, material) in enumerate(pieces):
        cuts = _effective(bar)
        ways = [_laid(bar, cuts, turn) for turn in _symmetries(bar, cuts)]
        ways.sort(key=lambda way: repr(way.cuts))
        batches = kinds.setdefault((bar.part_name, bar.section, material), [])
        pairs = ((batch, way) for batch in batches for way in ways)
        batch, way = next((pair for pair in pairs if _joins(bar.section, *pair)), ([], ways[0]))
        if not batch:
            batches.append(batch)
        batch.append((index, way))
    found = {}
    for batch in (batch for batches in kinds.values() for batch in batches):
        bar, material = pieces[batch[0][0]]
        common, shifts = _common(bar.section, [way for _, way in batch])
        member = Member(
            name=bar.part_name,
            material=material,
            colour=colour,
            section=bar.section,
            length=common.length,
            cuts=common.cuts,
        )
        for (index, way), shift in zip(batch, shifts, strict=True):
            found[index] = Instance(member, way.place @ Placement.along_z(shift) if shift else way.place)
    return [found[index] for index in range(len(pieces))]


def _joins(section: Section, batch: Sequence[tuple[int, _Laid]], way: _Laid) -> bool:
    first = batch[0][1]
    if abs(first.length - way.length) > 2 * _SAME_END:
        return False
    if (first.length, first.cuts) == (way.length, way.cuts):
        return True
    apart = way.levels(section) - first.levels(section)
    return bool(np.ptp(apart) <= 2 * _SAME_END and np.ptp(apart, axis=1).max() <= _SAME_END)


def _common(section: Section, ways: Sequence[_Laid]) -> tuple[_Laid, list[float]]:
    """The first, shortened until it lies within each, and how far along each it then starts."""
    first = ways[0]
    if all((way.length, way.cuts) == (first.length, first.cuts) for way in ways):
        return first, [0.0] * len(ways)
    apart = np.array([way.levels(section) for way in ways]) - first.levels(section)
    starts, ends = apart[:, 0].max(axis=1), apart[:, 1].min(axis=1)
    excess = round(float((starts - ends).max()), 6)

    def moved(cut: Cut) -> Cut:
        return _seen_from(Placement.along_z(excess), cut, 6) if end_of(cut) else cut

    shorter = replace(first, length=round(first.length - excess, 6), cuts=tuple(map(moved, first.cuts)))
    return shorter, ((starts + ends + excess) / 2).tolist()


def _effective(bar: Bar) -> list[Cut]:
    """Without the cuts that others make needless."""
    cuts = list(bar.cuts)
    for cut in bar.cuts:
        fewer = [other for other in cuts if other is not cut]
        levels = end_levels(bar.section, fewer, end_of(cut), bar.rays)
        if np.allclose(levels, bar.levels(end_of(cut), bar.rays), rtol=0, atol=1e-6):
            cuts = fewer
    return cuts


def _symmetries(bar: Bar, cuts: list[Cut]) -> list[Placement]:
    """The turns and end-for-end flips that leave the section as it is."""
    if bar.section.is_round and not any(isinstance(cut, Cope) for cut in cuts):
        marks = [cut.normal for cut in cuts if isinstance(cut, EndCut)]
        marks += [way for cut in cuts if isinstance(cut, Saddle) for way in (cut.axis, opposite(cut.axis))]
        ups = [unit((x, y, 0.0)) for x, y, _ in marks if math.hypot(x, y) > 1e-6] or [Y]
        return [Placement(ORIGIN, cross(up, z), up, z) for z in (Z, opposite(Z)) for up in ups]

    def corners(turn: Placement) -> set[Vector]:
        return {vector(turn.point((x, y, 0.0)), 4) for x, y, _ in bar.section.corners}

    turns = [Placement(ORIGIN, x, cross(z, x), z) for z in (Z, opposite(Z)) for x in SIDES]
    return [turn for turn in turns if corners(turn) == corners(Placement(ORIGIN, X))]


def _laid(bar: Bar, cuts: list[Cut], turn: Placement) -> _Laid:
    turned = [_seen_from(turn, cut, 12) for cut in cuts]
    tips = [furthest(bar.section, turned, end) for end in (0, 1)]
    kept = []
    for end in (0, 1):
        here = [cut for cut in turned if end_of(cut) == end]
        planes = [cut for cut in here if isinstance(cut, EndCut)]
        if len(planes) == 1 and math.hypot(*planes[0].normal[:2]) < 1e-9:
            here.remove(planes[0])
        kept += here
    shift = Placement.along_z(tips[0])
    place = bar.place @ turn @ shift
    shifted = sorted((_seen_from(shift, cut, 6) for cut in kept), key=lambda cut: (end_of(cut), repr(cut)))
    return _Laid(round(tips[1] - tips[0], 6), tuple(shifted), place)


def _seen_from(place: Placement, cut: Cut, digits: int) -> Cut:
    inverse = place.inverse()
    end = end_of(cut) if place.z[2] > 0 else 1 - end_of(cut)

    def plane(cut: EndCut) -> EndCut:
        z = vector(inverse.point((0.0, 0.0, cut.z)), digits)[2]
        return EndCut(end=end, z=z, normal=vector(inverse.direction(cut.normal), digits + 3))

    if isinstance(cut, Cope):
        side = vector(inverse.direction((*cut.side, 0.0)))[:2]
        return replace(cut, shoulder=plane(cut.shoulder), side=side, length=round(cut.length, digits))
    if isinstance(cut, Saddle):
        axis = max(vector(inverse.direction(way), digits + 3) for way in (cut.axis, opposite(cut.axis)))
        return replace(cut, end=end, centre=vector(inverse.point(cut.centre), digits), axis=axis)
    return plane(cut)
