"""Checks an assembly for interference over its ranges, and for floating parts at rest."""

from collections.abc import Sequence
from functools import cache

from machwright.model.assembly import Assembly, Pose
from machwright.model.features import KeepOut, of_type
from machwright.model.part import Part, solid_of
from machwright.verify.findings import Verification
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
    spaces = of_type(KeepOut, assembly.features)
    if len(assembly.leaves()) + len(spaces) < 2:
        return Verification()
    geometry_of = cache(_geometry)

    scenes: dict[frozenset[tuple[str, float]], Scene] = {}

    def scene_at(pose: Pose) -> Scene:
        if (key := frozenset(pose.items())) not in scenes:
            leaves = [*assembly.leaves(pose), *(space_leaf(space, pose) for space in spaces)]
            scenes[key] = Scene(pose, leaves, [geometry_of(leaf.part) for leaf in leaves])
        return scenes[key]

    rest, meetings = scene_at({}), Sweep(assembly, spaces, scene_at).meetings(poses)
    count = len(rest.leaves) - len(spaces)
    solids = Scene({}, rest.leaves[:count], rest.geometries[:count])
    return Verification(find_interferences(meetings, scene_at), find_floating(solids))
