"""Chooses and checks a gearbox of four equal gears in a row."""

from collections.abc import Iterator
from dataclasses import dataclass

from machwright.calc import GRAVITY, Check, Load, gears
from machwright.calc.lubrication import OIL_BATH
from machwright.elements.bearings import CapFlange, Service
from machwright.elements.gears.checks import GearPair, ToothRating, rim_check
from machwright.elements.gears.choices import GearboxChoices
from machwright.elements.gears.gear import GEAR_STEELS, Gear
from machwright.elements.gears.gearbox import ROLES, Gearbox, Role
from machwright.elements.shafts import KeyRating, LoadedRotor, Strength
from machwright.elements.stock import colours
from machwright.errors import require
from machwright.model import about
from machwright.sizing.chooser import Chooser
from machwright.standards import bearings as table
from machwright.standards.materials import material

_WIDTHS = (40, 50, 60, 75, 90, 110, 130, 160)
_QUALITY = 6
_APPLICATION = 1.25
# The motor's starting torque over its rated one.
_SHOCK = 2.0
_ROOT_SAFETY = 1.5
_FLANK_SAFETY = 1.1
_SHAFT_SAFETY = 1.5
# Of what may sit on a stub.
_WEAKEST_HUB = "S355J2"
_CAP_GAP = 10.0


@dataclass(frozen=True)
class GearboxDuty:
    """`spacing` is between the outer shafts. `torque` is in N·mm at the input, and `life` in h.

    The `belt_pull` is level, and the `output_thrust` acts along each output.
    The masses, in kg, are those of a gear, the pulley and what hangs on an output.
    """

    spacing: float
    speed: float
    torque: float
    life: float
    belt_pull: float
    pulley_width: float
    input_room: float
    gear_mass: float
    pulley_mass: float
    output_mass: float
    output_thrust: float = 0.0


def size_gearbox(choose: Chooser, duty: GearboxDuty, choices: GearboxChoices) -> Gearbox:
    """The smallest bearings, and then the narrowest gears, that pass `gearbox_checks`."""
    pitch = duty.spacing / (len(ROLES) - 1)
    module = pitch / choices.teeth

    def gearbox(width: float, row: table.BearingRow, is_heavy: bool) -> Gearbox:
        gear = Gear(
            name="Gear",
            material=material(choices.gear_steel or GEAR_STEELS[is_heavy]),
            colour=colours.HARDENED_STEEL,
            module=module,
            teeth=choices.teeth,
            width=width,
            bore=row.bore,
            backlash=round(gears.recommended_backlash(module, pitch), 2),
            quality=_QUALITY,
            # A quarter pitch off the keyway, equal gears mesh with all keyways up.
            phase=90 / choices.teeth,
        )
        return Gearbox(gear, row, material(choices.shaft_steel), duty.pulley_width, duty.input_room, is_heavy)

    def fits(row: table.BearingRow) -> bool:
        return row.bore >= 35 and CapFlange.around(row.outer_diameter).diameter + _CAP_GAP <= pitch

    rows = [
        row
        for row in table.bearings("deep groove ball")
        if row.designation[:2] in ("62", "63") and row.bore <= 110 and fits(row)
    ]
    # Rollers come last: they run hotter.
    rows += [
        row
        for row in table.bearings("spherical roller")
        if row.designation[:3] == "222" and 60 <= row.bore <= 110 and fits(row)
    ]
    fixed = table.bearing(choices.bearing) if choices.bearing else None
    require(
        not fixed or fits(fixed),
        f"the gearbox's bearing {choices.bearing} is too small, or its caps would meet",
    )
    options = [
        (width, row)
        for row in ([fixed] if fixed else rows)
        for width in ([choices.width] if choices.width else _WIDTHS)
    ]
    options = [(width, row) for width, row in options if choices.width or width >= 0.8 * row.bore]
    if len(options) == 1:
        return gearbox(*options[0], False)
    # Where none of these holds, the largest bearing gets a collar, and the gears are case hardened.
    builds = [(*each, False) for each in options] + [
        (*each, True) for each in options if each[1] == options[-1][1]
    ]

    def checks_of(build: tuple[float, table.BearingRow, bool]) -> Iterator[Check]:
        box = gearbox(*build)
        # Most fail under the belts alone, on less than their true overhang: that needs no shaft laid out.
        overhang = (duty.pulley_width + box.bearing.width) / 2 + duty.input_room
        yield from _bearing_checks(
            box, duty, "input", duty.belt_pull * (1 + overhang / (2 * box.bearing_middle))
        )
        yield from gearbox_checks(box, duty, choices)

    # The same builds are tried in every round, so a build's place among them is its size.
    return gearbox(*choose.first("gearbox", builds, checks_of, size=builds.index))


def shaft_cases(box: Gearbox, duty: GearboxDuty, role: Role) -> list[LoadedRotor]:
    """One output may take all the torque, and the motor may turn either way. x is level, and y down."""
    rotor, gear, torque = box.rotors[role], box.gear, duty.torque
    masses = {"gear": duty.gear_mass, "output": duty.output_mass, "input": duty.pulley_mass}
    weights = rotor.inertia((0.0, GRAVITY, 0.0), {hub.role: masses[hub.role] for hub in rotor.hubs})

    def teeth(way: int, towards: float) -> Load:
        return rotor.on("gear", gear.tooth_load(way * torque, towards))

    if role == "idler":
        # Both tangential forces point the same way, and the radial ones cancel.
        return [rotor.under(*weights, teeth(1, 0), teeth(-1, 180))]

    def output(taken: float) -> Load:
        return rotor.on("output", Load((0.0, 0.0, duty.output_thrust), (0.0, 0.0, -taken)))

    if role == "output":
        return [rotor.under(*weights, teeth(way, 180), output(way * torque)) for way in (1, -1)]

    def belts(way: int) -> Load:
        return rotor.on("input", Load((duty.belt_pull, 0.0, 0.0), (0.0, 0.0, way * torque)))

    geared = [rotor.under(*weights, belts(way), teeth(-way, 180), output(0)) for way in (1, -1)]
    # Its own output takes all, and no tooth force offsets the belts.
    return [*geared, rotor.under(*weights, belts(1), output(torque))]


def gearbox_checks(box: Gearbox, duty: GearboxDuty, choices: GearboxChoices) -> Iterator[Check]:
    """With subjects within the gearbox. The shafts come last: they take longest, and a search stops early."""
    cases = {role: shaft_cases(box, duty, role) for role in dict.fromkeys(ROLES)}
    for role, own in cases.items():
        yield from _bearing_checks(box, duty, role, max(case.radial_loads[1] for case in own))
    yield from _key_checks(box, duty)
    yield from _tooth_checks(box.gear, duty, choices)
    asked = Strength(shock=_SHOCK, safety=_SHAFT_SAFETY, factors=choices.shaft_factors.factors)
    for role, (first, *others) in cases.items():
        yield from about(_shafts(role), first.strength(f"gearbox.{role}", asked, *others))


def _shafts(role: Role) -> list[str]:
    return [f"shaft {number}" for number, each in enumerate(ROLES, start=1) if each == role]


def _bearing_checks(box: Gearbox, duty: GearboxDuty, role: Role, radial: float) -> list[Check]:
    service = Service(speed=duty.speed, life=duty.life, lubrication=OIL_BATH, shock=_SHOCK)
    load = Load((radial, 0.0, 0.0 if role == "idler" else duty.output_thrust))
    title = f"Gearbox, {role} shaft: bearing {box.bearing.designation}"
    subjects = [f"{shaft}{own} *" for shaft in _shafts(role) for own in ("/bearing", " housing")]
    return about(subjects, service.checks(f"gearbox.{role}_bearing", title, box.bearing, load))


def _key_checks(box: Gearbox, duty: GearboxDuty) -> Iterator[Check]:
    """The output shaft's two keys are the input's again, and an idler's key carries less."""
    for name, seat, shafts in (
        ("gear", "gear", ["shaft *"]),
        ("pulley", "input", _shafts("input")),
        ("output", "output", [*_shafts("input"), *_shafts("output")]),
    ):
        id, title, hub = f"gearbox.{name}_key", f"Gearbox, {name} key", material(_WEAKEST_HUB)
        yield from about(
            shafts, box.rotors["input"].key_checks(seat, id, title, duty.torque, KeyRating(shock=_SHOCK), hub)
        )


def _tooth_checks(gear: Gear, duty: GearboxDuty, choices: GearboxChoices) -> Iterator[Check]:
    """Of the middle mesh, between the two idlers: it is the worst."""
    rating = ToothRating(
        speed=duty.speed,
        life=duty.life,
        application=_APPLICATION,
        oil_grade=OIL_BATH.grade,
        root_safety=_ROOT_SAFETY,
        flank_safety=_FLANK_SAFETY,
        factors=choices.gear_factors.factors,
    )
    yield from about("shaft */gear", rim_check("gearbox.gear", gear))
    for check in GearPair(gear, gear, idlers=(True, True)).checks(
        "gearbox.mesh", "Gearbox mesh", duty.torque, rating
    ):
        yield from about("mesh *", check)
