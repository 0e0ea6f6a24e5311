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
        yield from clevis.lug_checks("clevis", name, *loads)
        yield from clevis.pin_checks("clevis", name, *loads)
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
    standoff: float = 0.0,
    widest_foot: float = math.inf,
    steel: str = "S355J2",
) -> Hinge:
    """The lightest pin, clevis and lug that bear the loads of the lug on the pin.

    In the loads' frame the pin lies along `axis`, and the clevis stands `outward` from its face. `joint` says
    how the pin is made, and may fix its diameter. The pin lies at least `standoff` mm from each face, and no
    foot is longer than `widest_foot`.
    """
    if all(load.is_zero for load in loads) or joint.bush == "collar":
        raise DescriptionError("a hinge is sized for at least one load, and takes no bushes with collars")
    own = [
        Port(Placement.at(z=outward, x=cross(axis, outward))).takes(replace(load, at=None)) for load in loads
    ]
    on_pin = [Port(ALONG_PIN).takes(load) for load in own]

    def checks(hinge: Hinge) -> Iterator[Check]:
        yield from hinge.lug.lug_checks("lug", "Lug", *own)
        yield from hinge.joint.checks("pin", joint.name, *on_pin)
        yield from hinge.clevis.lug_checks("clevis", "Clevis", *own)

    pins = (replace(joint, diameter=size) for size in ((joint.diameter,) if joint.diameter else DIAMETERS))
    options = (hinge for pin in pins for hinge in _hinges(pin, standoff, steel))
    fitting = [hinge for hinge in options if hinge.lug.root <= widest_foot]
    return choose.first("hinge", sorted(fitting, key=_volume), checks, size=_volume)


def _cheeks(pin: float) -> Sequence[float]:
    return plate_thicknesses(max(_THINNEST, pin / 4), max(pin, 12))


def _hinges(joint: PinJoint, standoff: float, steel: str) -> Iterator[Hinge]:
    pin, bore = joint.diameter, joint.eye_bore
    radius = lug_radius(pin) + math.ceil((bore - pin) / 2)
    # Each head swings clear of the other's face and welds.
    height = max(standoff, round_up(radius + WELD_ROOM, 5))
    for eye, cheek, spread in product(plate_thicknesses(pin / 2, 1.5 * pin), _cheeks(pin), _FEET):
        foot, sized = (
            (-math.ceil(spread * radius), math.ceil(spread * radius)),
            replace(joint, eye=eye, eye_steel=steel),
        )
        cheeks = Lug("Clevis lug", pin, cheek, radius, height, foot, fillet_throat(cheek), steel)
        lug = Lug("Hinge lug", bore, eye, radius, height, foot, fillet_throat(eye), steel)
        yield Hinge(Clevis(cheeks, sized.gap_needed, sized), lug)


def _volume(hinge: Hinge) -> float:
    """Roughly, in mm³."""
    lug = hinge.lug
    return hinge.clevis.width * (lug.root / 2 + lug.radius) * (lug.height + lug.radius)
