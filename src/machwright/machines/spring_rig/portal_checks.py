"""The portal under the test force, which comes and goes, and under the force of a stalled cylinder."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from machwright.calc._terms import force_term, moment_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.plates import bending_check, bending_range_check, strip_modulus
from machwright.calc.portals import moment_diagram
from machwright.calc.weld_fatigue import AT_HOLE, AT_WELD, Life, range_check
from machwright.calc.weld_groups import WeldLoad, weld_group_check, weld_group_fatigue_check, weld_lines
from machwright.elements.hydraulics.power_unit import PowerUnit
from machwright.machines.spring_rig.portal import BEARER_HEIGHT, FOOT, Portal
from machwright.standards.materials import yield_at

SAFETY = 1.5
# The frame may add this share to the deflection that the encoder reads.
_READING_ERROR = 0.005
_OIL_DENSITY = 0.88


@dataclass(frozen=True)
class PortalLoads:
    """Forces in N. `rate` is that of the stiffest test, and `bolt_circle` that of the cylinder's flange."""

    test: float
    stall: float
    rate: float
    cycles: float
    bolt_circle: float

    @property
    def life(self) -> Life:
        """A frame that breaks lets the loaded springs go, beside whoever works the rig."""
        return Life(self.cycles, "high")


def portal_checks(portal: Portal, loads: PortalLoads) -> Iterator[Check]:
    frame = portal.frame
    yield from _cylinder_seat(portal, loads)
    for beam, (id, title, section) in enumerate(
        (("top_beam", "Top beam", portal.top_beam(at_hole=True)), ("deck", "Middle beam", portal.deck_beam))
    ):
        lever = frame.beam_moment(1.0, beam, frame.span / 2)
        yield from _bending(
            id, title, lever, section.modulus, portal, loads, AT_WELD, "Closed frame, at mid-span"
        )
    yield from _uprights(portal, loads)
    yield from _welds(portal, loads)
    stiffness = Checks("frame", "Frame", "Closed frame, assumed limit; leaves out the give of bolts and oil")(
        "stiffness",
        "stiffness between ram and seat",
        (1 / frame.stretch(1000), "at least", loads.rate / _READING_ERROR / 1000, "kN/mm"),
        f"F / δ ≥ R / {_READING_ERROR:g}",
        force_term("F", loads.test),
        Term("δ", frame.stretch(loads.test), "mm"),
        Term("R", loads.rate, "N/mm"),
    )
    yield replace(stiffness, diagram=partial(moment_diagram, frame, loads.test))


def shelf_checks(portal: Portal, unit: PowerUnit) -> Iterator[Check]:
    weight, steel = (unit.mass + _OIL_DENSITY * unit.tank) * GRAVITY, portal.steel
    x, y = unit.feet[2]
    overhang = max(y - portal.bearers, portal.shelf)
    yield bending_check(
        "shelf",
        "Shelf",
        moment=weight / 4 * overhang,
        modulus=strip_modulus(min(2 * overhang, portal.shelf_size[0] / 2), portal.shelf),
        allowed=yield_at(steel, portal.shelf) / (2 * SAFETY),
        method=f"Cantilever, Re / {2 * SAFETY:g}; leaves out vibration. Under a foot of the power unit",
    )
    yield bending_check(
        "shelf_bearer",
        "Shelf bearer",
        moment=weight / 4 * (portal.span / 2 - x),
        modulus=strip_modulus(FOOT, BEARER_HEIGHT),
        allowed=yield_at(steel, FOOT) / (2 * SAFETY),
        method=f"Beam, Re / {2 * SAFETY:g}; leaves out vibration. Under the full power unit",
    )


def _bending(
    id: str,
    title: str,
    lever: float,
    modulus: float,
    portal: Portal,
    loads: PortalLoads,
    category: int,
    model: str,
) -> Iterator[Check]:
    """`lever` is the moment for each N of the ram."""
    allowed = yield_at(portal.steel, portal.plate) / SAFETY
    method = f"Beam, Re / {SAFETY:g}; leaves out shear and buckling. {model}, under the stalled cylinder"
    yield bending_check(
        id, title, moment=loads.stall * lever, modulus=modulus, allowed=allowed, method=method
    )
    thickness = portal.plate if category == AT_WELD else 0.0
    yield bending_range_check(
        id, title, loads.test * lever, modulus, category, model, loads.life, thickness=thickness
    )


def _cylinder_seat(portal: Portal, loads: PortalLoads) -> Iterator[Check]:
    """Across the top plate: from the bolts out to the webs, and from the webs back to the uprights."""
    arm = portal.top_webs - portal.plate / 2 - loads.bolt_circle / math.pi
    modulus = strip_modulus(loads.bolt_circle + 2 * arm, portal.plate)
    model = "A strip from web to web under the cylinder's bolts"
    yield from _bending("top_plate", "Top plate", arm / 2, modulus, portal, loads, AT_HOLE, model)
    if (overhang := portal.top_webs - portal.upright.height / 2) > 0:
        modulus, model = (
            strip_modulus(portal.upright.width + overhang, portal.plate),
            "A cantilever to each web",
        )
        yield from _bending(
            "overhang", "Top plate's overhang", overhang / 4, modulus, portal, loads, AT_WELD, model
        )


def _uprights(portal: Portal, loads: PortalLoads) -> Iterator[Check]:
    section, lever = portal.upright, max(portal.frame.corner_moments(1.0))
    per_newton = 0.5 / section.area + lever / section.Wz

    def terms(force: float) -> tuple[Term, ...]:
        return (
            force_term("F", force),
            Term("A", section.area, "mm²"),
            moment_term("M", force * lever),
            Term("W", section.Wz, "mm³"),
        )

    yield Checks("upright", "Upright", f"Closed frame, Re / {SAFETY:g}; leaves out sway and shear").stress(
        "stress",
        "stress under the stalled cylinder",
        loads.stall * per_newton,
        yield_at(portal.steel, section.flange) / SAFETY,
        "σ = F / (2·A) + M / W",
        *terms(loads.stall),
    )
    yield range_check(
        "upright.fatigue",
        "Upright: stress range",
        loads.test * per_newton,
        "Δσ = F / (2·A) + M / W",
        *terms(loads.test),
        category=AT_WELD,
        life=loads.life,
        model="Closed frame",
        thickness=section.flange,
    )


def _welds(portal: Portal, loads: PortalLoads) -> Iterator[Check]:
    """Each takes half the force on the upright's centroid line, and its corner's moment."""
    top, deck = portal.frame.corner_moments(1.0)
    x = portal.upright_at(1).origin[0]
    outside, inside = portal.upright_seams(1, portal.head_level)
    outer, inner = portal.deck_web_seams(1)
    for id, title, seams, level, moment in (
        ("top_joint", "Top beam on the uprights", [*outside, *inside], portal.head_level, top),
        (
            "deck_joint",
            "Middle beam on the uprights",
            [*outer, *inner, portal.deck_seam(1)],
            portal.deck_level,
            deck,
        ),
    ):
        lines = weld_lines(seams, portal.throat)
        stall, test = (
            WeldLoad((0.0, 0.0, force / 2), (x, 0.0, level), (0.0, force * moment, 0.0))
            for force in (loads.stall, loads.test)
        )
        yield weld_group_check(id, title, lines, stall, portal.steel)
        yield weld_group_fatigue_check(id, title, lines, test, life=loads.life)
