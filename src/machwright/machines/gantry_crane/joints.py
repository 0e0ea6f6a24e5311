"""The joints between the weldments: bridge on legs, and links on legs."""

import math

from machwright.calc import Check
from machwright.calc.weld_groups import weld_checks
from machwright.elements.bolts import (
    BoltedJoint,
    MomentJoint,
    Pattern,
    TStub,
    beside_web,
    edge_distance,
    washer_radius,
)
from machwright.elements.welds import around_end
from machwright.machines.gantry_crane.layout import Layout, LinkPlates, Sections
from machwright.machines.gantry_crane.loads import LoadedGantry
from machwright.model import Point
from machwright.sizing import round_up
from machwright.standards.threads import Thread

# Blasted, and painted only with a zinc primer: class C of EN 1090-2.
FRICTION = 0.3
# From the middle of the stiffener over a leg to a washer: half the plate, and its weld.
BESIDE_STIFFENER = 30.0
_BESIDE_WELD = 10.0


def bridge_joint(layout: Layout, thread: Thread) -> MomentJoint:
    """Four bolts between a leg's flanges, through the girder's lower flange and the top plate."""
    leg, girder = layout.sections.leg, layout.sections.girder
    x, y = _bridge_bolt_at(layout.sections, thread)
    to_leg = min(leg.height / 2 - leg.flange - y, x - leg.web / 2)
    return MomentJoint(
        "bridge_joint",
        "Bridge on leg",
        _bolts(layout, thread, Pattern.grid(2, 2, (2 * x, 2 * y)), girder.flange, layout.top_plate),
        edge=(leg.width / 2, min(leg.height, girder.width) / 2),
        flange=TStub.of_section("girder flange", girder, layout.steel, gauge=2 * y, pitch=2 * x),
        plate=TStub.of_plate(
            "top plate", layout.top_plate, layout.steel, arm=to_leg, edge=leg.width / 2 - x, pitch=2 * x
        ),
        friction=FRICTION,
    )


def bridge_bolt_fits(sections: Sections, thread: Thread) -> bool:
    leg, (x, y) = sections.leg, _bridge_bolt_at(sections, thread)
    return (
        y + washer_radius(thread) + _BESIDE_WELD <= leg.height / 2 - leg.flange
        and y + edge_distance(thread) <= sections.girder.width / 2
        and x >= beside_web(leg, thread)
    )


def top_weld_checks(loaded: LoadedGantry, throat: float) -> list[Check]:
    """Round a leg's end, under every combination, and in fatigue under the hoisted load."""
    layout, duty = loaded.layout, loaded.duty
    lines = around_end(layout.sections.leg, throat)
    loads = loaded.on_top_plates
    names = "top_plate", "Top plate on leg"
    return weld_checks(*names, lines, layout.steel, *loads, safety=duty.choices.safety, life=duty.hoist.life)


def link_plates(sections: Sections, thread: Thread, thickness: float) -> LinkPlates:
    (x, *rows), edge = _link_bolts_at(sections, thread), edge_distance(thread)
    width = max(sections.link.width + 2 * _BESIDE_WELD, 2 * (x + edge))
    return LinkPlates(thickness, round_up(width, 10), *(round_up(2 * (row + edge), 10) for row in rows))


def link_bolt_fits(sections: Sections, thread: Thread) -> bool:
    return _link_bolts_at(sections, thread)[0] + edge_distance(thread) <= sections.leg.width / 2


def link_joints(layout: Layout, thread: Thread) -> tuple[MomentJoint, MomentJoint]:
    """Of the beam and of a brace: three rows of two bolts, through the end plate and the leg's flange."""
    leg, link, thickness = layout.sections.leg, layout.sections.link, layout.link_plates.thickness
    (x, beam_row, brace_row), edge = _link_bolts_at(layout.sections, thread), edge_distance(thread)

    def joint(id: str, title: str, row: float, footprint: float) -> MomentJoint:
        return MomentJoint(
            id,
            title,
            _bolts(layout, thread, Pattern.grid(2, 3, (2 * x, row)), thickness, leg.flange),
            edge=(link.width / 2, footprint / 2),
            flange=TStub.of_section("leg flange", leg, layout.steel, gauge=2 * x, pitch=row),
            plate=TStub.of_plate("end plate", thickness, layout.steel, arm=row - footprint / 2, edge=edge),
            friction=FRICTION,
        )

    return (
        joint("link_joint", "Link on leg", beam_row, link.height),
        joint("brace_joint", "Knee brace on leg", brace_row, link.height * math.sqrt(2)),
    )


def _bolts(layout: Layout, thread: Thread, pattern: Pattern, clamped: float, nut_side: float) -> BoltedJoint:
    steels = (layout.steel, layout.steel)
    return BoltedJoint(thread, pattern, clamped, nut_side, "10.9", "hexagon on washer", steels)


def _bridge_bolt_at(sections: Sections, thread: Thread) -> Point:
    """Near the girder's web, to spare its flange, and far out for the sway across the span.

    In a deep leg that is far from both web and flange, and the top plate would pry: they move to its web.
    """
    leg, y = sections.leg, beside_web(sections.girder, thread)
    far = math.floor(leg.width / 2 - edge_distance(thread))
    near = max(beside_web(leg, thread), math.ceil(washer_radius(thread) + BESIDE_STIFFENER))
    deep = leg.height / 2 - leg.flange - y > near
    return min(far, near) if deep else far, y


def _link_bolts_at(sections: Sections, thread: Thread) -> tuple[float, float, float]:
    """Their distance from the webs, and that of the outer rows from the beam's and the brace's axis."""
    room = washer_radius(thread) + _BESIDE_WELD
    # The brace leans over one row by as much as a head is high.
    rows = sections.link.height / 2 + room, sections.link.height / math.sqrt(2) + room + 1.2 * thread.diameter
    x = max(beside_web(section, thread) for section in (sections.leg, sections.link))
    return x, round_up(rows[0], 5), round_up(rows[1], 5)
