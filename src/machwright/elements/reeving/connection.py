"""A sheave on its axle."""

import math
from dataclasses import dataclass

from machwright.elements.bearings import InBore
from machwright.elements.stock import TurnedPart
from machwright.model import Cylinder, Placement, Work
from machwright.standards.bearings import BearingRow


def shield_cuts(row: BearingRow, length: float) -> tuple[Cylinder, ...]:
    """A spacer that bears on a bearing's inner ring at z = 0, with a disc that closes the hub's bore."""
    return (
        Cylinder(diameter=math.ceil(row.shaft_abutment), start=0, end=2),
        Cylinder(diameter=row.outer_diameter - 2, start=2, end=7),
        Cylinder(diameter=row.bore + 16, start=7, end=length),
        Cylinder(diameter=row.bore, start=0, end=length, inner=True, fit="F8", finish=3.2),
    )


@dataclass(frozen=True, kw_only=True)
class ShieldedBearings(InBore):
    """Between each bearing and the one of the `cheeks` beyond it lies a `shield`."""

    shield: TurnedPart
    cheeks: tuple[str, str]

    def make(self, work: Work) -> None:
        super().make(work)
        outer_faces = [face @ Placement.along_z(self.bearing.width) for face in self.faces]
        shields = work.add_each("shield", self.shield, outer_faces)
        for shield, cheek, face in zip(shields, self.cheeks, outer_faces, strict=True):
            work.hold(shield, work[self.axle], face, ("x", "y", "rx", "ry"))
            work.hold(work[shield.role.replace("/shield ", "/bearing ")], shield, face, ("+z",))
            work.hold(shield, work[cheek], face, ("+z",))
