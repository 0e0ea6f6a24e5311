"""Render an assembly to a PNG, with no display or GPU.

python tools/render_model.py assemblies/pile-driver.toml driver.png --view 30,20 --hide Cover --cut y=0

In place of a spec it takes a script whose machine's function is named as its file.
"""

import argparse
import math
import runpy
from collections.abc import Sequence
from pathlib import Path

import cadquery as cq
import numba
import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage

from machwright.errors import MachwrightError
from machwright.model.assembly import Leaf
from machwright.model.part import Part, solid_of
from machwright.model.solids import placed_solid
from machwright.pipeline.kinds import kind_of
from machwright.pipeline.result import solve
from machwright.pipeline.specs import load_spec
from machwright.spec.loading import parse_override

Array = NDArray[np.float64]
# Corners and their normals, each (triangles, 3, 3), and the face that each triangle lies on.
Mesh = tuple[Array, Array, NDArray[np.int64]]

# Azimuth, from -Y towards +X, and elevation, in degrees.
VIEWS = {"iso": (35.0, 25.0), "front": (0.0, 0.0), "side": (90.0, 0.0), "top": (0.0, 90.0)}
SUPERSAMPLING = 2
MARGIN = 0.03


def render(
    leaves: Sequence[Leaf],
    path: str | Path,
    view: str | tuple[float, float] = "iso",
    cut: tuple[str, float] | None = None,
    size: int = 1600,
) -> None:
    """Draw `leaves` in parallel projection, `size` pixels along the longer side.

    `cut` is an axis and a value, such as ("y", 0). The side of that plane towards the viewer is taken away.
    """
    camera = _camera(*(VIEWS[view] if isinstance(view, str) else view))
    meshes = _meshes(leaves, cut, towards_viewer=camera[2])
    if not meshes:
        raise ValueError("nothing is left to draw")
    corners, normals, faces = (np.concatenate(column) for column in zip(*meshes.values(), strict=True))
    owners = np.repeat(list(meshes), [len(mesh[2]) for mesh in meshes.values()])
    corners, normals = corners @ camera.T, normals @ camera.T

    low, high = corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    margin = MARGIN * max((high - low)[:2])
    extent = (high - low)[:2] + 2 * margin
    width, height = (math.ceil(size * length / max(extent)) * SUPERSAMPLING for length in extent)
    pixels = (corners - low + margin) * size * SUPERSAMPLING / max(extent)
    triangle, depth, normal = _rasterise(pixels, normals, width, height)

    owner = np.where(triangle >= 0, owners[triangle], -1)
    colour = np.array([leaf.part.colour for leaf in leaves], np.float32)[owner]
    image = np.where(owner[..., None] >= 0, colour * _light(normal, depth)[..., None], 1)
    image[_edges(owner, faces[triangle], depth, normal)] = 0.13
    picture = Image.fromarray((image[::-1].clip(0, 1) * 255).astype(np.uint8))
    picture.reduce(SUPERSAMPLING).save(path, format="PNG", optimize=True)


def _camera(azimuth: float, elevation: float) -> Array:
    """The rows point right, up and towards the viewer."""
    a, e = math.radians(azimuth), math.radians(elevation)
    right = np.array([math.cos(a), math.sin(a), 0])
    towards = np.array([math.sin(a) * math.cos(e), -math.cos(a) * math.cos(e), math.sin(e)])
    return np.array([right, np.cross(towards, right), towards])


def _meshes(leaves: Sequence[Leaf], cut: tuple[str, float] | None, towards_viewer: Array) -> dict[int, Mesh]:
    """The mesh of what is left of each leaf, by the leaf's index."""
    local: dict[Part, Mesh] = {}
    meshes = {}
    for index, leaf in enumerate(leaves):
        if leaf.part not in local:
            local[leaf.part] = _mesh(solid_of(leaf.part))
        corners, normals, faces = local[leaf.part]
        axes = np.array([leaf.placement.x, leaf.placement.y, leaf.placement.z])
        mesh = (corners @ axes + leaf.placement.origin, normals @ axes, faces)
        if cut:
            axis = np.eye(3)["xyz".index(cut[0])]
            away = axis if axis @ towards_viewer >= 0 else -axis
            heights = (mesh[0] - axis * cut[1]) @ away
            if heights.min() > -1e-6:
                continue
            if heights.max() > 1e-6:
                reach = 4 * float(np.abs(mesh[0]).max())
                plane = cq.Plane(origin=tuple(axis * cut[1]), normal=tuple(away))
                removed = cq.Workplane(plane).rect(reach, reach).extrude(reach).findSolid()
                mesh = _mesh(placed_solid(leaf).copy().cut(removed))
        meshes[index] = mesh
    return meshes


def _mesh(shape: cq.Shape) -> Mesh:
    shape = shape.copy()
    shape.mesh(0.1, 0.3)
    corners, normals = [], []
    for face in shape.Faces():
        vertices, triangles = face.tessellate(1e3)
        points, indices = np.array([vertex.toTuple() for vertex in vertices]), np.array(triangles)
        a, b, c = points[indices].transpose(1, 0, 2)
        smooth = np.zeros_like(points)
        np.add.at(smooth, indices, np.cross(b - a, c - a)[:, None])
        corners.append(points[indices])
        normals.append((smooth / np.linalg.norm(smooth, axis=1, keepdims=True).clip(1e-12))[indices])
    faces = np.repeat(np.arange(len(corners)), [len(face) for face in corners])
    return np.concatenate(corners), np.concatenate(normals), faces


@numba.njit
def _rasterise(pixels, normals, width, height):  # type: ignore[no-untyped-def]
    """For each pixel, the nearest triangle (or -1), its depth and its normal."""
    triangle = np.full((height, width), -1, np.int32)
    depth = np.zeros((height, width), np.float32)
    normal = np.zeros((height, width, 3), np.float32)
    for t in range(len(pixels)):
        (x0, y0, z0), (x1, y1, z1), (x2, y2, z2) = pixels[t, 0], pixels[t, 1], pixels[t, 2]
        area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
        if area <= 1e-9:
            continue
        for y in range(int(min(y0, y1, y2)), int(max(y0, y1, y2)) + 1):
            for x in range(int(min(x0, x1, x2)), int(max(x0, x1, x2)) + 1):
                v = ((x - x0) * (y2 - y0) - (x2 - x0) * (y - y0)) / area
                w = ((x1 - x0) * (y - y0) - (x - x0) * (y1 - y0)) / area
                u = 1 - v - w
                z = u * z0 + v * z1 + w * z2
                if min(u, v, w) >= -1e-9 and z > depth[y, x]:
                    triangle[y, x], depth[y, x] = t, z
                    for k in range(3):
                        normal[y, x, k] = u * normals[t, 0, k] + v * normals[t, 1, k] + w * normals[t, 2, k]
    return triangle, depth, normal


def _light(normal: Array, depth: Array) -> Array:
    key, fill = np.array([-0.35, 0.65, 0.67], np.float32), np.array([0.7, -0.1, 0.7], np.float32)
    direct = 0.52 + 0.55 * (normal @ key).clip(0) + 0.14 * (normal @ fill).clip(0)
    # What lies deeper than its surroundings is in shade.
    reach = max(depth.shape) // 70
    covered = (depth > 0).astype(np.float32)
    total, weight = (
        ndimage.uniform_filter(ndimage.uniform_filter(a, reach), reach) for a in (depth, covered)
    )
    around = total / weight.clip(1e-3)
    return direct * (1 - 0.22 * ((around - depth) / reach).clip(0, 1))


def _edges(
    owner: NDArray[np.int64], face: NDArray[np.int64], depth: Array, normal: Array
) -> NDArray[np.bool_]:
    """Where neighbouring pixels show different parts, a crease or a step."""
    edges = np.zeros(owner.shape, bool)
    for here, there in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        crease = np.einsum("ijk,ijk->ij", normal[here], normal[there]) < 0.9
        steepest = 1 / np.minimum(normal[here][..., 2], normal[there][..., 2]).clip(0.02)
        step = np.abs(depth[here] - depth[there]) > 1.5 * steepest
        found = (owner[here] != owner[there]) | ((face[here] != face[there]) & (crease | step))
        edges[here] |= found
        edges[there] |= found
    return edges


def _view(text: str) -> tuple[float, float]:
    if text in VIEWS:
        return VIEWS[text]
    azimuth, elevation = map(float, text.split(","))
    return azimuth, elevation


def _cut(text: str) -> tuple[str, float]:
    axis, value = text.split("=")
    if axis not in ("x", "y", "z"):
        raise ValueError(text)
    return axis, float(value)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    option = parser.add_argument
    option("spec", type=Path)
    option("png", type=Path)
    option("--view", type=_view, default="iso", help=f"{', '.join(VIEWS)}, or degrees: --view=-30,20")
    option("--hide", action="append", default=[], metavar="TEXT", help="leave out parts whose path has TEXT")
    option("--only", default="", metavar="TEXT", help="draw only parts whose path has TEXT")
    option("--cut", type=_cut, metavar="AXIS=VALUE", help="take away what lies in front of this plane")
    option("--set", action="append", default=[], metavar="KEY=VALUE", help="override a key of the spec")
    option("--pose", metavar="NAME=VALUE,...", help="such as tilt=13,lift=1450")
    arguments = parser.parse_args()
    try:
        path = arguments.spec
        source = runpy.run_path(str(path))[path.stem] if path.suffix == ".py" else path
        spec = load_spec(source, dict(map(parse_override, arguments.set)))
        result = solve(kind_of(spec), spec).posed(arguments.pose)
        leaves = [
            leaf
            for leaf in result.assembly.leaves(result.pose)
            if arguments.only.casefold() in leaf.label.casefold()
            and not any(text.casefold() in leaf.label.casefold() for text in arguments.hide)
        ]
        render(leaves, arguments.png, arguments.view, arguments.cut)
    except (MachwrightError, OSError, ValueError) as error:
        parser.exit(2, f"error: {error}\n")


if __name__ == "__main__":
    main()
