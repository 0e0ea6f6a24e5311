"""Where a pin goes."""

from dataclasses import dataclass, replace
from typing import Self

from machwright.model import Placement, Port, roles


@dataclass(frozen=True)
class Bore(Port):
    """A place for a pin, `width` mm long. Its origin is midway through the material; Z runs along the pin.

    `diameter` is that of the hole that it has or is made for; 0 leaves it open.
    """

    width: float = 0.0
    diameter: float = 0.0


@dataclass(frozen=True)
class Fork(Port):
    """Two bores in line, each `cheek` mm long, with `gap` mm between them. The origin is midway.

    The cheek on +Z is in the port's owner, and the one on −Z in the part at the role path `other`.
    """

    other: str = ""
    gap: float = 0.0
    cheek: float = 0.0
    diameter: float = 0.0

    @property
    def bores(self) -> tuple[Bore, Bore]:
        middle = (self.gap + self.cheek) / 2
        upper = Bore(self.frame, self.owner, self.name, self.cheek, self.diameter)
        return upper.moved(z=middle), replace(upper, owner=self.other).moved(z=-middle)

    def flipped(self) -> Self:
        return replace(super().flipped(), owner=self.other, other=self.owner)

    def under(self, role: str, frame: Placement) -> Self:
        return replace(super().under(role, frame), other=roles.path(role, self.other))
