"""One setting for each relief valve: the highest at which a stalled cylinder overloads nothing."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from machwright.calc.check import Check, Term
from machwright.calc.cylinders import cylinder_force
from machwright.calc.telescope_checks import stress_check, wall_check
from machwright.elements.hydraulics import Reliefs, relief_pressures
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins.lugs import Clevis
from machwright.elements.pins.sizing import EYE_PRESSURE
from machwright.machines.post_driver import base_checks as on_base
from machwright.machines.post_driver import bracket_checks as on_bracket
from machwright.machines.post_driver.base_loads import BaseLoads, base_loads, stalled_loads
from machwright.machines.post_driver.cases import RARE, Case, as_rare
from machwright.machines.post_driver.design import PostDriverDesign
from machwright.machines.post_driver.loads import Statics
from machwright.machines.post_driver.mast_checks import head_checks, hinge_check, mount_checks
from machwright.machines.post_driver.mast_slide import TUBE_STRESS, Slide
from machwright.machines.post_driver.spec import ValvePins

_TRIAL = 1000.0


@dataclass(frozen=True)
class Drive:
    """A cylinder, the force that its `mounts` bear, and its `structure`'s checks under a given push."""

    name: str
    cylinder: HydraulicCylinder
    mounts: float
    structure: Callable[[float], Sequence[Check]]

    def reliefs(self, supply_bar: float, pins: ValvePins) -> Reliefs:
        """With both settings: as pinned, or else the highest that rod, mounts and structure bear."""
        row, areas = self.cylinder.row, (self.cylinder.area, -self.cylinder.annulus)
        mounts = min(self.mounts, EYE_PRESSURE * row.pin * row.eye_width)
        highest = relief_pressures(self.cylinder, supply_bar, Reliefs(mounts, mounts))
        borne = (self._borne(cylinder_force(area, bar)) for area, bar in zip(areas, highest, strict=True))
        push, pull = relief_pressures(self.cylinder, supply_bar, Reliefs(*borne))
        pinned = pins.model_dump()
        return Reliefs(
            mounts, mounts, pinned[f"{self.name}_push"] or push, pinned[f"{self.name}_pull"] or pull
        )

    def checks(self, push_bar: float, pull_bar: float) -> Iterator[Check]:
        """On each side, the structure's check that the stall uses most."""
        sides = (("push", push_bar, self.cylinder.area), ("pull", pull_bar, -self.cylinder.annulus))
        for way, setting, area in sides:
            most = max(self.structure(cylinder_force(area, setting)), key=lambda check: check.utilisation)
            yield replace(
                as_rare(most),
                id=f"{self.name}_cylinder.{way}_structure",
                title=f"{self.name.capitalize()} cylinder's stalled {way} at {setting:g} bar. {most.title}",
                terms=(*most.terms, Term("p", setting, "bar"), Term("kS", RARE, assumed=True)),
                method="A stalled cylinder as a rare load, held to kS times the working limit; "
                "leaves out impact, and what meets the obstacle",
                diagram=None,
            )

    def _borne(self, force: float) -> float:
        """Each utilisation is convex in the force, so its chord from no force errs on the safe side."""
        shares = [1.0]
        for index, stalled in enumerate(self.structure(force)):
            if stalled.utilisation > RARE:
                idle = self.structure(0.0)[index].utilisation
                # What fails without any force is no matter of the valve.
                shares += [(RARE - idle) / (stalled.utilisation - idle)] if idle < RARE else []
        return abs(force) * min(shares)


def drives_of(design: PostDriverDesign, statics: Statics) -> list[Drive]:
    """Each stalls with the mast and the arm fully out: upright, and at both ends of the tilt."""
    upper, bracket, base, duty = design.upper, design.bracket, design.base, design.duty
    statics = replace(statics, life=None)
    out = {"lift": duty.lift_stroke, "reach": duty.reach_stroke}
    poses = [out | {"tilt": tilt} for tilt in (duty.tilt, 0.0, -duty.tilt)]
    cases, slews = [statics.case(pose) for pose in poses], [duty.slew * step / 3 for step in range(4)]

    def slide_drive(slide: Slide, clevises: Sequence[Clevis]) -> Drive:
        slide = replace(slide, life=None)
        telescope, steel = slide.telescope, slide.telescope.steel

        def structure(force: float) -> Iterator[Check]:
            for state in (slide.stalled(case, force) for case in cases):
                for stage in (0, 1):
                    yield stress_check(
                        "", f"{telescope.stage_name(stage)} tube", state, stage, steel, TUBE_STRESS
                    )
                yield wall_check("", telescope.name, state, 1, telescope.pad_length, steel)
                if slide.coordinate == "lift":
                    yield from head_checks(replace(upper, mast=slide), [state])

        used = max(
            check.utilisation for check in mount_checks(slide, clevises, [slide.stalled(cases[1], _TRIAL)])
        )
        return Drive(slide.coordinate, slide.cylinder, _TRIAL / used, _listed(structure))

    def in_base(loads: BaseLoads) -> Iterator[Check]:
        for group in (
            on_base.journal_checks,
            on_base.axle_lug_checks,
            on_base.frame_checks,
            on_base.hitch_checks,
        ):
            yield from group(base, loads)

    def in_bracket(case: Case) -> Iterator[Check]:
        yield hinge_check(upper.outer_section, case)
        yield from on_bracket.hinge_checks(bracket, case)
        yield from on_bracket.beam_checks(bracket, case)
        yield from on_bracket.root_weld_checks(bracket, case)

    def tilting(force: float) -> Iterator[Check]:
        stalled = [statics.case(pose, tilt_force=force) for pose in poses]
        for case in stalled:
            yield from in_bracket(case)
        # The base feels only the moment, which is greatest where the lever is.
        most = max(stalled, key=lambda case: abs(bracket.drive.crank.lever(-case.tilt)))
        for slew in slews:
            yield from in_base(base_loads(base, replace(most, slew=slew)))

    def slewing(force: float) -> Iterator[Check]:
        """One cylinder pushes while the other pulls, so either valve stalls it both ways."""
        for way in (1, -1):
            stalled = [stalled_loads(base, replace(cases[0], slew=slew), way * abs(force)) for slew in slews]
            for loads in stalled:
                yield from in_base(loads)
            torque = max((loads.slew_torque for loads in stalled), key=abs)
            for case in (cases[0], cases[-1]):
                yield from in_bracket(case.twisted(torque))

    tilt_mounts = on_bracket.mount_capacity(bracket, duty, cases[1])
    return [
        slide_drive(upper.mast, upper.lift_clevises),
        slide_drive(upper.reach, upper.reach_clevises),
        Drive("tilt", bracket.drive.cylinder, tilt_mounts, _listed(tilting)),
        Drive("slew", base.slew_cylinder, on_base.joint_capacity(base), _listed(slewing)),
    ]


def _listed(checks_at: Callable[[float], Iterable[Check]]) -> Callable[[float], Sequence[Check]]:
    return cache(lambda force: [check for check in checks_at(force) if not check.advisory])
