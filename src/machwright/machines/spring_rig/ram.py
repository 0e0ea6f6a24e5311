"""What the rod carries: its eye, and the press plate on its pin. Z points down from the rod's shoulder."""

import math
from dataclasses import dataclass

from machwright.calc import Check, Load, Unloaded
from machwright.elements.hydraulics import HydraulicCylinder, rod_eye
from machwright.elements.pins import Circlips, Clevis, Lug, PinJoint, Pinned
from machwright.elements.springs import SpringSeat
from machwright.elements.stock import colours, plate_for
from machwright.elements.welds import WELD_ROOM, fillet_throat
from machwright.model import ORIGIN, Assembly, CuttingPlane, Group, X
from machwright.sizing import Chooser, round_up

_PIN = PinJoint(
    name="Press plate pin",
    steel="42CrMo4",
    fit="h6",
    hole_fit="H7",
    line_bored=True,
    retention=Circlips(),
    between="spacers",
)
_SPACER = 8.0
_UNDER_EYE = 10.0
_LARGEST_THROAT = 6.0
_LUGS_BEAR = Unloaded("the lugs are taken to bear on the press disc, so that their welds only locate them")


def size_clevis(choose: Chooser, cylinder: HydraulicCylinder) -> Clevis:
    """The press plate's two lugs, round the rod's eye."""
    pin, radius = cylinder.row.pin, cylinder.eye_radius
    thickness = plate_for(choose, "lug", max(10, 0.4 * pin))
    throat = choose.at_least("throat", min(fillet_throat(thickness), _LARGEST_THROAT))
    foot, height = (-radius, radius), radius + _UNDER_EYE
    lug = Lug("Press lug", pin, thickness, radius, height, foot, throat, "S355J2", colours.BRIGHT_STEEL)
    return Clevis(lug, cylinder.row.eye_width + 2 * _SPACER, _PIN)


def pin_checks(clevis: Clevis, force: float) -> tuple[Check, ...]:
    return clevis.pin.pin_checks("pin", _PIN.name, Load((force, 0.0, 0.0)))


@dataclass(frozen=True)
class RamHead:
    """`seat` is that under the springs. The press plate has the same recess."""

    cylinder: HydraulicCylinder
    clevis: Clevis
    seat: SpringSeat

    @property
    def disc(self) -> SpringSeat:
        lugs = math.hypot(*self.clevis.footprint) + WELD_ROOM
        return self.seat.with_fields(name="Press disc", diameter=max(self.seat.diameter, round_up(lugs, 5)))

    @property
    def reach(self) -> float:
        """From the shoulder to the face that presses."""
        return rod_eye(self.cylinder).reach + self.clevis.standoff + self.seat.floor

    def assembly(self) -> Assembly:
        plate = Group("Press plate", welded=True)
        disc = plate.add("disc", self.disc)
        self.clevis.weld_on(plate, "clevis", _LUGS_BEAR, on=disc["start"])
        head = Group("Ram head")
        eye = head.add("rod eye", rod_eye(self.cylinder))
        pressing = head.add("press plate", plate.assembly(), on=eye["eye"], by="clevis")
        head.join("pin", Pinned(pressing["clevis"], eye["eye"], self.clevis.pin))
        head.offer("shoulder", eye["shoulder"])
        head.offer("floor", (pressing / "disc")["floor"])
        head.show(CuttingPlane(origin=ORIGIN, normal=X))
        return head.assembly()
