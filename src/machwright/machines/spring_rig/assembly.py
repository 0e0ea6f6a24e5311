"""The rig's assembly, in the order of work: portal, stack, ram, springs, encoder, hydraulics, guards."""

from machwright.calc import Unloaded
from machwright.elements.bolts import Anchored, Bolted, Pattern
from machwright.elements.hydraulics import OnRod, RodClamp, flange_bolts
from machwright.elements.instruments import ONLY_MEASURES, Scale
from machwright.elements.springs import Seated
from machwright.machines.spring_rig.design import RAM, SpringRig
from machwright.machines.spring_rig.measuring import measuring_arm
from machwright.machines.spring_rig.portal_weldment import portal_weldment
from machwright.model import (
    ORIGIN,
    Assembly,
    Coordinate,
    CuttingPlane,
    Distance,
    Group,
    Placement,
    Y,
    opposite,
)

_STANDS = Unloaded("the rig and its power unit stand by their weight")


def assemble_rig(design: SpringRig) -> Assembly:
    rig, pipework, half = Group("Spring test rig"), design.pipework, design.portal.span / 2
    waiting = None if design.duty.given.test_nest else design.nest.inner.with_fields(coordinate="")
    portal = rig.add(
        "portal", portal_weldment(design.portal, design.stack.base_side, pipework.clamp_levels, waiting)
    )
    anchors = Pattern.grid(1, 2, (0, design.portal.foot_length - 60))
    rig.join("anchors", Anchored([(portal / f"foot {n}")["bottom"] for n in (1, 2)], "M16", anchors), _STANDS)
    deck = (portal / "deck")["top"]
    stack = rig.add("stack", design.stack.assembly(), deck)
    design.stack.bolt_down(rig, stack, portal)

    cylinder = rig.add("cylinder", pipework.cylinder.item, pipework.cylinder.frame)
    rig.join("cylinder bolts", flange_bolts(cylinder, to=portal))
    head = rig.add("ram head", design.head.assembly(), on=cylinder["rod end"], by="shoulder")
    rig.join("rod thread", OnRod(cylinder["rod end"], head))
    rig.join("outer spring", Seated(design.nest.outer, stack["floor"], head["floor"]))
    if waiting:
        rig.join("inner spring", Seated(waiting, (portal / "ledge")["top"]))
    else:
        rig.join("inner spring", Seated(design.nest.inner, stack["floor"], head["floor"]))

    arm = measuring_arm(design.cylinder.row.rod, half - design.encoder.STAND_OFF, design.encoder)
    placed = rig.add("measuring arm", arm, Placement.along_z(design.shoulder_level))
    rig.join("arm clamp", RodClamp(cylinder / "rod", placed), ONLY_MEASURES)
    rig.join("encoder", Scale(design.encoder, placed / "head", wall=portal), ONLY_MEASURES)

    unit = rig.add("power unit", pipework.unit.item, pipework.unit.frame)
    rig.join("power unit bolts", Bolted(unit["feet"], to=portal / "shelf"), _STANDS)
    for role, pipe in pipework.pipes.items():
        rig.join(role, pipe)
    for role, end in (("front guard", -1), ("rear guard", 1)):
        wall = deck.moved(y=end * design.portal.upright.height / 2).origin
        design.guard.mount(rig, role, Placement.at(wall, z=(0.0, end, 0.0), x=(-end, 0.0, 0.0)), to=portal)

    rig.show(
        CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
        Distance(start=ORIGIN, end=stack["floor"].origin),
        Distance(start=deck.moved(x=-half).origin, end=deck.moved(x=half).origin),
    )
    rig.note(f"Set the relief valve to {design.circuit.unit.pressure_bar:g} bar.")
    rig.moves(Coordinate(RAM, "mm", -design.lift, design.nest.travel))
    return rig.assembly()
