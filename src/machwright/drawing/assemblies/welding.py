"""The sheet that a weldment is put together and welded from."""

from collections.abc import Mapping

from machwright.drawing.assemblies.balloons import Wish, add_balloons, shortest_leader
from machwright.drawing.assemblies.details import wish
from machwright.drawing.assemblies.draft import Draft
from machwright.drawing.assemblies.general import add_distances, note_panels
from machwright.drawing.assemblies.lists import parts_list
from machwright.drawing.assemblies.locating import call_out_slopes, locate_pieces
from machwright.drawing.assemblies.paging import paged
from machwright.drawing.assemblies.pictures import Picture, principal_pictures
from machwright.drawing.assemblies.subject import Subject
from machwright.drawing.assemblies.welds import add_welds, seam_points, weld_groups
from machwright.drawing.layout import Content
from machwright.drawing.sawing import needs_no_sheet
from machwright.drawing.sheet import Sheet, SheetInfo
from machwright.model import Item, Part

# Up to this many pieces each has its own balloon, so that look-alikes cannot be swapped.
_EACH_PIECE_UP_TO = 40
# On the paper: how wide a piece must show, and what counts for or against a view, in mm of leader.
_CLEAR = 1.5
_CUT, _IN_LINE, _EACH_BALLOON = 25.0, 40.0, 1.0


def welding_sheets(
    subject: Subject, numbers: Mapping[Item, str], info: SheetInfo, machined: bool
) -> list[Sheet]:
    welds = weld_groups(subject)
    pictures = principal_pictures(subject, seam_points(welds))
    standing = [
        "Weld symbols to ISO 2553, system A. The tail gives the number of seams and the items joined.",
        "A piece without a dimension butts against its neighbour, or lies flush with it.",
    ]
    if any(isinstance(item, Part) and needs_no_sheet(item) for item in subject.items):
        standing.append("Plain sawn members and rectangular plates have no sheet. Cut angles are off square.")
    if machined:
        standing.append("Drawn as finished. What is machined after welding is dimensioned on a later sheet.")
    panels = note_panels(subject, *standing)

    def content(scale: float) -> Content:
        draft = Draft(subject, pictures, scale)
        locate_pieces(draft)
        add_distances(draft)
        draft.overall()
        draft.settle()
        _balloon_pieces(draft)
        call_out_slopes(draft)
        add_welds(draft, welds)
        return Content(list(draft.blocks(info.projection)), panels, parts_list(subject.assembly, numbers))

    return paged(subject, content)


def _balloon_pieces(draft: Draft) -> None:
    """Each in the view where it shows clearly and its leader is shortest."""
    subject = draft.subject
    groups = [[leaf] for leaf in range(len(subject.leaves))]
    if len(groups) > _EACH_PIECE_UP_TO:
        groups = [subject.leaves_of(position) for position in range(1, len(subject.items) + 1)]
    wishes: dict[str, list[Wish]] = {picture.name: [] for picture in draft.pictures}
    for group in groups:
        options = []
        for picture in draft.pictures:
            if leaves := [leaf for leaf in group if leaf in picture.spots]:
                board = draft.boards[picture.name]
                own = wish(str(subject.positions[group[0]]), picture, board.view, leaves)
                unclear = max(map(picture.room, leaves)) * draft.scale < _CLEAR
                cost = shortest_leader(board, own) + _EACH_BALLOON * len(wishes[picture.name])
                cost -= _CUT * any(picture.cuts(subject.boxes[leaf]) for leaf in leaves)
                # Bosses in a row hide each other: seen from the end, a balloon would not say which is meant.
                cost += _IN_LINE * any(_in_line(subject, picture, leaf) for leaf in leaves)
                options.append(((unclear, cost), picture.name, own))
        if options:
            _, name, own = min(options, key=lambda option: option[0])
            wishes[name].append(own)
    for name, wanted in wishes.items():
        add_balloons(draft.boards[name], wanted)


def _in_line(subject: Subject, picture: Picture, leaf: int) -> bool:
    """Whether the view has a piece of another position in about the same place."""
    windows = [picture.window(box) for box in subject.boxes]
    own = windows[leaf]
    return any(
        position != subject.positions[leaf] and own.intersection(other).area > 0.25 * own.union(other).area
        for position, other in zip(subject.positions, windows, strict=True)
    )
