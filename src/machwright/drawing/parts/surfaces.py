"""Finish signs, datums and run-out frames on surfaces that show as horizontal lines."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.drawing import symbols
from machwright.drawing.board import SLANTS, Board
from machwright.drawing.lettering import number
from machwright.drawing.marks import Dimension, Symbol, line
from machwright.drawing.strokes import arrowhead, extent, feet
from machwright.model import Feature, Point

_STEMS = (7.0, 10.0, 14.0, 19.0, 25.0, 32.0, 40.0, 50.0, 62.0, 76.0, 92.0, 110.0)


@dataclass(frozen=True)
class Surface:
    """A line from `left` to `right` at the height `y`, on paper, with air above it (1) or below it (−1)."""

    left: float
    right: float
    y: float
    air: int

    @property
    def spots(self) -> list[Point]:
        return self.spaced(0.1)

    def spaced(self, share: float) -> list[Point]:
        """Points from the middle outwards. At an end, one could be taken for the neighbour's."""
        middle, length = (self.left + self.right) / 2, self.right - self.left
        step = max(1.5, share * length)
        count = int(max(0.0, min(0.41 * length, length / 2 - 1.5)) / step)
        return [(middle + index * step, self.y) for index in sorted(range(-count, count + 1), key=abs)]


def mark_finish(
    board: Board, surfaces: list[Surface], roughness: float, features: tuple[Feature, ...]
) -> None:
    """The sign stands on the surface if there is room, and else on a leader."""
    for x, y in (spot for surface in surfaces if surface.air > 0 for spot in surface.spaced(0.05)):
        sign = Symbol(
            "finish", symbols.finish_marks((x, y + 0.25), roughness), f"Ra {number(roughness)}", features
        )
        if board.is_free(extent([sign]).grown(0.1)):
            board.add(sign)
            return
    spots = [spot for surface in surfaces for spot in surface.spots]
    slants = [[surface.air * slant for slant in SLANTS] for surface in surfaces for _ in surface.spots]
    board.leader(symbols.finish(roughness, features), spots, slants=slants)


def mark_runout(
    board: Board, surfaces: list[Surface], tolerance: float, datums: str, features: tuple[Feature, ...]
) -> None:
    """The arrow stands square on the surface, as run-out is measured."""
    frame = symbols.runout_frame(tolerance, datums, features).symbol
    box = extent([frame])

    def candidates() -> Iterator[Symbol]:
        for stem in _STEMS:
            for surface in surfaces:
                for x, y in surface.spots:
                    end = y + surface.air * stem
                    leader = (line((x, y), (x, end), "dimension"), arrowhead((x, y), -90 * surface.air))
                    for left in (x - 3.5, x + 3.5 - box.width):
                        moved = frame.moved((left, end + surface.air * box.top))
                        yield replace(
                            moved, marks=(*moved.marks, *leader), target=(x, y), view=board.view.name
                        )
        # From a bore, the leader turns and leaves through the nearer end.
        for stem, reach in ((stem, reach) for reach in _STEMS for stem in _STEMS[:3]):
            for surface in surfaces:
                x, y = surface.spots[0]
                knee = (x, y + surface.air * stem)
                for end in (board.outline.left - reach, board.outline.right + reach):
                    moved = frame.moved((end if end > x else end - box.width, knee[1]))
                    leader = (line((x, y), knee, "dimension"), arrowhead((x, y), -90 * surface.air))
                    marks = (*moved.marks, *leader, line(knee, (end, knee[1]), "dimension"))
                    yield replace(moved, marks=marks, target=(x, y), view=board.view.name)

    board.choose(candidates(), patience=0.25)


def mark_datum(board: Board, diameter: Dimension, letter: str) -> None:
    """In line with a diameter's dimension, which makes its axis the datum."""
    low, high = sorted(feet(diameter), key=lambda foot: foot[1])
    board.choose(
        symbols.datum(letter, foot, direction, stem - 2, diameter.features)
        for stem in _STEMS
        for foot, direction in ((low, -90), (high, 90))
    )
