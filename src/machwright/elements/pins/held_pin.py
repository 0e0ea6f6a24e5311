"""A headed pin as loose instances, for machines that place their parts themselves."""

from dataclasses import dataclass

from machwright.elements.pins.pin import PIN_STEEL, HeadedPin
from machwright.elements.pins.retention import LinchPinned, Shank, SplitPinned
from machwright.model.assembly import Instance
from machwright.model.placement import Placement, X, Y


@dataclass(frozen=True)
class HeldPin:
    """Through plates that are `grip` wide over all. The origin is midway, and the head on +Y.

    With a `linch_hole` it is held by a linch pin, and so comes out without tools.
    """

    diameter: float
    grip: float
    linch_hole: float = 0.0
    fit: str = "h11"
    name: str = "Pin"
    steel: str = PIN_STEEL

    @property
    def part(self) -> HeadedPin:
        return self._retention.pin(self._shank)

    @property
    def reach(self) -> float:
        """From the middle to the pin's tip, which is further than its head."""
        return self._retention.reach(self._shank)

    def instances(self, frame: Placement) -> list[Instance]:
        axis = frame @ Placement.at(z=Y, x=X)
        return [Instance(part, axis @ at) for _, part, at in self._retention.stack(self._shank)]

    @property
    def _retention(self) -> SplitPinned:
        return LinchPinned(self.linch_hole) if self.linch_hole else SplitPinned()

    @property
    def _shank(self) -> Shank:
        return Shank(self.name, self.steel, self.diameter, self.fit, self.grip)
