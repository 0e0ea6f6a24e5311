"""The hydraulic hammer, and the ribbed seat at the arm's end that it hangs from."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Final

import cadquery as cq

from machwright.calc import Check, CrossSection, Life, Load, SectionChecks, Term
from machwright.calc.cantilevers import tip_deflection_check
from machwright.calc.welds import folded_throat_stress
from machwright.elements.bolts import Bolted, BoltedJoint, Flange, Pattern
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.elements.telescopes import Telescope
from machwright.elements.welds import WELD_ROOM, Welded
from machwright.machines.post_driver.steel import THROAT, TUBE_STRESS, nominal_weld_checks, plates, steel
from machwright.model import Group, Holes, Placed, Placement, Port, Profile, Vector, X, Y, Z, opposite
from machwright.standards.fasteners import washer
from machwright.standards.materials import material
from machwright.standards.threads import Thread

# Of a post hammer with its tool (Cindrić 2024, table 10): in kg, and in mm along X, Y and Z.
_MASS = 50.0
_SIZE = (224, 202, 665)
# The hammer's recoil, on the loads of its bolts and of the plate under them.
SHOCK = 2.0
_HEAD: Final = "hexagon on washer"
_RIB_TOE = 15.0
# The ribs' height over their deflection.
_HANGER_RATIO = 200


def hammer_size(mass: float) -> Vector:
    """All lengths go with the cube root of the mass."""
    x, y, z = (2.0 * round(side * math.cbrt(mass / _MASS) / 2) for side in _SIZE)
    return x, y, z


class Hammer(BoughtPart):
    """Its flange's top is at z = 0, and the cup that takes a post's head is at the bottom."""

    mass: float
    holes: Holes

    assumed: ClassVar[str] = "envelope and flange assumed, scaled from the overall size of a 50 kg hammer"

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
        flange = f"top flange with 4 × Ø{self.holes.diameter:g} at {x:g} × {y:g}"
        return f"Hydraulic hammer with a post tool, {self.mass:g} kg; {flange}"

    @property
    def catalogue_mass(self) -> float:
        return self.mass


@dataclass(unsafe_hash=True)
class Seat:
    """A back plate across the end of `arm`, a level plate at z = `level`, and two ribs; in the mast frame.

    `throat` is that of the weld round the arm. Its checks take all that hangs on the arm's end, at rest.
    """

    arm: Telescope
    level: float
    hammer_mass: float
    thickness: float
    bolt: Thread
    throat: float = THROAT

    def __post_init__(self) -> None:
        length, width, height = self.size = hammer_size(self.hammer_mass)
        arm_x, _, arm_z = self.arm_end = self.arm.frame.point((0.0, 0.0, self.arm.closed_length))
        # The x of the back plate's front, and the middle of the hammer's flange under the level plate.
        self.face, self.length = arm_x + self.thickness, WELD_ROOM + length
        self.flange = Placement((self.face + WELD_ROOM + length / 2, 0.0, self.level))
        x, y = self.corner = round(0.39 * length), round(0.38 * width)
        pattern, room = Pattern.grid(2, 2, (2 * x, 2 * y)), washer(self.bolt.diameter).outer_diameter / 2
        self.joint = BoltedJoint(self.bolt, pattern, self.thickness, round(height / 45), head=_HEAD)
        # On the hammer's flange, and beside its body.
        self.bolts_fit = room <= min(length / 2 - x, width / 2 - y, x - 0.26 * length)
        # To a rib's outer side: in line with the arm's wall, unless the bolts need the room.
        self.rib_offset = math.floor(min(self.arm.sections[1].width / 2, y - room - 2 * THROAT))
        self.rib_height = arm_z + self.arm.sections[1].height / 2 - self.level - self.thickness
        self.rib_top = min(self.length / 2, 5 * math.ceil((20 + self.rib_height / 8) / 5))

    def weld_on(self, weldment: Group) -> None:
        for piece in self._pieces:
            weldment.add(piece.role, piece.item, piece.frame)
        for role, weld in self._welds.items():
            weldment.join(role, weld)

    def hang_hammer(self, group: Group, plate: Placed) -> None:
        entries = tuple(sorted((x, y, 0.0) for x, y in self.joint.pattern.points))
        hole, flange = self.bolt.clearance_hole, self.joint.nut_side or 0
        holes = Holes(entries=entries, direction=opposite(Z), diameter=hole, depth=flange, through=True)
        name, mass = "Hydraulic hammer", self.hammer_mass
        bought = Hammer(name=name, material=material("steel"), colour=colours.MOVING, mass=mass, holes=holes)
        hammer = group.add("hammer", bought, self.flange)
        group.join("hammer bolts", Bolted(plate["bottom"], hammer, self.joint))

    def arm_weld_checks(self, load: Load, life: Life | None) -> list[Check]:
        """σn, the textbook's nominal stress, is lower and only for comparison."""
        lines, tube = self._welds["arm weld"].lines, self.arm.sections[1]
        check, *tired = nominal_weld_checks("arm_end", "Inner reach tube to back plate", lines, load, life)
        moment, shear = load.about(self.arm_end).moment[1], load.force[2]
        nominal = folded_throat_stress(tube.width, tube.height, self.throat, moment, shear, all_round=True)
        return [replace(check, terms=(*check.terms, Term("σn", nominal, "MPa"))), *tired]

    def checks(self, load: Load, life: Life | None) -> Iterator[Check]:
        """Of the level plate, the ribs and their welds."""
        for id, title, role in (
            ("hammer_plate", "Hammer plate and ribs to back plate", "seat plate welds"),
            ("hammer_ribs", "Ribs to hammer plate", "seat rib welds"),
        ):
            yield from nominal_weld_checks(id, title, self._welds[role].lines, load, life)
        yield from self._rib_checks(load)
        half = CrossSection.strip(self.length / 2, self.thickness)
        model = "Half of the plate as a cantilever from a rib to a bolt"
        pull = self.joint.largest_pull(self._recoil(load), edge=self.corner)
        check = SectionChecks("hammer_plate", "Hammer plate", half, steel(), model, "fatigue")
        yield check.bending(pull * (self.corner[1] - self.rib_offset))

    def bolt_checks(self, load: Load) -> tuple[Check, ...]:
        row, blows = self.corner[1], self._recoil(load).pulsating()
        plate = Flange(thickness=self.thickness, arm=row - self.rib_offset, edge=self.size[1] / 2 - row)
        return self.joint.checks("hammer_bolts", "Hammer bolts", blows, flanges=[plate], edge=self.corner)

    def _recoil(self, load: Load) -> Load:
        """On the bolts. A push on the plate counts like a pull."""
        own = Port(self.flange).takes(load)
        return Load((*own.force[:2], abs(own.force[2])), own.moment).times(SHOCK)

    def _rib_checks(self, load: Load) -> Iterator[Check]:
        """Level with the arm's underside. Where posts differ much, the hammer hangs far below that."""
        names, t = ("hammer_ribs", "Hammer plate ribs"), self.thickness
        height = self.rib_height - self.arm.sections[1].height
        taper = max(0.0, height - _RIB_TOE) / (self.rib_height - _RIB_TOE)
        width = self.length + taper * (self.rib_top - self.length)
        moment = load.about((self.face + width / 2, 0.0, self.level + t + height)).moment[1]
        model = "Both ribs alone, level with the arm's underside, with the pull as a moment of F·b / 6"
        ribs = SectionChecks(*names, CrossSection.on_edge(width, 2 * t), steel(), model, allowed=TUBE_STRESS)
        yield ribs.bending(abs(moment) + abs(load.force[2]) * width / 6)
        yield tip_deflection_check(
            *names,
            steel(),
            force=math.hypot(*load.force[:2]),
            moment=math.hypot(*load.about((self.face, 0.0, self.level)).moment[:2]),
            length=max(height, 1.0),
            inertia=2 * t * width * min(width**2 / 12, (self.rib_offset - t / 2) ** 2),
            ratio=_HANGER_RATIO,
        )

    @cached_property
    def _pieces(self) -> list[Placed]:
        make, t, height = plates(self.arm.colour(1)), self.thickness, self.rib_height
        half, neck = self.size[1] / 2, self.arm.sections[1].width / 2 + WELD_ROOM
        shoulder = [(half, WELD_ROOM + t + 2 * _RIB_TOE)] if neck < half else []
        right = [(max(half, neck), 0.0), *shoulder, (neck, t + height + 2 * WELD_ROOM)]
        back = make("Hammer back plate", Profile.polygon([*right, *((-y, z) for y, z in reversed(right))]), t)
        plate = make("Hammer plate", Profile.rectangle(self.length, 2 * half, (-WELD_ROOM / 2, 0)), t)
        corners = [(0, 0), (self.length, 0), (self.length, _RIB_TOE), (self.rib_top, height), (0, height)]
        rib = make("Hammer plate rib", Profile.polygon(corners), t)
        upright = Placement.at((self.face, 0.0, self.level + t), z=opposite(Y), x=X)
        return [
            Placed("back plate", back, Placement.at((self.face - t, 0.0, self.level - WELD_ROOM), z=X, x=Y)),
            Placed("seat plate", plate, self.flange),
            Placed("seat rib 1", rib, upright @ Placement.along_z(-self.rib_offset)),
            Placed("seat rib 2", rib, upright @ Placement.along_z(self.rib_offset - t)),
        ]

    @cached_property
    def _welds(self) -> dict[str, Welded]:
        back, plate, *ribs = self._pieces
        return {
            "arm weld": Welded(self.arm.tube(1), back, self.throat),
            "seat plate welds": Welded([plate, *ribs], back, THROAT),
            "seat rib welds": Welded(ribs, plate, THROAT),
        }
