"""The gantry's main dimensions and datums, and the three frames that it is made of.

Crane axes: X along the span, Y along the track, Z up from the floor. A portal has the same axes about its
own middle, with +Y pointing away from the links.
"""

from dataclasses import dataclass

from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node, Stiffener
from machwright.elements.welds.weldment import WELD_ROOM
from machwright.model.placement import Placement, Vector, X, Y, opposite
from machwright.sizing.chooser import round_up
from machwright.standards.materials import Material
from machwright.standards.sections import Section

SIDES = {"left": -1, "right": 1}
ROWS = {"inner": -1, "outer": 1}
PORTALS = {"front": -1, "rear": 1}
# Closes the foot beam's outer end, and takes the towing lug.
FOOT_PLATE = 20.0
# Between the top plate and a link's end plate, for the nuts of the bridge's bolts.
_NUT_ROOM = 80.0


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

    def portal(self, end: int) -> Placement:
        middle = end * (self.link_length / 2 + self.leg_face)
        return Placement.at((0.0, middle, 0.0), x=X if end > 0 else opposite(X))

    def side(self, side: int) -> Placement:
        """Of a side frame in its portal, or of a link in the crane. Both are at their true height."""
        return Placement((side * self.span / 2, 0.0, 0.0))


@dataclass(frozen=True)
class Frames:
    side: Frame
    bridge: Frame
    link: Frame


def frames_of(layout: Layout) -> Frames:
    return Frames(_side_frame(layout), _bridge(layout), _link(layout))


def _side_frame(layout: Layout) -> Frame:
    sections, steel, reach = layout.sections, layout.steel, layout.foot_reach
    levels = {
        "foot": layout.pin_height,
        "knee": layout.link_axis - layout.knee,
        "link": layout.link_axis,
        "top": layout.leg_top,
    }
    points: dict[str, Vector] = {
        "heel": (0.0, -reach, layout.pin_height),
        "toe": (0.0, reach, layout.pin_height),
    }
    for row, sign in ROWS.items():
        points |= {f"{row} {level}": (0.0, sign * layout.gauge / 2, z) for level, z in levels.items()}
    # Under the legs' flanges, unless the sleeve needs more room.
    thickness = _stiffener_thickness(sections.leg.flange)
    beside = max(
        round((sections.leg.height - sections.leg.flange) / 2),
        (layout.sleeve_diameter + thickness) / 2 + 2 * WELD_ROOM,
    )
    stiffeners = tuple(
        Stiffener(reach + sign * layout.gauge / 2 + way * beside, thickness)
        for sign in ROWS.values()
        for way in (-1, 1)
    )
    closed = (End(), End(plate=EndPlate(FOOT_PLATE, name="Towing plate")))
    members = [
        FrameMember(
            "foot beam",
            "heel",
            "toe",
            sections.foot_beam,
            steel,
            ends=closed,
            stiffeners=stiffeners,
            label="Foot beam",
        )
    ]
    members += [
        FrameMember(f"{row} leg", f"{row} foot", f"{row} top", sections.leg, steel, up=Y, label="Leg")
        for row in ROWS
    ]
    members += [
        FrameMember(
            f"{level} tie", f"inner {level}", f"outer {level}", sections.tie, steel, label="Cross tie"
        )
        for level in ("knee", "link")
    ]
    return _frame(points, members)


def _bridge(layout: Layout) -> Frame:
    sections, steel, reach = layout.sections, layout.steel, layout.girder_reach
    points: dict[str, Vector] = {}
    for row, y in ((row, sign * layout.gauge / 2) for row, sign in ROWS.items()):
        for side, sign in SIDES.items():
            points[f"{row} {side} end"] = (sign * reach, y, layout.girder_axis)
            points[f"{row} {side}"] = (sign * layout.cross_beam_at, y, layout.girder_axis)
    thickness = _stiffener_thickness(sections.leg.web)
    over_legs = tuple(Stiffener(reach + sign * layout.span / 2, thickness) for sign in SIDES.values())
    members = [
        FrameMember(
            f"{row} girder",
            f"{row} left end",
            f"{row} right end",
            sections.girder,
            steel,
            stiffeners=over_legs,
            label="Girder",
        )
        for row in ROWS
    ]
    members += [
        FrameMember(
            f"{side} cross beam",
            f"inner {side}",
            f"outer {side}",
            sections.cross_beam,
            steel,
            label="Cross beam",
        )
        for side in SIDES
    ]
    return _frame(points, members)


def _link(layout: Layout) -> Frame:
    plates, half, section = layout.link_plates, layout.link_length / 2, layout.sections.link
    points: dict[str, Vector] = {}
    for end, sign in PORTALS.items():
        points[end] = (0.0, sign * half, layout.link_axis)
        points[f"{end} knee"] = (0.0, sign * (half - layout.knee), layout.link_axis)
        points[f"{end} foot"] = (0.0, sign * half, layout.link_axis - layout.knee)
    head = End(plate=EndPlate(plates.thickness, (plates.width, plates.beam_height), "Link plate"))
    foot = End(plate=EndPlate(plates.thickness, (plates.width, plates.brace_height), "Brace plate"), normal=Y)
    members = [
        FrameMember("beam", "front", "rear", section, layout.steel, ends=(head, head), label="Link beam")
    ]
    members += [
        FrameMember(
            f"{end} brace",
            f"{end} knee",
            f"{end} foot",
            section,
            layout.steel,
            ends=(End(), foot),
            label="Knee brace",
        )
        for end in PORTALS
    ]
    return _frame(points, members)


def _stiffener_thickness(of_wall: float) -> float:
    """Near that of the wall whose load it carries on."""
    return next((thickness for thickness in (10.0, 12.0, 15.0, 20.0) if thickness >= 0.75 * of_wall), 25.0)


def _frame(points: dict[str, Vector], members: list[FrameMember]) -> Frame:
    return Frame(tuple(Node(name, at) for name, at in points.items()), tuple(members))
