"""A closed frame of two beams and two equal columns, with its beams forced apart at their middles."""

from dataclasses import dataclass, replace
from functools import partial

from machwright.calc._terms import force_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.diagrams import Diagram

_POISSON = 0.3


@dataclass(frozen=True)
class Bar:
    """Second moment in mm⁴; a column's area, or the area of a beam's webs, in mm²."""

    second_moment: float
    area: float


@dataclass(frozen=True)
class ClosedFrame:
    """`span` and `height` are between centroid lines. Each pair holds the upper beam's value first."""

    span: float
    height: float
    beams: tuple[Bar, Bar]
    column: Bar
    elastic_modulus: float

    def corner_moments(self, force: float) -> tuple[float, float]:
        """In N·mm, from equal slopes of beam and column: F·L² / 16·Ii − Mi·L / 2·Ii = h·(2·Mi + Mj) / 6·Ic.

        A square frame of one section has F·L / 16:

        >>> bar = Bar(1e6, 1e3)
        >>> round(ClosedFrame(800, 800, (bar, bar), bar, 210e3).corner_moments(1000)[0])
        50000
        """
        coupled = self.height / (6 * self.column.second_moment)
        upper, lower = (self.span / (2 * beam.second_moment) + 2 * coupled for beam in self.beams)
        first, second = (force * self.span**2 / (16 * beam.second_moment) for beam in self.beams)
        determinant = upper * lower - coupled**2
        return (
            (first * lower - second * coupled) / determinant,
            (second * upper - first * coupled) / determinant,
        )

    def beam_moment(self, force: float, beam: int, distance: float) -> float:
        """M = F·x / 2 − Mi, in N·mm, at a `distance` from the column's centroid up to half the span."""
        return force * distance / 2 - self.corner_moments(force)[beam]

    def stretch(self, force: float) -> float:
        """How far the beams' middles part, in mm: their bending and shear, and the columns' lengthening."""
        modulus, span = self.elastic_modulus, self.span
        shear_modulus = modulus / (2 * (1 + _POISSON))
        return force * self.height / (2 * modulus * self.column.area) + sum(
            (force * span**3 / 48 - moment * span**2 / 8) / (modulus * beam.second_moment)
            + force * span / (4 * shear_modulus * beam.area)
            for beam, moment in zip(self.beams, self.corner_moments(force), strict=True)
        )

    def stiffness_check(self, id: str, title: str, *, force: float, rate: float, share: float) -> Check:
        """Under `force` it may stretch by this `share` of what a work of `rate` N/mm gives way."""
        check = Checks(id, title, "Closed frame, assumed limit; leaves out the give of bolts and oil")(
            "stiffness",
            "stiffness between the beams' middles",
            (1 / self.stretch(1000), "at least", rate / share / 1000, "kN/mm"),
            f"F / δ ≥ R / {share:g}",
            force_term("F", force),
            Term("δ", self.stretch(force), "mm"),
            Term("R", rate, "N/mm"),
        )
        return replace(check, diagram=partial(moment_diagram, self, force))


def moment_diagram(frame: ClosedFrame, force: float) -> Diagram:
    places = ((0.0, 0.0), (frame.span / 2, frame.span / 2), (frame.span, 0.0))
    curves = (
        (name, tuple((x, frame.beam_moment(force, beam, distance) / 1e6) for x, distance in places))
        for beam, name in enumerate(("Upper beam", "Lower beam"))
    )
    return Diagram(
        f"Frame: bending under {force / 1000:.3g} kN",
        "From column to column, mm",
        "Moment, kN·m",
        tuple(curves),
    )
