"""The oil in a pipe, and the pipe's checks."""

from collections.abc import Sequence
from dataclasses import dataclass

from machwright.calc import Check, Checks, Load, Term, circuits
from machwright.calc.routes import Route
from machwright.sizing import Chooser
from machwright.standards.materials import material
from machwright.standards.piping import TUBE_STEEL, TubeRow, tube_row, tube_rows

# In m/s.
_FASTEST_OIL = 6.0
_WALL_SAFETY = 1.5
# What the wall's tolerance leaves of it.
_THINNEST_WALL = 0.9


@dataclass(frozen=True, kw_only=True)
class Oil(Load):
    """The load on a pipe: the highest `pressure_bar`, and the `flow` in l/min."""

    pressure_bar: float
    flow: float

    @property
    def is_zero(self) -> bool:
        return not (self.pressure_bar or self.flow)


@dataclass(frozen=True)
class Way:
    """What the oil passes: so many `pipes`, each with two fittings, and their whole `length` and `bends`."""

    length: float
    bends: int
    pipes: int = 2

    @classmethod
    def along(cls, routes: Sequence[Route]) -> "Way":
        return cls(
            sum(route.length for route in routes), sum(len(route.angles) for route in routes), len(routes)
        )

    @property
    def loss_factors(self) -> float:
        return self.bends * circuits.BEND_FACTOR + 2 * self.pipes * circuits.FITTING_FACTOR

    def loss(self, tube: TubeRow, flow: float) -> float:
        """In bar."""
        return circuits.pipe_loss(flow, tube.bore, self.length, self.loss_factors)


def size_tube(choose: Chooser, oil: Oil, way: Way, fixed: str | None = None) -> TubeRow:
    """The narrowest that passes its checks."""
    rows, pinned = tube_rows(), tube_row(fixed) if fixed else None
    return choose.first(
        "pipe", rows, lambda row: tube_checks("pipe", "Pipe", row, oil, way), pinned=pinned, size=rows.index
    )


def tube_checks(id: str, title: str, tube: TubeRow, oil: Oil, way: Way) -> list[Check]:
    """The oil's speed, the pressure that it loses, the wall and the fittings."""
    pressure, strength = oil.pressure_bar, material(TUBE_STEEL).yield_strength
    wall = Checks(id, title, "After DIN 2413, pulsating pressure; leaves out peaks and bends").stress(
        "pipe_wall",
        "stress in the pipe's wall",
        circuits.wall_stress(pressure, tube.diameter, _THINNEST_WALL * tube.wall),
        strength / _WALL_SAFETY,
        "σ = p·(D + c·s) / (2·c·s) ≤ Re / S",
        Term("p", pressure / 10, "MPa"),
        Term("D", tube.diameter, "mm"),
        Term("s", tube.wall, "mm"),
        Term("c", _THINNEST_WALL),
        Term("Re", strength, "MPa"),
        Term("S", _WALL_SAFETY),
    )
    fittings = Checks(id, title, f"ISO 8434-1, series {tube.series}; leaves out pressure peaks")(
        "fittings",
        "pressure on the fittings",
        (pressure, "at most", tube.rated_pressure, "bar"),
        "p ≤ PN",
        Term("p", pressure, "bar"),
        Term("PN", tube.rated_pressure, "bar"),
    )
    return [*(_flow_checks(id, title, tube, oil, way) if oil.flow else ()), wall, fittings]


def _flow_checks(id: str, title: str, tube: TubeRow, oil: Oil, way: Way) -> list[Check]:
    """The way to a cylinder and the way back may each lose half of what is allowed."""
    speed, share = circuits.oil_speed(oil.flow, tube.bore), circuits.PIPE_LOSS_SHARE * way.pipes / 2
    return [
        Checks(id, title, "Usual limit of a pressure line; leaves out noise")(
            "oil_speed",
            "oil speed in the pipe",
            (speed, "at most", _FASTEST_OIL, "m/s"),
            "w = 4·Qp / (π·d²)",
            Term("Qp", oil.flow, "l/min"),
            Term("d", tube.bore, "mm"),
        ),
        Checks(id, title, "Darcy and Weisbach, VG 46 at 40 °C; leaves out cold oil")(
            "pipe_loss",
            "pressure lost in " + ("the pipe" if way.pipes == 1 else "the pipes"),
            (way.loss(tube, oil.flow), "at most", share * oil.pressure_bar, "bar"),
            f"Δp = (λ·L / d + Σζ)·ρ·w² / 2 ≤ {share:g}·p",
            Term("λ", circuits.friction_factor(circuits.reynolds_number(oil.flow, tube.bore))),
            Term("L", way.length, "mm"),
            Term("d", tube.bore, "mm"),
            Term("Σζ", way.loss_factors, assumed=True),
            Term("ρ", circuits.OIL_DENSITY, "kg/m³"),
            Term("w", speed, "m/s"),
            Term("p", oil.pressure_bar, "bar"),
        ),
    ]


def route_checks(id: str, title: str, tube: TubeRow, route: Route) -> list[Check]:
    """Whether the pipe can be bent and its nuts put on."""
    check, straights = Checks(id, title, "Tube-bending practice; leaves out spring-back"), route.straights
    checks = [
        check(
            "ends",
            "shorter straight end",
            (min(straights[0], straights[-1]), "at least", tube.least_end, "mm"),
            "l ≥ 2·m + t",
            Term("m", tube.nut_length, "mm"),
            Term("t", tube.seat_depth, "mm"),
        )
    ]
    if between := straights[1:-1]:
        checks.append(
            check(
                "straights",
                "shortest straight between bends",
                (min(between), "at least", tube.least_straight, "mm"),
                "l ≥ 2·D",
                Term("D", tube.diameter, "mm"),
            )
        )
    return checks
