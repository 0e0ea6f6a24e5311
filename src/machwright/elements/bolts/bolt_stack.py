"""What lies along one bolt: head, washers, plates and nut, and how hard that may be tightened."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from machwright.calc import bolts
from machwright.calc.joint_compliance import Layer
from machwright.calc.preloaded_joint import BOLT_MODULUS, Seat, Tapping
from machwright.standards import fasteners as tables
from machwright.standards.materials import Material, material
from machwright.standards.threads import Thread

Head = Literal["hexagon", "hexagon on washer", "socket"]

# It stands for a material that is not given.
_WEAKEST_STEEL = "S235JR"
# Of 300 HV, in MPa: 1.3 times its tensile strength, as tempered steels have.
_WASHER_PRESSURE = 1250.0
# On a soft seat a bolt is tightened to less, but to this share of its yield strength at least.
_LEAST_YIELD_USED = 0.5
# At assembly. The rest is left for the working load.
_PRESSURE_USED = 0.95


def strength_of(part: Material | None) -> tables.SeatStrength:
    return tables.seat_strength(part or material(_WEAKEST_STEEL))


@dataclass(frozen=True)
class BoltStack:
    """The `near` part lies under the head. The `far` one is tapped, or `nut_side` thick before a nut."""

    thread: Thread
    grade: tables.PropertyClass
    head: Head
    under_head: float
    nut_side: float | None
    near: Material | None
    far: Material | None

    @cached_property
    def face(self) -> float:
        """The head's bearing diameter."""
        row = tables.socket_screw if self.head == "socket" else tables.hex_bolt
        return row(self.thread.diameter).face_diameter

    @property
    def spread_face(self) -> float:
        """What bears on the near part."""
        return self._washer_face if self._on_washer else self.face

    @property
    def layers(self) -> tuple[Layer, ...]:
        washer = (tables.washer(self.thread.diameter).thickness, BOLT_MODULUS)
        return (
            *([washer] if self._on_washer else []),
            (self.under_head, _modulus(self.near)),
            *([] if self.nut_side is None else [(self.nut_side, _modulus(self.far)), washer]),
        )

    @cached_property
    def seats(self) -> tuple[Seat, ...]:
        size = self.thread.diameter
        seats = [
            self._seat("the head's washer" if self._on_washer else "the head", self.spread_face, self.near)
        ]
        if self.nut_side is not None:
            seats.append(self._seat("the nut's washer", self._washer_face, self.far))
        if self._on_washer or self.nut_side is not None:
            ring = tables.hex_bolt(size).face_diameter, tables.washer(size).inner_diameter
            seats.append(
                Seat("the head" if self._on_washer else "the nut", *ring, _WASHER_PRESSURE, assumed=True)
            )
        return tuple(seats)

    @property
    def torque(self) -> float:
        """In N·m, rounded down: for 90 % of the yield strength, or less if a seat would be crushed."""
        full = bolts.assembly_preload(self.thread, self.grade)
        borne = _PRESSURE_USED * min(seat.limit * seat.area for seat in self.seats)
        preload = max(min(full, borne), _LEAST_YIELD_USED / bolts.YIELD_USED * full)
        return bolts.stated_torque(preload * self._torque_lever)

    @property
    def preload(self) -> float:
        """The largest that `torque` gives, in N."""
        return 1000 * self.torque / self._torque_lever

    def tapping(self, engaged: float) -> Tapping:
        row = strength_of(self.far)
        return Tapping(
            engaged=engaged,
            shear_strength=row.shear_strength,
            modulus=_modulus(self.far),
            assumed=self.far is None or not row.verified,
        )

    @property
    def _on_washer(self) -> bool:
        return self.head == "hexagon on washer"

    @property
    def _washer_face(self) -> float:
        row, face = tables.washer(self.thread.diameter), tables.hex_bolt(self.thread.diameter).face_diameter
        return bolts.washer_face(face, row.thickness, row.outer_diameter)

    @property
    def _torque_lever(self) -> float:
        return bolts.tightening_torque(self.thread, 1.0, (self.face + self.thread.clearance_hole) / 2)

    def _seat(self, name: str, face: float, part: Material | None) -> Seat:
        row = strength_of(part)
        return Seat(
            name, face, self.thread.clearance_hole, row.limiting_pressure, part is None or not row.verified
        )


def _modulus(part: Material | None) -> float:
    return part.elastic_modulus if part else BOLT_MODULUS
