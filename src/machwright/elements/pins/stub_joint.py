"""The proportions of a flanged pin in its socket."""

from dataclasses import dataclass

from machwright.calc import Check
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.pins.pin import PIN_STEEL
from machwright.elements.pins.ports import Bore
from machwright.elements.pins.stub_pin import StubPin, stub_checks
from machwright.model import Fit, Placed, Placement
from machwright.sizing import round_up
from machwright.standards.materials import Material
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
    """The sizes of a `StubPin`, in mm, with its flange, its screws and its socket in the usual proportions.

    The load acts `lever` before the socket, and the pin reaches `tip` further. The socket is a ring from
    z = 0 to its `depth`, which is `least_depth` at least.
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

    def into(self, socket: Placed) -> StubPin:
        """The connection, with the flange on the socket's face at z = `depth`."""
        bore = Bore(Placement.along_z(self.depth / 2), width=self.depth, diameter=self.diameter)
        pattern = Pattern.on_circle(4, self._circle, 45)
        return StubPin(
            bore.under(socket.role, socket.frame),
            overhang=self.lever + self.tip,
            lever=self.lever,
            flange_diameter=self.flange_diameter,
            bolts=BoltedJoint(thread(f"M{self._screw}"), pattern, clamped=_FLANGE, nut_side=self.depth),
            name=self.name,
            steel=self.steel,
            fit=self.fit,
        )

    def fit_in(self, socket: Placed) -> Fit:
        """For the sheet of the group that holds the socket."""
        centre, axis = socket.frame.point((0.0, 0.0, self.depth / 2)), socket.frame.z
        return Fit(centre=centre, axis=axis, diameter=self.diameter, hole=self.socket_fit, shaft=self.fit)

    def checks(self, id: str, force: float) -> list[Check]:
        """Under a rare force across the pin, in N."""
        return stub_checks(
            id,
            self.name,
            force,
            diameter=self.diameter,
            lever=self.lever,
            depth=self.depth,
            steel=self.steel,
            socket_steel=self.socket_steel,
        )

    @property
    def _screw(self) -> int:
        return 12 if self.diameter <= 100 else 16 if self.diameter <= 170 else 20

    @property
    def _circle(self) -> float:
        return round_up(self.diameter + _SCREW_ROOM * self._screw, 5)
