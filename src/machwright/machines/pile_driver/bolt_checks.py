"""The loads on the machine's bolted joints. The sizing and the evaluation call the same."""

from dataclasses import replace

from machwright.calc import bolts
from machwright.calc.bolt_checks import STEADY_SLIP_SAFETY
from machwright.calc.bolt_groups import Flange, largest_bolt_shear, rocking_bolt_pull
from machwright.calc.check import Check
from machwright.calc.preloaded_joint import BoltLoad
from machwright.elements.bolts.joint import BoltedJoint
from machwright.machines.pile_driver.duty import Duty
from machwright.machines.pile_driver.gear_case import GearCase
from machwright.machines.pile_driver.suppressor import Suppressor

NOT_CHECKED = (
    "The bolts of the stop pins and of the motor guards carry no calculated load.",
    "The clamp's own flange, and how it pries at its bolts.",
)
# Class D of EN 1090-2: as rolled, unpainted.
_BARE_STEEL_FRICTION = 0.2
# A cover bolt shares the load if it is no further than this beyond the uprights' ends.
_BOLT_REACH = 200
# It allows for the pile's bending.
_CLAMP_SAFETY = 2.0
# Of a floating outer ring in its bore.
_RING_FRICTION = 0.12
# Checks of the motor's bolts that depend on no load.
_OF_OUR_CAP = (".engagement", ".head_pressure")


def clamp_bolt_checks(duty: Duty, case: GearCase) -> tuple[Check, ...]:
    """A pile that has stopped moving takes the whole force. Between two walls a bolt is pulled straight."""
    joint = case.clamp_bolts
    row = joint.pattern.points[-1][1]
    base = Flange(thickness=case.base, arm=case.wall_inside - row, edge=row)
    load = BoltLoad(
        axial=(duty.pull + duty.force) / joint.count, least_axial=(duty.pull - duty.force) / joint.count
    )
    return joint.checks(
        "clamp_bolts",
        "Clamp bolts",
        load,
        flanges=[] if case.inner_walls else [base],
        safety_needed=_CLAMP_SAFETY,
    )


def cover_bolt_checks(duty: Duty, case: GearCase, joint: BoltedJoint, layout: Suppressor) -> list[Check]:
    reach, shaking = layout.grid.length / 2 + _BOLT_REACH, duty.cover_inertia_force
    count, names = (
        max(1, sum(abs(x) <= reach for x, _ in joint.pattern.points)),
        ("cover_bolts", "Cover bolts"),
    )
    row = case.bolt_lines[1]
    edge = case.rim_size[1] / 2 - row
    flanges = (
        Flange(thickness=joint.clamped, arm=row - layout.upright_outside, edge=edge),
        Flange(thickness=case.rim, arm=row - case.wall_outside, edge=edge),
    )
    load = BoltLoad(axial=(duty.pull + shaking) / count, least_axial=(duty.pull - shaking) / count)
    return [
        bolts.static_check(*names, joint.thread, joint.property_class, count=count, force=duty.pull),
        *joint.checks(*names, load, flanges=flanges, tapped_depth=case.rim),
    ]


def isolator_moment(duty: Duty, layout: Suppressor) -> float:
    """What one isolator puts on each of its two plates."""
    return duty.pull / layout.grid.count * layout.grid.isolator.row.height / 2


def bolt_row_force(duty: Duty, layout: Suppressor) -> float:
    """The moment pulls at one of a plate's two rows of bolts."""
    return isolator_moment(duty, layout) / (2 * layout.grid.isolator.joint(0).pattern.points[-1][1])


def isolator_bolt_checks(duty: Duty, layout: Suppressor) -> tuple[Check, ...]:
    """The shaking adds its share to the crane's pull, which never turns round."""
    isolator, shear = layout.grid.isolator, duty.pull / layout.grid.count
    joint = isolator.joint(min(layout.upright, layout.side))
    pull, swing = (
        bolt_row_force(duty, layout) / 2,
        isolator.row.shear_stiffness * duty.free_amplitude / 2 / shear,
    )
    load = BoltLoad(
        axial=pull * (1 + swing), least_axial=pull * (1 - swing), transverse=shear * (1 + swing) / joint.count
    )
    return joint.checks(
        "isolator_bolts",
        "Isolator bolts",
        load,
        flanges=[isolator.end_plate],
        friction=_BARE_STEEL_FRICTION,
        slip_safety=STEADY_SLIP_SAFETY,
    )


def cap_bolt_checks(duty: Duty, case: GearCase) -> tuple[Check, ...]:
    """A shaft that grows with heat pushes its floating ring along; the locating cap holds against that."""
    seat = case.seats[0][0]
    joint, thrust = seat.flange.joint, _RING_FRICTION * duty.eccentric_force
    circle = joint.pattern.circle or 0
    cap = Flange(
        thickness=joint.clamped,
        arm=(circle - seat.bearing.outer_diameter) / 2,
        edge=(seat.boss_diameter - circle) / 2,
    )
    load = BoltLoad(axial=thrust / joint.count, least_axial=0)
    return joint.checks("cap_bolts", "Main bearing cap's bolts", load, flanges=[cap])


def motor_bolt_checks(duty: Duty, case: GearCase) -> tuple[Check, ...]:
    """The shaking rocks a motor on its flange and on its cap. The pilots take the side force.

    Under load the motor's own bolts only warn: their size is its maker's, and where its mass lies is assumed.
    """
    motor, cap = case.train.pinion_shaft.motor, case.motor_seat.flange
    shaking = duty.force * motor.mass / duty.free_mass

    def checks(id: str, title: str, joint: BoltedJoint, lever: float, outer: float) -> tuple[Check, ...]:
        circle = joint.pattern.circle or 0
        pull = rocking_bolt_pull(joint.pattern.points, shaking * lever)
        twist = largest_bolt_shear(joint.pattern.points, 0, motor.torque)
        edge = (outer - circle) / 2
        return joint.checks(
            id,
            title,
            BoltLoad(axial=pull, least_axial=-pull, transverse=twist),
            flanges=[Flange(thickness=joint.clamped, arm=1.2 * joint.thread.diameter, edge=edge)],
            slip_safety=STEADY_SLIP_SAFETY,
        )

    lever = motor.length / 2
    own = checks("motor_bolts", "Motor's bolts", motor.joint, lever, motor.height)
    return (
        *(replace(check, advisory=check.advisory or not check.id.endswith(_OF_OUR_CAP)) for check in own),
        *checks(
            "motor_cap_bolts",
            "Motor cap's bolts",
            cap.joint,
            lever + cap.joint.clamped,
            case.motor_seat.boss_diameter,
        ),
    )
