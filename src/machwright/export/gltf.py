"""model.glb: the tree with its names and colours, each part meshed once. It is in metres, with Y up."""

from collections.abc import Mapping

import numpy as np
import trimesh
from numpy.typing import NDArray
from trimesh.exchange.gltf import export_glb
from trimesh.visual.material import PBRMaterial

from machwright.errors import KernelError
from machwright.model.assembly import Assembly, Item
from machwright.model.facets import joined, view_patches
from machwright.model.part import Part, solid_of
from machwright.model.placement import Placement

_Z_UP_MM_TO_Y_UP_M = np.array([[1e-3, 0, 0, 0], [0, 0, 1e-3, 0], [0, -1e-3, 0, 0], [0, 0, 0, 1]])
# A node's name is its path in the tree, as findings give it.
SEPARATOR = " / "

Array = NDArray[np.float64]


def glb_file(top: Assembly, numbers: Mapping[Item, str]) -> bytes:
    """A mesh is named by its part's number. A part in a second shape gets a mark after that."""
    scene, names = trimesh.Scene(), dict[Part, str]()
    root = f"{numbers[top]} {top.name}"
    scene.graph.update(root, scene.graph.base_frame, matrix=_Z_UP_MM_TO_Y_UP_M)
    for node in top.nodes:
        item, mesh = node.instance.item, {}
        if isinstance(item, Part):
            if item not in names:
                taken = numbers[item] in scene.geometry
                names[item] = f"{numbers[item]} shape {len(names)}" if taken else numbers[item]
                scene.geometry[names[item]] = _mesh(item)
            mesh = {"geometry": names[item]}
        parent = SEPARATOR.join(node.path[:-1]) or root
        scene.graph.update(SEPARATOR.join(node.path), parent, matrix=_matrix(node.instance.placement), **mesh)
    return bytes(export_glb(scene, include_normals=True))


def _matrix(placement: Placement) -> Array:
    return np.vstack([np.array([placement.x, placement.y, placement.z, placement.origin]).T, (0, 0, 0, 1)])


def _mesh(part: Part) -> trimesh.Trimesh:
    # A drum's grooves would be most of the file. A spring is nothing without its coils.
    solid = solid_of(part if part.flexible else part.simplified())
    patches = view_patches(solid)
    if not all(patches):
        raise KernelError(f"{part.name}: the CAD kernel could not mesh it. --only step,dxf,bom needs no mesh")
    points, faces = joined(patches)
    vertices = points.round(4)
    # Faces share no vertices, so each is smooth within, and sharp at its edges.
    a, b, c = vertices[faces].transpose(1, 0, 2)
    normals = np.zeros_like(vertices) + 1e-12
    np.add.at(normals, faces, np.cross(b - a, c - a)[:, None])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    linear = [round(255 * share**2.2) for share in part.colour]
    paint = PBRMaterial(baseColorFactor=[*linear, 255], metallicFactor=0.0, roughnessFactor=0.6)
    visual = trimesh.visual.TextureVisuals(material=paint)
    return trimesh.Trimesh(vertices, faces, vertex_normals=normals.round(5), visual=visual, process=False)
