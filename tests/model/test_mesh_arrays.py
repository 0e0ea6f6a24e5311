import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.TopLoc import TopLoc_Location

from machwright.model import mesh_arrays


def test_the_binary_meshes_are_those_that_the_kernel_gives_call_by_call(monkeypatch):
    shape = cq.Workplane().box(60, 40, 20).edges().fillet(3).faces(">Z").workplane().hole(12).findSolid()
    shape.mesh(0.05)
    meshes = [BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location()) for face in shape.Faces()]
    expected = [mesh_arrays.read_singly(mesh) for mesh in meshes]
    monkeypatch.delattr(mesh_arrays, "read_singly")
    read = mesh_arrays.Meshes(shape)
    for mesh, arrays in zip(meshes, expected, strict=True):
        for found, array in zip(read.of(mesh), arrays, strict=True):
            np.testing.assert_array_equal(found, array)
