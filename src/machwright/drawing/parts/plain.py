"""The sheet of a part whose features say nothing of its shape: three views with its overall sizes."""

from itertools import pairwise

from machwright.drawing.board import Block, Board
from machwright.drawing.lanes import Measure
from machwright.drawing.layout import Content, arrange, compose, seen_from
from machwright.drawing.marks import Box, Side
from machwright.drawing.parts.details import projected
from machwright.drawing.parts.panels import panels_of
from machwright.drawing.parts.stations import breaks_between, shortest_length
from machwright.drawing.projection import points_of
from machwright.drawing.sheet import Sheet, SheetInfo
from machwright.drawing.views import broken, view_of
from machwright.model import Part, Placement, X, Y, Z

_FRONTS = (Placement.at(z=(0, -1, 0), x=X), Placement.at(z=X, x=Y), Placement.at(z=(-1, 0, 0), x=Z))


def draw_plain(part: Part, info: SheetInfo) -> Sheet:
    panels = panels_of(part, "Only the overall sizes are given; the STEP file defines the rest.")
    # The longest side lies across the sheet.
    front = max(_FRONTS, key=lambda frame: round(_box(part, frame).width, 3))
    above = seen_from(front, "above")
    busy = [*_busy(part, front), *_busy(part, above)]
    box = _box(part, front)
    girth = max(box.height, _box(part, above).height)

    def block(name: str, frame: Placement, scale: float, sides: tuple[Side, ...]) -> Block:
        projection = projected(part, frame, hidden=True)
        breaks = () if name == "left" else breaks_between(busy, girth, scale)
        board = Board(broken(view_of(name, projection, frame, scale), breaks))
        points = [board.view.paper(point) for curve in projection.visible for point in points_of(curve)]
        orders = {"below": sorted(points), "left": sorted(points, key=lambda point: point[::-1])}
        board.measure([Measure(orders[side][0], orders[side][-1], side) for side in sides])
        return board.block()

    def content(scale: float) -> Content:
        others: dict[Side, Block] = {
            "left": block("left", seen_from(front, "left"), scale, ("below",)),
            "above": block("above", above, scale, ()),
        }
        return Content(
            [arrange(block("front", front, scale, ("below", "left")), others, info.projection)], panels
        )

    legible = min(1.0, max(70 / box.width, 15 / girth))
    return compose(content, (shortest_length(busy, girth), box.height), legible)


def _box(part: Part, frame: Placement) -> Box:
    return Box.around(projected(part, frame, hidden=True).bounds)


def _busy(part: Part, frame: Placement) -> list[tuple[float, float]]:
    """The stretches in which a view has more than lines along the part."""
    projection = projected(part, frame, hidden=True)
    stretches = []
    for curve in (*projection.visible, *projection.hidden):
        for (x0, y0), (x1, y1) in pairwise(points_of(curve)):
            stretches += [(x0, x0), (x1, x1)] if abs(y1 - y0) < 1e-6 else [(min(x0, x1), max(x0, x1))]
    return stretches
