"""An equaliser sheave that stands on two beams, with its rope hanging down between them."""

import math
from dataclasses import dataclass

from machwright.elements.bearings.bearing import bearing_part
from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.pins.pin import Pin
from machwright.elements.reeving.sheave import SHOULDER, Rim, Sheave, hub_diameter, hub_length
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.stock.spacer import Spacer
from machwright.elements.stock.turned import TurnedPart
from machwright.elements.welds.weldment import fillet, fillet_throat, weldment
from machwright.errors import require
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Cylinder, Distance, Feature, Fit, Groove, Holes, Note
from machwright.model.placement import ORIGIN, Placement, X, Y, Z
from machwright.model.profile import Profile
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import material
from machwright.standards.threads import Thread, thread

STEEL, AXLE_STEEL = "S355J2", "C45"
# In mm: beside the rope between the beams, beside the hub, and the axle's end play at each upright.
_ROPE_ROOM, _HUB_ROOM, _PLAY = 20.0, 8.0, 0.25
_KEEPER, _KEEPER_HEIGHT, _KEEPER_GRIP = 8.0, 32.0, 4.0


class KeptAxle(Pin):
    """A keeper plate reaches into a groove `end` from each end."""

    end: float

    @property
    def features(self) -> tuple[Feature, ...]:
        width, floor = _KEEPER + 0.5, self.diameter - 2 * _KEEPER_GRIP
        grooves = (
            Groove(start=start, width=width, diameter=floor, seat_diameter=self.diameter)
            for start in (self.end, self.length - self.end - width)
        )
        return (*super().features, *grooves)


class Shield(TurnedPart):
    """A spacer that bears on a bearing's inner ring at z = 0, with a disc that closes the hub's bore."""

    bearing: BearingRow
    length: float

    @property
    def features(self) -> tuple[Feature, ...]:
        row = self.bearing
        return (
            Cylinder(diameter=math.ceil(row.shaft_abutment), start=0, end=2),
            Cylinder(diameter=row.outer_diameter - 2, start=2, end=7),
            Cylinder(diameter=row.bore + 16, start=7, end=self.length),
            Cylinder(diameter=row.bore, start=0, end=self.length, inner=True, fit="F8", finish=3.2),
        )


@dataclass(frozen=True)
class Equaliser:
    """It stands on z = 0, with its axle along X over the origin. The beams run along Y.

    Each upright, `plate` thick and `splay` times its least width at the foot, stands over a beam's web.
    """

    rim: Rim
    bearing: BearingRow
    beam_width: float
    plate: float
    splay: float
    bolt: Thread

    @property
    def axle(self) -> float:
        return self.bearing.bore

    @property
    def base(self) -> float:
        """The base plates' thickness."""
        return 12.0 if self.plate < 20 else 15.0 if self.plate < 30 else 20.0

    @property
    def axle_height(self) -> float:
        return 5 * math.ceil((self.rim.outer_diameter / 2 + self.base + 8) / 5)

    @property
    def height(self) -> float:
        return self.axle_height + max(self.rim.outer_diameter / 2, self._head)

    @property
    def beam_stations(self) -> tuple[float, float]:
        """The X of the beams' middles."""
        hub = max(hub_length(self.bearing), self.rim.width)
        needed = max((self.beam_width + self.rim.rope) / 2 + _ROPE_ROOM, (hub + self.plate) / 2 + _HUB_ROOM)
        station = 5.0 * math.ceil(needed / 5)
        return (-station, station)

    @property
    def head_width(self) -> float:
        """Of an upright, at the axle and above."""
        return self.axle + 60

    @property
    def foot_width(self) -> float:
        return 10 * math.ceil(self.splay * max(self.head_width + 20, 0.8 * self.axle_height) / 10)

    @property
    def throat(self) -> float:
        return fillet_throat(self.plate, self.base)

    @property
    def base_size(self) -> tuple[float, float]:
        """Of each base plate, in X and Y."""
        return (self.beam_width, self._bolt_pitch[1] + 4 * self.bolt.diameter)

    @property
    def bolts_fit(self) -> bool:
        """Whether their holes keep 1.2 diameters from the flange's edges."""
        return self.beam_width - self._bolt_pitch[0] >= 2.4 * self.bolt.clearance_hole

    @property
    def joint_frames(self) -> tuple[Placement, ...]:
        return tuple(Placement((x, 0.0, 0.0)) for x in self.beam_stations)

    def joint(self, flange_thickness: float) -> BoltedJoint:
        """Of one base plate. Its fasteners are not in `assembly`."""
        pattern = Pattern.grid(2, 2, self._bolt_pitch)
        return BoltedJoint(self.bolt, pattern, self.base, flange_thickness, head="hexagon on washer")

    def assembly(self) -> Assembly:
        require(
            self.rim.root_diameter >= hub_diameter(self.bearing) + 10,
            f"an equaliser of Ø{self.rim.pitch_diameter:g} is too small for its Ø{self.axle:g} axle's hub",
        )
        require(
            self.bolts_fit,
            f"the equaliser's beams, {self.beam_width:g} wide, are too narrow for {self.bolt.designation}",
        )
        station, centre = self.beam_stations[1], (0.0, 0.0, self.axle_height)
        keeper = PlateMaker(material(STEEL), colours.ZINC)(
            "Keeper plate",
            Profile.rectangle(self.head_width - 10, _KEEPER_HEIGHT),
            _KEEPER,
            self._keeper_joint.clearance_holes(),
        )
        face = Placement.at((station + self.plate / 2, 0.0, self.axle_height + self._keeper_rise), z=X, x=Y)
        side = [
            Instance(self._hanger(), Placement((station, 0.0, 0.0))),
            Instance(keeper, face),
            *self._keeper_joint.fasteners(face),
        ]
        children = [
            *within(Placement.at(centre, z=X, x=Y), self._on_axle()),
            *side,
            *within(Placement.turned(180), side),
        ]
        seat = ((SHOULDER + self.bearing.width) / 2, 0.0, self.axle_height)
        features = (
            CuttingPlane(origin=centre, normal=(0.0, -1.0, 0.0)),
            Fit(centre=seat, axis=X, diameter=self.bearing.outer_diameter, hole="M7", shaft=None),
            Fit(centre=(station, 0.0, self.axle_height), axis=X, diameter=self.axle, hole="H8", shaft="h6"),
            Distance(start=ORIGIN, end=centre),
            Distance(start=(-station, 0.0, 0.0), end=(station, 0.0, 0.0)),
            Note(text=f"Pack the bearings with grease. Tighten {self._keeper_joint.tightening}."),
        )
        return Assembly("Equaliser", tuple(children), features)

    @property
    def _bolt_pitch(self) -> tuple[float, float]:
        """Clear of a rolled beam's root fillets, and beyond the upright's weld."""
        across = max(self.beam_width // 2 + 6, 2 * self.bolt.diameter + 32)
        return (across, self.foot_width + 2 * self.bolt.diameter + 30)

    @property
    def _keeper_rise(self) -> float:
        """From the axle's middle to the keeper's, on the side that bears no load."""
        return self.axle / 2 - _KEEPER_GRIP + _KEEPER_HEIGHT / 2 + 0.5

    @property
    def _head(self) -> float:
        return self.axle / 2 + _KEEPER_HEIGHT + 8

    @property
    def _keeper_joint(self) -> BoltedJoint:
        return BoltedJoint(thread("M10"), Pattern.grid(2, 1, (self.head_width - 40, 0)), _KEEPER)

    def _on_axle(self) -> list[Instance]:
        """Along Z, about the sheave's middle."""
        row, station = self.bearing, self.beam_stations[1]
        steel, bright = material(STEEL), colours.BRIGHT_STEEL
        sheave = Sheave(
            name="Equaliser sheave",
            material=material(AXLE_STEEL),
            colour=colours.MOVING,
            rim=self.rim,
            bearing=row,
        )
        axle = KeptAxle(
            name="Equaliser axle",
            material=material(AXLE_STEEL),
            colour=bright,
            diameter=self.axle,
            length=2 * (station + _KEEPER + 10) + self.plate,
            fit="h6",
            end=9.5,
        )
        between = Spacer(
            name="Equaliser spacer",
            material=steel,
            colour=bright,
            bore=row.bore,
            outer_diameter=math.ceil(row.shaft_abutment),
            length=SHOULDER,
        )
        face = SHOULDER / 2 + row.width
        length = station - self.plate / 2 - _PLAY - face
        shield = Shield(name="Equaliser shield", material=steel, colour=bright, bearing=row, length=length)
        return [
            *(Instance(part, Placement.along_z(-part.length / 2)) for part in (sheave, axle, between)),
            *(
                Instance(part, Placement.along_z(side * start, flipped=side < 0))
                for part, start in ((bearing_part(row), SHOULDER / 2), (shield, face))
                for side in (1, -1)
            ),
        ]

    def _hanger(self) -> Assembly:
        plate = PlateMaker(material(STEEL), colours.PAINT)
        rise, foot, head = self.axle_height - self.base, self.foot_width / 2, self.head_width / 2
        top = rise + self._head
        outline = Profile.polygon(
            [(-foot, 0), (foot, 0), (head, rise), (head, top), (-head, top), (-head, rise)],
            [0, 0, 0, 10, 10, 0],
        )
        bore = Holes(
            entries=((0.0, rise, 0.0),),
            direction=Z,
            diameter=self.axle,
            depth=self.plate,
            through=True,
            fit="H8",
            after_welding=True,
        )
        keeper = Placement((0.0, rise + self._keeper_rise, self.plate))
        tapped = self._keeper_joint.far_holes(keeper, through=self.plate)
        half = self.plate / 2
        upright = Instance(
            plate("Hanger upright", outline, self.plate, bore, tapped),
            Placement.at((-half, 0.0, self.base), z=X, x=Y),
        )
        holes = self.joint(self.base).clearance_holes()
        base = Instance(plate("Hanger base plate", Profile.rectangle(*self.base_size), self.base, holes))
        seam = ((half, -foot, self.base), (half, foot, self.base))
        return weldment("Equaliser hanger", [base, upright], [fillet(upright, base, self.throat, [seam])])
