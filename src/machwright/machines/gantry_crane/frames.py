"""The three frames that the gantry is made of: side frame, bridge and link."""

from dataclasses import replace
from typing import NamedTuple

from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node, Stiffener
from machwright.elements.stock import stock_thickness
from machwright.elements.welds import WELD_ROOM
from machwright.machines.gantry_crane.layout import PORTALS, ROWS, SIDES, Layout
from machwright.model import Vector, Y

# Closes the foot beam's outer end, and takes the towing lug.
_TOWING_PLATE = EndPlate(20.0, name="Towing plate")


class Frames(NamedTuple):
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
    points: dict[str, Vector] = {"heel": (0.0, -reach, levels["foot"]), "toe": (0.0, reach, levels["foot"])}
    points |= {f"{row} {level}": layout.on_leg(row, z).origin for row in ROWS for level, z in levels.items()}
    # Under the legs' flanges, unless the sleeve needs more room.
    thickness = _stiffener_thickness(sections.leg.flange)
    beside = max(
        round((sections.leg.height - sections.leg.flange) / 2),
        (layout.sleeve_diameter + thickness) / 2 + 2 * WELD_ROOM,
    )
    stations = (reach + sign * layout.gauge / 2 + way * beside for sign in ROWS.values() for way in (-1, 1))
    foot_beam = replace(
        FrameMember("foot beam", "heel", "toe", sections.foot_beam, steel, label="Foot beam"),
        ends=(End(), End(plate=_TOWING_PLATE)),
        stiffeners=tuple(Stiffener(at, thickness) for at in stations),
    )
    legs = (
        FrameMember(f"{row} leg", f"{row} foot", f"{row} top", sections.leg, steel, up=Y, label="Leg")
        for row in ROWS
    )
    ties = (
        FrameMember(f"{at} tie", f"inner {at}", f"outer {at}", sections.tie, steel, label="Cross tie")
        for at in ("knee", "link")
    )
    return _frame(points, foot_beam, *legs, *ties)


def _bridge(layout: Layout) -> Frame:
    girder, cross_beam, steel = layout.sections.girder, layout.sections.cross_beam, layout.steel
    points: dict[str, Vector] = {
        f"{row} {side}{end}": (sign * x, way * layout.gauge / 2, layout.girder_axis)
        for row, way in ROWS.items()
        for side, sign in SIDES.items()
        for end, x in ((" end", layout.girder_reach), ("", layout.cross_beam_at))
    }
    thickness = _stiffener_thickness(layout.sections.leg.web)
    over_legs = tuple(Stiffener(layout.girder_reach + x * layout.span / 2, thickness) for x in SIDES.values())
    girders = (
        FrameMember(f"{row} girder", f"{row} left end", f"{row} right end", girder, steel, label="Girder")
        for row in ROWS
    )
    cross_beams = (
        FrameMember(f"{at} cross beam", f"inner {at}", f"outer {at}", cross_beam, steel, label="Cross beam")
        for at in SIDES
    )
    return _frame(points, *(replace(one, stiffeners=over_legs) for one in girders), *cross_beams)


def _link(layout: Layout) -> Frame:
    plates = layout.link_plates
    half = layout.link_length / 2
    section = layout.sections.link
    steel = layout.steel
    points: dict[str, Vector] = {}
    for end, sign in PORTALS.items():
        points[end] = (0.0, sign * half, layout.link_axis)
        points[f"{end} knee"] = (0.0, sign * (half - layout.knee), layout.link_axis)
        points[f"{end} foot"] = (0.0, sign * half, layout.link_axis - layout.knee)
    head = End(plate=EndPlate(plates.thickness, (plates.width, plates.beam_height), "Link plate"))
    foot = End(plate=EndPlate(plates.thickness, (plates.width, plates.brace_height), "Brace plate"), normal=Y)
    beam = FrameMember("beam", "front", "rear", section, steel, ends=(head, head), label="Link beam")
    braces = (
        FrameMember(f"{end} brace", f"{end} knee", f"{end} foot", section, steel, label="Knee brace")
        for end in PORTALS
    )
    return _frame(points, beam, *(replace(one, ends=(End(), foot)) for one in braces))


def _stiffener_thickness(of_wall: float) -> float:
    """Near that of the wall whose load it carries on, from 10 to 25 mm."""
    return stock_thickness(min(max(0.75 * of_wall, 10), 25))


def _frame(points: dict[str, Vector], *members: FrameMember) -> Frame:
    return Frame(tuple(Node(name, at) for name, at in points.items()), members)
