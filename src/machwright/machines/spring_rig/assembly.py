"""The rig's assembly, in the order of work: portal, stack, ram, springs, encoder, hydraulics, guards."""

from machwright.calc import Unloaded
from machwright.elements.bolts import Anchored, Bolted, Pattern
from machwright.elements.hydraulics import OnRod, RodClamp, flange_bolts
from machwright.elements.instruments import ONLY_MEASURES, Scale
from machwright.elements.springs import Seated
from machwright.machines.spring_rig.design import RAM, SpringRig
from machwright.machines.spring_rig.measuring import measuring_arm
from machwright.machines.spring_rig.portal_weldment import portal_weldment
from machwright.model import ORIGIN, Assembly, Coordinate, CuttingPlane, Distance, Group, Placement

_STANDS = Unloaded("the rig and its power unit stand by their weight")
_ANCHOR_FROM_END = 30.0


def assemble_rig(design: SpringRig) -> Assembly:
    rig = Group("Spring test rig")
    _stand_portal(rig, design)
    design.stack.bolt_down(rig, rig["portal/deck"]["top"])
    _fit_ram(rig, design)
    _seat_springs(rig, design)
    _fit_encoder(rig, design)
    _fit_hydraulics(rig, design)
    _fit_guards(rig, design)
    deck, half = rig["portal/deck"]["top"], design.portal.span / 2
    rig.show(
        CuttingPlane(origin=ORIGIN, normal=(0.0, -1.0, 0.0)),
        Distance(start=ORIGIN, end=rig["stack"]["floor"].origin),
        Distance(start=deck.moved(x=-half).origin, end=deck.moved(x=half).origin),
    )
    return rig.assembly()


def _stand_portal(rig: Group, design: SpringRig) -> None:
    base, clamps = design.stack.base_side, design.pipework.clamp_levels
    portal = rig.add("portal", portal_weldment(design.portal, base, clamps, design.waiting))
    feet = [(portal / foot)["bottom"] for foot in ("foot 1", "foot 2")]
    pattern = Pattern.grid(1, 2, (0, design.portal.foot_length - 2 * _ANCHOR_FROM_END))
    rig.join("anchors", Anchored(feet, "M16", pattern), _STANDS)


def _fit_ram(rig: Group, design: SpringRig) -> None:
    cylinder = rig.add("cylinder", design.pipework.cylinder.item, design.pipework.cylinder.frame)
    rig.join("cylinder bolts", flange_bolts(cylinder, to=rig["portal/top plate"]))
    head = rig.add("ram head", design.head.assembly(), on=cylinder["rod end"], by="shoulder")
    rig.join("rod thread", OnRod(cylinder["rod end"], head))
    rig.moves(Coordinate(RAM, "mm", -design.lift, design.nest.travel))


def _seat_springs(rig: Group, design: SpringRig) -> None:
    seats = rig["stack"]["floor"], rig["ram head"]["floor"]
    rig.join("outer spring", Seated(design.nest.outer, *seats))
    if design.waiting:
        rig.join("inner spring", Seated(design.waiting, rig["portal/ledge"]["top"]))
    else:
        rig.join("inner spring", Seated(design.nest.inner, *seats))


def _fit_encoder(rig: Group, design: SpringRig) -> None:
    encoder = design.encoder
    arm = measuring_arm(design.cylinder.row.rod, design.portal.span / 2 - encoder.STAND_OFF, encoder)
    placed = rig.add("measuring arm", arm, Placement.along_z(design.shoulder_level))
    rig.join("arm clamp", RodClamp(rig["cylinder/rod"], placed), ONLY_MEASURES)
    rig.join("encoder", Scale(encoder, placed / "head", wall=rig["portal/upright 1"]), ONLY_MEASURES)


def _fit_hydraulics(rig: Group, design: SpringRig) -> None:
    unit = rig.add("power unit", design.pipework.unit.item, design.pipework.unit.frame)
    rig.join("power unit bolts", Bolted(unit["feet"], to=rig["portal/shelf"]), _STANDS)
    for role, pipe in design.pipework.pipes.items():
        rig.join(role, pipe)
    rig.note(f"Set the relief valve to {design.circuit.unit.pressure_bar:g} bar.")


def _fit_guards(rig: Group, design: SpringRig) -> None:
    for role, end in (("front guard", -1), ("rear guard", 1)):
        sill = (0.0, end * design.portal.upright.height / 2, design.portal.deck_level)
        design.guard.mount(rig, role, Placement.at(sill, z=(0, end, 0), x=(-end, 0, 0)), to=rig["portal"])
