"""Checks of springs and frames. The crushing force is taken to be the exciters', upright and pulsating."""

import math
from collections.abc import Iterator
from dataclasses import replace

from machwright.calc._terms import force_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.frame_analysis import (
    Combination,
    LoadCase,
    PlacedFrame,
    PointLoad,
    Structure,
    Support,
    Weight,
)
from machwright.calc.member_checks import Fatigue, MemberGroup
from machwright.calc.plates import bending_check, bending_range_check, strip_modulus
from machwright.calc.vibration import ForcedVibration
from machwright.calc.weld_fatigue import AT_CUT_EDGE, AT_HOLE, AT_WELD, Life, range_check
from machwright.calc.weld_groups import WeldLoad, weld_group_fatigue_check, weld_lines
from machwright.elements.bearings.flanged_housing import FlangedHousing
from machwright.elements.frames.sizing import structure_checks
from machwright.elements.frames.weld_sizing import weld_checks
from machwright.machines.stone_crusher.base import Base
from machwright.machines.stone_crusher.chamber import BACKING, LINER_LENGTH, LINER_THICKNESS, STRIPS
from machwright.machines.stone_crusher.faces import STEEL, RowBeam
from machwright.machines.stone_crusher.lower_frame import LowerFrame
from machwright.machines.stone_crusher.suspension import ANGLE, Suspension
from machwright.machines.stone_crusher.upper_frame import BEAM_THROAT
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import material, yield_at

# Rubber: the speed over the natural one, and the strain along and across a spring.
LEAST_RATIO, _STRAIN = 1.8, 0.2
_PAD_PRESSURE, _PLATE_SAFETY = 5.0, 1.5
# The stones load one row with this many times its even share.
_UNEVEN = 1.5
# Of the upright loads, sideways on the base.
_SIDEWAYS = 0.1
_STEEL_DENSITY = 7.85e-6
# The exciters pass 10⁸ turns within a year. A crack stops the work, but nobody stands under the frames.
_LIFE = Life(math.inf, "low")


def spring_checks(suspension: Suspension, motion: ForcedVibration) -> Iterator[Check]:
    resonance = Checks(
        "springs",
        "Rubber springs",
        "One mass on linear springs; leaves out rocking and the rubber's dynamic stiffening",
    )(
        "resonance",
        "speed over the natural speed",
        (motion.ratio, "at least", LEAST_RATIO, ""),
        "η = n / n0, n0 = (30/π)·√(c / m)",
        Term("n", motion.speed_rpm, "rpm"),
        Term("n0", motion.natural_speed, "rpm"),
        Term("c", motion.rate, "N/mm"),
        Term("m", motion.mass, "kg"),
    )
    yield replace(resonance, diagram=motion.diagram)
    rubber = suspension.size.rubber
    yield Checks(
        "springs",
        "Rubber springs",
        "Strain of rubber, customary limit; leaves out heat and creep. Shear is as large",
    )(
        "strain",
        "strain",
        (
            100 * (motion.sag + motion.amplitude) * math.sin(math.radians(ANGLE)) / rubber,
            "at most",
            100 * _STRAIN,
            "%",
        ),
        "ε = (m·g / c + a)·sin γ / h",
        Term("m·g / c", motion.sag, "mm"),
        Term("a", motion.amplitude, "mm"),
        Term("γ", ANGLE, "deg"),
        Term("h", rubber, "mm"),
    )


def spring_beam_checks(suspension: Suspension, motion: ForcedVibration, arm: float) -> Iterator[Check]:
    """`arm` runs from the side plate to the middle of the springs."""
    swing = 2 * motion.base_force * suspension.banks[0] / suspension.pairs
    tube, reach = suspension.tube, suspension.tube_reach
    yield bending_range_check(
        "spring_beam", "Spring beam", swing * arm, tube.Iy / reach, AT_WELD, "A cantilever on edge", _LIFE
    )
    corners = [
        (reach, 0.0, 0.0),
        (0.0, 0.0, reach),
        (-reach, 0.0, 0.0),
        (0.0, 0.0, -reach),
        (reach, 0.0, 0.0),
    ]
    lines = weld_lines([corners, corners], BEAM_THROAT)
    yield weld_group_fatigue_check(
        "spring_beam", "Spring beam in its side plate", lines, WeldLoad((0.0, 0.0, swing)), life=_LIFE
    )


def row_checks(id: str, title: str, beam: RowBeam, crushing: float, acceleration: float) -> Iterator[Check]:
    """One row under its share of the `crushing` force and its own inertia, simply supported."""
    mass = (beam.section.area + LINER_LENGTH * LINER_THICKNESS) * beam.length * _STEEL_DENSITY
    swing = _UNEVEN * crushing / STRIPS + 2 * mass * acceleration
    model = f"Simply supported under {_UNEVEN:g} times its share of the crushing force, and its inertia"
    moment, section = swing * beam.length / 8, beam.section
    yield bending_range_check(
        id, title, moment, section.second_moment / section.centroid, AT_WELD, model, _LIFE
    )
    to_edge = BACKING + beam.height - section.centroid
    yield bending_range_check(
        f"{id}.edge",
        f"{title}, at the web's edge",
        moment,
        section.second_moment / to_edge,
        AT_CUT_EDGE,
        model,
        _LIFE,
    )
    lines = weld_lines([*beam.end_seams(0, 1), *beam.end_seams(0, -1)], beam.throat)
    yield weld_group_fatigue_check(
        id, title, lines, WeldLoad((0.0, 0.0, swing / 2), (0.0, 0.0, -BACKING)), life=_LIFE
    )


def side_plate_checks(housing: FlangedHousing, force: float) -> Iterator[Check]:
    """In its own plane, under the `force` of all weights."""
    for id, title, share, width, category in (
        ("housing", "stress amplitude beside a housing", 1 / 4, housing.diameter, AT_HOLE),
        ("rows", "stress amplitude over the rows", 1 / 2, STRIPS * LINER_LENGTH, AT_WELD),
    ):
        yield range_check(
            f"side_plate.{id}",
            f"Side plate: {title}",
            2 * share * force / (housing.wall * width),
            "σa = F / (t·b)",
            force_term("F", share * force),
            Term("t", housing.wall, "mm"),
            Term("b", width, "mm"),
            category=category,
            life=_LIFE,
            model="The plate in its own plane",
            thickness=housing.wall if category == AT_WELD else 0.0,
            amplitude=True,
        )


def stringer_check(lower: LowerFrame, motion: ForcedVibration) -> Check:
    (low, _), (high, _) = lower.feet
    modulus = lower.stringer * lower.depth**2 / 6
    model = "Simply supported between its feet, with half the crushing force spread over it"
    return bending_range_check(
        "stringer",
        "Stringer",
        motion.force / 2 * (low - high) / 8,
        modulus,
        AT_WELD,
        model,
        _LIFE,
        thickness=lower.stringer,
    )


def pad_checks(lower: LowerFrame, motion: ForcedVibration, lower_mass: float) -> Iterator[Check]:
    area, load = math.prod(lower.foot_size), motion.force + lower_mass * GRAVITY
    yield Checks(
        "pads",
        "Rubber pads",
        "Mean pressure, assumed limit; leaves out heat. The two at the outlet carry all",
    )(
        "pressure",
        "pressure",
        (load / (2 * area), "at most", _PAD_PRESSURE, "MPa"),
        "p = (F + m·g) / (2·A)",
        force_term("F", motion.force),
        Term("m", lower_mass, "kg"),
        Term("A", area, "mm²"),
    )
    overhang = (lower.foot_size[1] - lower.stringer) / 2
    yield bending_check(
        "pads.plate",
        "Foot",
        moment=load / (2 * area) * overhang**2 / 2,
        modulus=strip_modulus(1, lower.plate),
        allowed=yield_at(material(STEEL), lower.plate) / _PLATE_SAFETY,
        method=f"Strip in bending, Re / {_PLATE_SAFETY:g}; leaves out fatigue. Under the pad's pressure",
    )


@catalogue_cache(32)
def base_checks(base: Base, motion: ForcedVibration, lower_mass: float) -> tuple[Check, ...]:
    def on_seats(total: float) -> list[PointLoad]:
        shares = ((place, total * bank / base.suspension.pairs) for place, bank in base.seats)
        return [PointLoad(place.origin, (0.0, _SIDEWAYS * force, -force)) for place, force in shares]

    def on_posts(low: float, high: float) -> list[PointLoad]:
        forces = (low / 2, low / 2, high / 2, high / 2)
        return [
            PointLoad(frame.origin, (0.0, 0.0, -force))
            for frame, force in zip(base.lower.pads().frames, forces, strict=True)
        ]

    weight = lower_mass * GRAVITY / 2
    cases = (
        LoadCase("weight", (Weight(), *on_seats(motion.mass * GRAVITY), *on_posts(weight, weight))),
        LoadCase("springs", tuple(on_seats(motion.base_force))),
        LoadCase("crushing", tuple(on_posts(0.75 * motion.force, 0.25 * motion.force))),
    )
    combinations = (
        Combination("down", (("weight", 1), ("springs", 1), ("crushing", 1))),
        Combination("up", (("weight", 1), ("springs", -1))),
    )
    floor = base.anchors[0][2]
    under_posts = [(frame.origin[0], frame.origin[1], floor) for frame in base.lower.pads().frames]
    supports = tuple(Support(f"sole {index}", at) for index, at in enumerate([*base.anchors, *under_posts]))
    structure = Structure((PlacedFrame("base", base.frame),), supports, cases, combinations)
    groups = [MemberGroup("base", "Base", ("base/*",), fatigue=Fatigue(("down", "up")))]
    return (*structure_checks("base", "Base", structure, groups), *weld_checks(structure, groups))
