"""Checks an assembly for interference over its ranges, and for floating parts at rest."""

from collections.abc import Callable, Sequence
from functools import cache

from machwright.model.assembly import Assembly, Pose
from machwright.model.features import KeepOut, of_type
from machwright.model.part import Part, solid_of
from machwright.verify.findings import Interference, Verification
from machwright.verify.floating import find_floating
from machwright.verify.geometry import Geometry
from machwright.verify.interference import find_interferences
from machwright.verify.keep_out import space_leaf
from machwright.verify.scene import Scene
from machwright.verify.sweep import Sweep


def _geometry(part: Part) -> Geometry:
    hull = part.simplified()
    return Geometry(solid_of(part), None if hull is part else Geometry(solid_of(hull)))


def verify(assembly: Assembly, poses: Sequence[Pose] = ()) -> Verification:
    """Find the interferences at rest, over the assembly's ranges and in `poses`, and what floats at rest.

    Raises KernelError, naming the two parts, if the kernel cannot measure a pair.
    """
    if len(assembly.leaves()) + len(of_type(KeepOut, assembly.features)) < 2:
        return Verification()
    geometry_of, leaves = cache(_geometry), assembly.leaves()
    interferences = interferences_of(assembly, poses, geometry_of)
    return Verification(
        interferences, find_floating(Scene({}, leaves, [geometry_of(leaf.part) for leaf in leaves]))
    )


def interferences_of(
    assembly: Assembly, poses: Sequence[Pose] = (), geometry_of: Callable[[Part], Geometry] | None = None
) -> tuple[Interference, ...]:
    spaces, measure = of_type(KeepOut, assembly.features), geometry_of or cache(_geometry)
    scenes: dict[frozenset[tuple[str, float]], Scene] = {}

    def scene_at(pose: Pose) -> Scene:
        if (key := frozenset(pose.items())) not in scenes:
            leaves = [*assembly.leaves(pose), *(space_leaf(space, pose) for space in spaces)]
            scenes[key] = Scene(pose, leaves, [measure(leaf.part) for leaf in leaves])
        return scenes[key]

    return find_interferences(Sweep(assembly, spaces, scene_at).meetings(poses), scene_at)
