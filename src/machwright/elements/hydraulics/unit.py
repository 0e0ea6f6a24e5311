"""A hydraulic power unit, to be specified to a supplier: its envelope and mass are assumed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import cadquery as cq

from machwright.calc import circuits
from machwright.elements.bolts import BoltedJoint, BoltHoles, Pattern
from machwright.elements.drives import MotorEnvelope
from machwright.elements.hydraulics.pipe import STUD_LENGTH
from machwright.elements.hydraulics.pipe_checks import Oil
from machwright.elements.hydraulics.ports import OilPort
from machwright.elements.stock import BoughtPart, colours, shapes
from machwright.model import Placement, Point, Port, Profile, Vector, X, Y, opposite
from machwright.standards.materials import material
from machwright.standards.piping import PORT_THREADS
from machwright.standards.threads import thread

_FOOT_THICKNESS = 6.0
_FOOT_BOLT = 10.0
_FOOT_REACH = 36.0
_CLEAR_BELOW = 40.0
_LID = 8.0
_GAP = 15.0
_FILLER = 56.0
_VALVE = 46.0
# In kg/l.
_OIL_DENSITY = 0.88
# The tank's room over its oil, and what a square metre of a cooler's face sheds, in W/K.
_AIR_SPACE = 1.25
_COOLER_FACE = 2000.0
# Up to a flow in l/min: the ports' thread, and how far they are apart.
_PORTS = ((20, "G 3/8", 50), (40, "G 1/2", 60), (80, "G 3/4", 75), (math.inf, "G 1 1/4", 90))


@dataclass(frozen=True)
class PowerUnit:
    """A power unit, to be specified to a supplier. It stands on z = 0, centred, with its length along X.

    Its `part` has the ports "feet", and "A" above "B", which face +Y.

    The pump's `displacement` is in cm³, the motor's `power` in kW, the `tank` in l and the `cooler` in W/K.
    """

    displacement: float
    power: float
    tank: float
    cooler: float
    pressure_bar: float

    @property
    def flow(self) -> float:
        return circuits.pump_flow(self.displacement)

    @property
    def oil(self) -> Oil:
        """What it sends through its pipes."""
        return Oil(pressure_bar=self.pressure_bar, flow=self.flow)

    @property
    def port(self) -> str:
        return next(size for flow, size, _ in _PORTS if self.flow <= flow)

    @property
    def port_pitch(self) -> float:
        return next(pitch for flow, _, pitch in _PORTS if self.flow <= flow)

    @property
    def motor(self) -> MotorEnvelope:
        """Without a brake, it is shorter than a gearmotor's."""
        diameter = MotorEnvelope.of(self.power).diameter
        return MotorEnvelope(diameter, round(1.6 * diameter))

    @property
    def cooler_size(self) -> tuple[float, float]:
        """The side of its square face, and its depth with the fan."""
        side = max(140, round(1000 * math.sqrt(self.cooler / _COOLER_FACE)))
        return (side, 50 + round(side / 6)) if self.cooler else (0, 0)

    @property
    def tank_size(self) -> Vector:
        """As 1.4 : 1 : 0.9, unless what stands on the lid needs more room."""
        room, (side, depth), block = _AIR_SPACE * self.tank * 1e6, self.cooler_size, 1.6 * self.port_pitch
        usual = math.pow(room / 1.26, 1 / 3)
        length = max(1.4 * usual, self.motor.diameter + block + 2 * _VALVE + 4 * _GAP, side + 2 * _GAP)
        beside = max(self.motor.diameter / 2 + self.motor.box_reach, block + _GAP + _FILLER)
        width = max(usual, beside + depth + 3 * _GAP)
        length, width = (10 * math.ceil(size / 10) for size in (length, width))
        return (length, width, max(150, math.ceil(room / length / width)))

    @property
    def length(self) -> float:
        return self.tank_size[0]

    @property
    def width(self) -> float:
        """Over the feet."""
        return self.tank_size[1] + 2 * _FOOT_REACH

    @property
    def lid(self) -> float:
        """The height of its upper face."""
        return _CLEAR_BELOW + self.tank_size[2] + _LID

    @property
    def height(self) -> float:
        motor = round(0.3 * self.motor.diameter) + self.motor.length
        return self.lid + max(motor, self.cooler_size[0], 2.4 * self.port_pitch + 2 * _VALVE)

    @property
    def feet(self) -> tuple[Point, ...]:
        """The centres of the bolt holes."""
        x, y = self.length / 2 - 50, (self.width - _FOOT_REACH) / 2
        return ((-x, -y), (x, -y), (x, y), (-x, y))

    @property
    def mouths(self) -> tuple[Vector, Vector]:
        """The middles of its oil ports, the lower one first."""
        x, y = self.length / 2 - _GAP - _VALVE - 0.8 * self.port_pitch, self.tank_size[1] / 2 - _GAP
        return (x, y, self.lid + 0.8 * self.port_pitch), (x, y, self.lid + 1.8 * self.port_pitch)

    @property
    def mass(self) -> float:
        """In kg, without oil: a tank of 3 mm sheet and its lid, then motor, pump, valves and cooler."""
        length, width, height = self.tank_size
        steel = 3 * (length * width + 2 * (length + width) * height) + _LID * length * width
        equipment = (
            13 * math.pow(self.power, 0.85) + 2 + self.displacement / 4 + 8 * (self.port_pitch / 50) ** 3
        )
        cooler = 3 + self.cooler / 15 if self.cooler else 0
        return round(steel * material("steel").density / 1e9 + equipment + cooler, 1)

    @property
    def filled_mass(self) -> float:
        """In kg, with its oil."""
        return self.mass + _OIL_DENSITY * self.tank

    @property
    def part(self) -> "PowerUnitPart":
        return PowerUnitPart(
            name="Hydraulic power unit", material=material("steel"), colour=colours.DARK_PAINT, of=self
        )


class PowerUnitPart(BoughtPart):
    of: PowerUnit

    assumed: ClassVar[str] = "envelope, feet, ports and mass (without oil) assumed"

    @property
    def ports(self) -> Mapping[str, Port]:
        of = self.of
        lower, upper = (OilPort(Placement.at(mouth, z=Y), thread=of.port) for mouth in of.mouths)
        bolts = BoltedJoint(
            thread(f"M{_FOOT_BOLT:g}"), Pattern(of.feet), _FOOT_THICKNESS, head="hexagon on washer"
        )
        return {"feet": BoltHoles.of(bolts, Placement()), "A": upper, "B": lower}

    def build(self) -> cq.Shape:
        of = self.of
        _, width, _ = of.tank_size
        radius, bell = of.motor.diameter / 2, round(0.3 * of.motor.diameter)
        axis = (_GAP + radius - of.length / 2, width / 2 - _GAP - radius)
        upright = Placement.at((*axis, of.lid + bell), x=opposite(Y))
        filler = (
            of.length / 2 - _GAP - _FILLER / 2,
            of.mouths[0][1] - 1.6 * of.port_pitch - _GAP - _FILLER / 2,
        )
        body = shapes.joined(
            *self._tank(),
            shapes.rod(1.5 * radius, of.lid, of.lid + bell, axis),
            *(shapes.placed(solid, upright) for solid in of.motor.solids()),
            shapes.rod(0.6 * _FILLER, of.lid, of.lid + 25, filler),
            shapes.rod(_FILLER, of.lid + 25, of.lid + 55, filler),
            *self._valves(),
            *self._cooler(),
        )
        tapping = shapes.rod(PORT_THREADS[of.port], -STUD_LENGTH - 1, 0)
        return shapes.without(body, [shapes.placed(tapping, Placement.at(port, z=Y)) for port in of.mouths])

    def _tank(self) -> list[cq.Solid]:
        """With its lid, its two skids, and the level gauge on its front."""
        of, (length, width, height) = self.of, self.of.tank_size
        solids = [
            shapes.prism(Profile.rectangle(length - 10, width - 10, radius=15), _CLEAR_BELOW, of.lid - _LID),
            shapes.prism(Profile.rectangle(length, width), of.lid - _LID, of.lid),
            _box((24, 12), (0, 5 - width / 2), _CLEAR_BELOW + 0.4 * height, _CLEAR_BELOW + 0.9 * height),
        ]
        for x in sorted({x for x, _ in of.feet}):
            holes = [Profile.circle(_FOOT_BOLT + 1, foot) for foot in of.feet if foot[0] == x]
            solids.append(shapes.prism(Profile.rectangle(50, of.width, (x, 0)), 0, _FOOT_THICKNESS, holes))
            solids.append(_box((40, width - 20), (x, 0), _FOOT_THICKNESS, _CLEAR_BELOW))
        return solids

    def _valves(self) -> list[cq.Solid]:
        """The block, the flow regulator and the directional valve on it, and the pressure gauge."""
        of, (x, face, _) = self.of, self.of.mouths[0]
        side, top = 1.6 * of.port_pitch, of.lid + 2.4 * of.port_pitch
        y = face - side / 2
        solenoids = shapes.rod(_VALVE - 8, -side / 2 - _VALVE, side / 2 + _VALVE)
        gauge = shapes.revolved(Profile.polygon([(0, 0), (7, 0), (7, 18), (31, 18), (31, 42), (0, 42)]))
        return [
            _box((side, side), (x, y), of.lid, top),
            _box((side - 6, _VALVE + 8), (x, y), top, top + _VALVE),
            _box((side - 14, _VALVE), (x, y), top + _VALVE, top + 2 * _VALVE),
            shapes.placed(solenoids, Placement.at((x, y, top + 1.5 * _VALVE), z=X)),
            shapes.placed(gauge, Placement.at((x, face - side, top - 20), z=opposite(Y))),
        ]

    def _cooler(self) -> list[cq.Solid]:
        """Its core, and the fan's cowl in front of it."""
        of, (side, depth) = self.of, self.of.cooler_size
        if not of.cooler:
            return []
        front, x = _GAP - of.tank_size[1] / 2, _GAP + (side - of.length) / 2
        rim, hub, deep = 0.45 * side, 0.15 * side, depth / 2
        outside = [(0, 0), (rim, 0), (rim, deep), (rim - 4, deep)]
        cowl = [*outside, (rim - 4, 4), (hub, 4), (hub, deep), (0, deep)]
        fan = Placement.at((x, front + deep, of.lid + side / 2), z=opposite(Y))
        return [
            _box((side, deep), (x, front + 1.5 * deep), of.lid, of.lid + side),
            shapes.placed(shapes.revolved(Profile.polygon(cowl)), fan),
        ]

    @property
    def stock(self) -> str:
        of = self.of
        cooler = f"oil-air cooler of {of.cooler:g} W/K, " if of.cooler else ""
        return (
            f"Hydraulic power unit: pump {of.displacement:g} cm³ ({of.flow:.3g} l/min), "
            f"motor {of.power:g} kW at {circuits.MOTOR_SPEED:g} rpm, tank {of.tank:g} l for oil VG 46, "
            f"relief valve set to {of.pressure_bar:g} bar, check valve, 4/3 solenoid valve, "
            f"meter-in flow regulators on A and B, counterbalance valve on A, return filter, {cooler}"
            f"filler, level and pressure gauges, ports {of.port}"
        )

    @property
    def catalogue_mass(self) -> float:
        return self.of.mass


def _box(size: Point, centre: Point, bottom: float, top: float) -> cq.Solid:
    return shapes.prism(Profile.rectangle(*size, centre), bottom, top)
