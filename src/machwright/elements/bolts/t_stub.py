"""The flange or end plate that a bolt's pull bends."""

from dataclasses import dataclass
from typing import Self

from machwright.calc.bolt_groups import Flange as Flange
from machwright.calc.bolt_groups import bending_width
from machwright.calc.check import Check
from machwright.calc.member_strength import design_yield
from machwright.calc.plates import bending_check, strip_modulus
from machwright.elements.stock import Section
from machwright.standards.materials import Material, yield_at

_SAFETY = 1.5
_PLASTIC_OVER_ELASTIC = 1.5
# Of the root radius: where a rolled flange forms its hinge, after EN 1993-1-8, figure 6.2.
_HINGE_IN_ROOT = 0.8


@dataclass(frozen=True, kw_only=True)
class TStub(Flange):
    """A `Flange` whose own bending is checked too. `pitch` is from bolt to bolt along the web, in mm."""

    name: str
    strength: float
    pitch: float

    @classmethod
    def of_plate(
        cls, name: str, thickness: float, steel: Material, *, arm: float, edge: float, pitch: float = 0.0
    ) -> Self:
        """The bolt is `arm` from the wall that is welded on, and `edge` from the plate's edge."""
        strength = yield_at(steel, thickness)
        return cls(name=name, thickness=thickness, strength=strength, arm=arm, edge=edge, pitch=pitch)

    @classmethod
    def of_section(cls, name: str, section: Section, steel: Material, *, gauge: float, pitch: float) -> Self:
        """The flange of an I section, with bolts `gauge` apart across its web."""
        return cls(
            name=name,
            thickness=section.flange,
            strength=design_yield(section, steel),
            arm=(gauge - section.web) / 2 - _HINGE_IN_ROOT * section.root_radius,
            edge=(section.width - gauge) / 2,
            pitch=pitch,
        )

    def check(self, id: str, title: str, pull: float) -> Check:
        """`ID.NAME.bending`, under one bolt's pull in N. Prying only lessens the moment at the web."""
        width = bending_width(self.arm, self.edge, self.pitch)
        return bending_check(
            f"{id}.{self.name.replace(' ', '_')}",
            f"{title}, {self.name}",
            moment=pull * self.arm,
            modulus=_PLASTIC_OVER_ELASTIC * strip_modulus(width, self.thickness),
            allowed=self.strength / _SAFETY,
            method=f"EN 1993-1-8, T-stub, plastic modulus against Re / {_SAFETY:g}; "
            "leaves out the relief by prying, and fatigue",
        )
