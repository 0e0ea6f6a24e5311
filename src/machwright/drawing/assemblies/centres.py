"""Centre lines of round parts, circles and holes."""

import math
from collections import defaultdict
from collections.abc import Iterator

from machwright.drawing.assemblies.pictures import Picture
from machwright.drawing.assemblies.subject import Subject, is_round, local_bounds, parallel, square
from machwright.drawing.marks import Arc, Primitive, View, bearing, line, towards
from machwright.drawing.projection import Circle
from machwright.drawing.strokes import along
from machwright.drawing.symbols import centre_cross
from machwright.model import Holes, Point, add, of_type, scale

# On the paper. Anything smaller would vanish under its own centre line.
_SMALLEST_RADIUS = 0.7
_OVERRUN = 2.0


def centre_lines(subject: Subject, picture: Picture, view: View) -> list[Primitive]:
    radii: dict[Point, float] = {}
    axes: list[tuple[Point, Point]] = []
    marks: list[Primitive] = []

    def circle(centre: Point, radius: float) -> None:
        key = (round(centre[0], 3), round(centre[1], 3))
        radii[key] = max(radii.get(key, 0.0), radius)

    for curve in (*picture.projection.visible, *picture.projection.pitch):
        if isinstance(curve, Circle):
            circle(view.paper(curve.centre), curve.radius * view.scale)
    holes_seen, normal = set(radii), picture.frame.z
    for index in picture.spots:
        leaf, box = subject.leaves[index], local_bounds(subject.leaves[index].part)
        at = leaf.placement
        if is_round(leaf.part):
            radius = min(box.size[:2]) / 2 * view.scale
            if parallel(at.z, normal) and picture.room(index) > box.size[0] / 4:
                circle(view.locate(at.origin), radius)
            elif square(at.z, normal) and _shows_axis(picture, index, at.origin, radius):
                axes.append(
                    (view.locate(at.point((0, 0, box.low[2]))), view.locate(at.point((0, 0, box.high[2]))))
                )
        for holes in of_type(Holes, leaf.part.features):
            direction, entries = at.direction(holes.direction), [at.point(entry) for entry in holes.entries]
            if square(direction, normal):
                axes += [
                    (view.locate(entry), view.locate(add(entry, scale(direction, holes.depth))))
                    for entry in entries
                    if picture.on_plane(entry)
                ]
            elif holes.pitch_circle and parallel(direction, normal):
                spots = [view.locate(entry) for entry in entries]
                if all((round(x, 3), round(y, 3)) in holes_seen for x, y in spots):
                    marks.append(Arc(view.locate(at.origin), holes.pitch_circle / 2 * view.scale, "centre"))
    for centre, radius in radii.items():
        if radius > _SMALLEST_RADIUS:
            crossing = centre_cross(centre, radius)
            if radius < 6:
                marks += crossing
            else:
                axes += [
                    (towards(centre, angle, -radius), towards(centre, angle, radius)) for angle in (0, 90)
                ]
    return [*dict.fromkeys(marks), *_joined(axes)]


def _shows_axis(picture: Picture, leaf: int, point: tuple[float, float, float], radius: float) -> bool:
    if picture.letter:
        return picture.on_plane(point) and radius > _SMALLEST_RADIUS
    return radius > 3 and picture.room(leaf) > 0


def _joined(axes: list[tuple[Point, Point]]) -> Iterator[Primitive]:
    """One line for all stretches of an axis that overlap."""
    spans: dict[tuple[float, float], list[tuple[float, float]]] = defaultdict(list)
    for start, end in axes:
        angle = round(bearing(start, end), 3) % 180
        low, high = sorted((along(start, angle), along(end, angle)))
        spans[angle, round(along(start, angle + 90), 3)].append((low - _OVERRUN, high + _OVERRUN))
    for (angle, offset), stretches in spans.items():
        foot, reach, joined = towards((0, 0), angle + 90, offset), -math.inf, []
        for low, high in sorted(stretches):
            if low > reach + 2 * _OVERRUN:
                joined.append([low, high])
            reach = joined[-1][1] = max(reach, high)
        for low, high in joined:
            yield line(
                towards(foot, angle, low), towards(foot, angle, high), "centre" if high - low > 12 else "thin"
            )
