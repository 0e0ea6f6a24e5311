"""Rubber springs and pads, in their installed shape."""

import math
from collections.abc import Mapping
from typing import ClassVar

import cadquery as cq

from machwright.calc.rubber import END_DISC, KNOWN_SIZE, RubberSize
from machwright.elements.stock import shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.model import Holes, Placement, Port, Profile, Vector
from machwright.standards.materials import material

STUD = 16.0
STUD_LENGTH = 42.0


class RubberSpring(BoughtPart):
    """A bonded rubber spring on z = 0, with a stud in each end. Its ports are "foot" and "head".

    Its axis rises at `angle` degrees, and +X is its upper side. What it carries is `drop` mm below where the
    free spring would hold it; `coordinate` lifts that.
    """

    size: RubberSize
    angle: float
    drop: float
    coordinate: str

    flexible: ClassVar[bool] = True
    as_fitted = ("angle", "drop", "coordinate")

    def posed(self, pose: Mapping[str, float]) -> "RubberSpring":
        lift = pose.get(self.coordinate, 0.0)
        return self.model_copy(update={"drop": self.drop - lift}) if lift else self

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"foot": Port().flipped(), "head": Port(Placement(self._head))}

    @property
    def _head(self) -> Vector:
        angle = math.radians(self.angle)
        return (-self.drop * math.cos(angle), 0.0, self.size.height - self.drop * math.sin(angle))

    def build(self) -> cq.Shape:
        (aside, _, top), diameter = self._head, self.size.diameter
        rim = cq.Wire.makeCircle(diameter / 2 - 2, (0, 0, END_DISC), (0, 0, 1))
        return shapes.joined(
            cq.Solid.extrudeLinear(rim, [], (aside, 0, top - 2 * END_DISC)),
            shapes.rod(diameter, 0, END_DISC),
            shapes.rod(STUD, -STUD_LENGTH, 0),
            shapes.rod(diameter, top - END_DISC, top, (aside, 0)),
            shapes.rod(STUD, top, top + STUD_LENGTH, (aside, 0)),
        )

    @property
    def catalogue_mass(self) -> float:
        area, steel = math.pi / 4 * self.size.diameter**2, material("steel").density
        metal = 2 * (area * END_DISC + math.pi / 4 * STUD**2 * STUD_LENGTH)
        return round((area * self.size.rubber * self.material.density + metal * steel) * 1e-9, 2)

    @property
    def stock(self) -> str:
        size = self.size
        return (
            f"Bonded rubber spring Ø{size.diameter:g} × {size.height:g}, studs M{STUD:g} × {STUD_LENGTH:g}, "
            f"{size.compression_rate:.0f} N/mm in compression and {size.shear_rate:.0f} N/mm in shear"
        )

    @property
    def assumed(self) -> str:
        known = (self.size.diameter, self.size.height) == KNOWN_SIZE
        return "studs and mass assumed" if known else "rates scaled from another size; studs and mass assumed"


class RubberPad(BoughtPart):
    """A pad of hard rubber on z = 0, with steel sleeves round the bolts that pass through it."""

    outline: Profile
    thickness: float
    holes: Holes

    def build(self) -> cq.Shape:
        holes = [Profile.circle(self.holes.diameter, (x, y)) for x, y, _ in self.holes.entries]
        return shapes.prism(self.outline, 0, self.thickness, holes)

    @property
    def stock(self) -> str:
        length, width = self.outline.size
        return f"Rubber pad {length:g} × {width:g} × {self.thickness:g}, 70 Shore A, with bolt sleeves"

    @property
    def assumed(self) -> str:
        return "its allowed pressure is assumed"
