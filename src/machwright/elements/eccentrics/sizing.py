"""Sizing an eccentric weight for its moment."""

import math

from machwright.elements.eccentrics.eccentric import Eccentric, hub_diameter_for
from machwright.elements.shafts.keys import shortest_hub
from machwright.elements.stock import colours
from machwright.elements.stock.plate import stock_thickness
from machwright.errors import require
from machwright.sizing.chooser import Chooser
from machwright.standards.keys import key_for
from machwright.standards.materials import Material
from machwright.standards.plates import plate_thicknesses

# Aimed for above the duty, so that flame-cutting tolerances do not take the force below it.
MOMENT_MARGIN = 1.01
# Thickness over diameter. A thicker weight lengthens the shaft; a thinner one widens the machine.
_PROPORTION = 0.3
_LEAST_WEIGHT = 25


def size_eccentric(
    choose: Chooser,
    material: Material,
    bore: float,
    moment: float,
    *,
    least_diameter: float = 0.0,
    least_thickness: float = 0.0,
    diameter: float | None = None,
    thickness: float | None = None,
    hub_diameter: float | None = None,
    angle: float | None = None,
) -> Eccentric:
    """A weight of at least `moment`, in kg·mm. The last four arguments are pins."""
    hub = hub_diameter or hub_diameter_for(bore)
    key = key_for(bore)
    require(
        hub / 2 >= math.hypot(bore / 2 + key.hub_depth, key.width / 2) + 3,
        f"an eccentric's hub of {hub:g} mm leaves no wall over the keyway of a bore of {bore:g} mm",
    )

    def weight(outer: float, thick: float) -> Eccentric:
        shape = Eccentric(
            name="Eccentric",
            material=material,
            colour=colours.MOVING,
            outer_diameter=outer,
            hub_diameter=hub,
            bore=bore,
            thickness=thick,
        )
        return shape.model_copy(update={"angle": angle}) if angle else shape

    smallest = hub + 2 * _LEAST_WEIGHT
    outer = max(smallest, least_diameter // 5 * 5)
    while weight(outer, thickness or min(_PROPORTION * outer, plate_thicknesses()[-1])).moment < moment:
        outer += 5
    # On a large bore, even the thinnest and narrowest weight of that size may be too strong.
    least_thickness = max(least_thickness, shortest_hub(bore))
    thinnest = thickness or stock_thickness(least_thickness)
    while not angle and outer - 5 >= smallest and weight(outer - 5, thinnest).moment >= moment:
        if weight(outer, thinnest).solved_for(moment).moment <= MOMENT_MARGIN * moment:
            break
        outer -= 5
    outer = choose.at_least("eccentric diameter", outer, pinned=diameter)
    require(
        outer >= smallest,
        f"an eccentric on a hub of {hub:g} mm must be at least {smallest:g} mm across, not {outer:g}",
    )
    needed = max(moment / weight(outer, 1).moment, least_thickness)
    stock = next((plate for plate in plate_thicknesses() if plate >= needed), plate_thicknesses()[-1])
    thick = choose.at_least("eccentric thickness", stock, pinned=thickness)
    require(
        thick >= shortest_hub(bore),
        f"an eccentric of {thick:g} mm is too thin for the key of a {bore:g} mm bore: it needs "
        f"{shortest_hub(bore):g} mm",
    )
    return weight(outer, thick) if angle else weight(outer, thick).solved_for(moment)
