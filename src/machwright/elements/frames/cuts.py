"""The cuts that fit one bar's end to another bar: on a flat, coped into a web, or saddled on a tube."""

import math
from dataclasses import dataclass

import numpy as np

from machwright.calc.frame import ON_LINE
from machwright.elements.frames.bar import SIDES, Array, Bar, plane_levels, sign_of, vector
from machwright.elements.stock.member import Cut, reach_of
from machwright.errors import require
from machwright.model.features import Cope, EndCut, Saddle
from machwright.model.placement import Vector, X, Y, add, cross, dot, opposite, scale, unit
from machwright.standards.sections import Section

# A flatter joint, in degrees, leaves a feather that cannot be cut or welded.
_LEAST_ANGLE = 10.0
# A saddle's ears are cut off where they pass this share of the tube's radius.
_SADDLE_REACH = 0.95
_LEAST_TONGUE = 10.0


@dataclass(frozen=True)
class _Recess:
    """A web behind the tips of flanges: its level, and the band of it that is flat, measured `across`."""

    level: float
    across: Vector
    low: float
    high: float


def plane_cut(bar: Bar, end: int, point: Vector, normal: Vector) -> EndCut:
    """On a plane that is given in the frame."""
    inverse = bar.place.inverse()
    local = unit(inverse.direction(normal))
    angle = math.degrees(math.asin(min(1, abs(local[2]))))
    require(
        angle >= _LEAST_ANGLE - 1e-6,
        f"member {bar.name!r} meets the face at its {('start', 'end')[end]} at {angle:.1f}°; "
        f"a joint needs at least {_LEAST_ANGLE:g}°",
    )
    if local[2] * sign_of(end) < 0:
        local = opposite(local)
    return EndCut(end=end, z=dot(inverse.point(point), local) / local[2], normal=local)


def cuts_against(bar: Bar, end: int, host: Bar, *, may_cope: bool) -> list[Cut]:
    if host.section.is_round:
        return _saddle(bar, end, host)
    side = _entered_side(bar, end, host)
    face = _face_cut(bar, end, host, side, reach_of(host.section, side))
    recess = _recess(host.section, side)
    if recess is None:
        return [face]
    web = _face_cut(bar, end, host, side, recess.level)
    copes = _copes(bar, host, recess, face, web)
    if copes is None or (copes and not may_cope):
        return [face]
    return [web, *copes]


def _face_cut(bar: Bar, end: int, host: Bar, side: Vector, level: float) -> EndCut:
    return plane_cut(bar, end, host.place.point(scale(side, level)), host.place.direction(side))


def _entered_side(bar: Bar, end: int, host: Bar) -> Vector:
    """The side of the host's envelope that most of the bar's outline comes in by."""
    starts, step = host.local(bar.world(bar.rays, 0.0)), host.place.inverse().direction(bar.outward(end))
    facing = [side for side in SIDES if dot(side, step) < -1e-9]
    entries = np.array([(reach_of(host.section, side) - starts @ side) / dot(side, step) for side in facing])
    low, high = bar.passage(host, bar.rays)
    votes = np.bincount(entries.argmax(axis=0)[high > low], minlength=len(facing))
    return facing[int(votes.argmax())]


def _recess(section: Section, side: Vector) -> _Recess | None:
    left, bottom = section.bounds[0]
    if section.shape == "I" and side[0]:
        return _Recess(section.web / 2, Y, *section.web_flat)
    if section.shape == "channel" and side == X:
        return _Recess(left + section.web, Y, *section.web_flat)
    if section.shape == "angle" and side in (X, Y):
        back, heel, across = (left, bottom, Y) if side == X else (bottom, left, X)
        return _Recess(back + section.web, across, heel + section.web + section.root_radius, math.inf)
    return None


def _copes(bar: Bar, host: Bar, recess: _Recess, face: EndCut, web: EndCut) -> list[Cope] | None:
    """The notches that clear the host's flanges and fillets, or None if they leave no tongue."""
    xy: Array = bar.rays
    heights = [host.local(bar.world(xy, plane_levels(cut, xy))) @ recess.across for cut in (face, web)]
    upward = bar.place.inverse().direction(host.place.direction(recess.across))
    top = max(SIDES, key=lambda side: dot(side, upward))
    copes = []
    for side, beyond in (
        (top, np.maximum(*heights) - recess.high),
        (opposite(top), recess.low - np.minimum(*heights)),
    ):
        fouling = beyond > 1e-6
        if not fouling.any():
            continue
        # Each ray that fouls says how far in the ledge must lie for a ray beside it to pass.
        ledge = float((xy @ side[:2] - beyond / dot(top, upward))[fouling].min())
        if side[1] and bar.section.shape in ("I", "channel"):
            ledge = min(ledge, bar.section.web_flat[1])
        depth = math.ceil(reach_of(bar.section, side) - ledge - 1e-6)
        copes.append(Cope(shoulder=face, side=(side[0], side[1]), depth=depth, length=abs(web.z - face.z)))
    whole = reach_of(bar.section, top) + reach_of(bar.section, opposite(top))
    return None if copes and whole - sum(cope.depth for cope in copes) < _LEAST_TONGUE else copes


def _saddle(bar: Bar, end: int, host: Bar) -> list[Cut]:
    radius, inverse = host.section.width / 2, bar.place.inverse()
    sideways = unit(cross(host.place.z, bar.outward(end)))
    towards_bar = cross(host.place.z, sideways)
    widest = float(np.abs((bar.world(bar.rays, 0.0) - host.place.origin) @ sideways).max())
    require(
        widest <= radius + ON_LINE,
        f"member {bar.name!r} cannot be saddled on {host.name!r}: it reaches {widest:.1f} mm to the side "
        f"of a tube of radius {radius:g} mm. List the larger one first, or take a smaller section",
    )
    level = math.sqrt(radius**2 - min(widest + 1, _SADDLE_REACH * radius) ** 2)
    ears = plane_cut(bar, end, add(host.place.origin, scale(towards_bar, level)), towards_bar)
    axis, origin = np.array(inverse.direction(host.place.z)), np.array(inverse.point(host.place.origin))
    nearest = origin - axis * (origin[:2] @ axis[:2]) / (axis[:2] @ axis[:2])
    return [ears, Saddle(end=end, diameter=2 * radius, centre=vector(nearest, 9), axis=vector(axis, 12))]
