"""The drive station of a belt conveyor: a drum on a shaft in pillow blocks, a gearmotor, and their frame.

python examples/conveyor_drum.py OUT_FOLDER [--set requirements.pull="12 kN"]
"""

import math
from functools import partial
from typing import Annotated

from machwright import kit, run
from machwright.elements import bolts, drives, frames, shafts, stock, welds
from machwright.kit import Design, Field, Load, Placement, Profile, Unit, X, Y

STEEL = kit.material("S235JR")
PLATE = stock.PlateMaker(STEEL, stock.colours.PAINT)
SHELL = stock.section("CHS 406.4x10")
# Wide enough for a stool to stand on.
BEAMS = [section for section in stock.sections("HEA") if section.width >= 160]
# Of a bare drum in a wet belt, and the pull at a start over that in running.
FRICTION = 0.25
STARTING = 1.5
# In h.
LIFE = 40_000
# In mm: from the drum to each cross beam, and from the floor to the beams' middle.
HALF_FRAME = 450
BEAM_LEVEL = 500
# From the beams' top to the drum's axis, and at most from their middle.
AXIS = 300
LEVER = AXIS + 150


class Duty(kit.Table):
    pull: Annotated[float, Unit("kN")] = Field(8, ge=3, le=12, description="That the drum hands to the belt")
    speed: Annotated[float, Unit("m/s")] = Field(1.25, ge=0.5, le=2.5, description="Of the belt")
    width: Annotated[float, Unit("mm")] = Field(800, ge=500, le=1200, description="Of the belt")


def conveyor_drum(design: Design, duty: Duty) -> None:
    """The belt runs in along X, half way round the drum, and out below. The drive is at +Y."""
    pull, face = 1000 * duty.pull, duty.width + 150
    torque, speed = pull * SHELL.width / 2, 60_000 * duty.speed / (math.pi * SHELL.width)
    # The belt must not slip at a start (Eytelwein).
    slack = STARTING * pull / (math.exp(FRICTION * math.pi) - 1)
    belt = Load((-pull - 2 * slack, 0, 0), (0, 0, -torque))

    span, body = face + 260, partial(drum, face=face, belt=belt, turns=60 * speed * LIFE)
    drive_end = shafts.End("drive", at=span / 2 + 110, drives=True)
    shaft = shafts.shaft(
        design.within("shaft", "Drum shaft"),
        speed=speed,
        carries=[shafts.Carried("drum", body, at=0, loads=[belt]), drive_end],
        bearings=[shafts.Floating(at=-span / 2), shafts.Locating(at=span / 2)],
        life=LIFE,
        pillow_blocks=True,
        down=(0, 1, 0),
        # A shaft that bends more cracks the drum's discs.
        deflection=span / 2000,
    )
    motor = drives.gearmotor(design.within("gearmotor"), torque=torque, speed=speed)
    shoulder = shaft.rotor.end + drives.COUPLING_GAP + motor.shaft_length
    rails = (-span / 2, span / 2, shoulder - motor.joint_frame.origin[1])

    reaction = Load(moment=(0, -STARTING * torque, 0), at=(0, rails[2], BEAM_LEVEL + LEVER))
    on_motor = reaction + Load.weight(motor.catalogue_mass, at=reaction.at)
    on_blocks = shaft.on_bearings(Placement.at((0, 0, BEAM_LEVEL + LEVER), z=Y, x=X))
    stand = design.within("frame")
    sections = base_frame(stand, rails, [on_motor, *on_blocks]).sections
    top, block = BEAM_LEVEL + sections["rail"].height / 2, shaft.blocks["locating bearing"]
    down, along = (max(abs(load.force[axis]) for load in on_blocks) for axis in (2, 0))
    on_stool = frames.StoolLoad(down, 0, 0, along, block.axis_height)
    block_bolts = stools(stand, "bearing stool", block, on_stool, sections["rail"].width, 1, 2)
    on_stool = frames.StoolLoad(-on_motor.force[2], 0, 0, 0, motor.axis_height, STARTING * torque)
    motor_bolts = stools(stand, "drive stool", motor, on_stool, sections["rail"].width, 3)

    frame, axis = design.place("frame"), Placement.at((0, 0, top + AXIS), z=Y, x=X)
    rotor = design.place("shaft", axis, joint=kit.Joint("revolute", "turn"))
    shaft.mount(design, rotor, on=frame, bolts=block_bolts)
    drive = design.place("gearmotor", on=frame["drive stool 3 top"].turned(180), by="foot")
    design.join("drive bolts", bolts.Bolted(drive["foot"], frame, motor_bolts, after_welding="far"), reaction)
    coupling = drives.Coupled(drive["shaft"], rotor["drive"], shock=STARTING)
    design.join("coupling", coupling, Load(moment=(0, torque, 0)))
    beside = bolts.Pattern.grid(2, 1, (sections["leg"].width + 60, 0))
    anchors = bolts.Anchored([frame[f"leg {n} start"] for n in (1, 2, 3, 4)], "M16", beside)
    design.join("anchors", anchors, kit.Unloaded("they belong to the foundation"))
    design.moves(kit.Coordinate("turn", "deg", 0, 360, endless=True))
    design.show(
        kit.CuttingPlane(origin=axis.origin, normal=X), kit.Distance(start=(0, 0, 0), end=axis.origin)
    )
    design.note(f"Tension the return strand to {slack / 1000:.1f} kN.", "Guard the nip and the coupling.")
    design.value("slack side tension", slack / 1000, "kN")
    design.leave_unchecked("The belt, the shell's ovalling, and the bending of the drum's discs.")


def drum(design: Design, bore: float, *, face: float, belt: Load, turns: float) -> None:
    """A tube with a disc and a hub in each end. The belt's pull runs round it once a turn."""
    design.welded = True
    shell = design.add("shell", stock.Member(name="Drum shell", material=STEEL, section=SHELL, length=face))
    diameter, length = kit.round_up(1.7 * bore, 10), kit.round_up(1.2 * bore, 10)
    hub = shafts.KeyedHub(name="Drum hub", material=STEEL, bore=bore, diameter=diameter, length=length)
    thickness = stock.plate_for(design.choose, "discs", bore / 6)
    disc = PLATE("Drum disc", Profile.circle(round(SHELL.width - 2 * SHELL.web, 1)), thickness)
    swing = Load(moment=belt.moment, force_amplitude=belt.times(0.5).force, cycles=turns)
    for n, port, end in ((1, "bore", Placement()), (2, "far bore", Placement.along_z(face, flipped=True))):
        boss = design.add(f"hub {n}", hub, end)
        web = design.add(f"disc {n}", disc, end @ Placement.along_z((length - thickness) / 2))
        design.join(f"hub {n} weld", welds.Welded(boss, web, set_in=True), swing)
        design.join(f"rim {n} weld", welds.Welded(web, shell, side=end.direction((0, 0, -1))), swing)
        design.offer(port, boss["bore"])
    design.show(kit.CuttingPlane(origin=(0, 0, 0), normal=Y))
    design.note("Weld each hub into its disc first. Finish both bores and keyways in line after welding.")
    section = kit.CrossSection.rolled(SHELL)
    tube = kit.SectionChecks(f"{design.id}.shell", "Drum shell", section, STEEL, "Simple beam", "ovalling")
    design.check("shell", tube.amplitude(kit.Life(turns), kit.AT_WELD, moment=-belt.force[0] * face / 8))


def base_frame(design: Design, rails: tuple[float, ...], loads: list[Load]) -> frames.SizedFrame:
    """Two cross beams on four legs, with a rail under each pillow block and under the gearmotor."""
    ends, level = (-HALF_FRAME, HALF_FRAME), BEAM_LEVEL
    feet = [(x, y, 0.0) for x in ends for y in (rails[0], rails[-1])]
    across = [((x, rails[0], level), (x, rails[-1], level)) for x in ends]
    members = [
        frames.Members("cross beam", BEAMS, across, extend=(100, 100)),
        frames.Members("rail", BEAMS, [((ends[0], y, level), (ends[1], y, level)) for y in rails]),
        frames.Members("leg", "SHS", [(at, (*at[:2], level)) for at in feet], plates=(15, 0), margin=55),
    ]
    return frames.welded_frame(design, members, supports=feet, loads=loads, deflection=1)


def stools(
    frame: Design, role: str, part: bolts.FootedPart, load: frames.StoolLoad, width: float, *rails: int
) -> bolts.BoltedJoint:
    """Raises a part on each of these rails, up to the drum's axis. Gives the bolts that hold it."""
    stool = frames.Stool(role.capitalize(), part.joint(0), (0, 0), width, AXIS - load.axis_height, 0, 0)
    stool = frames.size_stool(frame.choose, stool, load, STEEL)
    for n in rails:
        stool.add_to(frame, f"{role} {n}", frame[f"rail {n}"]["top"].frame, frame[f"rail {n}"], PLATE)
    frame.check(f"{role} *", frames.stool_checks(role.replace(" ", "_"), stool, load, STEEL))
    return stool.joint


if __name__ == "__main__":
    run(conveyor_drum, name="Conveyor drive", prefix="CD")
