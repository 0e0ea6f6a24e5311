"""Checks of an exciter. The sizing and the final evaluation call the same functions."""

from collections.abc import Iterator

from machwright.calc import bearings, deflection
from machwright.calc.check import Check
from machwright.calc.constants import GRAVITY
from machwright.calc.exciter import angular_speed
from machwright.calc.preloaded_joint import PreloadedJoint, joint_checks
from machwright.calc.sections import round_area
from machwright.calc.shaft import Load, LoadedShaft, Torque
from machwright.calc.vibration import ForcedVibration
from machwright.machines.element_checks import hub_check, key_checks, segments_of, shaft_checks
from machwright.machines.stone_crusher.exciter import Exciter
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.standards.materials import material

WEIGHTS = 4
# On the load of a vibrating machine's bearing (after FAG, as the thesis applies it).
BEARING_FACTOR = 1.2
# A motor's starting torque over the mean that the run-up needs.
_STARTING = 2.0


def working_power(spec: StoneCrusherSpec, motion: ForcedVibration, bore: float) -> float:
    """In kW: crushing, and the friction of the exciters' bearings."""
    friction = bearings.friction_torque("spherical roller", bore, motion.force)
    return motion.power(spec.choices.crushing_lag) + friction * angular_speed(motion.speed_rpm) / 1e6


def shaft_loading(exciter: Exciter, motion: ForcedVibration, torque: float) -> LoadedShaft:
    """With the weights down, when the frame is at its highest and its inertia lifts the shaft's middle."""
    middle, force = -exciter.start, motion.force / WEIGHTS
    loads = [Load(middle + side * exciter.weight_middle, force) for side in (-1, 1)]
    loads += [Load(point.z, point.mass * (GRAVITY - motion.acceleration)) for point in _shaft_masses(exciter)]
    torques = [Torque(0, torque), *(Torque(load.z, -torque / 2) for load in loads[:2])]
    return LoadedShaft(
        (middle - exciter.bearing_middle, middle + exciter.bearing_middle), tuple(loads), tuple(torques)
    )


def exciter_checks(
    spec: StoneCrusherSpec, exciter: Exciter, motion: ForcedVibration, weight_mass: float, inertia: float
) -> Iterator[Check]:
    """`inertia` is that of one shaft with its weights, in kg·m²."""
    pins, shaft, row, speed = spec.choices.exciter, exciter.shaft, exciter.housing.bearing, motion.speed_rpm
    omega, force, shock = angular_speed(speed), motion.force / WEIGHTS, pins.shock_factor
    lifting = motion.moment / 2 * GRAVITY
    torque = max(
        _STARTING * 1000 * inertia * omega / spec.requirements.run_up_time + lifting,
        1e6 * working_power(spec, motion, row.bore) / omega,
    )
    loading = shaft_loading(exciter, motion, torque)
    yield from bearings.bearing_checks(
        "exciter_bearing",
        f"Exciter bearing {row.designation}",
        row,
        load=BEARING_FACTOR * force,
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
    masses = [
        *_shaft_masses(exciter),
        *(deflection.PointMass(load.z, weight_mass) for load in loading.loads[:2]),
    ]
    critical = deflection.critical_speed_rpm(loading.bearings, segments_of(shaft), masses)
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
        torque=torque / 2,
        shock=shock,
    )
    yield hub_check("weight", eccentric, force=force, shock=shock)
    yield from housing_checks(exciter.housing.to_wall.preloaded, force)


def driving_key_checks(exciter: Exciter, drive_torque: float) -> tuple[Check, ...]:
    """`drive_torque` is the motor's rated one at the exciters' speed, for both together."""
    return key_checks(
        "exciter_key",
        "Exciter's driving key",
        exciter.shaft.keys[0],
        exciter.steel,
        material("C45"),
        torque=drive_torque / 2,
        shock=_STARTING,
    )


def housing_checks(joint: PreloadedJoint, force: float) -> tuple[Check, ...]:
    """Friction alone carries the turning load, so that the fit in the wall does not fret."""
    return joint_checks("housing", "Bearing housing's bolts", joint, axial=0, transverse=force)


def _shaft_masses(exciter: Exciter) -> list[deflection.PointMass]:
    """The middle step's, in four lumps."""
    step = max(exciter.shaft.steps, key=lambda each: each.length)
    mass = round_area(step.diameter) * step.length * exciter.steel.density * 1e-9
    return [
        deflection.PointMass(-exciter.start + share * step.length / 8, mass / 4) for share in (-3, -1, 1, 3)
    ]
