"""A rope drum: a welded drum on its axle, and a bolted cover whose hub sits on the drive's shaft."""

import math
from dataclasses import dataclass

from machwright.calc import GRAVITY, drums
from machwright.calc.hoisting import MEAN_LIFT
from machwright.calc.sections import round_area
from machwright.elements.bolts import BoltedJoint, Pattern
from machwright.elements.drums.barrel import Barrel
from machwright.elements.drums.rope_clamp import STEEL
from machwright.elements.welds import WELD_ROOM, fillet_throat
from machwright.standards.fasteners import hex_bolt, washer
from machwright.standards.keys import key_for
from machwright.standards.materials import material
from machwright.standards.threads import Thread

# How far the cover's spigot enters the flange, in mm.
SPIGOT = 4.0


@dataclass(frozen=True)
class DrumDuty:
    """In N and mm. `rope_force` and `wound_length` are those of one rope.

    `least_diameter` holds at the rope's centre. `rope_gap` is the least distance along the drum between
    the points where two fully wound ropes leave it. `lifts` are those at `rope_force` in the drum's life.
    """

    rope_force: float
    rope_diameter: float
    least_diameter: float
    wound_length: float
    rope_gap: float
    ropes: int = 2
    lifts: float = math.inf


def hub_diameter(bore: float) -> float:
    """One and a half bores, and more where a small one's keyway would leave too little."""
    return 5 * math.ceil(max(1.5 * bore, bore + 2 * key_for(bore).hub_depth + 16) / 5)


@dataclass(frozen=True)
class Drum:
    """Its axis is Z. The cover's hub starts at z = 0, with its keyway on +X; the axle is at the far end.

    From its clamps on, each rope runs anticlockwise about Z. `cover`, `flange` and `end_plate` are
    thicknesses.
    """

    barrel: Barrel
    bolt: Thread
    bolts: int
    bolt_circle: float
    cover: float
    flange: float
    end_plate: float
    drive_shaft: float
    drive_length: float
    axle: float
    axle_seat: float
    axle_stand_off: float

    @property
    def pitch_diameter(self) -> float:
        """At the rope's centre."""
        return self.barrel.pitch_diameter

    @property
    def body_diameter(self) -> float:
        return self.barrel.diameter

    @property
    def flange_diameter(self) -> float:
        return 5 * math.ceil((self.bolt_circle + 2.5 * self.bolt.diameter) / 5)

    @property
    def outer_diameter(self) -> float:
        """All that the drum sweeps."""
        return max(self.flange_diameter, 2 * self.barrel.clamp.reach(self.barrel.root_diameter / 2))

    @property
    def spigot_diameter(self) -> float:
        """The flange's bore. It leaves a ledge for the weld inside the tube."""
        return 5 * math.floor((self.barrel.bore - 3 * self.flange_throat - 4) / 5)

    @property
    def drive_hub(self) -> float:
        return hub_diameter(self.drive_shaft)

    @property
    def axle_hub(self) -> float:
        return hub_diameter(self.axle)

    @property
    def flange_throat(self) -> float:
        return fillet_throat(self.flange, self.barrel.wall)

    @property
    def plate_throat(self) -> float:
        """Of the one fillet that joins an end plate to the tube."""
        return max(3, math.floor(0.6 * min(self.end_plate, self.barrel.wall)))

    @property
    def cover_start(self) -> float:
        """The cover sits on the middle of its hub, so that it is not bent. The bolts' heads stay behind."""
        heads = hex_bolt(self.bolt.diameter).head_height + washer(self.bolt.diameter).thickness
        return max(WELD_ROOM, math.ceil(heads + 2), (self.drive_length - self.cover) // 2)

    @property
    def joint_face(self) -> float:
        return self.cover_start + self.cover

    @property
    def body_start(self) -> float:
        return self.joint_face + self.flange

    @property
    def middle(self) -> float:
        """Midway between two ropes. A single rope leaves here when it is fully wound."""
        return self.body_start + self.barrel.middle

    @property
    def body_end(self) -> float:
        return self.body_start + self.barrel.length

    @property
    def seat_middle(self) -> float:
        return self.length - self.axle_seat / 2

    @property
    def length(self) -> float:
        return self.body_end + self.axle_stand_off + self.axle_seat

    @property
    def span(self) -> float:
        """From the middle of the cover's hub to that of the bearing."""
        return self.seat_middle - self.drive_length / 2

    @property
    def plate_inset(self) -> float:
        """From each end of the axle's hub to its plate: room for the weld."""
        return math.ceil(1.5 * self.plate_throat + 3)

    @property
    def plate_spacing(self) -> float:
        """Between the end plates' middles. They take the axle's moment as a couple."""
        # The inner plate and its weld lie behind the clamps' holes.
        behind_holes = self.barrel.holes_end if self.barrel.ropes == 2 else 0
        return 5 * math.ceil(
            max(2 * self.axle, self.barrel.diameter / 3, 3 * self.end_plate, behind_holes) / 5
        )

    @property
    def axle_hub_length(self) -> float:
        """The hub ends flush with the tube."""
        return self.plate_spacing + self.end_plate + 2 * self.plate_inset

    @property
    def axle_start(self) -> float:
        return self.body_end - self.axle_hub_length - WELD_ROOM

    @property
    def joint(self) -> BoltedJoint:
        pattern = Pattern.on_circle(self.bolts, self.bolt_circle)
        return BoltedJoint(self.bolt, pattern, self.cover, nut_side=self.flange, head="hexagon on washer")

    @property
    def weight(self) -> float:
        """In N, from the main pieces without their grooves and bores: a little too much."""
        barrel = self.barrel
        volume = (
            round_area(barrel.diameter, barrel.bore) * barrel.length
            + round_area(self.flange_diameter) * self.cover
            + round_area(self.flange_diameter, self.spigot_diameter) * self.flange
            + round_area(barrel.bore) * 2 * self.end_plate
            + round_area(self.drive_hub) * self.drive_length
            + round_area(self.axle_hub) * (self.length - self.axle_start)
        )
        return volume * 1e-9 * material(STEEL).density * GRAVITY

    def rope_offset(self, paid_out: float) -> float:
        """From `middle` to where each rope leaves, once this much of it is paid out.

        A single rope moves towards the hub.
        """
        return self.barrel.rope_offset(paid_out)

    def torque(self, duty: DrumDuty) -> float:
        return duty.ropes * duty.rope_force * self.pitch_diameter / 2

    def turns(self, duty: DrumDuty) -> float:
        """In its life. Each lift winds and unwinds the mean length."""
        return duty.lifts * drums.working_turns(2 * MEAN_LIFT * duty.wound_length, self.pitch_diameter)

    def load_cases(self, duty: DrumDuty, steps: int = 8) -> list[list[tuple[float, float]]]:
        """(force, distance from the hub's middle) of the ropes and the weight, from wound to paid out."""
        start = self.body_start - self.drive_length / 2
        weight, middle = (self.weight, start + self.barrel.length / 2), start + self.barrel.middle
        offsets = [self.rope_offset(duty.wound_length * step / steps) for step in range(steps + 1)]
        return [
            [weight, *((duty.rope_force, middle + side * offset) for side in (-1, 1)[: duty.ropes])]
            for offset in offsets
        ]

    def reactions(self, duty: DrumDuty) -> tuple[float, float]:
        """The largest force on the hub and on the bearing, in N, with the ropes pulling downwards."""
        span = self.span
        hub, bearing = zip(*(drums.reactions(case, span) for case in self.load_cases(duty, 1)), strict=True)
        return max(hub), max(bearing)
