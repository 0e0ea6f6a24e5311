"""Enlarged details of grooves."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from machwright.drawing.board import Block, Board
from machwright.drawing.lettering import LARGE
from machwright.drawing.marks import Arc, Symbol, Text, towards
from machwright.drawing.projection import Placed, Projection, project
from machwright.drawing.sheet import SCALES, scale_text
from machwright.drawing.views import cropped, view_of
from machwright.model import Part, Placement, Point
from machwright.standards.catalogues import catalogue_cache

# On paper, the longer side of a groove is at least this.
_ENLARGED_TO = 10.0


@catalogue_cache(32)
def projected(
    part: Part, frame: Placement, *, cut: bool = False, hidden: bool = False, beyond: bool = True
) -> Projection:
    """Kept, because a sheet is tried at several scales."""
    return project(
        [Placed(part)], frame, hidden=hidden, cut=cut, cut_all=cut, beyond=beyond, with_spots=False
    )


def detail_letters() -> Iterator[str]:
    """Details take their letters from the end of the alphabet; datums and sections, from its start."""
    return (f"{letter}{turn or ''}" for turn in range(99) for letter in "ZYXWVUT")


@dataclass(frozen=True)
class Detail:
    """A groove of `size` about `centre`, both in the XY of the frame of its section."""

    letter: str
    centre: Point
    size: Point

    @property
    def radius(self) -> float:
        return 1.25 * math.hypot(*self.size)

    def board(self, part: Part, frame: Placement, sheet_scale: float) -> Board:
        wanted = max(_ENLARGED_TO / max(self.size), 2 * sheet_scale)
        scale = min((scale for scale in SCALES if scale >= wanted), default=SCALES[0])
        section = view_of(f"detail {self.letter}", projected(part, frame, cut=True), frame, scale)
        return Board(cropped(section, self.centre, self.radius))

    def finished(self, board: Board) -> Block:
        return board.block(f"{self.letter} ({scale_text(board.view.scale)})")

    def ring(self, board: Board, centre: Point) -> Arc:
        """Circle the place in the view that it comes from."""
        ring = Arc(board.view.paper(centre), max(3.5, self.radius * board.view.scale))
        board.add(ring)
        return ring

    def name_ring(self, board: Board, ring: Arc) -> None:
        board.choose(
            Symbol(
                "detail", (Text.centred(self.letter, towards(ring.centre, angle, ring.radius + gap), LARGE),)
            )
            for gap in (4.5, 6, 8, 11, 15, 20)
            for angle in (45, 135, 90, -45, -135, -90, 0, 180, 65, 115, -65, -115)
        )


def is_small(size: Point, scale: float) -> bool:
    """Whether a groove needs a detail."""
    return min(size) * scale < 3 or max(size) * scale < _ENLARGED_TO
