"""Rolling bearings, as envelopes with their true mounting dimensions."""

from collections.abc import Mapping

import cadquery as cq

from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Feature, Placement, Port, Profile
from machwright.model.features import RollingElements
from machwright.model.ports import Freedom
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import material


class Bearing(BoughtPart):
    """Both rings with their corner radii, and a recess between them on each face.

    It runs from z = 0 to its width. Its ports "inner ring" and "outer ring" lie at its middle.
    """

    row: BearingRow

    comes_with_connection = True
    freedoms = (Freedom("outer ring", "inner ring"),)

    @property
    def ports(self) -> Mapping[str, Port]:
        return dict.fromkeys(("inner ring", "outer ring"), Port(Placement.along_z(self.row.width / 2)))

    def build(self) -> cq.Shape:
        bore, outside, width = self.row.bore / 2, self.row.outer_diameter / 2, self.row.width
        inner, outer = self._elements.inner_diameter / 2, self._elements.outer_diameter / 2
        recess = width / 8
        face = [(bore, 0), (inner, 0), (inner, recess), (outer, recess), (outer, 0), (outside, 0)]
        section = face + [(radius, width - z) for radius, z in reversed(face)]
        radii = [self.row.corner_radius if radius in (bore, outside) else 0 for radius, _ in section]
        return shapes.revolved(Profile.polygon(section, radii))

    @property
    def _elements(self) -> RollingElements:
        ring = (self.row.outer_diameter - self.row.bore) / 4
        return RollingElements(
            inner_diameter=self.row.bore + ring,
            outer_diameter=self.row.outer_diameter - ring,
            width=self.row.width,
        )

    @property
    def features(self) -> tuple[Feature, ...]:
        return (self._elements,)

    @property
    def stock(self) -> str:
        row = self.row
        variant = f" (under vibration: {row.vibratory_variant})" if row.vibratory_variant else ""
        return (
            f"{row.maker} {row.designation}{variant}: {row.bore:g}×{row.outer_diameter:g}×{row.width:g}, "
            f"C ≥ {row.dynamic_rating / 1000:g} kN, limiting speed ≥ {row.limiting_speed:g} rpm"
        )

    @property
    def standard(self) -> str:
        return "ISO 15"

    @property
    def catalogue_mass(self) -> float:
        return self.row.mass

    @property
    def rows(self) -> tuple[BearingRow]:
        return (self.row,)


def bearing_part(row: BearingRow) -> Bearing:
    """The part for a row of the bearing table."""
    name = f"{row.family.capitalize()} bearing {row.designation}"
    return Bearing(name=name, material=material("100Cr6"), colour=colours.HARDENED_STEEL, row=row)
