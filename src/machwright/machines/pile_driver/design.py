"""The whole pile driver, put together in the order of work."""

from dataclasses import dataclass

from machwright.elements.bolts import Bolted, Outside
from machwright.machines.pile_driver.exciter import exciter
from machwright.machines.pile_driver.gear_case import GearCase
from machwright.machines.pile_driver.gear_train import TURN
from machwright.machines.pile_driver.suppressor import Suppressor
from machwright.machines.pile_driver.suppressor_parts import cover_seal, suppressor
from machwright.model import (
    ORIGIN,
    Assembly,
    Coordinate,
    CuttingPlane,
    Distance,
    Group,
    Placement,
    X,
    Y,
    opposite,
)


@dataclass(frozen=True)
class PileDriverDesign:
    case: GearCase
    layout: Suppressor
    oil: str

    def assembly(self) -> Assembly:
        group, case, clamp = Group("Vibratory pile driver"), self.case, self.case.clamp_bolts
        housing = group.add("exciter", exciter(case, self.oil)) / "case"
        group.add("cover seal", cover_seal(case), Placement.along_z(case.top))
        upper = group.add("suppressor", suppressor(case, self.layout), Placement.along_z(case.top + case.lid))
        lid, base = (upper / "cover" / "lid")["bottom"], (housing / "base")["bottom"]
        group.join(
            "cover bolts", Bolted(lid, housing, case.cover_bolts, ends="tapped through", after_welding="far")
        )
        group.join("clamp bolts", Bolted(Outside("the pile clamp"), base, clamp, after_welding="far"))

        x, y = clamp.pattern.points[-1]
        group.show(
            CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
            CuttingPlane(origin=(case.train.eccentric_stations[-1], 0, 0), normal=X),
            Distance(start=(-x, -y, 0), end=(x, -y, 0)),
            Distance(start=(x, -y, 0), end=(x, y, 0)),
            Distance(start=ORIGIN, end=upper.frame.point((0, 0, self.layout.rope_height))),
        )
        group.note(
            f"The clamp takes {clamp.count} bolts {clamp.thread.designation}-{clamp.grade}, not supplied, "
            f"on washers of 300 HV, {clamp.engaged:g} mm engaged."
        )
        group.moves(Coordinate(TURN, "deg", 0.0, 360.0, endless=True))
        return group.assembly()
