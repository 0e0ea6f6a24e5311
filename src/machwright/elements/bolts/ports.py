"""Where bolts go: a part's hole pattern, and a side that is not in the model."""

from dataclasses import dataclass

from machwright.elements.bolts.joint import BoltedJoint
from machwright.model import Placement, Port

_HERE = Placement()


@dataclass(frozen=True, kw_only=True)
class BoltHoles(Port):
    """The face of a foot or a flange, with the `joint` that it asks for: thread, pattern, head and grade."""

    joint: BoltedJoint

    @classmethod
    def of(cls, joint: BoltedJoint, frame: Placement = _HERE, *, far: bool = False) -> "BoltHoles":
        """For a joint at `frame`. The part lies under its heads, or is the `far` one."""
        port = cls(frame, joint=joint)
        return port if far else port.flipped()


@dataclass(frozen=True)
class Outside:
    """A side of a joint that is not in the model, such as "the pile clamp". The bolts come with it."""

    name: str
