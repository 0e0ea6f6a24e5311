"""Nominal stresses in one cross-section of a plate, a bar or a built-up beam."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from machwright.calc._terms import force_term, moment_term
from machwright.calc.check import Check, Checks, Term
from machwright.calc.load import Load
from machwright.calc.sections import Rectangle, round_area, round_modulus, stacked_section
from machwright.calc.weld_fatigue import AT_HOLE, Life, range_check
from machwright.errors import SizingError
from machwright.standards.materials import Material, yield_at
from machwright.standards.sections import Section


@dataclass(frozen=True)
class CrossSection:
    """In XY, with its height along Y. `area` is in mm², and the moduli are in mm³.

    `modulus` is for bending about X, `side_modulus` about Y. The `thickness` sets the steel's strength.
    """

    area: float
    modulus: float
    side_modulus: float
    torsion_modulus: float
    thickness: float

    @classmethod
    def strip(cls, width: float, thickness: float, holes: float = 0.0) -> "CrossSection":
        """Of a plate that lies flat, less the width of the `holes` in it.

        >>> CrossSection.strip(600, 50).modulus
        250000.0
        """
        if holes >= width:
            raise SizingError(f"holes of {holes:g} mm leave nothing of a plate {width:g} mm wide")
        return cls._solid(width - holes, thickness, thickness)

    @classmethod
    def on_edge(cls, height: float, thickness: float) -> "CrossSection":
        """Of a rib or a flat bar that bends in its own plane."""
        return cls._solid(thickness, height, thickness)

    @classmethod
    def round(cls, diameter: float, bore: float = 0.0) -> "CrossSection":
        modulus, wall = round_modulus(diameter, bore), (diameter - bore) / 2 if bore else diameter
        return cls(round_area(diameter, bore), modulus, modulus, 2 * modulus, wall)

    @classmethod
    def rolled(cls, section: Section, *, weak: bool = False) -> "CrossSection":
        """With `weak` it lies on its side."""
        upright, side = (section.Wz, section.Wy) if weak else (section.Wy, section.Wz)
        return cls(section.area, upright, side, section.Wt, section.flange)

    @classmethod
    def stacked(cls, rectangles: Sequence[Rectangle], fibre: float | None = None) -> "CrossSection":
        """Its modulus is to the level `fibre`, or else to the farther face.

        Sideways and in torsion each rectangle counts alone, as in an open section.
        """
        whole = stacked_section(rectangles)
        modulus = whole.modulus if fibre is None else whole.second_moment / abs(fibre - whole.centroid)
        sides = [sorted((part.width, part.height)) for part in rectangles]
        thickest = max(short for short, _ in sides)
        sideways = sum(part.height * part.width**3 for part in rectangles) / 6
        twisting = sum(long * short**3 * (1 / 3 - 0.21 * short / long) for short, long in sides)
        widest = max(part.width for part in rectangles)
        return cls(whole.area, modulus, sideways / widest, twisting / thickest, thickest)

    @classmethod
    def _solid(cls, width: float, height: float, thickness: float) -> "CrossSection":
        area, (short, long) = width * height, sorted((width, height))
        # Roark's fit to St Venant's solution.
        return cls(area, area * height / 6, area * width / 6, area**2 / (3 * long + 1.8 * short), thickness)


@dataclass(frozen=True)
class SectionChecks:
    """The checks of one cross-section. Forces are in N and moments in N·mm.

    `model` names the beam or strip that gives them. The allowable is the yield strength over `safety`,
    unless `allowed` gives it in MPa. Each check's id ends in its method's name, or in `name`.
    """

    id: str
    title: str
    section: CrossSection
    steel: Material
    model: str
    leaves_out: str = "the peak of shear, and buckling"
    safety: float = 1.5
    allowed: float | None = None

    def bending(self, moment: float, *, name: str = "bending") -> Check:
        modulus = self.section.modulus
        terms = moment_term("M", abs(moment)), Term("W", modulus, "mm³")
        return self._static(name, "bending stress", abs(moment) / modulus, "σ = M / W", *terms)

    def stress(self, *loads: Load, name: str = "stress") -> Check:
        """Under the worst of the loads, which are in the section's axes: Z runs along the beam."""
        centred = (load.about((0.0, 0.0, 0.0)) for load in loads)
        steady = (end for load in centred for end in (load.extremes if load.swings else (load,)))
        worst = max((self._equivalent(load, name) for load in steady), key=lambda check: check.value)
        return replace(worst, method=f"{worst.method}. The shear force is spread evenly over the area")

    def fatigue(
        self,
        life: Life,
        category: float,
        *,
        moment: float = 0.0,
        force: float = 0.0,
        name: str = "fatigue",
        thickness: float | None = None,
    ) -> Check:
        """`moment` and `force` are ranges. At a weld, a plate of great `thickness` is weaker."""
        return self._swing(name, life, category, (moment, force), thickness, amplitude=False)

    def amplitude(
        self,
        life: Life,
        category: float,
        *,
        moment: float = 0.0,
        force: float = 0.0,
        name: str = "fatigue",
        thickness: float | None = None,
    ) -> Check:
        """As `fatigue`, but loads and stresses are half their ranges."""
        return self._swing(name, life, category, (moment, force), thickness, amplitude=True)

    def _static(self, name: str, title: str, stress: float, formula: str, *terms: Term) -> Check:
        limit, basis = self.allowed, "an allowable stress"
        if limit is None:
            limit = yield_at(self.steel, self.section.thickness) / self.safety
            basis = "Re" if self.safety == 1 else f"Re / {self.safety:g}"
        method = f"{self.model}, against {basis}; leaves out {self.leaves_out}"
        return Checks(self.id, self.title, method).stress(name, title, stress, limit, formula, *terms)

    def _equivalent(self, load: Load, name: str) -> Check:
        section, (upright, side, torque) = self.section, map(abs, load.moment)
        normal, shear = abs(load.force[2]), math.hypot(*load.force[:2])
        direct = normal / section.area + upright / section.modulus + side / section.side_modulus
        sliding = shear / section.area + torque / section.torsion_modulus
        shares = (
            (force_term("N", normal),),
            (force_term("V", shear),),
            (moment_term("Mx", upright), Term("Wx", section.modulus, "mm³")),
            (moment_term("My", side), Term("Wy", section.side_modulus, "mm³")),
            (moment_term("T", torque), Term("Wt", section.torsion_modulus, "mm³")),
        )
        return self._static(
            name,
            "equivalent stress",
            math.sqrt(direct**2 + 3 * sliding**2),
            "σv = √(σ² + 3·τ²); σ = N/A + Mx/Wx + My/Wy; τ = V/A + T/Wt",
            Term("A", section.area, "mm²"),
            *(term for share in shares if share[0].value for term in share),
        )

    def _swing(
        self,
        name: str,
        life: Life,
        category: float,
        loads: tuple[float, float],
        thickness: float | None,
        *,
        amplitude: bool,
    ) -> Check:
        section, (moment, force), sign = self.section, map(abs, loads), "" if amplitude else "Δ"
        shares = {}
        if force:
            shares[f"{sign}F / A"] = force_term(f"{sign}F", force), Term("A", section.area, "mm²")
        if moment or not force:
            shares[f"{sign}M / W"] = moment_term(f"{sign}M", moment), Term("W", section.modulus, "mm³")
        if thickness is None:
            thickness = section.thickness if category < AT_HOLE else 0.0
        return range_check(
            f"{self.id}.{name}",
            f"{self.title}: stress {'amplitude' if amplitude else 'range'}",
            (2 if amplitude else 1) * (force / section.area + moment / section.modulus),
            f"{'σa' if amplitude else 'Δσ'} = {' + '.join(shares)}",
            *(term for share in shares.values() for term in share),
            category=category,
            life=life,
            model=self.model,
            thickness=thickness,
            amplitude=amplitude,
        )
