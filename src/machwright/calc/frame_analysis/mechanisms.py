"""Finds what can move freely, from the geometry alone: welded members strain under any other movement."""

import numpy as np

from machwright.calc.frame_analysis.mesh import Array, Mesh, rigid_arm
from machwright.calc.frame_analysis.structure import FREEDOMS, Structure, UnstableError


def require_stable(structure: Structure, mesh: Mesh) -> None:
    bodies = _bodies(mesh)
    body_of = {joint: index for index, joints in enumerate(bodies) for joint in joints}
    points = np.array(mesh.points)
    middle, size = points.mean(axis=0), float(np.ptp(points, axis=0).max())
    rows = [np.zeros(6 * len(bodies))]
    for tie, sides in structure.ties:
        block = np.zeros((6, 6 * len(bodies)))
        for on, sign in sides:
            first = 6 * body_of[mesh.joint(tie.at, on)]
            block[:, first : first + 6] += sign * rigid_arm((tie.at - middle) / size)
        rows += [block[FREEDOMS.index(word)] for word in tie.holds.split()]
    _, sizes, movements = np.linalg.svd(np.array(rows), full_matrices=len(rows) < len(rows[0]))
    # Supports within a ten-thousandth of the size from one line are on it.
    free = movements[int((sizes > 1e-4).sum()) :]
    if not len(free):
        return
    worst = int(np.argmax((free**2).sum(axis=0).reshape(-1, 6).sum(axis=1)))
    names = [repr(bar.key) for bar in mesh.bars.values() if bar.joints[0] in bodies[worst]]
    listed = ", ".join(names[:3]) + (f" and {len(names) - 3} more" if len(names) > 3 else "")
    what = "the frame" if len(bodies) == 1 else f"the piece made of {listed}"
    raise UnstableError(
        f"{what} is a mechanism: nothing keeps it from {_in_words(free[:, 6 * worst : 6 * worst + 6])}; "
        "add a support, or let one hold more"
    )


def _bodies(mesh: Mesh) -> list[set[int]]:
    bodies: list[set[int]] = []
    for bar in mesh.bars.values():
        joints = set(bar.joints.values())
        touched = [body for body in bodies if body & joints]
        bodies = [body for body in bodies if not body & joints] + [joints.union(*touched)]
    return bodies


def _in_words(free: Array) -> str:
    _, sizes, movements = np.linalg.svd(free, full_matrices=False)
    basis = movements[sizes > 1e-6]
    share = (basis**2).sum(axis=0)
    slides = [axis for axis, part in zip("XYZ", share[:3], strict=True) if part > 0.999]
    turns = [axis for axis, part in zip("XYZ", share[3:], strict=True) if part > 1e-3]
    words = [f"sliding along {', '.join(slides)}"] if slides else []
    if turns:
        oblique = np.linalg.matrix_rank(basis[:, 3:], tol=1e-3) < len(turns)
        words.append("turning about a slanting axis" if oblique else f"turning about {', '.join(turns)}")
    return " or ".join(words) or "sliding at a slant"
