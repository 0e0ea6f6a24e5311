"""A frame of one section, given by its members' lines, and its checks under loads."""

from collections.abc import Iterable, Mapping, Sequence

from machwright.calc import Check, Load
from machwright.calc.frame import End, EndPlate, Frame, FrameMember, Node
from machwright.calc.frame_analysis import PINNED
from machwright.calc.member_checks import DeflectionLimit, MemberGroup
from machwright.elements.frames.loading import Loading, supports_at
from machwright.elements.frames.sizing import structure_checks
from machwright.elements.frames.weld_sizing import weld_checks
from machwright.elements.stock import Section
from machwright.model import Vector
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.materials import Material

Line = tuple[Vector, Vector]


def nodes_on(lines: Iterable[Line]) -> dict[Vector, Node]:
    """One at each end, named by its place."""
    return {point: Node("({:g}, {:g}, {:g})".format(*point), point) for line in lines for point in line}


def frame_on_lines(
    lines: Mapping[str, Sequence[Line]],
    section: Section,
    steel: Material,
    *,
    throat: float | None = None,
    end_plates: Mapping[str, EndPlate] | None = None,
) -> Frame:
    """For each role, the members "ROLE 1", "ROLE 2" and so on, from point to point in mm; main ones first.

    `end_plates` go on the far ends of a role's members. `throat` is that of all fillets, in mm.
    """
    nodes = nodes_on(line for own in lines.values() for line in own)
    members = (
        FrameMember(
            f"{role} {number}",
            nodes[start].name,
            nodes[end].name,
            section,
            steel,
            ends=(End(throat=throat), End(plate=(end_plates or {}).get(role), throat=throat)),
            label=role.capitalize(),
        )
        for role, own in lines.items()
        for number, (start, end) in enumerate(own, start=1)
    )
    return Frame(tuple(nodes.values()), tuple(members))


def frame_checks(
    id: str,
    title: str,
    frame: Frame,
    supports: Sequence[Vector],
    *,
    holds: str = PINNED,
    always: Sequence[Load] = (),
    loads: Sequence[Load] = (),
    deflection: float | None = None,
) -> tuple[Check, ...]:
    """Of all its members and welds, under its own weight too. The arguments are those of `welded_frame`."""
    loading = Loading(supports_at(supports, holds), tuple(loads), tuple(always))
    return _checks(id, title, frame, loading, deflection)


@catalogue_cache(48)
def _checks(
    id: str, title: str, frame: Frame, loading: Loading, deflection: float | None
) -> tuple[Check, ...]:
    structure, names = loading.structure(frame), tuple(member.name for member in frame.members)
    groups = [MemberGroup(id, title, names, fatigue=loading.fatigue("low"))]
    limits = [DeflectionLimit(id, title, names, deflection)] if deflection else []
    return (*structure_checks(id, title, structure, groups, limits), *weld_checks(structure, groups))
