"""The sheet of a bent pipe: three views, a picture that names its points, and the bender's two tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from machwright.calc.routes import Route
from machwright.drawing import symbols
from machwright.drawing.board import Block, Board
from machwright.drawing.lanes import Measure
from machwright.drawing.layout import Content, arrange, compose, seen_from
from machwright.drawing.lettering import number
from machwright.drawing.marks import Polyline, Primitive, Side, Symbol, Text, View, bearing, line
from machwright.drawing.parts.details import projected
from machwright.drawing.parts.panels import material_note
from machwright.drawing.sheet import Sheet, SheetInfo
from machwright.drawing.strokes import arrowhead
from machwright.drawing.tables import notes, table
from machwright.drawing.views import view_of
from machwright.model import Note, Part, Placement, Point, Vector, X, Y, Z, add, dot, of_type, opposite
from machwright.model.piping import PipeRun
from machwright.model.placement import cross

_PICTURE = Placement.at(z=(1.0, 0.7, 0.6), x=(-0.7, 1.0, 0.0))
# On the paper.
_AXIS_LENGTH = 12.0
_DRAWN_LENGTH = 130.0


def draw_piped(part: Part, run: PipeRun, info: SheetInfo) -> Sheet:
    own = tuple(of_type(Note, part.features))
    sentences = [
        material_note(part),
        f"Stock: {part.stock}, {part.standard}.",
        "Dimensions in mm, to the centre line. Points between the ends are where the straights would meet.",
        "From P1: feed the straight, rotate, then bend. A rotation takes the plane of the last bend into "
        "that of the next; it is positive clockwise, looking along the pipe away from P1. "
        "In a bender with a fixed head, the pipe itself turns the other way.",
        "Angles are those of the finished pipe. Lengths allow nothing for stretch or for the bender.",
        *(note.text for note in own),
    ]
    panels = [notes(sentences, features=own), _bend_table(run), _point_table(run)]
    # The longest side lies across the sheet.
    _, middle, longest = sorted((X, Y, Z), key=lambda axis: _extent(run.route, axis))
    front = Placement.at(z=cross(longest, middle), x=longest)

    def content(scale: float) -> Content:
        others: dict[Side, Block] = {
            "left": _dimensioned(part, run, "left", seen_from(front, "left"), scale, ("below", "right")),
            "above": _dimensioned(part, run, "above", seen_from(front, "above"), scale, ()),
        }
        main = _dimensioned(part, run, "front", front, scale, ("above",))
        return Content([arrange(main, others, info.projection), _picture(part, run, scale)], panels)

    size = (_extent(run.route, longest), _extent(run.route, middle))
    return compose(content, size, min(1.0, max(_DRAWN_LENGTH / size[0], 1 / run.diameter)), "A3")


def _extent(route: Route, axis: Vector) -> float:
    levels = [dot(point, axis) for point in route.points]
    return max(levels) - min(levels)


def _board(part: Part, run: PipeRun, name: str, frame: Placement, scale: float) -> Board:
    view = view_of(name, projected(part, frame), frame, scale)
    board = Board(view)
    corners = tuple(dict.fromkeys(view.locate(point) for point in run.route.points))
    if len(corners) > 1:
        board.add(Polyline(corners, "centre"))
    return board


def _dimensioned(
    part: Part, run: PipeRun, name: str, frame: Placement, scale: float, sides: Sequence[Side]
) -> Block:
    board = _board(part, run, name, frame, scale)
    board.measure([measure for side in sides for measure in _from_first_end(run, board.view, side)])
    for index in (0, len(run.route.points) - 1):
        _name_point(board, run, index)
    return board.block()


def _from_first_end(run: PipeRun, view: View, side: Side) -> Iterator[Measure]:
    """One for each level that a point lies on, so that they read as the table does."""
    axis = view.frame.x if side in ("above", "below") else view.frame.y
    first = run.route.points[0]
    levels = {round(dot(add(point, opposite(first)), axis), 2): point for point in run.route.points}
    for level, point in levels.items():
        if level:
            yield Measure(view.locate(first), view.locate(point), side, "{}", (run,))


def _name_point(board: Board, run: PipeRun, index: int) -> None:
    board.leader(symbols.callout([f"P{index + 1}"]), [board.view.locate(run.route.points[index])], "dot")


def _picture(part: Part, run: PipeRun, scale: float) -> Block:
    board = _board(part, run, "picture", _PICTURE, scale)
    board.add(_axes((board.outline.left - 2.5 * _AXIS_LENGTH, board.outline.centre[1])))
    for index in range(len(run.route.points)):
        _name_point(board, run, index)
    return board.block()


def _axes(origin: Point) -> Symbol:
    view = replace(View("axes", _PICTURE, _AXIS_LENGTH), origin=origin)
    marks: list[Primitive] = []
    for name, axis in zip("XYZ", (X, Y, Z), strict=True):
        tip, label = view.locate(axis), replace(view, scale=1.45 * _AXIS_LENGTH).locate(axis)
        marks += (line(origin, tip), arrowhead(tip, bearing(origin, tip)), Text.centred(name, label))
    return Symbol("axes", tuple(marks))


def _point_table(run: PipeRun) -> Block:
    rows = [(f"P{index}", *map(number, point)) for index, point in enumerate(run.route.points, start=1)]
    return table([("Point", "X", "Y", "Z"), *rows], kind="pipe points", title="Points", features=(run,))


def _bend_table(run: PipeRun) -> Block:
    route = run.route
    bends = zip(route.straights, route.rotations, route.angles, strict=False)
    rows = [
        (f"P{index}", number(straight), f"{number(rotation)}°", f"{number(angle)}°", number(route.radius))
        for index, (straight, rotation, angle) in enumerate(bends, start=2)
    ]
    rows.append((f"P{len(route.points)}", number(route.straights[-1]), "", "", ""))
    return table(
        [("To", "Straight", "Rotation", "Bend angle", "Radius"), *rows],
        kind="pipe bends",
        title=f"Tube Ø{number(run.diameter)} × {number(run.wall)}, developed length {number(route.length)}",
        features=(run,),
    )
