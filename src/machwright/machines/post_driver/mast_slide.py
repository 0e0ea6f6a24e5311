"""A two-stage telescope with the cylinder beside it: what the mast and the reach share."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from machwright.calc import telescopes
from machwright.calc.check import Check, Term
from machwright.calc.telescopes import Cantilever, own_weights, resultant
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import WeldLoad, weld_group_checks, weld_lines
from machwright.elements.hydraulics import (
    NO_LIMITS,
    CylinderDuty,
    Reliefs,
    cylinder_checks,
    size_cylinder,
)
from machwright.elements.hydraulics.cylinder import HydraulicCylinder
from machwright.elements.pins.lugs import Clevis
from machwright.elements.pins.sizing import SAFETY, lug_radius
from machwright.elements.telescopes.sizing import Limits, Tubes, nests, size_telescope, telescope_checks
from machwright.elements.telescopes.telescope import Telescope
from machwright.elements.welds.weldment import Seam
from machwright.machines.post_driver.cases import Case, Load
from machwright.model.placement import ORIGIN, Placement, Vector, add, opposite
from machwright.sizing.chooser import Chooser
from machwright.standards.cylinders import cylinder_row
from machwright.standards.materials import material
from machwright.standards.sections import Section, section

STEEL = "S235JR"
# In MPa, for S235 under a reversed load (Cindrić 2024, 15.3 and 15.5).
TUBE_STRESS, WELD_STRESS = 80.0, 90.0
# A clevis and its welds need this width of tube, in mm.
_LEAST_WIDTH = 60
# Between a cylinder and its tube: the heads of the pads' screws pass there.
_BESIDE_TUBE = 18.0
# Tubes are sized at the ends of the ranges. Between them the friction may be a little larger.
_FRICTION_SHARE = 0.97


@dataclass(frozen=True)
class Slide:
    """`coordinate` moves it. The cylinder lies beside its +X face (`side` 0) or its +Y face (1).

    In the telescope's frame, the outer tube is held at z = `clamp`, and the rod's pin rests at z = `rod_pin`.
    """

    coordinate: str
    telescope: Telescope
    cylinder: HydraulicCylinder
    side: int
    clamp: float
    rod_pin: float
    life: Life | None = None
    reliefs: Reliefs = NO_LIMITS

    @property
    def offset(self) -> float:
        """Between the axes of the telescope and the cylinder."""
        return cylinder_offset(self.telescope.sections[0], self.side, self.cylinder)

    @property
    def pins(self) -> tuple[Vector, Vector]:
        """The barrel's and the rod's, at rest in the mast frame."""
        at = self.telescope.frame.point
        return at(self._beside(self.rod_pin - self.cylinder.closed_length)), at(self._beside(self.rod_pin))

    def moving(self, case: Case) -> tuple[Cantilever, Cantilever]:
        """While it slides out, and in."""
        state, rod, barrel = self._loaded(case)
        return state.driven(rod, barrel, 1), state.driven(rod, barrel, -1)

    def stalled(self, case: Case, force: float) -> Cantilever:
        """The cylinder pushes with `force` against an obstacle on the tubes' axis."""
        state, rod, barrel = self._loaded(case)
        at_tip, *weights = state.loads
        held = replace(at_tip, force=add(at_tip.force, (0.0, 0.0, -force - state.axial())))
        ends = telescopes.Load(1, (0.0, 0.0, force), rod), telescopes.Load(0, (0.0, 0.0, -force), barrel)
        return Cantilever(state.tubes, (held, *weights), ends)

    def _loaded(self, case: Case) -> tuple[Cantilever, Vector, Vector]:
        """With the cylinder's two ends. All but the tubes' own weight acts at the tip: the first load."""
        lifts = self.coordinate == "lift"
        frame = (Placement((0.0, 0.0, 0.0 if lifts else case.lift)) @ self.telescope.frame).inverse()
        tubes = self.telescope.tubes(case.lift if lifts else case.reach, self.clamp)
        tilt, tip = math.radians(case.tilt), (0.0, 0.0, tubes[1].end)
        weights = own_weights(tubes, frame.direction((math.sin(tilt), 0.0, -math.cos(tilt))))
        force, moment = resultant((load for load in weights if load.stage), tip[2])
        carried = self._carried(case).placed(frame)
        rest = telescopes.Load(
            1, add(carried.force, opposite(force)), tip, add(carried.about(tip), opposite(moment))
        )
        state = Cantilever(tubes, (rest, *weights))
        return state, self._beside(tip[2]), self._beside(self.rod_pin - self.cylinder.closed_length)

    def limits(self, case: Case) -> Limits:
        """The pads may cost as much force as the load itself: the weight that slides, or the press."""
        weight = math.hypot(*add(self._carried(case).force, (0.0, 0.0, -case.press)))
        return Limits(TUBE_STRESS, max(weight, case.press))

    def duty(self, forces: Sequence[float], supply_bar: float) -> CylinderDuty:
        """For forces that are positive where the cylinder pushes."""
        closed = math.dist(*self.pins)
        longest = closed + self.telescope.stroke
        return CylinderDuty(
            max(0.0, *forces), max(0.0, -min(forces)), closed, longest, supply_bar, self.reliefs
        )

    def checks(self, case: Case, states: Sequence[Cantilever], supply_bar: float) -> list[Check]:
        """Of the telescope, in the way that binds it more, and of the cylinder."""
        id, telescope = self.coordinate, self.telescope
        duty = self.duty([state.drive_force for state in states], supply_bar)
        if id == "lift" and case.press:
            # The valves cap the press force, so friction lessens it and does not raise the pull.
            duty = replace(duty, pull=0.0)
        return [
            *telescope_checks(
                telescope.name.lower(), telescope, max(states, key=Cantilever.friction), self.limits(case)
            ),
            *cylinder_checks(f"{id}_cylinder", f"{id.capitalize()} cylinder", self.cylinder, duty),
        ]

    def forces(self, cases: Sequence[Case]) -> list[float]:
        """The cylinder's least and greatest."""
        forces = [state.drive_force for case in cases for state in self.moving(case)]
        return [min(forces), max(forces)]

    def _carried(self, case: Case) -> Load:
        return case.on_head if self.coordinate == "lift" else case.on_arm

    def _beside(self, z: float) -> Vector:
        return (0.0, self.offset, z) if self.side else (self.offset, 0.0, z)


def cylinder_offset(outer: Section, side: int, cylinder: HydraulicCylinder) -> float:
    clear = max(cylinder.radius + _BESIDE_TUBE, lug_radius(cylinder.row.pin) + 10)
    return (outer.height if side else outer.width) / 2 + math.ceil(clear)


def size_slide(
    choose: Chooser,
    name: str,
    make: Callable[[Tubes, float, HydraulicCylinder], Slide],
    cases: Sequence[Case],
    *,
    first_guess: HydraulicCylinder,
    supply_bar: float,
    longest_overlap: float,
    tubes: Sequence[str],
    overlap: float | None,
    cylinder: str | None,
    also: Callable[[Tubes], Iterable[Check]] = lambda _: (),
    wished: Callable[[Slide], bool] = lambda _: True,
) -> Slide:
    """The cylinder's size sets its lever on the pads, so both are sized again if the guess was wrong."""
    furthest = max((case.reach, case.lift) for case in cases)
    extended = [case for case in cases if (case.reach, case.lift) == furthest]
    options = [nest for nest in nests("SHS", 2) if nest[1].width >= _LEAST_WIDTH]

    def sized(guess: HydraulicCylinder) -> Slide:
        def states(telescope: Telescope) -> Iterator[tuple[Cantilever, Limits]]:
            slide = make(telescope.sections, telescope.overlap, guess)
            for case in extended:
                limits = slide.limits(case)
                spared = replace(limits, friction=_FRICTION_SHARE * limits.friction)
                yield max(slide.moving(case), key=Cantilever.friction), spared

        telescope = size_telescope(
            choose,
            name,
            lambda nest, length: make(nest, length, guess).telescope,
            states,
            options=options,
            longest_overlap=longest_overlap,
            tubes=tuple(map(section, tubes)) or None,
            overlap=overlap,
            also=also,
            wished=lambda telescope: wished(make(telescope.sections, telescope.overlap, guess)),
        )

        def duty_of(candidate: HydraulicCylinder) -> CylinderDuty:
            slide = make(telescope.sections, telescope.overlap, candidate)
            return slide.duty(slide.forces(cases), supply_bar)

        title = f"{make(telescope.sections, telescope.overlap, guess).coordinate} cylinder"
        chosen = size_cylinder(choose, title, guess.stroke, duty_of, pinned=cylinder)
        return make(telescope.sections, telescope.overlap, chosen)

    guess = replace(first_guess, row=cylinder_row(cylinder)) if cylinder else first_guess
    slide = sized(guess)
    return slide if slide.cylinder == guess else sized(slide.cylinder)


def tip_load(slide: Slide, state: Cantilever, *, with_rod: bool) -> Load:
    """What the inner tube's end carries, moved back with the tube to rest in the mast frame."""
    end = state.tubes[1].end
    force, moment = resultant([state.loads[0], *state.drive[:with_rod]], end - slide.telescope.closed_length)
    return Load(force, moment).placed(slide.telescope.frame)


def weld_checks(
    id: str, title: str, seams: Sequence[Seam], throat: float, load: Load, life: Life | None
) -> list[Check]:
    """Against the allowed stress, and then in fatigue."""
    lines, on_weld = weld_lines(seams, throat), WeldLoad(load.force, ORIGIN, load.moment)
    check, *in_fatigue = weld_group_checks(id, title, lines, on_weld, material(STEEL), life, load_factor=1)
    allowed = replace(
        check,
        limit=WELD_STRESS,
        formula="|F/A + θ × r| ≤ σw, with J·θ = M",
        terms=tuple(term for term in check.terms if term.symbol not in ("γF", "Rm")),
        method="Elastic weld group, against the allowed stress of S235 under a reversed load; "
        "leaves out the hammer's blows",
    )
    return [allowed, *in_fatigue]


def face_check(id: str, title: str, tube: Section, clevis: Clevis, force: float) -> Check:
    """A clevis on a square tube's wall, pushed along the tube. Its two lugs count as one plate."""
    root, share = clevis.lug.root, min(clevis.width / tube.width, 0.85)
    resistance = (
        material(STEEL).yield_strength * tube.web**2 * (2 * root / tube.width + 4 * math.sqrt(1 - share))
    )
    return Check(
        id=f"{id}.face",
        title=f"{title}: moment on the tube's wall",
        value=abs(force) * clevis.lug.height / 1000,
        sense="at most",
        limit=0.5 * resistance * root / SAFETY / 1000,
        unit="N·m",
        formula="F·e ≤ 0.5·h1·Re·t²·(2·h1/b + 4·√(1 − t1/b)) / 1.5",
        terms=(
            Term("F", abs(force), "N"),
            Term("e", clevis.lug.height, "mm"),
            Term("h1", root, "mm"),
            Term("t1", clevis.width, "mm"),
            Term("b", tube.width, "mm"),
            Term("t", tube.web, "mm"),
        ),
        method="EN 1993-1-8, table 7.13, yield lines under a lengthwise plate; "
        "leaves out the tube's own stress",
    )
