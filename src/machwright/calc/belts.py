"""An open V-belt drive on two pulleys, after DIN 7753-2. Diameters and lengths are on the datum line."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc.check import Check, Checks, Term
from machwright.standards.belts import BeltProfile, belt_rating

# Of the belt's length: the motor's way out to tension it, and in to put it on.
TENSIONING, FITTING = 0.03, 0.015
_LEAST_WRAP = 120.0
# In m/s, of classical belts and of narrow ones (assumed). The pulleys are of steel, and balanced.
_FASTEST, _FASTEST_NARROW = 30.0, 40.0
# Of a belt wedged in its groove.
_FRICTION = 0.46
_METHOD = "DIN 7753-2; leaves out the factors of length and ratio, and slip"


@dataclass(frozen=True)
class BeltDrive:
    """`count` belts of `length`, from the `small` pulley at `speed_rpm` to the `large` one."""

    profile: BeltProfile
    small: float
    large: float
    distance: float
    length: float
    count: int
    speed_rpm: float

    @property
    def ratio(self) -> float:
        return self.large / self.small

    @property
    def wrap(self) -> float:
        """β = 2 acos((d2 − d1) / 2e), on the small pulley, in degrees."""
        return 2 * math.degrees(math.acos((self.large - self.small) / (2 * self.distance)))

    @property
    def path(self) -> float:
        """L = 2 e sin(β/2) + π/2 (d1 + d2) + γ (d2 − d1), with γ = 90° − β/2 in radians."""
        lean = math.radians(90 - self.wrap / 2)
        straight = 2 * self.distance * math.cos(lean)
        return straight + math.pi / 2 * (self.small + self.large) + lean * (self.large - self.small)

    @property
    def belt_speed(self) -> float:
        """In m/s."""
        return math.pi * self.small * self.speed_rpm / 60000

    @property
    def bending_rate(self) -> float:
        """f = 2 v / L, in 1/s."""
        return 2000 * self.belt_speed / self.path

    def fitted(self) -> "BeltDrive":
        """At the distance, to a tenth of a millimetre, that the belt's length gives."""
        drive = self
        for _ in range(8):
            drive = replace(drive, distance=drive.distance + (drive.length - drive.path) / 2)
        return replace(drive, distance=round(drive.distance, 1))

    def belts_needed(self, power: float, service: float, rating: float | None = None) -> float:
        """z = P c2 / (PN c1), with c1 = 1.25 (1 − 5^(−β/180°))."""
        rating = belt_rating(self.profile.name, self.small) if rating is None else rating
        return power * service / (rating * self.wrap_factor) if rating else math.inf

    @property
    def wrap_factor(self) -> float:
        return 1.25 * (1 - math.pow(5, -self.wrap / 180))

    def strands(self, power: float) -> tuple[float, float]:
        """The tight and the slack strand's force in N, at the edge of slip: F1 / F2 = e^(μβ)."""
        pull, grip = 1000 * power / self.belt_speed, math.exp(_FRICTION * math.radians(self.wrap))
        return pull * grip / (grip - 1), pull / (grip - 1)

    def shaft_load(self, power: float) -> float:
        tight, slack = self.strands(power)
        return math.sqrt(tight**2 + slack**2 - 2 * tight * slack * math.cos(math.radians(self.wrap)))


def belt_checks(
    drive: BeltDrive, power: float, service: float, rating: float | None = None, *, id: str = "belts"
) -> Iterator[Check]:
    """`power` is the motor's, in kW. `rating`, of one belt, stands for the table's."""
    check = Checks(id, "Belt drive", _METHOD)
    sizes = [
        Term(symbol, value, "mm")
        for symbol, value in (("d1", drive.small), ("d2", drive.large), ("e", drive.distance))
    ]
    yield check(
        "count",
        "belts needed",
        (min(drive.belts_needed(power, service, rating), 999), "at most", drive.count, ""),
        "z = P·c2 / (PN·c1)",
        Term("P", power, "kW"),
        Term("c2", service),
        Term("PN", rating or belt_rating(drive.profile.name, drive.small), "kW", pinned=bool(rating)),
        Term("c1", drive.wrap_factor),
    )
    yield check(
        "length",
        "belt length, off its path",
        (abs(drive.length - drive.path), "at most", FITTING * drive.length, "mm"),
        f"|L − (2·e·cos γ + π/2·(d1 + d2) + γ·(d2 − d1))| ≤ {FITTING:g}·L",
        Term("L", drive.length, "mm"),
        Term("path", drive.path, "mm"),
        *sizes,
    )
    yield check(
        "wrap", "wrap", (drive.wrap, "at least", _LEAST_WRAP, "deg"), "β = 2·acos((d2 − d1) / 2e)", *sizes
    )
    speed = Term("n", drive.speed_rpm, "rpm")
    fastest = _FASTEST_NARROW if drive.profile.name.startswith("SP") else _FASTEST
    yield check(
        "speed", "belt speed", (drive.belt_speed, "at most", fastest, "m/s"), "v = π·d1·n", sizes[0], speed
    )
    yield check(
        "bending",
        "bending rate",
        (drive.bending_rate, "at most", drive.profile.bending_rate, "1/s"),
        "f = 2·v / L",
        Term("v", drive.belt_speed, "m/s"),
        Term("L", drive.path, "mm"),
    )
