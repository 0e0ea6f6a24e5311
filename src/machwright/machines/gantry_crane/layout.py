"""The gantry's main dimensions and datums.

Crane axes: X along the span, Y along the track, Z up from the floor. A portal has the same axes about its
own middle, with +Y pointing away from the links.
"""

from dataclasses import dataclass

from machwright.elements.stock import Section
from machwright.elements.welds import WELD_ROOM
from machwright.model import Placement, X, Y, opposite
from machwright.sizing import round_up
from machwright.standards.materials import Material

SIDES = {"left": -1, "right": 1}
ROWS = {"inner": -1, "outer": 1}
PORTALS = {"front": -1, "rear": 1}
# Between the top plate and a link's end plate, for the nuts of the bridge's bolts.
_NUT_ROOM = 80.0


@dataclass(frozen=True)
class Corner:
    """Where a side frame stands, and the role paths of what meets there. `side` is as its portal sees it."""

    portal: str
    side: str

    @property
    def side_frame(self) -> str:
        return f"{self.portal} portal/{self.side} side frame"

    @property
    def bridge(self) -> str:
        return f"{self.portal} portal/bridge"

    @property
    def link(self) -> str:
        return "right link" if SIDES[self.side] * PORTALS[self.portal] > 0 else "left link"


CORNERS = [Corner(portal, side) for portal in PORTALS for side in SIDES]


@dataclass(frozen=True)
class Sections:
    girder: Section
    cross_beam: Section
    leg: Section
    tie: Section
    foot_beam: Section
    link: Section


@dataclass(frozen=True)
class LinkPlates:
    """The end plates of a link: their common thickness and width, and the height of each."""

    thickness: float
    width: float
    beam_height: float
    brace_height: float


@dataclass(frozen=True)
class Layout:
    """`gauge` lies between the girders of a bridge, and so between the legs of a side frame."""

    span: float
    gauge: float
    link_length: float
    leg_length: float
    pin_height: float
    sleeve_diameter: float
    top_plate: float
    link_plates: LinkPlates
    sections: Sections
    steel: Material

    @property
    def foot_top(self) -> float:
        return self.pin_height + self.sections.foot_beam.height / 2

    @property
    def leg_top(self) -> float:
        return self.foot_top + self.leg_length

    @property
    def clear_height(self) -> float:
        return self.leg_top + self.top_plate

    @property
    def girder_axis(self) -> float:
        return self.clear_height + self.sections.girder.height / 2

    @property
    def girder_top(self) -> float:
        return self.clear_height + self.sections.girder.height

    @property
    def link_axis(self) -> float:
        return self.leg_top - round_up(_NUT_ROOM + self.link_plates.beam_height / 2, 10)

    @property
    def knee(self) -> float:
        """How far a brace reaches along the link, and down the leg."""
        return round_up(min(0.6 * self.leg_length, self.link_length / 3), 10)

    @property
    def brace_bolts(self) -> float:
        """How far below the link's axis their middle is: where the brace's axis, at 45°, meets its plate."""
        return self.knee - self.link_plates.thickness

    @property
    def leg_face(self) -> float:
        """From a portal's middle to the outer flanges of its legs."""
        return (self.gauge + self.sections.leg.height) / 2

    @property
    def foot_reach(self) -> float:
        """Half the foot beam: it runs on until a leg's load has spread to its axis."""
        return round_up(self.leg_face + self.sections.foot_beam.height / 2, 5)

    @property
    def cross_beam_at(self) -> float:
        """Outside the legs, so that the hoists have the whole span."""
        return round_up((self.span + self.sections.leg.width + self.sections.cross_beam.width) / 2, 0.5)

    @property
    def girder_reach(self) -> float:
        return self.cross_beam_at + round_up(self.sections.cross_beam.width / 2 + WELD_ROOM, 5)

    def portal(self, portal: str) -> Placement:
        end = PORTALS[portal]
        return Placement.at((0.0, end * (self.link_length / 2 + self.leg_face), 0.0), x=(end, 0.0, 0.0))

    def side(self, side: str) -> Placement:
        """Of a side frame in its portal, or of a link in the crane. Both are at their true height."""
        return Placement((SIDES[side] * self.span / 2, 0.0, 0.0))

    def corner(self, corner: Corner) -> Placement:
        """Of a side frame in the crane."""
        return self.portal(corner.portal) @ self.side(corner.side)

    def on_leg(self, row: str, height: float) -> Placement:
        """On a leg's axis, in its side frame."""
        return Placement((0.0, ROWS[row] * self.gauge / 2, height))

    def link_seat(self, drop: float) -> Placement:
        """On a side frame's inner leg, so far below the link's axis, and looking at the link."""
        return Placement.at((0.0, -self.leg_face, self.link_axis - drop), z=opposite(Y), x=X)

    def hoist_seat(self, side: str, hook: float, rail: float = 0.0) -> Placement:
        """In the portal, with its hook so far from the middle. The left hoist is the right one, turned."""
        return Placement.at((SIDES[side] * hook, 0.0, self.girder_top + rail), x=(SIDES[side], 0.0, 0.0))
