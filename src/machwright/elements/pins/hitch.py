"""The implement's side of a three-point hitch: three clevises, for a frame with one upright face."""

from dataclasses import dataclass

from machwright.elements.pins.lugs import Clevis
from machwright.model.assembly import Instance
from machwright.model.features import Distance, Feature
from machwright.model.placement import Placement, Vector, X, opposite
from machwright.standards.hitches import POSITION_TOLERANCE


@dataclass(frozen=True)
class Hitch:
    """The origin is midway between the lower pins. Z is up, and X points away from the tractor.

    `span` is between the inner cheeks' faces that the lower links lie against.
    """

    lower: Clevis
    upper: Clevis
    span: float
    mast_height: float

    @property
    def standoff(self) -> float:
        """From the pins to the face that carries the lugs."""
        return self.lower.lug.height

    @property
    def half_width(self) -> float:
        """Over the outer cheeks."""
        return self.span / 2 + self.lower.gap + self.lower.lug.thickness

    @property
    def points(self) -> tuple[Vector, Vector, Vector]:
        """The middles of the pins: lower at +Y, lower at −Y, upper."""
        y = (self.span + self.lower.gap) / 2
        return (0.0, y, 0.0), (0.0, -y, 0.0), (0.0, 0.0, self.mast_height)

    def welded_on(
        self, lower_host: Instance, upper_host: Instance, frame: Placement
    ) -> tuple[list[Instance], list[Feature]]:
        """The lugs; their welds, and the two dimensions that the tractor needs."""
        pieces: list[Instance] = []
        features: list[Feature] = []
        for (clevis, at), host in zip(self._placed(frame), (lower_host, lower_host, upper_host), strict=True):
            lugs, welds = clevis.welded_on(host, at)
            pieces += lugs
            features += welds
        half = self.span / 2
        for start, end in (((0, -half, 0), (0, half, 0)), ((0, 0, 0), (0, 0, self.mast_height))):
            features.append(
                Distance(start=frame.point(start), end=frame.point(end), tolerance=POSITION_TOLERANCE)
            )
        return pieces, features

    def loose(self, frame: Placement) -> list[Instance]:
        """The pins, which go in from outside, with their washers and linch pins."""
        return [part for clevis, at in self._placed(frame) for part in clevis.loose(at)]

    def _placed(self, frame: Placement) -> list[tuple[Clevis, Placement]]:
        clevises = (self.lower, self.lower, self.upper)
        return [
            (clevis, frame @ Placement.at(point, z=opposite(X), x=(0.0, 0.0, up)))
            for clevis, point, up in zip(clevises, self.points, (1.0, -1.0, 1.0), strict=True)
        ]
