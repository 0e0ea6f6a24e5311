"""A pin joint as a sized value, with its checks."""

import math
from dataclasses import dataclass
from itertools import chain
from typing import Literal, NamedTuple

from machwright.calc import lugs, pins
from machwright.calc.check import Check, Checks, Term
from machwright.calc.fatigue import COMPUTED, FatigueFactors
from machwright.calc.load import Load
from machwright.calc.sections import round_area
from machwright.calc.vectors import dot
from machwright.elements.pins import bushes
from machwright.elements.pins.pin import PIN_STEEL
from machwright.elements.pins.retention import Retention, Shank, SplitPinned
from machwright.standards.materials import Material, material

# On the yield strength of lugs and cheeks.
SAFETY = 1.5
# Between an eye and its two cheeks together, in mm.
SIDE_PLAY = 1.0
# For a greased eye or ball joint that swings slowly, in MPa.
EYE_PRESSURE = 30.0


class PinForces(NamedTuple):
    """In N: on the more loaded cheek, on the eye or its more loaded bearing, and along the pin.

    `moment` is the largest in the pin, in N·mm.
    """

    on_cheek: float
    on_eye: float
    moment: float
    thrust: float


@dataclass(frozen=True)
class PinJoint:
    """A pin through two cheeks and an eye, in mm. `Pinned` fills in the sizes that are left at 0.

    The origin is midway between the cheeks, and Z runs along the pin. Each cheek is `cheek` thick, and they
    lie `gap` apart. The eye is `eye` wide with its bushes, and its middle lies at z = `offset`. With a `wall`
    it bears only at its two ends, each so wide. An eye that never `swings` may be pressed harder.

    A "wrapped" `bush` is of steel and PTFE. "collar" means two bronze ones, each `wall` long.
    `line_bored` holes are bored after welding. The fits are classes of ISO 286; a `hole_fit` of "" is a
    hole as it is cut.

    Loads are those that the eye puts on the pin. A steady one is taken to come and go.
    """

    diameter: float = 0.0
    gap: float = 0.0
    cheek: float = 0.0
    eye: float = 0.0
    wall: float = 0.0
    offset: float = 0.0
    name: str = "Pin"
    steel: str = PIN_STEEL
    cheek_steel: Material | str = "S235JR"
    eye_steel: Material | str = "S235JR"
    fit: str | None = None
    hole_fit: str | None = None
    line_bored: bool = False
    swings: bool = True
    retention: Retention = SplitPinned()  # noqa: RUF009 (frozen)
    bush: Literal["wrapped", "collar"] | None = None
    between: Literal["spacers", "thrust washers"] | None = None

    @property
    def grip(self) -> float:
        """Over both cheeks."""
        return self.gap + 2 * self.cheek

    @property
    def shank(self) -> Shank:
        # A bush needs a fine surface to run on.
        fit = self.fit or ("f7" if self.bush else "h11")
        return Shank(self.name, self.steel, self.diameter, fit, self.grip)

    @property
    def cheek_fit(self) -> str:
        return ("H8" if self.bush else "H11") if self.hole_fit is None else self.hole_fit

    @property
    def reach(self) -> float:
        """From the middle to the pin's further end."""
        return self.retention.reach(self.shank)

    @property
    def eye_bore(self) -> float:
        """The hole in the eye: for the bushes, if there are any."""
        if self.bush == "wrapped":
            return bushes.wrapped_diameter(self.diameter)
        return self.diameter + (2 * bushes.BRONZE_WALL if self.bush else 0)

    @property
    def washer(self) -> tuple[float, float]:
        """The diameter and the thickness of a thrust washer."""
        return 2 * self.diameter, max(3, math.ceil(self.diameter / 10))

    @property
    def gap_needed(self) -> float:
        """For the eye, its thrust washers and its play."""
        return self.eye + SIDE_PLAY + (2 * self.washer[1] if self.between == "thrust washers" else 0)

    def forces(self, *loads: Load) -> PinForces:
        """The largest of each under any of the loads. One that names no point acts on the eye's middle."""
        steady = chain.from_iterable(load.extremes if load.swings else (load,) for load in loads)
        found = [self._forces(load) for load in steady]
        return found[0] if len(found) == 1 else PinForces(*map(max, zip(*found, strict=True)))

    def checks(self, id: str, title: str, *loads: Load) -> list[Check]:
        """All that apply."""
        checks = list(self.pin_checks(id, title, *loads))
        if self.eye and self.bush:
            checks.append(self.eye_check(f"{id}.bush", f"{title}, bush", *loads))
        elif self.eye:
            checks.append(self.eye_check(id, title, *loads))
        if (self.bush == "collar" or self.between == "thrust washers") and self.forces(*loads).thrust:
            checks.append(self.thrust_check(id, title, *loads))
        return checks

    def pin_checks(
        self,
        id: str,
        title: str,
        *loads: Load,
        shock: float = 1.0,
        safety: float = 1.5,
        factors: FatigueFactors = COMPUTED,
    ) -> tuple[Check, ...]:
        """Fatigue in bending, shear, and the pressure in the cheeks.

        `shock` multiplies the loads, and `safety` is the factor needed against fatigue.
        """
        forces = self.forces(*loads)
        reverses = any(dot(*(end.force for end in load.extremes)) < 0 for load in loads if load.swings)
        return pins.lug_pin_checks(
            id,
            title,
            diameter=self.diameter,
            material=material(self.steel),
            force=2 * forces.on_cheek,
            span=2 * forces.moment / forces.on_cheek if forces.on_cheek else self.gap + self.cheek,
            lug_thickness=self.cheek,
            lug_material=steel_of(self.cheek_steel),
            shock=shock,
            safety_needed=safety,
            bending="reversed" if reverses else "pulsating",
            factors=factors,
        )

    def bending_check(self, id: str, title: str, *loads: Load) -> Check:
        """The nominal stress against a customary share of the tensile strength."""
        return pins.bending_check(id, title, self.forces(*loads).moment, self.diameter, material(self.steel))

    def shear_check(self, id: str, title: str, *loads: Load) -> Check:
        return pins.shear_check(id, title, self.forces(*loads).on_cheek, self.diameter, material(self.steel))

    def cheek_check(self, id: str, title: str, *loads: Load) -> Check:
        """The pressure in the more loaded cheek."""
        force, allowed = self.forces(*loads).on_cheek, self._resting_pressure(self.cheek_steel)
        return lugs.bearing_check(
            id, title, force=force, diameter=self.diameter, thickness=self.cheek, allowed=allowed
        )

    def eye_check(self, id: str, title: str, *loads: Load) -> Check:
        """The pressure in the bush, or in the bare eye."""
        force, width = self.forces(*loads).on_eye, self.wall or self.eye
        if self.swings and not self.bush:
            return eye_pressure_check(id, title, force=force, pin=self.diameter, width=width)
        of_bush = {"wrapped": bushes.BUSH_PRESSURE, "collar": bushes.BRONZE_PRESSURE}
        allowed = of_bush[self.bush] if self.bush else self._resting_pressure(self.eye_steel)
        return lugs.bearing_check(
            id, title, force=force, diameter=self.diameter, thickness=width, allowed=allowed
        )

    def thrust_check(self, id: str, title: str, *loads: Load) -> Check:
        """The pressure on a thrust washer, or on a bush's collar."""
        outer = bushes.collar_diameter(self.diameter) if self.bush == "collar" else self.washer[0]
        force, area = self.forces(*loads).thrust, round_area(outer, self.eye_bore)
        method = (
            "Mean pressure on greased bronze that rocks slowly, against a customary limit; leaves out wear"
        )
        return Checks(id, title, method).stress(
            "thrust",
            "pressure on the thrust face",
            force / area,
            bushes.BRONZE_PRESSURE,
            "p = Fa / A",
            Term("Fa", force, "N"),
            Term("A", area, "mm²"),
        )

    def _resting_pressure(self, around: Material | str) -> float:
        return pins.allowed_pressure(material(self.steel), steel_of(around))

    def _forces(self, load: Load) -> PinForces:
        """The pin is a beam on the cheeks' middles."""
        if load.at:
            load = load.about((0.0, 0.0, self.offset))
        (x, y, z), (about_x, about_y, _) = load.force, load.moment
        span, apart = self.gap + self.cheek, self.eye - self.wall if self.wall else 0.0

        def reaction(side: int, between: float, offset: float) -> float:
            share = 0.5 + side * offset / between
            return math.hypot(share * x + side * about_y / between, share * y - side * about_x / between)

        on_cheeks = {side: reaction(side, span, self.offset) for side in (1, -1)}
        moment = max(force * ((span - apart) / 2 - side * self.offset) for side, force in on_cheeks.items())
        if apart:
            on_eye = max(reaction(side, apart, 0.0) for side in (1, -1))
        else:
            # A single eye takes a moment as pressure that rises towards its edges.
            on_eye = math.hypot(x, y) + 6 * math.hypot(about_x, about_y) / (self.eye or self.gap)
        return PinForces(max(on_cheeks.values()), on_eye, moment, abs(z))


def steel_of(steel: Material | str) -> Material:
    return material(steel) if isinstance(steel, str) else steel


def eye_pressure_check(id: str, title: str, *, force: float, pin: float, width: float) -> Check:
    """Of an eye, `width` mm wide, that swings on its pin under a force in N."""
    method = "Mean pressure in a greased eye that swings slowly, against an assumed limit; leaves out wear"
    return Checks(id, title, method).stress(
        "eye_pressure",
        "pressure in the eye",
        abs(force) / (pin * width),
        EYE_PRESSURE,
        "p = F / (d·b)",
        Term("F", abs(force), "N"),
        Term("d", pin, "mm"),
        Term("b", width, "mm"),
    )
