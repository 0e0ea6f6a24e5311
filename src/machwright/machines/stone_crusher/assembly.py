"""The crusher's design, and its assembly in the order of work."""

import math
from dataclasses import dataclass, replace

from machwright.elements import bolts, drives, springs
from machwright.elements.bearings import InFlangedHousing
from machwright.elements.frames import Stand
from machwright.machines.stone_crusher.base import CAPPED, Base
from machwright.machines.stone_crusher.chamber import OUTLET, OUTLET_LEVEL
from machwright.machines.stone_crusher.drive import TURN, Drive
from machwright.machines.stone_crusher.faces import CUSTOMARY, SIDES, Lining
from machwright.machines.stone_crusher.gate import Gate
from machwright.machines.stone_crusher.layout import RIM_WIDTH, SPACING, Layout, weight_guard
from machwright.machines.stone_crusher.lower_frame import PAD_THICKNESS
from machwright.machines.stone_crusher.upper_frame import feed_chute, upper_frame
from machwright.model import (
    ORIGIN,
    Assembly,
    Coordinate,
    CuttingPlane,
    Distance,
    Group,
    Joint,
    Placed,
    Placement,
    Profile,
    X,
    Y,
    opposite,
)
from machwright.standards.threads import thread

_STROKE = "stroke"


@dataclass(frozen=True)
class StoneCrusher:
    """The model moves through `stroke`, peak to peak."""

    stroke: float
    base: Base
    gate: Gate
    drive: Drive
    stand: Stand
    grease: str

    @property
    def layout(self) -> Layout:
        return self.base.layout

    def assembly(self) -> Assembly:
        crusher = Group("Stone crusher")
        base = crusher.add("base", self.base.weldment())
        self._lay_bed(crusher, base)
        self._suspend(crusher, base)
        self._couple(crusher)
        crusher.moves(
            Coordinate(TURN, "deg", 0, 360, endless=True),
            Coordinate(_STROKE, "mm", -self.stroke / 2, self.stroke / 2),
        )
        crusher.show(CuttingPlane(origin=(0.0, 100.0, 0.0), normal=opposite(Y)))
        crusher.show(Distance(start=ORIGIN, end=(0.0, 0.0, OUTLET_LEVEL)))
        crusher.note(
            "Anchor the base and the drive's stand to one foundation, and grout their soles.",
            "Couple the cardan shafts with all weights up: they must turn in step.",
            f"Lubricate the exciters' bearings with {self.grease}.",
        )
        return crusher.assembly()

    def _lay_bed(self, crusher: Group, base: Placed) -> None:
        bed, lower = Group("Bed"), self.base.lower
        frame = bed.add("frame", lower.weldment())
        Lining(self.layout.chamber.width).bolt_on(bed, frame, lower.rows)
        gate = bed.add("gate", self.gate.assembly(), OUTLET)
        bed.join("gate bolts", bolts.Bolted(gate["flange"], frame, ends="tapped through"), CUSTOMARY)

        feet = crusher.add("bed", bed.assembly()) / "frame"
        caps = [base / f"{post} {number} end plate" for post in CAPPED for number in (1, 2)]
        seats = [cap.under(Placement(at)) for cap, at in zip(caps, lower.caps, strict=True)]
        pattern = bolts.Pattern.grid(2, 2, (lower.foot_size[0] - 60, 120))
        joint = bolts.BoltedJoint(
            thread("M16"), pattern, lower.plate + PAD_THICKNESS, lower.plate, head="hexagon on washer"
        )
        crusher.join(
            "pads", springs.Padded(Profile.rectangle(*lower.foot_size), PAD_THICKNESS, seats, feet, joint)
        )

    def _suspend(self, crusher: Group, base: Placed) -> None:
        suspension, feet, seats = self.layout.suspension, [], []
        for number, (at, bank) in enumerate(self.base.seats, start=1):
            bracket = crusher.add(
                f"spring bracket {number}", suspension.bracket(bank), on=Placement(at), by="foot"
            )
            feet.append(bracket["foot"])
            seats += [bracket[f"spring {each + 1}"] for each in range(2 * bank)]
        crusher.join("bracket bolts", bolts.Bolted(feet, base, ends="tapped through"), CUSTOMARY)
        body = crusher.add("vibrating frame", self._vibrating_frame(), joint=Joint("sliding", _STROKE))
        crusher.join(
            "springs",
            springs.Sprung(suspension.springs.spring(suspension.sag, _STROKE), seats, body / "frame"),
        )

    def _couple(self, crusher: Group) -> None:
        drive = crusher.add("drive", self.drive.assembly(self.stand))
        for number in (1, 2):
            ends = drive[f"output {number}"], crusher[f"vibrating frame/exciter {number}"]["stub"]
            crusher.join(
                f"cardan {number}", drives.CardanShaft(*ends, self.drive.cardan, rides_on="vibrating frame")
            )
        guard, place = self.drive.cardan_guard(self.stand)
        guard.mount(crusher, "cardan guard", place, drive / "stand")

    def _vibrating_frame(self) -> Assembly:
        body, layout, exciter = Group("Vibrating frame"), self.layout, self.layout.exciter
        frame = body.add("frame", upper_frame(layout))
        Lining(layout.chamber.width).bolt_on(body, frame, layout.chamber.rows)

        chute, (back, front), length = (
            body.add("chute", feed_chute(layout)),
            layout.opening,
            layout.beam.length,
        )
        count = math.ceil(length / 300) + 1
        pattern = bolts.Pattern.grid(
            2, count, (front - back + 2 * RIM_WIDTH - 44, (length - 80) // (count - 1))
        )
        screws = bolts.Bolted(
            chute["flange"], frame, thread="M12", pattern=pattern, grade="10.9", head="hexagon"
        )
        body.join("chute bolts", screws, CUSTOMARY)

        rotor, tube = exciter.rotor(1000 * self.drive.cardan.torque), exciter.tube_weldment()
        for number, (axis, way) in enumerate(zip(layout.exciter_frames, (1, -1), strict=True), start=1):
            between = body.add(f"tube {number}", tube, axis)
            shaft = body.add(f"exciter {number}", rotor, axis, joint=Joint("revolute", TURN, way))
            for end, side in enumerate(SIDES, start=1):
                wall = (frame / f"side plate {end}").under(
                    axis @ Placement.along_z(side * exciter.wall, flipped=side < 0)
                )
                housed = InFlangedHousing(
                    exciter.housing, wall, shaft[f"bearing {end}"], between / f"flange {end}"
                )
                body.join(f"housing {2 * number + end - 2}", housed)

        closed = weight_guard(exciter)
        shafts, opening = ((-SPACING / 2, 0.0), (SPACING / 2, 0.0)), exciter.weight.eccentric.bore + 12
        depth = exciter.shoulder - exciter.wall - 14
        driven = replace(closed, name="Weight guard, drive side", depth=depth, shafts=shafts, opening=opening)
        for number, (side, guard) in enumerate(zip(SIDES, (driven, closed), strict=True), start=1):
            place = Placement.at(
                (layout.middle, side * exciter.wall, layout.axis_level), z=(0.0, side, 0.0), x=X
            )
            guard.mount(body, f"weight guard {number}", place, frame)
        first, second = (axis.origin for axis in layout.exciter_frames)
        body.show(CuttingPlane(origin=second, normal=X), Distance(start=first, end=second))
        return body.assembly()
