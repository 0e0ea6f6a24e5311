"""The portal under the test force, which comes and goes, and under the force of a stalled cylinder."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from machwright.calc import AT_HOLE, AT_WELD, GRAVITY, Check, CrossSection, Load, SectionChecks
from machwright.calc.weld_groups import weld_checks
from machwright.elements.hydraulics import PowerUnit
from machwright.machines.spring_rig.duty import RigLoads
from machwright.machines.spring_rig.portal import BEARER_HEIGHT, FOOT, Portal
from machwright.machines.spring_rig.portal_weldment import closed_frame, corner_welds
from machwright.model import about

# The frame may add this share to the deflection that the encoder reads.
_READING_ERROR = 0.005
# The power unit shakes its shelf.
_SHELF_SAFETY = 3.0


def portal_checks(portal: Portal, loads: RigLoads, bolt_circle: float) -> Iterator[Check]:
    """`bolt_circle` is that of the cylinder's flange. The slowest checks come last."""
    yield from about("top plate", _top_plate(portal, loads, bolt_circle))
    frame = portal.frame
    beams = (
        ("top_beam", "Top beam", portal.top_width - portal.rod_hole, ("top plate", "top web *")),
        ("deck", "Middle beam", portal.deck_width, ("deck", "deck web 1", "deck web 2")),
    )
    for beam, (id, title, width, pieces) in enumerate(beams):
        section = replace(CrossSection.stacked(portal.beam(width)), thickness=portal.plate)
        check = SectionChecks(id, title, section, portal.steel, "Closed frame, at mid-span")
        yield from about(pieces, loads.bending(check, frame.beam_moment(1.0, beam, frame.span / 2)))
    yield from about("upright *", _uprights(portal, loads))
    yield frame.stiffness_check("frame", "Frame", force=loads.test, rate=loads.rate, share=_READING_ERROR)
    yield from _welds(portal, loads)


def shelf_checks(portal: Portal, unit: PowerUnit) -> list[Check]:
    on_foot, (x, y) = unit.filled_mass * GRAVITY / 4, unit.feet[2]
    overhang = max(y - portal.bearers, portal.shelf)
    strip = CrossSection.strip(min(2 * overhang, portal.shelf_size[0] / 2), portal.shelf)
    checks = partial(SectionChecks, steel=portal.steel, leaves_out="vibration", safety=_SHELF_SAFETY)
    shelf = checks("shelf", "Shelf", strip, model="A cantilever under a foot of the power unit")
    bar = CrossSection.on_edge(BEARER_HEIGHT, FOOT)
    bearer = checks("shelf_bearer", "Shelf bearer", bar, model="A beam under the full power unit")
    return [
        *about("shelf", shelf.bending(on_foot * overhang)),
        *about("shelf bearer *", bearer.bending(on_foot * (portal.span / 2 - x))),
    ]


def _top_plate(portal: Portal, loads: RigLoads, bolt_circle: float) -> Iterator[Check]:
    """Across it: from the cylinder's bolts out to the webs, and from the webs back to the uprights."""
    arm = portal.top_webs - portal.plate / 2 - bolt_circle / math.pi
    strip = CrossSection.strip(bolt_circle + 2 * arm, portal.plate)
    check = SectionChecks("top_plate", "Top plate", strip, portal.steel, "A strip from web to web")
    yield from loads.bending(check, arm / 2, AT_HOLE)
    if (overhang := portal.top_webs - portal.upright.height / 2) > 0:
        strip = CrossSection.strip(portal.upright.width + overhang, portal.plate)
        check = SectionChecks("overhang", "Top plate's overhang", strip, portal.steel, "A cantilever")
        yield from loads.bending(check, overhang / 4)


def _uprights(portal: Portal, loads: RigLoads) -> Iterator[Check]:
    """Each is pulled by half the force, and bent by the larger of its corners' moments."""
    section, lever = CrossSection.rolled(portal.upright, weak=True), max(portal.frame.corner_moments(1.0))
    upright = SectionChecks("upright", "Upright", section, portal.steel, "Closed frame", "sway and shear")
    yield upright.stress(Load((0.0, 0.0, 0.5), (lever, 0.0, 0.0)).times(loads.stall))
    yield upright.fatigue(loads.life, AT_WELD, force=loads.test / 2, moment=loads.test * lever)


def _welds(portal: Portal, loads: RigLoads) -> Iterator[Check]:
    """Each corner takes half the force on the upright's centroid line, and its moment."""
    welds, (top, deck) = corner_welds(closed_frame(portal), portal, 2), portal.frame.corner_moments(1.0)
    for id, title, roles, level, moment in (
        ("top_joint", "Top beam", ["top weld"], portal.head_level, top),
        ("deck_joint", "Middle beam", ["deck weld", "deck web weld"], portal.deck_level, deck),
    ):
        lines = [line for role in roles for line in welds[role].lines]
        cases = loads.of(Load((0.0, 0.0, 0.5), (0.0, moment, 0.0), at=(portal.centroid, 0.0, level)))
        checks = weld_checks(id, f"{title} on the uprights", lines, portal.steel, *cases, life=loads.life)
        yield from about([f"{role} *" for role in roles], checks)
