"""Sizing and checking a stool under a gearmotor or a pillow block."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain

from machwright.calc import AT_WELD, Check, Checks, CrossSection, Life, Load, SectionChecks, Term, plates
from machwright.calc.bolt_groups import Flange
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.weld_fatigue import AT_ROOT, allowed_range, size_factor
from machwright.calc.weld_groups import WeldLine, both_sides, weld_group_check, weld_group_fatigue_check
from machwright.elements.frames.stool import Stool
from machwright.elements.stock import faced_thicknesses, plate_thicknesses
from machwright.errors import SizingError, require
from machwright.model.roles import about, path
from machwright.sizing.chooser import Chooser
from machwright.standards.materials import Material, yield_at

_SAFETY = 1.5
_USUAL_CHEEK = 25
# Of a rail, in bolt diameters.
_BROADER = (4.0, 5.0)
# In mm of plate for each bolt diameter, so that broader rails rank after all thicker ones.
_BROADER_COUNTS = 1000


@dataclass(frozen=True)
class StoolLoad:
    """`down` acts at y = `at`. `side`, along Y, acts `axis_height` above the rails; `along` is along X.

    `torque` is about Y. With a `life`, it and `down` come and go so often.
    """

    down: float
    at: float
    side: float
    along: float
    axis_height: float
    torque: float = 0.0
    life: Life | None = None

    @property
    def lifted(self) -> "StoolLoad":
        """What comes and goes."""
        return replace(self, side=0.0, along=0.0)


def size_stool(choose: Chooser, stool: Stool, load: StoolLoad, steel: Material) -> Stool:
    """`stool` with the thinnest cheeks and rails that hold, at its own height.

    A thinner rail pries more at its bolts, which class 10.9 may make up for.
    """
    joints = [stool.bolts, replace(stool.bolts, grade="10.9")]
    most = min(stool.height - 2 * stool.bolts.thread.diameter, _thickest_rail(stool))
    rails = [rail for rail in faced_thicknesses() if rail <= most]
    options = [
        replace(stool, rail=rail, cheek=cheek, bolts=bolts)
        for cheek in plate_thicknesses()
        if 10 <= cheek <= 60
        for rail in rails
        for bolts in joints
    ]
    options = [one for one in options if one.cheek_pitch > one.cheek + 25]
    require(bool(options), f"the bolts of the {stool.name.lower()} leave no room for its cheeks")
    options.sort(key=lambda one: one.rail + one.cheek)
    # Rails of their own can be broader, where the thickest will not do.
    if len(stool.rails) > 1:
        options += [
            replace(one, breadth=breadth) for breadth in _BROADER for one in options if one.rail == rails[-1]
        ]
    return choose.first(
        stool.name.lower(),
        options,
        lambda one: stool_checks("", one, load, steel),
        size=lambda one: one.rail + one.cheek + _BROADER_COUNTS * (one.breadth - stool.breadth),
    )


def _thickest_rail(stool: Stool) -> float:
    """That the longest standard bolt passes through."""
    for rail in reversed(faced_thicknesses()):
        with suppress(SizingError):
            if replace(stool, rail=rail).joint.length:
                return rail
    return 0.0


def cheek_moment(stool: Stool, load: StoolLoad) -> float:
    """The largest about X at the foot of one cheek, in N·mm."""
    twist = abs(load.torque) / stool.cheek_pitch * abs(stool.rails[_stiff_rail(stool)][0])
    return twist + (load.down * abs(load.at) + load.side * (stool.height + load.axis_height)) / 2


def _cheek_bending(stool: Stool, load: StoolLoad) -> float:
    """At its foot, or where it leaves the flange, scaled to the foot's modulus."""
    return max(
        cheek_moment(stool, load), _overhung_moment(stool, load) * (stool.foot / stool.cheek_height) ** 2
    )


def _overhung_moment(stool: Stool, load: StoolLoad) -> float:
    on_rails = zip(_on_rails(stool, load, stool.cheek_pitch), stool.rails, strict=True)
    return max(force * max(0.0, abs(y) - stool.foot / 2) for force, (y, _) in on_rails)


def least_height(stool: Stool, load: StoolLoad, life: Life) -> float:
    """At which the usual cheeks last where they leave the flange, under rails two bolts thick."""
    moment = _overhung_moment(replace(stool, cheek=_USUAL_CHEEK), load.lifted)
    return (
        math.sqrt(6 * moment / (_USUAL_CHEEK * allowed_range(AT_WELD, life)))
        + 2 * stool.bolts.thread.diameter
    )


def stool_checks(
    id: str, stool: Stool, load: StoolLoad, steel: Material, *, role: str = "", bolts: str = ""
) -> Iterator[Check]:
    """One by one, so that a search stops at the first that fails.

    `role` and `bolts` are the role paths of the stool and of the connection that bolts its load on.
    """
    swinging = _fatigue_checks(id, stool, load.lifted, steel, load.life) if load.life else ()
    for own, check in chain(swinging, _static_checks(id, stool, load, steel)):
        yield replace(check, subjects=(path(role, own),))
    yield from about(bolts, _bolt_checks(id, stool, load))


def _fatigue_checks(
    id: str, stool: Stool, load: StoolLoad, steel: Material, life: Life
) -> Iterator[tuple[str, Check]]:
    for role, section, moment in _bent(id, stool, load, steel):
        yield role, section.fatigue(life, AT_WELD, moment=moment)
    category = AT_WELD * size_factor(stool.cheek) if stool.welded_through else AT_ROOT
    for role, names, lines, swing in _welds(id, stool, load):
        yield role, weld_group_fatigue_check(*names, lines, swing, life=life, detail_category=category)


def _static_checks(id: str, stool: Stool, load: StoolLoad, steel: Material) -> Iterator[tuple[str, Check]]:
    """Of the side on which force and torque add up. The rail nearest to the web takes all of the torque."""
    for role, section, moment in _bent(id, stool, load, steel):
        yield role, section.bending(moment)
    yield "cheek *", _sway_check(id, stool, load, steel)
    for role, names, lines, force in _welds(id, stool, load):
        yield role, weld_group_check(*names, lines, force, steel, load_factor=_SAFETY)


def _bent(id: str, stool: Stool, load: StoolLoad, steel: Material) -> list[tuple[str, SectionChecks, float]]:
    """The rails and the cheeks, each with its moment."""
    rail = SectionChecks(
        f"{id}.rail",
        f"{stool.name} rail",
        CrossSection.strip(stool.rails[0][1], stool.rail),
        steel,
        "Cantilever from the cheek to the bolts",
        "the holes",
    )
    cheek = SectionChecks(
        f"{id}.cheek",
        f"{stool.name} cheek",
        CrossSection.on_edge(stool.foot, stool.cheek),
        steel,
        "Beam at its foot, or where it leaves the flange",
        "shear",
    )
    on_rail = max(_on_rails(stool, load, 2 * stool.column)) * stool.overhang
    return [("rail *", rail, on_rail), ("cheek *", cheek, _cheek_bending(stool, load))]


def _welds(
    id: str, stool: Stool, load: StoolLoad
) -> list[tuple[str, tuple[str, str], tuple[WeldLine, ...], Load]]:
    """Under one cheek and under one rail, each with its load."""
    return [
        (
            "foot welds",
            (f"{id}.cheek", f"{stool.name} cheek on its beam"),
            both_sides(stool.foot, stool.cheek, stool.throat),
            Load((load.side / 2, 0.0, _on_cheek(stool, load)), (0.0, cheek_moment(stool, load), 0.0)),
        ),
        (
            "rail welds",
            (f"{id}.rail", f"{stool.name} rail on its cheek"),
            both_sides(stool.rails[0][1], stool.cheek, stool.throat),
            Load((load.side / 2, 0.0, max(_on_rails(stool, load, stool.cheek_pitch)))),
        ),
    ]


def _on_cheek(stool: Stool, load: StoolLoad) -> float:
    return load.down / 2 + abs(load.torque) / stool.cheek_pitch


def _bolt_checks(id: str, stool: Stool, load: StoolLoad) -> tuple[Check, ...]:
    """The rails overhang the cheeks, and pry. The friction of the load's own weight is left out."""
    joint = stool.joint
    pull = 2 * len(stool.rails) * _largest_uplift(stool, load) / joint.count
    rail = Flange(
        thickness=stool.rail,
        arm=stool.overhang,
        edge=stool.half_length - stool.column,
        beyond=stool.cheek_pitch / 2,
    )
    on_bolt = BoltLoad(
        axial=pull,
        least_axial=0,
        transverse=math.hypot(load.side, load.along) / joint.count,
        cycles=load.life.cycles if load.life else math.inf,
    )
    return joint.checks(f"{id}.bolts", f"{stool.name} bolts", on_bolt, flanges=[rail])


def _sway_check(id: str, stool: Stool, load: StoolLoad, steel: Material) -> Check:
    """Both cheeks lean along the beam, held upright at their feet and by the rails."""
    width, height = min(stool.foot, stool.reach[1] - stool.reach[0]), stool.cheek_height
    critical = math.pi**2 * steel.elastic_modulus * width * stool.cheek**3 / 12 / height**2
    growth = 1 / max(1e-3, 1 - _SAFETY * load.down / 2 / critical)
    # A lean of 1 in 200 stands for imperfections.
    moment = (load.along + load.down / 200) * height / 4
    method = "Sway frame, to second order; leaves out the beam's give. Two plates at their least width"
    return Checks(id, f"{stool.name} cheeks", method).stress(
        "sway",
        "sway along the beam",
        _on_cheek(stool, load) / (width * stool.cheek)
        + growth * moment / plates.strip_modulus(width, stool.cheek),
        yield_at(steel, stool.cheek) / _SAFETY,
        "σ = N/A + k·M/W ≤ Re / S; k = 1 / (1 − S·N/Ncr)",
        Term("N", _on_cheek(stool, load) / 1000, "kN"),
        Term("Ncr", critical / 1000, "kN"),
        Term("M", moment / 1000, "N·m"),
        Term("S", _SAFETY),
    )


def _largest_uplift(stool: Stool, load: StoolLoad) -> float:
    """On one end of one rail: from the torque, the level forces, and a load beyond the other rail."""
    (first, width), (last, _) = stool.rails[0], stool.rails[-1]
    beyond = max(0.0, load.at - last, first - load.at) if last > first else 0.0
    tipping = load.side * load.axis_height + load.down * beyond
    rocking = abs(load.torque) + load.along * load.axis_height / len(stool.rails)
    return rocking / (2 * stool.column) + tipping / max(last - first, width / 2) / 2


def _on_rails(stool: Stool, load: StoolLoad, pitch: float) -> list[float]:
    """What one side of the stool takes on each rail, with its supports `pitch` apart."""
    (first, _), (last, _) = stool.rails[0], stool.rails[-1]
    forces = [load.down / 2]
    if last > first:
        share, rock = (last - load.at) / (last - first), load.side * load.axis_height / (last - first) / 2
        forces = [abs(part) * load.down / 2 + rock for part in (share, 1 - share)]
    forces[_stiff_rail(stool)] += abs(load.torque) / pitch
    return forces


def _stiff_rail(stool: Stool) -> int:
    return min(range(len(stool.rails)), key=lambda index: abs(stool.rails[index][0]))
