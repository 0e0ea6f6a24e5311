"""The crusher's design, and its assembly in the order of work."""

from dataclasses import dataclass, replace

from machwright import model
from machwright.elements import bearings, bolts, drives, springs
from machwright.machines.stone_crusher.base import CAPPED, Base
from machwright.machines.stone_crusher.chamber import OUTLET, OUTLET_LEVEL
from machwright.machines.stone_crusher.drive import TURN, Drive
from machwright.machines.stone_crusher.faces import CUSTOMARY, SIDES, bolt_on_wear_plates
from machwright.machines.stone_crusher.gate import Gate
from machwright.machines.stone_crusher.layout import SPACING, Layout
from machwright.machines.stone_crusher.lower_frame import PAD_THICKNESS
from machwright.machines.stone_crusher.stand import Stand
from machwright.machines.stone_crusher.upper_frame import feed_chute, upper_frame
from machwright.model import Assembly, Group, Joint, Placed, Placement, Profile, X, Y, Z
from machwright.standards.threads import thread

_STROKE = "stroke"


@dataclass(frozen=True)
class StoneCrusher:
    """The model moves by `amplitude` to each side."""

    amplitude: float
    base: Base
    gate: Gate
    drive: Drive
    stand: Stand
    grease: str

    def assembly(self) -> Assembly:
        crusher = Group("Stone crusher")
        base = crusher.add("base", self.base.weldment())
        self._lay_bed(crusher, base)
        self._suspend(crusher, base)
        self._couple(crusher)
        crusher.moves(model.Coordinate(TURN, "deg", 0, 360, endless=True))
        crusher.moves(model.Coordinate(_STROKE, "mm", -self.amplitude, self.amplitude))
        crusher.show(model.CuttingPlane(origin=(0.0, 100.0, 0.0), normal=model.opposite(Y)))
        crusher.show(model.Distance(start=model.ORIGIN, end=(0.0, 0.0, OUTLET_LEVEL)))
        crusher.note("Anchor the base and the drive's stand to one foundation, and grout their soles.")
        crusher.note("Couple the cardan shafts with all weights up: they must turn in step.")
        crusher.note(f"Lubricate the exciters' bearings with {self.grease}.")
        return crusher.assembly()

    def _lay_bed(self, crusher: Group, base: Placed) -> None:
        bed, lower = Group("Bed"), self.base.lower
        frame = bed.add("frame", lower.weldment())
        bolt_on_wear_plates(bed, frame, lower.rows, self.gate.width)
        gate = bed.add("gate", self.gate.assembly(), OUTLET)
        bed.join("gate bolts", bolts.Bolted(gate["flange"], frame, ends="tapped through"), CUSTOMARY)

        feet = crusher.add("bed", bed.assembly()) / "frame"
        caps = [base / f"{post} {number} end plate" for post in CAPPED for number in (1, 2)]
        seats = [cap.under(Placement(at)) for cap, at in zip(caps, lower.caps, strict=True)]
        pad = Profile.rectangle(*lower.foot_size)
        pattern = bolts.Pattern.grid(2, 2, (lower.foot_size[0] - 60, 120))
        clamped = lower.plate + PAD_THICKNESS
        joint = bolts.BoltedJoint(thread("M16"), pattern, clamped, lower.plate, head="hexagon on washer")
        crusher.join("pads", springs.Padded(pad, PAD_THICKNESS, seats, feet, joint))

    def _suspend(self, crusher: Group, base: Placed) -> None:
        suspension, seats = self.base.layout.suspension, []
        for number, (at, seat) in enumerate(self.base.seats, start=1):
            bracket = crusher.add(f"spring bracket {number}", seat.weldment(), on=Placement(at), by="foot")
            screws = bolts.Bolted(bracket["foot"], base / f"seat {number}", ends="tapped through")
            crusher.join(f"bracket bolts {number}", screws, CUSTOMARY)
            seats += [bracket[f"spring {each + 1}"] for each in range(2 * seat.pairs)]
        # A coupling between cartridges passes a quarter of what a cardan shaft is ordered for.
        vibrating = _vibrating_frame(self.base.layout, 1000 * self.drive.cardan.torque / 4)
        frame = crusher.add("vibrating frame", vibrating, joint=Joint("sliding", _STROKE)) / "frame"
        spring = suspension.springs.spring(suspension.sag, _STROKE)
        crusher.join("springs", springs.Sprung(spring, seats, frame))

    def _couple(self, crusher: Group) -> None:
        drive, cardan = crusher.add("drive", self.drive.assembly(self.stand)), self.drive.cardan
        for number in (1, 2):
            ends = drive[f"output {number}"], crusher[f"vibrating frame/exciter {number}"]["stub"]
            crusher.join(f"cardan {number}", drives.CardanShaft(*ends, cardan, rides_on="vibrating frame"))
        guard, place = self.drive.cardan_guard(self.stand)
        guard.mount(crusher, "cardan guard", place, drive / "stand")


def _vibrating_frame(layout: Layout, coupling_torque: float) -> Assembly:
    body = Group("Vibrating frame")
    frame = body.add("frame", upper_frame(layout))
    bolt_on_wear_plates(body, frame, layout.chamber.rows, layout.chamber.width)
    chute = body.add("chute", feed_chute(layout))
    body.join("chute bolts", bolts.Bolted(chute["flange"], frame), CUSTOMARY)
    _fit_exciters(body, layout, coupling_torque)
    _guard_weights(body, layout)
    return body.assembly()


def _fit_exciters(body: Group, layout: Layout, coupling_torque: float) -> None:
    """They turn against each other."""
    exciter = layout.exciter
    tube = bearings.housing_tube(exciter.housing, exciter.wall, exciter.tube)
    rotor = exciter.assembly(coupling_torque)
    centres = [(x, 0.0, layout.axis_level) for x in layout.exciter_xs]
    for number, (centre, way) in enumerate(zip(centres, (1, -1), strict=True), start=1):
        axis = Placement.at(centre, z=Y, x=Z)
        between = body.add(f"tube {number}", tube, axis)
        shaft = body.add(f"exciter {number}", rotor, axis, joint=Joint("revolute", TURN, way))
        for end, side in enumerate(SIDES, start=1):
            face = axis @ Placement.along_z(side * exciter.wall, flipped=side < 0)
            wall, flange = body[f"frame/side plate {end}"].under(face), between / f"flange {end}"
            housed = bearings.InFlangedHousing(exciter.housing, wall, shaft[f"bearing {end}"], flange)
            body.join(f"housing {2 * (number - 1) + end}", housed)
    body.show(
        model.CuttingPlane(origin=centres[1], normal=X), model.Distance(start=centres[0], end=centres[1])
    )


def _guard_weights(body: Group, layout: Layout) -> None:
    """The guard at −Y reaches to the stubs, which pass through it."""
    exciter = layout.exciter
    shafts, opening = ((-SPACING / 2, 0.0), (SPACING / 2, 0.0)), exciter.weight.eccentric.bore + 12
    driven = replace(layout.guard, name="Weight guard, drive side", shafts=shafts, opening=opening)
    guards = replace(driven, depth=exciter.shoulder - exciter.wall - 14), layout.guard
    for number, (side, guard) in enumerate(zip(SIDES, guards, strict=True), start=1):
        place = Placement.at((layout.middle, side * exciter.wall, layout.axis_level), z=(0.0, side, 0.0), x=X)
        guard.mount(body, f"weight guard {number}", place, body["frame"])
