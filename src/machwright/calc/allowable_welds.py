"""A group of fillet welds against an allowable stress, as older handbooks give it."""

from collections.abc import Sequence
from dataclasses import replace

from machwright.calc.check import Check
from machwright.calc.load import Load
from machwright.calc.weld_fatigue import Life
from machwright.calc.weld_groups import WeldLine, weld_checks
from machwright.standards.materials import Material


def allowable_weld_checks(
    id: str,
    title: str,
    lines: Sequence[WeldLine],
    steel: Material,
    load: Load,
    allowed: float,
    life: Life | None,
) -> list[Check]:
    """Against `allowed` MPa for a load that reverses. With a `life`, it also comes and goes so often."""
    swinging = load.pulsating(life.cycles) if life else load
    static, *in_fatigue = weld_checks(id, title, lines, steel, swinging, safety=1, life=life)
    nominal = replace(
        static,
        limit=allowed,
        formula="|F/A + θ × r| ≤ σw, with J·θ = M",
        terms=tuple(term for term in static.terms if term.symbol not in ("γF", "Rm")),
        method="Elastic weld group, against the allowable stress under a reversed load; leaves out blows",
    )
    return [nominal, *in_fatigue]
