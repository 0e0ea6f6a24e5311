"""Weldments: cut pieces, and the seams that join them."""

from collections.abc import Iterable, Sequence

from machwright.elements.welds.seams import Seam
from machwright.model import Assembly, Feature, Placement, Profile, Weld, polar
from machwright.model.assembly import Instance

# Room beside a plate for the leg of the largest fillet weld, in mm.
WELD_ROOM = 15.0
_LARGEST_THROAT = 8


def weldment(name: str, pieces: Iterable[Instance], features: Iterable[Feature]) -> Assembly:
    """A welded assembly of pieces that are placed by coordinates. A `Design` takes `Welded` instead."""
    return Assembly(name, tuple(pieces), tuple(features), welded=True)


def fillet_throat(*thicknesses: float) -> float:
    """0.4 of the thinner plate, so that two fillets match it nearly; from 3 mm up to three passes."""
    return min(_LARGEST_THROAT, max(3, round(0.4 * min(thicknesses))))


def fillet(
    first: Instance, second: Instance, throat: float, seams: Iterable[Seam], *, both_sides: bool = True
) -> Weld:
    """A fillet of this `throat` in mm along given `seams`, for `weldment`."""
    seams = tuple(seams)
    return Weld(
        joins=(first.item.name, second.item.name),
        seams=seams,
        size=throat,
        both_sides=both_sides,
        all_round=seams[0][0] == seams[0][-1],
    )


def gusset(length: float, height: float) -> Profile:
    """In the corner of two faces along X and Y, sniped clear of their weld."""
    snipe = WELD_ROOM
    return Profile.polygon(
        [(snipe, 0), (length, 0), (length, snipe), (snipe, height), (0, height), (0, snipe)]
    )


def ring_seam(frame: Placement, diameter: float) -> Seam:
    """Around the frame's Z axis, at its origin."""
    return tuple(frame.point((*polar(diameter / 2, 15 * (step % 24)), 0.0)) for step in range(25))


def seams_in(frames: Sequence[Placement], *seams: Seam) -> list[Seam]:
    """The same seams, once in each frame."""
    return [tuple(frame.point(point) for point in seam) for frame in frames for seam in seams]
