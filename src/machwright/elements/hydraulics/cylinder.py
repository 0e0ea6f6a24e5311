"""A double-acting hydraulic cylinder: a hollow barrel, and a rod with its piston."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal

import cadquery as cq

from machwright.calc import Check
from machwright.calc.bolt_groups import Flange
from machwright.calc.buckling import buckling_check, buckling_stress
from machwright.calc.cylinders import cylinder_force
from machwright.calc.sections import round_area, round_second_moment
from machwright.elements.bolts import BoltedJoint, BoltHoles, Pattern
from machwright.elements.hydraulics.ports import OilPort, RodEnd
from machwright.elements.pins import EYE_PRESSURE, Bore
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.errors import require
from machwright.model import Assembly, Connection, Group, Joint, Placement, Port, Profile, Work, X, Y, Z
from machwright.model.motion import EXTENSION
from machwright.standards.cylinders import CylinderRow
from machwright.standards.materials import material
from machwright.standards.piping import PORT_THREADS
from machwright.standards.threads import thread

Mount = Literal["eyes", "flange"]

ROD_STEEL = "C45"
BUCKLING_SAFETY = 3.5
# In mm. The play keeps the sliding faces apart, which spares the kernel their contact.
_PLAY = 0.2
_COLLAR = 2.0
_PORT_HEIGHT = 10.0
_FLANGE_BOLTS = 6
_BOLT_SIZES = (6, 8, 10, 12, 16, 20, 24, 30, 36, 42)


@dataclass(frozen=True)
class Capacities:
    """What a cylinder itself bears, in N: its extended rod, its eyes, and its rated pressure on each side."""

    buckling: float
    eyes: float
    rated_push: float
    rated_pull: float


@dataclass(frozen=True)
class HydraulicCylinder:
    """A double-acting cylinder with the bore and rod of ISO 3320, to be bought. Lengths are in mm.

    Z runs towards the rod's end, pins lie along Y, and the oil ports stand `port_angle` from X.
    With eyes, the origin is the barrel's pin and lengths end at the rod's. With a front flange, the origin
    is on the flange's front face and lengths end at the shoulder of the rod's thread.

    Its assembly has the ports "barrel eye" and "rod eye", or "flange" and "rod end", and the oil ports
    "piston side" and "rod side".
    """

    row: CylinderRow
    stroke: float
    mount: Mount = "eyes"
    port_angle: float = 0.0

    def __post_init__(self) -> None:
        require(self.stroke > 0, f"a cylinder needs a stroke above 0, not {self.stroke:g} mm")
        require(
            self.mount in ("eyes", "flange"), f"a cylinder's mount is 'eyes' or 'flange', not {self.mount!r}"
        )

    @property
    def designation(self) -> str:
        return f"{self.row.name} × {self.stroke:g}"

    @property
    def area(self) -> float:
        return round_area(self.row.bore)

    @property
    def annulus(self) -> float:
        return round_area(self.row.bore, self.row.rod)

    @property
    def closed_length(self) -> float:
        return self.row.dead_length + self.stroke if self.mount == "eyes" else self.row.rod

    @property
    def open_length(self) -> float:
        return self.closed_length + self.stroke

    @property
    def buckling_length(self) -> float:
        """Pin to pin; from a flange, twice the rod's overhang, as nothing is known to guide its end."""
        return self.open_length * (1 if self.mount == "eyes" else 2)

    @property
    def capacities(self) -> Capacities:
        row = self.row
        slenderness = self.buckling_length / (row.rod / 4)
        return Capacities(
            buckling=buckling_stress(slenderness, material(ROD_STEEL))
            * round_area(row.rod)
            / BUCKLING_SAFETY,
            eyes=EYE_PRESSURE * row.pin * row.eye_width if self.mount == "eyes" else math.inf,
            rated_push=cylinder_force(self.area, row.rated_pressure),
            rated_pull=cylinder_force(self.annulus, row.rated_pressure),
        )

    def buckling_check(self, id: str, title: str, push: float) -> Check:
        """The whole length is taken to be as slender as the rod."""
        return buckling_check(
            id,
            title,
            force=push,
            area=round_area(self.row.rod),
            inertia=round_second_moment(self.row.rod),
            length=self.buckling_length,
            material=material(ROD_STEEL),
            needed_safety=BUCKLING_SAFETY,
        )

    @property
    def radius(self) -> float:
        """Of the body, without ports and flange."""
        return self.row.outer_diameter / 2 + _COLLAR

    @property
    def port_reach(self) -> float:
        return self.radius + _PORT_HEIGHT

    @property
    def oil_ports(self) -> tuple[Placement, ...]:
        """Their mouths, with Z outwards: the piston side's, then the rod side's."""
        (start, end), inset = self.body, PORT_THREADS[self.row.port] / 2 + 5
        return tuple(
            Placement.turned(self.port_angle) @ Placement.at((self.port_reach, 0.0, z), z=X)
            for z in (start + inset, end - 2 * self.wall - inset)
        )

    @property
    def neck(self) -> float:
        """So far from each pin, the cylinder is no wider than its eye."""
        return self.row.pin + 15

    @property
    def eye_radius(self) -> float:
        return max(self.row.pin, self.row.pin / 2 + 7)

    @property
    def mass(self) -> float:
        """In kg, estimated without a solid: tube and rod over the closed length, and their ends."""
        row = self.row
        ends = self.area * 3 * self.wall
        area = round_area(row.outer_diameter, row.bore) + round_area(row.rod)
        return (area * (self.stroke + row.dead_length - self.neck) + ends) * material("steel").density / 1e9

    @property
    def wall(self) -> float:
        """The barrel's floor. The piston is one and a half times as thick, and the gland twice."""
        return (self.row.dead_length - 2 * self.neck - 5) / 4.5

    @property
    def body(self) -> tuple[float, float]:
        """Where the barrel starts and ends along Z."""
        length = self.stroke + 4.5 * self.wall
        return (self.neck, self.neck + length) if self.mount == "eyes" else (-length, 0.0)

    @property
    def flange_bolt(self) -> float:
        return next(size for size in _BOLT_SIZES if size >= self.row.bore / 6)

    @property
    def bolt_circle(self) -> float:
        """Of the flange."""
        return 2 * self.radius + 2.5 * self.flange_bolt

    @property
    def nut_room(self) -> tuple[float, float]:
        """What the flange's nuts take up behind their plate: from the axis, and along it."""
        return math.ceil(self.bolt_circle / 2 + 1.1 * self.flange_bolt), 1.8 * self.flange_bolt // 1 + 5

    @property
    def flange_diameter(self) -> float:
        return self.bolt_circle + 2.5 * self.flange_bolt

    def flange_joint(self, plate: float | None = None) -> BoltedJoint:
        """The flange's bolts, with their nuts behind a `plate` so thick."""
        pattern, bolt = (
            Pattern.on_circle(_FLANGE_BOLTS, self.bolt_circle, 30),
            thread(f"M{self.flange_bolt:g}"),
        )
        return BoltedJoint(bolt, pattern, self.flange.thickness, plate, grade="10.9")

    @property
    def flange(self) -> Flange:
        """As it pries at its bolts."""
        beside = self.bolt_circle / 2 - self.radius
        return Flange(thickness=min(1.5 * self.flange_bolt, math.floor(self.wall)), arm=beside, edge=beside)

    @property
    def rod_thread(self) -> float:
        """With a flange: the diameter of the rod's threaded end, and its length beyond the shoulder."""
        return max(size for size in (*_BOLT_SIZES, 48, 56, 64, 80, 100) if size <= 0.8 * self.row.rod)

    def assembly(self, name: str, length: float, slide: Joint | None = None) -> Assembly:
        """At `length`. The rod follows a link, unless it is given its own joint."""
        require(
            self.closed_length - 1e-6 <= length <= self.open_length + 1e-6,
            f"the {name.lower()} is {self.closed_length:g} to {self.open_length:g} mm long, "
            f"but its mounts are {length:.1f} mm apart",
        )
        label = f"Cylinder {self.designation}"
        barrel = Barrel(
            name=f"{label}, barrel", material=material("steel"), colour=colours.DARK_PAINT, of=self
        )
        rod = Rod(name=f"{label}, rod", material=material(ROD_STEEL), colour=colours.BRIGHT_STEEL, of=self)
        out = Placement.along_z(round(length - self.closed_length, 9))
        group = Group(name[0].upper() + name[1:])
        for part in (
            group.add("barrel", barrel),
            group.add("rod", rod, out, joint=slide or Joint("sliding", EXTENSION)),
        ):
            for port in part.item.ports:
                group.offer(port, part[port])
        group.join("piston", _Piston())
        return group.assembly()


@dataclass(frozen=True)
class _Piston(Connection):
    """Piston and gland guide the rod in its barrel."""

    kind: ClassVar[str] = "slide"

    def make(self, work: Work) -> None:
        work.hold(work["rod"], work["barrel"], Placement(), ("x", "y", "rx", "ry"))


class _CylinderPart(BoughtPart):
    of: HydraulicCylinder

    standard: ClassVar[str] = "ISO 3320"

    @property
    def assumed(self) -> str:
        if self.of.row.verified and self.of.mount == "eyes":
            return "envelope, ports and mass assumed"
        return "envelope, mounting sizes and mass assumed"

    def _eye_port(self, z: float) -> Bore:
        return Bore(
            Placement.at((0.0, 0.0, z), z=Y, x=Z), width=self.of.row.eye_width, diameter=self.of.row.pin
        )

    def _eye(self, z: float, towards: int) -> cq.Solid:
        """About the pin at `z`, with a shank that reaches into the body beside it."""
        radius, half = self.of.eye_radius, self.of.row.eye_width / 2
        end, waist = self.of.neck + 1, min(radius, self.of.row.rod / 2 + 1)
        outline = Profile(((0, radius, 1), (0, -radius, 0), (end, -waist, 0), (end, waist, 0)))
        eye = shapes.prism(outline, -half, half, [Profile.circle(self.of.row.pin)])
        return shapes.placed(eye, Placement.at((0.0, 0.0, z), z=Y, x=(0.0, 0.0, towards)))


class Barrel(_CylinderPart):
    @property
    def ports(self) -> Mapping[str, Port]:
        piston_side, rod_side = (OilPort(mouth, thread=self.of.row.port) for mouth in self.of.oil_ports)
        ports: dict[str, Port] = {"piston side": piston_side, "rod side": rod_side}
        if self.of.mount == "eyes":
            return {"barrel eye": self._eye_port(0.0), **ports}
        return {"flange": BoltHoles.of(self.of.flange_joint(), Placement.along_z(0, flipped=True)), **ports}

    def build(self) -> cq.Shape:
        of, (start, end) = self.of, self.of.body
        tube, bore, rod = of.row.outer_diameter / 2, of.row.bore / 2, of.row.rod / 2 + _PLAY
        floor, gland = start + of.wall, end - 2 * of.wall
        outside = [(0, start), (tube, start), (tube, gland), (of.radius, gland), (of.radius, end)]
        inside = [(rod, end), (rod, gland), (bore, gland), (bore, floor), (0, floor)]
        mouth = PORT_THREADS[of.row.port] / 2
        boss = mouth + 3
        section = [(0, bore + 1), (boss, bore + 1), (boss, of.port_reach), (mouth, of.port_reach)]
        port = shapes.revolved(Profile.polygon([*section, (mouth, of.radius + 1), (0, of.radius + 1)]))
        ports = [shapes.placed(port, at @ Placement.along_z(-of.port_reach)) for at in of.oil_ports]
        mount = self._eye(0, 1) if of.mount == "eyes" else self._flange()
        return shapes.joined(shapes.revolved(Profile.polygon(outside + inside)), mount, *ports)

    @property
    def _bolt_hole(self) -> float:
        return math.ceil(1.1 * self.of.flange_bolt)

    def _flange(self) -> cq.Solid:
        bolts = self.of.flange_joint()
        outline = Profile.circle(self.of.flange_diameter)
        openings = [Profile.circle(self._bolt_hole, point) for point in bolts.pattern.points]
        return shapes.prism(outline, -bolts.clamped, 0, [Profile.circle(self.of.row.bore), *openings])

    @property
    def stock(self) -> str:
        of, row = self.of, self.of.row
        mount = f"eyes Ø{row.pin:g} × {row.eye_width:g}, {of.closed_length:g} between pins when closed"
        if of.mount == "flange":
            pattern = f"{_FLANGE_BOLTS} × Ø{self._bolt_hole:g} on Ø{of.bolt_circle:g}"
            mount = f"front flange {pattern}, rod end M{of.rod_thread:g}"
        rating = f"{row.rated_pressure:g} bar, ports {row.port}"
        return f"Double-acting hydraulic cylinder {of.designation}, {rating}, {mount}"


class Rod(_CylinderPart):
    """As it lies in the closed cylinder."""

    hatched_lengthwise = False

    @property
    def ports(self) -> Mapping[str, Port]:
        of = self.of
        if of.mount == "eyes":
            return {"rod eye": self._eye_port(of.closed_length)}
        return {
            "rod end": RodEnd(Placement.along_z(of.closed_length), diameter=of.rod_thread, rod=of.row.rod)
        }

    def build(self) -> cq.Shape:
        of = self.of
        start, piston, rod = of.body[0] + of.wall, of.row.bore / 2 - _PLAY, of.row.rod / 2
        back = start + 1.5 * of.wall
        section = [(0, start), (piston, start), (piston, back), (rod, back)]
        if of.mount == "flange":
            end, stud = of.closed_length, of.rod_thread
            tip = [(rod, end), (stud / 2, end), (stud / 2, end + stud), (0, end + stud)]
            return shapes.revolved(Profile.polygon(section + tip))
        end = of.closed_length - of.neck
        shank = shapes.revolved(Profile.polygon([*section, (rod, end), (0, end)]))
        return shapes.joined(shank, self._eye(of.closed_length, -1))

    @property
    def stock(self) -> str:
        return f"Supplied with the cylinder {self.of.designation}"
