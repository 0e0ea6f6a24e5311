"""What joins and holds a pipe: cutting-ring stud fittings, and clamps with their screws."""

import math
from dataclasses import dataclass

import cadquery as cq

from machwright.elements.bolts.fasteners import hexagon
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart, TableRow
from machwright.errors import require
from machwright.model.placement import Placement, Y
from machwright.model.profile import Profile
from machwright.standards import fasteners
from machwright.standards.materials import material
from machwright.standards.piping import PORT_THREADS, ClampRow, TubeRow, clamp_row
from machwright.standards.threads import thread

# How much of a stud's thread is modelled.
STUD_LENGTH = 8.0
CLAMP_SCREW = "M6"
# How far a clamp's screws enter what carries it.
CLAMP_ENGAGEMENT = 6.0
_HEXAGON = 10.0
_NECK = 4.0
# From the port's face to the end of the tube.
TUBE_SEAT = _HEXAGON + _NECK
# Between two clamps side by side, and the most between two along a pipe.
_CLAMP_GAP = 4.0
_LONGEST_SPAN = 1000.0


@dataclass(frozen=True)
class PipeRules:
    """What a route must leave for the bends, the fittings and the clamps of a tube, in mm."""

    tube: TubeRow

    @property
    def first_corner(self) -> float:
        """From a port to the nearest corner of a square bend."""
        return TUBE_SEAT + self.tube.least_end + self.tube.bend_radius

    @property
    def least_leg(self) -> float:
        """From corner to corner, between two square bends."""
        return 2 * self.tube.bend_radius + self.tube.least_straight

    @property
    def clamp(self) -> ClampRow:
        return clamp_row(self.tube.diameter)

    @property
    def pitch(self) -> float:
        """Of two pipes that are clamped side by side."""
        return self.clamp.length + _CLAMP_GAP

    def clamp_stations(self, start: float, end: float) -> list[float]:
        """Evenly along the leg between corners at these two stations, and clear of their bends."""
        clear = self.tube.bend_radius + self.clamp.width
        first = math.ceil(start + clear)
        span = math.floor(end - clear) - first
        require(span > self.clamp.width, f"a leg of {end - start:.0f} mm has no room for two pipe clamps")
        gaps = math.ceil(span / _LONGEST_SPAN)
        return [first + span // gaps * index for index in range(gaps + 1)]


class StudFitting(BoughtPart):
    """With its nut and ring, as tightened. The port's face is z = 0, and the tube leaves along Z."""

    tube: TubeRow
    port: str

    def build(self) -> cq.Shape:
        tube, stud = self.tube, PORT_THREADS[self.port]
        nut, bore = TUBE_SEAT + 1, min(tube.bore, 0.7 * stud)
        body = shapes.joined(
            shapes.rod(stud, -STUD_LENGTH, 0),
            _hexagon_bar(max(tube.nut_thread + 2, math.ceil(stud + 5)), 0, _HEXAGON),
            shapes.rod(tube.nut_thread, _HEXAGON, nut),
            _hexagon_bar(tube.nut_flats, nut, nut + tube.nut_length),
        )
        way = [
            (0, -STUD_LENGTH),
            (bore / 2, -STUD_LENGTH),
            (bore / 2, TUBE_SEAT),
            (tube.diameter / 2, TUBE_SEAT),
        ]
        way += [(tube.diameter / 2, nut + tube.nut_length), (0, nut + tube.nut_length)]
        return shapes.without(body, [shapes.revolved(Profile.polygon(way))])

    @property
    def standard(self) -> str:
        return "ISO 8434-1"

    @property
    def stock(self) -> str:
        return f"{self.name} {self.standard}, steel, with nut, cutting ring and seal"

    @property
    def assumed(self) -> str:
        return "envelope and seat assumed: fit the pipe's ends to the fitting as bought"


class ClampBody(BoughtPart):
    """Both halves. It stands on z = 0, and the pipe runs along Y."""

    diameter: float

    @property
    def row(self) -> ClampRow:
        return clamp_row(self.diameter)

    @property
    def screw_length(self) -> float:
        """The longest whose head is sunk."""
        screws = fasteners.socket_screw(thread(CLAMP_SCREW).diameter)
        return max(
            size for size in screws.lengths if size - CLAMP_ENGAGEMENT + screws.head_height <= self.row.height
        )

    def build(self) -> cq.Shape:
        row, screw = self.row, thread(CLAMP_SCREW)
        sunk = fasteners.socket_screw(screw.diameter).counterbore_diameter
        block = shapes.prism(Profile.rectangle(row.length, row.width, radius=8), 0, row.height)
        seat = shapes.rod(self.diameter, -row.width, row.width)
        tools = [shapes.placed(seat, Placement.at((0.0, 0.0, row.height / 2), z=Y))]
        for x in (-row.pitch / 2, row.pitch / 2):
            tools.append(shapes.rod(screw.clearance_hole, 0, row.height, (x, 0)))
            tools.append(shapes.rod(sunk, self.screw_length - CLAMP_ENGAGEMENT, row.height, (x, 0)))
        return shapes.without(block, tools)

    @property
    def standard(self) -> str:
        return "DIN 3015-1"

    @property
    def rows(self) -> tuple[TableRow, ...]:
        return (self.row,)


def stud_fitting(tube: TubeRow, port: str) -> StudFitting:
    name = f"Straight stud fitting {tube.series}{tube.diameter:g} × {port}"
    return StudFitting(name=name, material=material("steel"), colour=colours.ZINC, tube=tube, port=port)


def pipe_clamp(diameter: float) -> ClampBody:
    name = f"Pipe clamp, group {clamp_row(diameter).group}, for Ø{diameter:g}"
    return ClampBody(name=name, material=material("PA6"), colour=colours.RUBBER, diameter=diameter)


def _hexagon_bar(across_flats: float, start: float, end: float) -> cq.Solid:
    return shapes.prism(hexagon(across_flats), start, end)
