"""From the model's plain values to the CAD kernel's objects."""

import cadquery as cq

from machwright.model.assembly import Leaf
from machwright.model.assembly import location_of as location_of
from machwright.model.part import solid_of


def placed_solid(leaf: Leaf) -> cq.Solid:
    return solid_of(leaf.part).moved(location_of(leaf.placement))
