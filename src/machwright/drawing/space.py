"""What already stands around a view, to tell where there is room for more."""

from collections.abc import Iterable

import numpy as np
import shapely
from numpy.typing import NDArray

from machwright.drawing.marks import Dimension, Hatch, Mark, Polyline, Text, View
from machwright.drawing.strokes import primitives, shape_of, shapes_of

Shapes = NDArray[np.object_]

CLEARANCE = 0.6
# Costs are in mm of leader. Anything over a text outweighs all else.
CLASH = 1e4
_CROSSING_AN_EDGE = 2.0
_CROSSING_AN_ANNOTATION = 14.0
_CROSSING_A_LEADER = 60.0


class Space:
    def __init__(self) -> None:
        self._shapes: list[shapely.Geometry] = []
        self._crossing_costs: list[float] = []
        self._tree: shapely.STRtree | None = None

    def take(self, marks: Iterable[Mark]) -> None:
        for mark in marks:
            parts = list(primitives([mark]))
            for primitive, shape in zip(parts, shapes_of(parts), strict=True):
                if isinstance(primitive, Text):
                    self.reserve(shapely.buffer(shape, CLEARANCE, join_style="mitre"), CLASH)
                elif isinstance(primitive, Hatch) or isinstance(mark, View) or primitive.layer == "centre":
                    self.reserve(shape, _CROSSING_AN_EDGE)
                else:
                    light = isinstance(mark, Dimension) and mark.kind != "radius" and not primitive.filled
                    self.reserve(shape, _CROSSING_AN_ANNOTATION if light else _CROSSING_A_LEADER)

    def reserve(self, shape: shapely.Geometry, crossing_cost: float = CLASH) -> None:
        self._shapes.append(shape)
        self._crossing_costs.append(crossing_cost)
        self._tree = None

    def covering(self, areas: Shapes) -> NDArray[np.float64]:
        """The cost of a text in each area: a clash for everything that it would cover."""
        return (np.bincount(self._hits(areas)[0], minlength=len(areas)) * CLASH).astype(float)

    def crossing(self, lines: Shapes) -> NDArray[np.float64]:
        """The cost of each line, by what it would cross."""
        line, hit = self._hits(lines)
        return np.bincount(line, np.array(self._crossing_costs)[hit], minlength=len(lines)).astype(float)

    def cost(self, mark: Mark) -> float:
        parts = list(primitives([mark]))
        texts = [shape_of(part) for part in parts if isinstance(part, Text)]
        # Nothing may run through the frame of a tolerance or a datum either.
        frames = [part for part in parts if isinstance(part, Polyline) and part.closed and not part.filled]
        texts += [shapely.Polygon(frame.points) for frame in frames]
        lines = shapes_of([part for part in parts if not isinstance(part, Text)])
        areas = shapely.buffer(np.array(texts, dtype=object), CLEARANCE, join_style="mitre")
        return float(self.covering(areas).sum() + self.crossing(lines).sum())

    def _hits(self, shapes: Shapes) -> NDArray[np.int64]:
        if self._tree is None:
            self._tree = shapely.STRtree(self._shapes)
        return np.asarray(self._tree.query(shapes, predicate="intersects"))
