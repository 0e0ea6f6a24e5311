"""Flat castings: base plates and wear plates."""

import math

import cadquery as cq

from machwright.elements.stock import shapes
from machwright.elements.stock.flat import Flat
from machwright.model.features import Feature, Holes, Note, Outline


class CastPlate(Flat):
    """An outline in XY, from z = 0 to `thickness`. It has no cut file. Its ports are a plate's."""

    holes: tuple[Holes, ...] = ()
    note: str

    def build(self) -> cq.Shape:
        return shapes.drilled(shapes.prism(self.outline, 0, self.thickness), *self.holes)

    @property
    def features(self) -> tuple[Feature, ...]:
        return (Outline(profile=self.outline, thickness=self.thickness), *self.holes, Note(text=self.note))

    @property
    def stock(self) -> str:
        width, length = sorted(math.ceil(side - 1e-6) for side in self.outline.size)
        return f"Casting {self.thickness:g} × {width} × {length}"
