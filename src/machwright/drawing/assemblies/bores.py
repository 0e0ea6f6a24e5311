"""A section of each turned piece that is bored after welding, with the sizes of its bores."""

from machwright.drawing.assemblies.operations import after_welding
from machwright.drawing.assemblies.subject import Subject, local_bounds, placed_holes
from machwright.drawing.board import Block, Board
from machwright.drawing.lanes import Measure
from machwright.drawing.lettering import number
from machwright.drawing.marks import Side, line
from machwright.drawing.parts.holes import with_threads
from machwright.drawing.parts.wording import fitted
from machwright.drawing.projection import project
from machwright.drawing.sheet import SCALES, scale_text
from machwright.drawing.symbols import callout, finish
from machwright.drawing.views import view_of
from machwright.model.features import Corner, Cylinder, Holes, of_type
from machwright.model.placement import Placement, X, cross
from machwright.model.profile import Point

# On the paper.
_WIDEST = 240.0


def bore_section(subject: Subject, position: int, least_scale: float) -> Block | None:
    """The piece where it lies in the weldment, cut through its first hole, with its axis upright."""
    leaves = subject.leaves_of(position)
    leaf, features = subject.leaves[leaves[0]], after_welding(subject, leaves[0])
    steps = of_type(Cylinder, features)
    if not steps:
        return None
    at, box = leaf.placement, local_bounds(leaf.part)
    patterns = of_type(Holes, leaf.part.features)
    entry = next(((x, y, 0.0) for holes in patterns for x, y, _ in holes.entries if x or y), X)
    plane = at @ Placement.at(x=entry)
    frame = Placement(at.origin, plane.x, plane.z, cross(plane.x, plane.z))
    scale = max(least_scale, next((s for s in SCALES if s * max(box.size) <= _WIDEST), least_scale))
    name = f"Item {position}"
    view = view_of(name, project([leaf], frame, cut=True, cut_all=True, with_spots=False), frame, scale)
    board = Board(with_threads(view, placed_holes(leaf)))

    def spot(radius: float, z: float) -> Point:
        return view.paper((radius, z))

    low, high = box.low[2], box.high[2]
    board.add(line(spot(0, low - 3 / scale), spot(0, high + 3 / scale), "centre"))
    measures = []
    for step in steps:
        radius, from_top = step.diameter / 2, high - step.end <= step.start - low
        side: Side = "above" if from_top else "below"
        z = step.end if from_top else step.start
        measures.append(Measure(spot(-radius, z), spot(radius, z), side, fitted("Ø{}", step.fit), (step,)))
    for z, radius in _shoulders(steps, low, high).items():
        own = tuple(step for step in steps if z in (step.start, step.end))
        across = (spot(-radius / 2, 0)[0],)
        measures.append(Measure(spot(-radius, high), spot(-radius, z), "left", "{}", own, across))
    board.measure(measures)
    for step in steps:
        if step.finish:
            stations = [step.start + (step.end - step.start) * share for share in (0.25, 0.5)]
            slants = (150.0, 135.0, 120.0) if step.inner else (30.0, 45.0, 60.0)
            board.leader(
                finish(step.finish, (step,)), [spot(step.diameter / 2, z) for z in stations], slants=slants
            )
    for corner in of_type(Corner, features):
        size = number(corner.size)
        text = f"{size}×45°" if corner.shape == "chamfer" else f"R{size}"
        half = corner.size / 2 * (corner.shape == "chamfer")
        radius, z = (
            corner.diameter / 2 + (half if corner.inner else -half),
            corner.z + (half if corner.z == low else -half),
        )
        board.leader(callout([text], (corner,)), [spot(radius, z), spot(-radius, z)])
    return board.block(f"{name}, {len(leaves)}× ({scale_text(scale)})")


def _shoulders(steps: list[Cylinder], low: float, high: float) -> dict[float, float]:
    """Each end of a step that is not a face of the piece, and the step's radius."""
    ends = sorted((step.diameter / 2, z) for step in steps for z in (step.start, step.end))
    return {z: radius for radius, z in ends if low + 1e-6 < z < high - 1e-6}
