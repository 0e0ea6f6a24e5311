"""Bearings in their housings, as connections: a boss with its cap, a flanged housing and a pillow block."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from machwright.calc import Check, Load, Unloaded
from machwright.calc.bearings import AnyBearing
from machwright.elements.bearings.bearing import Bearing
from machwright.elements.bearings.blocks import PillowBlock
from machwright.elements.bearings.connection import BearingConnection
from machwright.elements.bearings.flanged_housing import CAP_SCREWS, FlangedHousing
from machwright.elements.bearings.housing import Boss
from machwright.elements.bearings.oil_fittings import SEAL_WIDTH
from machwright.elements.bearings.retention import ACROSS, Retention, abut, retain
from machwright.elements.bearings.seats import BearingSeat
from machwright.elements.bolts import Bolted, BoltedJoint
from machwright.elements.stock import Plate, Spacer
from machwright.errors import DescriptionError
from machwright.model import Fit, Holes, Note, Placed, Placement, Port, Site, Work, Z, about
from machwright.model.features import after_welding
from machwright.standards.bearings import BearingRow

# Within this, in mm, two faces or axes are one.
_SAME = 1e-3


@dataclass(frozen=True)
class InOpenBoss(BearingConnection):
    """A `bearing` that is on its shaft already, in a `boss` without a cap: its outer ring floats.

    If it is `marked`, the sheet shows the fit.
    """

    boss: Placed
    bearing: Placed
    marked: bool = False

    @property
    def row(self) -> BearingRow:
        if not isinstance(self.bearing.item, Bearing):
            raise DescriptionError(f"{self.bearing.role!r} ({self.bearing.item.name}) is no bearing")
        return self.bearing.item.row

    @property
    def middles(self) -> list[Placement]:
        return [self.bearing.frame @ Placement.along_z(self.row.width / 2)]

    def make(self, work: Work) -> None:
        boss, [middle], size = self.boss.part, self.middles, self.row.outer_diameter
        if not isinstance(boss, Boss) or boss.bore != size:
            raise DescriptionError(f"{self.boss.role!r} ({boss.name}) is no boss for a bearing of Ø{size:g}")
        x, y, z = self.boss.local(middle).origin
        if math.hypot(x, y) > _SAME or not 0 < z < boss.length:
            raise DescriptionError(f"{self.bearing.role!r} does not lie in {self.boss.role!r}")
        work.hold(self.bearing, self.boss, middle, ACROSS)
        if self.marked:
            work.show(Fit(centre=middle.origin, axis=middle.z, diameter=size, hole=boss.fit, shaft=None))


@dataclass(frozen=True)
class InBoss(BearingConnection):
    """A `bearing` that is on its shaft already, in the `boss` of its `seat`, closed by a bolted cap.

    Its own parts are "cap", "o-ring" and, where the shaft runs on, "seal". The cap's port "face" takes a
    motor. The connection "bolts" within it has the check `seat.bolt_checks`, or the reason in `bolts`.
    """

    seat: BearingSeat
    boss: Placed
    bearing: Placed
    bolts: Unloaded | None = None
    marked: bool = False

    @property
    def row(self) -> BearingRow:
        return self.seat.bearing

    @property
    def middles(self) -> list[Placement]:
        return [self._at(self.seat.bearing_inner_face + self.row.width / 2)]

    def make(self, work: Work) -> None:
        seat, face = self.seat, self._at(self.seat.face)
        InOpenBoss(self.boss, self.bearing, self.marked).make(work)
        cap = work.add("cap", seat.cap, self._at(seat.cap_start))
        work.hold(cap, self.boss, face, ("x", "y"))
        o_ring = work.add("o-ring", seat.flange.o_ring, face)
        work.hold(o_ring, cap, face, ("x", "y", "+z", "rx", "ry"))
        work.hold(o_ring, self.boss, face, ("-z",))
        work.hold(o_ring, self.boss, face, ("rz",), "friction")
        work.instruct(sprung=[o_ring])
        work.join(
            "bolts", Bolted(cap["flange"], self.boss, seat.flange.joint, after_welding="far"), self.bolts
        )
        if seat.locating:
            abut(work, self.bearing, cap, self._at(seat.cap_start))
            abut(work, self.boss, self.bearing, self._at(seat.bearing_inner_face))
        if seat.seal:
            seal = work.add("seal", seat.seal, cap["face"].moved(z=-SEAL_WIDTH).frame)
            work.hold(seal, cap, seal.frame, ACROSS)
            work.hold(seal, cap, seal.frame, ("z", "rz"), "friction")
            work.instruct("Oil the seal's lip, and cover the keyways that it passes.", sprung=[seal])

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        """The bearing's, and those of the cap's bolts where a force pushes the ring against the cap."""
        thrust = max(end.force[2] for load in self.taken(loads) for end in load.extremes)
        checks = list(super().checks(site, loads, id, title))
        if self.seat.locating and thrust > _SAME:
            push = Load((0.0, 0.0, thrust)).pulsating()
            checks += self.seat.bolt_checks(f"{id}.bolts", f"{title}, cap's bolts", push)
        return checks

    def _at(self, station: float) -> Placement:
        return self.boss.frame @ Placement.along_z(station - self.seat.boss_inner_face)


@dataclass(frozen=True)
class InFlangedHousing(BearingConnection):
    """A flanged or a cartridge `housing` with its bearings, bolted into a plate.

    `wall` is a port of that plate on its outer face and on the axis, and `shaft` any port of the shaft.
    `inner_flange` is a plate that it also clamps: on the inner cap, or for a cartridge behind the wall.
    Its own part is the assembly "unit". The connection "bolts" within it has `housing.bolt_checks`.
    """

    housing: FlangedHousing
    wall: Port
    shaft: Port
    inner_flange: Placed | None = None

    @property
    def row(self) -> BearingRow:
        return self.housing.bearing

    @property
    def middles(self) -> list[Placement]:
        return [self.wall.moved(z=z).frame for z in self.housing.bearing_middles]

    def make(self, work: Work) -> None:
        housing, wall, frame = self.housing, work[self.wall.owner], self.wall.frame
        unit = work.add("unit", housing.unit(), frame)
        work.cut(wall, self._pilot_hole(wall.local(frame)))
        work.hold(unit / "housing", wall, frame, ("x", "y"))
        flanges = [self.inner_flange] if self.inner_flange else []
        behind = [wall, *flanges] if housing.sealed_inside else [wall]
        work.join("bolts", Bolted(unit / "housing", behind, housing.to_wall, at=[frame], after_welding="far"))
        if not housing.sealed_inside:
            screws = housing.inner_screws(sum(map(_thickness, flanges)))
            at = frame @ Placement.along_z(housing.ends[0], flipped=True)
            work.join(
                "inner screws",
                Bolted([unit / "inner cap", *flanges], unit / "housing", screws, at=at),
                CAP_SCREWS,
            )
        for number in range(1, len(housing.bearing_middles) + 1):
            self._hold_inner_ring(work, unit / f"bearing {number}")

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        """The bolts', and the worse bearing's. A load that says no place acts at the housing's middle."""
        bearings = super().checks(site, loads, id, title)
        middle = self.wall.moved(z=self.housing.middle).origin
        taken = (self.wall.takes(replace(load, at=load.at or middle)) for load in loads)
        return [
            *bearings,
            *about("bolts", self.housing.bolt_checks(f"{id}.bolts", f"{title}, bolts", *taken)),
        ]

    def _pilot_hole(self, frame: Placement) -> Holes:
        size, depth = self.housing.pilot, self.housing.wall
        inwards = (frame @ Placement.along_z(0, flipped=True)).direction(Z)
        return after_welding(
            Holes(
                entries=(frame.origin,), direction=inwards, diameter=size, depth=depth, through=True, fit="H8"
            )
        )

    def _hold_inner_ring(self, work: Work, bearing: Placed) -> None:
        """On the shaft, and against those of the rotor's spacers that lie at its faces."""
        work.hold(bearing, work[self.shaft.owner], bearing.frame, ACROSS)
        rotor = self.shaft.owner.rpartition("/")[0]
        faces = bearing.port().flipped().frame, bearing.port().moved(z=self.row.width).frame
        for ring in work[rotor].parts if rotor else ():
            if isinstance(ring.item, Spacer):
                ends = [ring.frame.point((0.0, 0.0, z)) for z in (0, ring.item.length)]
                for face in (face for face in faces for end in ends if math.dist(face.origin, end) < _SAME):
                    abut(work, bearing, ring, face)


@dataclass(frozen=True)
class InPillowBlock(BearingConnection):
    """A pillow `block` that stands `on` a port, whose Y lies along the shaft at the role path `shaft`.

    A clamped block has a `retention`, below and above along the shaft's Z; without one the shaft floats.
    `bolts` stand in for the block's own, with nuts.
    Its own part is "block". The connection "bolts" within it is checked with it, or has a reason in `feet`.
    """

    block: PillowBlock
    on: Port
    shaft: str
    bolts: BoltedJoint | None = None
    feet: Unloaded | None = None
    retention: tuple[Retention, Retention] | None = None
    after_welding: bool = False

    @property
    def row(self) -> AnyBearing:
        return self.block.bearing

    @property
    def middles(self) -> list[Placement]:
        return [self.on.frame @ self.block.ports["bore"].frame]

    def make(self, work: Work) -> None:
        shaft, [middle] = work[self.shaft], self.middles
        if (offset := math.hypot(*shaft.local(middle).origin[:2])) > _SAME:
            raise DescriptionError(
                f"the pillow block on {self.on} lies {offset:.3g} mm off the axis of {self.shaft!r}"
            )
        block = work.add("block", self.block, self.on.frame)
        work.hold(shaft, block, middle, ("x", "y"))
        if self.retention:
            station, half = shaft.local(middle).origin[2], self.block.width / 2
            near, far = (
                shaft.frame @ Placement.along_z(station + way * half, flipped=way < 0) for way in (-1, 1)
            )
            retain(work, block, shaft, self.block.bore, (near, far), self.retention)
        work.join("bolts", self._feet(block), self.feet)
        work.show(Note(text=f"Fill the pillow block with {self.service.lubrication.name}."))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        """The bearing's and its bolts', under what the shaft puts on it."""
        block, [middle] = Placed("pillow block", self.block, self.on.frame), self.middles
        forces = [
            Load(load.force, at=middle.origin, force_amplitude=load.force_amplitude, cycles=load.cycles)
            for load in loads
        ]
        bolts = (
            ()
            if self.feet
            else self._feet(block).checks(_With(site, block), forces, f"{id}.bolts", f"{title}, bolts")
        )
        return [*super().checks(site, loads, id, title), *about("bolts", bolts)]

    def _feet(self, block: Placed) -> Bolted:
        return Bolted(block["foot"], self.on, self.bolts, after_welding="far" if self.after_welding else None)


@dataclass(frozen=True)
class _With:
    """A site with one more part: a connection's checks do not know the role paths of its own parts."""

    site: Site
    part: Placed

    def __getitem__(self, role: str) -> Placed:
        return self.part if role == self.part.role else self.site[role]


def _thickness(flange: Placed) -> float:
    if not isinstance(flange.item, Plate):
        raise DescriptionError(f"the flange {flange.role!r} ({flange.item.name}) is no plate")
    return flange.item.thickness
