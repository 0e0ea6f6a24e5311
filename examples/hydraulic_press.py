"""A workshop press with a pinned table. Run: python examples/hydraulic_press.py OUT_FOLDER"""

import math
from typing import Annotated

from machwright import kit, run
from machwright.elements import bolts, frames, hydraulics, instruments, pins, stock, welds
from machwright.kit import Design, Field, Load, Placement, Profile, Unit, X, Y

STEEL = kit.material("S355J2")
TOOL_STEEL = kit.material("C45")
SIDES = (-1, 1)
STROKE = 200  # mm, as all lengths
PIN_LEVEL = 850
LOWER_HOLES = ((0, 0, -150), (0, 0, -300), (0, 0, -450))
TABLE_DEPTH = 260
TABLE_PLAY = 2  # beside each upright
HEAD_WIDTH = 100  # of each of its two beams
FOOT_REACH = 400
UPRIGHT = 160
ANVIL = 35


class Duty(kit.Table):
    force: Annotated[float, Unit("kN")] = Field(200, ge=50, le=240, description="Pressing force")
    width: Annotated[float, Unit("mm")] = Field(900, ge=700, le=1200, description="Centres of the uprights")
    height: Annotated[float, Unit("mm")] = Field(1650, ge=1600, le=2000, description="Of the head")
    strokes: float = Field(50_000, ge=1e4, le=1e5, description="At full force, in its life")


def plate_across(design: Design, duty: Duty, role: str, width: float, moment: float) -> float:
    """The thickness of a plate that spans between two beams. A crack lets the pressing force go."""
    life, model = kit.Life(duty.strokes, "high"), "A strip on two supports"
    strip = stock.PlateStrip(role, role.title(), STEEL, width=width, moment=moment, model=model, life=life)
    thickness = stock.size_plate(design.choose, role, strip.checks, least=30)  # deep enough for a thread
    design.check(role, strip.checks(thickness))
    return thickness


def press_frame(design: Design, duty: Duty, ram: hydraulics.Ram) -> None:
    """Two head beams take the cylinder between them, and yokes hand its force to the uprights."""
    force, flange = ram.stall_push, ram.cylinder.flange_diameter
    x, y, z = duty.width / 2, kit.round_up(flange / 2 + 20, 5) + HEAD_WIDTH / 2, duty.height
    heads = [one for one in stock.sections("RHS") if one.width == HEAD_WIDTH]
    head_lines = [((-x, j * y, z), (x, j * y, z)) for j in SIDES]
    # The pins bear in the uprights' walls, which need 1 mm for every 19 kN of the ram.
    uprights = [one for one in stock.sections("SHS") if one.width == UPRIGHT and one.web >= force / 19e3]
    pressing = [Load((0, 0, force / 2), at=(0, j * y, z)) for j in SIDES]
    pressing += [Load((0, 0, -force / 2), at=(i * x, 0, PIN_LEVEL)) for i in SIDES]
    sized = frames.welded_frame(
        design,
        [
            frames.Members("head", heads, head_lines, extend=(100, 100), plates=(5, 5)),
            frames.Members("yoke", "SHS", [((i * x, -y, z), (i * x, y, z)) for i in SIDES]),
            frames.Members("foot", "HEA", [((i * x, -FOOT_REACH, 0), (i * x, FOOT_REACH, 0)) for i in SIDES]),
            frames.Members("upright", uprights, [((i * x, 0, 0), (i * x, 0, z)) for i in SIDES]),
            frames.Members("tie", "SHS 80x5", [((-x, 0, 180), (x, 0, 180))]),
        ],
        supports=[(i * x, j * FOOT_REACH, 0) for i in SIDES for j in SIDES],
        loads=[load.pulsating(duty.strokes) for load in pressing],
        deflection=1.0,
        steel=STEEL.name,
        consequence="high",
    )
    # The seat lies under the head, so that pressing closes its joint. Only a ram that sticks pulls at it.
    hole, length = ram.cylinder.row.rod + 10, flange + 40
    moment = force / 2 * (y - ram.cylinder.bolt_circle / math.pi)
    thickness = plate_across(design, duty, "seat", length - hole, moment)
    plate = stock.PlateMaker(STEEL, stock.colours.PAINT)
    part = plate("Seat", Profile.rectangle(length, 2 * y + 50), thickness, cutouts=(Profile.circle(hole),))
    seat = design.add("seat", part, Placement.along_z(z - sized.sections["head"].height / 2), by="top")
    weld = welds.Welded(seat, to=[design["head 1"], design["head 2"]])
    design.join("seat welds", weld, Load((0, 0, -ram.stall_pull)))
    soles = [design[f"foot {n}"]["bottom"] for n in (1, 2)]
    anchors = bolts.Anchored(soles, "M12", bolts.Pattern.grid(2, 2, (2 * FOOT_REACH - 100, 80)))
    design.join("anchors", anchors, kit.Unloaded("the pressing force stays within the frame"))


def press_table(design: Design, duty: Duty, force: float) -> None:
    """Two webs pass the uprights, and a bolster ties them. The origin is midway between the pins."""
    plate, half_gap = stock.PlateMaker(STEEL, stock.colours.MOVING), UPRIGHT / 2 + TABLE_PLAY

    def web_checks(thickness: float) -> list[kit.Check]:
        section, moment = kit.CrossSection.on_edge(TABLE_DEPTH, thickness), force / 2 * duty.width / 4
        web = kit.SectionChecks("web", "Table web", section, STEEL, "A beam on the two pins")
        return [web.bending(moment), web.fatigue(kit.Life(duty.strokes, "high"), kit.AT_WELD, moment=moment)]

    thickness = stock.size_plate(design.choose, "web", web_checks, least=15)
    design.check("web *", web_checks(thickness))
    web = plate("Table web", Profile.rectangle(duty.width + TABLE_DEPTH, TABLE_DEPTH, radius=20), thickness)
    webs = design.add_each("web", web, [Placement.at((0, j * half_gap, 0), z=(0, j, 0), x=X) for j in SIDES])
    span = 2 * half_gap + thickness
    design.assume("The work lies in the middle of the table, on a patch as wide as the gap between its webs.")
    outline = Profile.rectangle(duty.width - UPRIGHT - 40, span + thickness + 60)
    part = plate("Bolster", outline, plate_across(design, duty, "bolster", 2 * span, force * span / 8))
    bolster = design.add("bolster", part, Placement.along_z(TABLE_DEPTH / 2))
    design.join("bolster welds", welds.Welded(webs, to=bolster, side="outside"), welds.BY_RULE)


def anvil_on_cell(design: Design, duty: Duty, bolster: kit.Placed, stall: float) -> None:
    """The work stands on a load cell, which shows the force."""
    sized = design.within("load cell")
    size = instruments.flange_load_cell(sized, force=1000 * duty.force, overload=stall, under=ANVIL)
    cell = design.place("load cell", on=bolster["top"], by="ring")
    disc = stock.Disc(name="Anvil", material=TOOL_STEEL, diameter=1.5 * size.hub_circle, thickness=ANVIL)
    anvil = design.add("anvil", disc, on=cell["hub"], by="start")
    closed = kit.Unloaded("pressing closes the joint")
    design.join("cell screws", bolts.Bolted(cell["ring"], to=bolster, ends="tapped"), closed)
    design.join("anvil screws", bolts.Bolted(anvil, to=cell["hub"], ends="tapped"), closed)


def hydraulic_press(design: Design, duty: Duty) -> None:
    ram = hydraulics.hydraulic_cylinder(
        design.within("cylinder"),
        push=1000 * duty.force,
        bears=1200 * duty.force,  # the relief valve's limit
        stroke=STROKE,
        pressure=160,
        mount="flange",
        moves="stroke",
    )
    # All that follows bears the cylinder when it stalls.
    pressing = Load((0, 0, ram.stall_push))
    press_frame(design.within("frame"), duty, ram)
    frame = design.place("frame")
    press_table(design.within("table", welded=True), duty, ram.stall_push)
    table = design.place("table", Placement.along_z(PIN_LEVEL))
    joint = pins.PinJoint(name="Table pin", steel="42CrMo4", swings=False, retention=pins.LinchPinned(12))
    for n, i in enumerate(SIDES, start=1):
        axis, webs = Placement.at((i * duty.width / 2, 0, PIN_LEVEL), z=Y), (table / "web 1", table / "web 2")
        pinned = pins.Pinned(webs, frame / f"upright {n}", joint, at=axis, spare=LOWER_HOLES)
        design.join(f"pin {n}", pinned, pressing.times(0.5).pulsating(duty.strokes))
    anvil_on_cell(design, duty, table / "bolster", ram.stall_push)

    cylinder = design.place("cylinder", on=(frame / "seat")["top"], by="flange")
    flange_bolts = hydraulics.flange_bolts(cylinder, to=frame / "seat")
    design.join("cylinder bolts", flange_bolts, pressing.pulsating(duty.strokes))
    size = ram.cylinder.row.rod + 20
    disc = stock.Disc(name="Punch", material=TOOL_STEEL, diameter=size, thickness=size)
    punch = design.add("punch", disc, on=cylinder["rod end"], by="start")
    design.join("punch thread", hydraulics.OnRod(cylinder["rod end"], punch), pressing)
    design.show(kit.CuttingPlane(origin=(0, 0, 0), normal=(0, -1, 0)))
    design.value("stall force", ram.stall_push / 1000, "kN")
    design.leave_unchecked("The oil supply, guards and controls are not included.")


if __name__ == "__main__":
    run(hydraulic_press, name="Hydraulic press", prefix="HP")
