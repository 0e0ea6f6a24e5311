"""The exciter: the gear case with its shafts, caps, motors and guards."""

from machwright.elements.bolts.joint import BoltedJoint
from machwright.elements.bolts.plug import oil_plug
from machwright.machines.pile_driver.gear_case import BOTH_WAYS, GearCase
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Feature, Fit, Note
from machwright.model.placement import Y, Z, opposite


def exciter(case: GearCase, cover_joint: BoltedJoint, oil: str) -> Assembly:
    train, height = case.train, case.axis_height
    children = [Instance(case.weldment(cover_joint)), *train.shafts(height)]
    for seat, x, side in case.seats:
        children += within(case.seat_frame(x, side), seat.closure(train.pinion_shaft.motor))
    for way in BOTH_WAYS:
        children += within(way @ case.guard_frame, case.guard.instances())
    children += [Instance(oil_plug(), frame) for frame in case.plug_frames]

    first, second = train.eccentric_stations[:2]
    joints = [*(seat.flange.joint for seat, _, _ in case.seats), train.pinion_shaft.motor.joint]
    # A cap's hexagon screws and the motor cap's socket screws may have one thread, and two torques.
    torques = dict.fromkeys("socket head " * (joint.head == "socket") + joint.tightening for joint in joints)
    features: list[Feature] = [
        CuttingPlane(origin=(0, 0, height), normal=Z),
        Distance(start=(first, 0, height), end=(second, 0, height)),
        Distance(start=(-train.pinion_station, 0, height), end=(first, 0, height)),
        Distance(start=(first, 0, 0), end=(first, 0, height)),
        Note(text="Time the gears so that all weights hang straight down together."),
        Note(text=f"Tighten, lightly oiled: {'; '.join(torques)}."),
        Note(
            text=f"Secure every screw against vibration; seal the guard screws. Fill with {oil} to the "
            "level plug."
        ),
    ]
    for seat, x, side in (case.seats[0], case.seats[-2]):
        centre = (x, side * (seat.bearing_inner_face + seat.bearing.width / 2), height)
        features.append(
            Fit(centre=centre, axis=Y, diameter=seat.bearing.outer_diameter, hole=seat.fit, shaft=None)
        )
    features.append(
        CuttingPlane(origin=(0, -train.eccentric_shaft.eccentric_face - 2, 0), normal=opposite(Y))
    )
    return Assembly("Exciter", tuple(children), tuple(features))
