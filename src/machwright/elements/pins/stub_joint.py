"""A pin that stands out of one socket, and is bolted to it by its flange."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import ClassVar

from machwright.calc import Check, Load
from machwright.calc.fatigue import yield_check
from machwright.calc.lugs import socket_check
from machwright.calc.notches import Notch
from machwright.elements.bolts import Bolted, BoltedJoint, Pattern
from machwright.elements.pins.joint import SAFETY
from machwright.elements.pins.pin import PIN_STEEL, FlangedPin
from machwright.elements.pins.retention import ONLY_RETAINS, RADIAL, Shank
from machwright.model import Connection, Fit, Placed, Placement, Port, Site, Work
from machwright.sizing import round_up
from machwright.standards.materials import Material, material, yield_at
from machwright.standards.threads import thread

_FLANGE = 15.0
# Of the pin's diameter, at least.
_SOCKET_DEPTH = 0.8
# In the screws' diameters: from the pin to their circle, and on to the flange's rim, across both sides.
_SCREW_ROOM = 2.6
# Across both sides, from the flange's rim to the socket's.
_SOCKET_RIM = 10


@dataclass(frozen=True)
class StubJoint:
    """A pin in a socket, such as a stop, in mm. Its flange, screws and socket have the usual proportions.

    The load acts `lever` before the socket, and the pin reaches `tip` further. The socket is a ring from
    z = 0 to its `depth`, which is `least_depth` at least, and its bore has a chamfer of 1 mm there.
    """

    name: str
    diameter: float
    lever: float
    tip: float
    socket_steel: Material
    least_depth: float = 0.0
    steel: str = PIN_STEEL
    fit: str = "f6"
    socket_fit: str = "H7"

    @property
    def depth(self) -> float:
        return max(round_up(_SOCKET_DEPTH * self.diameter, 5), self.least_depth)

    @property
    def flange_diameter(self) -> float:
        return round_up(self._circle + _SCREW_ROOM * self._screw, 5)

    @property
    def socket_diameter(self) -> float:
        """Outside."""
        return self.flange_diameter + _SOCKET_RIM

    def into(self, socket: Placed) -> Connection:
        """It brings the "pin" and its "screws", with the flange on the socket's face at z = `depth`."""
        pattern = Pattern.on_circle(4, self._circle, 45)
        return _Stub(self, socket, BoltedJoint(thread(f"M{self._screw}"), pattern, _FLANGE, self.depth))

    def fit_in(self, socket: Placed) -> Fit:
        """For the sheet of the group that holds the socket."""
        centre, axis = socket.frame.point((0.0, 0.0, self.depth / 2)), socket.frame.z
        return Fit(centre=centre, axis=axis, diameter=self.diameter, hole=self.socket_fit, shaft=self.fit)

    def checks(self, id: str, force: float) -> list[Check]:
        """Under a rare force across the pin, in N: it is not checked in fatigue."""
        notch, moment = Notch("its boss", 0, self.diameter), force * self.lever
        socket = {"lever": self.lever, "diameter": self.diameter, "depth": self.depth}
        strength = yield_at(self.socket_steel, self.depth)
        return [
            yield_check(id, self.name, notch, material(self.steel), moment=moment, safety_needed=SAFETY),
            socket_check(id, self.name, force=force, yield_strength=strength, **socket),
        ]

    @property
    def _screw(self) -> int:
        return 12 if self.diameter <= 100 else 16 if self.diameter <= 170 else 20

    @property
    def _circle(self) -> float:
        return round_up(self.diameter + _SCREW_ROOM * self._screw, 5)


@dataclass(frozen=True)
class _Stub(Connection):
    joint: StubJoint
    socket: Placed
    screws: BoltedJoint

    kind: ClassVar[str] = "pin"

    def make(self, work: Work) -> None:
        joint, face = self.joint, self.socket.frame @ Placement.along_z(self.joint.depth)
        length = joint.lever + joint.tip + joint.depth
        fields = Shank(joint.name, joint.steel, joint.diameter, joint.fit, joint.depth).fields
        part = FlangedPin(
            name=joint.name, length=length, flange_diameter=joint.flange_diameter, flange=_FLANGE, **fields
        )
        pin = work.add("pin", part, face @ Placement.along_z(-length))
        work.carry(self.socket, pin)
        work.hold(pin, self.socket, face, RADIAL)
        work.join("screws", Bolted(pin.under(face).flipped(), self.socket, self.screws), ONLY_RETAINS)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        ends = chain.from_iterable(Port(self.socket.frame).takes(load).extremes for load in loads)
        return self.joint.checks(id, max(math.hypot(*end.force[:2]) for end in ends))
