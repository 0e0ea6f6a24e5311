"""Sizes and checks a V-belt drive, and joins two shaft ends with it."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from machwright.calc import Check, Checks, Load, Term, belts
from machwright.calc.belts import BeltDrive
from machwright.calc.exciter import angular_speed
from machwright.elements.drives.choices import BeltChoices
from machwright.elements.drives.motor_sizing import STARTING
from machwright.elements.drives.pulleys import belt, pulley
from machwright.elements.drives.shaft_ends import (
    IN_LINE,
    EndHub,
    key_rating,
    parallel,
    reversed_seat,
    torque_on,
)
from machwright.elements.shafts import Seat
from machwright.errors import DescriptionError, SizingError, require
from machwright.model import Connection, Placement, Port, Site, Work, about
from machwright.sizing import Chooser
from machwright.standards.belts import LENGTHS, belt_profile, belt_profiles, belt_ratings

_FREE = BeltChoices()
# More than a few belts run only on large pulleys, and many only on the largest.
_FEW_BELTS = 5
_MANY_BELTS = 10
_MOST_GROOVES = 16
_LARGE_PULLEY = 355
# Over its bore, so that a hub is left under the grooves.
_LEAST_PULLEY = 2.6
# Over the sum of both diameters: the least centre distance, and a belt that is too short for it.
_LEAST_DISTANCE = 0.7
_TOO_SHORT = 2.4
# Belts are tensioned beyond the edge of slip.
_TENSION = 1.3
# In %.
_SPEED_TOLERANCE = 2


@dataclass(frozen=True)
class BeltDuty:
    """`power` in kW, from a shaft of diameter `bore` in mm at `speed` down to `driven_speed`, in rpm."""

    power: float
    speed: float
    driven_speed: float
    bore: float

    @property
    def torque(self) -> float:
        """On the driving shaft, in N·mm."""
        return 1e6 * self.power / angular_speed(self.speed)


def belt_pull(drive: BeltDrive, power: float) -> float:
    """On each shaft, towards the other, in N, when the belts are tensioned for a `power` in kW."""
    return _TENSION * drive.shaft_load(power)


def size_belts(
    choose: Chooser,
    duty: BeltDuty,
    choices: BeltChoices = _FREE,
    *,
    least_distance: Callable[[float], float] = lambda length: 0.0,
    also: Callable[[BeltDrive], Iterable[Check]] = lambda drive: (),
) -> BeltDrive:
    """The smallest narrow belts and pulleys that pass their checks, and those of `also`.

    Its `distance` is the shortest that a standard belt gives. `least_distance` is what the machine needs
    between the shafts, in mm, for a belt of some length.
    """
    require(min(duty.power, duty.driven_speed) > 0, "belts need a power and a speed above zero")
    narrow = [row.name for row in belt_profiles() if row.name.startswith("SP")]
    names = [choices.belt_profile] if choices.belt_profile else narrow
    rated = ((name, choices.small_pulley or row.diameter) for name in names for row in belt_ratings(name))
    every = list(dict.fromkeys(rated))
    least = 0 if choices.small_pulley else _LEAST_PULLEY * duty.bore
    sizes = [size for size in every if size[1] >= least] or every[-1:]
    options = [_laid_out(*sizes[0], duty, choices, least_distance)]
    for size in sizes[1:]:
        # Larger pulleys may lack room where the distance or the belt is fixed.
        with suppress(SizingError):
            options.append(_laid_out(*size, duty, choices, least_distance))
    few = [each for each in options if each.count <= _FEW_BELTS]
    few = few or [each for each in options if each.small >= _LARGE_PULLEY and each.count <= _MANY_BELTS]
    return choose.first(
        "belt drive",
        few or options[-1:],
        lambda each: (*_own_checks("belts", each, duty, choices), *also(each)),
        pinned=options[0] if choices.belt_profile and choices.small_pulley else None,
        size=lambda each: 1000 * each.profile.datum_width + each.small,
    )


def belt_checks(id: str, drive: BeltDrive, duty: BeltDuty, choices: BeltChoices = _FREE) -> list[Check]:
    """The speed that the pulleys give, and the belts' number, length, wrap, speed and bending."""
    ratio = Checks(id, "Belt drive", "Ratio of the datum diameters; leaves out the belts' slip")(
        "ratio",
        "speed, off the one asked",
        (100 * abs(duty.speed / drive.ratio / duty.driven_speed - 1), "at most", _SPEED_TOLERANCE, "%"),
        "|n1·d1 / d2 / n − 1|",
        Term("n1", duty.speed, "rpm"),
        Term("n", duty.driven_speed, "rpm"),
        Term("d1", drive.small, "mm"),
        Term("d2", drive.large, "mm"),
    )
    return about("", ratio, _own_checks(id, drive, duty, choices))


def _own_checks(id: str, drive: BeltDrive, duty: BeltDuty, choices: BeltChoices) -> Iterator[Check]:
    return belts.belt_checks(drive, duty.power, choices.service_factor, choices.belt_rating, id=id)


def _laid_out(
    profile: str, small: float, duty: BeltDuty, choices: BeltChoices, room: Callable[[float], float]
) -> BeltDrive:
    large = choices.large_pulley or round(small * duty.speed / duty.driven_speed)
    require(large >= small, f"the driven pulley must be at least as large as the motor's, {small:g} mm")

    def least(drive: BeltDrive) -> float:
        return max(room(drive.length), _LEAST_DISTANCE * (small + large))

    drive = BeltDrive(
        belt_profile(profile), small, large, choices.centre_distance or small + large, 0, 0, duty.speed
    )
    lengths = [choices.belt_length] if choices.belt_length else LENGTHS
    if choices.centre_distance:
        require(drive.distance > (small + large) / 2, f"pulleys of {small:g} and {large:g} mm would meet")
        drive = replace(drive, length=min(lengths, key=lambda each: abs(each - drive.path)))
    else:
        fitted = [
            replace(drive, length=each).fitted() for each in lengths if each > _TOO_SHORT * (small + large)
        ]
        require(bool(fitted), f"a belt of {lengths[-1]:g} mm is too short for its pulleys")
        drive = next((each for each in fitted if each.distance >= least(each)), fitted[-1])
    require(drive.distance >= least(drive), f"the pulleys must be at least {least(drive):.0f} mm apart")
    needed = drive.belts_needed(duty.power, choices.service_factor, choices.belt_rating)
    return replace(drive, count=choices.belts or max(2, math.ceil(min(needed, _MOST_GROOVES))))


@dataclass(frozen=True)
class Belted(Connection):
    """V-belts from the end of a `driving` shaft to that of a parallel, slower one.

    Left open, the `drive` is sized for the shafts where they stand, for their `speeds` in rpm, and for the
    torque of its loads on the driving one; `size_belts` gives a distance that a standard belt fits.

    Its own parts are "belt 1" and so on, and "pulley 1" and "pulley 2", which bear the `names` and start at
    the shoulder that stands farther out. The keys come with the connections "hub 1" and "hub 2".
    """

    driving: Port
    driven: Port
    drive: BeltDrive | None = None
    speeds: tuple[float, float] | None = None
    choices: BeltChoices = _FREE
    names: tuple[str, str] = ("Driving pulley", "Driven pulley")

    kind: ClassVar[str] = "belts"

    def make(self, work: Work) -> None:
        drive, distance = self._drive, self._distance
        if abs(distance - drive.distance) > IN_LINE:
            raise DescriptionError(
                f"the shafts lie {distance:g} mm apart, but the belts are sized for {drive.distance:g} mm"
            )
        small, large = (hub.make(work, "pulley") for hub in self._hubs)
        plane = small.frame @ Placement.at(x=(*small.local(large.frame).origin[:2], 0.0))
        grooves = (drive.profile.edge + row * drive.profile.groove_pitch for row in range(drive.count))
        laid = work.add_each("belt", belt(drive), (plane @ Placement.along_z(z) for z in grooves))
        for one in laid:
            for wheel, way in ((small, "+x"), (large, "-x")):
                work.hold(one, wheel, one.frame, (way, "y", "z", "rx", "ry"))
        work.instruct("Align the pulleys, lay the belts in slack, and tension them as a set.", sprung=laid)

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        duty = self._duty(loads)
        own = belt_checks if self.speeds else _own_checks
        checks = about("", own(id, self._drive, duty, self.choices))
        for hub, torque in zip(self._hubs, (duty.torque, duty.torque * self._drive.ratio), strict=True):
            checks += hub.checks(site, torque, key_rating(self._seats[0], loads, STARTING), id, title)
        return checks

    def leaves_out(self, site: Site, loads: Sequence[Load]) -> Iterable[str]:
        pull = belt_pull(self._drive, self._duty(loads).power)
        yield f"their pull of {pull / 1000:.2f} kN on each shaft, unless that is among the shaft's loads"

    def sized(self, site: Site, loads: Sequence[Load], choose: Chooser) -> "Belted":
        if self.drive:
            return self
        choices = self.choices.model_copy(update={"centre_distance": self._distance})
        return replace(self, drive=size_belts(choose, self._duty(loads), choices))

    def _duty(self, loads: Sequence[Load]) -> BeltDuty:
        if not (self.speeds or self.drive):
            raise DescriptionError("belts need their `drive`, or the `speeds` to be sized for")
        speed, driven = self.speeds or (self._drive.speed_rpm, self._drive.speed_rpm / self._drive.ratio)
        seat = self._seats[0]
        return BeltDuty(torque_on(seat, loads) * angular_speed(speed) / 1e6, speed, driven, seat.diameter)

    @cached_property
    def _seats(self) -> tuple[Seat, Seat]:
        """Both looking the driving one's way."""
        first, second, seen = parallel(self.driving, self.driven)
        return first, second if seen.z[2] > 0 else reversed_seat(second)

    @property
    def _distance(self) -> float:
        return round(math.hypot(*parallel(*self._seats)[2].origin[:2]), 6)

    @property
    def _drive(self) -> BeltDrive:
        if not self.drive:
            raise DescriptionError("belts need their `drive`, or a load to be sized from")
        return self.drive

    @property
    def _hubs(self) -> list[EndHub]:
        drive, ahead = self._drive, round(parallel(*self._seats)[2].origin[2], 6)
        each = zip(self._seats, self.names, (drive.small, drive.large), (ahead, -ahead), strict=True)
        return [
            EndHub(number, seat, pulley(name, drive, diameter, seat.diameter), max(start, 0.0))
            for number, (seat, name, diameter, start) in enumerate(each, start=1)
        ]
