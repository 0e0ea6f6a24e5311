"""Sizes the rig from its springs: cylinder, load cell, power unit, then the portal round them."""

import math
from dataclasses import replace
from itertools import product

from machwright.calc.guarding import safety_distance
from machwright.calc.welds import fillet_throat
from machwright.elements.guards.bay import LEAST_DEPTH
from machwright.elements.guards.panels import MESH_LEVEL
from machwright.elements.hydraulics import size_cylinder
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.instruments.load_cell import RANGES, LoadCell
from machwright.elements.welds.weldment import WELD_ROOM
from machwright.errors import require
from machwright.machines.spring_rig.design import SpringRig, headroom, nut_reach
from machwright.machines.spring_rig.duty import RigDuty, nest_duty
from machwright.machines.spring_rig.guide_bar import GuideBar
from machwright.machines.spring_rig.hydraulics import Hydraulics, size_hydraulics
from machwright.machines.spring_rig.portal import BEARER_HEIGHT, FOOT, UNDER_SHELF, Portal
from machwright.machines.spring_rig.portal_checks import portal_checks, shelf_checks
from machwright.machines.spring_rig.ram import RamHead
from machwright.machines.spring_rig.spec import Choices, SpringRigSpec
from machwright.machines.spring_rig.stack import Stack, pedestal_side
from machwright.sizing.chooser import Chooser, round_up
from machwright.sizing.machine import Masses
from machwright.standards.materials import material
from machwright.standards.piping import clamp_row
from machwright.standards.sections import Section, section, sections

# The rig must stand on a floor that is tilted this far, in degrees, without its anchors.
TILT = 15.0
# Between the press plate and the slots beside the deck, in mm.
SLOT_DISTANCE = 120.0
_PLATES = (12, 15, 20, 25, 30, 35, 40, 50, 60)
_WEB_HEIGHTS = (100, 150, 200, 250, 300)
_SHELVES = (8, 10, 12, 15, 20, 25, 30)
_SMALLEST_UPRIGHT = 160
_WORKING_HEIGHT = 750.0
_OVER_POWER_UNIT = 30.0


def size_rig(spec: SpringRigSpec, masses: Masses, choose: Chooser) -> SpringRig:
    given, pins = spec.requirements, spec.choices
    duty = RigDuty(given, nest_duty(spec).size(choose))
    cylinder = size_cylinder(
        choose,
        "cylinder",
        lambda each: pins.stroke or round_up(_dead_stroke(each) + duty.lift + duty.nest.travel, 10),
        lambda each: duty.cylinder(each, each.closed_length, each.open_length),
        pinned=pins.cylinder,
        also=lambda each: (*duty.pin_checks(each), *duty.stall_checks(each)),
        mount="flange",
    )
    hydraulics = size_hydraulics(
        choose,
        cylinder,
        force=duty.force,
        travel=duty.nest.travel,
        cycles_per_minute=given.cycles_per_minute,
        pressure_bar=duty.relief(cylinder),
        pins=pins.hydraulics,
    )
    stack = _stack(duty, cylinder, pins, masses.get("tare_kg", 0.0), choose)
    portal = _portal(duty, hydraulics, stack, pins, masses, choose)
    rig = SpringRig(duty.nest, given.test_nest, portal, stack, hydraulics, pins.mesh)
    require(
        rig.lift >= 0,
        f"the free spring does not go under the ram: the uprights must be {-rig.lift:.0f} mm longer",
    )
    short = rig.rest_length + duty.nest.travel - cylinder.open_length
    require(
        short <= 0, f"the ram does not reach the test deflection: its stroke must be {short:.0f} mm longer"
    )
    return rig


def _dead_stroke(cylinder: HydraulicCylinder) -> float:
    """What the rod is out at its highest, under the thickest top plate that is likely."""
    return max(0.0, headroom(cylinder) + cylinder.row.bore / 4 + 15 - cylinder.row.rod)


def _stack(duty: RigDuty, cylinder: HydraulicCylinder, pins: Choices, tare: float, choose: Chooser) -> Stack:
    cell = choose.first(
        "load cell",
        [LoadCell(rated) for rated in RANGES],
        lambda each: duty.cell_checks(each, cylinder, tare),
        pinned=LoadCell(pins.load_cell) if pins.load_cell else None,
    )
    plain = duty.nest.seat
    floors = range(15, 125, 5)
    seats = [plain.model_copy(update={"thickness": round_up(plain.depth + floor, 5)}) for floor in floors]
    seat = choose.first("spring seat", seats, lambda each: duty.seat_checks(each, cylinder))
    least = max(pedestal_side(cell) + 120, seat.diameter + 60)
    side = choose.at_least("base plate", least, step=50, pinned=pins.base_plate)
    require(side >= pedestal_side(cell) + 100, f"a base plate of {side:g} mm has no room round the pedestal")
    return Stack(cell, seat, side, GuideBar.if_needed(duty.nest, seat))


def _portal(
    duty: RigDuty, hydraulics: Hydraulics, stack: Stack, choices: Choices, masses: Masses, choose: Chooser
) -> Portal:
    pins, cylinder, unit = choices.portal, hydraulics.cylinder, hydraulics.unit
    head = RamHead(cylinder, stack.seat)
    rim, reach = head.disc.diameter / 2, min(safety_distance(choices.mesh), 200) - MESH_LEVEL
    needed = max(unit.length + 40, stack.base_side + 4 * WELD_ROOM)
    span = choose.at_least(
        "span", max(needed, 2 * (rim + max(reach, SLOT_DISTANCE))), step=50, pinned=pins.span
    )
    require(
        span >= needed, f"the span must be {needed:g} mm for the power unit and the base plate, not {span:g}"
    )
    flange = ((cylinder.flange_holes.pitch_circle or 0) + 2.5 * cylinder.flange_bolt) / 2
    # From the deck up to the cylinder's flange, with the piston at its stop and the spring pressed.
    column = stack.floor + duty.nest.outer.length - duty.nest.travel + head.reach + cylinder.open_length

    def laid_out(size: tuple[Section, float, float], shelf: float = _SHELVES[0]) -> Portal:
        upright, plate, web_height = size
        lowest = UNDER_SHELF + BEARER_HEIGHT + shelf + unit.height + _OVER_POWER_UNIT + web_height + plate
        deck = max(_WORKING_HEIGHT, round_up(lowest, 10))
        length = pins.upright_length or math.floor(deck + column - plate - FOOT)
        flat = upright.web_flat[1]
        return Portal(
            steel=material(pins.steel),
            upright=upright,
            upright_length=length,
            span=span,
            plate=plate,
            web_height=web_height,
            throat=pins.throat or fillet_throat(upright.web, plate),
            top_webs=round_up(flange + WELD_ROOM, 5) + plate / 2,
            rod_hole=cylinder.row.rod + 10,
            deck_level=max(deck, math.ceil(FOOT + length + plate - column)),
            deck_width=round_up(
                2
                * max(
                    rim + reach,
                    stack.base_side / 2 + 10,
                    max(upright.height / 2, nut_reach(cylinder)) + LEAST_DEPTH,
                ),
                10,
            ),
            deck_webs=min(pedestal_side(stack.cell) / 2 - 30, flat - plate / 2) // 5 * 5,
            shelf=shelf,
            shelf_size=(unit.length, round_up(unit.width, 10)),
            bearers=min(flat - WELD_ROOM, unit.feet[2][1] - 30) // 5 * 5,
            foot_length=0,
        )

    # The top beam's webs stand over the uprights, and the pipe clamps between their flanges.
    clamp = clamp_row(hydraulics.tube.diameter).length
    wide = min(sections("UPE")[-1].height, max(_SMALLEST_UPRIGHT, 2 * (flange + WELD_ROOM), 3 * clamp + 50))
    uprights = (
        [section(pins.upright)] if pins.upright else [each for each in sections("UPE") if each.height >= wide]
    )
    plates, heights = (
        [pin] if pin else list(sizes)
        for pin, sizes in ((pins.plate, _PLATES), (pins.web_height, _WEB_HEIGHTS))
    )
    sizes = sorted(product(uprights, plates, heights), key=lambda each: _mass(laid_out(each)))
    loads = duty.portal(cylinder)
    size = sizes[0]
    if len(sizes) > 1:
        size = choose.first("portal", sizes, lambda each: portal_checks(laid_out(each), loads))
    shelf = choose.first("shelf", _SHELVES, lambda each: shelf_checks(laid_out(size, each), unit))
    portal = laid_out(size, shelf)
    height, aside = masses.get("centre_height_mm", portal.head_level / 2), abs(masses.get("centre_y_mm", 0.0))
    least = max(2 * (aside + height * math.tan(math.radians(TILT))), portal.upright.height + 320, unit.width)
    return replace(portal, foot_length=choose.at_least("foot", least, step=50, pinned=pins.foot_length))


def _mass(portal: Portal) -> float:
    """Of the uprights and the beams, as a volume."""
    beams = portal.top_beam().area * 2 * portal.tips + portal.deck_beam.area * portal.span
    return 2 * portal.upright.area * portal.upright_length + beams
