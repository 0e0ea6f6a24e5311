"""The two-piece arm that is clamped on the rod and carries the encoder's head. Its underside is at z = 0."""

import math

from machwright.elements.bolts import Bolted, Pattern
from machwright.elements.instruments import ONLY_MEASURES, LinearEncoder
from machwright.elements.stock import PlateMaker, colours
from machwright.model import Assembly, Group, Placement, Profile, X, Y
from machwright.model.profile import bulge_of
from machwright.standards.materials import material

ARM_THICKNESS = 12.0
_HALF_GAP = 1.0
_WALL = 10.0
_EAR = 16.0


def measuring_arm(rod: float, reach: float, encoder: LinearEncoder) -> Assembly:
    """It reaches along −X, to an encoder whose shaft is `reach` from the axis of a rod of this diameter."""
    group, make = Group("Measuring arm"), PlateMaker(material("aluminium"), colours.BRIGHT_STEEL)
    outline = Profile(tuple((-x, -y, bulge) for x, y, bulge in _half(rod, reach).vertices))
    for_shaft = Profile.circle(encoder.SHAFT + 2, (-reach, 0))
    arm = group.add("arm", make("Encoder arm", outline, ARM_THICKNESS, cutouts=(for_shaft,)))
    cap = group.add("cap", make("Encoder arm cap", _half(rod), ARM_THICKNESS))
    screws = Bolted(
        cap,
        to=arm,
        at=Placement.at((-_HALF_GAP, 0.0, ARM_THICKNESS / 2), z=X, x=Y),
        thread="M5",
        pattern=Pattern.grid(2, 1, (rod + 2 * _WALL + _EAR, 0)),
        head="hexagon",
        ends="tapped through",
        gap=2 * _HALF_GAP,
    )
    group.join("cap screws", screws, ONLY_MEASURES)
    head = group.add("head", encoder.head(ARM_THICKNESS), Placement((-reach, 0.0, 0.0)))
    group.join("head screws", Bolted(arm, to=head["top"]), ONLY_MEASURES)
    return group.assembly()


def _half(rod: float, reach: float = 0.0) -> Profile:
    """Half of the clamp, on +X. With a `reach`, it carries the arm."""
    inner, outer, back = rod / 2, rod / 2 + _WALL, _HALF_GAP + _WALL
    ear, root = outer + _EAR, math.degrees(math.acos(back / outer))
    across, mouth = outer * math.sin(math.radians(root)), math.sqrt(inner**2 - _HALF_GAP**2)
    around = [(back, -across, bulge_of(2 * root))]
    if reach:
        half = LinearEncoder.HEAD_WIDTH / 2
        corners = [(back, -across), (outer, -across), (reach + half, -half), (reach + half, half)]
        around = [(x, y, 0.0) for x, y in (*corners, (outer, across))]
    bore = bulge_of(-2 * math.degrees(math.acos(_HALF_GAP / inner)))
    before = [(_HALF_GAP, -mouth, 0.0), (_HALF_GAP, -ear, 0.0), (back, -ear, 0.0)]
    after = [(back, across, 0.0), (back, ear, 0.0), (_HALF_GAP, ear, 0.0), (_HALF_GAP, mouth, bore)]
    return Profile((*before, *around, *after))
