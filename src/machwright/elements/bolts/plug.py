"""The plugs of an oil bath."""

from collections.abc import Sequence

from machwright.elements.bolts.fasteners import ScrewPlug, screw_plug
from machwright.elements.bolts.joint import BoltedJoint, Pattern
from machwright.model.features import Holes
from machwright.model.placement import Placement
from machwright.standards.threads import thread

_THREAD = "M24x1.5"


def oil_plug() -> ScrewPlug:
    return screw_plug(thread(_THREAD))


def plug_holes(frames: Sequence[Placement], wall: float) -> Holes:
    """Tapped through a wall whose outer face is z = 0 of each frame."""
    return BoltedJoint(thread(_THREAD), Pattern(((0, 0),)), clamped=0).far_holes(*frames, through=wall)
