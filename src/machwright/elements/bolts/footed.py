"""What bought parts share that stand on a seat and are bolted through it."""

from abc import abstractmethod
from collections.abc import Mapping

import cadquery as cq

from machwright.elements.bolts.joint import BoltedJoint
from machwright.elements.bolts.ports import BoltHoles
from machwright.elements.stock import BoughtPart, shapes
from machwright.model import Placement, Point, Port, Profile, X, Y, opposite


def along_y(outline: Profile, start: float, end: float) -> cq.Solid:
    """An outline of (x, z) points, drawn out along Y."""
    return shapes.placed(shapes.prism(outline, -end, -start), Placement.at(z=opposite(Y), x=X))


class FootedPart(BoughtPart):
    """A bought part that stands on z = 0. Its port "foot" carries the bolts that it asks for."""

    hatched_lengthwise = False

    @property
    @abstractmethod
    def footprint(self) -> tuple[Point, Point]:
        """Two opposite corners of the foot."""

    @abstractmethod
    def joint(self, seat_thickness: float) -> BoltedJoint:
        """Through the foot and the seat, with nuts below. It is placed by `joint_frame`."""

    @property
    def joint_frame(self) -> Placement:
        (x0, y0), (x1, y1) = self.footprint
        return Placement(((x0 + x1) / 2, (y0 + y1) / 2, 0.0))

    @property
    def ports(self) -> Mapping[str, Port]:
        return {"foot": BoltHoles.of(self.joint(0), self.joint_frame)}

    def foot(self) -> cq.Solid:
        (x0, y0), (x1, y1) = self.footprint
        joint = self.joint(0)
        holes = [Profile.circle(joint.thread.clearance_hole, point) for point in joint.pattern.points]
        outline = Profile.rectangle(x1 - x0, y1 - y0, radius=joint.thread.diameter / 2)
        return shapes.placed(shapes.prism(outline, 0, joint.clamped, holes), self.joint_frame)
