"""The whole pile driver, put together in the order of work."""

from dataclasses import dataclass

from machwright.elements.bolts.joint import BoltedJoint
from machwright.machines.pile_driver.cover import cover, cover_seal
from machwright.machines.pile_driver.exciter import exciter
from machwright.machines.pile_driver.gear_case import BOTH_WAYS, GearCase
from machwright.machines.pile_driver.gear_train import TURN
from machwright.machines.pile_driver.suppressor import Suppressor
from machwright.machines.pile_driver.upper_housing import STOP_PIN_FITS, stop_pins, upper_housing
from machwright.model.assembly import Assembly, Instance, within
from machwright.model.features import CuttingPlane, Distance, Fit, Note
from machwright.model.motion import Coordinate
from machwright.model.placement import ORIGIN, Placement, X, Y, opposite


@dataclass(frozen=True)
class PileDriverDesign:
    case: GearCase
    cover_joint: BoltedJoint
    layout: Suppressor
    oil: str

    @property
    def lid_frame(self) -> Placement:
        return Placement.along_z(self.case.top + self.cover_joint.clamped)

    def hanging(self) -> list[Instance]:
        """What the crane holds, in the lid's frame."""
        return [Instance(upper_housing(self.layout)), *stop_pins(self.layout)]

    def isolators(self) -> list[Instance]:
        """With the bolts of both their plates, in the lid's frame."""
        layout, isolator = self.layout, self.layout.grid.isolator
        front = [
            *(Instance(isolator, frame) for frame in layout.isolator_frames),
            *isolator.joint(layout.upright).fasteners(*layout.isolator_frames),
            *isolator.joint(layout.side).fasteners(*layout.outer_isolator_frames),
        ]
        return [instance for way in BOTH_WAYS for instance in within(way, front)]

    def suppressor(self) -> Assembly:
        layout = self.layout
        children = (Instance(cover(self.case, self.cover_joint, layout)), *self.isolators(), *self.hanging())
        socket = layout.stop_boss_frame.point((0, 0, layout.stop_socket / 2))
        joints = dict.fromkeys((layout.grid.isolator.joint(0).tightening, layout.stop_joint.tightening))
        features = (
            CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
            CuttingPlane(origin=layout.isolator_frames[0].origin, normal=opposite(X)),
            Fit(
                centre=socket, axis=X, diameter=layout.stop_pin, hole=STOP_PIN_FITS[0], shaft=STOP_PIN_FITS[1]
            ),
            Note(
                text=f"Shown unloaded. The stop pins bear after {layout.lift:g} mm up or {layout.drop:g} mm "
                "down."
            ),
            Note(text="Keep the faces under the isolators free of paint and oil."),
            Note(text=f"Tighten, lightly oiled: {'; '.join(joints)}. Secure every nut against vibration."),
        )
        return Assembly("Suppressor", children, features)

    def assembly(self) -> Assembly:
        case, clamp, on_rim = self.case, self.case.clamp_bolts, Placement.along_z(self.case.top)
        children = (
            Instance(exciter(case, self.cover_joint, self.oil)),
            Instance(cover_seal(case), on_rim),
            Instance(self.suppressor(), self.lid_frame),
            *self.cover_joint.fasteners(on_rim),
        )
        (x, y), rope = clamp.pattern.points[-1], self.lid_frame.point((0, 0, self.layout.rope_height))
        features = (
            CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
            CuttingPlane(origin=(case.train.eccentric_stations[-1], 0, 0), normal=X),
            Distance(start=(-x, -y, 0), end=(x, -y, 0)),
            Distance(start=(x, -y, 0), end=(x, y, 0)),
            Distance(start=ORIGIN, end=rope),
            Note(text=f"Tighten the cover bolts, lightly oiled: {self.cover_joint.tightening}."),
            Note(
                text=f"The clamp takes {clamp.count} bolts, not supplied: {clamp.tightening} "
                f"on washers of 300 HV, {clamp.engaged:g} mm engaged."
            ),
        )
        turn = Coordinate(TURN, "deg", 0.0, 360.0, endless=True)
        return Assembly("Vibratory pile driver", children, features, coordinates=(turn,))
