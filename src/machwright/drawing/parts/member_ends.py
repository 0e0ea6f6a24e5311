"""The ends of a member in one of its side views: mitres, copes and saddles."""

import math
from collections.abc import Iterator

from machwright.drawing import symbols
from machwright.drawing.board import Board
from machwright.drawing.lanes import Measure
from machwright.drawing.lettering import number
from machwright.drawing.marks import Dimension, Side, View, bearing, towards
from machwright.drawing.parts.stations import Chain
from machwright.drawing.sawing import SQUARE
from machwright.model import Part, Point, Vector, dot, of_type, solid_of
from machwright.model.features import Cope, EndCut, Extrusion, Saddle

# On the paper. A narrower or shorter angle has no room for its arc, and goes on a leader.
_LEAST_ANGLE, _LEAST_LEG = 12.0, 6.0


def end_stretches(part: Part, bar: Extrusion) -> Iterator[tuple[float, float]]:
    """Along Z, all that shaped ends may reach."""
    for feature in part.features:
        cut = feature.shoulder if isinstance(feature, Cope) else feature
        if isinstance(cut, EndCut):
            (left, bottom), (right, top) = bar.outline.bounds
            places = [_z_on(cut, (x, y, 0)) for x in (left, right) for y in (bottom, top)]
            places = [min(bar.length, max(0.0, z)) for z in (*places, cut.end * bar.length)]
            yield min(places), max(places)
        elif isinstance(cut, Saddle):
            reach = min(bar.length, 2 * cut.diameter)
            yield (bar.length - reach, bar.length) if cut.end else (0.0, reach)


def end_levels(
    part: Part, bar: Extrusion, view: View, chains: tuple[Chain, Chain], edges: Point
) -> Iterator[Measure]:
    """Where the shoulder of each cope lies."""
    for cope in of_type(Cope, part.features):
        outwards = dot((*cope.side, 0), view.frame.y)
        if abs(outwards) < 0.5:
            continue
        face, end = edges[outwards > 0], cope.shoulder.end * bar.length
        ledge = face - math.copysign(cope.depth, outwards)
        heel = min(_corners(part, cope.shoulder, view), key=lambda point: abs(point[1] - ledge), default=None)
        if heel is None:
            continue
        if chains[0].tie(end, heel[0]):
            side: Side = "above" if outwards > 0 else "below"
            yield Measure(view.paper((end, ledge)), view.paper(heel), side, "{}", (cope,))
        if chains[1].tie(face, ledge):
            ends = view.paper((heel[0], face)), view.paper((heel[0], ledge))
            yield Measure(*ends, "right" if end else "left", "{}", (cope,))


def annotate_ends(board: Board, part: Part, bar: Extrusion) -> None:
    view = board.view
    cuts, way = of_type(EndCut, part.features), int(view.name != "front")
    for cut in cuts:
        angle, other = abs(cut.angles[way]), abs(cut.angles[1 - way])
        shared = sum(each.end == cut.end for each in cuts) > 1
        if angle < SQUARE and (other > SQUARE or way or not shared):
            continue
        corners = _corners(part, cut, view)
        if not shared and other < SQUARE and _with_arc(board, cut, corners, angle):
            continue
        lines = [f"cut {number(angle)}°" + " in this view" * (other > SQUARE)]
        if shared:
            lines.append(f"crosses the centroid at {number(cut.z)}")
        heights = [y for _, y in corners] or [0.0]
        middle = (min(heights) + max(heights)) / 2
        target = (_z_on(cut, view.frame.direction((0, middle, 0))), middle)
        board.leader(symbols.callout(lines, (cut,)), [view.paper(target)])
    for cope in of_type(Cope, part.features):
        if abs(dot((*cope.side, 0), view.frame.y)) > 0.5 and not _is_dimensioned(board, cope):
            _call_out_cope(board, part, cope)
    for saddle in of_type(Saddle, part.features):
        if (abs(saddle.axis[0]) >= abs(saddle.axis[1])) == (not way):
            slope = math.degrees(math.asin(min(1.0, abs(saddle.axis[2]))))
            lines = [
                f"saddle Ø{number(saddle.diameter)}, {number(slope)}° off square",
                f"its axis at {number(saddle.centre[2])}",
            ]
            if (aside := math.hypot(*saddle.centre[:2])) > 0.005:
                lines.append(f"{number(aside)} off the centroid")
            board.leader(symbols.callout(lines, (saddle,)), [view.paper((saddle.end * bar.length, 0))])


def _is_dimensioned(board: Board, cope: Cope) -> bool:
    """Whether the view's dimensions give its size."""
    own = [mark for mark in board.marks if isinstance(mark, Dimension) and cope in mark.features]
    return {number(cope.length), number(cope.depth)} <= {mark.label for mark in own}


def _call_out_cope(board: Board, part: Part, cope: Cope) -> None:
    lines = [f"cope {number(cope.length)} long, {number(cope.depth)} deep"]
    if max(map(abs, cope.shoulder.angles)) > SQUARE:
        lines.append("shoulder parallel to the end")
    corners = _corners(part, cope.shoulder, board.view) or [(cope.shoulder.z, 0.0)]
    x, y = ((min(values) + max(values)) / 2 for values in zip(*corners, strict=True))
    board.leader(symbols.callout(lines, (cope,)), [board.view.paper((x, y))])


def _with_arc(board: Board, cut: EndCut, corners: list[Point], angle: float) -> bool:
    """Dimension the angle between a cut and the square through its heel, if there is room."""
    if not corners:
        return False
    order = sorted(corners, reverse=not cut.end)
    heel, tip = board.view.paper(order[0]), board.view.paper(order[-1])
    if angle < _LEAST_ANGLE or math.dist(heel, tip) < _LEAST_LEG:
        return False
    square = towards(heel, 90 if tip[1] > heel[1] else -90, 0.5)
    legs = (square, tip) if (bearing(heel, tip) - bearing(heel, square)) % 360 < 180 else (tip, square)
    board.angle(heel, *legs, math.dist(heel, tip) - 6, "{}°", (cut,))
    return True


def _z_on(cut: EndCut, point: Vector) -> float:
    return cut.z - (cut.normal[0] * point[0] + cut.normal[1] * point[1]) / cut.normal[2]


def _corners(part: Part, cut: EndCut, view: View) -> list[Point]:
    """The solid's corners on a plane, in the view's XY."""
    points = (vertex.toTuple() for vertex in solid_of(part).Vertices())
    return [
        (point[2], dot(point, view.frame.y)) for point in points if abs(point[2] - _z_on(cut, point)) < 1e-4
    ]
