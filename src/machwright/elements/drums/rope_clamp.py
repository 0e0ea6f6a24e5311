"""The plate that clamps two turns of a rope to a drum, with one bolt in the empty groove between them."""

import math
from dataclasses import dataclass

from machwright.calc.bolt_checks import soft_joint_checks, soft_thread_check
from machwright.calc.bolts import stated_torque, tightening_torque
from machwright.calc.check import Check
from machwright.calc.drums import CLAMP_FLANK, CLAMP_FRICTION, core_area
from machwright.calc.preloaded_joint import Tapping
from machwright.elements.stock import Plate, PlateMaker, colours, stock_thickness
from machwright.errors import SizingError
from machwright.model import Holes, Profile
from machwright.standards import fasteners as tables
from machwright.standards.materials import material
from machwright.standards.threads import Thread

STEEL, GRADE = "S355J2", "8.8"
# In the bolt's core, in MPa. A full preload would crush the rope.
_PRELOAD_STRESS = 150.0
# The clamp's underside lies this share of the rope's diameter above the rope's centre.
_UNDERSIDE = 0.2


@dataclass(frozen=True)
class RopeClamp:
    """In its frame Z runs up the bolt from the groove's root, and X along the drum.

    `back` is the steel above the ropes, and `wall` that under the groove.
    """

    rope: float
    pitch: float
    thread: Thread
    back: float
    wall: float

    @property
    def width(self) -> float:
        """Along the drum."""
        return 2 * math.ceil(self.pitch + 0.7 * self.rope)

    @property
    def length(self) -> float:
        """Along the rope."""
        return stock_thickness(2.4 * self.thread.diameter)

    @property
    def top(self) -> float:
        return self.rope + self.back

    @property
    def torque(self) -> float:
        """In N·m."""
        return stated_torque(_PRELOAD_STRESS * core_area(self.thread) * self._torque_lever)

    @property
    def preload(self) -> float:
        """The largest that `torque` gives, in N."""
        return 1000 * self.torque / self._torque_lever

    @property
    def tightening(self) -> str:
        return f"{self.thread.designation}-{GRADE} to {self.torque:g} N·m"

    def checks(self, id: str, title: str, clamp: float) -> tuple[Check, ...]:
        """`clamp` is the force, in N, with which it must press the rope. The rope's drag bends the bolt."""
        return soft_joint_checks(
            id,
            title,
            self.thread,
            tables.property_class(GRADE),
            preload=self.preload,
            torque=1000 * self.torque,
            clamp=clamp,
            moment=CLAMP_FRICTION * clamp * self.top,
        )

    def thread_check(self, id: str, title: str) -> Check:
        tapping = Tapping(
            engaged=self.engaged, shear_strength=tables.seat_strength(material(STEEL)).shear_strength
        )
        grade = tables.property_class(GRADE)
        return soft_thread_check(id, title, self.thread, grade, preload=self.preload, tapping=tapping)

    @property
    def bolt_length(self) -> float:
        """Through the wall, or far enough into a thick one."""
        needed = self.head_seat + min(self.wall, 1.2 * self.thread.diameter)
        for length in tables.hex_bolt(self.thread.diameter).lengths:
            if length >= needed:
                return length
        raise SizingError(f"no standard bolt {self.thread.designation} is long enough for the rope clamps")

    @property
    def engaged(self) -> float:
        return min(self.wall, self.bolt_length - self.head_seat)

    def reach(self, root_radius: float) -> float:
        """The radius that the clamp and its bolt sweep."""
        head = tables.hex_bolt(self.thread.diameter)
        return max(
            math.hypot(root_radius + self.head_seat + head.head_height, head.across_flats / math.sqrt(3)),
            math.hypot(root_radius + self.top, self.length / 2),
        )

    @property
    def plate(self) -> Plate:
        """Its profile is cut from plate. The rope touches both flanks of a groove, and not its floor."""
        flank, half = math.radians(CLAMP_FLANK), self.width / 2
        depth = math.ceil(2 * (0.53 - _UNDERSIDE) * self.rope) / 2
        mouth = self.rope / 2 / math.cos(flank) - (self.underside - self.rope / 2) * math.tan(flank)
        mouth = math.ceil(10 * mouth) / 10
        floor = round(mouth - depth * math.tan(flank), 1)
        notch = ((-mouth, 0.0), (-floor, depth), (floor, depth), (mouth, 0.0))
        grooves = [(middle + x, y) for middle in (-self.pitch, self.pitch) for x, y in notch]
        height, clear = self.top - self.underside, self.thread.clearance_hole
        hole = Holes.single((0.0, height, self.length / 2), (0.0, -1.0, 0.0), clear, height)
        outline = Profile.polygon([(-half, 0), *grooves, (half, 0), (half, height), (-half, height)])
        return PlateMaker(material(STEEL), colours.BLACK_OXIDE)("Rope clamp", outline, self.length, hole)

    @property
    def _torque_lever(self) -> float:
        face = tables.hex_bolt(self.thread.diameter).face_diameter
        return tightening_torque(self.thread, 1.0, (face + self.thread.clearance_hole) / 2)

    @property
    def underside(self) -> float:
        return self.top - math.floor(self.top - (0.5 + _UNDERSIDE) * self.rope)

    @property
    def head_seat(self) -> float:
        return self.top + tables.washer(self.thread.diameter).thickness
