"""Sizes the exciters: their arrangement, bearings, housings and weights."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from machwright.calc import Check
from machwright.calc.bearing_life import life_exponent, rating_needed
from machwright.calc.bearing_loads import VIBRATION_FACTOR
from machwright.calc.bearings import life_check
from machwright.calc.exciter import dynamic_force
from machwright.calc.run_up import run_up_power
from machwright.calc.vibration import ForcedVibration
from machwright.elements import eccentrics, stock
from machwright.elements.bearings import CartridgeHousing, FlangedHousing
from machwright.errors import SizingError, require
from machwright.machines.stone_crusher.cartridges import Cartridges
from machwright.machines.stone_crusher.exciter import Exciter, tubes_around
from machwright.machines.stone_crusher.exciter_checks import LoadedExciter, driving_key_checks, housing_checks
from machwright.machines.stone_crusher.faces import STEEL
from machwright.machines.stone_crusher.layout import SPACING, inside_width, station_y
from machwright.machines.stone_crusher.spec import ExciterChoices, StoneCrusherSpec
from machwright.machines.stone_crusher.spindle import DIAMETER_STEP, HOUSING_FIT
from machwright.machines.stone_crusher.structure_checks import side_plate_checks
from machwright.machines.stone_crusher.suspension import Suspension
from machwright.sizing import Chooser, Masses, round_up
from machwright.standards.bearings import BearingRow, bearing, bearings
from machwright.standards.materials import material
from machwright.standards.threads import thread

# The moment comes in steps of this ratio, so that the mass loop ends. The plugs trim what is left.
MOMENT_STEP = 1.025
# The springs are chosen before the weights, whose moment may come out this much larger.
SPARE = 1.05
THINNEST_SIDE = 20.0
_THICKEST_SIDE = 40.0
# Of the bearing's outer diameter, at least, so that the plate stays flat under the housing.
_SIDE_SHARE = 1 / 22
_WEIGHT_THICKNESSES = (70, 90, 110, 130, 160, 200)
_WIDEST_WEIGHT = int(SPACING - 60)
# The outer diameters up to which two housings of a side plate do not meet, and a cartridge fits a tube.
_LARGEST_BEARING = 540
_LARGEST_IN_A_TUBE = 460
# Around a hole larger than this, twice as many bolts keep the flange small.
_CLOSE_BOLTED = 480
_BOLTS = ("M12", "M16", "M20", "M24", "M30", "M36")
_TUBE_GAP = 10.0
_TUBE_FLANGE_THICKNESS = 15.0
# The most that through shafts are given: their bearing, and the power in kW to run their weights up.
_THROUGH_BEARING = "22344 CC/W33"
_THROUGH_RUN_UP = 120.0
# In kg·mm, as estimated for through shafts. Below it even the smallest eight weights are too much.
_LEAST_FOR_EIGHT = 35e3


def takes_cartridges(spec: StoneCrusherSpec) -> bool:
    """From the duty alone: cartridges make the frame so much lighter that its mass would undo the choice."""
    given, fixed = spec.requirements, spec.choices.exciter
    if fixed.arrangement:
        return fixed.arrangement == "cartridges"
    if any(
        (fixed.bearing, fixed.bearing_span, fixed.overhang, fixed.weight_diameter, fixed.weight_thickness)
    ):
        return False
    # On through shafts at their limit, the frame weighs this, and its weights have 0.7 kg·m² to each kg·m.
    moment = (4900 + 3.6 * given.working_width) * given.stroke / 2
    load = VIBRATION_FACTOR * dynamic_force(moment, given.speed) / Exciter.WEIGHTS
    rating = rating_needed(load, given.speed, given.bearing_life, life_exponent("spherical roller"))
    power = run_up_power(0.7 * moment / 1000, given.speed, given.run_up_time)
    is_heavy = rating > bearing(_THROUGH_BEARING).dynamic_rating or power > _THROUGH_RUN_UP
    return bool(is_heavy and moment > _LEAST_FOR_EIGHT)


def size_exciter(
    spec: StoneCrusherSpec, aim: ForcedVibration, suspension: Suspension, masses: Masses, choose: Chooser
) -> Exciter:
    """On the smallest bearing that holds, of the 223 series, which is the one that is made for vibration."""
    search = (_CartridgeSearch if takes_cartridges(spec) else _Search)(spec, aim, suspension, masses, choose)
    rows = [
        row for row in bearings("spherical roller") if row.designation.startswith("223") and row.bore >= 60
    ]
    fixed = bearing(search.fixed.bearing) if search.fixed.bearing else None
    row = choose.first(
        "bearing", search.fitting(rows), search.checks, pinned=fixed, size=lambda row: row.bore
    )
    exciter, trial = search.on(row)
    # They are sized with something to spare: the final checks say whether a nearest miss will do.
    trial.unmet.clear()
    choose.adopt(trial)
    return exciter


@dataclass
class _Search:
    """Lays a through shaft out about each bearing that is tried, for the `aim`ed motion."""

    spec: StoneCrusherSpec
    aim: ForcedVibration
    suspension: Suspension
    masses: Masses
    choose: Chooser
    found: dict[BearingRow, tuple[Exciter, Chooser] | None] = field(default_factory=dict)

    WEIGHTS = Exciter.WEIGHTS

    @property
    def fixed(self) -> ExciterChoices:
        return self.spec.choices.exciter

    def fitting(self, rows: list[BearingRow]) -> list[BearingRow]:
        return [row for row in rows if row.outer_diameter <= _LARGEST_BEARING]

    def on(self, row: BearingRow) -> tuple[Exciter, Chooser]:
        """With the choices that led to it."""
        if not (found := self._kept(row)):
            raise SizingError(
                f"two cartridges with bearings {row.designation} and their weights find no room "
                'between the side plates: choose the arrangement "through shaft"'
            )
        return found

    def checks(self, row: BearingRow) -> Iterator[Check]:
        fixed, aim, life = self.fixed, self.aim, self.spec.requirements.bearing_life
        # Most rows fail on the weights' force alone, and need not be laid out.
        if not any((fixed.weight_diameter, fixed.weight_thickness, fixed.weight_angle, fixed.plugs)):
            title, load = f"Exciter bearing {row.designation}", aim.force / MOMENT_STEP / self.WEIGHTS
            yield life_check(
                "exciter_bearing", title, row, load=load, speed_rpm=aim.speed_rpm, life=life, vibrating=True
            )
        exciter, _ = self.on(row)
        body = exciter.weight.eccentric
        mass = body.outline.area * body.thickness * body.material.density * 1e-9
        # A half disc of radius R has m·R² / 2.
        inertia = self.WEIGHTS / 4 * mass * (body.outer_diameter / 2000) ** 2
        motion, cardan = self._shaken_by(exciter.weight), self.masses.get("cardan_end_mass_kg", 30.0)
        yield from LoadedExciter(self.spec, exciter, motion, mass, cardan, inertia, self._torque).checks()
        yield from driving_key_checks(exciter, self._torque)

    def _kept(self, row: BearingRow) -> tuple[Exciter, Chooser] | None:
        if row not in self.found:
            self.found[row] = self._best(row)
        return self.found[row]

    def _best(self, row: BearingRow) -> tuple[Exciter, Chooser] | None:
        """With the thinnest weights that give the moment. Unless fixed, a thin one may not grow wide."""
        fixed, smallest = self.fixed, self._smallest_weight(row)
        is_fixed = fixed.weight_diameter or fixed.weight_thickness
        diameters = (
            [fixed.weight_diameter] if fixed.weight_diameter else range(smallest, _WIDEST_WEIGHT + 1, 10)
        )
        sizes = [(diameter, thickness) for thickness in self._thicknesses for diameter in diameters]
        return self._laid_out(
            row, [(d, t) for d, t in sizes if is_fixed or d <= max(smallest, 300 + 2.4 * t)]
        )

    def _laid_out(
        self, row: BearingRow, sizes: Sequence[tuple[float, float]], tube: stock.Section | None = None
    ) -> tuple[Exciter, Chooser]:
        """Weights of one of the `sizes`, each a diameter and a thickness; then housings and stub."""
        fixed, trial = self.fixed, self.choose.trial()
        aimed = self.aim.moment / self.WEIGHTS, MOMENT_STEP - 1, self.aim.speed_rpm
        duty = eccentrics.TrimDuty(*aimed, row.bore - DIAMETER_STEP, fixed.plugs, fixed.weight_angle)
        weight = eccentrics.size_trimmed_weight(trial, "Main weight", material(STEEL), duty, sizes)
        housing = self._housing(trial, row, max(self.aim.force, self._shaken_by(weight).force), tube)
        least = math.ceil(housing.reach + 4 + weight.eccentric.thickness / 2 - housing.middle)
        overhang, steel, wall = (
            fixed.overhang or least + 4,
            material(fixed.steel),
            self._inside + housing.wall,
        )
        require(
            overhang >= least, f"the weights' overhang must be at least {least} mm, to clear the housings"
        )
        if tube and isinstance(housing, CartridgeHousing):
            return self._driven(
                trial, Cartridges(steel, weight, wall, overhang, housing=housing, tube=tube)
            ), trial
        return self._driven(trial, Exciter(steel, housing, weight, wall, overhang)), trial

    def _housing(
        self, choose: Chooser, row: BearingRow, force: float, tube: stock.Section | None
    ) -> FlangedHousing:
        """In the thinnest side plate that holds, with the smallest bolts that do."""
        sleeve, span = (
            max(row.bore + 2 * DIAMETER_STEP, round_up(row.shaft_abutment, 5)),
            self.fixed.bearing_span,
        )

        def housing(wall: float, bolt: str) -> FlangedHousing:
            middle = span / 2 - self._inside - wall if span else -math.floor(wall / 2)
            one = FlangedHousing(row, HOUSING_FIT, thread(bolt), wall, middle, sleeve)
            if tube:
                one = CartridgeHousing(
                    **vars(one), hole=round_up(tube.width, 10), backing=_TUBE_FLANGE_THICKNESS
                )
            return replace(one, bolt_count=24 if one.pilot > _CLOSE_BOLTED else 12)

        # The plate's checks know only the housing's body, which no bolt changes.
        wall = stock.size_plate(
            choose,
            "side plate",
            lambda wall: side_plate_checks(housing(wall, _BOLTS[0]), max(SPARE * self.aim.force, force)),
            least=max(THINNEST_SIDE, _SIDE_SHARE * row.outer_diameter),
            most=_THICKEST_SIDE,
        )
        options = [
            housing(wall, bolt) for bolt in ([self.fixed.housing_bolt] if self.fixed.housing_bolt else _BOLTS)
        ]
        options = [each for each in options if each.flange_diameter < SPACING]
        require(bool(options), f"the housings of two bearings {row.designation} would meet")
        return choose.first(
            "housing bolts",
            options,
            lambda each: housing_checks(each, force),
            size=lambda each: each.bolt.diameter,
        )

    def _driven(self, choose: Chooser, exciter: Exciter) -> Exciter:
        """With a stub past the springs, whose keys hold. The weight slides on over it."""
        suspension = self.suspension
        beside = max(suspension.width(suspension.banks[0]), suspension.post) / 2
        beside += station_y(self.spec.requirements.working_width, exciter.wall, suspension)
        exciter = replace(exciter, shoulder=round_up(max(exciter.free_end + 12, beside) + 10, 5))
        stubs = range(int(exciter.stub.diameter), int(exciter.weight.eccentric.bore), 5)
        return choose.first(
            "stub",
            [
                replace(exciter, least_stub=float(stub), stub_stretch=by)
                for by in (1, 1.5, 2)
                for stub in stubs
            ],
            lambda each: driving_key_checks(each, self._torque),
            size=lambda each: 1000 * each.stub_stretch + each.least_stub,
        )

    def _smallest_weight(self, row: BearingRow) -> int:
        smallest = eccentrics.least_trimmed_diameter(row.bore - DIAMETER_STEP)
        is_enough = (self.fixed.weight_diameter or smallest) >= smallest
        require(is_enough, f"the weights must be at least {smallest} mm across, for their plugs")
        return smallest

    def _shaken_by(self, weight: eccentrics.TrimmedWeight) -> ForcedVibration:
        return replace(self.aim, moment=self.WEIGHTS * weight.moment)

    @property
    def _thicknesses(self) -> Sequence[float]:
        return [self.fixed.weight_thickness] if self.fixed.weight_thickness else _WEIGHT_THICKNESSES

    @property
    def _inside(self) -> float:
        """From the middle plane to a side plate."""
        return inside_width(self.spec.requirements.working_width, self.suspension.post) / 2

    @property
    def _torque(self) -> float:
        return self.masses.get("drive_torque_n_mm", 1.0)


class _CartridgeSearch(_Search):
    WEIGHTS = Cartridges.WEIGHTS

    def fitting(self, rows: list[BearingRow]) -> list[BearingRow]:
        rows = [row for row in rows if row.outer_diameter <= _LARGEST_IN_A_TUBE]
        while len(rows) > 1 and not self._kept(rows[-1]):
            rows.pop()
        return rows

    def _best(self, row: BearingRow) -> tuple[Exciter, Chooser] | None:
        """In the narrowest tube whose weights give the moment."""
        found = None
        for tube in tubes_around((self.fixed.weight_diameter or self._smallest_weight(row)) + 2 * _TUBE_GAP):
            found = self._in_tube(row, tube) or found
            if found and self._shaken_by(found[0].weight).moment * MOMENT_STEP >= self.aim.moment:
                break
        return found

    def _in_tube(self, row: BearingRow, tube: stock.Section) -> tuple[Exciter, Chooser] | None:
        """With the thinnest weights that give the moment, or else the thickest that leave room."""
        clear = tube.width - 2 * tube.web
        diameter = self.fixed.weight_diameter or (clear - 2 * _TUBE_GAP) // 10 * 10
        sizes = [(diameter, thickness) for thickness in self._thicknesses]
        while sizes:
            exciter, trial = self._laid_out(row, sizes, tube)
            if exciter.housing.diameter + _TUBE_GAP > clear:
                return None
            if isinstance(exciter, Cartridges) and exciter.has_room:
                trial.at_least("tube", tube.width, pinned=tube.width)
                return exciter, trial
            sizes = [size for size in sizes if size[1] < exciter.weight.eccentric.thickness]
        return None
