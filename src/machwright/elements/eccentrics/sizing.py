"""Sizing an eccentric weight for its moment."""

import math
from bisect import bisect_left
from collections.abc import Sequence

from machwright.elements.eccentrics.choices import EccentricChoices
from machwright.elements.eccentrics.eccentric import WIDEST, Eccentric, hub_diameter_for
from machwright.elements.eccentrics.trimmed_eccentric import PATTERNS, TrimmedEccentric, TrimmedWeight
from machwright.elements.shafts import shortest_hub
from machwright.elements.stock import colours, plate_for, stock_thickness, thickest_plate
from machwright.errors import require
from machwright.sizing import Chooser
from machwright.standards.keys import key_for
from machwright.standards.materials import Material

# Aimed for above the duty, so that flame-cutting tolerances do not take the force below it.
MOMENT_MARGIN = 1.01
# Thickness over diameter. A thicker weight lengthens the shaft; a thinner one widens the machine.
_PROPORTION = 0.3
# From the hub to the rim.
_LEAST_WEIGHT = 25
# Over the keyway's corner.
_LEAST_WALL = 3
# Of the diameter.
_STEP = 5
# Three plugs leave room to trim both ways. The smallest weights need fewer.
_USUAL_PLUGS = ("XOOOX", "XOXOX", "XXOXX", "XXXXX")


def size_eccentric(
    choose: Chooser,
    material: Material,
    bore: float,
    moment: float,
    *,
    least_diameter: float = 0.0,
    least_thickness: float = 0.0,
    choices: EccentricChoices = EccentricChoices(),  # noqa: B008 (frozen)
) -> Eccentric:
    """A weight of at least `moment`, in kg·mm: first its diameter, then its plate, then its sector."""
    hub, key = choices.hub_diameter or hub_diameter_for(bore), key_for(bore)
    require(
        hub / 2 >= math.hypot(bore / 2 + key.hub_depth, key.width / 2) + _LEAST_WALL,
        f"an eccentric's hub of {hub:g} mm leaves no wall over the keyway of a bore of {bore:g} mm",
    )
    smallest, least_thickness = hub + 2 * _LEAST_WEIGHT, max(least_thickness, shortest_hub(bore))
    shape = Eccentric(
        name="Eccentric",
        material=material,
        colour=colours.MOVING,
        outer_diameter=smallest,
        hub_diameter=hub,
        bore=bore,
        thickness=choices.thickness or stock_thickness(least_thickness),
        angle=choices.angle or WIDEST,
    )
    needed = _diameter_for(shape, moment, least_diameter, choices)
    outer = choose.at_least("diameter", needed, pinned=choices.diameter)
    require(
        outer >= smallest,
        f"an eccentric on a hub of {hub:g} mm must be at least {smallest:g} mm across, not {outer:g}",
    )
    needed = max(moment / _sized(shape, outer, 1).moment, least_thickness)
    thickness = plate_for(choose, "thickness", min(needed, thickest_plate()), fixed=choices.thickness)
    require(
        thickness >= shortest_hub(bore),
        f"an eccentric of {thickness:g} mm is too thin for the key of a {bore:g} mm bore: it needs "
        f"{shortest_hub(bore):g} mm",
    )
    weight = _sized(shape, outer, thickness)
    return weight if choices.angle else weight.solved_for(moment)


def _diameter_for(smallest: Eccentric, moment: float, least: float, choices: EccentricChoices) -> float:
    """`smallest` is the smallest and thinnest weight that its bore allows."""
    outer, thickest = max(smallest.outer_diameter, least // _STEP * _STEP), thickest_plate()
    while _sized(smallest, outer, choices.thickness or min(_PROPORTION * outer, thickest)).moment < moment:
        outer += _STEP
    # On a large bore, even the thinnest and narrowest weight of that size may be too strong.
    while (
        not choices.angle
        and outer - _STEP >= smallest.outer_diameter
        and _sized(smallest, outer - _STEP, smallest.thickness).moment >= moment
        and _sized(smallest, outer, smallest.thickness).solved_for(moment).moment > MOMENT_MARGIN * moment
    ):
        outer -= _STEP
    return outer


def _sized(shape: Eccentric, diameter: float, thickness: float) -> Eccentric:
    return shape.with_fields(outer_diameter=diameter, thickness=thickness)


def trimmed_to(
    body: TrimmedEccentric, moment: float, tolerance: float, *, plugs: str | None, angle: float | None
) -> TrimmedWeight:
    """The body with the sector, no wider than its own, and the plugs that come nearest to `moment`, in kg·mm.

    `plugs` and `angle` fix either. The usual plugs stay unless they miss by the share `tolerance`.
    """
    widest, least = angle or body.angle, body.least_angle
    require(widest >= least, f"the weights' sector must be at least {least} degrees, for their plugs")
    angles: Sequence[float] = [angle] if angle else range(int(least), int(widest) + 1)

    def weight(sector: float, pattern: str) -> TrimmedWeight:
        return TrimmedWeight(body.with_fields(angle=sector), pattern)

    def miss(each: TrimmedWeight) -> float:
        return abs(each.moment / moment - 1)

    def nearest(pattern: str) -> TrimmedWeight:
        above = bisect_left(angles, moment, key=lambda sector: weight(sector, pattern).moment)
        return min((weight(sector, pattern) for sector in angles[max(0, above - 1) : above + 1]), key=miss)

    light = (each for each in _USUAL_PLUGS if angle or weight(least, each).moment <= moment)
    best = nearest(plugs or next(light, _USUAL_PLUGS[-1]))
    if plugs or angle or miss(best) < tolerance:
        return best
    # On the smallest weights, one plug more is a larger step than the sector can make.
    return min(map(nearest, PATTERNS), key=miss)
