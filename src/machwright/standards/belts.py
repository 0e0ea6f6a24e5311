"""V-belts: their sections, grooves, ratings and lengths."""

from dataclasses import dataclass
from itertools import pairwise

from machwright.standards._table import Sourced, by_name, read_rows

# Datum lengths of ISO 4184, in mm.
LENGTHS = (1600, 1800, 2000, 2240, 2500, 2800, 3150, 3550, 4000, 4500, 5000, 5600, 6300)


@dataclass(frozen=True, kw_only=True)
class BeltProfile(Sourced):
    name: str
    datum_width: float
    height: float
    above: float
    groove_depth: float
    groove_pitch: float
    edge: float
    bending_rate: float
    mass: float


@dataclass(frozen=True, kw_only=True)
class BeltRating(Sourced):
    profile: str
    diameter: float
    power: float


def belt_profiles() -> tuple[BeltProfile, ...]:
    return read_rows("belt_profiles", BeltProfile)


def belt_profile(name: str) -> BeltProfile:
    return by_name({row.name: row for row in belt_profiles()}, name, "belt profile")


def belt_ratings(profile: str) -> list[BeltRating]:
    """By diameter."""
    return [row for row in read_rows("belt_ratings", BeltRating) if row.profile == profile]


def belt_rating(profile: str, diameter: float) -> float:
    """In kW, between the rows. A larger pulley gets the last row's, and a smaller one 0."""
    rows = belt_ratings(profile)
    for low, high in pairwise(rows):
        if low.diameter <= diameter <= high.diameter:
            share = (diameter - low.diameter) / (high.diameter - low.diameter)
            return low.power + share * (high.power - low.power)
    return rows[-1].power if diameter >= rows[-1].diameter else 0.0
