"""A welded frame and a single beam that size themselves."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Literal

from machwright.calc import Load
from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node, Stiffener
from machwright.calc.frame_analysis import PINNED, Support
from machwright.calc.member_checks import DeflectionLimit, MemberGroup
from machwright.calc.weld_fatigue import Consequence
from machwright.elements import stock
from machwright.elements.frames.choices import options_for
from machwright.elements.frames.group import Side, add_frame, face
from machwright.elements.frames.loading import Loading, supports_at
from machwright.elements.frames.search import FrameSearch, members_mass
from machwright.elements.frames.sizing import SectionChoice, size_sections, structure_checks
from machwright.elements.frames.weld_sizing import weld_checks
from machwright.elements.stock import Member, Section, colours
from machwright.errors import DescriptionError
from machwright.model import Placed, Placement, Port, Vector, about
from machwright.model.part import Colour
from machwright.sizing import Design
from machwright.standards.materials import material

Line = tuple[Vector, Vector]
Cut = Literal["auto", "butt", "mitre", "square"]

SPAN_OVER_DEFLECTION = 300
_THINNEST_STIFFENER = 8


@dataclass(frozen=True)
class Members:
    """Members of one section, each on a line from point to point, in mm. Several are "`role` 1", "`role` 2".

    `section` is a family to pick from ("HEB", "SHS"), one section ("HEB 200"), or a list, lightest first.
    Its height points as near `up` as it can: by default Z, or X if the member is upright.

    Each pair is for the start and the end. `cuts` are as in the spec of a frame, and `extend` runs an end
    on past its point. `plates` are the thicknesses of end plates, which stand `margin` out all round.
    `stiffeners` are distances from the start, in an I section or a channel.
    """

    role: str
    section: str | Sequence[Section]
    lines: Sequence[Line]
    _: KW_ONLY
    up: Vector | None = None
    cuts: tuple[Cut, Cut] = ("auto", "auto")
    extend: tuple[float, float] = (0, 0)
    plates: tuple[float, float] = (0, 0)
    margin: float = 0
    stiffeners: Sequence[float] = ()

    @property
    def names(self) -> tuple[str, ...]:
        count = len(self.lines)
        return (self.role,) if count == 1 else tuple(f"{self.role} {n}" for n in range(1, count + 1))

    @property
    def title(self) -> str:
        return self.role[:1].upper() + self.role[1:]


@dataclass(frozen=True)
class SizedFrame:
    """`sections` are by the members' role. `on_supports` has, for each support, what the frame puts on it.

    That is one load for each case, and last that of the frame unloaded.
    """

    frame: Frame
    sections: Mapping[str, Section]
    on_supports: tuple[tuple[Load, ...], ...]

    def face(self, member: str, side: Side, at: float | None = None) -> Port:
        """A port on a member, `at` mm from its start or else half way, in the frame's own design."""
        return face(self.frame, member, side, at)


@dataclass(frozen=True)
class SizedBeam:
    """`placed` has a member's ports. `on_supports` is as for a frame."""

    placed: Placed
    section: Section
    on_supports: tuple[tuple[Load, ...], ...]


def welded_frame(
    design: Design,
    members: Sequence[Members],
    *,
    supports: Sequence[Vector | Support],
    loads: Sequence[Load],
    always: Sequence[Load] = (),
    holds: str = PINNED,
    deflection: float | None = None,
    steel: str = "S235JR",
    safety: float = 1.5,
    consequence: Consequence = "low",
    colour: Colour = colours.PAINT,
) -> SizedFrame:
    """Fills a design with the lightest frame that bears its own weight and the loads, and with its checks.

    List the main members first: later ones are fitted to them. A support `holds` some of "x y z rx ry rz".
    Each load says where it acts, and reaches the nearest member by a rigid arm. The loads of one case act
    together, with those that act `always`; one that swings is checked in fatigue. No point may move more
    than `deflection` mm, by default a 300th of the longest member.

    Roles and ports are those of `add_frame`. More pieces can be welded on; the frame bears their weight.
    """
    design.welded = True
    loading = Loading(supports_at(supports, holds), tuple(loads), tuple(always))
    choices = [_choice(design, one, loading, safety, consequence) for one in members]
    groups, weighed = [one.group for one in choices], design.mass(guess=0.0)
    limit = _limit(design.id, design.name, members, deflection)
    search = FrameSearch(
        choices,
        lambda sections: _frame(members, [sections[group.id] for group in groups], steel),
        lambda frame: loading.structure(frame, weighed or members_mass(frame)),
        limit,
        design.choose,
    )
    frame = _stiffened(design, search.frame(lighten=bool(weighed)), members)
    add_frame(design, frame, colour=colour)
    structure = search.structure_of(frame)
    design.check("", structure_checks(design.id, design.name, structure, groups, [limit]))
    design.check("", weld_checks(structure, groups))
    design.assume("A frame's joints and supports are rigid, and its supports hold both ways.")
    design.leave_unchecked(f"{design.name}: the wall or flange that a member is welded onto, and end plates")
    sections = {one.role: frame.member(one.names[0]).section for one in members}
    return SizedFrame(frame, sections, loading.on_supports(structure))


def beam(
    design: Design,
    role: str,
    section: str | Sequence[Section],
    line: Line,
    *,
    supports: Sequence[Vector | Support],
    loads: Sequence[Load],
    always: Sequence[Load] = (),
    holds: str = "x y z rx ry rz",
    up: Vector | None = None,
    deflection: float | None = None,
    steel: str = "S235JR",
    safety: float = 1.5,
    consequence: Consequence = "low",
    colour: Colour = colours.PAINT,
) -> SizedBeam:
    """Adds one member to a design, as a beam, a jib or a column: the lightest for stress, buckling and sag.

    The arguments are those of `welded_frame` and `Members`, but a support is built in unless `holds` says
    less. On two bearings, a beam along X needs "x y z rx".
    """
    members = [Members(role, section, [line], up=up)]
    loading = Loading(supports_at(supports, holds), tuple(loads), tuple(always))
    choice = _choice(design, members[0], loading, safety, consequence)
    id, title = choice.group.id, choice.group.title
    limit = _limit(id, title, members, deflection)
    picked = size_sections(
        design.choose,
        lambda sections: loading.structure(_frame(members, [sections[id]], steel)),
        [choice],
        [limit],
    )[id]
    frame = _frame(members, [picked], steel)
    structure, length = loading.structure(frame), round(math.dist(*line), 6)
    part = Member(name=title, material=material(steel), colour=colour, section=picked, length=length)
    placed = design.add(role, part, Placement(line[0], *frame.axes(frame.members[0])))
    checks = structure_checks(id, title, structure, [choice.group], [limit])
    design.check("", about(role, (replace(check, subjects=()) for check in checks)))
    return SizedBeam(placed, picked, loading.on_supports(structure))


def _choice(
    design: Design, members: Members, loading: Loading, safety: float, consequence: Consequence
) -> SectionChoice:
    options = options_for(members.section) if isinstance(members.section, str) else tuple(members.section)
    if not (options and members.lines):
        raise DescriptionError(f"{design.name}: {members.role!r} needs a section and a line")
    id = ".".join(filter(None, (design.id if design.path else "", members.role.replace(" ", "_"))))
    group = MemberGroup(id, members.title, members.names, safety, fatigue=loading.fatigue(consequence))
    return SectionChoice(group, options, options[0] if len(options) == 1 else None)


def _limit(id: str, title: str, members: Sequence[Members], deflection: float | None) -> DeflectionLimit:
    longest = max(math.dist(*line) for one in members for line in one.lines)
    names = tuple(name for one in members for name in one.names)
    return DeflectionLimit(id, title, names, deflection or longest / SPAN_OVER_DEFLECTION)


def _frame(members: Sequence[Members], sections: Sequence[Section], steel: str) -> Frame:
    points = dict.fromkeys(tuple(point) for one in members for line in one.lines for point in line)
    nodes = {
        point: Node("({:g}, {:g}, {:g})".format(*point), (point[0], point[1], point[2])) for point in points
    }
    bars = (
        FrameMember(
            name,
            nodes[tuple(start)].name,
            nodes[tuple(end)].name,
            section,
            material(steel),
            up=one.up,
            ends=(_end(one, 0, section), _end(one, 1, section)),
            label=one.title,
        )
        for one, section in zip(members, sections, strict=True)
        for name, (start, end) in zip(one.names, one.lines, strict=True)
    )
    return Frame(tuple(nodes.values()), tuple(bars)).with_crossings()


def _end(members: Members, end: int, section: Section) -> End:
    margins, thickness = 2 * members.margin, members.plates[end]
    size = (math.ceil(section.width + margins), math.ceil(section.height + margins)) if margins else None
    cut = "square" if members.extend[end] else members.cuts[end]
    return End(cut, members.extend[end], EndPlate(thickness, size) if thickness else None)


def _stiffened(design: Design, frame: Frame, members: Sequence[Members]) -> Frame:
    """Stiffeners are as thick as the web. They take no part in the analysis."""
    fitted: dict[str, tuple[Stiffener, ...]] = {}
    for one in (one for one in members if one.stiffeners):
        needed = max(_THINNEST_STIFFENER, frame.member(one.names[0]).section.web)
        thickness = stock.plate_for(design.choose, f"stiffeners of {one.role}", needed)
        fitted |= dict.fromkeys(one.names, tuple(Stiffener(at, thickness) for at in one.stiffeners))
    return replace(
        frame, members=tuple(replace(one, stiffeners=fitted.get(one.name, ())) for one in frame.members)
    )
