"""The portal's dimensions.

Z is up from the floor on the ram's axis, and X runs from upright to upright. The uprights face back to back.
"""

from dataclasses import dataclass

from machwright.calc.portals import Bar, ClosedFrame
from machwright.calc.sections import Rectangle, stacked_section
from machwright.elements.stock import Section
from machwright.elements.welds import WELD_ROOM
from machwright.standards.materials import Material

FOOT = 10.0
# The top plate reaches this far past the uprights, for its welds.
LIP = 10.0
# From the floor to the underside of the shelf's bearers.
UNDER_SHELF = 60.0
BEARER_HEIGHT = 100.0
BATTEN = 12.0
BATTEN_HEIGHT = 50.0


@dataclass(frozen=True)
class Portal:
    """Each crossbeam is a plate and two webs: on top of the top plate, and under the deck.

    `top_webs`, `deck_webs` and `bearers` are the y of the middles of those plates.
    """

    steel: Material
    upright: Section
    upright_length: float
    span: float
    plate: float
    web_height: float
    throat: float
    top_webs: float
    rod_hole: float
    deck_level: float
    deck_width: float
    deck_webs: float
    shelf: float
    shelf_size: tuple[float, float]
    bearers: float
    foot_length: float = 0.0

    @property
    def head_level(self) -> float:
        """The underside of the top plate."""
        return FOOT + self.upright_length

    @property
    def shelf_level(self) -> float:
        return UNDER_SHELF + BEARER_HEIGHT + self.shelf

    @property
    def centroid(self) -> float:
        """The x of an upright's centroid line."""
        return self.span / 2 - self.upright.bounds[0][0]

    @property
    def tips(self) -> float:
        """The x of the flanges' tips."""
        return self.span / 2 + self.upright.width

    @property
    def top_width(self) -> float:
        return 2 * max(self.upright.height / 2 + LIP, self.top_webs + self.plate / 2 + WELD_ROOM)

    def beam(self, width: float) -> list[Rectangle]:
        """A crossbeam's section, from its plate's outer face."""
        return [Rectangle(width, self.plate), Rectangle(2 * self.plate, self.web_height, self.plate)]

    def volume(self) -> float:
        """Of the uprights and the crossbeams."""
        top, deck = (stacked_section(self.beam(width)).area for width in (self.top_width, self.deck_width))
        return 2 * self.upright.area * self.upright_length + top * 2 * self.tips + deck * self.span

    @property
    def frame(self) -> ClosedFrame:
        top, deck = (stacked_section(self.beam(width)) for width in (self.top_width, self.deck_width))
        webs = 2 * self.plate * self.web_height
        return ClosedFrame(
            span=2 * self.centroid,
            height=self.head_level + top.centroid - self.deck_level + deck.centroid,
            beams=(Bar(top.second_moment, webs), Bar(deck.second_moment, webs)),
            column=Bar(self.upright.Iz, self.upright.area),
            elastic_modulus=self.steel.elastic_modulus,
        )
