"""Where a drum's grooves and rope clamps lie on its tube."""

import math
from dataclasses import dataclass

from machwright.calc.drums import DEAD_TURNS, working_turns
from machwright.elements.drums.rope_clamp import STEEL, RopeClamp
from machwright.elements.drums.tube import DrumTube
from machwright.elements.stock import colours
from machwright.model.features import HelicalGroove
from machwright.standards.materials import material

# Between clamps, along the rope, in rope diameters.
CLAMP_SPACING = 5
# Turns of groove beyond the fully wound rope.
_RUN_OUT = 0.25
_FINISH = 6.3


@dataclass(frozen=True)
class Barrel:
    """Along Z from z = 0. Ropes are clamped at the ends and wind towards `middle`; a single one from z = 0.

    From its clamps on, each rope runs anticlockwise about Z. `gap` lies between two fully wound ropes,
    and `margin` between the tube's end and the start of a groove's middle line.
    """

    diameter: float
    wall: float
    pitch: float
    radius: float
    depth: float
    ropes: int
    wound_length: float
    clamp: RopeClamp
    clamps: int
    gap: float
    margin: float

    @property
    def bore(self) -> float:
        return round(self.diameter - 2 * self.wall, 6)

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * self.depth

    @property
    def pitch_diameter(self) -> float:
        return self.root_diameter + self.clamp.rope

    @property
    def clamp_step(self) -> float:
        """In degrees."""
        return 5 * math.ceil(math.degrees(2 * CLAMP_SPACING * self.clamp.rope / self.pitch_diameter) / 5)

    @property
    def anchor_turns(self) -> float:
        """From the groove's start to behind the last clamp. The rope skips the turn that holds the bolts."""
        return 2 + (self.clamps + 0.5) * self.clamp_step / 360

    @property
    def turns(self) -> float:
        wound = working_turns(self.wound_length, self.pitch_diameter)
        return math.ceil(2 * (self.anchor_turns + DEAD_TURNS + wound + _RUN_OUT)) / 2

    @property
    def capacity(self) -> float:
        """The length of each rope that can be paid out before only the dead turns are left."""
        return (self.turns - _RUN_OUT - DEAD_TURNS - self.anchor_turns) * math.pi * self.pitch_diameter

    @property
    def middle(self) -> float:
        return self.margin + (self.turns - _RUN_OUT) * self.pitch + self.gap / 2

    @property
    def length(self) -> float:
        return 2 * self.middle if self.ropes == 2 else 2 * self.margin + self.turns * self.pitch

    def rope_offset(self, paid_out: float) -> float:
        return self.gap / 2 + working_turns(paid_out, self.pitch_diameter) * self.pitch

    @property
    def grooves(self) -> tuple[HelicalGroove, ...]:
        """The second is the first one's mirror image."""
        far = self.length - self.margin - self.turns * self.pitch
        return tuple(
            HelicalGroove(
                seat_diameter=self.diameter,
                start=far if mirrored else self.margin,
                pitch=self.pitch,
                turns=self.turns,
                hand="left" if mirrored else "right",
                radius=self.radius,
                depth=self.depth,
                angle=360 * self.turns % 360 if mirrored else 0.0,
                finish=_FINISH,
                after_welding=True,
            )
            for mirrored in range(self.ropes)
        )

    @property
    def holes_end(self) -> float:
        """From the tube's end to beyond the last clamp's hole."""
        return self.clamp_places[-1][1][0] + self.clamp.thread.diameter / 2

    @property
    def tube(self) -> DrumTube:
        """Grooved, but without the clamps' holes."""
        return DrumTube(
            name="Drum tube",
            material=material(STEEL),
            colour=colours.BRIGHT_STEEL,
            diameter=self.diameter,
            wall=self.wall,
            length=self.length,
            grooves=self.grooves,
        )

    @property
    def clamp_places(self) -> list[tuple[float, tuple[float, ...]]]:
        """Each angle, with the z of its bolts."""
        angles = [(index + 1) * self.clamp_step for index in range(self.clamps)]
        nearest = [round(self.margin + (1 + angle / 360) * self.pitch, 1) for angle in angles]
        return [(angle, (z, self.length - z)[: self.ropes]) for angle, z in zip(angles, nearest, strict=True)]
