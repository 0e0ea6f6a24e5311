"""Sizing and checking a shaft that is built alone."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import dropwhile

from machwright.calc import GRAVITY, Check, Load, Quantity
from machwright.calc.deflection import PointMass, critical_speed_rpm
from machwright.calc.shaft import LoadedShaft
from machwright.elements.shafts import Shaft, Strength
from machwright.elements.shafts.checks import own_weight
from machwright.elements.shafts.kind import layout
from machwright.elements.shafts.kind.faults import faults_of, first_fault
from machwright.elements.shafts.kind.hubs import Hubs
from machwright.elements.shafts.kind.spec import ShaftSpec
from machwright.elements.shafts.stiffness import SELF_ALIGNING_SLOPE, USUAL_DEFLECTION, Bending, segments_of
from machwright.errors import SpecError
from machwright.model import Assembly, Group, about, mass_of
from machwright.sizing import Chooser, Evaluation, Machine, Masses

# Point masses that stand for one step.
_LUMPS = 12


class ShaftMachine(Machine[ShaftSpec, Shaft]):
    def size(self, spec: ShaftSpec, masses: Masses, choose: Chooser) -> Shaft:
        choices = spec.choices
        if choices.steps:
            shafts = [layout.as_given(spec)]
        else:
            diameters = (
                [choices.bearing_diameter] if choices.bearing_diameter else layout.bearing_diameters(spec)
            )
            shafts = [layout.laid_out(spec, diameter) for diameter in diameters]
        sound = [shaft for shaft in shafts if not any(faults_of(shaft))]
        if shafts and not sound:
            raise SpecError(first_fault(spec, shafts[-1]))
        if choices.steps or choices.bearing_diameter:
            return sound[0]
        # The usual limit only warns, but a shaft that we size meets it if any can.
        stiff = list(dropwhile(lambda shaft: not _Loaded(spec, shaft).sag_check.holds, sound)) or sound[-1:]
        shaft = choose.first("shaft diameter", stiff, lambda shaft: _Loaded(spec, shaft).sized_checks)
        if choose.unmet and (narrow := layout.hub_that_limits(spec)):
            choose.unmet["shaft diameter"] += (
                f". A thicker shaft's key finds no room in requirements.loads[{narrow}].width"
            )
        return shaft

    def assemble(self, design: Shaft) -> Assembly:
        group = Group(design.name)
        group.add("shaft", design)
        return group.assembly()

    def weigh(self, design: Shaft, assembly: Assembly) -> Masses:
        return {"mass_kg": mass_of(assembly).mass}

    def evaluate(self, spec: ShaftSpec, design: Shaft, masses: Masses) -> Evaluation:
        shaft = _Loaded(spec, design, masses["mass_kg"])
        first, second = shaft.cases[0].reactions
        values = {
            "bearing_diameter": Quantity(min(step.diameter for step in design.steps if step.bearing), "mm"),
            "first_reaction": Quantity(first.resultant, "N"),
            "second_reaction": Quantity(second.resultant, "N"),
            "axial_reaction": Quantity(abs(first.axial), "N"),
            "bending_moment": Quantity(max(case.peak_moment for case in shaft.cases) / 1000, "N*m"),
            "deflection": Quantity(shaft.sag_check.value, "mm"),
        }
        not_checked = (
            *shaft.hubs.not_checked,
            "The bearings, and what holds each hub along the shaft.",
            f"Whirling. Without hubs, the shaft's first critical speed is {shaft.critical_speed:.0f} rpm.",
        )
        return Evaluation(
            values, tuple(about("shaft", shaft.checks)), tuple(shaft.hubs.assumptions), not_checked
        )


@dataclass(frozen=True)
class _Loaded:
    """A shaft under its duty. `mass` is that of its solid, once there is one."""

    spec: ShaftSpec
    shaft: Shaft
    mass: float | None = None

    @cached_property
    def cases(self) -> tuple[LoadedShaft, LoadedShaft]:
        """At work, and idling: a load that lifts the shaft may be the lighter case."""
        needs = self.spec.requirements
        bearings = min(needs.bearings), max(needs.bearings)
        idle = LoadedShaft(bearings, (), (), own_weight(self.shaft, needs.down, self.mass))
        loads = (
            Load(
                (load.force_x, load.force_y, 0.0),
                (0.0, 0.0, 1000 * load.torque),
                at=(0.0, 0.0, load.position),
            )
            for load in needs.loads
        )
        widths = {round(load.position, 6): load.width for load in needs.loads if load.width}
        return replace(LoadedShaft.of(bearings, loads, widths), spread=idle.spread), idle

    @cached_property
    def bending(self) -> Bending:
        return Bending(self.shaft, self.cases)

    @cached_property
    def hubs(self) -> Hubs:
        return Hubs(self.spec.requirements, self.shaft)

    @property
    def bearing_grips(self) -> list[tuple[float, float]]:
        """The loads turn round each inner ring, so it is tight unless the spec gives it a clearance."""
        half = self.spec.requirements.bearing_width / 2
        fits = ((z, self.shaft.step_at(z)[0].fit or "") for z in self.spec.requirements.bearings)
        return [(z - half, z + half) for z, fit in fits if not fit.startswith(tuple("cdefg"))]

    @cached_property
    def sag_check(self) -> Check:
        stated = self.spec.requirements.deflection
        check = self.bending.deflection("shaft", stated or USUAL_DEFLECTION * self.shaft.length)
        return replace(check, advisory=not stated)

    @cached_property
    def checks(self) -> list[Check]:
        needs = self.spec.requirements
        asked = Strength(
            shock=needs.shock_factor,
            safety=needs.fatigue_safety,
            factors=self.spec.choices.factors.factors,
            torsion="reversed" if needs.reversals else "pulsating",
        )
        return [
            *asked.checks("shaft", self.shaft, *self.cases, grips=[*self.hubs.grips, *self.bearing_grips]),
            self.sag_check,
            self.bending.slope("shaft", "Shaft in a self-aligning bearing", SELF_ALIGNING_SLOPE),
            *self.hubs.checks,
        ]

    @property
    def sized_checks(self) -> list[Check]:
        """No diameter mends a torque that has no way in."""
        return [check for check in self.checks if not check.id.endswith(".torque_path")]

    @property
    def critical_speed(self) -> float:
        masses = []
        for step in own_weight(self.shaft, (1, 0, 0), self.mass):
            piece = (step.end - step.start) / _LUMPS
            middles = (step.start + piece * (index + 0.5) for index in range(_LUMPS))
            masses += [PointMass(z, step.x * piece / GRAVITY) for z in middles]
        steel = self.shaft.material
        return critical_speed_rpm(
            self.cases[0].bearings, segments_of(self.shaft), masses, steel.elastic_modulus
        )
