"""A gearbox of four equal gears in a row, whose outer shafts turn opposite ways.

The shafts lie along Y at z = 0. Both outputs point to +Y; the input points to −Y, on the shaft at −X.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from machwright.calc.lubrication import OIL_BATH
from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.bearings.oil_fittings import breather, shaft_seal, sight_glass
from machwright.elements.bearings.seals import SealCord, seal_cord
from machwright.elements.bearings.seats import SHOULDER, BearingSeat
from machwright.elements.bolts.joint import BoltedJoint, Bolting, Pattern, centred
from machwright.elements.bolts.plug import oil_plug, plug_holes
from machwright.elements.gears.gear import Gear
from machwright.elements.pins.circlip import CirclipSeat
from machwright.elements.shafts.keys import KeySeat
from machwright.elements.shafts.shaft import DIAMETER_STEP, Shaft, Step
from machwright.elements.stock import colours
from machwright.elements.stock.plate import FACING, PlateMaker
from machwright.elements.stock.spacer import Spacer
from machwright.elements.welds.weldment import fillet, ring_seam, weldment
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Fit, MachinedFace, Note, after_welding
from machwright.model.motion import Joint
from machwright.model.placement import ORIGIN, Placement, X, Y, Z, opposite
from machwright.model.profile import Profile
from machwright.sizing.chooser import round_up
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import Material, material
from machwright.standards.threads import thread

Role = Literal["input", "idler", "output"]
ROLES: tuple[Role, ...] = ("input", "idler", "idler", "output")
_WALL = 12.0
_FLOOR = 22.0
_RIM = 22.0
_LID = 12.0
_RIM_WIDTH = 46.0
_FOOT = 80.0
_SPACER = 20.0
_CLEARANCE = 45.0
_THROAT = 5.0
_SIDES = (-1, 1)


@dataclass(frozen=True)
class Gearbox:
    """`input_length` is that of the input's stub, and `input_room` is left between it and its cap."""

    gear: Gear
    bearing: BearingRow
    steel: Material
    input_length: float
    input_room: float
    # A shoulder in place of the input's first circlip, whose groove lies where the belts bend it most.
    has_collar: bool = False

    @property
    def stations(self) -> list[float]:
        return centred(len(ROLES), self.gear.pitch_diameter)

    @property
    def bearing_middle(self) -> float:
        return self._inside + self.bearing.width / 2

    @property
    def stub(self) -> Step:
        """Of each output."""
        diameter = self.bearing.bore - DIAMETER_STEP
        return Step(diameter, round_up(1.5 * diameter, 10), "m6")

    @property
    def pulley_bore(self) -> float:
        return self._collar - DIAMETER_STEP if self.has_collar else self.stub.diameter

    def shoulder(self, side: int) -> float:
        """From the middle plane to where a stub starts."""
        return round_up(self._cap_faces[side] + 12 + self.input_room * (side < 0), 5)

    @property
    def foot_level(self) -> float:
        return -self._half_height - _FLOOR

    @property
    def oil_level(self) -> float:
        """The teeth dip in by four modules."""
        return 4 * self.gear.module - self.gear.tip_diameter / 2

    @property
    def to_stand(self) -> Bolting:
        pattern = Pattern.grid(2, 2, (2 * self._half_length + 2 * _WALL + _FOOT, 2 * self._inside))
        joint = BoltedJoint(thread("M16"), pattern, _FLOOR, head="hexagon on washer")
        return joint.at(Placement.along_z(self.foot_level))

    def start(self, role: Role) -> float:
        """The y of a shaft's end at −Y."""
        return -self.shoulder(-1) - self.input_length if role == "input" else -self._closed_end

    def shaft(self, role: Role) -> Shaft:
        bore, half, start = self.bearing.bore, self.gear.width / 2, self.start(role)
        near, far = (
            self.shoulder(side) if opens else self._closed_end
            for side, opens in zip(_SIDES, _open(role), strict=True)
        )
        steps = [
            Step(bore, near - half, "k6", bearing=True),
            Step(bore, 2 * half, "m6"),
            Step(bore, far - half, "k6", bearing=True),
        ]
        outer, is_collared = self._inside + self.bearing.width, self.has_collar and role == "input"
        if is_collared:
            seat = Step(bore, outer - half, "k6", bearing=True, fillet=self.bearing.corner_radius - 0.1)
            steps[:1] = [Step(self._collar, near - outer, "h9"), seat]
        keys = [KeySeat.under_hub(bore, -half - start, half - start)]
        if role == "input":
            steps.insert(0, Step(self.pulley_bore, self.input_length, "m6"))
            keys.append(KeySeat.under_hub(self.pulley_bore, 0, self.input_length))
        if role != "idler":
            steps.append(self.stub)
            keys.append(KeySeat.under_hub(self.stub.diameter, far - start, far - start + self.stub.length))
        return Shaft(
            name=f"{role.capitalize()} shaft",
            material=self.steel,
            colour=colours.BRIGHT_STEEL,
            steps=tuple(steps),
            keys=tuple(keys),
            circlips=tuple(CirclipSeat(bore, side * outer - start, side) for side in _SIDES[is_collared:]),
        )

    def rotor(self, role: Role, extras: tuple[Instance, ...] = ()) -> Assembly:
        """Along Z about the gear's middle. `extras` sit on its stubs."""
        shaft, half, bore = self.shaft(role), self.gear.width / 2, self.bearing.bore
        spacer = Spacer(
            name="Gear spacer",
            material=material("S235JR"),
            bore=bore,
            outer_diameter=round_up(self.bearing.shaft_abutment + 3, 2),
            length=_SPACER,
        )
        children = [
            *within(Placement.along_z(self.start(role)), [Instance(shaft), *shaft.fittings]),
            Instance(self.gear, Placement.along_z(-half)),
            *(
                Instance(part, Placement.along_z(side * face, flipped=side < 0))
                for part, face in ((spacer, half), (bearing_part(self.bearing), self._inside))
                for side in _SIDES
            ),
        ]
        features = (
            CuttingPlane(origin=ORIGIN, normal=Y),
            Fit(centre=ORIGIN, axis=Z, diameter=bore, hole="H7", shaft="m6"),
            Note(text="Built up inside the case: the shaft goes in through a boss."),
        )
        return Assembly(f"{shaft.name} assembly", (*children, *extras), features)

    def assembly(self, coordinate: str, extras: dict[Role, tuple[Instance, ...]]) -> Assembly:
        top, cord = Placement.along_z(self._half_height + _RIM), self._cord
        lid_holes = (self._to_lid.clearance_holes(), plug_holes([Placement.along_z(_LID)], _LID))
        lid = self._make("Lid", self._rim_outline, _LID, *lid_holes, seal_groove=cord.groove)
        children = [Instance(self._case())]
        for index, (x, role) in enumerate(zip(self.stations, ROLES, strict=True)):
            joint = Joint("revolute", coordinate, (-1) ** index)
            children.append(
                Instance(self.rotor(role, extras.get(role, ())), Placement.at((x, 0.0, 0.0), z=Y, x=Z), joint)
            )
        children += [each for seat, frame in self._seats for each in within(frame, seat.closure())]
        glass, drain = self._plugs
        children += [
            Instance(lid, top),
            Instance(cord, top),
            *self._to_lid.fasteners(top),
            Instance(breather(), top @ Placement.along_z(_LID)),
            Instance(sight_glass(), glass),
            Instance(oil_plug(), drain),
        ]
        features = (
            CuttingPlane(origin=ORIGIN, normal=Z),
            CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
            Distance(start=(self.stations[0], 0.0, 0.0), end=(self.stations[-1], 0.0, 0.0)),
            Note(text="Fit every gear with the same face to the front, and all keyways up."),
            Note(text=f"Fill with {OIL_BATH.name} to the middle of the sight glass."),
        )
        return Assembly("Gearbox", tuple(children), features)

    @property
    def _make(self) -> PlateMaker:
        return PlateMaker(material("S355J2"), colours.PAINT)

    @property
    def _inside(self) -> float:
        """The walls' inner face, and the bearings'."""
        return self.gear.width / 2 + _SPACER

    @cached_property
    def _cap_faces(self) -> dict[int, float]:
        """By side: from the middle plane to the outside of a cap with a seal."""
        seats = {side: self._seat(side, sealed=True) for side in _SIDES}
        return {side: seat.face + seat.flange.joint.clamped for side, seat in seats.items()}

    @property
    def _collar(self) -> float:
        return round_up(self.bearing.shaft_abutment, 5)

    @property
    def _closed_end(self) -> float:
        return round_up(self._inside + self.bearing.width + CirclipSeat(self.bearing.bore, 0, 1).room + 1, 1)

    @property
    def _half_height(self) -> float:
        return round_up(self.gear.tip_diameter / 2 + _CLEARANCE, 5)

    @property
    def _half_length(self) -> float:
        return round_up(self.stations[-1] + self.gear.tip_diameter / 2 + 20, 5)

    @property
    def _rim_outline(self) -> Profile:
        return Profile.rectangle(2 * (self._half_length + _RIM_WIDTH), 2 * (self._inside + _RIM_WIDTH))

    @property
    def _cord(self) -> SealCord:
        return seal_cord((2 * self._half_length + 18, 2 * self._inside + 18), 15)

    @property
    def _to_lid(self) -> BoltedJoint:
        pitch = (2 * (self._half_length + _RIM_WIDTH - 14) // 7, 2 * (self._inside + _RIM_WIDTH - 14))
        return BoltedJoint(thread("M10"), Pattern.grid(8, 2, pitch), _LID)

    @property
    def _plugs(self) -> list[Placement]:
        """On the end wall at +X, and on a side wall just over the floor."""
        end = self._half_length + _WALL
        low = (self.stations[-1] - self.gear.pitch_diameter / 2, self._inside + _WALL, 24 - self._half_height)
        return [Placement.at((end, 0.0, round(self.oil_level)), z=X), Placement.at(low, z=Y)]

    def _seat(self, side: int, *, sealed: bool) -> BearingSeat:
        name = "Locating" if side < 0 else "Floating"
        face = round_up(self._closed_end + 6, 1)
        # Only the input comes out at −Y.
        diameter = self._collar if self.has_collar and side < 0 else self.bearing.bore
        seal = shaft_seal(diameter) if sealed else None
        return BearingSeat(
            name,
            self._make.material,
            self.bearing,
            "H7",
            self._inside,
            self._closed_end,
            self._inside - SHOULDER,
            face,
            side < 0,
            seal=seal,
        )

    @property
    def _seats(self) -> list[tuple[BearingSeat, Placement]]:
        return [
            (
                self._seat(side, sealed=sealed),
                Placement.at((x, 0.0, 0.0), z=(0.0, side, 0.0), x=(-side, 0.0, 0.0)),
            )
            for x, role in zip(self.stations, ROLES, strict=True)
            for side, sealed in zip(_SIDES, _open(role), strict=True)
        ]

    def _case(self) -> Assembly:
        make, height, inside, length = self._make, self._half_height, self._inside, self._half_length
        end, outside, (glass, drain) = length + _WALL, inside + _WALL, self._plugs
        boss = self._seat(1, sealed=False).boss_diameter
        windows = tuple(Profile.circle(boss, (x, 0)) for x in self.stations)
        walls, ends = [], []
        for side, name in zip(_SIDES, ("front", "back"), strict=True):
            place = Placement.at((0.0, side * inside, 0.0), z=(0.0, side, 0.0), x=X)
            holes = [plug_holes([place.inverse() @ drain], _WALL)] if side > 0 else []
            walls.append(
                Instance(
                    make(
                        f"Case wall, {name}",
                        Profile.rectangle(2 * end, 2 * height),
                        _WALL,
                        *holes,
                        cutouts=windows,
                    ),
                    place,
                )
            )
            place = Placement.at((side * length, 0.0, 0.0), z=(side, 0.0, 0.0), x=Y)
            holes = [plug_holes([place.inverse() @ glass], _WALL)] if side > 0 else []
            label = "Case end with sight glass" if holes else "Case end"
            ends.append(
                Instance(make(label, Profile.rectangle(2 * inside, 2 * height), _WALL, *holes), place)
            )
        place = Placement.along_z(self.foot_level)
        outline = Profile.rectangle(2 * (end + _FOOT), 2 * (outside + 15))
        floor = Instance(
            make("Case floor", outline, _FLOOR, self.to_stand.near(place), allowance=FACING), place
        )
        tapped = after_welding(self._to_lid.far_holes(Placement.along_z(_RIM), through=_RIM))
        opening = (Profile.rectangle(2 * length, 2 * inside),)
        rim = Instance(
            make("Case rim", self._rim_outline, _RIM, tapped, cutouts=opening, allowance=FACING),
            Placement.along_z(height),
        )
        bosses = [within(frame, [seat.boss])[0] for seat, frame in self._seats]
        around = [(-end, -outside), (end, -outside), (end, outside), (-end, outside), (-end, -outside)]
        features = [
            *(
                fillet(walls[0], plate, _THROAT, [tuple((x, y, z) for x, y in around)], both_sides=False)
                for plate, z in ((floor, -height), (rim, height))
            ),
            *(
                fillet(
                    plate,
                    walls[0],
                    _THROAT,
                    [((side * length, y, -height), (side * length, y, height)) for y in (-inside, inside)],
                    both_sides=False,
                )
                for side, plate in zip(_SIDES, ends, strict=True)
            ),
            *(
                fillet(
                    bosses[index],
                    wall,
                    _THROAT,
                    [
                        ring_seam(frame @ Placement.along_z(outside), boss)
                        for _, frame in self._seats[index::2]
                    ],
                    both_sides=False,
                )
                for index, wall in enumerate(walls)
            ),
            MachinedFace(points=((end + _FOOT / 2, 0.0, self.foot_level),), normal=opposite(Z), finish=3.2),
            MachinedFace(points=((length + _RIM_WIDTH / 2, 0.0, height + _RIM),), normal=Z, finish=1.6),
            CuttingPlane(origin=ORIGIN, normal=Z),
            Note(text="Weld oil-tight. Relieve the stresses, then bore each pair of bosses in one setting."),
        ]
        return weldment("Gear case", (floor, *walls, *ends, rim, *bosses), features)


def _open(role: Role) -> tuple[bool, bool]:
    """Whether the shaft leaves the case at −Y, and at +Y."""
    return role == "input", role != "idler"
