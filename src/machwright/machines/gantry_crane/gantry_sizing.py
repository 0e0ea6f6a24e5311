"""Picks the gantry's sections, plates, bolts and welds."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from machwright.calc.check import Check
from machwright.calc.frame_analysis import Structure, analyse
from machwright.calc.frame_analysis.solution import Wrench
from machwright.calc.weld_groups import (
    WeldLoad,
    weld_group_check,
    weld_group_fatigue_check,
    weld_lines,
    weld_stress,
)
from machwright.elements.frames.sizing import SectionChoice, size_sections
from machwright.elements.frames.weld_sizing import sized_welds
from machwright.elements.stock.member import outline_of
from machwright.elements.welds.weldment import WELD_ROOM, Seam
from machwright.errors import require
from machwright.machines.gantry_crane import joints
from machwright.machines.gantry_crane.gantry import (
    Gantry,
    Reactions,
    drift_limit,
    joint_loads,
    member_groups,
    reactions,
    sag_limit,
)
from machwright.machines.gantry_crane.layout import Frames, Layout, Sections, frames_of
from machwright.machines.gantry_crane.loads import Duty, Weights, gantry_structure
from machwright.machines.gantry_crane.requirements import Requirements
from machwright.machines.gantry_crane.spec import GantryPins
from machwright.sizing.chooser import Chooser, round_up
from machwright.standards.materials import material
from machwright.standards.plates import plate_thicknesses
from machwright.standards.sections import Section, section, sections
from machwright.standards.threads import Thread, coarse_threads, thread

_MOST_PASSES = 12
# By member group, lightest first.
_Options = dict[str, tuple[Section, ...]]


@dataclass(frozen=True)
class Footing:
    """What the running gear asks of a foot beam."""

    pin_height: float
    sleeve_diameter: float


@dataclass(frozen=True)
class _Details:
    """What follows from the sections, and moves the frames' nodes a little. The defaults are only a start."""

    footing: Footing = Footing(550, 140)
    top_plate: float = 25
    link_plate: float = 20
    link_bolt: str = "M16"


@dataclass(frozen=True)
class GantrySizing:
    """`footing` sizes the running gear for a foot beam and its reactions."""

    choose: Chooser
    needs: Requirements
    pins: GantryPins
    gauge: float
    duty: Duty
    weights: Weights
    footing: Callable[[Section, Reactions], Footing]

    def gantry(self) -> Gantry:
        """Sections and joints in turn, until neither changes. A joint that fails asks for more steel."""
        details, options, picked = _Details(), _options(), None
        passes: list[tuple[Sections, _Details]] = []
        for _ in range(_MOST_PASSES):
            picked = self._sections(options, details, picked)
            while (wider := self._widened(options, picked)) != options:
                options, picked = wider, self._sections(wider, details, picked)
            layout = self._layout(picked, details)
            structure = self._structure(layout)
            top, bridge_bolt = self._bridge_joint(layout, structure)
            plate, link_bolt = self._link_joint(layout, structure)
            footing = self.footing(
                layout.sections.foot_beam, reactions(analyse(structure), layout, self.duty)
            )
            found = _Details(footing, top, plate, link_bolt.designation)
            fewer = self._narrowed(options, self._layout(layout.sections, found), bridge_bolt, link_bolt)
            settled = found == details and all(getattr(layout.sections, id) in fewer[id] for id in self._free)
            details, options = found, fewer
            if settled:
                break
            if (picked, found) in passes[:-1]:
                options = _heaviest(options, [each for each, _ in passes[passes.index((picked, found)) :]])
            passes.append((picked, found))
        layout = self._layout(layout.sections, details)
        self._require_room(layout, bridge_bolt, link_bolt)
        structure, plain = self._structure(layout), frames_of(layout)
        welded = sized_welds(structure, member_groups(self.duty, self.pins))
        loads = top_weld_loads(structure, self.duty)
        top_weld = self.choose.first(
            "weld of the top plate",
            [float(throat) for throat in range(4, 21)],
            lambda throat: top_weld_checks(layout, throat, loads, self.duty, self.pins),
        )
        frames = Frames(welded[plain.side], welded[plain.bridge], welded[plain.link])
        return Gantry(layout, frames, bridge_bolt, link_bolt, top_weld)

    @property
    def _free(self) -> list[str]:
        return [id for id in _options() if not getattr(self.pins, id)]

    def _layout(self, picked: Sections, details: _Details) -> Layout:
        foot_top = details.footing.pin_height + picked.foot_beam.height / 2
        leg = self.pins.leg_length or round_up(self.needs.clear_height - foot_top - details.top_plate, 5)
        return Layout(
            span=self.needs.span,
            gauge=self.gauge,
            link_length=self.needs.portal_spacing,
            leg_length=leg,
            pin_height=details.footing.pin_height,
            sleeve_diameter=details.footing.sleeve_diameter,
            top_plate=details.top_plate,
            link_plates=joints.link_plates(picked, thread(details.link_bolt), details.link_plate),
            sections=picked,
            steel=material(self.pins.steel),
        )

    def _structure(self, layout: Layout) -> Structure:
        return gantry_structure(layout, frames_of(layout), self.duty, self.weights)

    def _sections(self, options: _Options, details: _Details, start: Sections | None) -> Sections:
        choices = [
            SectionChoice(
                group, options[group.id], section(name) if (name := getattr(self.pins, group.id)) else None
            )
            for group in member_groups(self.duty, self.pins)
        ]
        limits = (
            sag_limit(self.needs.span, self.duty, self.pins),
            drift_limit(self.needs.clear_height, self.duty, self.pins),
        )

        def build(picked: Mapping[str, Section]) -> Structure:
            return self._structure(self._layout(Sections(**picked), details))

        return Sections(**size_sections(self.choose, build, choices, limits, vars(start) if start else None))

    def _bridge_joint(self, layout: Layout, structure: Structure) -> tuple[float, Thread]:
        loads = joint_loads(structure, "bridge_joint")

        def checks(plate: float, bolt: Thread) -> list[Check]:
            return joints.bridge_joint(replace(layout, top_plate=plate), bolt).checks(
                loads, self.duty.life.cycles
            )

        bolts = [bolt for bolt in _bolts() if joints.bridge_bolt_fits(layout.sections, bolt)]
        return self._joint("bridge joint", self.pins.top_plate, self.pins.bridge_bolt, bolts, checks)

    def _link_joint(self, layout: Layout, structure: Structure) -> tuple[float, Thread]:
        loads = {kind: joint_loads(structure, kind) for kind in ("link_joint", "brace_joint")}

        def checks(plate: float, bolt: Thread) -> list[Check]:
            trial = replace(layout, link_plates=joints.link_plates(layout.sections, bolt, plate))
            return [
                check
                for joint in joints.link_joints(trial, bolt)
                for check in joint.checks(loads[joint.id], self.duty.life.cycles)
            ]

        bolts = [bolt for bolt in _bolts() if joints.link_bolt_fits(layout.sections, bolt)]
        return self._joint("link joint", self.pins.link_plate, self.pins.link_bolt, bolts, checks)

    def _joint(
        self,
        name: str,
        plate: float | None,
        bolt: str | None,
        bolts: Sequence[Thread],
        checks: Callable[[float, Thread], Iterable[Check]],
    ) -> tuple[float, Thread]:
        """The smallest bolt that holds on a plate a quarter thicker than itself, then the thinnest plate."""
        picked = self.choose.first(
            f"bolt for the {name}",
            bolts or _bolts()[:1],
            lambda one: (
                check for check in checks(plate or 1.25 * one.diameter, one) if "_plate" not in check.id
            ),
            pinned=thread(bolt) if bolt else None,
        )
        thickness = self.choose.first(
            f"plate for the {name}",
            [one for one in plate_thicknesses() if 0.9 * picked.diameter <= one <= 60],
            lambda one: (check for check in checks(one, picked) if "_flange" not in check.id),
            pinned=plate,
        )
        return thickness, picked

    def _widened(self, options: _Options, picked: Sections) -> _Options:
        """Flanges of 400 mm where those of 300 buckle. They are rarely stocked, so they come last."""
        wider = dict(options)
        if "section for bridge girder" in self.choose.unmet and picked.girder.family != "HL":
            wider["girder"] = sections("HL")
        if "section for leg" in self.choose.unmet and picked.leg.family != "HD":
            wider["leg"] = sections("HD")
        if picked.leg.family == "HD" and options["foot_beam"][0].family != "HD":
            wider["foot_beam"] = sections("HD")
        return wider

    def _narrowed(
        self,
        options: _Options,
        layout: Layout,
        bridge_bolt: Thread,
        link_bolt: Thread,
    ) -> _Options:
        """Without the sections that have proved too small for their joints, while others are left."""
        picked, unmet = layout.sections, self.choose.unmet
        too_small = set()
        if why := unmet.get("bolt for the bridge joint"):
            # A thin flange on the girder pries at the bolts. A wider leg gives them a longer lever.
            pries = "girder flange" in why or picked.girder.flange < picked.leg.flange
            too_small.add("girder" if pries else "leg")
        if not joints.bridge_bolt_fits(picked, bridge_bolt) or not joints.link_bolt_fits(picked, link_bolt):
            too_small.add("leg")
        if "bolt for the link joint" in unmet:
            too_small.add("leg")
        fewer = {
            id: tuple(one for one in rows if id not in too_small or one.mass > getattr(picked, id).mass)
            or rows
            for id, rows in options.items()
        }
        suits: dict[str, Callable[[Section], bool]] = {
            "foot_beam": lambda one: one.width >= picked.leg.width and _takes_sleeve(one, layout),
            "cross_beam": lambda one: one.height <= picked.girder.height,
            "tie": lambda one: one.width <= picked.leg.width,
        }
        return fewer | {id: tuple(filter(suit, fewer[id])) or fewer[id] for id, suit in suits.items()}

    def _require_room(self, layout: Layout, bridge_bolt: Thread, link_bolt: Thread) -> None:
        picked = layout.sections
        require(
            joints.bridge_bolt_fits(picked, bridge_bolt),
            f"bolts {bridge_bolt.designation} find no room between a girder {picked.girder.name} and a leg "
            f"{picked.leg.name}: take smaller bolts or larger sections",
        )
        require(
            joints.link_bolt_fits(picked, link_bolt),
            f"bolts {link_bolt.designation} find no room on the flange of a leg {picked.leg.name}",
        )
        require(
            _takes_sleeve(picked.foot_beam, layout),
            f"the web of a foot beam {picked.foot_beam.name} is too low for the rocker's sleeve of "
            f"Ø{layout.sleeve_diameter:g}",
        )


def top_seam(leg: Section) -> Seam:
    """Around a leg's end, about the origin."""
    corners = [(x, y, 0.0) for x, y, _ in outline_of(leg).vertices]
    return (*corners, corners[0])


def top_weld_loads(structure: Structure, duty: Duty) -> tuple[list[Wrench], list[Wrench]]:
    """In all combinations, and from the hoisted load alone."""
    lifts = duty.named("hoisted load")
    return joint_loads(structure, "bridge_joint"), joint_loads(structure, "bridge_joint", lifts)


def top_weld_checks(
    layout: Layout, throat: float, loads: tuple[list[Wrench], list[Wrench]], duty: Duty, pins: GantryPins
) -> list[Check]:
    names, lines = ("top_plate", "Top plate on leg"), weld_lines([top_seam(layout.sections.leg)], throat)
    peaks, ranges = (
        [WeldLoad(load.force, (0.0, 0.0, layout.top_plate), load.moment) for load in each] for each in loads
    )
    peak = max(peaks, key=lambda load: weld_stress(lines, load))
    swings = (weld_group_fatigue_check(*names, lines, load, life=duty.life) for load in ranges)
    return [
        weld_group_check(*names, lines, peak, layout.steel, load_factor=pins.safety),
        max(swings, key=lambda check: check.value),
    ]


def _heaviest(options: _Options, cycle: Sequence[Sections]) -> _Options:
    """A section and its joint can flip each other for ever. The heavier section then stays."""
    least = {id: max(getattr(each, id).mass for each in cycle) for id in options}
    return {id: tuple(one for one in rows if one.mass >= least[id]) or rows for id, rows in options.items()}


def _takes_sleeve(foot_beam: Section, layout: Layout) -> bool:
    return 2 * foot_beam.web_flat[1] >= layout.sleeve_diameter + WELD_ROOM


def _bolts() -> list[Thread]:
    return [one for one in coarse_threads() if 16 <= one.diameter <= 48]


def _options() -> _Options:
    """Lightest first. Whatever is bolted through has the thick flanges of a HEB or a HEM."""

    def among(families: Iterable[str], narrowest: float, deepest: float) -> tuple[Section, ...]:
        rows = (row for family in families for row in sections(family))
        suited = (row for row in rows if row.width >= narrowest and row.height <= deepest)
        return tuple(sorted(suited, key=lambda row: row.mass))

    return {
        "girder": among(("HEB", "HEM"), 240, 1010),
        "cross_beam": among(("IPE", "HEA"), 80, 300),
        "leg": among(("HEB", "HEM"), 200, 440),
        "tie": among(("HEA", "HEB"), 120, 300),
        "foot_beam": among(("HEB", "HEM"), 200, 480),
        "link": among(("HEA",), 140, 300),
    }
