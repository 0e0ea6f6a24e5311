"""What cut and cast plates share: an outline, a thickness and their faces."""

from collections.abc import Iterable, Mapping

from machwright.elements.stock.base import Box, Stock, prism_borders, prism_envelope
from machwright.model import Placement, Port, Profile, Vector, X, Y, Z, opposite
from machwright.model.placement import cross


class Flat(Stock):
    """An outline in XY, from z = 0 to `thickness`."""

    outline: Profile
    thickness: float

    @property
    def ports(self) -> Mapping[str, Port]:
        (left, front, _), (right, back, top) = self._envelope
        x, y, z = (left + right) / 2, (front + back) / 2, top / 2
        return {
            "top": Port(Placement((0.0, 0.0, top))),
            "bottom": Port().flipped(),
            "left": _edge((left, y, z), opposite(X)),
            "right": _edge((right, y, z), X),
            "front": _edge((x, front, z), opposite(Y)),
            "back": _edge((x, back, z), Y),
        }

    @property
    def openings(self) -> tuple[Profile, ...]:
        """What is cut out of it, but not drilled."""
        return ()

    @property
    def envelope(self) -> Box:
        return prism_envelope(self.outline, self.thickness)

    def encloses(self, point: Vector) -> bool:
        return self.outline.encloses(point[:2]) and not any(one.encloses(point[:2]) for one in self.openings)

    def borders(self, point: Vector, direction: Vector) -> Iterable[float]:
        return prism_borders((self.outline, *self.openings), self.thickness, point, direction)


def _edge(middle: Vector, outwards: Vector) -> Port:
    return Port(Placement(middle, cross(Z, outwards), Z, outwards))
