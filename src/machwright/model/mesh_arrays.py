"""The kernel's triangulations as arrays. Its binding gives one node a call, so its binary format is read."""

import re
import struct
from io import BytesIO
from typing import Any

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BinTools import BinTools, BinTools_FormatVersion

# Nodes, their parameters on the face, and triangles that count the nodes from 0.
Arrays = tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.int64]]

_VERSION = BinTools_FormatVersion.BinTools_FormatVersion_VERSION_3
# The counts of nodes and of triangles, whether the nodes have parameters, and the deflection.
_HEAD = struct.Struct("<ii?d")


class Meshes:
    """Those of a shape that has just been meshed."""

    def __init__(self, shape: cq.Shape) -> None:
        BinTools.Write_s(shape.wrapped, stream := BytesIO(), True, False, _VERSION)
        content = stream.getvalue()
        self._found: dict[tuple[object, ...], list[Arrays]] = {}
        if not (section := re.search(rb"Triangulations(?<!OnTriangulations) (\d+)\n", content)):
            return
        at = section.end()
        for _ in range(int(section[1])):
            nodes, count, has_uv, _ = _HEAD.unpack_from(content, at)
            floats = np.frombuffer(content, "<f8", (3 + 2 * has_uv) * nodes, at + _HEAD.size).copy()
            corners = np.frombuffer(content, "<i4", 3 * count, at + _HEAD.size + floats.nbytes)
            at += _HEAD.size + floats.nbytes + corners.nbytes
            points, uv = floats[: 3 * nodes].reshape(-1, 3), floats[3 * nodes :].reshape(-1, 2)
            arrays = points, uv, corners.reshape(-1, 3).astype(np.int64) - 1
            marks = (nodes, count, *points[[0, nodes // 2, -1]].ravel().tolist()) if nodes else ()
            self._found.setdefault(marks, []).append(arrays)

    def of(self, mesh: Any) -> Arrays:
        """Found by its counts and three of its nodes. Where that leaves a doubt, it is read call by call."""
        nodes, count = mesh.NbNodes(), mesh.NbTriangles()
        marks = (nodes, count, *(v for n in (1, nodes // 2 + 1, nodes) for v in mesh.Node(n).Coord()))
        found = self._found.get(marks, [])
        return found[0] if len(found) == 1 else read_singly(mesh)


def read_singly(mesh: Any) -> Arrays:
    nodes, triangles = range(1, mesh.NbNodes() + 1), range(1, mesh.NbTriangles() + 1)
    return (
        np.array([mesh.Node(n).Coord() for n in nodes]),
        np.array([mesh.UVNode(n).Coord() for n in nodes]),
        np.array([mesh.Triangle(n).Get() for n in triangles]) - 1,
    )
