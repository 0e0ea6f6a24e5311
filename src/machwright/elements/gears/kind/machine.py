"""Sizing and checking a gear that is built alone."""

from collections.abc import Iterator
from dataclasses import replace

from machwright.calc import Check, Quantity, gears
from machwright.calc.gear_mesh import Mesh
from machwright.elements.gears import TEETH_NOT_CHECKED, Gear, GearPair, ToothRating, rim_check
from machwright.elements.gears.kind.spec import GearSpec
from machwright.elements.shafts import KeySeat, key_checks, shortest_hub
from machwright.elements.stock import colours
from machwright.errors import require
from machwright.model import Assembly, Group, about
from machwright.sizing import Chooser, Evaluation, Machine, Masses, round_up
from machwright.standards.gears import modules
from machwright.standards.materials import material

_WIDTHS_IN_MODULES = (8, 10, 12, 16, 20)
_LEAST_RIM = 2


class GearMachine(Machine[GearSpec, Gear]):
    def size(self, spec: GearSpec, masses: Masses, choose: Chooser) -> Gear:
        needs, choices = spec.requirements, spec.choices
        narrowest, steel = shortest_hub(needs.bore), material(choices.material)
        require(
            (choices.width or narrowest) >= narrowest,
            f"a gear on a {needs.bore:g} mm shaft must be {narrowest:g} mm wide for its key",
        )
        all_teeth = needs.teeth + needs.mate_teeth
        options = [
            Gear(
                name="Spur gear",
                material=steel,
                colour=colours.HARDENED_STEEL,
                module=module,
                teeth=needs.teeth,
                width=choices.width or round_up(max(ratio * module, narrowest), 5),
                bore=needs.bore,
                backlash=choices.backlash
                or round(gears.recommended_backlash(module, module * all_teeth / 2), 2),
                quality=choices.quality,
            )
            for module in ([choices.module] if choices.module else modules())
            for ratio in _WIDTHS_IN_MODULES
        ]
        options = [gear for gear in options if gear.rim >= _LEAST_RIM and gear.backlash <= gear.module / 4]
        require(
            bool(options),
            f"a gear of {needs.teeth} teeth and this module has no room for a bore of {needs.bore:g} "
            "mm, or for that backlash",
        )
        given = options[0] if choices.module and choices.width else None
        return choose.first(
            "gear", options, lambda gear: _checks(spec, gear), pinned=given, size=options.index
        )

    def assemble(self, design: Gear) -> Assembly:
        group = Group(design.name)
        group.add("gear", design)
        return group.assembly()

    def evaluate(self, spec: GearSpec, design: Gear, masses: Masses) -> Evaluation:
        mesh = _mesh(spec, design)
        values = {
            "module": Quantity(design.module, "mm"),
            "width": Quantity(design.width, "mm"),
            "pitch_diameter": Quantity(design.pitch_diameter, "mm"),
            "centre_distance": Quantity(sum(mesh.diameters) / 2, "mm"),
            "contact_ratio": Quantity(mesh.contact_ratio, ""),
            "tangential_force": Quantity(mesh.tangential_force, "N"),
            "pitch_line_speed": Quantity(mesh.pitch_line_speed, "m/s"),
            "load_cycles": Quantity(mesh.cycles(mesh.driver), ""),
        }
        assumptions = (
            "The key is the longest that the hub covers, in a shaft of C45.",
            "The mate is a solid disc, and the pinion sits midway between its bearings.",
            f"The teeth run for {spec.requirements.life:g} h in oil of ISO VG {spec.choices.oil_grade:g}.",
        )
        not_checked = (TEETH_NOT_CHECKED, "The mate's rim and hub, the shafts and their bearings.")
        return Evaluation(values, tuple(about("gear", _checks(spec, design))), assumptions, not_checked)


def _rating(spec: GearSpec) -> ToothRating:
    needs = spec.requirements
    return ToothRating(
        speed=needs.speed,
        life=needs.life,
        application=needs.application_factor,
        oil_grade=spec.choices.oil_grade,
        root_safety=needs.root_safety,
        flank_safety=needs.flank_safety,
        factors=spec.choices.factors.factors,
    )


def _mesh(spec: GearSpec, gear: Gear) -> Mesh:
    needs = spec.requirements
    mesh = GearPair(gear, gear.with_fields(teeth=needs.mate_teeth)).mesh(1000 * needs.torque, _rating(spec))
    # The mate is not built here, and need not have this bore.
    return replace(mesh, driven=replace(mesh.driven, rim=None, web=1.0))


def _checks(spec: GearSpec, gear: Gear) -> Iterator[Check]:
    needs, key = spec.requirements, KeySeat.under_hub(gear.bore, 0, gear.width)
    yield rim_check("gear", gear)
    yield from key_checks(
        "key",
        "Key",
        key,
        material("C45"),
        gear.material,
        torque=1000 * needs.torque,
        shock=needs.application_factor,
    )
    yield from _rating(spec).checks("mesh", "Mesh", _mesh(spec, gear))
