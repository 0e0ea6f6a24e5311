"""A welded frame that sizes itself."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass

from machwright.calc.frame import End, EndPlate, Frame, FrameMember
from machwright.calc.frame_analysis import PINNED, Support
from machwright.calc.load import Load, require_loads
from machwright.calc.member_checks import DeflectionLimit, MemberGroup
from machwright.calc.weld_fatigue import Consequence
from machwright.elements.frames.choices import options_for
from machwright.elements.frames.group import Side, add_frame, face
from machwright.elements.frames.lines import Line, nodes_on
from machwright.elements.frames.loading import Loading, supports_at
from machwright.elements.frames.search import SPAN_OVER_DEFLECTION, FrameSearch, members_mass
from machwright.elements.frames.sizing import SectionChoice, structure_checks
from machwright.elements.frames.weld_sizing import weld_checks
from machwright.elements.stock import Section, colours
from machwright.errors import DescriptionError
from machwright.model import Colour, Port, Vector
from machwright.sizing import Design
from machwright.standards.materials import material


@dataclass(frozen=True)
class Members:
    """Members of one section, each on a line from point to point, in mm. Several are "`role` 1", "`role` 2".

    `section` is a family to pick from ("HEB", "SHS"), one section ("HEB 200"), or a list, lightest first.
    Its height points as near `up` as it can: by default Z, or X if the member is upright.

    Each pair is for the start and the end. An end is fitted to what it meets, unless it is to `extend` past
    its point. `plates` are the thicknesses of end plates, which stand `margin` out all round.
    """

    role: str
    section: str | Sequence[Section]
    lines: Sequence[Line]
    _: KW_ONLY
    up: Vector | None = None
    extend: tuple[float, float] = (0, 0)
    plates: tuple[float, float] = (0, 0)
    margin: float = 0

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
    A frame of one member is a beam or a column.
    """
    if not safety >= 1:
        raise DescriptionError(f"{design.name}: `safety` is a factor of at least 1")
    require_loads(design.name, (*loads, *always))
    design.welded = True
    loading = Loading(supports_at(supports, holds), tuple(loads), tuple(always))
    choices = [_choice(design, one, loading, safety, consequence) for one in members]
    groups, weighed = [one.group for one in choices], design.mass(guess=0.0)
    longest = max(math.dist(*line) for one in members for line in one.lines)
    names = tuple(name for one in members for name in one.names)
    limit = DeflectionLimit(design.id, design.name, names, deflection or longest / SPAN_OVER_DEFLECTION)
    search = FrameSearch(
        choices,
        lambda sections: _frame(members, [sections[group.id] for group in groups], steel),
        lambda frame: loading.structure(frame, weighed or members_mass(frame)),
        limit,
        design.choose,
    )
    frame = search.frame(lighten=bool(weighed))
    add_frame(design, frame, colour=colour)
    structure = search.structure_of(frame)
    design.check("", structure_checks(design.id, design.name, structure, groups, [limit]))
    design.check("", weld_checks(structure, groups))
    design.assume("A frame's joints and supports are rigid, and its supports hold both ways.")
    design.leave_unchecked(f"{design.name}: the wall or flange that a member is welded onto, and end plates")
    sections = {one.role: frame.member(one.names[0]).section for one in members}
    return SizedFrame(frame, sections, loading.on_supports(structure))


def _choice(
    design: Design, members: Members, loading: Loading, safety: float, consequence: Consequence
) -> SectionChoice:
    options = options_for(members.section) if isinstance(members.section, str) else tuple(members.section)
    if not (options and members.lines):
        raise DescriptionError(f"{design.name}: {members.role!r} needs a section and a line")
    id = ".".join(filter(None, (design.id if design.path else "", members.role.replace(" ", "_"))))
    group = MemberGroup(id, members.title, members.names, safety, fatigue=loading.fatigue(consequence))
    return SectionChoice(group, options, options[0] if len(options) == 1 else None)


def _frame(members: Sequence[Members], sections: Sequence[Section], steel: str) -> Frame:
    nodes = nodes_on(line for one in members for line in one.lines)
    bars = (
        FrameMember(
            name,
            nodes[start].name,
            nodes[end].name,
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
    plate = EndPlate(thickness, size) if thickness else None
    return End("square" if members.extend[end] else "auto", members.extend[end], plate)
