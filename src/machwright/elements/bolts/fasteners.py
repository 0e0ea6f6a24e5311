"""Bolts, nuts, washers and plugs. Threads are not cut: they are modelled at their nominal diameter."""

import math
from typing import ClassVar

import cadquery as cq

from machwright.elements.stock import BoughtPart, TableRow, colours, shapes
from machwright.model.profile import Profile, polar
from machwright.standards import fasteners as tables
from machwright.standards.materials import material
from machwright.standards.threads import Thread


class Fastener(BoughtPart):
    hatched_lengthwise = False
    comes_with_connection = True


class HexBolt(Fastener):
    """The head stands on z = 0, and the shank hangs below it."""

    thread: Thread
    length: float

    def build(self) -> cq.Shape:
        row = tables.hex_bolt(self.thread.diameter)
        head = shapes.prism(hexagon(row.across_flats), 0, row.head_height)
        return shapes.joined(head, shapes.rod(self.thread.diameter, -self.length, 0))

    @property
    def standard(self) -> str:
        return "ISO 8676" if self.thread.is_fine else "ISO 4017"

    @property
    def rows(self) -> tuple[TableRow, ...]:
        return (tables.hex_bolt(self.thread.diameter),)


class SocketScrew(Fastener):
    """The head stands on z = 0, and the shank hangs below it."""

    thread: Thread
    length: float

    def build(self) -> cq.Shape:
        row = tables.socket_screw(self.thread.diameter)
        head, shank, top = row.head_diameter / 2, self.thread.diameter / 2, row.head_height
        section = [(0, -self.length), (shank, -self.length), (shank, 0), (head, 0), (head, top), (0, top)]
        socket = shapes.prism(hexagon(row.socket_size), top - row.socket_depth, top)
        return shapes.without(shapes.revolved(Profile.polygon(section)), [socket])

    @property
    def standard(self) -> str:
        return "ISO 12474" if self.thread.is_fine else "ISO 4762"

    @property
    def rows(self) -> tuple[TableRow, ...]:
        return (tables.socket_screw(self.thread.diameter),)


class Nut(Fastener):
    thread: Thread

    def build(self) -> cq.Shape:
        row = tables.hex_nut(self.thread.diameter)
        return shapes.prism(hexagon(row.across_flats), 0, row.height, [Profile.circle(self.thread.diameter)])

    @property
    def standard(self) -> str:
        return "ISO 8673" if self.thread.is_fine else "ISO 4032"

    @property
    def rows(self) -> tuple[TableRow, ...]:
        return (tables.hex_nut(self.thread.diameter),)


class Washer(Fastener):
    size: float

    standard: ClassVar[str] = "ISO 7089"

    def build(self) -> cq.Shape:
        row = tables.washer(self.size)
        hole = Profile.circle(row.inner_diameter)
        return shapes.prism(Profile.circle(row.outer_diameter), 0, row.thickness, [hole])

    @property
    def rows(self) -> tuple[TableRow, ...]:
        return (tables.washer(self.size),)


class ScrewPlug(Fastener):
    """The flange stands on z = 0, and the thread hangs below it."""

    thread: Thread

    standard: ClassVar[str] = "DIN 910"

    def build(self) -> cq.Shape:
        row = tables.screw_plug(self.thread.designation)
        return shapes.joined(
            shapes.rod(self.thread.diameter, -row.thread_length, 0),
            shapes.rod(row.flange_diameter, 0, row.flange_height),
            shapes.prism(hexagon(row.across_flats), row.flange_height, row.flange_height + row.head_height),
        )

    @property
    def rows(self) -> tuple[TableRow, ...]:
        return (tables.screw_plug(self.thread.designation),)


def hex_bolt(thread: Thread, length: float, grade: str) -> HexBolt:
    """ISO 4017, for a connection to place. Its head stands on z = 0."""
    name = f"Hexagon screw {thread.designation}×{length:g}-{grade}"
    return HexBolt(name=name, material=material("steel"), colour=colours.ZINC, thread=thread, length=length)


def socket_screw(thread: Thread, length: float, grade: str) -> SocketScrew:
    """ISO 4762, for a connection to place. Its head stands on z = 0."""
    name = f"Socket head screw {thread.designation}×{length:g}-{grade}"
    colour = colours.BLACK_OXIDE
    return SocketScrew(name=name, material=material("steel"), colour=colour, thread=thread, length=length)


def nut(thread: Thread, bolt_grade: str) -> Nut:
    """ISO 4032, in the class that suits its bolt. It stands on z = 0."""
    name = f"Hexagon nut {thread.designation}-{bolt_grade.split('.')[0]}"
    return Nut(name=name, material=material("steel"), colour=colours.ZINC, thread=thread)


def washer(size: float) -> Washer:
    """ISO 7089, for a bolt of this diameter. It lies on z = 0."""
    return Washer(name=f"Washer {size:g}-300 HV", material=material("steel"), colour=colours.ZINC, size=size)


def screw_plug(thread: Thread) -> ScrewPlug:
    name = f"Screw plug {thread.designation}"
    return ScrewPlug(name=name, material=material("steel"), colour=colours.ZINC, thread=thread)


def hexagon(across_flats: float) -> Profile:
    return Profile.polygon([polar(across_flats / math.sqrt(3), 60 * corner) for corner in range(6)])
