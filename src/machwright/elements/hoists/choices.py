"""What a user can fix of a hoist. No CAD library is imported here."""

from dataclasses import dataclass, field

from machwright.elements.drives import DriveChoices
from machwright.elements.drums import DrumChoices
from machwright.elements.reeving import ReevingChoices


@dataclass(frozen=True)
class HoistChoices:
    """A value given here is kept and checked; one left out is sized.

    `beam` is the frame's section, such as "HEB 220". The frame holds `safety` against yield and buckling,
    and sags by no more than its gauge over `deflection_ratio`.
    """

    reeving: ReevingChoices = field(default_factory=ReevingChoices)
    drum: DrumChoices = field(default_factory=DrumChoices)
    drives: DriveChoices = field(default_factory=DriveChoices)
    beam: str | None = None
    steel: str = "S355J2"
    safety: float = 1.5
    deflection_ratio: float = 800.0
