"""The plugs that trim an eccentric, each held in its bore by a set screw."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import cadquery as cq

from machwright.calc import Check, Load, lugs
from machwright.elements.bolts.fasteners import Fastener, hexagon
from machwright.elements.pins.pin import Pin
from machwright.elements.stock import colours, shapes
from machwright.model import Connection, Placement, Site, Work, Z, polar
from machwright.standards.materials import Material, material, yield_at
from machwright.standards.threads import thread

PLUG_DIAMETER = 50.0
PLUG_LENGTH = 70.0
# Round each bore.
WALL = 12.0
SET_SCREW = "M10"
_SCREW_LENGTH = WALL - 2
_SAFETY = 1.5


class SetScrew(Fastener):
    """From its point at z = 0 up."""

    standard: ClassVar[str] = "ISO 4029"

    def build(self) -> cq.Shape:
        body = shapes.rod(thread(SET_SCREW).diameter, 0, _SCREW_LENGTH)
        return shapes.without(body, [shapes.prism(hexagon(5), _SCREW_LENGTH - 4, _SCREW_LENGTH)])


@dataclass(frozen=True)
class TrimPlugs(Connection):
    """Plugs at `radius` and `angles` in the part at the role `body`, whose bores are its own.

    A load is the centrifugal force of one plug.
    """

    body: str
    radius: float
    angles: tuple[float, ...]
    thickness: float

    kind: ClassVar[str] = "pin"

    def make(self, work: Work) -> None:
        body, middle = work[self.body], self.thickness / 2
        plug = Pin(
            name="Trim plug",
            material=body.part.material,
            colour=colours.BRIGHT_STEEL,
            diameter=PLUG_DIAMETER,
            length=PLUG_LENGTH,
            fit="f7",
        )
        name = f"Set screw {SET_SCREW}×{_SCREW_LENGTH:g}"
        screw = SetScrew(name=name, material=material("steel"), colour=colours.BLACK_OXIDE)
        for number, angle in enumerate(self.angles, start=1):
            bore = body.frame @ Placement((*polar(self.radius, angle), middle - PLUG_LENGTH / 2))
            point = (*polar(self.radius + PLUG_DIAMETER / 2, angle), middle)
            radial = body.frame @ Placement.at(point, z=(*polar(1, angle), 0.0), x=Z)
            placed = work.add(f"plug {number}", plug, bore)
            work.hold(placed, body, bore, ("x", "y", "rx", "ry"))
            work.hold(placed, body, bore, ("z", "rz"), "friction")
            work.hold(work.add(f"set screw {number}", screw, radial), body, radial, means="friction")
        work.instruct("Secure the set screws with thread lock.")

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        return [self.wall_check(site[self.body].part.material, loads, id, title)]

    def wall_check(self, steel: Material, loads: Sequence[Load], id: str, title: str) -> Check:
        """A plug presses on the wall between its bore and the rim, beside the set screw's hole."""
        return lugs.tear_out_check(
            id,
            title,
            force=max(math.hypot(*peak.force) for load in loads for peak in load.extremes),
            edge=WALL,
            thickness=min(PLUG_LENGTH, self.thickness) - thread(SET_SCREW).diameter,
            yield_strength=yield_at(steel, self.thickness),
            safety=_SAFETY,
        )
