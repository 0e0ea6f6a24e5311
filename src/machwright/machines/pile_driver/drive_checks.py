"""The loads on all that turns, and its checks. Their subjects are roles in the exciter.

The bearings ride on the shaken case, so all carry the inertia of what they hold. In a shaft's loads Y is
vertical.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from machwright.calc import GRAVITY, Check, Checks, Load, Term
from machwright.calc.bearing_life import life_exponent
from machwright.calc.bearing_loads import mean_load
from machwright.calc.bearings import CYLINDRICAL_MISALIGNMENT
from machwright.calc.vectors import scale
from machwright.elements import drives, eccentrics
from machwright.elements.bearings import CapFlange, motor_cap_flange
from machwright.elements.gears import GearPair, ToothRating, rim_check
from machwright.elements.shafts import KeyRating, LoadedRotor, Rotor, Strength
from machwright.machines.pile_driver.duty import MESH_EFFICIENCY, Duty
from machwright.machines.pile_driver.eccentric_shaft import EccentricShaft
from machwright.machines.pile_driver.gear_train import GearTrain, PinionShaft
from machwright.model import ORIGIN, Y, about, roles
from machwright.standards.bearings import BearingRow

# The torque is already the peak; this is for the case shaking the gears.
_APPLICATION = 1.25
# Between two caps, so that the welds of both bosses can be reached.
CAP_GAP = 20
_MAIN_HOUSINGS = ("locating housing *", "floating housing *")
_PINION_BEARINGS = ("pinion shaft */bearing *", "pinion housing *", "motor housing *")


def _loaded(duty: Duty, main: EccentricShaft, torque: float) -> LoadedRotor:
    """The shaft next to a pinion, at the instant when its weights' force joins that of the teeth.

    Its gear takes `torque` from the pinion and passes on all but its own shaft's share. Both tangential
    forces then point the same way, and the radial ones oppose each other. Its own weight joins them; its
    inertia in the shaken case acts against the weights, and is left out. Of half shafts, it is one half.
    """
    rotor, own = main.rotor, torque * 2 / duty.shafts
    teeth = (main.gear.tooth_load(torque) + main.gear.tooth_load(own - torque, 180)).about(ORIGIN)
    weight = Load(scale(teeth.force, duty.eccentric_force / math.hypot(*teeth.force)), (0, 0, -own / 2))
    return rotor.under(
        rotor.on("gear", teeth.times(len(main.WEIGHTS) / 2)),
        *(rotor.on(role, weight) for role in main.WEIGHTS),
        *rotor.inertia((0, GRAVITY, 0), _hub_masses(main)),
    )


def _hub_masses(main: EccentricShaft) -> dict[str, float]:
    gear = main.gear.estimated_mass * len(main.WEIGHTS) / 2
    return {"gear": gear, **dict.fromkeys(main.WEIGHTS, main.eccentric.estimated_mass)}


def _carried(rotor: Rotor, hubs: Mapping[str, float], row: BearingRow) -> float:
    """By the more loaded bearing, in kg. Half of its own mass is its inner ring and its rolling elements."""
    return rotor.under(*rotor.inertia(Y, hubs)).radial_loads[1] + row.mass / 2


def eccentric_shaft_checks(duty: Duty, main: EccentricShaft, torque: float) -> Iterator[Check]:
    """`torque` is what the pinion brings to the gear."""
    fixed, loaded = duty.choices, _loaded(duty, main, torque)
    path, shock = roles.path("eccentric shaft *", main.ROTOR), fixed.shock_factor
    housings = (*_MAIN_HOUSINGS, "inner housing *") if main.ROTOR else _MAIN_HOUSINGS
    yield from about((f"{path}/bearing *", *housings), _main_bearing_checks(duty, main, loaded))
    strength = Strength(
        shock=shock, safety=fixed.fatigue_safety, factors=fixed.shaft_factors.factors, torsion="reversed"
    )
    yield from about(path, loaded.strength("eccentric_shaft", strength))
    # Twice a turn two neighbours bend towards each other, and must not use up the backlash.
    yield from about(path, loaded.deflection("eccentric_shaft", "gear", main.gear.backlash / 2))
    for name, hubs in (("gear", ("gear",)), ("eccentric", main.WEIGHTS)):
        keys = _key_checks(duty, main.rotor, name, hubs[0], loaded.torque(hubs[0]), torque)
        yield from (replace(key, subjects=tuple(f"{path}/{hub} hub" for hub in hubs)) for key in keys)
    hub = eccentrics.hub_check("eccentric", main.eccentric, force=duty.eccentric_force, shock=shock)
    yield from about(path, about(main.WEIGHTS, hub))
    if main.bearing.family == "cylindrical roller":
        slope = loaded.slope("main_bearing", "Eccentric shaft in its bearing", CYLINDRICAL_MISALIGNMENT)
        yield from about(path, slope)
    yield from about(path, main.rotor.critical_speed("eccentric_shaft", duty.speed, _hub_masses(main)))


def _main_bearing_checks(duty: Duty, main: EccentricShaft, loaded: LoadedRotor) -> tuple[Check, ...]:
    """In a free case the inertia relieves these bearings. The soil can turn its phase, so it is added."""
    row, mass = main.bearing, _carried(main.rotor, _hub_masses(main), main.bearing)
    least, most = loaded.radial_loads
    return duty.service(duty.speed).checks(
        "main_bearing",
        f"Bearing {row.designation}",
        row,
        Load(force_amplitude=(0, mass * duty.acceleration, 0)),
        rotating=most,
        least=least,
        peak=most + mass * duty.peak_acceleration,
    )


def _key_checks(duty: Duty, rotor: Rotor, name: str, hub: str, own: float, whole: float) -> Iterator[Check]:
    """A hub passes its `own` share of a pinion's `whole` torque, and the same share of the free swing."""
    id, title = f"{name}_key", f"{name.capitalize()} key"
    yield from rotor.key_checks(hub, id, title, own, KeyRating(shock=duty.choices.shock_factor))
    swing, rating = duty.free_torque / 2 * own / whole, KeyRating(reversals=duty.reversals)
    yield from rotor.key_checks(hub, f"{id}.reversing", f"{title}, running free", swing, rating)


def pinion_shaft_checks(duty: Duty, drive: PinionShaft, speed: float) -> Iterator[Check]:
    yield from pinion_bearing_checks(duty, drive, speed)
    yield from pinion_strength_checks(duty, drive)
    yield from pinion_drive_checks(duty, drive, speed)


def pinion_bearing_checks(duty: Duty, drive: PinionShaft, speed: float) -> list[Check]:
    """The lives at the motor's rated torque, and the least load at the torque that the duty takes."""
    row, mass = drive.bearing, _carried(drive.rotor, {"pinion": drive.pinion.estimated_mass}, drive.bearing)

    def on_bearing(torque: float, acceleration: float) -> Load:
        inertia = Load((0, mass * GRAVITY, 0), at=ORIGIN, force_amplitude=(0, mass * acceleration, 0))
        return inertia + drive.pinion.tooth_load(torque / 2)

    taken = on_bearing(duty.torque / 2 * duty.speed / speed, duty.acceleration)
    checks = duty.service(speed).checks(
        "pinion_bearing",
        f"Bearing {row.designation}",
        row,
        on_bearing(drive.motor.torque, duty.acceleration),
        least=mean_load(life_exponent(row.family), steady=taken.force[:2], shaking=taken.force_amplitude[1]),
        peak=math.hypot(*on_bearing(drive.motor.torque, duty.peak_acceleration).extremes[0].force),
    )
    return about(_PINION_BEARINGS, checks)


def pinion_strength_checks(duty: Duty, drive: PinionShaft) -> list[Check]:
    """At the motor's rated torque, when weight and inertia join the teeth's tangential force."""
    fixed, rotor, torque = duty.choices, drive.rotor, drive.motor.torque
    loaded = rotor.under(
        rotor.on("pinion", drive.pinion.tooth_load(torque)),
        Load(moment=(0, 0, -torque), at=(0, 0, rotor.end)),
        *rotor.inertia((0, GRAVITY + duty.peak_acceleration, 0), {"pinion": drive.pinion.estimated_mass}),
    )
    strength = Strength(
        shock=fixed.shock_factor, safety=fixed.fatigue_safety, factors=fixed.pinion_shaft_factors.factors
    )
    return about("pinion shaft *", loaded.strength("pinion_shaft", strength))


def pinion_key_checks(duty: Duty, drive: PinionShaft) -> list[Check]:
    rating = KeyRating(shock=duty.choices.shock_factor)
    return drive.rotor.key_checks("pinion", "pinion_key", "Pinion key", drive.motor.torque, rating)


def pinion_drive_checks(duty: Duty, drive: PinionShaft, speed: float) -> Iterator[Check]:
    """Its two keys, and its critical speed."""
    yield from about("pinion shaft *", pinion_key_checks(duty, drive))
    yield from about("motor hub *", drives.motor_key_checks("motor_key", drive.motor, drive.material))
    whirling = drive.rotor.critical_speed("pinion_shaft", speed, {"pinion": drive.pinion.estimated_mass})
    yield from about("pinion shaft *", whirling)


def tooth_checks(duty: Duty, train: GearTrain) -> Iterator[Check]:
    """The pinion's mesh, and that of the first two gears where it carries torque."""
    fixed, gear, drive, count = duty.choices, train.eccentric_shaft.gear, train.pinion_shaft, train.count
    rating = ToothRating(
        speed=duty.speed,
        life=duty.requirements.bearing_life,
        application=_APPLICATION,
        oil_grade=duty.oil.grade,
        root_safety=fixed.root_safety,
        flank_safety=fixed.flank_safety,
        factors=fixed.gear_factors.factors,
    )
    yield from about("eccentric shaft */gear", rim_check("gear", gear))
    pair, fast = (
        GearPair(drive.pinion, gear, idlers=(False, count > 2)),
        replace(rating, speed=duty.speed * train.ratio),
    )
    yield from about("pinion mesh *", pair.checks("pinion_mesh", "Pinion mesh", drive.motor.torque, fast))
    if count > 2:
        pair, passed_on = (
            GearPair(gear, gear, idlers=(True, count > 4)),
            drive.motor.torque * train.ratio * (1 - 2 / count),
        )
        yield from about("gear mesh *", pair.checks("gear_mesh", "Gear mesh", passed_on, rating))


def motor_checks(duty: Duty, train: GearTrain) -> list[Check]:
    """The motor is strong and fast enough, and the pinion leaves room for it."""
    motor, bore = train.pinion_shaft.motor, train.eccentric_shaft.bearing.bore
    method = (
        "Peak torque of a free-hanging exciter with clamp and pile, and bearing friction; leaves out the "
        "soil, seals and churned oil"
    )
    torque = Checks("motor", "Motor", method)(
        "torque",
        "torque needed",
        (duty.end_torque(bore) / train.ratio / 1000, "at most", motor.torque / 1000, "N·m"),
        "Tm = (T + Tf) / (2·i·η), T = (K·ω)² / 2M",
        Term("T", duty.torque / 1000, "N·m"),
        Term("Tf", duty.friction(bore) / 1000, "N·m"),
        Term("K", duty.unbalance / 1000, "kg·m"),
        Term("M", duty.working_mass, "kg"),
        Term("i", train.ratio),
        Term("η", MESH_EFFICIENCY),
    )
    speed = drives.motor_speed_check("motor", motor, speed=duty.speed, ratio=train.ratio)
    rim = rim_check("pinion", train.pinion_shaft.pinion)
    return about("hydraulic motor *", torque, speed, room_check(train)) + about("pinion shaft */pinion", rim)


def room_check(train: GearTrain) -> Check:
    drive, distance = train.pinion_shaft, train.pinion_station - train.eccentric_stations[-1]
    main = CapFlange.around(train.eccentric_shaft.bearing.outer_diameter).diameter
    own = motor_cap_flange(drive.bearing, drive.motor.mounting).diameter
    return Checks("motor", "Motor", "The two caps, with room to weld their bosses; leaves out the hoses")(
        "room",
        "distance from the next shaft",
        (distance, "at least", (main + own) / 2 + CAP_GAP, "mm"),
        "a ≥ (D1 + D2) / 2 + s",
        Term("D1", main, "mm"),
        Term("D2", own, "mm"),
        Term("s", CAP_GAP, "mm"),
    )
