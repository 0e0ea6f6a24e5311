"""Sizing and checks of rubber: banks of isolators and of bonded springs, and pads."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from machwright.calc import Check, Checks, Load, Term
from machwright.calc._terms import force_term
from machwright.calc._terms import safety as safety_factor
from machwright.calc.bolt_checks import STEADY_SLIP_SAFETY
from machwright.calc.diagrams import resonance_diagram
from machwright.calc.isolators import frequency_ratio, natural_frequency, transmissibility
from machwright.calc.rubber import RubberSize
from machwright.calc.vibration import ForcedVibration
from machwright.elements.springs.rubber_parts import Isolator, RubberSpring
from machwright.elements.stock import colours
from machwright.model import about
from machwright.sizing import Chooser
from machwright.standards.materials import material

# Assumed, for hard rubber, in MPa.
PAD_PRESSURE = 5.0
# Customary, along a bonded spring and across it.
_STRAIN = 0.2
# Springs are chosen for this much of the speed over the natural one, where any gives it.
_AIMED_RATIO = 2.5
_SIZES = tuple(
    RubberSize(diameter, height)
    for diameter in (100, 125, 160, 200)
    for height in (60, 80, 100, 125)
    if diameter / 2.1 <= height <= 0.8 * diameter
)
# Class D of EN 1090-2: as rolled, unpainted.
_BARE_STEEL_FRICTION = 0.2


def _mean(load: Load) -> float:
    return math.hypot(*load.force)


def _swing(load: Load) -> float:
    return math.hypot(*load.force_amplitude)


def _peak(load: Load) -> float:
    return _mean(load) + _swing(load)


@dataclass(frozen=True)
class IsolatorBank:
    """`count` equal isolators that share a load evenly, in shear. Of a `Load` only its force counts."""

    isolator: Isolator
    count: int

    @property
    def rate(self) -> float:
        """In N/mm."""
        return self.count * self.isolator.row.shear_stiffness

    def moment(self, shear: float) -> float:
        """In N·mm: what one isolator puts on each of its two walls, under the whole bank's `shear` in N."""
        return shear / self.count * self.isolator.row.height / 2

    def row_force(self, shear: float) -> float:
        """In N: that moment pulls at one of a plate's two rows of bolts."""
        return self.moment(shear) / (2 * self.isolator.bolt_pattern.points[-1][1])

    def checks(self, id: str, title: str, loads: Sequence[Load], safety: float = 2.0) -> list[Check]:
        """The mean force against the allowable one, and the travel at the end of the swing."""
        row, steady, farthest = self.isolator.row, max(map(_mean, loads)), max(loads, key=_peak)
        bearing = Checks(id, title, f"Allowable shear load of {row.designation}; leaves out heat and ageing")
        moving = Checks(id, title, "Linear spring against the allowable shear deflection; leaves out creep")
        return [
            bearing(
                "load",
                "safety factor on the load",
                (safety_factor(self.count * row.max_load, steady), "at least", safety, ""),
                "S = n·Fmax / F",
                Term("n", self.count),
                force_term("Fmax", row.max_load),
                force_term("F", steady),
            ),
            moving(
                "travel",
                "travel",
                (_peak(farthest) / self.rate, "at most", row.max_deflection, "mm"),
                "s = F / (n·k) + A/2",
                force_term("F", _mean(farthest)),
                *self._rate_terms,
                Term("A", 2 * _swing(farthest) / self.rate, "mm"),
            ),
        ]

    def frequency_check(
        self, id: str, title: str, *, mass: float, speed_rpm: float, ratio_needed: float = 2.0
    ) -> Check:
        """What shakes runs well above the natural frequency of `mass`, the isolated one, in kg."""
        ratio = frequency_ratio(speed_rpm, self.rate, mass)
        method = "One mass on a linear spring, static stiffness; leaves out dynamic stiffening and rocking"
        check = Checks(id, title, method)(
            "frequency",
            "speed over natural frequency",
            (ratio, "at least", ratio_needed, ""),
            "η = f / f0, f0 = √(n·k / m) / 2π; the share V of the motion passes",
            Term("f", speed_rpm / 60, "Hz"),
            *self._rate_terms,
            Term("m", mass, "kg"),
            Term("f0", natural_frequency(self.rate, mass), "Hz"),
            Term("V", transmissibility(ratio)),
        )
        labels = f"{title}: resonance", "Share of the motion that passes"
        curve = partial(resonance_diagram, *labels, transmissibility, speed_rpm / ratio, speed_rpm)
        return replace(check, diagram=curve)

    @property
    def _rate_terms(self) -> tuple[Term, Term]:
        return Term("n", self.count), Term("k", self.isolator.row.shear_stiffness, "N/mm")

    def bolt_checks(self, id: str, title: str, loads: Sequence[Load], *, wall: float) -> list[Check]:
        """Of an end plate on a bare `wall` so thick, with the shear along the isolator's length."""

        def on_plate(load: Load) -> Load:
            mean, swing = _mean(load), _swing(load)
            return replace(
                load,
                at=None,
                force=(0.0, mean / self.count, 0.0),
                moment=(-self.moment(mean), 0.0, 0.0),
                force_amplitude=(0.0, swing / self.count, 0.0),
                moment_amplitude=(-self.moment(swing), 0.0, 0.0),
            )

        checks = self.isolator.joint(wall).checks(
            id,
            title,
            *map(on_plate, loads),
            flanges=[self.isolator.end_plate],
            friction=_BARE_STEEL_FRICTION,
            slip_safety=STEADY_SLIP_SAFETY,
        )
        return about(("inner bolts", "outer bolts"), checks)


@dataclass(frozen=True)
class RubberBank:
    """`count` equal bonded springs whose axes rise at `angle` degrees. Sloping ones stand in Vs."""

    size: RubberSize
    count: int
    angle: float = 90.0

    @property
    def rate(self) -> float:
        """Vertical, in N/mm."""
        return self.count / 2 * self.size.pair_rate(self.angle)

    def spring(self, drop: float = 0.0, coordinate: str = "") -> RubberSpring:
        """One of them, with what it carries sagging by `drop` mm, and lifted by `coordinate`."""
        return RubberSpring(
            name=f"Rubber spring {self.size.diameter:g}×{self.size.height:g}",
            material=material("rubber"),
            colour=colours.RUBBER,
            size=self.size,
            angle=self.angle,
            drop=drop,
            coordinate=coordinate,
        )

    def checks(self, id: str, title: str, motion: ForcedVibration, ratio_needed: float = 1.8) -> list[Check]:
        """Under a mass that is shaken above its natural speed."""
        method = "One mass on linear springs; leaves out rocking and the rubber's dynamic stiffening"
        resonance = Checks(id, title, method)(
            "resonance",
            "speed over the natural speed",
            (motion.ratio, "at least", ratio_needed, ""),
            "η = n / n0, n0 = (30/π)·√(c / m)",
            Term("n", motion.speed_rpm, "rpm"),
            Term("n0", motion.natural_speed, "rpm"),
            Term("c", motion.rate, "N/mm"),
            Term("m", motion.mass, "kg"),
        )
        strain = self.strain_check(id, title, motion.sag, motion.amplitude)
        return [replace(resonance, diagram=motion.diagram), strain]

    def strain_check(self, id: str, title: str, sag: float, amplitude: float) -> Check:
        """`sag` and `amplitude` are vertical, in mm. A flat spring is sheared more than it is pressed."""
        angle, rubber = math.radians(self.angle), self.size.rubber
        strain = (sag + amplitude) * max(math.sin(angle), math.cos(angle)) / rubber
        return Checks(id, title, "Strain of rubber, customary limit; leaves out side load, heat and creep")(
            "strain",
            "strain, along or across it",
            (100 * strain, "at most", 100 * _STRAIN, "%"),
            "ε = (m·g / c + a)·max(sin γ, cos γ) / h",
            Term("m·g / c", sag, "mm"),
            Term("a", amplitude, "mm"),
            Term("γ", self.angle, "deg"),
            Term("h", rubber, "mm"),
        )


def size_rubber_springs(
    choose: Chooser,
    motion_at: Callable[[float], ForcedVibration],
    *,
    angle: float = 90.0,
    pairs: Sequence[int] = (4, 8, 12),
    diameter: float | None = None,
    height: float | None = None,
) -> RubberBank:
    """The fewest and then the smallest that bear the strain and isolate well.

    `motion_at` gives the motion on springs of a rate in N/mm. `diameter` and `height` fix their size, in mm.
    """
    sizes = dict.fromkeys(RubberSize(diameter or each.diameter, height or each.height) for each in _SIZES)
    options = [RubberBank(size, 2 * count, angle) for count in pairs for size in sizes]

    def checks(bank: RubberBank) -> list[Check]:
        return bank.checks("springs", "Rubber springs", motion_at(bank.rate), _AIMED_RATIO)

    trial = choose.trial()
    bank = trial.first("rubber spring", options, checks, size=options.index)
    # The aim is no limit: the final checks say whether the nearest miss will do.
    trial.unmet.clear()
    choose.adopt(trial)
    return bank


def pad_check(id: str, title: str, area: float, loads: Sequence[Load]) -> Check:
    """The mean pressure on one pad of `area` mm², whose face is normal to the loads' Z."""
    force = max(abs(load.force[2]) + abs(load.force_amplitude[2]) for load in loads)
    return Checks(id, title, "Mean pressure on hard rubber, assumed limit; leaves out heat and shear").stress(
        "pressure",
        "pressure",
        force / area,
        PAD_PRESSURE,
        "p = F / A",
        force_term("F", force),
        Term("A", area, "mm²"),
    )
