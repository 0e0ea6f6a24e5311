"""A cylinder on its two pins."""

from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins import Pinned
from machwright.model import Group, Port


def pin_cylinder(
    group: Group, name: str, cylinder: HydraulicCylinder, barrel: Port, rod: Port, *, label: str = ""
) -> None:
    """Between two forks, as "NAME cylinder" with the connections "NAME barrel pin" and "NAME rod pin".

    `label` names its assembly, so that twins can be one.
    """
    placed = cylinder.link(group, f"{name} cylinder", barrel=barrel, rod=rod, label=label)
    for end, fork in (("barrel", barrel), ("rod", rod)):
        group.join(f"{name} {end} pin", Pinned(fork, placed[f"{end} eye"]))
