"""Sizes the rig from its springs: cylinder, power unit and load cell, then the portal round them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product

from machwright.calc import Check
from machwright.calc.guarding import safety_distance
from machwright.calc.welds import fillet_throat
from machwright.elements import stock
from machwright.elements.guards import GuardBay
from machwright.elements.hydraulics import Circuit, HydraulicCylinder, PipeRules, Ram, size_circuit, size_ram
from machwright.elements.welds import WELD_ROOM
from machwright.errors import require
from machwright.machines.spring_rig.design import SpringRig, headroom
from machwright.machines.spring_rig.duty import RigDuty, RigLoads, nest_duty
from machwright.machines.spring_rig.portal import BEARER_HEIGHT, FOOT, UNDER_SHELF, Portal
from machwright.machines.spring_rig.portal_checks import portal_checks, shelf_checks
from machwright.machines.spring_rig.ram import RamHead, pin_checks, size_clevis
from machwright.machines.spring_rig.spec import Choices, SpringRigSpec
from machwright.machines.spring_rig.stack import Stack, size_stack
from machwright.sizing import Chooser, Masses, round_up
from machwright.standards.materials import material

# The rig must stand on a floor that is tilted this far, in degrees, without its anchors.
TILT = 15.0
# Between the press plate and the slots beside the deck, in mm.
_SLOT_DISTANCE = 120.0
_WEB_HEIGHTS = (100, 150, 200, 250, 300)
_LEAST_SHELF = 8.0
_SMALLEST_UPRIGHT = 160.0
_WORKING_HEIGHT = 750.0
_OVER_POWER_UNIT = 30.0


def size_rig(spec: SpringRigSpec, masses: Masses, choose: Chooser) -> SpringRig:
    choices, cycles = spec.choices, spec.requirements.cycles_per_minute
    nest = nest_duty(spec).size(choose)
    duty = RigDuty(spec.requirements, nest)
    ram = _ram(choose, duty, choices)
    cylinder, loads = ram.cylinder, duty.loads(ram)
    circuit = size_circuit(choose.within("power unit"), ram, nest.travel, cycles, choices.hydraulics)
    stack = size_stack(choose.within("stack"), nest, loads, masses.get("tare_kg", 0.0), choices)
    head = RamHead(cylinder, size_clevis(choose.within("ram head"), cylinder), stack.seat)
    portal = _PortalSizing(choose.within("portal"), head, stack, circuit, choices).sized(loads, masses)

    rig = SpringRig(duty, head, stack, circuit, portal, choices.mesh)
    low, gap = -rig.lift, rig.rest_length + nest.travel - cylinder.open_length
    require(low <= 0, f"the free spring does not go under the ram: the uprights must be {low:.0f} mm longer")
    require(gap <= 0, f"the ram does not reach the test deflection: its stroke must be {gap:.0f} mm longer")
    return rig


def _ram(choose: Chooser, duty: RigDuty, choices: Choices) -> Ram:
    def stroke(cylinder: HydraulicCylinder) -> float:
        # What the rod is out at its highest, under the thickest top plate that is likely.
        dead = max(0.0, headroom(cylinder) + cylinder.row.bore / 4 + 15 - cylinder.row.rod)
        return choices.stroke or round_up(dead + duty.lift + duty.nest.travel, 10)

    def pin(cylinder: HydraulicCylinder) -> tuple[Check, ...]:
        return pin_checks(size_clevis(choose.trial(), cylinder), duty.force)

    return size_ram(choose, stroke, duty.ram, "flange", fixed=choices.cylinder, also=pin)


@dataclass(frozen=True)
class _PortalSizing:
    """The portal goes round the power unit and the stack, and keeps hands away from the press plate."""

    choose: Chooser
    head: RamHead
    stack: Stack
    circuit: Circuit
    choices: Choices

    def sized(self, loads: RigLoads, masses: Masses) -> Portal:
        """The lightest frame that holds, the thinnest shelf, and feet on which it does not tip."""
        choose, fixed, unit = self.choose, self.choices.portal, self.circuit.unit
        plates = [fixed.plate] if fixed.plate else stock.plate_thicknesses(12, 60)
        sizes = product(self._uprights(), plates, [fixed.web_height] if fixed.web_height else _WEB_HEIGHTS)
        frames = sorted((self._laid_out(*size, _LEAST_SHELF) for size in sizes), key=Portal.volume)
        frames = [frame for frame in frames if frame.deck_level < frame.head_level]
        require(bool(frames), "the uprights must be longer: they end under the deck")
        checks = partial(portal_checks, loads=loads, bolt_circle=self.head.cylinder.bolt_circle)
        only = frames[0] if len(frames) == 1 else None
        frame = choose.first("frame", frames, checks, pinned=only, size=Portal.volume)
        choose.at_least("throat", frame.throat, pinned=frame.throat)

        with_shelf = partial(self._laid_out, frame.upright, frame.plate, frame.web_height)
        shelves = [with_shelf(thickness) for thickness in stock.plate_thicknesses(_LEAST_SHELF, 30)]
        portal = choose.first("shelf", shelves, partial(shelf_checks, unit=unit), size=lambda one: one.shelf)
        height, aside = masses.get("centre_height_mm", portal.head_level / 2), masses.get("centre_y_mm", 0.0)
        steady = 2 * (abs(aside) + height * math.tan(math.radians(TILT)))
        feet = max(steady, portal.upright.height + 320, unit.width)
        return replace(portal, foot_length=choose.at_least("foot", feet, step=50, pinned=fixed.foot_length))

    def _uprights(self) -> Sequence[stock.Section]:
        """The top beam's webs stand over them, and the pipe clamps between their flanges."""
        rules, channels = PipeRules(self.circuit.tube), stock.sections("UPE")
        if fixed := self.choices.portal.upright:
            least = 2 * rules.pitch + rules.clamp.length
            require(stock.section(fixed).height >= least, f"the pipe clamps need uprights {least:g} mm wide")
            return [stock.section(fixed)]
        clamps = 3 * rules.clamp.length + 50
        least = max(_SMALLEST_UPRIGHT, self.head.cylinder.flange_diameter + 2 * WELD_ROOM, clamps)
        return [channel for channel in channels if channel.height >= least] or channels[-1:]

    @cached_property
    def _guarded(self) -> float:
        """From the axis to the guard's inner face."""
        reach = min(safety_distance(self.choices.mesh), 200) - GuardBay.MESH_LEVEL
        return self.head.disc.diameter / 2 + reach

    @cached_property
    def _span(self) -> float:
        least = max(self.circuit.unit.length + 40, self.stack.base_side + 4 * WELD_ROOM)
        safe = max(2 * self._guarded, self.head.disc.diameter + 2 * _SLOT_DISTANCE)
        span = self.choose.at_least("span", max(least, safe), step=50, pinned=self.choices.portal.span)
        require(span >= least, f"the span must be {least:g} mm for power unit and base plate, not {span:g}")
        return span

    @cached_property
    def _column(self) -> float:
        """From the deck up to the cylinder's flange, with the piston at its stop and the spring pressed."""
        pressed = self.stack.nest.outer.length - self.stack.nest.travel
        return self.stack.floor + pressed + self.head.reach + self.head.cylinder.open_length

    def _laid_out(self, upright: stock.Section, plate: float, webs: float, shelf: float) -> Portal:
        fixed, cylinder, unit = self.choices.portal, self.head.cylinder, self.circuit.unit
        over_unit = UNDER_SHELF + BEARER_HEIGHT + shelf + unit.height + _OVER_POWER_UNIT
        deck, flat = max(_WORKING_HEIGHT, round_up(over_unit + webs + plate, 10)), upright.web_flat[1]
        length = fixed.upright_length or math.floor(deck + self._column - plate - FOOT)
        guard = max(upright.height / 2, cylinder.nut_room[0]) + GuardBay.LEAST_DEPTH
        return Portal(
            steel=material(fixed.steel),
            upright=upright,
            upright_length=length,
            span=self._span,
            plate=plate,
            web_height=webs,
            throat=fixed.throat or fillet_throat(upright.web, plate),
            top_webs=round_up(cylinder.flange_diameter / 2 + WELD_ROOM, 5) + plate / 2,
            rod_hole=cylinder.row.rod + 10,
            deck_level=max(deck, math.ceil(FOOT + length + plate - self._column)),
            deck_width=round_up(2 * max(self._guarded, self.stack.base_side / 2 + 10, guard), 10),
            deck_webs=min(self.stack.pedestal_side / 2 - 30, flat - plate / 2) // 5 * 5,
            shelf=shelf,
            shelf_size=(unit.length, round_up(unit.width, 10)),
            bearers=min(flat - WELD_ROOM, unit.feet[2][1] - 30) // 5 * 5,
        )
