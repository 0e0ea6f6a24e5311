"""Checks an assembly for interference over its ranges, and for floating parts at rest."""

from collections.abc import Callable, Sequence
from functools import cache

from machwright.model import Assembly, KeepOut, Part, Pose, of_type, solid_of
from machwright.verify.findings import Verification
from machwright.verify.floating import find_floating
from machwright.verify.geometry import Geometry
from machwright.verify.interference import find_interferences
from machwright.verify.keep_out import space_leaf
from machwright.verify.measuring import BUILD_SECONDS, Measurer, measuring
from machwright.verify.scene import Scene
from machwright.verify.sweep import Sweep


def verify(assembly: Assembly, poses: Sequence[Pose] = (), *, seconds: float = BUILD_SECONDS) -> Verification:
    """Find the interferences at rest, over the assembly's ranges and in `poses`, and what floats at rest.

    The CAD kernel gets `seconds` of processor time for each question. What stays open is `undecided`.
    """
    if len(assembly.leaves()) + len(of_type(KeepOut, assembly.features)) < 2:
        return Verification()
    with measuring(seconds) as measurer:
        geometry_of, leaves = _geometries(measurer), assembly.leaves()
        found = _swept(measurer, assembly, poses, geometry_of)
        loose = find_floating(measurer, Scene({}, leaves, [geometry_of(leaf.part) for leaf in leaves]))
    return Verification(found.interferences, loose.floating, found.undecided + loose.undecided)


def _geometries(measurer: Measurer) -> Callable[[Part], Geometry]:
    @cache
    def geometry_of(part: Part) -> Geometry:
        hull = part.simplified()
        return measurer.geometry(solid_of(part), None if hull is part else measurer.geometry(solid_of(hull)))

    return geometry_of


def _swept(
    measurer: Measurer, assembly: Assembly, poses: Sequence[Pose], geometry_of: Callable[[Part], Geometry]
) -> Verification:
    spaces = of_type(KeepOut, assembly.features)
    scenes: dict[frozenset[tuple[str, float]], Scene] = {}

    def scene_at(pose: Pose) -> Scene:
        if (key := frozenset(pose.items())) not in scenes:
            leaves = [*assembly.leaves(pose), *(space_leaf(space, pose) for space in spaces)]
            scenes[key] = Scene(pose, leaves, [geometry_of(leaf.part) for leaf in leaves])
        return scenes[key]

    sweep = Sweep(measurer, assembly, spaces, scene_at)
    found = find_interferences(measurer, sweep.meetings(poses), scene_at)
    # Of a pair that interferes in one pose, no more need be known.
    settled = {each.labels for each in found.interferences}
    open_pairs = {each.labels: each for each in (*sweep.undecided, *found.undecided)}
    undecided = tuple(each for labels, each in open_pairs.items() if labels not in settled)
    return Verification(found.interferences, undecided=undecided)
