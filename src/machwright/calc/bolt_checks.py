"""The checks of a preloaded bolt, after VDI 2230-1."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from machwright.calc import bolts, thread_stripping
from machwright.calc._terms import force_term, moment_term, safety
from machwright.calc.check import Check, Checks, Term
from machwright.calc.preloaded_joint import BoltLoad, PreloadedJoint, Tapping
from machwright.calc.sections import round_area
from machwright.standards.fasteners import PropertyClass
from machwright.standards.threads import Thread

INTERFACE_FRICTION = 0.15
SAFETY = 1.2
SLIP_SAFETY = 1.8
STEADY_SLIP_SAFETY = 1.2

_LEFT_OUT = "gaskets, creep, loosening and a joint that has opened or slipped"
_LARGEST_BOLT = 39.0
_LOWEST_CLASS = 800.0
_ROUGHEST = 160.0
_THINNEST_WALL = 1.4
_LEAST_MEAN_LOAD = 0.3
_SOFT = "VDI 2230-1, steps R6, R8 and R11; leaves out embedding and fatigue"
_STRIPPING_SAFETY = 2.0


def bolt_checks(
    id: str,
    title: str,
    joint: PreloadedJoint,
    loads: Sequence[BoltLoad],
    *,
    friction: float = INTERFACE_FRICTION,
    safety_needed: float = SAFETY,
    slip_safety: float = SLIP_SAFETY,
) -> tuple[Check, ...]:
    """Each check under the worst of the `loads`, and a warning for what lies outside the method's range.

    Fatigue is checked if a load has a `least_axial`, and slip if one has a `transverse`, be it zero.
    A nut of the bolt's class needs no check of its engagement. `friction` is μT, between the plates.
    `safety_needed` is against opening and fatigue. The default `slip_safety` is for a load that alternates.
    """
    case = "eccentric load; leaves out" if joint.eccentricity else "concentric load; leaves out prying,"
    sheared = [load for load in loads if load.transverse is not None]
    cycled = [load for load in loads if load.least_axial is not None]
    make = Checks(id, title, f"VDI 2230-1, {case} {_LEFT_OUT}")
    sheet, pull = _Sheet(make, joint, any(load.transverse for load in loads)), max(one.pull for one in loads)
    return (
        sheet.opening(loads, safety_needed),
        sheet.stress(pull),
        *([sheet.fatigue(cycled, safety_needed)] if cycled else []),
        *([sheet.slip(sheared, friction, slip_safety)] if sheared else []),
        sheet.head_pressure(pull),
        *([sheet.engagement(joint.tapping)] if joint.tapping else []),
        *sheet.warnings(cycled=bool(cycled)),
    )


def soft_joint_checks(
    id: str,
    title: str,
    thread: Thread,
    grade: PropertyClass,
    *,
    preload: float,
    torque: float,
    clamp: float,
    moment: float,
) -> tuple[Check, ...]:
    """Of a lightly tightened bolt that must press with `clamp` on something soft, and is bent by `moment`.

    No cone forms, and the settling is made up for by tightening again.
    """
    make = Checks(id, title, _SOFT)
    diameter, scatter = bolts.stress_diameter(thread), bolts.TIGHTENING_FACTOR
    torsion = bolts.torsion_stress(bolts.thread_torque(thread, preload), diameter)
    tension = preload / thread.stress_area + moment / (math.pi / 32 * diameter**3)
    largest = force_term("FM", preload)
    return (
        make(
            "slip",
            "preload needed against slip",
            (clamp / 1000, "at most", preload / scatter / 1000, "kN"),
            "FKerf ≤ FM / αA, for each bolt, tightened to MA",
            largest,
            Term("αA", scatter),
            moment_term("MA", torque),
        ),
        make.stress(
            "stress",
            "working stress",
            bolts.working_stress(tension, torsion),
            grade.yield_at(thread.diameter),
            "σred,B = √((FM / As + Mb / W)² + 3·(τ/2)²) ≤ Rp0.2",
            largest,
            Term("As", thread.stress_area, "mm²"),
            moment_term("Mb", moment),
            Term("τ", torsion, "MPa"),
        ),
    )


def soft_thread_check(
    id: str, title: str, thread: Thread, grade: PropertyClass, *, preload: float, tapping: Tapping
) -> Check:
    """The thread of a lightly tightened bolt need only hold the preload."""
    carried = thread_stripping.stripping_force(thread, grade, tapping.shear_strength)
    return Checks(id, title, _SOFT)(
        "engagement",
        "thread engagement",
        (tapping.engaged, "at least", _STRIPPING_SAFETY * preload / carried + 2 * thread.pitch, "mm"),
        "m ≥ S·FM / q + 2·P",
        Term("S", _STRIPPING_SAFETY, assumed=True),
        force_term("FM", preload),
        Term("q", carried, "N/mm"),
        Term("P", thread.pitch, "mm"),
    )


@dataclass(frozen=True)
class _Sheet:
    make: Checks
    joint: PreloadedJoint
    sheared: bool

    def opening(self, loads: Sequence[BoltLoad], needed: float) -> Check:
        joint = self.joint
        # For each N of pull: what keeps the edge closed, and what the plates are relieved by.
        closing = joint.clamp_against_opening(1.0)
        load = max(loads, key=lambda one: one.sealing + needed * one.pull * (closing + 1 - joint.load_factor))
        clamp = joint.clamp_against_opening(load.pull)
        terms = [Term("S", needed), force_term("FKP", load.sealing), force_term("FKA", clamp)]
        if off := joint.eccentricity:
            terms += [
                Term("a", off.arm, "mm", assumed=off.assumed),
                Term("ssym", off.offset, "mm"),
                Term("u", off.edge, "mm"),
                Term("AD", off.area, "mm²"),
                Term("IBT", off.inertia, "mm⁴"),
            ]
        least = joint.least_preload(load.sealing + needed * clamp, needed * load.pull, sheared=self.sheared)
        return self._preload("opening", least, "FKP + S·(FKA + (1 − Φ)·FA)", load, *terms)

    def slip(self, loads: Sequence[BoltLoad], friction: float, needed: float) -> Check:
        def clamp(load: BoltLoad) -> float:
            return needed * bolts.clamp_against_slip(abs(load.transverse or 0), friction)

        joint = self.joint
        load = max(loads, key=lambda one: clamp(one) + (1 - joint.load_factor) * one.pull)
        across = abs(load.transverse or 0)
        return self._preload(
            "slip",
            joint.least_preload(clamp(load), load.pull, sheared=self.sheared),
            "S·FQ / μT + (1 − Φ)·FA",
            load,
            Term("S", needed),
            force_term("FQ", across),
            Term("μT", friction, assumed=True),
            Term("SA", safety(bolts.shear_capacity(joint.bolt.thread, joint.bolt.grade), across)),
        )

    def stress(self, pull: float) -> Check:
        joint, bolt = self.joint, self.joint.bolt
        return self.make.stress(
            "stress",
            "working stress",
            joint.working_stress(pull),
            bolt.grade.yield_at(bolt.thread.diameter),
            "σred,B = √(((FM + Φ·FA) / A0)² + 3·(τ/2)²) ≤ Rp0.2",
            force_term("FM", joint.preload),
            Term("Φ", joint.load_factor),
            force_term("FA", pull),
            Term("A0", round_area(bolt.weakest), "mm²"),
            Term("τ", joint.torsion, "MPa"),
            Term("δS", joint.bolt_compliance * 1e6, "µm/kN"),
            Term("δP", joint.plate_compliance * 1e6, "µm/kN"),
            Term("n", joint.introduction),
        )

    def fatigue(self, loads: Sequence[BoltLoad], needed: float) -> Check:
        def swing(load: BoltLoad) -> float:
            return abs(load.axial - (load.least_axial or 0))

        joint, thread = self.joint, self.joint.bolt.thread
        load = max(loads, key=lambda one: swing(one) / bolts.endurance_limit(thread.diameter, one.cycles))
        endurance = bolts.endurance_limit(thread.diameter, load.cycles)
        terms = [Term("Φ", joint.load_factor), force_term("Fa", swing(load) / 2)]
        formula = "σa = Φ·Fa / As"
        if off := joint.eccentricity:
            formula = "σab = (Φ + (a − Φ·ssym)·lK·ES·π·dS³ / (8·lers·EP·(IBers − π·dh⁴/64)))·Fa / As"
            terms += [
                Term("a", off.arm, "mm", assumed=off.assumed),
                Term("ssym", off.offset, "mm"),
                Term("lK", joint.plates.grip, "mm"),
                Term("lers", joint.bending_length, "mm"),
                Term("IBers", joint.inertia, "mm⁴"),
            ]
        if load.cycles < bolts.ENDURANCE_CYCLES:
            terms.append(Term("N", load.cycles))
        return self.make.stress(
            "fatigue",
            "stress amplitude",
            joint.stress_amplitude(swing(load), 0),
            endurance / needed,
            f"{formula} ≤ σA / S, while the joint stays closed",
            *terms,
            Term("As", thread.stress_area, "mm²"),
            Term("σA", endurance, "MPa"),
            Term("S", needed),
        )

    def head_pressure(self, pull: float) -> Check:
        joint = self.joint
        seat = min(joint.seats, key=lambda one: one.limit * one.area)
        working = joint.bolt_force(pull) - joint.embedding_loss(sheared=self.sheared)
        return self.make.stress(
            "head_pressure",
            f"pressure under {seat.name}",
            max(joint.preload, working) / seat.area,
            seat.limit,
            "p = max(FM, FM − FZ + Φ·FA) / Ap ≤ pG, at assembly and at work",
            force_term("FM", joint.preload),
            force_term("FM − FZ + Φ·FA", working),
            Term("Ap", seat.area, "mm²"),
            Term("pG", seat.limit, "MPa", assumed=seat.assumed),
            moment_term("MA", joint.torque),
        )

    def engagement(self, tapping: Tapping) -> Check:
        thread, grade = self.joint.bolt.thread, self.joint.bolt.grade
        tapped = tapping.shear_strength, max(_THINNEST_WALL, tapping.wall / thread.diameter)
        return self.make(
            "engagement",
            "thread engagement",
            (tapping.engaged, "at least", thread_stripping.engagement_needed(thread, grade, *tapped), "mm"),
            "m ≥ FmS / q + 2·P, so that the bolt breaks before a thread strips",
            force_term("FmS", thread_stripping.breaking_force(thread, grade)),
            Term("q", thread_stripping.stripping_force(thread, grade, *tapped), "N/mm"),
            Term("τBM", tapping.shear_strength, "MPa", assumed=tapping.assumed),
            Term("P", thread.pitch, "mm"),
        )

    def warnings(self, *, cycled: bool) -> list[Check]:
        joint, outside = self.joint, self.make.outside_range
        thread, grade = joint.bolt.thread, joint.bolt.grade
        found = [
            *outside("range.size", "diameter", Term("d", thread.diameter, "mm"), high=_LARGEST_BOLT),
            *outside("range.class", "strength", Term("Rm", grade.tensile_strength, "MPa"), _LOWEST_CLASS),
            *outside(
                "range.roughness", "roughness", Term("Rz", joint.plates.roughness, "µm"), high=_ROUGHEST
            ),
            *outside("range.preload", "preload", force_term("FM", joint.preload), high=self._yielding / 1000),
        ]
        if off := joint.eccentricity:
            found += outside(
                "range.interface", "interface's width", Term("cT", off.width, "mm"), high=off.limit
            )
        if joint.tapping:
            wall = Term("s/d", joint.tapping.wall / thread.diameter)
            found += outside("range.wall", "wall about the thread", wall, _THINNEST_WALL)
        if cycled:
            mean = Term("FM/F0.2", joint.preload / (thread.stress_area * grade.yield_at(thread.diameter)))
            found += outside("range.mean_load", "mean load in fatigue", mean, _LEAST_MEAN_LOAD)
        return found

    @property
    def _yielding(self) -> float:
        """The preload at which the bolt yields while it is tightened."""
        return self.joint.allowed_preload / bolts.YIELD_USED

    def _preload(self, name: str, least: float, formula: str, load: BoltLoad, *terms: Term) -> Check:
        # Preload needed against preload there: a safety on what remains would turn negative.
        joint = self.joint
        heat = [force_term("ΔFVth", joint.thermal_loss)] if joint.thermal_loss > 0 else []
        return self.make(
            name,
            f"preload needed against {name}",
            (least / 1000, "at most", joint.preload / joint.tightening_factor / 1000, "kN"),
            f"FMmin = {formula} + FZ{' + ΔFVth' if heat else ''} ≤ FM / αA, for each bolt, tightened to MA",
            *terms,
            Term("Φ", joint.load_factor),
            force_term("FA", load.pull),
            force_term("FZ", joint.embedding_loss(sheared=self.sheared)),
            *heat,
            force_term("FM", joint.preload),
            Term("αA", joint.tightening_factor),
            moment_term("MA", joint.torque),
        )
