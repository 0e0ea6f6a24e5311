"""The two-piece arm that is clamped on the rod and carries the encoder's head. Its underside is at z = 0."""

import math
from dataclasses import dataclass

from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.elements.instruments.linear_encoder import HEAD_WIDTH, SHAFT, LinearEncoder
from machwright.elements.stock import colours
from machwright.elements.stock.plate import PlateMaker
from machwright.model.assembly import Assembly, Instance
from machwright.model.placement import Placement, X, Y
from machwright.model.profile import Profile, bulge_of
from machwright.standards.materials import material
from machwright.standards.threads import thread

ARM_THICKNESS = 12.0
_HALF_GAP = 1.0
_WALL = 10.0
_EAR = 16.0

Vertex = tuple[float, float, float]


@dataclass(frozen=True)
class MeasuringArm:
    """It reaches along −X, to an encoder whose shaft is `reach` from the rod's axis."""

    rod: float
    reach: float
    encoder: LinearEncoder

    def assembly(self) -> Assembly:
        make, head_at = (
            PlateMaker(material("aluminium"), colours.BRIGHT_STEEL),
            Placement((-self.reach, 0.0, 0.0)),
        )
        pattern = Pattern.grid(2, 1, (self.rod + 2 * _WALL + _EAR, 0))
        joint = BoltedJoint(thread("M5"), pattern, _WALL + 2 * _HALF_GAP)
        middle = (0.0, 0.0, ARM_THICKNESS / 2)
        clamp = joint.at(Placement(middle) @ Placement.at((-_HALF_GAP, 0.0, 0.0), z=X, x=Y))
        ears = BoltedJoint(joint.thread, pattern, _WALL).at(
            clamp.frames[0] @ Placement.along_z(2 * _HALF_GAP)
        )
        head = self.encoder.to_head(ARM_THICKNESS).at(head_at)
        arm = make(
            "Encoder arm",
            Profile(tuple((-x, -y, bulge) for x, y, bulge in self._half(with_arm=True))),
            ARM_THICKNESS,
            clamp.far(through=_WALL),
            head.near(),
            cutouts=(Profile.circle(SHAFT + 2, (-self.reach, 0)),),
        )
        cap = make("Encoder arm cap", Profile(tuple(self._half(with_arm=False))), ARM_THICKNESS, ears.near())
        parts = (Instance(arm), Instance(cap), Instance(self.encoder.head(head.joint), head_at))
        return Assembly("Measuring arm", (*parts, *clamp.fasteners, *head.fasteners))

    def _half(self, *, with_arm: bool) -> list[Vertex]:
        """Half of the clamp, on +X."""
        inner, outer, back = self.rod / 2, self.rod / 2 + _WALL, _HALF_GAP + _WALL
        ear, root = outer + _EAR, math.degrees(math.acos(back / outer))
        across, mouth = outer * math.sin(math.radians(root)), math.sqrt(inner**2 - _HALF_GAP**2)
        around: list[Vertex] = [(back, -across, bulge_of(2 * root))]
        if with_arm:
            half, end = HEAD_WIDTH / 2, self.reach + HEAD_WIDTH / 2
            around = [(back, -across, 0), (inner + _WALL, -across, 0), (end, -half, 0), (end, half, 0)]
            around.append((inner + _WALL, across, 0))
        return [
            (_HALF_GAP, -ear, 0),
            (back, -ear, 0),
            *around,
            (back, across, 0),
            (back, ear, 0),
            (_HALF_GAP, ear, 0),
            (_HALF_GAP, mouth, bulge_of(-2 * math.degrees(math.acos(_HALF_GAP / inner)))),
            (_HALF_GAP, -mouth, 0),
        ]
