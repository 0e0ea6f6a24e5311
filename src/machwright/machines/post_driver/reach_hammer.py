"""The hydraulic hammer, and the ribbed seat at the arm's end that it hangs from."""

import math
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.telescopes.telescope import THROAT, Extras, Telescope
from machwright.elements.welds.weldment import WELD_ROOM, Seam, fillet
from machwright.errors import require
from machwright.model.assembly import Instance
from machwright.model.features import Holes
from machwright.model.placement import Placement, Vector, X, Y, opposite
from machwright.model.profile import Profile
from machwright.standards.fasteners import washer
from machwright.standards.materials import material
from machwright.standards.threads import Thread

# Of a 50 kg post hammer with its tool (Cindrić 2024, table 10): kg, and mm along X, Y and Z.
_MASS, _SIZE = 50.0, (224, 202, 665)
_RIB_TOE = 15.0


def hammer_size(mass: float) -> Vector:
    """All lengths go with the cube root of the mass."""
    x, y, z = (2.0 * round(side * math.cbrt(mass / _MASS) / 2) for side in _SIZE)
    return x, y, z


class Hammer(BoughtPart):
    """Its flange's top is at z = 0, and the cup that takes a post's head is at the bottom."""

    mass: float
    holes: Holes

    def build(self) -> cq.Shape:
        length, width, height = hammer_size(self.mass)
        k, flange = height / _SIZE[2], self.holes.depth
        bolts = [Profile.circle(self.holes.diameter, entry[:2]) for entry in self.holes.entries]
        nose = [(0, -400), (56, -400), (56, -455), (42, -490), (21, -490), (21, -565), (50, -585), (50, -665)]
        cup = [(42, -665), (42, -615), (0, -615)]
        dome = [(0, 0), (52, 0), (52, 22), (44, 38), (24, 46), (0, 46)]

        def turned(section: list[tuple[int, int]]) -> cq.Solid:
            return shapes.revolved(Profile.polygon([(k * r, k * z) for r, z in section]))

        port = turned([(0, 0), (16, 0), (16, 26), (10, 26), (10, 8), (0, 8)])
        return shapes.joined(
            shapes.prism(Profile.rectangle(length, width, radius=20 * k), -flange, 0, bolts),
            shapes.prism(Profile.rectangle(116 * k, 116 * k, radius=14 * k), -260 * k, -flange),
            shapes.prism(Profile.rectangle(140 * k, 132 * k, radius=24 * k), -400 * k, -260 * k),
            turned(nose + cup),
            shapes.placed(turned(dome), Placement.at((58 * k, 0.0, -160 * k), z=X)),
            *(shapes.placed(port, Placement.at((0.0, 58 * k, z * k), z=Y)) for z in (-110, -170)),
        )

    @property
    def stock(self) -> str:
        x, y, _ = (2 * abs(value) for value in self.holes.entries[0])
        return (
            f"Hydraulic hammer with a post tool, {self.mass:g} kg; "
            f"top flange with 4 × Ø{self.holes.diameter:g} at {x:g} × {y:g}"
        )

    @property
    def catalogue_mass(self) -> float:
        return self.mass

    @property
    def assumed(self) -> str:
        return "envelope and flange assumed, scaled from the overall size of a 50 kg hammer"


@dataclass(frozen=True)
class Seat:
    """A back plate across the end of `arm`, a level plate at z = `level`, and two ribs; in the mast frame."""

    arm: Telescope
    level: float
    hammer_mass: float
    thickness: float
    bolt: Thread

    @property
    def fault(self) -> str:
        x, y = self.joint.pattern.points[-1]
        room = min(self.size[0] / 2 - x, self.size[1] / 2 - y, x - 0.26 * self.size[0])
        if washer(self.bolt.diameter).outer_diameter / 2 > room:
            return f"bolts {self.bolt.designation} do not fit the flange of a {self.hammer_mass:g} kg hammer"
        return ""

    @property
    def size(self) -> Vector:
        return hammer_size(self.hammer_mass)

    @property
    def face(self) -> float:
        """The x of the back plate's front."""
        return self.arm.frame.origin[0] + self.arm.closed_length + self.thickness

    @property
    def axis(self) -> float:
        """The hammer's x."""
        return self.face + WELD_ROOM + self.size[0] / 2

    @property
    def length(self) -> float:
        return WELD_ROOM + self.size[0]

    @property
    def bolt_pitch(self) -> tuple[float, float]:
        return 2 * round(0.39 * self.size[0]), 2 * round(0.38 * self.size[1])

    @property
    def rib_offset(self) -> float:
        """To a rib's outer side: in line with the arm's wall, unless the bolts need the room."""
        beside_bolt = self.bolt_pitch[1] / 2 - washer(self.bolt.diameter).outer_diameter / 2 - 2 * THROAT
        return math.floor(min(self.arm.sections[1].width / 2, beside_bolt))

    @property
    def rib_height(self) -> float:
        return self.arm.frame.origin[2] + self.arm.sections[1].height / 2 - self.level - self.thickness

    @property
    def rib_top(self) -> float:
        return min(self.length / 2, 5 * math.ceil((20 + self.rib_height / 8) / 5))

    def rib_width(self, above: float) -> float:
        """So far above the level plate."""
        share = max(0.0, above - _RIB_TOE) / (self.rib_height - _RIB_TOE)
        return self.length + share * (self.rib_top - self.length)

    @property
    def joint(self) -> BoltedJoint:
        flange = round(self.size[2] / 45)
        pattern = Pattern.grid(2, 2, self.bolt_pitch)
        return BoltedJoint(self.bolt, pattern, self.thickness, flange, head="hexagon on washer")

    @property
    def plate_seams(self) -> list[Seam]:
        """The level plate on the back plate: below, then above."""
        y = self.size[1] / 2
        return [((self.face, -y, z), (self.face, y, z)) for z in (self.level, self.level + self.thickness)]

    def rib_seams(self, *, upright: bool) -> list[Seam]:
        """The outer side of each rib, then the inner."""
        x, z = self.face, self.level + self.thickness
        run, rise = (0.0, self.rib_height) if upright else (self.length, 0.0)
        sides = (self.rib_offset, self.rib_offset - self.thickness)
        return [((x, s * y, z), (x + run, s * y, z + rise)) for y in sides for s in (1, -1)]

    def extras(self, throat: float) -> Extras:
        """For the arm's inner stage. `throat` is that of the weld round the arm."""
        require(not self.fault, f"hammer_bolt: {self.fault}")
        make, t, joint = PlateMaker(self.arm.steel, self.arm.colour(1)), self.thickness, self.joint
        half, neck = self.size[1] / 2, self.arm.sections[1].width / 2 + WELD_ROOM
        shoulder, top = WELD_ROOM + t + 2 * _RIB_TOE, t + self.rib_height + 2 * WELD_ROOM
        right = [(max(half, neck), 0.0), (max(half, neck), shoulder), (neck, top)]
        outline = Profile.polygon(
            [*right, *((-y, z) for y, z in reversed(right))]
            if neck < half
            else [(neck, 0), (neck, top), (-neck, top), (-neck, 0)]
        )
        back = Instance(
            make("Hammer back plate", outline, t),
            Placement.at((self.face - t, 0.0, self.level - WELD_ROOM), z=X, x=Y),
        )
        under = Placement((self.axis, 0.0, self.level))
        rectangle = Profile.rectangle(self.length, 2 * half, (-WELD_ROOM / 2, 0))
        plate = Instance(make("Hammer plate", rectangle, t, joint.clearance_holes()), under)
        corners = [
            (0, 0),
            (self.length, 0),
            (self.length, _RIB_TOE),
            (self.rib_top, self.rib_height),
            (0, self.rib_height),
        ]
        rib = make("Hammer plate rib", Profile.polygon(corners), t)
        ribs = [
            Instance(rib, Placement.at((self.face, y, self.level + t), z=opposite(Y), x=X))
            for y in (self.rib_offset, t - self.rib_offset)
        ]
        welds = [
            fillet(self.arm.tube(1), back, throat, [self.arm.end_seam(1, far=True)], both_sides=False),
            fillet(plate, back, THROAT, self.plate_seams[:1]),
            fillet(ribs[0], back, THROAT, self.rib_seams(upright=True)[:2]),
            fillet(ribs[0], plate, THROAT, self.rib_seams(upright=False)[:2]),
        ]
        hammer = Hammer(
            name="Hydraulic hammer",
            material=material("steel"),
            colour=colours.MOVING,
            mass=self.hammer_mass,
            holes=joint.far_holes(),
        )
        return Extras([back, plate, *ribs], welds, [Instance(hammer, under), *joint.fasteners(under)])
