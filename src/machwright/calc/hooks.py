"""A forged single hook, by the nominal stresses of DIN 15400."""

import math
from dataclasses import dataclass

from machwright.calc._terms import force_term
from machwright.calc.check import Check, Checks, Term
from machwright.standards.hoisting import HOOK_YIELD, HookRow

# The inner and the outer side of the trapezium that stands for the hook's section, over its width b1.
_INNER_SIDE, _OUTER_SIDE = 0.932, 0.43
_METHOD = "DIN 15400, nominal stress; leaves out a slanting pull, wear, the nut and the crosshead"


@dataclass(frozen=True)
class CurvedSection:
    """A trapezium in a curved bar, between two radii."""

    inner: float
    outer: float
    inner_width: float
    outer_width: float

    @classmethod
    def of(cls, hook: HookRow) -> "CurvedSection":
        inner = hook.seat / 2
        return cls(inner, inner + hook.depth, _INNER_SIDE * hook.width, _OUTER_SIDE * hook.width)

    @property
    def area(self) -> float:
        return (self.inner_width + self.outer_width) / 2 * (self.outer - self.inner)

    @property
    def centroid_radius(self) -> float:
        share = (self.inner_width + 2 * self.outer_width) / (3 * (self.inner_width + self.outer_width))
        return self.inner + share * (self.outer - self.inner)

    @property
    def neutral_radius(self) -> float:
        """rn = A / ∫ dA / r."""
        at_centre = (self.inner_width * self.outer - self.outer_width * self.inner) / (
            self.outer - self.inner
        )
        taper = self.inner_width - self.outer_width
        return self.area / (at_centre * math.log(self.outer / self.inner) - taper)

    def stress(self, force: float, radius: float) -> float:
        """Tension and bending, under a pull through the centre of curvature."""
        centroid = self.centroid_radius
        return force / self.area * (centroid / radius - 1) / (centroid / self.neutral_radius - 1)


def hook_checks(id: str, hook: HookRow, *, weight: float, dynamic: Term, safety: float) -> list[Check]:
    """`weight` is the load's, in N. The dynamic factor enters the hook's number alone."""
    check, section = Checks(id, "Hook", _METHOD), CurvedSection.of(hook)
    common = (force_term("F", weight), Term("Re", HOOK_YIELD, "MPa"), Term("ν", safety))

    def stress(name: str, title: str, value: float, margin: float, formula: str, *terms: Term) -> Check:
        limit = HOOK_YIELD / (margin * safety)
        return check.stress(name, title, value, limit, f"{formula} ≤ Re / ({margin:g}·ν)", *common, *terms)

    def curved(name: str, title: str, radius: float, margin: float) -> Check:
        return stress(
            name,
            title,
            abs(section.stress(weight, radius)),
            margin,
            "σ = F/A·|rs/r − 1| / (rs/rn − 1)",
            Term("A", section.area, "mm²"),
            Term("r", radius, "mm"),
            Term("rs", section.centroid_radius, "mm"),
            Term("rn", section.neutral_radius, "mm"),
        )

    needed = safety * dynamic.value * weight / (100 * HOOK_YIELD)
    formula = "HN ≥ ν·φ2·F / (Re·100 mm²)"
    return [
        check("number", "number", (hook.number, "at least", needed, ""), formula, *common, dynamic),
        stress(
            "neck",
            "tension in the neck",
            4 * weight / (math.pi * hook.neck**2),
            2.2,
            "σ = 4·F / (π·d4²)",
            Term("d4", hook.neck, "mm"),
        ),
        stress(
            "thread",
            "shear in the first turn of the thread",
            weight / (math.pi * hook.thread_root * hook.pitch),
            1.25,
            "τ = F / (π·d5·P)",
            Term("d5", hook.thread_root, "mm"),
            Term("P", hook.pitch, "mm"),
        ),
        curved("inside", "tension inside the curved section", section.inner, 1),
        curved("outside", "compression outside the curved section", section.outer, 2.5),
    ]
