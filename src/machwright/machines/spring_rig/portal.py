"""The portal's dimensions, and the seams that carry the test force.

Z is up from the floor on the ram's axis, and X runs from upright to upright. The uprights face back to back.
"""

from dataclasses import dataclass

from machwright.calc.portals import Bar, ClosedFrame
from machwright.calc.sections import Rectangle, stacked_section
from machwright.calc.sections import Section as Stacked
from machwright.elements.welds.weldment import WELD_ROOM, Seam
from machwright.model.placement import Placement
from machwright.standards.materials import Material
from machwright.standards.sections import Section

FOOT = 10.0
# The top plate reaches this far past the uprights, for its welds.
LIP = 10.0
# The shelf's bearers, from the floor to their underside.
UNDER_SHELF = 60.0
BEARER_HEIGHT = 100.0
BATTEN = 12.0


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
    foot_length: float

    @property
    def head_level(self) -> float:
        """The underside of the top plate."""
        return FOOT + self.upright_length

    @property
    def shelf_level(self) -> float:
        return UNDER_SHELF + BEARER_HEIGHT + self.shelf

    @property
    def tips(self) -> float:
        """The x of the flanges' tips."""
        return self.span / 2 + self.upright.width

    @property
    def top_width(self) -> float:
        return 2 * max(self.upright.height / 2 + LIP, self.top_webs + self.plate / 2 + WELD_ROOM)

    def upright_at(self, side: int) -> Placement:
        centroid = self.span / 2 - self.upright.bounds[0][0]
        return Placement.at((side * centroid, 0.0, FOOT), x=(side, 0.0, 0.0))

    def top_beam(self, *, at_hole: bool = False) -> Stacked:
        return self._beam(self.top_width - at_hole * self.rod_hole)

    @property
    def deck_beam(self) -> Stacked:
        """Its centroid is measured down from the deck's face."""
        return self._beam(self.deck_width)

    @property
    def frame(self) -> ClosedFrame:
        top, deck, webs = self.top_beam(), self.deck_beam, 2 * self.plate * self.web_height
        return ClosedFrame(
            span=2 * self.upright_at(1).origin[0],
            height=self.head_level + top.centroid - self.deck_level + deck.centroid,
            beams=(Bar(top.second_moment, webs), Bar(deck.second_moment, webs)),
            column=Bar(self.upright.Iz, self.upright.area),
            elastic_modulus=self.steel.elastic_modulus,
        )

    def upright_seams(self, side: int, z: float) -> tuple[list[Seam], list[Seam]]:
        """Round an upright's end: those outside the channel, and those inside."""
        section = self.upright
        back, tips, half = side * self.span / 2, side * self.tips, section.height / 2
        inside, flat, flange = back + side * section.web, section.web_flat[1], half - section.flange
        root = inside + side * section.root_radius
        return (
            [((tips, -half, z), (back, -half, z), (back, half, z), (tips, half, z))],
            [
                ((inside, -flat, z), (inside, flat, z)),
                *(((root, y, z), (tips, y, z)) for y in (-flange, flange)),
            ],
        )

    def deck_web_seams(self, side: int) -> tuple[list[Seam], list[Seam]]:
        """Of the deck's webs on an upright: on their outer faces, and on their inner ones."""
        x, top = side * self.span / 2, self.deck_level - self.plate

        def along(face: float) -> list[Seam]:
            return [((x, y, top - self.web_height), (x, y, top)) for y in (-face, face)]

        return along(self.deck_webs + self.plate / 2), along(self.deck_webs - self.plate / 2)

    def deck_seam(self, side: int) -> Seam:
        x, half = side * self.span / 2, self.upright.height / 2
        return ((x, -half, self.deck_level), (x, half, self.deck_level))

    def _beam(self, width: float) -> Stacked:
        return stacked_section(
            [Rectangle(width, self.plate), Rectangle(2 * self.plate, self.web_height, self.plate)]
        )
