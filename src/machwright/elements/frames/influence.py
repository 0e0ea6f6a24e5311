"""A frame under many sets of forces at the same points: one analysis, of which each set is a sum."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from machwright.calc import Check, Checks, Life, Load, Term
from machwright.calc.frame import Frame
from machwright.calc.frame_analysis import (
    LoadCase,
    PlacedFrame,
    PointLoad,
    Structure,
    Support,
    Weight,
    analyse,
)
from machwright.calc.frame_analysis.mesh import Array
from machwright.calc.member_strength import stresses
from machwright.calc.weld_groups import WeldLine, weld_checks, weld_stress
from machwright.elements.frames.frame import layout_of
from machwright.elements.frames.weld_sizing import seam_lines
from machwright.elements.stock import Section
from machwright.model import Placement, Vector, X, Y, Z
from machwright.standards.catalogues import catalogue_cache


@dataclass(frozen=True)
class _Joint:
    """A member's welded end. `units` turns the unit loads' factors into its force and moment at `at`."""

    member: str
    lines: tuple[WeldLine, ...]
    at: Vector
    units: Array

    def load(self, factors: Array) -> Load:
        fx, fy, fz, mx, my, mz = (self.units @ factors).tolist()
        return Load((fx, fy, fz), (mx, my, mz), self.at)


@dataclass(frozen=True)
class Influence:
    """A frame under its own weight, and under forces in N at `points`: each a member and a place by it.

    Each of `supports` is a member, a place, and the ways that it holds, as "x z". See `influence_of`.
    """

    frame: Frame
    points: tuple[tuple[str, Vector], ...]
    supports: tuple[tuple[str, Vector, str], ...]

    def member_forces(self, member: str, forces: Sequence[Vector]) -> tuple[Array, Array]:
        """Its stations, and the six section forces at each."""
        stations, units = self._units[member]
        return stations, units @ _factors(forces)

    def stress_check(self, id: str, title: str, forces: Sequence[Vector], allowed: float) -> Check:
        """Of the most stressed member, against so many MPa."""
        factors, found = _factors(forces), []
        for section, (names, units) in self._by_section.items():
            normal, shear = stresses(section, units @ factors)
            at = int(np.argmax(normal**2 + 3 * shear**2))
            found.append((math.hypot(normal[at], math.sqrt(3) * shear[at]), normal[at], shear[at], names[at]))
        stress, sigma, tau, name = max(found)
        terms = Term("σ", float(sigma), "MPa"), Term("τ", float(tau), "MPa")
        check = Checks(id, title, f"Frame analysis, where the {name} governs; leaves out buckling")
        return check.stress("stress", "equivalent stress", stress, allowed, "σv = √(σ² + 3·τ²)", *terms)

    def weld_checks(
        self, id: str, title: str, members: Sequence[str], forces: Sequence[Vector], life: Life | None = None
    ) -> list[Check]:
        """Of the most stressed welded end of these members. With a `life`, the forces come and go."""
        factors = _factors(forces)
        loaded = ((joint, joint.load(factors)) for joint in self._joints if joint.member in members)
        joint, load = max(loaded, key=lambda one: weld_stress(one[0].lines, one[1]))
        steel = self.frame.member(joint.member).material
        return weld_checks(
            id, title, joint.lines, steel, load.pulsating(life.cycles) if life else load, life=life
        )

    @cached_property
    def _units(self) -> dict[str, tuple[Array, Array]]:
        """For 1 N along each axis at each point, and for the weight."""
        cases = [
            LoadCase(f"point {number} along {axis}", (PointLoad(point, axis, on=f"frame/{member}"),))
            for number, (member, point) in enumerate(self.points)
            for axis in (X, Y, Z)
        ]
        cases.append(LoadCase("weight", (Weight(),)))
        supports = tuple(
            Support(f"support {number}", point, holds, f"frame/{member}")
            for number, (member, point, holds) in enumerate(self.supports)
        )
        solution = analyse(Structure((PlacedFrame("frame", self.frame),), supports, tuple(cases)))
        names = [case.name for case in cases]
        return {
            bar.member.name: (solution.stations(key), np.moveaxis(solution.forces(key, names), 0, -1))
            for key, bar in solution.bars.items()
        }

    @cached_property
    def _by_section(self) -> dict[Section, tuple[list[str], Array]]:
        """The member at each station of all with one section, and the unit forces there."""
        rows: dict[Section, list[tuple[str, Array]]] = {}
        for member in self.frame.members:
            rows.setdefault(member.section, []).extend(
                (member.name, one) for one in self._units[member.name][1]
            )
        return {
            section: ([name for name, _ in own], np.array([one for _, one in own]))
            for section, own in rows.items()
        }

    @cached_property
    def _joints(self) -> list[_Joint]:
        """A butt weld of a whole section counts with its member, and a cap bears nothing."""
        frame, joints = self.frame, []
        for end in (end for end in layout_of(frame).welded_ends if not (end.whole or end.cap)):
            member, lines = frame.member(end.member), tuple(seam_lines(end))
            (across, up, along), (stations, units) = frame.axes(member), self._units[end.member]
            middle = np.average(
                [np.add(one.start, one.end) / 2 for one in lines], 0, [one.area for one in lines]
            )
            station = float((middle - frame.points[member.start]) @ along)
            here = np.apply_along_axis(partial(np.interp, station, stations), 0, units)
            # Section forces run along the member, its width and its height.
            turn = np.kron(np.eye(2), np.array([along, across, up]).T)
            at = Placement(frame.points[member.start], along, across, up).point((station, 0.0, 0.0))
            joints.append(_Joint(end.member, lines, at, turn @ here))
        return joints


@catalogue_cache(32)
def influence_of(
    frame: Frame, points: tuple[tuple[str, Vector], ...], supports: tuple[tuple[str, Vector, str], ...]
) -> Influence:
    """The `Influence` of these, analysed once however often it is asked for."""
    return Influence(frame, points, supports)


def _factors(forces: Sequence[Vector]) -> Array:
    return np.array([*(part for force in forces for part in force), 1.0])
