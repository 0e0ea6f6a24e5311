"""Round rubber springs bonded between two discs, alone and in inclined pairs."""

import math
from dataclasses import dataclass

from machwright.calc.sections import round_area

END_DISC = 4.0
# The one spring whose rates are known, of 43 Shore A: diameter, height, and N/mm along and across it.
KNOWN_SIZE, _KNOWN_RATES = (125.0, 60.0), (847.0, 140.0)
# In the compression modulus E0·(1 + 2·k·S²), for a soft natural rubber.
_SHAPE_CONSTANT = 0.8


@dataclass(frozen=True)
class RubberSize:
    """Another size of the same rubber has rates in proportion to A / h, and to its shape factor.

    >>> RubberSize(125, 60).pair_rate(45)
    987.0
    """

    diameter: float
    height: float

    @property
    def rubber(self) -> float:
        """Its height without the discs."""
        return self.height - 2 * END_DISC

    @property
    def compression_rate(self) -> float:
        known = RubberSize(*KNOWN_SIZE)
        return _KNOWN_RATES[0] * self._slenderness * self._bulging / (known._slenderness * known._bulging)

    @property
    def shear_rate(self) -> float:
        return _KNOWN_RATES[1] * self._slenderness / RubberSize(*KNOWN_SIZE)._slenderness

    def pair_rate(self, angle: float) -> float:
        """c = 2 (cc sin²γ + cs cos²γ), upright, of two whose axes rise at `angle` degrees."""
        along = math.sin(math.radians(angle)) ** 2
        return round(2 * (self.compression_rate * along + self.shear_rate * (1 - along)), 6)

    @property
    def _slenderness(self) -> float:
        return round_area(self.diameter) / self.rubber

    @property
    def _bulging(self) -> float:
        return 1 + 2 * _SHAPE_CONSTANT * (self.diameter / (4 * self.rubber)) ** 2
