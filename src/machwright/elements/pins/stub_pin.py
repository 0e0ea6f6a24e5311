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
from machwright.elements.bolts import Bolted, BoltedJoint
from machwright.elements.pins.joint import SAFETY, steel_of
from machwright.elements.pins.pin import PIN_STEEL, FlangedPin
from machwright.elements.pins.ports import Bore
from machwright.elements.pins.retention import ONLY_RETAINS, RADIAL
from machwright.elements.stock import colours
from machwright.errors import DescriptionError
from machwright.model import Connection, Placement, Site, Work
from machwright.standards.materials import Material, material, yield_at


@dataclass(frozen=True)
class StubPin(Connection):
    """A pin in a bored `socket`, such as a stop. Its flange lies on the socket's +Z face, under `bolts`.

    The bore needs a chamfer of 1 mm there. The pin stands out of the other face by `overhang` mm, and its
    loads act `lever` mm before that face. They are taken to be rare: it is not checked in fatigue. Its parts
    are "pin" and the connection "screws".
    """

    socket: Bore
    overhang: float
    lever: float
    flange_diameter: float
    bolts: BoltedJoint
    name: str = "Pin"
    steel: str = PIN_STEEL
    fit: str = "f6"

    kind: ClassVar[str] = "pin"

    def make(self, work: Work) -> None:
        socket, length = self.socket, self.overhang + self.socket.width
        if not socket.diameter:
            raise DescriptionError(f"{socket} must state the diameter of its bore")
        part = FlangedPin(
            name=self.name,
            material=material(self.steel),
            colour=colours.BRIGHT_STEEL,
            diameter=socket.diameter,
            length=length,
            fit=self.fit,
            flange_diameter=self.flange_diameter,
            flange=self.bolts.clamped,
        )
        host, face = work[socket.owner], socket.moved(z=socket.width / 2).frame
        pin = work.add("pin", part, face @ Placement.along_z(-length))
        work.carry(host, pin)
        work.hold(pin, host, face, RADIAL)
        work.join("screws", Bolted(pin.under(face).flipped(), to=host, bolts=self.bolts), ONLY_RETAINS)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        ends = chain.from_iterable(self.socket.takes(load).extremes for load in loads)
        return stub_checks(
            id,
            title,
            max(math.hypot(*end.force[:2]) for end in ends),
            diameter=self.socket.diameter,
            lever=self.lever,
            depth=self.socket.width,
            steel=self.steel,
            socket_steel=site[self.socket.owner].part.material,
        )


def stub_checks(
    id: str,
    title: str,
    force: float,
    *,
    diameter: float,
    lever: float,
    depth: float,
    steel: Material | str,
    socket_steel: Material | str,
) -> list[Check]:
    """Of a pin in a socket `depth` mm long, under a rare force in N that acts `lever` mm before it."""
    notch, strength = Notch("its boss", 0, diameter), yield_at(socket_steel, depth)
    return [
        yield_check(id, title, notch, steel_of(steel), moment=force * lever, safety_needed=SAFETY),
        socket_check(
            id, title, force=force, lever=lever, diameter=diameter, depth=depth, yield_strength=strength
        ),
    ]
