"""Sizes and checks lugs, clevises and their pins."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence

from machwright.calc.check import Check, Term
from machwright.calc.lugs import eye_check, root_check
from machwright.calc.pins import lug_pin_checks
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import WeldLine, WeldLoad, both_sides, weld_group_checks
from machwright.elements.pins.lugs import Clevis, Lug
from machwright.elements.welds.weldment import fillet_throat
from machwright.model.profile import Point
from machwright.sizing.chooser import Chooser
from machwright.standards.materials import material
from machwright.standards.plates import plate_thicknesses

SAFETY = 1.5
# Between an eye and its two cheeks together, in mm.
SIDE_PLAY = 1.0
# For a greased bush or ball joint that swings slowly, in MPa.
EYE_PRESSURE = 30.0
_THINNEST = 5


def lug_radius(pin: float) -> float:
    return math.ceil(max(pin, pin / 2 + 8))


def clevis_options(
    name: str,
    *,
    pin: float,
    gap: float,
    height: float,
    foot: tuple[float, float] | None = None,
    steel: str = "S235JR",
) -> list[Clevis]:
    """Thinnest first. Without a `foot`, the lugs are as wide as their heads."""
    radius = lug_radius(pin)
    thicknesses = [t for t in plate_thicknesses() if max(_THINNEST, pin / 4) <= t <= max(pin, 12)]
    return [
        Clevis(Lug(name, pin, t, radius, height, foot or (-radius, radius), fillet_throat(t), steel), gap)
        for t in thicknesses
    ]


def size_clevis(
    choose: Chooser,
    name: str,
    *,
    pin: float,
    eye_width: float,
    height: float,
    forces: Sequence[Point],
    foot: tuple[float, float] | None = None,
    steel: str = "S235JR",
    also: Callable[[Clevis], Iterable[Check]] = lambda _: (),
) -> Clevis:
    """The thinnest that bears `also` and each of `forces`: N on the pin, along the clevis's X and Z."""
    options = clevis_options(name, pin=pin, gap=eye_width + SIDE_PLAY, height=height, foot=foot, steel=steel)

    def checks(clevis: Clevis) -> Iterator[Check]:
        for force in forces:
            yield from clevis_checks("clevis", name, clevis, force)
        yield from also(clevis)

    return choose.first(name.lower(), options, checks)


def lug_plate_checks(
    id: str, title: str, lug: Lug, force: Point, side_force: float = 0.0, *, life: Life | None = None
) -> list[Check]:
    """Eye, foot and weld of one plate. `force` is along its X and Z, and `side_force` along the pin."""
    steel, (along, out) = material(lug.steel), force
    allowed, offset = steel.yield_strength / SAFETY, -sum(lug.foot) / 2
    return [
        eye_check(
            id,
            title,
            force=math.hypot(*force),
            rim=lug.rim,
            diameter=lug.hole,
            thickness=lug.thickness,
            allowed=allowed,
        ),
        root_check(
            id,
            title,
            normal=out,
            shear=math.hypot(along, side_force),
            moment=along * lug.height - out * offset,
            side_moment=side_force * lug.height,
            width=lug.root,
            thickness=lug.thickness,
            allowed=allowed,
        ),
        *weld_group_checks(id, title, *lug_weld(lug, force, side_force), steel, life),
    ]


def lug_weld(lug: Lug, force: Point, side_force: float = 0.0) -> tuple[Sequence[WeldLine], WeldLoad]:
    # Sideways, the two fillets' throats are further apart than their roots.
    lines = both_sides(lug.root, lug.thickness + lug.throat, lug.throat)
    return lines, WeldLoad((force[0], side_force, force[1]), (-sum(lug.foot) / 2, 0.0, lug.height))


def pin_checks(id: str, title: str, clevis: Clevis, force: float) -> list[Check]:
    """Bending, shear, and the pressure in the cheeks."""
    return list(
        lug_pin_checks(
            id,
            title,
            diameter=clevis.lug.hole,
            material=material(clevis.pin_steel),
            force=abs(force),
            span=clevis.gap + clevis.lug.thickness,
            lug_thickness=clevis.lug.thickness,
            lug_material=material(clevis.lug.steel),
        )
    )


def clevis_checks(
    id: str, title: str, clevis: Clevis, force: Point, side_force: float = 0.0, *, life: Life | None = None
) -> list[Check]:
    """`force` is on the pin, along the clevis's X and Z. One cheek alone takes `side_force`."""
    half = (force[0] / 2, force[1] / 2)
    return [
        *lug_plate_checks(f"{id}_lug", f"{title} lug", clevis.lug, half, side_force, life=life),
        *pin_checks(f"{id}_pin", f"{title} pin", clevis, math.hypot(*force)),
    ]


def eye_pressure_check(id: str, title: str, *, force: float, pin: float, width: float) -> Check:
    return Check(
        id=f"{id}.eye_pressure",
        title=f"{title}: pressure in the eye",
        value=abs(force) / (pin * width),
        sense="at most",
        limit=EYE_PRESSURE,
        unit="MPa",
        formula="p = F / (d·b)",
        terms=(Term("F", abs(force), "N"), Term("d", pin, "mm"), Term("b", width, "mm")),
        method="Mean pressure in a greased eye that swings slowly, against an assumed limit; leaves out wear",
    )
