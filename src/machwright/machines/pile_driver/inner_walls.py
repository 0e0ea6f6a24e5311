"""The two walls beside the gears, which hold the inner bearings of half shafts."""

from dataclasses import dataclass
from functools import cached_property

from machwright.elements.bearings.housing import Boss
from machwright.elements.bearings.seats import FLOAT, SHOULDER, BearingSeat
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.welds.weldment import WELD_ROOM, butt, fillet, fillet_throat, ring_seam, seams_in
from machwright.machines.pile_driver.gear_train import GearTrain
from machwright.machines.pile_driver.half_shafts import HalfShafts
from machwright.model.assembly import Instance
from machwright.model.features import Feature, Note
from machwright.model.placement import Placement, Y, opposite
from machwright.model.profile import Profile
from machwright.sizing.chooser import round_up
from machwright.standards.plates import plate_thicknesses

# The corners are cut off by this much: they clear the welds and let the oil through.
_SNIPE = 50
_SHAFT_GAP = 10


@dataclass(frozen=True)
class InnerWalls:
    """In the case's frame. Their bosses take after `seat`, that of an outer bearing."""

    train: GearTrain
    rotor: HalfShafts
    seat: BearingSeat
    outer_wall: float
    half_length: float
    base: float
    height: float

    @property
    def thickness(self) -> float:
        """As the outer walls, where the boss is long enough for that and its welds."""
        most = min(self.outer_wall, self._boss.length - 2 * WELD_ROOM)
        return max(plate for plate in plate_thicknesses() if plate <= most)

    @cached_property
    def pieces(self) -> list[Instance]:
        """Both walls, then their bosses."""
        train, x, y = self.train, self.half_length, self.height / 2
        corner = [(x, y - _SNIPE), (x - _SNIPE, y)]
        upper = [*corner, *((-a, b) for a, b in reversed(corner))]
        passage = round_up(train.pinion_shaft.shaft.largest_diameter + 2 * _SHAFT_GAP, 10)
        wall = PlateMaker(self.seat.material, colours.PAINT)(
            "Inner wall",
            Profile.polygon([*upper, *((-a, -b) for a, b in upper)]),
            self.thickness,
            cutouts=(
                *(Profile.circle(self.seat.boss_diameter, (at, 0)) for at in train.eccentric_stations),
                *(Profile.circle(passage, (end * train.pinion_station, 0)) for end in (-1, 1)),
            ),
        )
        inside = Placement.along_z(self._outside - self.thickness)
        start = Placement.along_z(self.rotor.inner_bearing_start - SHOULDER)
        return [
            *(Instance(wall, frame @ inside) for frame in self._frames([0.0])),
            *(Instance(self._boss, frame @ start) for frame in self._frames(train.eccentric_stations)),
        ]

    def features(self, base: Instance, end_wall: Instance) -> list[Feature]:
        wall, boss, frames = self.pieces[0], self.pieces[-1], self._frames([0.0])
        x, y, z = self.half_length, self.height / 2, self._outside
        ends = (((end * x, _SNIPE - y, z), (end * x, y - _SNIPE, z)) for end in (-1, 1))
        rings = [
            ring_seam(frame @ Placement.along_z(z), self.seat.boss_diameter)
            for frame in self._frames(self.train.eccentric_stations)
        ]
        return [
            butt(wall, base, self.thickness, seams_in(frames, ((_SNIPE - x, -y, z), (x - _SNIPE, -y, z)))),
            fillet(wall, end_wall, fillet_throat(self.thickness), seams_in(frames, *ends)),
            butt(boss, wall, self.thickness, rings),
            Note(text="Weld the inner walls to the base before the side walls go on."),
        ]

    @property
    def _outside(self) -> float:
        return self.rotor.inner_bearing_middle + self.thickness / 2

    @cached_property
    def _boss(self) -> Boss:
        """The shoulder stands off the outer ring: it only keeps it from walking towards the gear."""
        bearing = self.seat.bearing
        return Boss(
            name="Inner bearing boss",
            material=self.seat.material,
            colour=colours.PAINT,
            outer_diameter=self.seat.boss_diameter,
            length=bearing.width + 2 * SHOULDER,
            bore=bearing.outer_diameter,
            fit=self.seat.fit,
            shoulder=(self.seat.abutment, SHOULDER - FLOAT),
        )

    def _frames(self, stations: list[float]) -> list[Placement]:
        """On the shafts' axes, with Z outwards and Y up, to the front and to the back."""
        fronts = [Placement.at((x, 0, self.base + self.height / 2), z=opposite(Y)) for x in stations]
        return [Placement.turned(angle) @ front for angle in (0, 180) for front in fronts]
