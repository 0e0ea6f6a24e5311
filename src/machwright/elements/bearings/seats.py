"""Where a shaft passes a wall: the boss, and the cap that is bolted to it."""

from dataclasses import dataclass, replace
from functools import cached_property

from machwright.calc import Check, Load
from machwright.calc.bolt_checks import SLIP_SAFETY
from machwright.calc.bolt_groups import Flange
from machwright.elements.bearings.housing import Boss, Cap, CapFlange
from machwright.elements.bearings.oil_fittings import ShaftSeal
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.stock import colours
from machwright.model import Placement, about
from machwright.sizing.chooser import round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.fasteners import socket_screw
from machwright.standards.materials import Material, material
from machwright.standards.threads import coarse_threads

SHOULDER = 10
SHORTEST_SPIGOT = 12
FLOAT = 2
_SHAFT_GAP = 3
_CAP_FLOOR = 8
_BESIDE_HOLE = 4


@dataclass(frozen=True)
class Mounting:
    """What a cap must offer a flanged motor, in mm: its pilot, its bolts, and its `size` across."""

    pilot_diameter: float
    pilot_length: float
    joint: BoltedJoint
    size: float

    @property
    def bolt_circle(self) -> float:
        return self.joint.pattern.circle or 0.0


@catalogue_cache(256)
def motor_cap_flange(bearing: BearingRow, motor: Mounting) -> CapFlange:
    """The motor's flange covers the cap, so the cap's screws are sunk, outside the motor's pilot."""
    plain = CapFlange.around(bearing.outer_diameter)
    bolts = motor.joint
    count = 6 if bolts.count == 2 else 8
    # The cap's screws carry what the motor's bolts do, so they get as much area.
    needed = max(bolts.count * bolts.thread.stress_area / count, plain.joint.thread.stress_area)
    size = next(one for one in coarse_threads() if one.stress_area >= needed)
    screw = socket_screw(size.diameter)
    circle = max(plain.joint.pattern.circle or 0, motor.pilot_diameter + screw.counterbore_diameter + 8)
    circle = round_up(circle, 5)
    pattern = Pattern.on_circle(count, circle, 0 if count == 6 else 22.5)
    # Thick enough for the motor's bolts; their holes end blind where they would open into the case.
    through = motor.bolt_circle - bolts.thread.diameter > plain.o_ring.groove(0).outer_diameter + 6
    thickness = round_up(bolts.engaged + 2 if through else bolts.tapped_depth + _CAP_FLOOR, 2)
    joint = replace(
        plain.joint,
        thread=size,
        pattern=pattern,
        clamped=max(thickness, motor.pilot_length // 1 + 14),
        head="socket",
    )
    return CapFlange(
        plain.o_ring, joint, round_up(max(circle + 2 * screw.counterbore_diameter, motor.size), 5)
    )


@dataclass(frozen=True)
class BearingSeat:
    """A bearing's boss and cap. Stations are in mm, outwards from the middle of the case.

    A `locating` seat holds the outer ring both ways. With a `mounting`, the cap is made to carry a motor.
    """

    name: str
    material: Material
    bearing: BearingRow
    fit: str
    bearing_inner_face: float
    shaft_end: float
    boss_inner_face: float
    face: float
    locating: bool
    mounting: Mounting | None = None
    # Where the shaft runs on through the cap.
    seal: ShaftSeal | None = None

    @cached_property
    def flange(self) -> CapFlange:
        if self.mounting:
            return motor_cap_flange(self.bearing, self.mounting)
        return CapFlange.around(self.bearing.outer_diameter)

    @property
    def boss_diameter(self) -> float:
        joint = self.flange.joint
        return min(
            self.flange.diameter, round_up((joint.pattern.circle or 0) + 3.5 * joint.thread.diameter, 5)
        )

    @property
    def abutment(self) -> float:
        """The bore of whatever bears on the outer ring's face."""
        bearing = self.bearing
        return (bearing.housing_abutment - 0.03 * (bearing.outer_diameter - bearing.bore)) // 1

    @cached_property
    def boss_part(self) -> Boss:
        """To weld into the case at `boss_frame`. Its connection taps it."""
        shoulder = (self.abutment, self.bearing_inner_face - self.boss_inner_face)
        return Boss(
            name=f"{self.name} boss",
            material=self.material,
            colour=colours.PAINT,
            outer_diameter=self.boss_diameter,
            length=self.face - self.boss_inner_face,
            bore=self.bearing.outer_diameter,
            fit=self.fit,
            shoulder=shoulder if self.locating else None,
        )

    @property
    def boss_frame(self) -> Placement:
        """Along Z from the middle of the case."""
        return Placement.along_z(self.boss_inner_face)

    @property
    def cap_start(self) -> float:
        """The station of its spigot's end."""
        return self.bearing_inner_face + self.bearing.width + (0 if self.locating else FLOAT)

    @cached_property
    def cap(self) -> Cap:
        spigot, opening = self.face - self.cap_start, self.seal.diameter if self.seal else None
        return Cap(
            name=f"{self.name} cap" + (" with seal" if self.seal else ""),
            material=material("S235JR"),
            colour=colours.DARK_PAINT,
            bore=self.bearing.outer_diameter,
            spigot=spigot,
            flange_diameter=self.flange.diameter,
            flange=self.flange.joint.clamped,
            recess_diameter=self.abutment,
            recess_depth=self._recess(spigot),
            groove=self.flange.o_ring.groove(spigot),
            opening=self.mounting.pilot_diameter if self.mounting else opening,
        )

    def bolt_checks(self, id: str, title: str, *loads: Load, slip_safety: float = SLIP_SAFETY) -> list[Check]:
        """Of the cap's bolts, under loads on the cap: at the boss's face, with Z outwards.

        The spigot takes the side force. Their subject is "bolts", within the connection.
        """
        joint = self.flange.joint
        circle = joint.pattern.circle or 0
        # A motor's flange stiffens the cap up to the bolts' heads.
        arm = 1.2 * joint.thread.diameter if self.mounting else (circle - self.bearing.outer_diameter) / 2
        cap = Flange(thickness=joint.clamped, arm=arm, edge=(self.boss_diameter - circle) / 2)
        return about(
            "bolts", joint.checks(id, title, *loads, flanges=[cap], spigot=True, slip_safety=slip_safety)
        )

    def _recess(self, spigot: float) -> float:
        motor = self.mounting
        # Under the motor's bolts, a deep recess would open their holes to the oil.
        if motor and motor.bolt_circle - motor.joint.thread.diameter - _BESIDE_HOLE > self.abutment:
            return spigot + self.flange.joint.clamped - (motor.pilot_length + 2) // 1
        return max(self.shaft_end + _SHAFT_GAP - self.cap_start, spigot - 4)


def open_boss(name: str, like: BearingSeat) -> Boss:
    """For the bearing of a seat, which starts `SHOULDER` mm along it.

    Its shoulder stands off the outer ring: it only keeps the ring from walking out.
    """
    length, shoulder = like.bearing.width + 2 * SHOULDER, (like.abutment, SHOULDER - FLOAT)
    return like.boss_part.with_fields(name=name, length=length, shoulder=shoulder)


def least_face(bearing: BearingRow, bearing_outer_face: float, shaft_end: float) -> float:
    """Where a boss may end, for its cap to have a spigot and a floor over the shaft's end."""
    flange = CapFlange.around(bearing.outer_diameter).joint.clamped
    return max(bearing_outer_face + SHORTEST_SPIGOT, shaft_end + _SHAFT_GAP + _CAP_FLOOR - flange)
