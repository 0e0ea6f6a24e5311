"""Dimensions beside a view."""

from machwright.drawing.board import Board
from machwright.drawing.lanes import Measure
from machwright.drawing.marks import Dimension, Polyline, View
from machwright.drawing.strokes import dimension_text, shape_of
from machwright.model.placement import Placement


def test_a_text_makes_way_for_a_later_extension_line():
    outline = Polyline(((0, 0), (200, 0), (200, 40), (0, 40)), "visible", closed=True)
    board = Board(View("front", Placement(), 1, (outline,)))
    board.measure([Measure((0, 0), (100, 0), "below")])
    # It cannot come nearer the view than the first, whose lane it would share.
    board.measure([Measure((50, 0), (200, 0), "below")])
    first = next(mark for mark in board.marks if isinstance(mark, Dimension))
    left, _, right, _ = shape_of(dimension_text(first)).bounds
    assert 0 < left < right < 50 or 50 < left < right < 100
