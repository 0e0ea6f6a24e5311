"""Checks of the frames. The crushing force is taken to be the exciters', vertical and pulsating."""

import math
from collections.abc import Iterator
from dataclasses import replace

from machwright.calc import AT_CUT_EDGE, AT_HOLE, AT_WELD, Check, CrossSection, Life, Load, SectionChecks
from machwright.calc.constants import GRAVITY
from machwright.calc.vibration import ForcedVibration
from machwright.calc.weld_groups import weld_checks, weld_lines
from machwright.elements import bearings, frames, springs
from machwright.machines.stone_crusher.base import Base
from machwright.machines.stone_crusher.chamber import LINER_LENGTH, LINER_THICKNESS, STRIP_THICKNESS, STRIPS
from machwright.machines.stone_crusher.faces import SIDES, STEEL, RowBeam
from machwright.machines.stone_crusher.layout import Suspension
from machwright.machines.stone_crusher.lower_frame import LowerFrame
from machwright.machines.stone_crusher.upper_frame import BEAM_THROAT
from machwright.model import about, polar
from machwright.standards.materials import material

# The stones load one row with this many times its even share.
_UNEVEN = 1.5
# Of the crushing force, on the two posts at the outlet.
_AT_OUTLET = 0.75
# Of the springs' vertical loads, sideways on the base.
_SIDEWAYS = 0.1
# The exciters pass 10⁸ turns within a year. A crack stops the work, but nobody stands under the frames.
_LIFE = Life(math.inf, "low")


def spring_beam_checks(suspension: Suspension, motion: ForcedVibration, arm: float) -> Iterator[Check]:
    """About the upper frame's roles. `arm` runs from the side plate to the middle of the springs."""
    share, tube = 2 * suspension.seats[0].pairs / suspension.springs.count, suspension.tube
    load = Load((0.0, 0.0, motion.mass * GRAVITY), force_amplitude=(0.0, 0.0, motion.base_force)).times(share)
    on_edge = replace(CrossSection.rolled(tube), modulus=tube.Iy / suspension.tube_reach)
    beam = SectionChecks("spring_beam", "Spring beam", on_edge, material(STEEL), "A cantilever on edge")
    bending = beam.fatigue(_LIFE, AT_WELD, moment=2 * share * motion.base_force * arm, thickness=0)
    yield from about(("spring beam 1", "spring beam 2"), bending)
    seam = [(x, 0.0, z) for x, z in (polar(suspension.tube_reach, 90 * quarter) for quarter in range(5))]
    lines, title = weld_lines([seam, seam], BEAM_THROAT), "Spring beam in its side plate"
    yield from about("spring beam welds", weld_checks(beam.id, title, lines, beam.steel, load, life=_LIFE))


def row_checks(id: str, title: str, beam: RowBeam, crushing: float, acceleration: float) -> Iterator[Check]:
    """One row under its share of the `crushing` force and its own inertia. About its frame's roles."""
    steel, section = material(STEEL), CrossSection.stacked(beam.rectangles)
    mass = (section.area + LINER_LENGTH * LINER_THICKNESS) * beam.length * steel.density * 1e-9
    swing = _UNEVEN * crushing / STRIPS + 2 * mass * acceleration
    model = f"Simply supported under {_UNEVEN:g} times its share of the crushing force, and its inertia"
    strip = SectionChecks(id, title, CrossSection.stacked(beam.rectangles, fibre=0), steel, model)
    web = SectionChecks(f"{id}.edge", f"{title}, at the web's edge", section, steel, model)
    moment = swing * beam.length / 8
    yield from about(("strip *", "row welds"), strip.fatigue(_LIFE, AT_WELD, moment=moment, thickness=0))
    yield from about("web *", web.fatigue(_LIFE, AT_CUT_EDGE, moment=moment))
    # Behind each half of the strip, and down that side of the web.
    back, half = -STRIP_THICKNESS, beam.web / 2
    corners = ((LINER_LENGTH / 2, back), (half, back), (half, back - beam.height))
    lines = weld_lines([[(side * x, 0.0, z) for x, z in corners] for side in SIDES], beam.throat)
    load = Load((0.0, 0.0, swing / 2), at=(0.0, 0.0, back)).pulsating()
    yield from about("* end welds", weld_checks(id, title, lines, steel, load, life=_LIFE))


def side_plate_checks(housing: bearings.FlangedHousing, force: float) -> Iterator[Check]:
    """In its own plane, under the `force` of all weights."""
    for name, where, share, width, category in (
        ("housing", "beside a housing", 1 / 4, housing.diameter, AT_HOLE),
        ("rows", "over the rows", 1 / 2, STRIPS * LINER_LENGTH, AT_WELD),
    ):
        section, title = CrossSection.strip(width, housing.wall), f"Side plate {where}"
        plate = SectionChecks("side_plate", title, section, material(STEEL), "The plate in its own plane")
        yield plate.amplitude(_LIFE, category, force=share * force, name=name)


def stringer_check(lower: LowerFrame, motion: ForcedVibration) -> Check:
    (low, _), (high, _), section = *lower.feet, CrossSection.on_edge(lower.depth, lower.stringer)
    model = "Simply supported between its feet, with half the crushing force spread over it"
    stringer = SectionChecks("stringer", "Stringer", section, material(STEEL), model)
    return stringer.fatigue(_LIFE, AT_WELD, moment=motion.force / 2 * (low - high) / 8)


def pad_checks(lower: LowerFrame, motion: ForcedVibration, lower_mass: float) -> Iterator[Check]:
    """About the whole machine's roles. The two pads at the outlet carry all."""
    area, force = math.prod(lower.foot_size), (motion.force + lower_mass * GRAVITY) / 2
    yield from about("pads", springs.pad_check("pads", "Rubber pads", area, [Load((0.0, 0.0, -force))]))
    overhang, strip = (lower.foot_size[1] - lower.stringer) / 2, CrossSection.strip(1, lower.plate)
    model = "A strip under the pad's pressure"
    foot = SectionChecks("pads.plate", "Foot", strip, material(STEEL), model, leaves_out="fatigue")
    yield from about("bed/frame/foot *", foot.bending(force / area * overhang**2 / 2))


def base_checks(base: Base, motion: ForcedVibration, lower_mass: float) -> tuple[Check, ...]:
    """The springs press hardest at the moment of crushing."""
    per_pair, caps = 2 / base.layout.suspension.springs.count, base.lower.caps
    seats = [Load((0.0, _SIDEWAYS, -1.0), at=at).times(seat.pairs * per_pair) for at, seat in base.seats]
    weights = [each.times(motion.mass * GRAVITY) for each in seats]
    weights += [Load.weight(lower_mass / 4, at=cap) for cap in caps]
    working = [Load(at=each.at, force_amplitude=each.times(motion.base_force).force) for each in seats]
    for cap, share in zip(caps, (_AT_OUTLET, _AT_OUTLET, 1 - _AT_OUTLET, 1 - _AT_OUTLET), strict=True):
        working.append(Load((0.0, 0.0, -share * motion.force / 2), at=cap).pulsating())
    return frames.frame_checks("base", "Base", base.frame, base.supports, always=weights, loads=working)
