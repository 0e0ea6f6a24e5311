"""A plate that is bent across its thickness."""

from dataclasses import KW_ONLY, dataclass

from machwright.calc import AT_WELD, Check, CrossSection, Life, SectionChecks
from machwright.standards.materials import Material


@dataclass(frozen=True)
class PlateStrip:
    """A strip of plate, `width` wide in mm, under a `moment` in N·mm. `model` says which beam it is taken as.

    Its allowable is its steel's yield strength at that thickness, over `safety`. With a `life` it is also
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
        """`ID.bending`, and with a life `ID.fatigue`. Hand it to `size_plate` to find the thickness."""
        section = CrossSection.strip(self.width, thickness)
        strip = SectionChecks(
            self.id, self.title, section, self.steel, self.model, self.leaves_out, self.safety
        )
        swing = self.moment if self.swing is None else self.swing
        in_fatigue = [strip.fatigue(self.life, self.category, moment=swing)] if self.life else []
        return [strip.bending(self.moment), *in_fatigue]
