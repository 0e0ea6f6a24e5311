"""Checks of an exciter. The sizing and the final evaluation call the same functions."""

from collections.abc import Iterator

from machwright.calc import bearings, deflection
from machwright.calc.bolt_groups import Flange, rocking_bolt_pull
from machwright.calc.check import Check
from machwright.calc.constants import GRAVITY
from machwright.calc.exciter import angular_speed
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.shaft import Force, LoadedShaft, Torque
from machwright.calc.vibration import ForcedVibration
from machwright.elements.bearings.flanged_housing import FlangedHousing
from machwright.elements.eccentrics.checks import hub_check
from machwright.elements.shafts.checks import key_checks, segments_of, shaft_checks
from machwright.machines.stone_crusher.exciter import Exciter
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.sizing.machine import Masses
from machwright.standards.materials import material

# A motor's starting torque over its rated one, and over the mean that the run-up needs.
STARTING = 2.0
# Of greased steel on steel (assumed).
SPLINE_FRICTION = 0.14


def working_power(spec: StoneCrusherSpec, motion: ForcedVibration, bore: float) -> float:
    """In kW: crushing, and the friction of the exciters' bearings."""
    friction = bearings.friction_torque("spherical roller", bore, motion.force)
    return motion.power(spec.choices.crushing_lag) + friction * angular_speed(motion.speed_rpm) / 1e6


def cardan_thrust(spec: StoneCrusherSpec, exciter: Exciter, motion: ForcedVibration) -> float:
    """Fa = 2 μ T / d, in N: a cardan shaft slides under its working torque with every stroke."""
    power = working_power(spec, motion, exciter.housing.bearing.bore)
    return SPLINE_FRICTION * 1e6 * power / angular_speed(motion.speed_rpm) / exciter.stub.diameter


def shaft_loading(
    exciter: Exciter, motion: ForcedVibration, torque: float, cardan_end: float, thrust: float
) -> LoadedShaft:
    """With the weights down, when the frame is at its highest and its inertia lifts the shaft.

    The weights' own inertia outdoes their weight and would only relieve it. The first bearing locates.
    """
    spindle, force = exciter.spindle, motion.force / exciter.WEIGHTS
    middle, share = -spindle.start, 2 / exciter.WEIGHTS
    loads = [Force(middle + side * spindle.weight_middle, force) for side in (-1, 1)]
    torques = [
        Torque(0, torque),
        *(Torque(load.z, -share * torque, exciter.weight.eccentric.thickness) for load in loads),
    ]
    if spindle.tail:
        torques.append(Torque(spindle.shaft.length, -(1 - 2 * share) * torque))
    shaken = exciter.shaken_masses(cardan_end)
    loads += [Force(point.z, point.mass * (GRAVITY - motion.acceleration)) for point in shaken]
    loads.append(Force(0, axial=-thrust))
    return LoadedShaft(
        (middle - spindle.bearing_middle, middle + spindle.bearing_middle), tuple(loads), tuple(torques)
    )


def exciter_checks(
    spec: StoneCrusherSpec, exciter: Exciter, motion: ForcedVibration, masses: Masses
) -> Iterator[Check]:
    """Of two cartridges, the driven one is checked: the other has less of every load."""
    pins, row, speed = spec.choices.exciter, exciter.housing.bearing, motion.speed_rpm
    shaft, cardan_end = exciter.spindle.shaft, masses["cardan_end_mass_kg"]
    omega, force, shock = angular_speed(speed), motion.force / exciter.WEIGHTS, pins.shock_factor
    lifting = motion.moment / 2 * GRAVITY
    torque = max(
        STARTING * 1000 * masses["exciter_inertia_kg_m2"] * omega / spec.requirements.run_up_time + lifting,
        1e6 * working_power(spec, motion, row.bore) / omega,
        # The motor that was chosen starts as hard as it can, however long the run-up may take.
        STARTING * masses["drive_torque_n_mm"] / 2,
    )
    loading = shaft_loading(exciter, motion, torque, cardan_end, cardan_thrust(spec, exciter, motion))
    # The inertia mostly relieves the bearings. That is not counted on: the stone shifts its phase.
    loads = [force, *(reaction.resultant for reaction in loading.reactions)]
    yield from bearings.bearing_checks(
        "exciter_bearing",
        f"Exciter bearing {row.designation}",
        row,
        load=max(loads),
        least_load=min(loads),
        axial=loading.reactions[0].axial,
        vibrating=True,
        lubrication=pins.grease,
        reliability=spec.requirements.bearing_reliability,
        speed_rpm=speed,
        life=spec.requirements.bearing_life,
        shock=shock,
    )
    factors = pins.shaft_factors.factors
    yield from shaft_checks(
        "exciter_shaft",
        shaft,
        loading,
        shock=shock,
        safety=pins.fatigue_safety,
        factors=factors,
        bending="pulsating",
    )
    points = [
        *exciter.shaken_masses(cardan_end),
        *(deflection.PointMass(load.z, masses["weight_mass_kg"]) for load in loading.loads[:2]),
    ]
    critical = deflection.critical_speed_rpm(loading.bearings, segments_of(shaft), points)
    yield deflection.critical_speed_check(
        "exciter_shaft", "Exciter shaft", critical_rpm=critical, speed_rpm=speed
    )
    eccentric = exciter.weight.eccentric
    yield from key_checks(
        "weight_key",
        "Weight's key",
        shaft.keys[1],
        shaft.material,
        eccentric.material,
        torque=2 * torque / exciter.WEIGHTS,
        shock=shock,
    )
    yield hub_check("weight", eccentric, force=force, shock=shock)
    yield from housing_checks(exciter.housing, motion.force)


def driving_key_checks(exciter: Exciter, drive_torque: float) -> Iterator[Check]:
    """`drive_torque` is the motor's rated one at the exciters' speed, for both together."""
    keys = exciter.spindle.shaft.keys
    driving = [("exciter_key", "Exciter's driving key", keys[0], 1 / 2)]
    if exciter.spindle.tail:
        driving.append(("coupling_key", "Key of the cartridges' coupling", keys[-1], 1 / 4))
    for id, title, key, share in driving:
        yield from key_checks(
            id, title, key, exciter.steel, material("C45"), torque=share * drive_torque, shock=STARTING
        )


def housing_checks(housing: FlangedHousing, force: float) -> tuple[Check, ...]:
    """Friction alone carries a quarter of the exciters' `force`, so that the fit does not fret.

    A bearing that stands off the wall's face also rocks the flange.
    """
    joint = housing.to_wall
    circle, pull = (
        joint.pattern.circle or 0,
        rocking_bolt_pull(joint.pattern.points, force / 4 * housing.middle),
    )
    flange = Flange(
        thickness=joint.clamped, arm=(circle - housing.pilot) / 2, edge=(housing.flange_diameter - circle) / 2
    )
    load = BoltLoad(axial=pull, least_axial=-pull, transverse=force / 4 / joint.count)
    return joint.checks("housing", "Bearing housing's bolts", load, flanges=[flange])
