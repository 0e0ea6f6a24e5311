"""A small pulling winch: a spool that turns on a fixed axle, in a welded bracket."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from pydantic import Field

from machwright import kit

KIND = kit.Kind("winch", "Small pulling winch", "machine", "WI", "winch:WinchSpec", "winch:Winch")
STEEL, PLATE, FLANGE, BUSH = kit.material("S355J2"), 12, 10, 30
AXLES = (20, 25, 30, 36, 40, 50, 60)


class Requirements(kit.Table):
    """The duty."""

    pull: Annotated[float, kit.Unit("kN")] = Field(5, ge=1, le=20, description="In the rope")
    rope: Annotated[float, kit.Unit("mm")] = Field(6, ge=5, le=12, description="Its diameter")
    reach: Annotated[float, kit.Unit("m")] = Field(8, ge=2, le=20, description="Rope wound in one layer")


class WinchSpec(kit.Spec):
    kind: Literal["winch"] = "winch"
    requirements: Requirements = Requirements()


class Spool(kit.TurnedPart):
    """Its features make both its solid and its drawing."""

    barrel: float
    rim: float
    length: float
    bore: float

    @property
    def features(self) -> tuple[kit.Feature, ...]:
        return (
            kit.Cylinder(diameter=self.rim, start=0, end=FLANGE),
            kit.Cylinder(diameter=self.barrel, start=FLANGE, end=self.length - FLANGE),
            kit.Cylinder(diameter=self.rim, start=self.length - FLANGE, end=self.length),
            kit.Cylinder(diameter=self.bore, start=0, end=self.length, inner=True, fit="H7", finish=1.6),
            *kit.chamfers(1, self.rim, 0, self.length),
        )


@dataclass(frozen=True)
class Design:
    barrel: float
    rim: float
    length: float
    axle: float = 0


def checks(spec: WinchSpec, design: Design, masses: kit.Masses) -> tuple[kit.Check, ...]:
    # With the rope at a flange, one bush takes all the pull. The first round knows no mass yet.
    force = 1000 * spec.requirements.pull + 9.81 * masses.get("spool_kg", 0)
    arm, axle = (PLATE + BUSH) / 2, design.axle
    bending = kit.Check(
        id="axle.bending",
        title="Axle: bending stress",
        value=32 * force * arm / (math.pi * axle**3),
        sense="at most",
        limit=kit.material("C45").yield_strength / 3,
        unit="MPa",
        formula="σ = 32·F·a / (π·d³)",
        terms=(kit.Term("F", force, "N"), kit.Term("a", arm, "mm"), kit.Term("d", axle, "mm")),
        method="Simplified: nominal stress, with a safety of 3 on yield",
    )
    pressure = replace(
        bending,
        id="bush.pressure",
        title="Bush: pressure",
        value=force / (axle * BUSH),
        limit=20,
        formula="p = F / (d·b)",
        terms=(kit.Term("F", force, "N"), kit.Term("d", axle, "mm"), kit.Term("b", BUSH, "mm")),
        method="Simplified: mean pressure, against an assumed limit for slow turning",
    )
    return bending, pressure


def bracket(design: Design, height: float) -> kit.Assembly:
    half, gap = design.rim / 2, design.length + 1
    bolts = tuple(
        kit.Profile.circle(14, (x, y)) for x in (-half - 20, half + 20) for y in (-gap / 2, gap / 2)
    )
    outline = kit.Profile.rectangle(design.rim + 90, gap + 70, radius=10)
    base = kit.Plate(name="Base", material=STEEL, outline=outline, thickness=PLATE, cutouts=bolts)
    corners = [(-half, -height), (half, -height), (design.axle, design.axle), (-design.axle, design.axle)]
    hole = kit.Holes(entries=((0, 0, 0),), direction=kit.Z, diameter=design.axle, depth=PLATE, through=True)
    outline = kit.Profile.polygon(corners)
    cheek = kit.Plate(name="Cheek", material=STEEL, outline=outline, thickness=PLATE, holes=(hole,))
    faces = (-gap / 2, gap / 2 + PLATE)
    floor = kit.Instance(base, kit.Placement.at((0, 0, -PLATE)))
    cheeks = [kit.Instance(cheek, kit.Placement.at((0, y, height), z=(0, -1, 0))) for y in faces]
    welds = kit.fillet(cheeks[0], floor, 5, [((-half, y, 0), (half, y, 0)) for y in faces])
    return kit.weldment("Bracket", [floor, *cheeks], [welds])


class Winch(kit.Machine[WinchSpec, Design]):
    def size(self, spec: WinchSpec, masses: kit.Masses, choose: kit.Chooser) -> Design:
        rope = spec.requirements.rope
        barrel = choose.at_least("barrel", 16 * rope, step=10)
        turns = 1000 * spec.requirements.reach / (math.pi * (barrel + rope)) + 3
        length = choose.at_least("length", turns * rope + 2 * FLANGE, step=10)
        options = [Design(barrel, barrel + 6 * rope, length, axle) for axle in AXLES]
        return choose.first("axle", options, lambda design: checks(spec, design, masses))

    def assemble(self, design: Design) -> kit.Assembly:
        bush, length, height = kit.plain_bush(design.axle, BUSH), design.length, design.rim / 2 + 15
        sizes = {"barrel": design.barrel, "rim": design.rim, "length": length, "bore": bush.outer_diameter}
        spool = Spool(name="Spool", material=STEEL, colour=(0.85, 0.55, 0.15), **sizes)
        bushes = [kit.Instance(bush, kit.Placement.along_z(z)) for z in (0, length - BUSH)]
        drum = kit.Assembly("Drum", (kit.Instance(spool), *bushes))
        on_axis = kit.Placement.at((0, -length / 2, height), z=kit.Y)
        axle = kit.HeldPin(design.axle, length + 1 + 2 * PLATE, fit="f7", name="Axle")
        children = (
            kit.Instance(bracket(design, height)),
            kit.Instance(drum, on_axis, kit.Joint("revolute", "turn")),
            *axle.instances(kit.Placement.at((0, 0, height))),
        )
        return kit.Assembly("Winch", children, coordinates=(kit.Coordinate("turn", "deg", 0, 360, True),))

    def weigh(self, design: Design, assembly: kit.Assembly) -> kit.Masses:
        return {"spool_kg": kit.mass_of(assembly.children[1].item).mass}

    def evaluate(self, spec: WinchSpec, design: Design, masses: kit.Masses) -> kit.Evaluation:
        torque = spec.requirements.pull * (design.barrel + spec.requirements.rope) / 2
        values = {"axle": kit.Quantity(design.axle, "mm"), "torque": kit.Quantity(torque, "N*m")}
        left_out = (
            "A teaching example: it has no drive, brake or rope anchor, and its bracket is not checked."
        )
        return kit.Evaluation(values, checks(spec, design, masses), (left_out,))
