"""A plate that is bent across its thickness, and finds how thick it must be."""

import math
from dataclasses import KW_ONLY, dataclass

from machwright.calc.check import Check
from machwright.calc.plates import AT_WELD, bending_check, bending_range_check, strip_modulus
from machwright.calc.weld_fatigue import Life
from machwright.elements.stock.supply import size_plate
from machwright.sizing.chooser import Chooser
from machwright.standards.materials import Material, yield_at


@dataclass(frozen=True)
class PlateStrip:
    """A strip of plate, `width` wide in mm, under a `moment` in N·mm. `model` says which beam it is taken as.

    It is held against its steel's yield strength at that thickness, over `safety`. With a `life` it is also
    checked in fatigue, as the detail `category`, under a range of `swing`, or else of the whole moment.
    """

    id: str
    title: str
    steel: Material
    _: KW_ONLY
    width: float
    moment: float
    model: str
    leaves_out: str = "shear and deflection"
    safety: float = 1.5
    life: Life | None = None
    swing: float | None = None
    category: int = AT_WELD

    def checks(self, thickness: float) -> list[Check]:
        """`ID.bending`, and with a life `ID.fatigue`."""
        names, modulus = (self.id, self.title), strip_modulus(self.width, thickness)
        allowed = yield_at(self.steel, thickness) / self.safety
        method = f"{self.model}, against Re / {self.safety:g}; leaves out {self.leaves_out}"
        static = bending_check(*names, moment=self.moment, modulus=modulus, allowed=allowed, method=method)
        if not self.life:
            return [static]
        swing = self.moment if self.swing is None else self.swing
        # Only at a weld does a thick plate endure less.
        thick = thickness if self.category == AT_WELD else 0.0
        return [
            static,
            bending_range_check(
                *names, swing, modulus, self.category, self.model, self.life, thickness=thick
            ),
        ]

    def thickness(
        self,
        choose: Chooser,
        name: str,
        *,
        least: float = 0.0,
        most: float = math.inf,
        fixed: float | None = None,
        faced: bool = False,
    ) -> float:
        """The thinnest plate in stock that passes, in mm."""
        return size_plate(choose, name, self.checks, least=least, most=most, fixed=fixed, faced=faced)
