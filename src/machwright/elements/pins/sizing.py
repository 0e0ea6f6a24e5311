"""Sizes clevises, and hinges of a clevis and a lug."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from machwright.calc import Check, Load
from machwright.calc.vectors import cross
from machwright.elements.pins.clevis import Clevis
from machwright.elements.pins.connection import DIAMETERS
from machwright.elements.pins.joint import SIDE_PLAY, PinJoint
from machwright.elements.pins.lug import Lug, lug_radius
from machwright.elements.pins.mount import ALONG_PIN
from machwright.elements.stock import plate_thicknesses
from machwright.elements.welds import WELD_ROOM, fillet_throat
from machwright.errors import DescriptionError
from machwright.model import Placement, Port, Vector, X, Z
from machwright.sizing import Chooser, round_up

# Of a lug, in mm.
_THINNEST = 5
# Half a hinge's foot, in radii of its head.
_FEET = (1, 1.5, 2)
# The shares of its swing at which a hinge is checked.
_SWUNG = (0, 0.5, -0.5, 1, -1)


def clevis_options(
    name: str,
    *,
    pin: float,
    eye_width: float,
    height: float,
    foot: tuple[float, float] | None = None,
    steel: str = "S235JR",
) -> list[Clevis]:
    """For an eye on a pin, in mm; thinnest first. Without a `foot`, the lugs are as wide as their heads."""
    radius, gap = lug_radius(pin), eye_width + SIDE_PLAY
    return [
        Clevis(Lug(name, pin, t, radius, height, foot or (-radius, radius), fillet_throat(t), steel), gap)
        for t in _cheeks(pin)
    ]


def usual_joint(pin: float, eye_width: float) -> PinJoint:
    """Between cheeks of a middling thickness: to judge a pin before its clevis is sized."""
    cheeks = _cheeks(pin)
    return PinJoint(pin, eye_width + SIDE_PLAY, cheeks[len(cheeks) // 2], eye_width)


def size_clevis(
    choose: Chooser,
    name: str,
    *loads: Load,
    pin: float,
    eye_width: float,
    height: float,
    foot: tuple[float, float] | None = None,
    steel: str = "S235JR",
    also: Callable[[Clevis], Iterable[Check]] = lambda _: (),
) -> Clevis:
    """The thinnest that bears the loads on its pin, which are given in its own frame, and `also`.

    It takes a given eye, such as a cylinder's, with its pin `height` mm above the face.
    """

    def checks(clevis: Clevis) -> Iterator[Check]:
        yield from clevis.checks("clevis", name, *loads)
        yield from also(clevis)

    options = clevis_options(name, pin=pin, eye_width=eye_width, height=height, foot=foot, steel=steel)
    return choose.first(name.lower(), options, checks, size=lambda clevis: clevis.lug.thickness)


@dataclass(frozen=True)
class Hinge:
    """A `clevis`, and the `lug` that turns in it. Their faces look at each other."""

    clevis: Clevis
    lug: Lug

    @property
    def joint(self) -> PinJoint:
        return self.clevis.pin

    @property
    def length(self) -> float:
        """From face to face, in mm."""
        return self.clevis.standoff + self.lug.standoff


def size_hinge(
    choose: Chooser,
    *loads: Load,
    axis: Vector = Z,
    outward: Vector = X,
    joint: PinJoint = PinJoint(),  # noqa: B008 (frozen)
    swing: float = 0.0,
    standoff: float = 0.0,
    widest_foot: float = math.inf,
    steel: str = "S355J2",
) -> Hinge:
    """The lightest pin and lug, and then the lightest clevis, that bear the loads of the lug on the pin.

    In the loads' frame the pin lies along `axis`, and the clevis stands `outward` from its face. The lug and
    its loads `swing` by so many degrees each way. `joint` says how the pin is made, and may fix its diameter.
    The pin lies at least `standoff` mm from each face, and the lug's foot is no longer than `widest_foot`.
    """
    if all(load.is_zero for load in loads) or joint.bush == "collar":
        raise DescriptionError("a hinge is sized for at least one load, and takes no bushes with collars")
    frame = Port(Placement.at(z=outward, x=cross(axis, outward)))
    own = [frame.takes(replace(load, at=None)) for load in loads]
    turns = (ALONG_PIN @ Placement.turned(share * swing) @ ALONG_PIN.inverse() for share in _SWUNG)
    swung = list(dict.fromkeys(Port(turn).gives(load) for turn in turns for load in own))

    def clevis_checks(clevis: Clevis) -> Iterator[Check]:
        yield from clevis.pin.checks("pin", joint.name, *map(clevis.on_pin, own))
        for load in swung:
            yield from clevis.lug_checks("clevis", "Clevis", load)

    def with_clevis(choose: Chooser, pin: PinJoint) -> Clevis:
        cheeks = _lugs("Clevis lug", pin, pin.diameter, _cheeks(pin.diameter), standoff, steel)
        options = [Clevis(one, pin.gap_needed, pin) for one in sorted(cheeks, key=_volume)]
        return choose.first("clevis", options, clevis_checks, size=lambda clevis: _volume(clevis.lug))

    def checks(option: tuple[Lug, PinJoint]) -> Iterator[Check]:
        yield from option[0].lug_checks("lug", "Lug", *own)
        yield from clevis_checks(with_clevis(choose.trial(), option[1]))

    options = [
        (lug, replace(pin, eye=lug.thickness, eye_steel=steel))
        for size in ((joint.diameter,) if joint.diameter else DIAMETERS)
        for pin in [replace(joint, diameter=size)]
        for lug in _lugs(
            "Hinge lug", pin, pin.eye_bore, plate_thicknesses(size / 2, 1.5 * size), standoff, steel
        )
        if lug.root <= widest_foot
    ]
    options.sort(key=lambda option: _volume(option[0]))
    lug, pin = choose.first("pin", options, checks, size=lambda option: _volume(option[0]))
    return Hinge(with_clevis(choose, pin), lug)


def _cheeks(pin: float) -> Sequence[float]:
    return plate_thicknesses(max(_THINNEST, pin / 4), max(pin, 12))


def _lugs(
    name: str, pin: PinJoint, hole: float, thicknesses: Sequence[float], standoff: float, steel: str
) -> Iterator[Lug]:
    radius = lug_radius(pin.diameter) + math.ceil((pin.eye_bore - pin.diameter) / 2)
    # Each head swings clear of the other's face and welds.
    height = max(standoff, round_up(radius + WELD_ROOM, 5))
    for thickness, half in product(thicknesses, (math.ceil(spread * radius) for spread in _FEET)):
        yield Lug(name, hole, thickness, radius, height, (-half, half), fillet_throat(thickness), steel)


def _volume(lug: Lug) -> float:
    """Roughly, in mm³."""
    return lug.thickness * (lug.root / 2 + lug.radius) * (lug.height + lug.radius)
