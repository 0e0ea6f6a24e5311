"""A pillar jib crane: an anchored column, a jib that slews on two pins, and a rope hoist at its tip.

python examples/jib_crane.py OUT_FOLDER [--set requirements.load="1.5 t"]
"""

from dataclasses import replace
from typing import Annotated

from machwright import run
from machwright.elements import frames, hoists, pins, stock
from machwright.kit import Coordinate, Design, Distance, Field, Joint, Load, Placement, Port, Table, Unit

# In mm. From the slewing axis to the jib's post, and at most to the column's axis.
POST_OFFSET = 200
COLUMN_OFFSET = 330
# From the lower pin to the upper one, and from each to the node of the jib beyond it.
PIN_SPACING = 800
PIN_INSET = 400
SLEW = 90
STEEL = "S355J2"
# The lugs stand on a tube's wall, which a thin one would not bear.
THICK_TUBES = [tube for tube in stock.sections("SHS") if tube.web >= 10 and tube.width >= 160]


class Duty(Table):
    load: Annotated[float, Unit("kg")] = Field(1000, ge=500, le=2000, description="On the hook")
    reach: Annotated[float, Unit("mm")] = Field(3000, ge=2500, le=4000, description="From the slewing axis")
    height: Annotated[float, Unit("mm")] = Field(3500, ge=3000, le=4500, description="Of the jib's girders")
    speed: Annotated[float, Unit("m/min")] = Field(5, ge=2, le=8, description="Of the hook")


def jib_crane(design: Design, duty: Duty) -> None:
    """The origin is on the slewing axis, level with the column's foot."""
    slewing = design.within("slewing", "Jib with hoist")
    crab = hoists.hoist(slewing.within("hoist"), load=duty.load, lift=duty.height - 1000, speed=duty.speed)
    levels = {"lower": duty.height - PIN_INSET - PIN_SPACING, "upper": duty.height - PIN_INSET}
    jib = slewing.within("jib")
    frame = size_jib(jib, duty, crab, levels)

    # What holds the jib against slewing, by hand or at its stop, does not go through the pins.
    on_pins = {
        pin: [replace(load, moment=(0, 0, 0), moment_amplitude=(0, 0, 0)) for load in loads]
        for pin, loads in zip(levels, frame.on_supports, strict=True)
    }
    slewed = {pin: in_any_direction(loads) for pin, loads in on_pins.items()}
    post = frame.sections["post"]
    standoff = POST_OFFSET - post.height / 2
    hinge = pins.size_hinge(
        design.choose,
        *on_pins["lower"],
        *on_pins["upper"],
        swing=SLEW,
        joint=pins.PinJoint(name="Slewing pin", bush="wrapped", between="thrust washers"),
        standoff=standoff,
        widest_foot=post.width - 4 * post.web,
    )
    column = design.within("column")
    face = size_column(column, duty, [*slewed["lower"], *slewed["upper"]])
    for pin, level in levels.items():
        held = (load.times(-1) for load in on_pins[pin])
        on_post = jib["post"].under(Placement.at((standoff, 0, level), z=(-1, 0, 0), x=(0, -1, 0)))
        hinge.lug.weld_on(jib, f"{pin} lug", *held, on=on_post)
        on_column = column["column"].under(Placement.at((face, 0, level), z=(1, 0, 0), x=(0, 1, 0)))
        on_clevis = (replace(load, at=None) for load in slewed[pin])
        hinge.clevis.weld_on(column, f"{pin} clevis", *on_clevis, on=on_column)

    girders = slewing.place("jib")
    top = duty.height + frame.sections["girder"].height / 2
    crab.stand_on(slewing, slewing.place("hoist", Placement((duty.reach, 0, top))), girders)
    for pin in levels:
        slewing.offer(pin, girders[f"{pin} lug"])

    fixed = design.place("column", Placement((-face - standoff, 0, 0)))
    turning = design.place("slewing", joint=Joint("revolute", "slew"))
    for pin, loads in on_pins.items():
        design.join(f"{pin} pin", pins.Pinned(fixed[f"{pin} clevis"], turning[pin], hinge.joint), *loads)
    design.moves(Coordinate("slew", "deg", -SLEW, SLEW))
    design.show(
        Distance(start=(0, 0, top), end=(duty.reach, 0, top)), Distance(start=(0, 0, 0), end=(0, 0, top))
    )
    design.note(f"Rated load {duty.load:g} kg. The jib slews by hand, {SLEW}° each way.")
    design.value("hook height", top - crab.outline.hook_drop, "mm")
    design.leave_unchecked("Wind, and the stops that end the slewing")


def size_jib(
    design: Design, duty: Duty, crab: hoists.LoadedHoist, levels: dict[str, float]
) -> frames.SizedFrame:
    """Two braced girders run from a head on the post. Struts prop them from the post's foot."""
    top, foot, half = duty.height, (POST_OFFSET, 0, levels["lower"] - PIN_INSET / 2), crab.outline.gauge / 2
    rear, front = (duty.reach + x for x in crab.outline.reach_x)
    head, prop, tip = ([(x, -half, top), (x, half, top)] for x in (POST_OFFSET, rear - 300, front + 200))
    members = [
        frames.Members(
            "girder", crab.outline.girders("HEA"), list(zip(head, tip, strict=True)), extend=(150, 100)
        ),
        frames.Members("head", THICK_TUBES, [(head[0], head[1])]),
        frames.Members("tie", "SHS 60x4", [(prop[0], prop[1]), (tip[0], tip[1])]),
        frames.Members("post", THICK_TUBES, [(foot, (POST_OFFSET, 0, top))], extend=(150, 0)),
        frames.Members("strut", "SHS 80x4", [(foot, end) for end in prop]),
        frames.Members("brace", "SHS 60x4", [((POST_OFFSET + 300, -half, top), (rear - 600, half, top))]),
    ]
    hook = Placement((duty.reach, 0, top))
    return frames.welded_frame(
        design,
        members,
        supports=[
            frames.Support("lower pin", (0, 0, levels["lower"]), "x y z rz"),
            frames.Support("upper pin", (0, 0, levels["upper"]), "x y"),
        ],
        loads=[load for foot_loads in crab.foot_loads(hook).values() for load in foot_loads],
        deflection=duty.reach / 400,
        steel=STEEL,
    )


def size_column(design: Design, duty: Duty, on_pins: list[Load]) -> float:
    """Returns how far its face lies from its axis."""
    beside = Port().moved(x=COLUMN_OFFSET)
    column = frames.welded_frame(
        design,
        [
            frames.Members(
                "column", THICK_TUBES, [((0, 0, 0), (0, 0, duty.height - PIN_INSET / 2))], plates=(0, 8)
            )
        ],
        supports=[(0, 0, 0)],
        holds="x y z rx ry rz",
        loads=[beside.gives(load) for load in on_pins],
        deflection=duty.height / 400,
        steel=STEEL,
    )
    frames.base_plate(design, "base plate", column.face("column", "start"), *column.on_supports[0])
    return column.sections["column"].height / 2


def in_any_direction(loads: list[Load]) -> list[Load]:
    """With the jib slewed."""
    return [
        replace(Port().turned(angle).gives(load), case=f"{load.case} at {angle}°")
        for angle in (0, SLEW // 2, SLEW)
        for load in loads
    ]


if __name__ == "__main__":
    run(jib_crane, name="Pillar jib crane")
