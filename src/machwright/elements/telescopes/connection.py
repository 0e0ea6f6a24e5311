"""The slide between two tubes of a telescope."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import ClassVar

from machwright.calc import Check, Load, worst_checks
from machwright.calc.telescopes import Cantilever
from machwright.elements.stock import Member
from machwright.elements.telescopes.checks import slide_checks
from machwright.elements.telescopes.telescope import SET_BACK, Telescope
from machwright.errors import DescriptionError
from machwright.model import Connection, Note, Placed, Placement, Port, Site, Vector, Work, X, Y, opposite
from machwright.model.placement import add, scale

_FACES = (X, opposite(X), Y, opposite(Y))
# How a pad on each face keeps the tube that slides on it: a pad on +X of the inner tube stops it along +X.
_WAYS = (("+x", "-x"), ("-x", "+x"), ("+y", "-y"), ("-y", "+y"))


@dataclass(frozen=True)
class Sliding(Connection):
    """The `inner` tube of a telescope, its `stage`, slides in the `outer` one along Z and in no other way.

    It drills both, and brings four "tail pad"s, four "mouth pad"s and two "stop plate"s, with their screws.
    Its loads act on the inner tube, by default at its end, and go out with it. They hold its own weight.
    """

    telescope: Telescope
    outer: Placed
    inner: Placed
    stage: int = 1

    kind: ClassVar[str] = "slide"

    def make(self, work: Work) -> None:
        telescope, stage, outer, inner = self.telescope, self.stage, self.outer, self.inner
        self._require_tubes()
        length, stop = telescope.pad_length, telescope.stop(stage)
        front = telescope.end(stage - 1) - telescope.start(stage - 1) - SET_BACK
        for index, (normal, (outwards, inwards)) in enumerate(zip(_FACES, _WAYS, strict=True)):
            axis, number = index // 2, index + 1
            tail = telescope.pad(stage, axis, at_mouth=False).screw_on(
                work, f"tail pad {number}", inner, self._face(stage, normal, length / 2), normal, inside=False
            )
            face = self._face(stage - 1, normal, front - length / 2)
            mouth = telescope.pad(stage, axis, at_mouth=True).screw_on(
                work, f"mouth pad {number}", outer, face, normal, inside=True
            )
            for pad, tube, way in ((tail, outer, outwards), (mouth, inner, inwards)):
                work.hold(pad, tube, replace(outer.frame, origin=pad.frame.origin), (way, "rz"))
            if axis:
                face = self._face(stage - 1, normal, front - length - stop.length / 2)
                stop.screw_on(work, f"stop plate {number - 2}", outer, face, normal, inside=True)
        sentences = (
            "Fit a tube's tail pads, push it in, then fit the stop plates and the mouth pads.",
            "Secure the pads' screws with a locking compound; do not preload them.",
        )
        work.instruct(*sentences)
        work.show(*(Note(text=text) for text in sentences))

    def checks(self, site: Site, loads: Sequence[Load], id: str, title: str) -> Sequence[Check]:
        telescope, stage = self.telescope, self.stage
        end = telescope.end(stage)
        tip = Port(self.inner.frame @ Placement.along_z(end - telescope.start(stage)))
        found = []
        for load in chain.from_iterable(tip.takes(load).extremes for load in loads):
            for extension in (0.0, telescope.stroke):
                tubes = telescope.tubes(extension)[: stage + 1]
                state = Cantilever.under(tubes, replace(load, at=(0.0, 0.0, tubes[-1].end)))
                found += slide_checks(id, telescope, state, stage)
        return worst_checks(found)

    def _face(self, stage: int, normal: Vector, z: float) -> Vector:
        section = self.telescope.sections[stage]
        return add(scale(normal, (section.height if normal[1] else section.width) / 2), (0.0, 0.0, z))

    def _require_tubes(self) -> None:
        telescope, stage = self.telescope, self.stage
        for placed, own in ((self.outer, stage - 1), (self.inner, stage)):
            if not isinstance(placed.item, Member) or placed.item.section != telescope.sections[own]:
                raise DescriptionError(f"{placed.role!r} is not the {telescope.stage_name(own).lower()} tube")
        wanted = Placement.along_z(telescope.start(stage) - telescope.start(stage - 1))
        found = self.outer.local(self.inner.frame)
        if any(math.dist(found.point(axis), wanted.point(axis)) > 0.01 for axis in (X, Y)):
            raise DescriptionError(f"{self.inner.role!r} does not stand at rest in {self.outer.role!r}")
