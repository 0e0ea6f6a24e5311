"""A bearing's place in a welded case: the boss, and the cap that closes it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from machwright.elements.bearings.seals import ORing, o_ring_around
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.stock.turned import TurnedPart, chamfers, round_stock
from machwright.model import Placement, Port
from machwright.model.features import Cylinder, FaceGroove, Feature, Holes, Note, after_welding
from machwright.standards import fasteners
from machwright.standards.catalogues import catalogue_cache
from machwright.standards.threads import thread


class Boss(TurnedPart):
    """A ring welded into a wall and bored afterwards. Its outer face is at z = `length`.

    A `shoulder` (diameter, length) at the inner end locates what sits in the bore.
    """

    outer_diameter: float
    length: float
    bore: float
    fit: str
    shoulder: tuple[float, float] | None = None
    holes: tuple[Holes, ...] = ()

    @property
    def features(self) -> tuple[Feature, ...]:
        narrowest, seat_start = self.shoulder or (self.bore, 0.0)
        machined: list[Feature] = [
            Cylinder(
                diameter=self.bore, start=seat_start, end=self.length, inner=True, fit=self.fit, finish=1.6
            ),
            *chamfers(1, self.bore, self.length, inner=True),
            *self.holes,
        ]
        if self.shoulder:
            machined.insert(0, Cylinder(diameter=narrowest, start=0, end=seat_start, inner=True))
        return (
            Cylinder(diameter=self.outer_diameter, start=0, end=self.length),
            *map(after_welding, machined),
            Note(text=f"For welding, bore to Ø{narrowest - 8:g} and leave {self.length + 3:g} long."),
        )

    @property
    def stock(self) -> str:
        return round_stock(self.outer_diameter, self.length + 3)


class Cap(TurnedPart):
    """A bolted cap: a spigot from z = 0, then a flange with an O-ring groove in its face.

    The spigot is hollow to `recess_depth`. An open cap has a through `opening` for a motor or a seal.
    Its ports are "flange", where it lies on its boss, and "face", outside.
    """

    bore: float
    spigot: float
    flange_diameter: float
    flange: float
    recess_diameter: float
    recess_depth: float
    groove: FaceGroove
    holes: tuple[Holes, ...] = ()
    opening: float | None = None

    @property
    def ports(self) -> Mapping[str, Port]:
        flange, face = Placement.along_z(self.spigot), Placement.along_z(self.spigot + self.flange)
        return {"flange": Port(flange).flipped(), "face": Port(face)}

    @property
    def features(self) -> tuple[Feature, ...]:
        top = self.spigot + self.flange
        inside = [Cylinder(diameter=self.recess_diameter, start=0, end=self.recess_depth, inner=True)]
        if self.opening:
            inside.append(
                Cylinder(
                    diameter=self.opening,
                    start=self.recess_depth,
                    end=top,
                    inner=True,
                    fit="H7",
                    finish=1.6,
                    runout=0.03,
                )
            )
        centring = "h6" if self.opening else "f8"
        return (
            Cylinder(
                diameter=self.bore,
                start=0,
                end=self.spigot,
                fit=centring,
                finish=1.6,
                datum=bool(self.opening),
            ),
            Cylinder(diameter=self.flange_diameter, start=self.spigot, end=top),
            *inside,
            *chamfers(1, self.bore, 0),
            *chamfers(2, self.flange_diameter, top),
            self.groove,
            *self.holes,
        )


@dataclass(frozen=True)
class CapFlange:
    """The face where a cap meets its boss: O-ring, bolts and outer diameter, all following from the bore."""

    o_ring: ORing
    joint: BoltedJoint
    diameter: float

    @classmethod
    @catalogue_cache(256)
    def around(cls, bore: float) -> "CapFlange":
        size = next(
            size for size, largest in ((8, 140), (10, 215), (12, 340), (16, math.inf)) if bore <= largest
        )
        o_ring = o_ring_around(bore)
        circle = 5 * math.ceil((o_ring.groove(0).outer_diameter + 1.5 * size + 4) / 5)
        joint = BoltedJoint(thread(f"M{size}"), Pattern.on_circle(6, circle), clamped=1.5 * size + 2)
        return cls(o_ring, joint, 5 * math.ceil((circle + 2 * fasteners.hex_bolt(size).across_flats) / 5))
