"""Flat plates with cutouts, holes and grooves."""

import math
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.stock import shapes
from machwright.elements.stock.flat import Flat
from machwright.elements.stock.member import Member
from machwright.elements.stock.supply import Section, stock_thickness
from machwright.model import Colour, Feature, Holes, Note, Placement, Point, Profile, X, Y, opposite
from machwright.model.features import Cutout, Outline, SealGroove
from machwright.model.part import Blank
from machwright.standards.materials import Material


class Plate(Flat):
    """An outline in XY, from z = 0 to `thickness`.

    A plate with a face to be machined is cut from stock at least `allowance` thicker.
    Ports: "top" and "bottom" at its origin; "left" (−X), "right", "front" (−Y) and "back" in the middle of
    each side, with their X axis along the edge.
    """

    cutouts: tuple[Profile, ...] = ()
    holes: tuple[Holes, ...] = ()
    seal_groove: SealGroove | None = None
    allowance: float = 0.0

    def build(self) -> cq.Shape:
        # Plain through holes go into the outline: that is far quicker than drilling each.
        plain = [
            circle for holes in self.holes if _pierce(holes) for circle in _circles(holes, holes.diameter)
        ]
        tools = [drill for holes in self.holes if not _pierce(holes) for drill in shapes.drills(holes)]
        if self.seal_groove:
            tools.append(shapes.groove_filling(self.seal_groove, self.seal_groove.width))
        return shapes.without(shapes.prism(self.outline, 0, self.thickness, [*self.cutouts, *plain]), tools)

    @property
    def features(self) -> tuple[Feature, ...]:
        features: list[Feature] = [Outline(profile=self.outline, thickness=self.thickness)]
        features += [*(Cutout(profile=cutout) for cutout in self.cutouts), *self.holes]
        if self.seal_groove:
            features.append(self.seal_groove)
        if self.allowance:
            stock = self.blank.thickness
            features.append(
                Note(text=f"Cut from {stock:g} mm plate; faced to {self.thickness:g} after welding.")
            )
        return tuple(features)

    @property
    def openings(self) -> tuple[Profile, ...]:
        return self.cutouts

    @property
    def blank(self) -> Blank:
        pierced = [
            circle
            for holes in self.holes
            if _pierce(holes) and not holes.after_welding and not holes.fit
            for circle in _circles(holes, holes.tap_drill or holes.diameter)
        ]
        thickness = stock_thickness(self.thickness + self.allowance)
        return Blank(self.outline, (*self.cutouts, *pierced), thickness)

    @property
    def stock(self) -> str:
        return plate_stock(self.blank)


@dataclass(frozen=True)
class PlateMaker:
    """Makes the plates of one weldment, which share a steel and a paint."""

    material: Material
    colour: Colour

    def __call__(
        self,
        name: str,
        outline: Profile,
        thickness: float,
        *holes: Holes,
        cutouts: tuple[Profile, ...] = (),
        seal_groove: SealGroove | None = None,
        allowance: float = 0.0,
    ) -> Plate:
        return Plate(
            name=name,
            material=self.material,
            colour=self.colour,
            outline=outline,
            thickness=thickness,
            holes=holes,
            cutouts=cutouts,
            seal_groove=seal_groove,
            allowance=allowance,
        )

    def rectangle(self, name: str, length: float, width: float, thickness: float) -> Plate:
        """A plain one about its origin, `length` along X."""
        return self(name, Profile.rectangle(length, width), thickness)

    def across(
        self, name: str, line: tuple[Point, Point], length: float, thickness: float
    ) -> tuple[Plate, Placement]:
        """A wall on a `line` in (x, z), `length` long about y = 0, with its thickness to the right."""
        ((x, z), (end_x, end_z)), width = line, round(math.dist(*line), 6)
        middle = ((x + end_x) / 2, 0.0, (z + end_z) / 2)
        place = Placement.at(middle, z=(end_z - z, 0.0, x - end_x), x=Y)
        return self.rectangle(name, length, width, thickness), place

    def member(self, name: str, section: Section, length: float) -> Member:
        """A length of section with square ends, of the same steel and paint."""
        return Member(name=name, material=self.material, colour=self.colour, section=section, length=length)


def in_side_view(y: float) -> Placement:
    """For a plate whose outline is in (x, z), and whose thickness runs from `y` towards −Y."""
    return Placement.at((0.0, y, 0.0), z=opposite(Y), x=X)


def plate_stock(blank: Blank) -> str:
    """How the parts list names the plate that a blank is cut from."""
    length, width = sorted((math.ceil(side - 1e-6) for side in blank.outline.size), reverse=True)
    return f"Plate {blank.thickness:g} × {width} × {length}"


def _pierce(holes: Holes) -> bool:
    return holes.through and abs(holes.direction[2]) == 1 and not holes.counterbore


def _circles(holes: Holes, diameter: float) -> list[Profile]:
    return [Profile.circle(diameter, (x, y)) for x, y, _ in holes.entries]
