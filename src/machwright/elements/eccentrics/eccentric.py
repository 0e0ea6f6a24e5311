"""Eccentric weights: a sector on a keyed hub, solved for its moment."""

import math
from bisect import bisect_left
from collections.abc import Mapping

import cadquery as cq

from machwright.elements.shafts import HubBore, keyed_bore
from machwright.elements.stock import plate_stock, shapes, stock_thickness
from machwright.elements.stock.turned import bore_cutter, cutters
from machwright.model.features import Feature, Note, Sector
from machwright.model.part import Blank, Part
from machwright.model.ports import Port
from machwright.model.profile import Profile, bulge_of, polar
from machwright.standards.keys import key_for

# A half disc has the most moment for its size; a narrow sector wastes the room that it sweeps.
WIDEST = 180.0
NARROWEST = 60.0
_ANGLE_STEP = 0.1


class Eccentric(Part):
    """A sector of `angle` degrees on a keyed hub, in mm. The weight and the keyway both lie towards X.

    Its ports are "bore", on the axis at z = 0, and "face", at z = `thickness`; both look along Z.
    """

    outer_diameter: float
    hub_diameter: float
    bore: float
    thickness: float
    angle: float = WIDEST

    @property
    def ports(self) -> Mapping[str, Port]:
        return {
            "bore": HubBore(diameter=self.bore, length=self.thickness),
            "face": Port().moved(z=self.thickness),
        }

    @property
    def fillet(self) -> float:
        return min(20, math.ceil((self.outer_diameter - self.hub_diameter) / 10))

    @property
    def outline(self) -> Profile:
        outer, hub, fillet, half = self.outer_diameter / 2, self.hub_diameter / 2, self.fillet, self.angle / 2
        flank = math.sqrt(hub * (hub + 2 * fillet))
        beside = math.degrees(math.atan2(fillet, flank))
        fillet_bulge = bulge_of(beside - 90)
        return Profile(
            (
                (*polar(outer, -half), bulge_of(self.angle)),
                (*polar(outer, half), 0.0),
                (*polar(flank, half), fillet_bulge),
                (*polar(hub, half + beside), bulge_of(360 - 2 * (half + beside))),
                (*polar(hub, -half - beside), fillet_bulge),
                (*polar(flank, -half), 0.0),
            )
        )

    @property
    def moment(self) -> float:
        """Mass times centroid radius in kg·mm, from the outline. The build confirms it on the solid."""
        key, radius = key_for(self.bore), self.bore / 2
        # ∫x dA between the bore's arc and the keyway's floor.
        keyway = key.width / 2 * ((radius + key.hub_depth) ** 2 - radius**2 + key.width**2 / 12)
        outline = self.outline
        return (outline.area * outline.centroid[0] - keyway) * self.thickness * self.material.density * 1e-9

    @property
    def estimated_mass(self) -> float:
        """In kg, from the outline, with the bore taken as full."""
        return self.outline.area * self.thickness * self.material.density * 1e-9

    def solved_for(self, moment: float) -> "Eccentric":
        """With the smallest sector that gives `moment`, or the nearest that the limits on the angle allow."""

        def sector(steps: int) -> "Eccentric":
            return self.model_copy(update={"angle": round(steps * _ANGLE_STEP, 1)})

        low, high = round(NARROWEST / _ANGLE_STEP), round(WIDEST / _ANGLE_STEP)
        return sector(bisect_left(range(high), moment, low, key=lambda steps: sector(steps).moment))

    def build(self) -> cq.Shape:
        body = shapes.prism(self.outline, 0, self.thickness)
        return shapes.without(body, [bore_cutter(self.features), *cutters(self.features)])

    @property
    def features(self) -> tuple[Feature, ...]:
        sector = Sector(
            outer_radius=self.outer_diameter / 2,
            hub_radius=self.hub_diameter / 2,
            angle=self.angle,
            fillet=self.fillet,
            thickness=self.thickness,
        )
        balance = f"Moment about the bore {self.moment / 1000:.3f} kg·m; match a machine's set within 0.5 %."
        return (sector, *keyed_bore(self.bore, self.thickness), Note(text=balance))

    @property
    def blank(self) -> Blank:
        return Blank(self.outline, (Profile.circle(0.9 * self.bore),), stock_thickness(self.thickness))

    @property
    def stock(self) -> str:
        return plate_stock(self.blank)


def hub_diameter_for(bore: float) -> float:
    """1.4 bores, the usual least for a keyed steel hub, and at least 8 mm of wall over the keyway."""
    return 5 * math.ceil(max(1.4 * bore, bore + 2 * (key_for(bore).hub_depth + 8)) / 5 - 1e-9)
