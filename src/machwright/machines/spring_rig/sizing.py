"""Sizes the rig from its springs: cylinder, power unit and load cell, then the portal round them."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import product

from machwright.calc import Check
from machwright.calc.guarding import safety_distance
from machwright.calc.welds import fillet_throat
from machwright.elements import hydraulics, stock
from machwright.elements.guards import GuardBay
from machwright.elements.hydraulics import Circuit, CircuitDuty, HydraulicCylinder
from machwright.elements.welds import WELD_ROOM
from machwright.errors import require
from machwright.machines.spring_rig.design import SpringRig, headroom, nut_reach
from machwright.machines.spring_rig.duty import RigDuty, nest_duty
from machwright.machines.spring_rig.portal import BEARER_HEIGHT, FOOT, UNDER_SHELF, Portal
from machwright.machines.spring_rig.portal_checks import portal_checks, shelf_checks
from machwright.machines.spring_rig.ram import RamHead, pin_checks, size_clevis
from machwright.machines.spring_rig.spec import Choices, PortalChoices, SpringRigSpec
from machwright.machines.spring_rig.stack import Stack, size_stack
from machwright.sizing import Chooser, Masses, round_up
from machwright.standards.materials import material
from machwright.standards.piping import clamp_row

# The rig must stand on a floor that is tilted this far, in degrees, without its anchors.
TILT = 15.0
# Between the press plate and the slots beside the deck, in mm.
_SLOT_DISTANCE = 120.0
_WEB_HEIGHTS = (100, 150, 200, 250, 300)
_THINNEST_SHELF = 8.0
_SMALLEST_UPRIGHT = 160.0
_WORKING_HEIGHT = 750.0
_OVER_POWER_UNIT = 30.0

# From the upright, and the thicknesses of the crossbeams' plates, the height of their webs, and the shelf.
_Layout = Callable[[stock.Section, float, float, float], Portal]


def size_rig(spec: SpringRigSpec, masses: Masses, choose: Chooser) -> SpringRig:
    given, choices = spec.requirements, spec.choices
    nest = nest_duty(spec).size(choose)
    duty = RigDuty(given, nest)
    cylinder = _cylinder(choose, duty, choices)
    loads, setting, spill_only = (
        duty.loads(cylinder),
        duty.ram(cylinder).push_bar,
        choices.hydraulics.heat == "spill",
    )
    work = CircuitDuty(duty.force, cylinder.area, nest.travel, given.cycles_per_minute, setting, spill_only)
    circuit = hydraulics.size_circuit(choose.within("power unit"), work, choices.hydraulics, cylinder.stroke)
    stack = size_stack(choose.within("stack"), nest, loads, masses.get("tare_kg", 0.0), choices)
    head = RamHead(cylinder, size_clevis(choose.within("ram head"), cylinder), stack.seat)

    on_portal = choose.within("portal")
    lay_out = _layout(on_portal, head, stack, circuit, choices)
    portal = _portal(on_portal, lay_out, duty, cylinder, circuit, choices.portal)
    height, aside = masses.get("centre_height_mm", portal.head_level / 2), abs(masses.get("centre_y_mm", 0.0))
    feet = max(
        2 * (aside + height * math.tan(math.radians(TILT))), portal.upright.height + 320, circuit.unit.width
    )
    feet = on_portal.at_least("foot", feet, step=50, pinned=choices.portal.foot_length)

    rig = SpringRig(duty, head, stack, circuit, replace(portal, foot_length=feet), choices.mesh)
    low, short = -rig.lift, rig.rest_length + nest.travel - cylinder.open_length
    require(low <= 0, f"the free spring does not go under the ram: the uprights must be {low:.0f} mm longer")
    require(
        short <= 0, f"the ram does not reach the test deflection: its stroke must be {short:.0f} mm longer"
    )
    return rig


def _cylinder(choose: Chooser, duty: RigDuty, choices: Choices) -> HydraulicCylinder:
    def stroke(cylinder: HydraulicCylinder) -> float:
        # What the rod is out at its highest, under the thickest top plate that is likely.
        dead = max(0.0, headroom(cylinder) + cylinder.row.bore / 4 + 15 - cylinder.row.rod)
        return choices.stroke or round_up(dead + duty.lift + duty.nest.travel, 10)

    def asked(cylinder: HydraulicCylinder) -> hydraulics.CylinderDuty:
        return duty.of_cylinder(cylinder, cylinder.closed_length, cylinder.open_length)

    def also(cylinder: HydraulicCylinder) -> list[Check]:
        stalled = hydraulics.stall_checks("cylinder", "Cylinder", cylinder, asked(cylinder).reliefs)
        return [*pin_checks(size_clevis(choose.trial(), cylinder), duty.force), *stalled]

    return hydraulics.size_cylinder(
        choose, "cylinder", stroke, asked, pinned=choices.cylinder, also=also, mount="flange"
    )


def _layout(choose: Chooser, head: RamHead, stack: Stack, circuit: Circuit, choices: Choices) -> _Layout:
    """The portal goes round the power unit and the stack, and keeps hands away from the press plate."""
    fixed, cylinder, unit, nest = choices.portal, head.cylinder, circuit.unit, stack.nest
    rim, reach = head.disc.diameter / 2, min(safety_distance(choices.mesh), 200) - GuardBay.MESH_LEVEL
    least = max(unit.length + 40, stack.base_side + 4 * WELD_ROOM)
    span = choose.at_least(
        "span", max(least, 2 * (rim + max(reach, _SLOT_DISTANCE))), step=50, pinned=fixed.span
    )
    require(
        span >= least, f"the span must be {least:g} mm for the power unit and the base plate, not {span:g}"
    )
    # From the deck up to the cylinder's flange, with the piston at its stop and the spring pressed.
    column = stack.floor + nest.outer.length - nest.travel + head.reach + cylinder.open_length
    steel, on_deck, nuts = (
        material(fixed.steel),
        max(rim + reach, stack.base_side / 2 + 10),
        nut_reach(cylinder),
    )
    under_deck = UNDER_SHELF + BEARER_HEIGHT + unit.height + _OVER_POWER_UNIT

    def lay_out(upright: stock.Section, plate: float, web_height: float, shelf: float) -> Portal:
        deck = max(_WORKING_HEIGHT, round_up(under_deck + shelf + web_height + plate, 10))
        length, flat = fixed.upright_length or math.floor(deck + column - plate - FOOT), upright.web_flat[1]
        return Portal(
            steel=steel,
            upright=upright,
            upright_length=length,
            span=span,
            plate=plate,
            web_height=web_height,
            throat=fixed.throat or fillet_throat(upright.web, plate),
            top_webs=round_up(cylinder.flange_diameter / 2 + WELD_ROOM, 5) + plate / 2,
            rod_hole=cylinder.row.rod + 10,
            deck_level=max(deck, math.ceil(FOOT + length + plate - column)),
            deck_width=round_up(2 * max(on_deck, max(upright.height / 2, nuts) + GuardBay.LEAST_DEPTH), 10),
            deck_webs=min(stack.pedestal_side / 2 - 30, flat - plate / 2) // 5 * 5,
            shelf=shelf,
            shelf_size=(unit.length, round_up(unit.width, 10)),
            bearers=min(flat - WELD_ROOM, unit.feet[2][1] - 30) // 5 * 5,
        )

    return lay_out


def _portal(
    choose: Chooser,
    lay_out: _Layout,
    duty: RigDuty,
    cylinder: HydraulicCylinder,
    circuit: Circuit,
    fixed: PortalChoices,
) -> Portal:
    """The lightest frame that holds, and then the thinnest shelf."""
    # The top beam's webs stand over the uprights, and the pipe clamps between their flanges.
    wide = max(
        _SMALLEST_UPRIGHT,
        cylinder.flange_diameter + 2 * WELD_ROOM,
        3 * clamp_row(circuit.tube.diameter).length + 50,
    )
    channels = stock.sections("UPE")
    sizes = product(
        [stock.section(fixed.upright)]
        if fixed.upright
        else [one for one in channels if one.height >= wide] or channels[-1:],
        [fixed.plate] if fixed.plate else stock.plate_thicknesses(12, 60),
        [fixed.web_height] if fixed.web_height else _WEB_HEIGHTS,
    )
    portals, loads = (
        sorted((lay_out(*size, _THINNEST_SHELF) for size in sizes), key=_volume),
        duty.loads(cylinder),
    )
    frame = choose.first(
        "frame",
        portals,
        lambda portal: portal_checks(portal, loads, cylinder.bolt_circle),
        pinned=portals[0] if len(portals) == 1 else None,
        size=_volume,
    )
    choose.at_least("throat", frame.throat, pinned=frame.throat)

    def with_shelf(thickness: float) -> Portal:
        return lay_out(frame.upright, frame.plate, frame.web_height, thickness)

    shelf = stock.size_plate(
        choose,
        "shelf",
        lambda each: shelf_checks(with_shelf(each), circuit.unit),
        least=_THINNEST_SHELF,
        most=30,
    )
    return with_shelf(shelf)


def _volume(portal: Portal) -> float:
    return portal.volume
