"""Where a shaft passes a wall: the boss, and the cap that is bolted to it."""

from dataclasses import dataclass, replace
from functools import cached_property

from machwright.elements.bearings.housing import Boss, Cap, CapFlange
from machwright.elements.bearings.oil_fittings import SEAL_WIDTH, ShaftSeal
from machwright.elements.bolts.joint import Pattern
from machwright.elements.drives.hydraulic_motor import HydraulicMotor
from machwright.elements.stock import colours
from machwright.model.assembly import Instance
from machwright.model.features import Holes
from machwright.model.placement import Placement
from machwright.sizing.chooser import round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.fasteners import socket_screw
from machwright.standards.materials import Material, material
from machwright.standards.threads import coarse_threads

SHOULDER = 10
SHORTEST_SPIGOT = 12
FLOAT = 2
_SHAFT_GAP = 3
_CAP_FLOOR = 8
_BESIDE_HOLE = 4


def motor_cap_flange(bearing: BearingRow, motor: HydraulicMotor) -> CapFlange:
    """The motor's flange covers the cap, so the cap's screws are sunk, outside the motor's pilot."""
    plain = CapFlange.around(bearing.outer_diameter)
    bolts = motor.joint
    count = 6 if bolts.count == 2 else 8
    # The cap's screws carry what the motor's bolts do, so they get as much area.
    needed = max(bolts.count * bolts.thread.stress_area / count, plain.joint.thread.stress_area)
    size = next(one for one in coarse_threads() if one.stress_area >= needed)
    screw = socket_screw(size.diameter)
    circle = max(
        plain.joint.pattern.circle or 0, motor.flange.pilot_diameter + screw.counterbore_diameter + 8
    )
    circle = round_up(circle, 5)
    pattern = Pattern.on_circle(count, circle, 0 if count == 6 else 22.5)
    # Thick enough for the motor's bolts; their holes end blind where they would open into the case.
    through = motor.flange.bolt_circle - bolts.thread.diameter > plain.o_ring.groove(0).outer_diameter + 6
    thickness = round_up(bolts.engaged + 2 if through else bolts.tapped_depth + _CAP_FLOOR, 2)
    joint = replace(
        plain.joint,
        thread=size,
        pattern=pattern,
        clamped=max(thickness, motor.flange.pilot_length // 1 + 14),
        head="socket",
    )
    return CapFlange(
        plain.o_ring, joint, round_up(max(circle + 2 * screw.counterbore_diameter, motor.height), 5)
    )


@dataclass(frozen=True)
class BearingSeat:
    """Stations are distances from the middle of the case. A locating seat holds the outer ring both ways."""

    name: str
    material: Material
    bearing: BearingRow
    fit: str
    bearing_inner_face: float
    shaft_end: float
    boss_inner_face: float
    face: float
    locating: bool
    motor: HydraulicMotor | None = None
    # Where the shaft runs on through the cap.
    seal: ShaftSeal | None = None

    @cached_property
    def flange(self) -> CapFlange:
        if self.motor:
            return motor_cap_flange(self.bearing, self.motor)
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

    @property
    def boss(self) -> Instance:
        """Along Z from the middle of the case."""
        length = self.face - self.boss_inner_face
        boss = Boss(
            name=f"{self.name} boss",
            material=self.material,
            colour=colours.PAINT,
            outer_diameter=self.boss_diameter,
            length=length,
            bore=self.bearing.outer_diameter,
            fit=self.fit,
            shoulder=(self.abutment, self.bearing_inner_face - self.boss_inner_face)
            if self.locating
            else None,
            holes=(self.flange.joint.far_holes(Placement.along_z(length)),),
        )
        return Instance(boss, Placement.along_z(self.boss_inner_face))

    def closure(self) -> list[Instance]:
        """The cap with its O-ring and bolts, and the motor where there is one, in the boss's frame."""
        joint, on_face = self.flange.joint, Placement.along_z(self.face)
        start = self.bearing_inner_face + self.bearing.width + (0 if self.locating else FLOAT)
        spigot = self.face - start
        holes = [joint.clearance_holes(Placement.along_z(spigot))]
        recess = max(self.shaft_end + _SHAFT_GAP - start, spigot - 4)
        fitted = [Instance(self.flange.o_ring, on_face), *joint.fasteners(on_face)]
        if self.motor:
            flange = self.motor.flange
            # Under the motor's bolts, a deep recess would open their holes to the oil.
            if flange.bolt_circle - self.motor.joint.thread.diameter - _BESIDE_HOLE > self.abutment:
                recess = spigot + joint.clamped - (flange.pilot_length + 2) // 1
            holes.append(self._motor_holes(self.motor, spigot))
            on_cap = Placement.along_z(self.face + joint.clamped)
            fitted += [Instance(self.motor, on_cap), *self.motor.joint.fasteners(on_cap)]
        opening = self.motor.flange.pilot_diameter if self.motor else None
        if self.seal:
            opening = self.seal.diameter
            fitted.append(Instance(self.seal, Placement.along_z(self.face + joint.clamped - SEAL_WIDTH)))
        cap = Cap(
            name=f"{self.name} cap" + (" with seal" if self.seal else ""),
            material=material("S235JR"),
            colour=colours.DARK_PAINT,
            bore=self.bearing.outer_diameter,
            spigot=spigot,
            flange_diameter=self.flange.diameter,
            flange=joint.clamped,
            recess_diameter=self.abutment,
            recess_depth=recess,
            groove=self.flange.o_ring.groove(spigot),
            holes=tuple(holes),
            opening=opening,
        )
        return [Instance(cap, Placement.along_z(start)), *fitted]

    def _motor_holes(self, motor: HydraulicMotor, spigot: float) -> Holes:
        thickness = self.flange.joint.clamped
        blind = thickness >= motor.joint.tapped_depth + _CAP_FLOOR
        return motor.joint.far_holes(
            Placement.along_z(spigot + thickness), through=None if blind else thickness
        )


def least_face(bearing: BearingRow, bearing_outer_face: float, shaft_end: float) -> float:
    """Where a boss may end, for its cap to have a spigot and a floor over the shaft's end."""
    flange = CapFlange.around(bearing.outer_diameter).joint.clamped
    return max(bearing_outer_face + SHORTEST_SPIGOT, shaft_end + _SHAFT_GAP + _CAP_FLOOR - flange)
