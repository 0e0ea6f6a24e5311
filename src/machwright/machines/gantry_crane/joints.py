"""The bolted joints between the weldments: bridge on legs, and links on legs."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from machwright.calc.bolt_groups import Flange, bending_width, largest_bolt_pull, largest_bolt_shear
from machwright.calc.check import Check
from machwright.calc.frame_analysis.solution import Wrench
from machwright.calc.member_strength import design_yield
from machwright.calc.plates import bending_check, strip_modulus
from machwright.calc.preloaded_joint import BoltLoad
from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.machines.gantry_crane.layout import ROWS, Layout, LinkPlates, Sections
from machwright.model.placement import Placement, X, Y
from machwright.model.profile import Point
from machwright.sizing.chooser import round_up
from machwright.standards.fasteners import washer
from machwright.standards.materials import yield_at
from machwright.standards.sections import Section
from machwright.standards.threads import Thread

# Blasted, and painted only with a zinc primer: class C of EN 1090-2.
FRICTION = 0.3
_PLATE_SAFETY = 1.5
# Of the hole's diameter (EN 1993-1-8).
_EDGE_DISTANCE = 1.2
_BESIDE_WELD = 10.0
# From the middle of the stiffener over a leg to a washer: half the plate, and its weld.
_BESIDE_STIFFENER = 30.0


@dataclass(frozen=True)
class Strip:
    """A plate or flange that a bolt bends: the bolt is `arm` from the web's toe and `edge` from the tip."""

    name: str
    thickness: float
    strength: float
    arm: float
    edge: float
    pitch: float


@dataclass(frozen=True)
class FrameJoint:
    """`edge` is the corner of the section that bears on the joint, in the frame of its `bolts`."""

    id: str
    title: str
    bolts: BoltedJoint
    edge: Point
    strips: tuple[Strip, ...]

    def checks(self, loads: Iterable[Wrench], cycles: float = math.inf) -> list[Check]:
        """The worst of each. A load is what the part under the heads passes on, in the joint's frame.

        In each of the `cycles` a bolt's pull is taken to rise from nothing to its largest.
        """
        points = self.bolts.pattern.points
        on_bolt = [
            BoltLoad(
                axial=largest_bolt_pull(points, self.edge, load.force[2], load.moment[:2]),
                least_axial=0,
                transverse=largest_bolt_shear(points, math.hypot(*load.force[:2]), load.moment[2]),
                cycles=cycles,
            )
            for load in loads
        ]
        pull = max(load.pull for load in on_bolt)
        flanges = [Flange(thickness=one.thickness, arm=one.arm, edge=one.edge) for one in self.strips]
        names = f"{self.id}.bolts", f"{self.title}, bolts"
        return [
            *self.bolts.checks(*names, *on_bolt, flanges=flanges, friction=FRICTION),
            *(self._strip_check(strip, pull) for strip in self.strips),
        ]

    def _strip_check(self, strip: Strip, pull: float) -> Check:
        """Prying only lessens the moment at the web."""
        return bending_check(
            f"{self.id}.{strip.name.replace(' ', '_')}",
            f"{self.title}, {strip.name}",
            moment=pull * strip.arm,
            modulus=1.5 * strip_modulus(bending_width(strip.arm, strip.edge, strip.pitch), strip.thickness),
            allowed=strip.strength / _PLATE_SAFETY,
            method=f"EN 1993-1-8, T-stub, plastic modulus against Re / {_PLATE_SAFETY:g}; "
            "leaves out the relief by prying, and fatigue",
        )


def bridge_joint(layout: Layout, thread: Thread) -> FrameJoint:
    """Four bolts between a leg's flanges, through the girder's lower flange and the top plate."""
    leg, girder = layout.sections.leg, layout.sections.girder
    x, y = _bridge_bolt_at(layout.sections, thread)
    bolts = BoltedJoint(
        thread,
        Pattern.grid(2, 2, (2 * x, 2 * y)),
        girder.flange,
        layout.top_plate,
        "10.9",
        "hexagon on washer",
        (layout.steel, layout.steel),
    )
    to_leg = min(leg.height / 2 - leg.flange - y, x - leg.web / 2)
    top_plate = Strip(
        "top plate",
        layout.top_plate,
        yield_at(layout.steel, layout.top_plate),
        to_leg,
        leg.width / 2 - x,
        2 * x,
    )
    strips = (_flange("girder flange", girder, layout, y, 2 * x), top_plate)
    edge = (leg.width / 2, min(leg.height, girder.width) / 2)
    return FrameJoint("bridge_joint", "Bridge on leg", bolts, edge, strips)


def bridge_bolt_fits(sections: Sections, thread: Thread) -> bool:
    leg, (x, y), radius = sections.leg, _bridge_bolt_at(sections, thread), _seat(thread)
    return (
        y + radius + _BESIDE_WELD <= leg.height / 2 - leg.flange
        and y + _edge(thread) <= sections.girder.width / 2
        and x >= _beside_web(leg, thread)
    )


def bridge_joint_frames(layout: Layout, x: float = 0.0) -> list[Placement]:
    """On the inner and the outer leg of the side frame at `x`."""
    return [Placement((x, sign * layout.gauge / 2, layout.clear_height)) for sign in ROWS.values()]


def link_plates(sections: Sections, thread: Thread, thickness: float) -> LinkPlates:
    x, beam_row, brace_row = _link_bolts_at(sections, thread)
    width = max(sections.link.width + 2 * _BESIDE_WELD, 2 * (x + _edge(thread)))
    return LinkPlates(
        thickness,
        round_up(width, 10),
        *(round_up(2 * (row + _edge(thread)), 10) for row in (beam_row, brace_row)),
    )


def link_bolt_fits(sections: Sections, thread: Thread) -> bool:
    return _link_bolts_at(sections, thread)[0] + _edge(thread) <= sections.leg.width / 2


def link_joints(layout: Layout, thread: Thread) -> tuple[FrameJoint, FrameJoint]:
    """Of the beam and of a brace: three rows of two bolts, through the end plate and the leg's flange."""
    leg, link, plates = layout.sections.leg, layout.sections.link, layout.link_plates
    x, beam_row, brace_row = _link_bolts_at(layout.sections, thread)

    def joint(id: str, title: str, row: float, footprint: float) -> FrameJoint:
        pattern = Pattern.grid(2, 3, (2 * x, row))
        steels = (layout.steel, layout.steel)
        bolts = BoltedJoint(
            thread, pattern, plates.thickness, leg.flange, "10.9", "hexagon on washer", steels
        )
        strength = yield_at(layout.steel, plates.thickness)
        plate = Strip("end plate", plates.thickness, strength, row - footprint / 2, _edge(thread), 0.0)
        strips = (_flange("leg flange", leg, layout, x, row), plate)
        return FrameJoint(id, title, bolts, (link.width / 2, footprint / 2), strips)

    return (
        joint("link_joint", "Link on leg", beam_row, link.height),
        joint("brace_joint", "Knee brace on leg", brace_row, link.height * math.sqrt(2)),
    )


def link_joint_frames(layout: Layout, y: float, towards_link: float) -> tuple[Placement, Placement]:
    """Of the beam and of the brace, on a leg's flange at `y`."""
    normal = (0.0, towards_link * Y[1], 0.0)
    beam, brace = (
        Placement.at((0.0, y, layout.link_axis - drop), z=normal, x=X) for drop in (0, layout.brace_bolts)
    )
    return beam, brace


def _bridge_bolt_at(sections: Sections, thread: Thread) -> Point:
    """Near the girder's web, to spare its flange, and far out for the sway across the span.

    In a deep leg that is far from both web and flange, and the top plate would pry: they move to its web.
    """
    leg, y = sections.leg, _beside_web(sections.girder, thread)
    far = math.floor(leg.width / 2 - _edge(thread))
    near = max(_beside_web(leg, thread), math.ceil(_seat(thread) + _BESIDE_STIFFENER))
    deep = leg.height / 2 - leg.flange - y > near
    return min(far, near) if deep else far, y


def _link_bolts_at(sections: Sections, thread: Thread) -> tuple[float, float, float]:
    """Their distance from the webs, and that of the outer rows from the beam's and the brace's axis."""
    room = _seat(thread) + _BESIDE_WELD
    # The brace leans over one row by as much as a head is high.
    rows = sections.link.height / 2 + room, sections.link.height / math.sqrt(2) + room + 1.2 * thread.diameter
    x = max(_beside_web(section, thread) for section in (sections.leg, sections.link))
    return x, round_up(rows[0], 5), round_up(rows[1], 5)


def _flange(name: str, section: Section, layout: Layout, from_web: float, pitch: float) -> Strip:
    arm = from_web - section.web / 2 - 0.8 * section.root_radius
    return Strip(
        name, section.flange, design_yield(section, layout.steel), arm, section.width / 2 - from_web, pitch
    )


def _beside_web(section: Section, thread: Thread) -> float:
    return math.ceil(section.web / 2 + section.root_radius + _seat(thread) + 1)


def _seat(thread: Thread) -> float:
    return washer(thread.diameter).outer_diameter / 2


def _edge(thread: Thread) -> float:
    return _EDGE_DISTANCE * thread.clearance_hole
