"""Spaces that must stay free, as solids that the interference check can test."""

import cadquery as cq

from machwright.model import KeepOut, Part, Placement, Pose, Vector
from machwright.model.assembly import Leaf
from machwright.standards.materials import material

# Further than any machine reaches, in mm.
_AWAY = 1e6


class _Space(Part):
    size: Vector

    def build(self) -> cq.Shape:
        return cq.Solid.makeBox(*self.size)

    @property
    def stock(self) -> str:
        return ""


def space_leaf(space: KeepOut, pose: Pose) -> Leaf:
    """In a pose where the space does not count it is moved away, so that every pose has the same leaves."""
    (x, y, z), (far_x, far_y, far_z) = space.low, space.high
    part = _Space(name=space.name, material=material("steel"), size=(far_x - x, far_y - y, far_z - z))
    lift = _AWAY if any(map(pose.get, space.lifted_by)) else 0
    return Leaf(part, Placement((x, y, z + lift)), (space.name,), ())
