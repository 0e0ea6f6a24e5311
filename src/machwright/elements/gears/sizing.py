"""Chooses and checks a gearbox of four equal gears in a row."""

from collections.abc import Iterator
from dataclasses import dataclass

from machwright.calc import bearings, gears
from machwright.calc.check import Check
from machwright.calc.constants import GRAVITY
from machwright.calc.lubrication import OIL_BATH
from machwright.calc.shaft import Force, LoadedShaft, Torque
from machwright.elements.bearings.housing import CapFlange
from machwright.elements.gears.checks import mesh_checks, mesh_of, rim_check
from machwright.elements.gears.choices import GearboxPins
from machwright.elements.gears.gear import GEAR_STEELS, Gear
from machwright.elements.gears.gearbox import ROLES, Gearbox, Role
from machwright.elements.shafts.checks import key_checks, own_weight, shaft_checks
from machwright.elements.shafts.shaft import Shaft
from machwright.elements.stock import colours
from machwright.errors import require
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


def size_gearbox(choose: Chooser, duty: GearboxDuty, pins: GearboxPins) -> Gearbox:
    pitch = duty.spacing / (len(ROLES) - 1)
    module = pitch / pins.teeth

    def gearbox(width: float, row: table.BearingRow, is_heavy: bool) -> Gearbox:
        gear = Gear(
            name="Gear",
            material=material(pins.gear_steel or GEAR_STEELS[is_heavy]),
            colour=colours.HARDENED_STEEL,
            module=module,
            teeth=pins.teeth,
            width=width,
            bore=row.bore,
            backlash=round(gears.recommended_backlash(module, pitch), 2),
            quality=_QUALITY,
            # A quarter pitch off the keyway, equal gears mesh with all keyways up.
            phase=90 / pins.teeth,
        )
        return Gearbox(gear, row, material(pins.shaft_steel), duty.pulley_width, duty.input_room, is_heavy)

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
    pinned = table.bearing(pins.bearing) if pins.bearing else None
    require(
        not pinned or fits(pinned),
        f"the gearbox's bearing {pins.bearing} is too small, or its caps would meet",
    )
    options = [
        (width, row)
        for row in ([pinned] if pinned else rows)
        for width in ([pins.width] if pins.width else _WIDTHS)
    ]
    options = [(width, row) for width, row in options if pins.width or width >= 0.8 * row.bore]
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
        yield from gearbox_checks(box, duty, pins)

    return gearbox(*choose.first("gearbox", builds, checks_of))


def shaft_loadings(box: Gearbox, duty: GearboxDuty, role: Role, shaft: Shaft) -> list[LoadedShaft]:
    """One output may take all the torque, and the motor may turn either way. x is level, and y down."""
    middle, tangential = -box.start(role), gears.tangential_force(duty.torque, box.gear.pitch_diameter)
    weight, output = duty.gear_mass * GRAVITY, middle + box.shoulder(1) + box.stub.length / 2
    supports, own = (middle - box.bearing_middle, middle + box.bearing_middle), own_weight(shaft, (0, 1, 0))
    if role == "idler":
        # Both tangential forces point the same way, and the radial ones cancel.
        return [LoadedShaft(supports, (Force(middle, 0, 2 * tangential + weight),), spread=own)]
    overhung = [Force(output, 0, duty.output_mass * GRAVITY, duty.output_thrust)]
    source, forces = Torque(middle, duty.torque, box.gear.width), [tangential, -tangential]
    if role == "input":
        source = Torque(box.input_length / 2, duty.torque, box.input_length)
        overhung.append(Force(source.z, duty.belt_pull, duty.pulley_mass * GRAVITY))
        # Its own output takes all, and no tooth force offsets the belts.
        forces.append(0.0)
    torques = source, Torque(output, -duty.torque, box.stub.length)
    return [
        LoadedShaft(
            supports, (Force(middle, gears.radial_force(abs(force)), force + weight), *overhung), torques, own
        )
        for force in forces
    ]


def gearbox_checks(box: Gearbox, duty: GearboxDuty, pins: GearboxPins) -> Iterator[Check]:
    """The shafts come last: they take longest, and sizing stops at the first failure."""
    loaded = []
    for role in dict.fromkeys(ROLES):
        shaft = box.shaft(role)
        cases = shaft_loadings(box, duty, role, shaft)
        loaded.append((role, shaft, cases))
        load = max(reaction.resultant for case in cases for reaction in case.reactions)
        yield from _bearing_checks(box, duty, role, load)
    yield from _key_checks(box, duty)
    yield from _tooth_checks(box.gear, duty, pins)
    for role, shaft, (first, *others) in loaded:
        yield from shaft_checks(
            f"gearbox.{role}",
            shaft,
            first,
            other_cases=others,
            shock=_SHOCK,
            safety=_SHAFT_SAFETY,
            factors=pins.shaft_factors.factors,
        )


def _bearing_checks(box: Gearbox, duty: GearboxDuty, role: Role, load: float) -> tuple[Check, ...]:
    return bearings.bearing_checks(
        f"gearbox.{role}_bearing",
        f"Gearbox, {role} shaft: bearing {box.bearing.designation}",
        box.bearing,
        load=load,
        speed_rpm=duty.speed,
        life=duty.life,
        shock=_SHOCK,
        axial=0.0 if role == "idler" else duty.output_thrust,
        lubrication=OIL_BATH,
    )


def _key_checks(box: Gearbox, duty: GearboxDuty) -> Iterator[Check]:
    """The output shaft's two keys are the input's again, and an idler's key carries no torque."""
    for name, key in zip(("gear", "pulley", "output"), box.shaft("input").keys, strict=True):
        title, hub = f"Gearbox, {name} key", box.gear.material if name == "gear" else material(_WEAKEST_HUB)
        yield from key_checks(
            f"gearbox.{name}_key", title, key, box.steel, hub, torque=duty.torque, shock=_SHOCK
        )


def _tooth_checks(gear: Gear, duty: GearboxDuty, pins: GearboxPins) -> Iterator[Check]:
    """Of the middle mesh, between the two idlers."""
    mesh = mesh_of(
        gear,
        gear,
        torque=duty.torque,
        speed=duty.speed,
        application=_APPLICATION,
        idlers=(True, True),
        life=duty.life,
        oil_grade=OIL_BATH.grade,
    )
    yield rim_check("gearbox.gear", gear)
    yield from mesh_checks(
        "gearbox.mesh",
        "Gearbox mesh",
        mesh,
        root_safety=_ROOT_SAFETY,
        flank_safety=_FLANK_SAFETY,
        factors=pins.gear_factors.factors,
    )
