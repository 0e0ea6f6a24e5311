"""Finds the parts that share a volume, and the pose in which they share most."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from machwright.errors import KernelError
from machwright.model.keeping import kept
from machwright.model.motion import Pose
from machwright.model.placement import Vector
from machwright.verify.bounds import (
    MeshEstimate,
    box_bound,
    mesh_estimate,
    ring_bound,
    shadow_bound,
)
from machwright.verify.findings import VOLUME_LIMIT, Interference
from machwright.verify.geometry import Pair
from machwright.verify.kernel import common_volume
from machwright.verify.pockets import pocket_bound
from machwright.verify.scene import Meeting, Scene

# A pose is worse than another only by more than this factor, so that rounding does not choose among equals.
_WORSE = 1.001
_RIVALS = 2


@dataclass(frozen=True)
class _Suspect:
    """A pair that no bound could clear."""

    pair: Pair
    most: float
    estimate: MeshEstimate

    @cached_property
    def common(self) -> tuple[float, Vector]:
        limits = (self.estimate.least, self.most)
        return kept(lambda: common_volume(self.pair, *limits), "common volume", *self.pair.values, *limits)


_Sighting = tuple[Meeting, _Suspect]


def find_interferences(
    meetings: Iterable[Meeting], scene_at: Callable[[Pose], Scene]
) -> tuple[Interference, ...]:
    """The interferences, largest first."""
    screened: dict[object, _Suspect | None] = {}
    suspects: defaultdict[tuple[int, int], list[_Sighting]] = defaultdict(list)
    for meeting in meetings:
        i, j, pair = meeting.first, meeting.second, meeting.pair
        if pair.key not in screened:
            screened[pair.key] = _screen(pair)
        if suspect := screened[pair.key]:
            suspects[min(i, j), max(i, j)].append((meeting, suspect))
    found = (_worst(scene_at, i, j, suspects[i, j]) for i, j in sorted(suspects))
    return tuple(sorted(filter(None, found), key=lambda interference: -round(interference.volume, 3)))


def _screen(pair: Pair) -> _Suspect | None:
    """Try the bounds, cheapest first."""
    if _hulls_are_clear(pair):
        return None
    most = float("inf")
    for bound, view in (
        *product((box_bound, ring_bound, pocket_bound), (pair, pair.swapped)),
        (shadow_bound, pair),
    ):
        most = min(most, bound(view))
        if most <= VOLUME_LIMIT:
            return None
    estimate = kept(lambda: mesh_estimate(pair), "mesh estimate", *pair.values)
    return None if estimate.apart else _Suspect(pair, most, estimate)


def _hulls_are_clear(pair: Pair) -> bool:
    """Helical faces take a million triangles, so a grooved part is first tried without them."""
    if not (pair.first.hull or pair.second.hull):
        return False
    suspect = _screen(Pair(pair.first.hull or pair.first, pair.second.hull or pair.second, pair.placement))
    try:
        return suspect is None or suspect.common[0] <= VOLUME_LIMIT
    except KernelError:
        return False


def _worst(
    scene_at: Callable[[Pose], Scene], i: int, j: int, suspects: list[_Sighting]
) -> Interference | None:
    """Measure every pose until one interferes; after that, only a few whose meshes promise more."""
    worst, rest, rivals = None, scene_at({}), 0
    for meeting, suspect in sorted(suspects, key=lambda entry: -float(f"{entry[1].estimate.volume:.4g}")):
        rivals += bool(worst)
        if worst and (rivals > _RIVALS or suspect.estimate.volume <= worst.volume * _WORSE):
            break
        with replace(rest, pose=meeting.pose).naming(i, j):
            volume, centre = suspect.common
        if volume > (worst.volume * _WORSE if worst else VOLUME_LIMIT):
            a, b = rest.leaves[i], rest.leaves[j]
            place = scene_at(meeting.pose).leaves[meeting.first].placement.point(centre)
            worst = Interference(
                (a.label, b.label), (a.part, b.part), volume, place, tuple(meeting.pose.items())
            )
    return worst
