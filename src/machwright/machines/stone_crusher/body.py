"""The crusher without its drive, in the order of work: base, lower frame, springs, upper frame."""

from dataclasses import replace

from machwright.elements.drives.cardan import Cardan
from machwright.machines.stone_crusher.base import Base
from machwright.machines.stone_crusher.chamber import OUTLET
from machwright.machines.stone_crusher.drive import TURN, VIBRATING, Drive
from machwright.machines.stone_crusher.faces import Lining
from machwright.machines.stone_crusher.gate import Gate
from machwright.machines.stone_crusher.layout import SPACING, Layout, weight_guard
from machwright.machines.stone_crusher.suspension import STROKE
from machwright.machines.stone_crusher.upper_frame import chute_bolting, feed_chute, guard_frame, upper_frame
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance
from machwright.model.motion import Joint
from machwright.model.placement import Placement, X, Y, opposite

BED = "Bed"


def side_section(y: float) -> CuttingPlane:
    return CuttingPlane(origin=(0.0, y, 0.0), normal=opposite(Y))


def vibrating_frame(layout: Layout, cardan: Cardan) -> Assembly:
    lining, exciter, frames = Lining(layout.chamber.width), layout.exciter, layout.exciter_frames
    rotor, bearings, guard = exciter.rotor(cardan), exciter.bearings(), weight_guard(exciter)
    driven = replace(guard, name="Weight guard, drive side", depth=exciter.shoulder - exciter.wall - 14)
    shafts = [(x, 0.0) for x in (-SPACING / 2, SPACING / 2)]
    children = [
        Instance(upper_frame(layout, lining)),
        *lining.instances(layout.chamber.rows),
        Instance(feed_chute(layout)),
        *chute_bolting(layout).fasteners,
        *(Instance(bearings, frame) for frame in frames),
        *(
            Instance(rotor, frame, Joint("revolute", TURN, way))
            for frame, way in zip(frames, (1, -1), strict=True)
        ),
        *within(guard_frame(layout, -1), driven.closed(shafts, exciter.weight.eccentric.bore + 12)),
        *within(guard_frame(layout, 1), guard.closed()),
    ]
    for x, bank in zip(layout.spring_xs, layout.suspension.banks, strict=True):
        for y in (-layout.station_y, layout.station_y):
            children += within(Placement((x, y, layout.spring_level)), layout.suspension.beam_nuts(bank))
    features = (
        side_section(_through_bolts(lining)),
        CuttingPlane(origin=frames[1].origin, normal=X),
        Distance(start=frames[0].origin, end=frames[1].origin),
    )
    return Assembly(VIBRATING, tuple(children), features)


def bed(layout: Layout, base: Base, gate: Gate) -> Assembly:
    lining = Lining(layout.chamber.width)
    children = (
        Instance(base.lower.weldment(lining, gate.to_frame)),
        *lining.instances(base.lower.rows),
        Instance(gate.assembly(), OUTLET),
    )
    return Assembly(BED, children, (side_section(_through_bolts(lining)),))


def body_instances(layout: Layout, base: Base, gate: Gate, drive: Drive) -> list[Instance]:
    rise = Placement.along_z(layout.suspension.seat_depth)
    return [
        Instance(base.weldment()),
        *base.lower.mounts(),
        Instance(bed(layout, base, gate)),
        *(Instance(layout.suspension.station(bank), seat @ rise) for seat, bank in base.seats),
        Instance(vibrating_frame(layout, drive.cardan), joint=Joint("sliding", STROKE)),
    ]


def _through_bolts(lining: Lining) -> float:
    """A y at which a section shows a bolt of the wear plates."""
    return lining.on(Placement()).frames[0].origin[1] + lining.joint.pattern.points[1][1]
