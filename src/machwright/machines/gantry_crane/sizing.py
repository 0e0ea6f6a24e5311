"""Picks the gantry's sections, plates, bolts and welds, and its running gear."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from machwright.calc import Check
from machwright.calc.frame_analysis import Structure
from machwright.elements import bolts, frames, pins, stock, wheels
from machwright.elements.welds import WELD_ROOM
from machwright.errors import require
from machwright.machines.gantry_crane import joints
from machwright.machines.gantry_crane.duty import Duty
from machwright.machines.gantry_crane.frames import Frames, frames_of
from machwright.machines.gantry_crane.layout import Layout, Sections
from machwright.machines.gantry_crane.loads import LoadedGantry
from machwright.machines.gantry_crane.weldments import Gantry
from machwright.sizing import Chooser, round_up
from machwright.standards.materials import material
from machwright.standards.threads import Thread, thread

_MOST_PASSES = 12
_THROATS = tuple(float(throat) for throat in range(4, 21))
# By member group: its families, its narrowest flange and its greatest depth.
# Whatever is bolted through has the thick flanges of a HEB or a HEM.
_SUITED = {
    "girder": (("HEB", "HEM"), 240, 1010),
    "cross_beam": (("IPE", "HEA"), 80, 300),
    "leg": (("HEB", "HEM"), 200, 440),
    "tie": (("HEA", "HEB"), 120, 300),
    "foot_beam": (("HEB", "HEM"), 200, 480),
    "link": (("HEA",), 140, 300),
}
# By member group, lightest first.
_Options = dict[str, tuple[stock.Section, ...]]


@dataclass(frozen=True)
class _Details:
    """What follows from the sections, and moves the frames' nodes a little. The defaults are only a start."""

    pin_height: float = 550
    sleeve_diameter: float = 140
    top_plate: float = 25
    link_plate: float = 20
    link_bolt: str = "M16"


@dataclass(frozen=True)
class _Bolting:
    """A joint's sizes. Unless it `holds`, no bolt will do, and it may be that the `flange_binds`."""

    bolt: Thread
    plate: float
    holds: bool
    flange_binds: bool


@dataclass(frozen=True)
class GantrySizing:
    choose: Chooser
    duty: Duty

    def gantry(self) -> Gantry:
        layout, rocker, bridge_bolt, link_bolt = self._settled()
        _require_room(layout, bridge_bolt, link_bolt)
        loaded, beam = LoadedGantry.of(layout, self.duty), layout.sections.foot_beam
        welded = frames.sized_welds(loaded.structure, self.duty.member_groups, self.choose)
        top_weld = self.choose.first(
            "weld of the top plate",
            _THROATS,
            lambda throat: joints.top_weld_checks(loaded, throat),
            size=float,
        )
        return Gantry(
            layout=layout,
            frames=Frames(*(welded[frame] for frame in frames_of(layout))),
            bridge_joint=joints.bridge_joint(layout, bridge_bolt),
            link_joints=joints.link_joints(layout, link_bolt),
            top_weld=top_weld,
            seat=wheels.SleeveSeat(rocker, beam, layout.steel),
            lug=pins.size_towing_lug(self.choose, loaded.lug_pull, beam.width, beam.height),
        )

    def _settled(self) -> tuple[Layout, wheels.Rocker, Thread, Thread]:
        """Sections and joints in turn, until neither changes. A joint that fails asks for more steel."""
        details, options, picked = _Details(), _options(), None
        passes: list[tuple[Sections, _Details]] = []
        for _ in range(_MOST_PASSES):
            picked = self._sections(options, details, picked)
            while (wider := self._widened(options, picked)) != options:
                options, picked = wider, self._sections(wider, details, picked)
            loaded = LoadedGantry.of(self._layout(picked, details), self.duty)
            top, link, rocker = self._bridge_joint(loaded), self._link_joint(loaded), self._rocker(loaded)
            found = _Details(
                rocker.pin_height, rocker.sleeve_diameter, top.plate, link.plate, link.bolt.designation
            )
            layout = self._layout(picked, found)
            options = _narrowed(options, layout, top, link)
            free = (id for id in options if not getattr(self.duty.choices, id))
            if found == details and all(getattr(picked, id) in options[id] for id in free):
                break
            if (picked, found) in passes[:-1]:
                options = _heaviest(options, [each for each, _ in passes[passes.index((picked, found)) :]])
            passes.append((picked, found))
            details = found
        return layout, rocker, top.bolt, link.bolt

    def _layout(self, picked: Sections, details: _Details) -> Layout:
        needs, choices = self.duty.needs, self.duty.choices
        foot_top = details.pin_height + picked.foot_beam.height / 2
        return Layout(
            span=needs.span,
            gauge=self.duty.hoist.outline.gauge,
            link_length=needs.portal_spacing,
            leg_length=choices.leg_length or round_up(needs.clear_height - foot_top - details.top_plate, 5),
            pin_height=details.pin_height,
            sleeve_diameter=details.sleeve_diameter,
            top_plate=details.top_plate,
            link_plates=joints.link_plates(picked, thread(details.link_bolt), details.link_plate),
            sections=picked,
            steel=material(choices.steel),
        )

    def _sections(self, options: _Options, details: _Details, start: Sections | None) -> Sections:
        duty = self.duty
        fixed = {id: stock.section(name) for id in options if (name := getattr(duty.choices, id))}
        choices = [
            frames.SectionChoice(one, options[one.id], fixed.get(one.id)) for one in duty.member_groups
        ]
        limits = duty.sag_limit, duty.drift_limit(duty.needs.clear_height)

        def build(picked: Mapping[str, stock.Section]) -> Structure:
            return LoadedGantry.of(self._layout(Sections(**picked), details), duty).structure

        return Sections(
            **frames.size_sections(self.choose, build, choices, limits, vars(start) if start else None)
        )

    def _widened(self, options: _Options, picked: Sections) -> _Options:
        """Flanges of 400 mm where those of 300 buckle. They are rarely stocked, so they come last."""
        wider = dict(options)
        if "section for bridge girder" in self.choose.unmet and picked.girder.family != "HL":
            wider["girder"] = stock.sections("HL")
        if "section for leg" in self.choose.unmet and picked.leg.family != "HD":
            wider["leg"] = stock.sections("HD")
        if picked.leg.family == "HD" and options["foot_beam"][0].family != "HD":
            wider["foot_beam"] = stock.sections("HD")
        return wider

    def _rocker(self, loaded: LoadedGantry) -> wheels.Rocker:
        checks = wheels.RockerChecks.under(*loaded.on_rocker, life=self.duty.hoist.life)
        beam, pin = loaded.layout.sections.foot_beam, self.duty.choices.rocker_pin
        return wheels.size_rocker(self.choose.within("rocker"), checks, beam.width, beam.height, pin=pin)

    def _bridge_joint(self, loaded: LoadedGantry) -> _Bolting:
        layout, choices = loaded.layout, self.duty.choices

        def made_of(bolt: Thread, plate: float) -> Sequence[bolts.MomentJoint]:
            return [joints.bridge_joint(replace(layout, top_plate=plate), bolt)]

        fixed = choices.bridge_bolt, choices.top_plate
        return self._bolting("bridge joint", loaded, made_of, joints.bridge_bolt_fits, *fixed)

    def _link_joint(self, loaded: LoadedGantry) -> _Bolting:
        layout, choices = loaded.layout, self.duty.choices

        def made_of(bolt: Thread, plate: float) -> Sequence[bolts.MomentJoint]:
            plates = joints.link_plates(layout.sections, bolt, plate)
            return joints.link_joints(replace(layout, link_plates=plates), bolt)

        fixed = choices.link_bolt, choices.link_plate
        return self._bolting("link joint", loaded, made_of, joints.link_bolt_fits, *fixed)

    def _bolting(
        self,
        name: str,
        loaded: LoadedGantry,
        made_of: Callable[[Thread, float], Sequence[bolts.MomentJoint]],
        fits: Callable[[Sections, Thread], bool],
        fixed_bolt: str | None,
        fixed_plate: float | None,
    ) -> _Bolting:
        """The smallest bolt that holds on a plate a quarter thicker than itself, then the thinnest plate."""
        sizes = bolts.threads(16, 48)
        ids = (joint.id for joint in made_of(sizes[0], sizes[0].diameter))
        loads = {id: loaded.repeated(bolts.governing(loaded.on_joints(id))) for id in ids}

        def with_flange(bolt: Thread) -> Iterator[Check]:
            for joint in made_of(bolt, fixed_plate or 1.25 * bolt.diameter):
                yield from joint.bolt_checks(loads[joint.id])
                yield joint.bending_check(joint.flange, loads[joint.id])

        def with_plate(plate: float) -> Iterator[Check]:
            for joint in made_of(bolt, plate):
                yield from joint.bolt_checks(loads[joint.id])
                yield joint.bending_check(joint.plate, loads[joint.id])

        bolt = self.choose.first(
            f"bolt for the {name}",
            [one for one in sizes if fits(loaded.layout.sections, one)] or sizes[:1],
            with_flange,
            pinned=thread(fixed_bolt) if fixed_bolt else None,
            size=lambda one: one.diameter,
        )
        plate = stock.size_plate(
            self.choose,
            f"plate for the {name}",
            with_plate,
            least=0.9 * bolt.diameter,
            most=60,
            fixed=fixed_plate,
        )
        if f"bolt for the {name}" not in self.choose.unmet:
            return _Bolting(bolt, plate, holds=True, flange_binds=False)
        binding = max(with_flange(bolt), key=lambda check: check.utilisation)
        flanges = (one.bending_check(one.flange, loads[one.id]) for one in made_of(bolt, plate))
        return _Bolting(bolt, plate, holds=False, flange_binds=binding in flanges)


def _options() -> _Options:
    return {
        id: tuple(
            one for one in stock.sections(*families) if one.width >= narrowest and one.height <= deepest
        )
        for id, (families, narrowest, deepest) in _SUITED.items()
    }


def _narrowed(options: _Options, layout: Layout, top: _Bolting, link: _Bolting) -> _Options:
    """Without the sections that have proved too small for their joints, while others are left."""
    picked = layout.sections
    # A thin flange on the girder pries at the bolts. A wider leg gives them a longer lever.
    pries = not top.holds and (top.flange_binds or picked.girder.flange < picked.leg.flange)
    has_room = joints.bridge_bolt_fits(picked, top.bolt) and joints.link_bolt_fits(picked, link.bolt)
    leg_serves = (top.holds or pries) and link.holds and has_room
    suits: dict[str, Callable[[stock.Section], bool]] = {
        "girder": lambda one: not pries or one.mass > picked.girder.mass,
        "leg": lambda one: leg_serves or one.mass > picked.leg.mass,
        "foot_beam": lambda one: one.width >= picked.leg.width and _takes_sleeve(one, layout),
        "cross_beam": lambda one: one.height <= picked.girder.height,
        "tie": lambda one: one.width <= picked.leg.width,
    }
    return options | {id: tuple(filter(suit, options[id])) or options[id] for id, suit in suits.items()}


def _heaviest(options: _Options, cycle: Sequence[Sections]) -> _Options:
    """A section and its joint can flip each other for ever. The heavier section then stays."""
    least = {id: max(getattr(each, id).mass for each in cycle) for id in options}
    return {id: tuple(one for one in rows if one.mass >= least[id]) or rows for id, rows in options.items()}


def _takes_sleeve(foot_beam: stock.Section, layout: Layout) -> bool:
    return 2 * foot_beam.web_flat[1] >= layout.sleeve_diameter + WELD_ROOM


def _require_room(layout: Layout, bridge_bolt: Thread, link_bolt: Thread) -> None:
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
