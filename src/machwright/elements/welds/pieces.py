"""Pieces where they stand in a group, and their contacts there."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from machwright.elements.welds.bodies import body_of, shape_of
from machwright.elements.welds.contact import WIDEST_GAP, Root, Shape, roots_between
from machwright.elements.welds.prisms import Array
from machwright.model import Placed

Pieces = Placed | Sequence[Placed]


@dataclass(frozen=True)
class Contact:
    piece: Placed
    host: Placed
    roots: tuple[Root, ...]


def listed(pieces: Pieces) -> tuple[Placed, ...]:
    return (pieces,) if isinstance(pieces, Placed) else tuple(pieces)


def parts_in(pieces: Pieces) -> list[Placed]:
    return [part for one in listed(pieces) for part in one.parts]


def named(one: Placed) -> str:
    return f"{one.role!r} ({one.item.name})"


def box_of(one: Placed) -> Array:
    """Its lowest and highest corner in the group."""
    (low, high), axes = body_of(shape_of(one.part)).box, np.array([one.frame.x, one.frame.y, one.frame.z])
    middle, half = (low + high) / 2 @ axes + one.frame.origin, (high - low) / 2 @ np.abs(axes)
    return np.array([middle - half, middle + half])


def boxes_meet(first: Array, second: Array) -> bool:
    return bool((np.maximum(first[0], second[0]) - np.minimum(first[1], second[1])).max() < WIDEST_GAP)


def contact_of(piece: Placed, host: Placed, own: Shape, other: Shape) -> Contact:
    roots = roots_between(own, other, piece.local(host.frame).tidied())
    return Contact(piece, host, tuple(root.placed(piece.frame) for root in roots))
