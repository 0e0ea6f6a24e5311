"""The rope grooves that are cut on a finished weldment."""

from machwright.drawing.assemblies.operations import after_welding
from machwright.drawing.assemblies.subject import Subject, local_bounds
from machwright.drawing.board import Block, Board
from machwright.drawing.marks import line
from machwright.drawing.parts import rope_grooves
from machwright.drawing.parts.stations import Chain
from machwright.drawing.projection import project
from machwright.drawing.views import view_of
from machwright.model.features import HelicalGroove, of_type
from machwright.model.placement import Placement


def grooving_blocks(subject: Subject, position: int, scale: float) -> list[Block]:
    """The grooved piece with its axis level, the profile and the table; nothing if it has no such groove."""
    index = subject.leaves_of(position)[0]
    leaf, grooves = subject.leaves[index], of_type(HelicalGroove, after_welding(subject, index))
    if not grooves:
        return []
    at, length = leaf.placement, local_bounds(leaf.part).high[2]
    frame = Placement(at.origin, at.z, at.x, at.y)
    view = view_of(f"Grooves of item {position}", project([leaf], frame, with_spots=False), frame, scale)
    board = Board(rope_grooves.with_helices(view, grooves))
    board.add(line(view.paper((-3 / scale, 0)), view.paper((length + 3 / scale, 0)), "centre"))
    board.measure(list(rope_grooves.helix_measures(view, grooves, Chain(), length)))
    rope_grooves.call_out_helices(board, grooves, welded=True)
    return [board.block(view.name), *rope_grooves.helix_profiles(grooves), rope_grooves.helix_table(grooves)]
