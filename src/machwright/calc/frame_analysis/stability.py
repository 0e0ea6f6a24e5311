"""Buckling lengths from the modes of the whole structure, so that sway is not overlooked."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from machwright.calc.frame_analysis.elements import rigidities
from machwright.calc.frame_analysis.mesh import Array, Bar, Mesh
from machwright.calc.frame_analysis.system import Element, System

# A member buckles in the lowest mode that it drives at least this hard, against the one that drives most.
_TAKES_PART = 0.1
_NEGLIGIBLE = 1e-3  # of the largest compression


@dataclass(frozen=True, eq=False)
class Buckling:
    """A member's lengths, and of its lowest mode the factor αcr and the forces that bend the structure so."""

    lengths: tuple[float, float]
    factor: float
    forces: Array


def buckling_of(system: System, compression: Mapping[str, Array]) -> dict[str, Buckling]:
    """lk = π √(EI / (αcr N)) about the strong and the weak axis, given each element's compression.

    With the geometric stiffness written as B·Bᵀ, the eigenvalues of Bᵀ·K⁻¹·B are 1 / αcr.
    """
    least = max(1.0, _NEGLIGIBLE * max(forces.max() for forces in compression.values()))
    keys = [key for key, forces in compression.items() if forces.max() > least]
    columns, owners = [], []
    for index, key in enumerate(keys):
        for element, force in zip(system.elements[key], compression[key], strict=True):
            if force > 0:
                block = np.zeros((system.size, 4))
                block[element.freedoms] = math.sqrt(force * element.length) * _slopes(element)
                columns.append(block)
                owners += [2 * index, 2 * index, 2 * index + 1, 2 * index + 1]
    if not columns:
        return {}
    from scipy import sparse

    slopes = np.hstack(columns)
    inverses, modes = np.linalg.eigh(sparse.csr_array(slopes.T) @ system.solve(slopes, refined=False)[0])
    shares = np.zeros((2 * len(keys), len(inverses)))
    np.add.at(shares, owners, modes[:, ::-1] ** 2)
    first = np.argmax(np.cumsum(shares / shares.max(axis=0), axis=1) >= _TAKES_PART, axis=1)
    found = {}
    for key, pair in zip(keys, first.reshape(-1, 2), strict=True):
        member, nearness = system.mesh.bars[key].member, np.abs(inverses[::-1][pair])
        bending = rigidities(member.section, member.material)[2:]
        strong, weak = math.pi * np.sqrt(bending * nearness / compression[key].max())
        forces = slopes @ modes[:, -1 - pair.min()]
        found[key] = Buckling((float(strong), float(weak)), 1 / float(nearness.max()), forces)
    return found


def _slopes(element: Element) -> Array:
    """The chord's turn and the bow of an element, in its strong and its weak plane."""
    local = np.zeros((12, 4))
    for column, across, turn in ((0, 2, 4), (2, 1, 5)):
        local[(across, across + 6), column] = -1 / element.length, 1 / element.length
        local[(turn, turn + 6), column + 1] = -(12**-0.5), 12**-0.5
    return element.to_local.T @ local


def lateral_length(mesh: Mesh, bar: Bar) -> float:
    """The member with those that merely continue it, or twice a free overhang if that is longer."""
    run, overhangs = bar.length, [0.0]
    for end in (0.0, bar.length):
        piece, free = bar, 0.0
        while True:
            joint = piece.joints[end]
            others = _others(mesh, piece, joint)
            if joint in mesh.held or len(others) > 1:
                break
            if not others:
                held = [
                    abs(at - end)
                    for at, one in piece.joints.items()
                    if one in mesh.held or _others(mesh, piece, one)
                ]
                free = min(held) if piece is bar and min(held) < bar.length else math.inf
                break
            ends = {others[0].joints[0]: others[0].length, others[0].joints[others[0].length]: 0.0}
            if joint not in ends or abs(others[0].axes[0] @ bar.axes[0]) < 0.99:
                break
            piece, end = others[0], ends[joint]
            run += piece.length
        overhangs.append(free)
    return max(run, 2 * min(run, max(overhangs)))


def _others(mesh: Mesh, bar: Bar, joint: int) -> list[Bar]:
    return [other for other in mesh.bars.values() if other is not bar and joint in other.joints.values()]
