"""Sweeps each pair of parts over the coordinates that move one against the other."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, combinations

import numpy as np

from machwright.errors import KernelError
from machwright.model import Assembly, KeepOut
from machwright.model.motion import Path, Pose
from machwright.model.worst_pose import pose_grid
from machwright.verify.cells import Cell, Passage, meeting
from machwright.verify.findings import Undecided
from machwright.verify.geometry import Array, Pair, box_overlaps, moved_boxes
from machwright.verify.measuring import Measurer
from machwright.verify.moves import Moves, inverted, transform_of
from machwright.verify.refining import Course, Encounter, Search
from machwright.verify.scene import Meeting, Scene

# A flexible part is built anew for each shape, so it takes only this many steps over a range.
_SHAPE_STEPS = 2


@dataclass(frozen=True)
class _Group:
    """Leaves that move as one. `shaping` are the coordinates that change their shape.

    A space that must stay free counts only while the coordinates `held` are at rest.
    """

    body: Path
    shaping: frozenset[str] = frozenset()
    held: frozenset[str] = frozenset()


class Sweep:
    """`scene_at` gives the assembly's leaves in a pose, and after them one for each of `spaces`.

    Once the meetings are through, `undecided` holds the pairs whose search fell short.
    """

    def __init__(
        self,
        measurer: Measurer,
        assembly: Assembly,
        spaces: Sequence[KeepOut],
        scene_at: Callable[[Pose], Scene],
    ) -> None:
        self._assembly, self._scene_at, self._rest = assembly, scene_at, scene_at({})
        self._ranges = {name: each for name, each in assembly.ranges.items() if each.low < each.high}
        self._moves = Moves(assembly.mechanism)
        self._frames = np.array([transform_of(leaf.placement) for leaf in self._rest.leaves])
        self._groups: defaultdict[_Group, list[int]] = defaultdict(list)
        groups = [*self._grouped(), *(_Group((), held=frozenset(space.lifted_by)) for space in spaces)]
        for index, group in enumerate(groups):
            self._groups[group].append(index)
        self._measurer, self._searches = measurer, dict[object, Search]()
        self.undecided: list[Undecided] = []
        self._rigid = [not group.shaping for group in groups]
        self._unsettled: set[tuple[int, int]] = set()

    def meetings(self, poses: Sequence[Pose]) -> Iterator[Meeting]:
        """The pairs and poses in which an interference may show: at rest, in `poses`, and over the ranges."""
        swept = list(self._swept())
        # A sweep finds only what begins on its way, so each pose from which one sets out is tested too.
        starts = (pose for pair in combinations(self._groups, 2) for pose in self._shapes(*pair))
        for pose in {frozenset(pose.items()): pose for pose in chain([{}], poses, starts)}.values():
            scene = self._scene_at(pose)
            yield from scene.meetings(self._is_settled) if self._covers(pose) else scene.meetings()
        yield from swept

    def _covers(self, pose: Pose) -> bool:
        ranges = self._ranges
        return all(
            name in ranges and ranges[name].low <= at <= ranges[name].high for name, at in pose.items()
        )

    def _is_settled(self, i: int, j: int) -> bool:
        """Whether no overlap of two leaves can begin anywhere in the ranges."""
        return self._rigid[i] and self._rigid[j] and (i, j) not in self._unsettled

    def _swept(self) -> Iterator[Meeting]:
        for first, second in combinations(self._groups, 2):
            free = self._assembly.mechanism.coordinates_between(first.body, second.body)
            free -= first.shaping | second.shaping | first.held | second.held
            if coordinates := [each for name, each in self._ranges.items() if name in free]:
                for fixed in self._shapes(first, second):
                    course = Course(self._moves, (first.body, second.body), coordinates, fixed)
                    yield from self._along(course, self._scene_at(fixed), first, second)

    def _grouped(self) -> Iterator[_Group]:
        bodies = {node.path: node.body for node in self._assembly.nodes}
        for leaf in self._assembly.leaves():
            body = bodies[leaf.path]
            shaping = (
                name
                for name, each in (self._ranges.items() if leaf.part.flexible else ())
                for pose in pose_grid([each], _SHAPE_STEPS)
                if leaf.part.posed(self._assembly.mechanism.at(pose).poses[body]) != leaf.part
            )
            yield _Group(body, frozenset(shaping))

    def _shapes(self, first: _Group, second: _Group) -> list[Pose]:
        names = (first.shaping | second.shaping) - first.held - second.held
        grid = pose_grid((each for name, each in self._ranges.items() if name in names), _SHAPE_STEPS)
        return list(map(_without_rest, grid))

    def _along(self, course: Course, shapes: Scene, first: _Group, second: _Group) -> Iterator[Meeting]:
        for (i, j), cells in self._near(course, shapes, self._groups[first], self._groups[second]).items():
            solids = (shapes.geometries[i], shapes.geometries[j])
            encounter = Encounter(self._measurer, course, solids, (self._frames[i], self._frames[j]))
            if (key := encounter.key) not in self._searches:
                try:
                    self._searches[key] = encounter.search(cells)
                except KernelError as error:
                    self._searches[key] = Search(shortfall=str(error))
            if shortfall := self._searches[key].shortfall:
                self._unsettled |= {(i, j), (j, i)}
                self.undecided.append(shapes.undecided("interference", i, j, shortfall))
            for point in self._searches[key].points:
                self._unsettled |= {(i, j), (j, i)}
                pair = Pair(*solids, encounter.placement(point))
                if box_overlaps(pair.first.box, moved_boxes(pair.second.box, pair.matrix)).min() > 0:
                    pose = _without_rest(course.pose(point))
                    yield (
                        Meeting(i, j, pair, pose) if shapes.leads(i, j) else Meeting(j, i, pair.swapped, pose)
                    )

    def _near(
        self, course: Course, shapes: Scene, firsts: list[int], seconds: list[int]
    ) -> dict[tuple[int, int], list[Cell]]:
        """The cells in which the boxes of two leaves may meet."""
        a, b = self._boxes(shapes, firsts), self._boxes(shapes, seconds)
        near = defaultdict(list)
        for cell in course.cells:
            moves = course.within(cell)
            if (close := meeting(a, Passage(moves).of(b).swept)).any():
                close &= meeting(Passage(inverted(moves)).of(a).swept, b)
                for row, column in np.argwhere(close).tolist():
                    near[firsts[row], seconds[column]].append(cell)
        return near

    def _boxes(self, shapes: Scene, leaves: Iterable[int]) -> Array:
        """In the shape that they have in the scene, but where they lie at rest."""
        indices = list(leaves)
        if not shapes.pose:
            return self._rest.boxes[indices]
        return moved_boxes(shapes.own_boxes[indices], self._frames[indices, :3])


def _without_rest(pose: Pose) -> Pose:
    return {name: value for name, value in pose.items() if value}
