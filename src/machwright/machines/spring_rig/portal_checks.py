"""The portal under the test force, which comes and goes, and under the force of a stalled cylinder."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from machwright.calc import AT_HOLE, AT_WELD, GRAVITY, Check, Checks, CrossSection, Load, SectionChecks, Term
from machwright.calc.portals import moment_diagram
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
    for beam, (id, title, width, pieces) in enumerate(
        (
            ("top_beam", "Top beam", portal.top_width - portal.rod_hole, ("top plate", "top web *")),
            ("deck", "Middle beam", portal.deck_width, ("deck", "deck web 1", "deck web 2")),
        )
    ):
        section = replace(CrossSection.stacked(portal.beam(width)), thickness=portal.plate)
        lever, model = frame.beam_moment(1.0, beam, frame.span / 2), "Closed frame, at mid-span"
        yield from about(pieces, loads.bending(id, title, section, portal.steel, model, lever=lever))
    yield from about("upright *", _uprights(portal, loads))
    yield from about("", _stiffness(portal, loads))
    yield from _welds(portal, loads)


def shelf_checks(portal: Portal, unit: PowerUnit) -> list[Check]:
    on_foot, (x, y) = unit.filled_mass * GRAVITY / 4, unit.feet[2]
    overhang = max(y - portal.bearers, portal.shelf)
    strip = CrossSection.strip(min(2 * overhang, portal.shelf_size[0] / 2), portal.shelf)
    checks = partial(SectionChecks, steel=portal.steel, leaves_out="vibration", safety=_SHELF_SAFETY)
    shelf = checks("shelf", "Shelf", strip, model="A cantilever under a foot of the power unit")
    bar = CrossSection.strip(FOOT, BEARER_HEIGHT)
    bearer = checks(
        "shelf_bearer", "Shelf bearer", replace(bar, thickness=FOOT), model="A beam under the unit"
    )
    return [
        *about("shelf", shelf.bending(on_foot * overhang)),
        *about("shelf bearer *", bearer.bending(on_foot * (portal.span / 2 - x))),
    ]


def _top_plate(portal: Portal, loads: RigLoads, bolt_circle: float) -> Iterator[Check]:
    """Across it: from the cylinder's bolts out to the webs, and from the webs back to the uprights."""
    steel, arm = portal.steel, portal.top_webs - portal.plate / 2 - bolt_circle / math.pi
    strip = CrossSection.strip(bolt_circle + 2 * arm, portal.plate)
    model = "A strip from web to web under the cylinder's bolts"
    yield from loads.bending("top_plate", "Top plate", strip, steel, model, lever=arm / 2, category=AT_HOLE)
    if (overhang := portal.top_webs - portal.upright.height / 2) > 0:
        strip, model = (
            CrossSection.strip(portal.upright.width + overhang, portal.plate),
            "A cantilever to a web",
        )
        yield from loads.bending("overhang", "Top plate's overhang", strip, steel, model, lever=overhang / 4)


def _uprights(portal: Portal, loads: RigLoads) -> Iterator[Check]:
    """Each is pulled by half the force, and bent by the larger of its corners' moments."""
    section, lever = CrossSection.rolled(portal.upright, weak=True), max(portal.frame.corner_moments(1.0))
    upright = SectionChecks("upright", "Upright", section, portal.steel, "Closed frame", "sway and shear")
    yield upright.stress(Load((0.0, 0.0, 0.5), (lever, 0.0, 0.0)).times(loads.stall))
    yield upright.fatigue(loads.life, AT_WELD, force=loads.test / 2, moment=loads.test * lever)


def _stiffness(portal: Portal, loads: RigLoads) -> Check:
    frame = portal.frame
    check = Checks("frame", "Frame", "Closed frame, assumed limit; leaves out the give of bolts and oil")(
        "stiffness",
        "stiffness between ram and seat",
        (1 / frame.stretch(1000), "at least", loads.rate / _READING_ERROR / 1000, "kN/mm"),
        f"F / δ ≥ R / {_READING_ERROR:g}",
        Term("F", loads.test / 1000, "kN"),
        Term("δ", frame.stretch(loads.test), "mm"),
        Term("R", loads.rate, "N/mm"),
    )
    return replace(check, diagram=partial(moment_diagram, frame, loads.test))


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
