"""An equaliser sheave that stands on two beams, with its rope hanging down between them."""

import math
from dataclasses import dataclass

from machwright.elements.bolts import Bolted, BoltedJoint, Pattern
from machwright.elements.pins import KeeperPlates, PinJoint, Pinned
from machwright.elements.reeving.connection import ShieldedBearings, shield_cuts
from machwright.elements.reeving.sheave import SHOULDER, Rim, Sheave, hub_diameter, hub_length
from machwright.elements.stock import PlateMaker, Spacer, TurnedPiece, colours
from machwright.elements.welds import Welded, fillet_throat
from machwright.errors import require
from machwright.model.assembly import Assembly
from machwright.model.features import CuttingPlane, Distance
from machwright.model.group import Group
from machwright.model.placed import Placed
from machwright.model.placement import ORIGIN, Placement, X, Y, opposite
from machwright.model.profile import Profile
from machwright.standards.bearings import BearingRow
from machwright.standards.materials import material
from machwright.standards.threads import Thread

STEEL = "S355J2"
_SHEAVE_STEEL = "C45"
# In mm: beside the rope between the beams, beside the hub, and the sheave's end play at each upright.
_ROPE_ROOM = 20.0
_HUB_ROOM = 8.0
_PLAY = 0.25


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
    def pin(self) -> PinJoint:
        """The axle, which bears the sheave on two bearings."""
        return PinJoint(
            diameter=self.axle,
            gap=2 * self.beam_stations[1] - self.plate,
            cheek=self.plate,
            eye=SHOULDER + 2 * self.bearing.width,
            wall=self.bearing.width,
            name="Equaliser axle",
            fit="h6",
            hole_fit="H8",
            line_bored=True,
            retention=self._keepers,
        )

    def joint(self, flange_thickness: float) -> BoltedJoint:
        """Of one base plate."""
        pattern = Pattern.grid(2, 2, self._bolt_pitch)
        return BoltedJoint(self.bolt, pattern, self.base, flange_thickness, head="hexagon on washer")

    def assembly(self) -> Assembly:
        """Without its bolts. Ports: "foot 1" and "foot 2", under the base plates."""
        require(
            self.rim.root_diameter >= hub_diameter(self.bearing) + 10,
            f"an equaliser of Ø{self.rim.pitch_diameter:g} is too small for its Ø{self.axle:g} axle's hub",
        )
        require(
            self.bolts_fit,
            f"the equaliser's beams, {self.beam_width:g} wide, are too narrow for {self.bolt.designation}",
        )
        group, station, centre = Group("Equaliser"), self.beam_stations[1], (0.0, 0.0, self.axle_height)
        axis, side = Placement.at(centre, z=X, x=Y), Placement((station, 0.0, 0.0))
        sheave = Sheave(
            name="Equaliser sheave",
            material=material(_SHEAVE_STEEL),
            colour=colours.MOVING,
            rim=self.rim,
            bearing=self.bearing,
        )
        hub = group.add("sheave", sheave, axis @ Placement.along_z(-sheave.length / 2))
        near, far = group.add_each("hanger", self._hanger(), (side, Placement.turned(180) @ side))
        group.join("axle", Pinned((near / "upright", far / "upright"), None, self.pin, at=axis))
        group.join("bearings", self._bearings(hub, axis))
        group.offer("foot 1", (near / "base")["bottom"])
        group.offer("foot 2", (far / "base")["bottom"])
        group.show(
            CuttingPlane(origin=centre, normal=opposite(Y)),
            Distance(start=ORIGIN, end=centre),
            Distance(start=(-station, 0.0, 0.0), end=(station, 0.0, 0.0)),
        )
        group.note("Pack the bearings with grease.")
        return group.assembly()

    def bolt_down(self, group: Group, *, to: Placed, flange: float) -> None:
        """Join "equaliser bolts 1" and 2 of a group's "equaliser" to beams whose flanges are so thick."""
        for number in (1, 2):
            foot = group["equaliser"][f"foot {number}"]
            group.join(f"equaliser bolts {number}", Bolted(foot, to, self.joint(flange)))

    @property
    def _bolt_pitch(self) -> tuple[float, float]:
        """Clear of a rolled beam's root fillets, and beyond the upright's weld."""
        across = max(self.beam_width // 2 + 6, 2 * self.bolt.diameter + 32)
        return (across, self.foot_width + 2 * self.bolt.diameter + 30)

    @property
    def _keepers(self) -> KeeperPlates:
        return KeeperPlates(self.head_width - 10)

    @property
    def _head(self) -> float:
        return self._keepers.head_room(self.axle)

    def _bearings(self, sheave: Placed, axis: Placement) -> ShieldedBearings:
        row, steel, bright = self.bearing, material(STEEL), colours.BRIGHT_STEEL
        spacer = Spacer(
            name="Equaliser spacer",
            material=steel,
            colour=bright,
            bore=row.bore,
            outer_diameter=math.ceil(row.shaft_abutment),
            length=SHOULDER,
        )
        cuts = shield_cuts(row, (self.pin.gap - self.pin.eye) / 2 - _PLAY)
        return ShieldedBearings(
            row,
            sheave,
            (axis @ Placement.along_z(SHOULDER / 2), axis @ Placement.along_z(-SHOULDER / 2, flipped=True)),
            fit="M7",
            axle="axle/pin",
            spacer=spacer,
            shield=TurnedPiece(name="Equaliser shield", material=steel, colour=bright, cuts=cuts),
            cheeks=("hanger 1/upright", "hanger 2/upright"),
        )

    def _hanger(self) -> Assembly:
        plate, hanger = PlateMaker(material(STEEL), colours.PAINT), Group("Equaliser hanger", welded=True)
        rise, foot, head = self.axle_height - self.base, self.foot_width / 2, self.head_width / 2
        top = rise + self._head
        outline = Profile.polygon(
            [(-foot, 0), (foot, 0), (head, rise), (head, top), (-head, top), (-head, rise)],
            [0, 0, 0, 10, 10, 0],
        )
        base = hanger.add("base", plate("Hanger base plate", Profile.rectangle(*self.base_size), self.base))
        standing = Placement.at((-self.plate / 2, 0.0, self.base), z=X, x=Y)
        upright = hanger.add("upright", plate("Hanger upright", outline, self.plate), standing)
        hanger.join("weld", Welded(upright, to=base, throat=self.throat))
        return hanger.assembly()
