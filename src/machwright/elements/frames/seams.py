"""Weld seams, found where the fitted bars of a frame really touch."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from machwright.elements.frames.bar import Array, Bar, Mask, rim, vector
from machwright.elements.stock.member import outline_of
from machwright.elements.welds import Seam
from machwright.model import Weld, dot
from machwright.standards.sections import Section

# The widest gap that a weld bridges, and the shortest seam worth laying, in mm.
_GAP = 0.45
_SHORTEST = 6.0
# A fillet needs a face this far beside the bar. A joint with less is flush, and takes a bevel.
_LEDGE = 2.0
# Points further apart than this lie on two sides of a cope.
_STEP = 15.0
# Between probes across a wall, in mm.
_PROBE = 0.5
# Of an outline. The rest is lost between rays.
_WHOLE = 0.98
_PARALLEL = math.cos(math.radians(1))


@dataclass(frozen=True)
class EndWelds:
    """Each weld with the bar that it is on. They are `whole` if they butt-weld the whole section."""

    welds: list[tuple[Bar, Weld]]
    whole: bool


def end_welds(
    bar: Bar, end: int, others: Sequence[Bar], throat: float, deepest: float = math.inf
) -> EndWelds:
    """Around the outline, wherever the end touches another bar. No bevel is deeper than `deepest`."""
    xy, normals = rim(bar.section)
    points, beside = bar.end_points(end), bar.end_points(end, xy + _LEDGE * normals)
    # An edge that only lies beside another bar does not bear on it.
    bearing = bar.end_points(end, xy - normals)
    full = bevel_depths(bar.section)
    depths, spliced = np.minimum(full, deepest), False
    touched, ledge = np.full(len(xy), -1), np.zeros(len(xy), dtype=bool)
    for index, other in enumerate(others):
        touching = _on(other, points) & other.contains(bearing, _GAP, filled=True) & (touched < 0)
        if not touching.any():
            continue
        # End to end there may be air behind the outline: a bore, or the space between two flanges.
        butts = touching & other.is_at_an_end(bearing, _GAP)
        if 2 * butts.sum() > touching.sum():
            depths[butts] = _covered(bar, end, other, butts, depths[butts])
            spliced = True
        else:
            # A face runs on through a splice.
            for further in (one for one in others if one is not other and _in_line(one, other)):
                ledge |= further.contains(beside, _GAP)
        touched[touching & (depths > 0)] = index
        ledge |= other.contains(beside, _GAP)
    labels = list(zip(touched.tolist(), np.where(ledge, 0, depths).tolist(), strict=True))
    stretches = [
        (label, stretch) for label, stretch in _stretches(_run_on(labels, points), points) if label[0] >= 0
    ]
    seams = [(label, _seam(stretch, _SHORTEST)) for label, stretch in stretches]
    if spliced and not any(seam for _, seam in seams):
        # Where tacks are all that a splice can get, they are drawn, and its check shows how little they bear.
        seams = [(label, _seam(stretch, _GAP)) for label, stretch in stretches]
    welds = [
        (
            others[index],
            Weld(
                joins=(bar.part_name, others[index].part_name),
                seams=(seam,),
                size=depth or throat,
                shape="bevel" if depth else "fillet",
                all_round=seam[0] == seam[-1],
            ),
        )
        for (index, depth), seam in seams
        if seam
    ]
    steps = np.linalg.norm(np.diff(xy, axis=0, append=xy[:1]), axis=1)
    through = (touched >= 0) & ~ledge & (depths == full)
    return EndWelds(welds, bool(steps @ through >= _WHOLE * steps.sum()))


def bevel_depths(section: Section) -> Array:
    """At each point of its `rim`: through a tube's wall, and halfway from each face of an open section."""
    xy = rim(section)[0]
    depths = np.full(len(xy), section.web if section.hollow else section.web / 2, dtype=float)
    if section.shape in ("I", "channel"):
        depths[np.abs(xy[:, 1]) > section.web_flat[1]] = section.flange / 2
    return depths


def _covered(bar: Bar, end: int, other: Bar, rays: Mask, depths: Array) -> Array:
    """How far in from the outline both ends are steel: all of `depths`, or else whole half millimetres."""
    xy, normals = (one[rays] for one in rim(bar.section))
    inward = np.minimum(np.arange(0, depths.max() + _PROBE, _PROBE), depths[:, None])
    probes = bar.end_points(end, (xy[:, None] - inward[:, :, None] * normals[:, None]).reshape(-1, 2))
    # A probe that leaves the bar's own steel, as at a toe, asks nothing of the other.
    backed = (other.contains(probes, _GAP) | ~bar.contains(probes, _PROBE / 10)).reshape(inward.shape)
    return np.where(backed.all(axis=1), depths, np.maximum(backed.argmin(axis=1) - 1, 0) * _PROBE)


def lap_welds(bar: Bar, other: Bar, throat: float) -> list[Weld]:
    """Along the edges of a bar that lies on another."""
    xy = np.array([vertex[:2] for vertex in outline_of(bar.section).vertices])
    low, high = bar.passage(other, xy, 0.01)
    seams = []
    for index in np.flatnonzero(high - low > _SHORTEST):
        line = bar.world(np.tile(xy[index], (9, 1)), np.linspace(low[index] + 0.01, high[index] - 0.01, 9))
        if _on(other, line).all():
            seams.append((vector(line[0], 3), vector(line[-1], 3)))
    return [Weld(joins=(bar.part_name, other.part_name), seams=tuple(seams), size=throat)] if seams else []


def _on(bar: Bar, points: Array) -> Mask:
    """On the outside, where a torch can reach."""
    return bar.contains(points, _GAP, filled=True) & ~bar.contains(points, -_GAP, filled=True)


def _in_line(first: Bar, second: Bar) -> bool:
    return first.section == second.section and abs(dot(first.place.z, second.place.z)) > _PARALLEL


def _run_on(labels: list[tuple[int, float]], points: Array) -> list[tuple[int, float]]:
    """A welder does not stop for a stretch that is too short to be a seam, but runs the longer one on."""
    steps = np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1)
    runs = [list(run) for _, run in groupby(range(len(labels)), key=labels.__getitem__)]
    if len(runs) > 1 and labels[0] == labels[-1]:
        runs[0] = runs.pop() + runs[0]
    lengths = [float(steps[run[1:]].sum()) if labels[run[0]][0] >= 0 else -1.0 for run in runs]
    found = list(labels)
    for index, run in enumerate(runs):
        after = (index + 1) % len(runs)
        beside = [
            one for one, first in ((index - 1, run[0]), (after, runs[after][0])) if steps[first] <= _STEP
        ]
        longest = max(beside, key=lengths.__getitem__, default=index)
        if 0 <= lengths[index] < _SHORTEST <= lengths[longest]:
            for ray in run:
                found[ray] = labels[runs[longest][0]]
    return found


def _stretches(labels: list[tuple[int, float]], points: Array) -> list[tuple[tuple[int, float], Array]]:
    """The runs of equal label around a closed outline."""
    steps = np.cumsum(np.linalg.norm(np.diff(points, axis=0, prepend=points[:1]), axis=1) > _STEP)
    runs = [
        (label, points[list(indices)])
        for (label, _), indices in groupby(range(len(points)), key=lambda i: (labels[i], steps[i]))
    ]
    if len(runs) > 1 and runs[0][0] == runs[-1][0]:
        label, last = runs.pop()
        runs[0] = (label, np.vstack([last, runs[0][1]]))
    return runs


def _seam(points: Array, shortest: float) -> Seam:
    if np.linalg.norm(np.diff(points, axis=0), axis=1).sum() < shortest:
        return ()
    return tuple(vector(point, 3) for point in (*_thinned(points), points[-1]))


def _thinned(points: Array) -> list[Array]:
    """Douglas and Peucker's polyline within 0.2 mm, without the last point."""
    arms, chord = points - points[0], points[-1] - points[0]
    along = np.clip(arms @ chord / max(float(chord @ chord), 1e-12), 0, 1)
    distances = np.linalg.norm(arms - np.outer(along, chord), axis=1)
    worst = int(distances.argmax())
    if distances[worst] < 0.2:
        return [points[0]]
    return _thinned(points[: worst + 1]) + _thinned(points[worst:])
