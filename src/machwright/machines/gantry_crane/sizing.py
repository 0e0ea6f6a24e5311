"""Sizes the crane around its hoist."""

from machwright.calc.frame_analysis import analyse
from machwright.elements.pins.towing_lug_sizing import size_lug
from machwright.elements.wheels.rocker import Rocker
from machwright.machines.gantry_crane.design import GantryCraneDesign
from machwright.machines.gantry_crane.gantry import Reactions, reactions
from machwright.machines.gantry_crane.gantry_sizing import Footing, GantrySizing
from machwright.machines.gantry_crane.hoist import Hoist
from machwright.machines.gantry_crane.layout import frames_of
from machwright.machines.gantry_crane.loads import gantry_structure
from machwright.machines.gantry_crane.mounting import Mounting, hook_range
from machwright.machines.gantry_crane.running_gear import RunningGear, lug_pull, rocker_for
from machwright.machines.gantry_crane.spec import GantryCraneSpec
from machwright.machines.gantry_crane.weighing import duty_of, weights_of
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Masses
from machwright.standards.sections import Section


def size_crane(spec: GantryCraneSpec, hoist: Hoist, masses: Masses, choose: Chooser) -> GantryCraneDesign:
    needs, pins = spec.requirements, spec.choices.gantry
    outline = hoist.outline
    hooks = hook_range(needs, outline, pins.hook_spacing)
    duty, weights = duty_of(spec, hoist, hooks), weights_of(masses, needs.load)
    rockers: list[Rocker] = []

    def footing(beam: Section, found: Reactions) -> Footing:
        rockers.append(rocker_for(choose, beam, found, duty.life, pins.rocker_pin))
        return Footing(rockers[-1].pin_height, rockers[-1].sleeve_diameter)

    gantry = GantrySizing(choose, needs, pins, outline.gauge, duty, weights, footing).gantry()
    layout, beam = gantry.layout, gantry.layout.sections.foot_beam
    found = reactions(analyse(gantry_structure(layout, frames_of(layout), duty, weights)), layout, duty)
    lug = size_lug(choose, lug_pull(found, weights.total + needs.load), beam.width, beam.height)
    return GantryCraneDesign(
        gantry=gantry,
        gear=RunningGear(layout, rockers[-1], lug),
        hoist=hoist,
        mounting=Mounting(layout, outline, hooks),
        lift_height=needs.lift_height,
        outline=(needs.load_width, needs.load_height),
    )
