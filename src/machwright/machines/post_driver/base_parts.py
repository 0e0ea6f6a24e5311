"""The base in the order of work: the A-frame, the slew tube with its crank and bearings, and the axle."""

import math

from machwright.elements import frames, pins
from machwright.elements.bearings import InBore, ThrustBush, ThrustBushes
from machwright.elements.hydraulics import pin_cylinder
from machwright.elements.stock import Plate, TurnedPart, chamfers, colours
from machwright.elements.welds import Welded
from machwright.machines.post_driver.base import BAR, POST, Base
from machwright.machines.post_driver.steel import plates, steel
from machwright.model import Assembly, Cylinder, Feature, Group, Note, Placed, Placement, Profile, X, Y, polar
from machwright.model.profile import bulge_of
from machwright.standards.bearings import BearingRow

_SIDES = {"right": 1, "left": -1}
# Of the crank, round the tube, in mm.
_CRANK_RING = 10.0
_AXLE = pins.PinJoint(name="Axle", fit="g6", hole_fit="H8", line_bored=True, swings=False)


class SlewTube(TurnedPart):
    """With a seat for a bearing and a bush's spigot in each end."""

    diameter: float
    length: float
    bearing: BearingRow

    @property
    def features(self) -> tuple[Feature, ...]:
        seat, depth = self.bearing.outer_diameter, ThrustBush.RECESS + self.bearing.width
        ends = ((0.0, depth), (self.length - depth, self.length))
        return (
            Cylinder(diameter=self.diameter, start=0, end=self.length),
            *(Cylinder(diameter=seat, start=a, end=b, inner=True, fit="M7", finish=1.6) for a, b in ends),
            Cylinder(
                diameter=self.bearing.housing_abutment, start=depth, end=self.length - depth, inner=True
            ),
            *chamfers(1, seat, 0, self.length, inner=True),
            Note(text="Finish both seats after welding, in one setting."),
        )

    @property
    def stock(self) -> str:
        bore = math.floor(self.bearing.housing_abutment) - 3
        return f"Hollow bar Ø{self.diameter + 3:g} / Ø{bore} × {math.ceil(self.length) + 4}"


def a_frame(base: Base) -> Assembly:
    frame = frames.frame_group("A-frame", base.frame)
    base.hitch.weld_on(frame, frame[BAR], frame[POST], Placement(base.lower_hitch))
    for level, (name, host) in enumerate((("lower", BAR), ("upper", POST))):
        underside = Placement.along_z(base.lug_levels[level] - base.axle_lug / 2)
        lug = frame.add(f"{name} axle lug", _axle_lug(base, name), underside)
        weld = Welded(lug, frame[host], base.throat, seams=base.lug_seams(level))
        frame.join(f"{name} axle lug weld", weld)
    for name, side in _SIDES.items():
        # On the frame's rear face, with the pin's head on top.
        at = frame[BAR].under(Placement.at(base.anchor(side), z=X, x=Y))
        base.clevis.weld_on(frame, f"{name} slew lugs", at=at)
    frame.note("Bore both axle lugs in line after welding.")
    return frame.assembly()


def tube_weldment(base: Base) -> Group:
    """The "tube" with its two cranks, whose ears are its ports "right ear" and "left ear"."""
    weldment, clevis, (x, y) = Group("Slew tube weldment", welded=True), base.clevis, base.crank.pin
    sizes = {"diameter": base.tube_diameter, "length": base.tube_length}
    part = SlewTube(name="Slew tube", material=steel(), colour=colours.PAINT, bearing=base.bearing, **sizes)
    tube = weldment.add("tube", part, Placement.along_z(base.tube_foot))
    undersides = (base.bar_level + clevis.gap / 2, base.bar_level - clevis.width / 2)
    cranks = weldment.add_each("crank", _crank(base), map(Placement.along_z, undersides))
    weldment.join("crank welds", Welded(cranks, tube, clevis.lug.throat, side="outside"))
    for name, side in _SIDES.items():
        ear = Placement.at((x, side * y, base.bar_level), x=Y)
        fork = pins.Fork(ear, "crank 1", "", "crank 2", clevis.gap, clevis.lug.thickness, clevis.lug.hole)
        weldment.offer(f"{name} ear", fork)
    return weldment


def press_in_bearings(base: Base, turret: Group, tube: Placed) -> None:
    lower, upper = (tube[end].moved(z=-ThrustBush.RECESS).flipped().frame for end in ("start", "end"))
    turret.join("bearings", InBore(base.bearing, tube, (lower, upper), fit="M7"))


def hang_turret(base: Base, machine: Group, frame: Placed, turret: Placed) -> None:
    """Between its thrust bushes on the axle; then the slew cylinders, and the hitch's pins."""
    weldment, row = turret / "weldment", base.bearing
    lugs, tube = (frame / "lower axle lug", frame / "upper axle lug"), weldment / "tube"
    machine.join("thrust bushes", ThrustBushes(base.thrust_bush, (tube["start"], tube["end"]), lugs))
    bore = pins.Bore(Placement.along_z(row.width / 2), width=row.width, diameter=row.bore)
    bearings = [(turret / f"bearings/bearing {number}").port(bore) for number in (1, 2)]
    machine.join("axle", pins.Pinned(lugs, bearings, _AXLE, at=Placement.at(x=Y)))
    for name in _SIDES:
        forks = frame[f"{name} slew lugs"], weldment[f"{name} ear"]
        pin_cylinder(machine, f"{name} slew", base.slew_cylinder, *forks, label="slew cylinder")
    base.hitch.pin(machine, frame)


def _crank(base: Base) -> Plate:
    """A ring on the tube, with an ear for each cylinder."""
    lug, (x, y) = base.clevis.lug, base.crank.pin
    ring = ((0.0, 0.0), math.ceil(base.tube_diameter / 2 + _CRANK_RING))
    circles = [((x, y), lug.radius), ring, ((x, -y), lug.radius)]
    outline = Profile.around([*circles, ring] if ring[1] > x + lug.radius + 2 else circles)
    # With play, so that the cut plate slides on.
    return plates()("Slew crank", outline, lug.thickness, cutouts=(Profile.circle(base.tube_diameter + 0.5),))


def _axle_lug(base: Base, name: str) -> Plate:
    """The lower one laps under the bar; the upper forks round the post."""
    radius, half, face, tail = base.lug_radius, base.lug_half_width, base.rear_face, base.lug_tail
    side, angle = base.section.width / 2, pins.tangent_angle((face, half), radius, -1)
    corners = [polar(radius, angle), *([(face, half)] if half > radius else []), (tail, half)]
    corners += [(tail, side), (face, side)] if name == "upper" else []
    corners += [(x, -y) for x, y in reversed(corners)]
    outline = Profile((*((x, y, 0.0) for x, y in corners[:-1]), (*corners[-1], bulge_of(2 * angle))))
    return plates()(f"{name.capitalize()} axle lug", outline, base.axle_lug)
