"""The spring seats of rubber: isolators, bonded springs, pads and buffers, with their bolts or nuts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from machwright.calc import Check, Load, Unloaded
from machwright.calc.vectors import add, scale, tidy
from machwright.elements.bolts import Bolted, BoltedJoint, Studded
from machwright.elements.springs.rubber import IsolatorBank, RubberBank, pad_check
from machwright.elements.springs.rubber_parts import STUD, Buffer, Isolator, RubberPad, RubberSpring
from machwright.elements.stock import Stock, colours
from machwright.errors import DescriptionError
from machwright.model import Connection, Holes, Placed, Port, Profile, Site, Vector, Work, opposite
from machwright.standards.materials import material

# So much of an isolator's load may run across its length, and is then counted as running along it.
_ASKEW = 0.2
_ONLY_LOCATE = Unloaded("they only locate rubber that its load presses on its seat")


@dataclass(frozen=True)
class Isolated(Connection):
    """Rubber isolators in shear, bolted `on` faces and `to` the walls across the gap.

    Each port has Y along its isolator's length, which is the way that the loads shear it. It brings
    "isolator 1" and so on, with the connections "inner bolts" and "outer bolts". `safety` is the factor
    needed on the allowable load.
    """

    isolator: Isolator
    on: Sequence[Port]
    to: Placed
    safety: float = 2.0

    kind: ClassVar[str] = "spring seat"

    def make(self, work: Work) -> None:
        blocks = work.add_each("isolator", self.isolator, (port.frame for port in self.on))
        walls = [work[port.owner] for port in self.on]
        work.join("inner bolts", Bolted([block["inner plate"] for block in blocks], to=self.on))
        work.join("outer bolts", Bolted([block["outer plate"] for block in blocks], to=self.to))
        for block, wall in zip(blocks, walls, strict=True):
            work.carry(wall, block)
            work.hold(block, wall, block.frame, ("-z",))
            work.hold(block, self.to, block.frame, ("+z",))
        work.instruct("Keep the faces under the isolators free of paint and oil.")

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> list[Check]:
        bank = IsolatorBank(self.isolator, len(self.on))
        shares = [port.takes(share) for port, share in _shares(self.on, loads)]
        forces = [end.force for share in shares for end in share.extremes]
        if max(math.hypot(x, z) for x, _, z in forces) > _ASKEW * max(abs(y) for _, y, _ in forces):
            raise DescriptionError(f"{title}: isolators are checked in shear along their ports' Y axes alone")
        whole = [share.times(bank.count) for share in shares]
        wall = min(_wall_behind(site[port.owner], port)[1][0][1] for port in self.on)
        return [
            *bank.checks(id, title, whole, self.safety),
            *bank.bolt_checks(f"{id}.bolts", f"{title}, bolts", whole, wall=wall),
        ]


@dataclass(frozen=True)
class Sprung(Connection):
    """Bonded rubber springs that stand `on` faces and carry `to`, with a nut and a washer on each stud.

    Each port has Z along its spring and X up the slope. Where a nut lies in a hollow section, a `key_hole` of
    this diameter in the wall opposite lets a socket reach it. It brings "spring 1" and so on, with the
    connections "lower nuts" and "upper nuts". Of its loads, only the vertical share counts.
    """

    spring: RubberSpring
    on: Sequence[Port]
    to: Placed
    key_hole: float = 45.0

    kind: ClassVar[str] = "spring seat"

    def make(self, work: Work) -> None:
        springs = work.add_each("spring", self.spring, (port.frame for port in self.on))
        feet, heads = ([spring[end] for spring in springs] for end in ("foot", "head"))
        stud = f"M{STUD:g}"
        work.join("lower nuts", Studded(feet, self.on, stud), _ONLY_LOCATE)
        work.join("upper nuts", Studded(heads, self.to, stud), _ONLY_LOCATE)
        for spring, seat, head in zip(springs, self.on, heads, strict=True):
            carried, walls = _wall_behind(self.to, head.flipped())
            work.carry(work[seat.owner], spring)
            work.hold(spring, work[seat.owner], seat.frame, ("-z",))
            work.hold(spring, carried, head.frame, ("+z",))
            if len(walls) > 1 and self.key_hole:
                (start, end), own = walls[1], carried.local(head.frame)
                entry = tidy(own.point((0.0, 0.0, start)))
                work.cut(carried, Holes.single(entry, tidy(own.z), self.key_hole, end - start))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> list[Check]:
        _pressing(title, self.on, loads)
        one = RubberBank(self.spring.size, 1, self.spring.angle)
        sag, amplitude = max(
            (
                (abs(share.force[2]) / one.rate, abs(share.force_amplitude[2]) / one.rate)
                for _, share in _shares(self.on, loads)
            ),
            key=sum,
        )
        return [one.strain_check(id, title, sag, amplitude)]


@dataclass(frozen=True)
class Padded(Connection):
    """Pads of hard rubber, `thickness` mm thick, that lie `on` faces and `under` the feet of a frame.

    `bolts` pass through foot and pad, which together are what they clamp. It brings "pad 1" and so on,
    with the connection "bolts".
    """

    outline: Profile
    thickness: float
    on: Sequence[Port]
    under: Placed
    bolts: BoltedJoint

    kind: ClassVar[str] = "spring seat"

    def make(self, work: Work) -> None:
        pad = RubberPad(
            name="Rubber pad",
            material=material("rubber"),
            colour=colours.RUBBER,
            outline=self.outline,
            thickness=self.thickness,
            holes=self.bolts.clearance_holes(),
        )
        frames = [port.frame for port in self.on]
        pads = work.add_each("pad", pad, frames)
        work.join("bolts", Bolted([self.under, *pads], to=self.on, bolts=self.bolts, at=frames), _ONLY_LOCATE)
        for placed, seat in zip(pads, self.on, strict=True):
            work.carry(work[seat.owner], placed)
            work.hold(placed, work[seat.owner], seat.frame, ("-z",))
            work.hold(placed, self.under, seat.frame, ("+z",))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> list[Check]:
        return [pad_check(id, title, self.outline.area, _pressing(title, self.on, loads))]


@dataclass(frozen=True)
class Buffered(Connection):
    """Rubber buffers that are screwed into faces. They are ordered for an energy, and have no check.

    It brings "buffer 1" and so on, with the connection "studs".
    """

    buffer: Buffer
    on: Sequence[Port]

    kind: ClassVar[str] = "spring seat"

    def make(self, work: Work) -> None:
        buffers = work.add_each("buffer", self.buffer, (port.frame for port in self.on))
        feet = [buffer["foot"] for buffer in buffers]
        work.join("studs", Studded(feet, self.on, self.buffer.stud.designation, ends="tapped"), _ONLY_LOCATE)
        for buffer, seat in zip(buffers, self.on, strict=True):
            work.carry(work[seat.owner], buffer)
            work.hold(buffer, work[seat.owner], seat.frame, ("-z",))


def _shares(seats: Sequence[Port], loads: Sequence[Load]) -> Iterator[tuple[Port, Load]]:
    """The force on each of equal springs under a rigid body: F / n + θ × r, with Σ r × (θ × r) = M.

    A load that does not say where it acts, acts at their middle.
    """
    points = np.array([seat.origin for seat in seats])
    middle = points.mean(axis=0)
    arms = points - middle
    flexibility = np.linalg.pinv((arms**2).sum() * np.eye(3) - arms.T @ arms, rcond=1e-9)

    def share(force: Vector, moment: Vector, arm: Sequence[float]) -> Vector:
        x, y, z = np.cross(flexibility @ moment, arm).tolist()
        return add(scale(force, 1 / len(seats)), (x, y, z))

    for load in (load.about(tuple(middle.tolist())) for load in loads):
        for seat, arm in zip(seats, arms.tolist(), strict=True):
            swing = share(load.force_amplitude, load.moment_amplitude, arm)
            yield seat, Load(share(load.force, load.moment, arm), force_amplitude=swing, cycles=load.cycles)


def _pressing(title: str, seats: Sequence[Port], loads: Sequence[Load]) -> list[Load]:
    """The share of each seat, in its own axes. Nothing checks the studs or bolts, so none may pull."""
    shares = [(seat, seat.takes(share)) for seat, share in _shares(seats, loads)]
    for seat, share in shares:
        if (pull := max(end.force[2] for end in share.extremes)) > 1:
            raise DescriptionError(
                f"{title}: {pull:.0f} N lift the rubber off {seat}; it can only be pressed"
            )
    return [share for _, share in shares]


def _wall_behind(item: Placed, face: Port) -> tuple[Placed, list[tuple[float, float]]]:
    """The piece that has this face, and from and to which depth under the face each of its walls lies."""
    piece = item.part_at(face.moved(z=-0.1).origin)
    if piece is None or not isinstance(piece.item, Stock):
        raise DescriptionError(f"{item.role!r} has no plate or section at {face}")
    own = piece.local(face.frame)
    return piece, [span for span in piece.item.spans(own.origin, opposite(own.z)) if span[1] > 0]
