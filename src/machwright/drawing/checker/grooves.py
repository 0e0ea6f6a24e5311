"""Rope grooves have no edge to measure to, so the solid is probed on both sides of their roots."""

from collections.abc import Iterator

import cadquery as cq
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_Intersector
from OCP.IntCurveSurface import IntCurveSurface_TransitionOnCurve

from machwright.drawing.checker.finding import Fault
from machwright.model import Part, Vector, polar, solid_of
from machwright.model.features import HelicalGroove, RopeGroove

# In mm. A helical face is only an approximation of its helix.
_PROBE = 0.2


def groove_faults(part: Part) -> Iterator[Fault]:
    for groove in part.features:
        if isinstance(groove, HelicalGroove):
            # A quarter turn from the start, the other hand has a ridge.
            turns = (0.25, groove.turns - 0.25)
            sense = 360 if groove.hand == "right" else -360
            places = [(groove.angle + sense * turn, groove.start + groove.pitch * turn) for turn in turns]
            root = groove.seat_diameter / 2 - groove.depth
        elif isinstance(groove, RopeGroove):
            places, root = [(37.0, groove.z)], groove.root_diameter / 2
        else:
            continue
        for angle, z in places:
            if not _leaves_steel(
                solid_of(part), *((*polar(root + by, angle), z) for by in (-_PROBE, _PROBE))
            ):
                yield "wrong dimension", f"the solid has no groove of root Ø{2 * root:g} at Z = {z:g}"
                break


def _leaves_steel(solid: cq.Solid, start: Vector, end: Vector) -> bool:
    """Whether a short line crosses the surface, and only outwards. The kernel's classifier is slow."""
    probe, crossings = cq.Edge.makeLine(start, end), []
    ray, near = gp_Lin(gp_Pnt(*start), gp_Dir(*probe.tangentAt().toTuple())), probe.BoundingBox().wrapped
    for face in solid.Faces():
        BRepBndLib.Add_s(face.wrapped, box := Bnd_Box())
        if not box.IsOut(near):
            found = IntCurvesFace_Intersector(face.wrapped, 1e-6)
            found.Perform(ray, 0, probe.Length())
            crossings += [found.Transition(n + 1) for n in range(found.NbPnt())]
    return set(crossings) == {IntCurveSurface_TransitionOnCurve.IntCurveSurface_Out}
