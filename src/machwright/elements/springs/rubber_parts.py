"""Rubber isolators, bonded springs, pads and buffers, in their installed shape."""

import math
from collections.abc import Mapping
from typing import ClassVar

import cadquery as cq

from machwright.calc.bolt_groups import Flange
from machwright.calc.rubber import END_DISC, KNOWN_SIZE, RubberSize
from machwright.elements.bolts import BoltedJoint, BoltHoles, Pattern
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Holes, Placement, Port, Profile, Vector
from machwright.standards import isolators
from machwright.standards.isolators import IsolatorRow
from machwright.standards.materials import material
from machwright.standards.threads import Thread, thread

# The catalogue gives only the outer size. The end plates and their holes are assumed.
_PLATE = 12.0
_BOLT = "M16"
_HOLE_FROM_END = 30.0
_HOLE_FROM_SIDE = 45.0
_RUBBER_FROM_END = 55.0
_RUBBER_FROM_SIDE = 15.0
STUD = 16.0
STUD_LENGTH = 42.0


class Isolator(BoughtPart):
    """A rubber block between two steel plates, at z = 0 and z = height, with its length along Y.

    Its ports are the bolt holes of its "inner plate", at z = 0, and of its "outer plate".
    """

    row: IsolatorRow

    @property
    def ports(self) -> Mapping[str, Port]:
        joint, outer = self.joint(), Placement.along_z(self.row.height, flipped=True)
        return {"inner plate": BoltHoles.of(joint, Placement()), "outer plate": BoltHoles.of(joint, outer)}

    @property
    def bolt_pattern(self) -> Pattern:
        return Pattern.grid(
            2, 2, (self.row.width - 2 * _HOLE_FROM_SIDE, self.row.length - 2 * _HOLE_FROM_END)
        )

    def joint(self, wall: float | None = None) -> BoltedJoint:
        """The bolts that hold one of its plates to a wall; the nuts are behind the wall."""
        return BoltedJoint(
            thread(_BOLT), self.bolt_pattern, _PLATE, wall, grade="10.9", head="hexagon on washer"
        )

    @property
    def end_plate(self) -> Flange:
        """Between the rubber and a row of bolts."""
        return Flange(thickness=_PLATE, arm=_RUBBER_FROM_END - _HOLE_FROM_END, edge=_HOLE_FROM_END)

    @property
    def _plate(self) -> Profile:
        return Profile.rectangle(self.row.width, self.row.length)

    @property
    def _block(self) -> Profile:
        width, length = self.row.width - 2 * _RUBBER_FROM_SIDE, self.row.length - 2 * _RUBBER_FROM_END
        return Profile.rectangle(width, length, radius=30)

    def build(self) -> cq.Shape:
        joint, top = self.joint(), self.row.height
        holes = [Profile.circle(joint.thread.clearance_hole, point) for point in joint.pattern.points]
        return shapes.joined(
            shapes.prism(self._plate, 0, _PLATE, holes),
            shapes.prism(self._block, _PLATE, top - _PLATE),
            shapes.prism(self._plate, top - _PLATE, top, holes),
        )

    @property
    def catalogue_mass(self) -> float:
        steel = 2 * _PLATE * self._plate.area * material("steel").density
        rubber = (self.row.height - 2 * _PLATE) * self._block.area * self.material.density
        return round((steel + rubber) * 1e-9, 1)

    @property
    def stock(self) -> str:
        return f"{self.row.maker} {self.row.designation}"

    @property
    def assumed(self) -> str:
        return "end plates, hole pattern and mass are assumed: get the maker's drawing before drilling"


def isolator(designation: str) -> Isolator:
    """A rubber isolator from the table, such as "VP2405-65"."""
    row = isolators.isolator(designation)
    name = f"Rubber isolator {row.designation}"
    return Isolator(name=name, material=material("rubber"), colour=colours.RUBBER, row=row)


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

    assumed: ClassVar[str] = "its allowable pressure is assumed"

    def build(self) -> cq.Shape:
        holes = [Profile.circle(self.holes.diameter, (x, y)) for x, y, _ in self.holes.entries]
        return shapes.prism(self.outline, 0, self.thickness, holes)

    @property
    def stock(self) -> str:
        length, width = self.outline.size
        return f"Rubber pad {length:g} × {width:g} × {self.thickness:g}, 70 Shore A, with bolt sleeves"


class Buffer(BoughtPart):
    """A rubber buffer on z = 0, with its stud below. It is ordered for an `energy` in J. Port: "foot"."""

    diameter: float
    stud: Thread
    energy: float

    assumed: ClassVar[str] = "envelope and mass are assumed"

    @property
    def length(self) -> float:
        return 0.8 * self.diameter

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"foot": Port().flipped()}

    def build(self) -> cq.Shape:
        radius, stud = self.diameter / 2, self.stud.diameter / 2
        shank = [(0, -2 * stud), (stud, -2 * stud), (stud, 0)]
        section = [*shank, (radius, 0), (radius, self.length), (0, self.length)]
        return shapes.revolved(Profile.polygon(section, [0, 0, 0, 0, radius / 3, 0]))

    @property
    def stock(self) -> str:
        return f"{self.name} with a stud {self.stud.designation}, for at least {self.energy:g} J"


def buffer_energy(mass: float, speed: float, count: int) -> float:
    """E = m·v² / (2·n), in J and rounded up to 10, for each of `count` that stop `mass` kg from `speed` m/s.

    >>> buffer_energy(1000, 0.5, 2)
    70
    """
    return math.ceil(mass * speed**2 / (2 * count) / 10) * 10


def rubber_buffer(diameter: float, stud: Thread, energy: float) -> Buffer:
    """A buffer of a `diameter` in mm, to be ordered for an `energy` in J."""
    name = f"Rubber buffer Ø{diameter:g}"
    return Buffer(
        name=name,
        material=material("NBR"),
        colour=colours.RUBBER,
        diameter=diameter,
        stud=stud,
        energy=energy,
    )
