"""Boxes and meshes against the kernel's own slower measures."""

import math
import random

import cadquery as cq
import numpy as np
import pytest

from machwright.model import facets
from machwright.model.boxes import face_boxes
from machwright.model.facets import DEFLECTION, joined, patches_of


def volume_of(patches):
    points, triangles = joined(patches)
    return np.linalg.det(points[triangles]).sum() / 6


@pytest.mark.parametrize("seed", range(4))
def test_the_box_of_a_rounded_edge_is_that_which_the_kernel_searches_for(seed):
    chance = random.Random(seed)
    ring = (
        cq.Workplane().circle(40).circle(20).extrude(30).edges("%CIRCLE").fillet(chance.uniform(1, 8)).val()
    )
    axis = [chance.uniform(-1, 1) for _ in range(3)]
    ring = ring.rotate((5, 6, 7), axis, 90 * seed * chance.random())
    assert sum(face.geomType() == "TORUS" for face in ring.Faces()) == 4
    for face, box in zip(ring.Faces(), face_boxes(ring), strict=True):
        own = face.BoundingBox()
        assert list(box.flat) == pytest.approx(
            [own.xmin, own.ymin, own.zmin, own.xmax, own.ymax, own.zmax], abs=1e-3
        )


def test_a_mesh_with_a_hole_is_made_again_by_the_surer_method(monkeypatch):
    meshed, methods = facets._meshed, []

    def torn_at_first(*arguments):
        methods.append(arguments[-1].name)
        first, *rest = meshed(*arguments)
        torn = facets.Patch(first.points, first.triangles[1:], first.uv, first.deflection)
        return (torn if len(methods) == 1 else first, *rest)

    monkeypatch.setattr(facets, "_meshed", torn_at_first)
    patches = patches_of(cq.Solid.makeCylinder(20, 50), DEFLECTION, 0.5)
    assert [name.rpartition("_")[2] for name in methods] == ["Delabella", "Watson"]
    assert volume_of(patches) == pytest.approx(math.pi * 20**2 * 50, rel=0.004)
