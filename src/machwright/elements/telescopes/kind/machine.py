"""Sizing and checking a telescope that is built alone."""

import math
from dataclasses import dataclass

from machwright.calc import telescope_checks as rules
from machwright.calc.check import Quantity
from machwright.calc.telescopes import Cantilever, Load, own_weights
from machwright.calc.weld_fatigue import AT_ROOT, Life, allowed_range
from machwright.elements.stock.plate import PlateMaker
from machwright.elements.telescopes.kind.end_plates import EndPlate, plate_checks, size_plate
from machwright.elements.telescopes.kind.spec import TelescopeSpec
from machwright.elements.telescopes.sizing import (
    ASSUMED,
    Limits,
    nests,
    size_telescope,
    telescope_checks,
    worst_checks,
)
from machwright.elements.telescopes.telescope import PLAY, Extras, Telescope
from machwright.elements.welds.weldment import fillet
from machwright.model.assembly import Assembly, Instance
from machwright.model.features import CuttingPlane, Distance, Note
from machwright.model.motion import Coordinate
from machwright.model.placement import ORIGIN, Placement, Vector, X, Y, opposite, scale
from machwright.model.profile import Profile
from machwright.sizing.chooser import Chooser
from machwright.sizing.machine import Evaluation, Machine, Masses
from machwright.standards.materials import material
from machwright.standards.sections import section

# Each check is taken at these shares of the stroke.
_EXTENSIONS = (0.0, 0.5, 1.0)
# Room for the head plate's weld, beyond the in-stops, and for its nuts.
_NOSE = 60.0
# It is modelled along X whatever its elevation, with the tubes' height upright.
_LEVEL = Placement.at(z=X, x=Y)


@dataclass(frozen=True)
class Design:
    telescope: Telescope
    foot: EndPlate
    head: EndPlate


class TelescopeMachine(Machine[TelescopeSpec, Design]):
    def size(self, spec: TelescopeSpec, masses: Masses, choose: Chooser) -> Design:
        needs, pins = spec.requirements, spec.choices
        telescope = size_telescope(
            choose,
            "telescope",
            lambda tubes, overlap: Telescope(
                "Telescope", tubes, needs.stroke, overlap, material(pins.material), _NOSE, _LEVEL
            ),
            lambda candidate: [(_state(spec, candidate, 1.0), _limits(spec))],
            options=nests(pins.family, needs.stages),
            longest_overlap=max(1000, 2 * (needs.stroke + math.hypot(needs.load_beyond, needs.load_above))),
            tubes=tuple(map(section, pins.tubes)) or None,
            overlap=pins.overlap,
        )
        out = _state(spec, telescope, 1.0)
        foot, head = (size_plate(choose, end, telescope, out, needs.cycles) for end in ("foot", "head"))
        return Design(telescope, foot, head)

    def assemble(self, design: Design) -> Assembly:
        telescope, last = design.telescope, design.telescope.stages - 1
        length = telescope.closed_length
        extras = [
            _welded_on(telescope, 0, "Foot plate", design.foot, 0.0),
            *[Extras()] * (last - 1),
            _welded_on(telescope, last, "Head plate", design.head, length),
        ]
        built = telescope.assemble("stroke", extras)
        return Assembly(
            built.name,
            built.children,
            (
                Distance(start=(-design.foot.thickness, 0, 0), end=(length + design.head.thickness, 0, 0)),
                CuttingPlane(origin=ORIGIN, normal=opposite(Y)),
                Note(text="Fit a tube's tail pads, push it in, then fit the stop plates and the mouth pads."),
                Note(text="Secure the pads' screws with a locking compound; do not preload them."),
                Note(
                    text="Bolts not included; tighten them on washers, lightly oiled. "
                    f"Foot: {design.foot.joint.tightening}. Head: {design.head.joint.tightening}."
                ),
            ),
            coordinates=(Coordinate("stroke", "mm", 0, telescope.stroke),),
        )

    def evaluate(self, spec: TelescopeSpec, design: Design, masses: Masses) -> Evaluation:
        telescope, limits, cycles = design.telescope, _limits(spec), spec.requirements.cycles
        states = [_state(spec, telescope, share) for share in _EXTENSIONS]
        checks = worst_checks(
            [
                *telescope_checks("telescope", telescope, state, limits),
                *plate_checks("foot", design.foot, state, cycles),
                *plate_checks("head", design.head, state, cycles),
            ]
            for state in states
        )
        out, steel = states[-1], telescope.steel
        friction = out.friction(limits.coefficient)
        closed = telescope.closed_length + design.foot.thickness + design.head.thickness
        play = sum(
            2 * PLAY * (2 * out.tubes[-1].end - t.mouth - t.tail) / (t.mouth - t.tail) for t in out.tubes[1:]
        )
        modulus = steel.elastic_modulus
        values = {
            "closed_length": Quantity(closed, "mm"),
            "extended_length": Quantity(closed + telescope.stroke, "mm"),
            "overlap": Quantity(telescope.overlap, "mm"),
            "pad_force": Quantity(max(pads.largest(axis) for pads in out.pads for axis in (0, 1)), "N"),
            "friction": Quantity(friction, "N"),
            "drive_force": Quantity(friction + abs(out.axial()), "N"),
            "deflection": Quantity(out.amplification(modulus) * out.deflection(modulus), "mm"),
            "head_play": Quantity(play, "mm"),
        }
        drive = "The stages share the stroke equally, and a drive on the axis holds them; it is not included"
        mates = "The end plates are bolted through steel as thick as they are, with washers on both sides"
        fatigue = (
            "Fatigue of the tubes' walls under the pads, of the pads and of the stops."
            if cycles
            else "Fatigue: the load is taken as steady. Give requirements.cycles if it comes and goes."
        )
        return Evaluation(values, tuple(checks), (ASSUMED, drive, mates), (fatigue,))


def _limits(spec: TelescopeSpec) -> Limits:
    needs, pins = spec.requirements, spec.choices
    stress = material(pins.material).yield_strength / rules.SAFETY
    if needs.cycles:
        # A tube that is fillet-welded to a plate has the category of the weld's root.
        stress = min(stress, allowed_range(AT_ROOT, Life(needs.cycles, "high")))
    return Limits(
        pins.allowed_stress or stress,
        needs.friction or 2 * needs.load,
        needs.deflection_ratio,
        pins.friction_coefficient,
    )


def _state(spec: TelescopeSpec, telescope: Telescope, share: float) -> Cantilever:
    needs, tubes = spec.requirements, telescope.tubes(share * telescope.stroke)
    angle = math.radians(needs.elevation)
    down: Vector = (0.0, -math.cos(angle), -math.sin(angle))
    at = (needs.load_aside, needs.load_above, tubes[-1].end + needs.load_beyond)
    return Cantilever(tubes, (Load(len(tubes) - 1, scale(down, needs.load), at), *own_weights(tubes, down)))


def _welded_on(telescope: Telescope, stage: int, name: str, end: EndPlate, z: float) -> Extras:
    make = PlateMaker(telescope.steel, telescope.colour(stage))
    plate = make(name, Profile.rectangle(*end.size, radius=10), end.thickness, end.joint.clearance_holes())
    piece = Instance(plate, _LEVEL @ Placement.along_z(z if stage else -end.thickness))
    weld = fillet(
        telescope.tube(stage), piece, end.throat, [telescope.end_seam(stage, far=stage > 0)], both_sides=False
    )
    return Extras([piece], [weld])
