"""V-belt pulleys with their grooves, and the belts in them."""

import math
from collections.abc import Mapping

import cadquery as cq

from machwright.calc import Check
from machwright.calc.belts import BeltDrive
from machwright.elements.drives.motor_sizing import STARTING
from machwright.elements.shafts import HubBore, KeySeat, key_checks
from machwright.elements.shafts.keys import keyed_bore
from machwright.elements.stock import colours, shapes
from machwright.elements.stock.bought import BoughtPart
from machwright.elements.stock.turned import TurnedPart, chamfers
from machwright.model.data_table import DataTable
from machwright.model.features import Cylinder, FaceGroove, Feature, Note
from machwright.model.ports import Port
from machwright.model.profile import Point, Profile, polar
from machwright.standards.belts import BeltProfile
from machwright.standards.materials import Material, material

GROOVE_ANGLE = 38.0
_STEEL = "S355J2"
# In mm. The play keeps the flanks apart, which spares the kernel their contact.
_PLAY = 0.25
_RIM_UNDER_GROOVES = 10.0
_LEAST_RECESS_WIDTH = 15.0
_THICKEST_WEB = 40.0


def pulley_width(profile: BeltProfile, count: int) -> float:
    """Of a pulley for so many belts, in mm."""
    return 2 * profile.edge + (count - 1) * profile.groove_pitch


def _wedge(profile: BeltProfile, datum: float, depth: float, middle: float, play: float = 0.0) -> list[Point]:
    """As (radius, z), from the rim down to a `depth` under it."""
    slope = math.tan(math.radians(GROOVE_ANGLE / 2))
    rises = (profile.above, profile.above - depth)
    half = [(datum / 2 + rise, profile.datum_width / 2 + rise * slope - play) for rise in rises]
    return [
        *((r, middle - aside) for r, aside in half),
        *((r, middle + aside) for r, aside in reversed(half)),
    ]


class Pulley(TurnedPart):
    """A steel pulley with `count` grooves, from z = 0 to its width, in mm. Its port "bore" is keyed."""

    profile: BeltProfile
    datum_diameter: float
    count: int
    bore: float

    @property
    def width(self) -> float:
        return pulley_width(self.profile, self.count)

    @property
    def diameter(self) -> float:
        return self.datum_diameter + 2 * self.profile.above

    @property
    def ports(self) -> Mapping[str, Port]:
        return {**super().ports, "bore": HubBore(diameter=self.bore, length=self.width)}

    def build(self) -> cq.Shape:
        profile = self.profile
        middles = (profile.edge + index * profile.groove_pitch for index in range(self.count))
        grooves = [
            Profile.polygon(_wedge(profile, self.datum_diameter, profile.groove_depth, z)) for z in middles
        ]
        return shapes.without(super().build(), [shapes.revolved(groove) for groove in grooves])

    @property
    def features(self) -> tuple[Feature, ...]:
        profile = self.profile
        top = profile.datum_width + 2 * profile.above * math.tan(math.radians(GROOVE_ANGLE / 2))
        rows = (
            ("Profile", profile.name),
            ("Grooves", f"{self.count}"),
            ("Datum diameter", f"{self.datum_diameter:g}"),
            ("Datum width", f"{profile.datum_width:g}"),
            ("Width at the rim", f"{top:.2f}"),
            ("Angle", f"{GROOVE_ANGLE:g}° ±0.5°"),
            ("Depth", f"{profile.groove_depth:g} +0.6/0"),
            ("Pitch", f"{profile.groove_pitch:g} ±0.3"),
            ("Face to the first groove's middle", f"{profile.edge:g}"),
            ("Flanks", "Ra 1.6"),
        )
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.width, runout=0.2),
            *chamfers(0.5, self.diameter, 0, self.width),
            *keyed_bore(self.bore, self.width, datum=True),
            *self._recess,
            DataTable(title="V-grooves", rows=rows),
            Note(text="Balance to G 6.3 of ISO 21940-11. Warm it to fit it."),
        )

    @property
    def _recess(self) -> list[FaceGroove]:
        """In the far face, beside a web of a quarter of the width, within limits."""
        hub = math.ceil(1.8 * self.bore)
        rim = math.floor(self.diameter - 2 * (self.profile.groove_depth + _RIM_UNDER_GROOVES))
        if rim - hub < 2 * _LEAST_RECESS_WIDTH:
            return []
        floor = min(max(15, self.width // 4), _THICKEST_WEB)
        if self.width - floor < 10:
            return []
        return [FaceGroove(z=self.width, floor=floor, inner_diameter=hub, outer_diameter=rim, floor_radius=5)]


class Belt(BoughtPart):
    """About z = 0, round the small pulley on the origin and the large one on +X. It follows their path."""

    drive: BeltDrive

    as_fitted = ("drive",)

    def build(self) -> cq.Shape:
        drive, profile = self.drive, self.drive.profile
        half = drive.wrap / 2

        def section(datum: float, centre: float, angle: float) -> cq.Face:
            points = _wedge(profile, datum, profile.height, 0, _PLAY)
            corners = [(centre + x, y, z) for r, z in points for x, y in [polar(r, angle)]]
            return cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True))

        pieces = []
        for datum, centre, start, sweep, sign in (
            (drive.small, 0.0, 180 - half, drive.wrap, -1),
            (drive.large, drive.distance, half - 180, 360 - drive.wrap, 1),
        ):
            pieces.append(
                cq.Solid.revolve(section(datum, centre, start), sweep, (centre, 0, 0), (centre, 0, 1))
            )
            run = polar(drive.distance * math.sin(math.radians(half)), sign * (90 - half))
            pieces.append(cq.Solid.extrudeLinear(section(drive.small, 0.0, sign * (180 - half)), (*run, 0)))
        return pieces[0].fuse(*pieces[1:], glue=True, tol=1e-5)

    @property
    def catalogue_mass(self) -> float:
        return round(self.drive.profile.mass * self.drive.length / 1000, 3)

    @property
    def rows(self) -> tuple[BeltProfile]:
        return (self.drive.profile,)


def pulley(name: str, drive: BeltDrive, diameter: float, bore: float) -> Pulley:
    """One of a drive's two, by its datum `diameter` and its `bore`, in mm."""
    return Pulley(
        name=name,
        material=material(_STEEL),
        colour=colours.HARDENED_STEEL,
        profile=drive.profile,
        datum_diameter=diameter,
        count=drive.count,
        bore=bore,
    )


def pulley_key_checks(
    id: str, title: str, drive: BeltDrive, key: KeySeat, shaft: Material, start: float, torque: float
) -> tuple[Check, ...]:
    """As a motor starts whose rated `torque` there is in N·mm, for as much of the key as the pulley covers.

    The pulley begins at `start`, in the key's own stations.
    """
    covered = key.covered(start, start + pulley_width(drive.profile, drive.count))
    return key_checks(id, title, covered, shaft, material(_STEEL), torque=torque, shock=STARTING)


def belt(drive: BeltDrive) -> Belt:
    name = f"V-belt {drive.profile.name} × {drive.length:g}"
    return Belt(name=name, material=material("rubber"), colour=colours.RUBBER, drive=drive)
