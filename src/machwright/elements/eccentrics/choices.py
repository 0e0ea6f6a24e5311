"""What a user can fix of an eccentric."""

from dataclasses import dataclass


@dataclass(frozen=True)
class EccentricChoices:
    """In mm, and the sector's `angle` in degrees. What is left out is solved for the moment."""

    diameter: float | None = None
    thickness: float | None = None
    hub_diameter: float | None = None
    angle: float | None = None
