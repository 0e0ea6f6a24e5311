"""The statics of nested tubes on slide pads, as a cantilever along Z. Stage 0 is the outermost."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, pairwise
from typing import NamedTuple

from machwright.calc.constants import GRAVITY
from machwright.calc.load import Load
from machwright.calc.vectors import ORIGIN, Vector, add, scale
from machwright.standards.sections import Section

# Polyamide 6 on dry steel (L. Cindrić, 2024, after Voyer et al.).
PAD_FRICTION = 0.3
# Between two tubes, on each side, in mm.
LEAST_GAP = 5.0
WIDEST_GAP = 20.0
# In mm. A narrower tube leaves no room for a key in its tail.
LEAST_SIDE = 40.0
# A tube's weight acts at the middles of so many equal lengths.
_LUMPS = 6
_DRIVE_ROUNDS = 30


class Drive(NamedTuple):
    """A cylinder along the axis that pushes with `force`, in N: its `rod` on the last stage, from stage 0."""

    force: float
    rod: Vector
    barrel: Vector


@dataclass(frozen=True)
class Tube:
    """One stage, from z = `start` to `end`. It rests in the stage around it on pads at `tail` and `mouth`.

    Stage 0 has no pads: it is clamped at `mouth`.
    """

    section: Section
    start: float
    end: float
    tail: float
    mouth: float

    @cached_property
    def pad_widths(self) -> tuple[float, float]:
        """On its ±X and its ±Y faces: the flat between the corners."""
        corners = 2 * self.section.toe_radius
        return math.floor(self.section.height - corners), math.floor(self.section.width - corners)


@dataclass(frozen=True)
class PadForces:
    """What the pads of one joint put on its inner tube, along X and Y, in N.

    `twist` is what each of the eight pads adds, at its edge, to hold the torque.
    """

    tail: tuple[float, float]
    mouth: tuple[float, float]
    twist: float

    @property
    def total(self) -> float:
        return sum(map(abs, (*self.tail, *self.mouth))) + 8 * self.twist

    def largest(self, axis: int) -> float:
        """On one pad of the faces across X (0) or Y (1)."""
        return max(abs(self.tail[axis]), abs(self.mouth[axis])) + self.twist


def gaps(outer: Section, inner: Section) -> tuple[float, float]:
    """On each side, across X and across Y."""
    return (
        round((outer.width - inner.width) / 2 - outer.web, 6),
        round((outer.height - inner.height) / 2 - outer.web, 6),
    )


def misfit(outer: Section, inner: Section) -> str:
    """Why one tube cannot slide in another; empty if it can."""
    for tube in (outer, inner):
        if tube.shape != "box":
            return f"{tube.name} is not a square or rectangular tube"
    if min(inner.width, inner.height) < LEAST_SIDE:
        return f"{inner.name} is narrower than {LEAST_SIDE:g} mm, which the pads' screws need"
    for gap in gaps(outer, inner):
        if not LEAST_GAP <= gap <= WIDEST_GAP:
            return (
                f"{inner.name} in {outer.name} leaves a gap of {gap:g} mm on each side; "
                f"the pads need {LEAST_GAP:g} to {WIDEST_GAP:g} mm"
            )
    return ""


def nesting_fault(tubes: Sequence[Section]) -> str:
    """Why these tubes, outermost first, make no telescope; empty if they do."""
    if len(tubes) < 2:
        return "a telescope needs two tubes or more"
    return next(filter(None, (misfit(outer, inner) for outer, inner in pairwise(tubes))), "")


def pad_reactions(force: float, moment: float, overlap: float) -> tuple[float, float]:
    """FB = M / l at the tail and FA = −(F + M / l) at the mouth, for F and its moment M about the mouth.

    >>> pad_reactions(100, 100 * 600, 300)
    (200.0, -300.0)
    """
    return moment / overlap, -force - moment / overlap


def resultant(loads: Iterable[Load], z: float) -> tuple[Vector, Vector]:
    """The force, and the moment about the axis' point at `z`."""
    fx = fy = fz = mx = my = mz = 0.0
    for load in loads:
        (x, y, at), (px, py, pz) = load.at or ORIGIN, load.force
        fx, fy, fz = fx + px, fy + py, fz + pz
        mx += load.moment[0] + y * pz - (at - z) * py
        my += load.moment[1] + (at - z) * px - x * pz
        mz += load.moment[2] + x * py - y * px
    return (fx, fy, fz), (mx, my, mz)


def own_weight(tube: Tube, down: Vector) -> tuple[Load, ...]:
    """Of the bare tube, with gravity along the unit vector `down`."""
    step = (tube.end - tube.start) / _LUMPS
    force = scale(down, tube.section.mass * step / 1000 * GRAVITY)
    return tuple(Load(force, at=(0.0, 0.0, tube.start + (i + 0.5) * step)) for i in range(_LUMPS))


def _pad_forces(tube: Tube, force: Vector, moment: Vector) -> PadForces:
    """Under all that a stage carries, taken about its mouth pads."""
    overlap = tube.mouth - tube.tail
    tail_x, mouth_x = pad_reactions(force[0], moment[1], overlap)
    tail_y, mouth_y = pad_reactions(force[1], -moment[0], overlap)
    # Two couples at each end; a pad's pressure is a triangle on half of its width.
    twist = abs(moment[2]) / (2 * 2 / 3 * sum(tube.pad_widths))
    return PadForces((tail_x, tail_y), (mouth_x, mouth_y), twist)


@dataclass(frozen=True)
class Cantilever:
    """A telescope at one extension. `loads` are those on each of its tubes; they say where they act.

    A `drive` bends the tubes, but does not make them sway. Any force along the axis that it leaves passes
    from each tail to the stage around it.
    """

    tubes: tuple[Tube, ...]
    loads: tuple[tuple[Load, ...], ...]
    drive: Drive | None = None

    @classmethod
    def under(cls, tubes: Sequence[Tube], *loads: Load, down: Vector | None = None) -> "Cantilever":
        """With these loads on the last stage, and the tubes' own weight if `down` says which way it acts."""
        *outer, last = (own_weight(tube, down) if down else () for tube in tubes)
        return cls(tuple(tubes), (*outer, (*loads, *last)))

    @cached_property
    def pads(self) -> tuple[PadForces, ...]:
        """Of each joint, outermost first."""
        return self._pads(self.drive)

    def friction(self, coefficient: float = PAD_FRICTION) -> float:
        """μ·ΣF of the joint that binds most, in N."""
        return coefficient * max(joint.total for joint in self.pads)

    def axial(self, stage: int = 1) -> float:
        """The loads' force along +Z on this stage and those inside it."""
        return self._carried[stage - 1][0][2]

    def driven(
        self, rod: Vector, barrel: Vector, way: int, coefficient: float = PAD_FRICTION
    ) -> "Cantilever":
        """With a cylinder parallel to the axis that moves the last stage out (`way` 1) or in (−1).

        Its force F = way·μ·ΣF − Fz also changes the pad forces, so it is found by iteration.
        """
        force = -self.axial()
        for _ in range(_DRIVE_ROUNDS):
            drive = Drive(force, rod, barrel)
            force = way * coefficient * max(joint.total for joint in self._pads(drive)) - self.axial()
            if abs(force - drive.force) < 0.01:
                break
        return replace(self, drive=drive)

    def stalled(self, drive: Drive) -> "Cantilever":
        """The drive meets an obstacle at the tip, on the tubes' axis. It adds to the first load there."""
        obstacle = Load((0.0, 0.0, -drive.force - self.axial()), at=(0.0, 0.0, self.tubes[-1].end))
        return Cantilever(
            self.tubes, (*self.loads[:-1], (self.loads[-1][0] + obstacle, *self.loads[-1][1:])), drive
        )

    @property
    def drive_force(self) -> float:
        """Positive where the cylinder pushes."""
        return self.drive.force if self.drive else 0.0

    @cached_property
    def section_forces(self) -> list[list[tuple[float, Vector, Vector]]]:
        """For each stage: z, force and moment at both ends of each unloaded length, in order."""
        stages = []
        for stage, tube in enumerate(self.tubes):
            loads, found = self._on(stage), []
            levels = [(load.at or ORIGIN)[2] for load in loads]
            inside = (z for z in levels if tube.start < z < tube.end)
            for low, high in pairwise(sorted({tube.start, tube.mouth, tube.end, *inside})):
                # What lies behind the clamp is a cantilever of its own.
                behind = stage == 0 and high <= tube.mouth
                free = [
                    one for one, z in zip(loads, levels, strict=True) if (z <= low if behind else z >= high)
                ]
                (fx, fy, fz), (mx, my, mz) = resultant(free, low)
                further = (mx + (high - low) * fy, my - (high - low) * fx, mz)
                found += [(low, (fx, fy, fz), (mx, my, mz)), (high, (fx, fy, fz), further)]
            stages.append(found)
        return stages

    def stress(self, stage: int) -> tuple[float, float, float]:
        """The largest σv of a stage, with its σ and τ; first order, in MPa."""
        section = self.tubes[stage].section
        rows = (section_stress(section, force, moment) for _, force, moment in self.section_forces[stage])
        return max(rows)

    def deflection(self, elastic_modulus: float) -> float:
        """Of the last stage's end, across the axis: Σ ∫ M·m / (E·I) dz, in mm; first order, without play."""
        tip = Load((1.0, 1.0, 0.0), at=(0.0, 0.0, self.tubes[-1].end))
        *outer, last = (tuple(Load(at=load.at) for load in loads) for loads in self._driven_loads)
        unit, moves = Cantilever(self.tubes, (*outer, (*last, tip))), [0.0, 0.0]
        for stage, tube in enumerate(self.tubes):
            real, virtual = self.section_forces[stage], unit.section_forces[stage]
            for i in range(0, len(real), 2):
                length = real[i + 1][0] - real[i][0]
                for way, (about, inertia) in enumerate(((1, tube.section.Iz), (0, tube.section.Iy))):
                    a, b, c, d = (rows[j][2][about] for rows in (real, virtual) for j in (i, i + 1))
                    moves[way] += length * (a * (2 * c + d) + b * (c + 2 * d)) / (6 * inertia)
        return math.hypot(*moves) / elastic_modulus

    @property
    def free_length(self) -> float:
        return self.tubes[-1].end - self.tubes[0].mouth

    @property
    def thrust(self) -> float:
        """The loads' compression of the sliding stages, all taken at the tip."""
        return max(0.0, -self.axial())

    @cached_property
    def sway_inertia(self) -> float:
        """I of the even cantilever that buckles alike: 1/I = 2/L·∫ cos²(π·z / 2L) / I(z) dz (Timoshenko).

        Where two tubes overlap, the inner one alone counts.
        """
        base, length = self.tubes[0].mouth, self.free_length
        steps = [base, *(max(base, tube.tail) for tube in self.tubes[1:]), base + length]
        shares = [(z - base) / length + math.sin(math.pi * (z - base) / length) / math.pi for z in steps]
        return 1 / sum(
            (high - low) / tube.section.least_moment
            for tube, (low, high) in zip(self.tubes, pairwise(shares), strict=True)
        )

    def amplification(self, elastic_modulus: float) -> float:
        """1 / (1 − F / Fcr), kept finite beyond buckling."""
        critical = math.pi**2 * elastic_modulus * self.sway_inertia / (2 * self.free_length) ** 2
        return 1 / (1 - min(self.thrust / critical, 0.99))

    @cached_property
    def _carried(self) -> list[tuple[Vector, Vector]]:
        """For each joint: the loads on all stages inside it, about its mouth pads."""
        joints = enumerate(self.tubes[1:], start=1)
        return [resultant(chain.from_iterable(self.loads[stage:]), tube.mouth) for stage, tube in joints]

    def _pads(self, drive: Drive | None) -> tuple[PadForces, ...]:
        pushed = (drive.rod[1] * drive.force, -drive.rod[0] * drive.force, 0.0) if drive else ORIGIN
        joints = zip(self.tubes[1:], self._carried, strict=True)
        return tuple(_pad_forces(tube, force, add(moment, pushed)) for tube, (force, moment) in joints)

    @property
    def _driven_loads(self) -> tuple[tuple[Load, ...], ...]:
        if not self.drive:
            return self.loads
        (force, rod, barrel), (first, *between, last) = self.drive, self.loads
        return (
            (*first, Load((0.0, 0.0, -force), at=barrel)),
            *between,
            (*last, Load((0.0, 0.0, force), at=rod)),
        )

    def _on(self, stage: int) -> list[Load]:
        """Its own loads, and those of the pads inside and around it."""
        loads = list(self._driven_loads[stage])
        for inner, sign in ((stage, 1), (stage + 1, -1)):
            if 0 < inner < len(self.tubes):
                tube, pads = self.tubes[inner], self.pads[inner - 1]
                axial, torque = self.axial(inner) + self.drive_force, self._carried[inner - 1][1][2]
                for z, (x, y), along in ((tube.tail, pads.tail, -axial), (tube.mouth, pads.mouth, 0.0)):
                    force = (sign * x, sign * y, sign * along)
                    loads.append(Load(force, (0.0, 0.0, -sign * torque / 2), (0.0, 0.0, z)))
        return loads


def section_stress(section: Section, force: Vector, moment: Vector) -> tuple[float, float, float]:
    """σv = √(σ² + 3τ²), σ and τ of a box. The peaks of bending and shear are taken together."""
    normal = abs(force[2]) / section.area + abs(moment[0]) / section.Wy + abs(moment[1]) / section.Wz
    flow = max(abs(force[1]) * section.Wpl_y / section.Iy, abs(force[0]) * section.Wpl_z / section.Iz) / 4
    shear = flow / section.web + abs(moment[2]) / section.Wt
    return math.hypot(normal, math.sqrt(3) * shear), normal, shear


def wall_stress(force: float, span: float, pad_length: float, wall: float) -> float:
    """σ = F·s / (2·(l + s / 2)·t²), in MPa: a wall held by both corners, with M = F·s / 12 under a pad.

    The load spreads by s / 2 along the tube, to one side only, as the pad lies at its end.

    >>> wall_stress(3000, 80, 60, 4)
    75.0
    """
    return force * span / (2 * (pad_length + span / 2) * wall**2)
