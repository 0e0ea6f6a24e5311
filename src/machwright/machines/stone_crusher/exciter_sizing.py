"""Sizes the exciters: their arrangement, bearings, housings and weights."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc import Check
from machwright.calc.bearing_life import life_exponent, rating_needed
from machwright.calc.bearing_loads import VIBRATION_FACTOR
from machwright.calc.bearings import life_check
from machwright.calc.exciter import dynamic_force
from machwright.calc.run_up import run_up_power
from machwright.calc.vibration import ForcedVibration
from machwright.elements import bearings, eccentrics, stock
from machwright.errors import SizingError, require
from machwright.machines.stone_crusher.exciter import DIAMETER_STEP, HOUSING_FIT, Cartridges, Exciter
from machwright.machines.stone_crusher.exciter_checks import LoadedExciter, driving_key_checks
from machwright.machines.stone_crusher.faces import STEEL
from machwright.machines.stone_crusher.layout import SPACING, Suspension, inside_width
from machwright.machines.stone_crusher.spec import StoneCrusherSpec
from machwright.machines.stone_crusher.structure_checks import side_plate_checks
from machwright.sizing import Chooser, Masses, round_up
from machwright.standards.bearings import BearingRow, bearing
from machwright.standards.bearings import bearings as bearing_rows
from machwright.standards.materials import material

# The moment comes in steps of this ratio, so that the mass loop ends. The plugs trim what is left.
MOMENT_STEP = 1.025
# The springs are chosen before the weights, whose moment may come out this much larger.
SPARE = 1.05
THINNEST_SIDE = 20.0
_THICKEST_SIDE = 40.0
# Of the bearing's outer diameter, at least, so that the plate stays flat under the housing.
_SIDE_SHARE = 1 / 22
_WIDEST_WEIGHT = SPACING - 60
# The outer diameters up to which two housings of a side plate do not meet, and a cartridge fits a tube.
_LARGEST_BEARING = {Exciter: 540, Cartridges: 460}
_TUBE_GAP = 10.0
# The most that through shafts are given: their bearing, and the power in kW to run their weights up.
_THROUGH_BEARING = "22344 CC/W33"
_THROUGH_RUN_UP = 120.0
# In kg·mm, as estimated for through shafts. Below it even the smallest eight weights are too much.
_LEAST_FOR_EIGHT = 35e3


def takes_cartridges(spec: StoneCrusherSpec) -> bool:
    """From the duty alone: cartridges make the frame so much lighter that its mass would undo the choice."""
    given, fixed = spec.requirements, spec.choices.exciter
    sizes = (fixed.bearing, fixed.bearing_span, fixed.overhang, fixed.weight_diameter, fixed.weight_thickness)
    if fixed.arrangement or any(sizes):
        return fixed.arrangement == "cartridges"
    # On through shafts at their limit, the frame weighs this, and its weights have 0.7 kg·m² to each kg·m.
    moment = (4900 + 3.6 * given.working_width) * given.stroke / 2
    load = VIBRATION_FACTOR * dynamic_force(moment, given.speed) / Exciter.WEIGHTS
    rating = rating_needed(load, given.speed, given.bearing_life, life_exponent("spherical roller"))
    power = run_up_power(0.7 * moment / 1000, given.speed, given.run_up_time)
    is_heavy = rating > bearing(_THROUGH_BEARING).dynamic_rating or power > _THROUGH_RUN_UP
    return bool(is_heavy and moment > _LEAST_FOR_EIGHT)


def size_exciter(
    choose: Chooser, spec: StoneCrusherSpec, aim: ForcedVibration, suspension: Suspension, masses: Masses
) -> Exciter:
    """On the smallest bearing that holds, of the 223 series, which is the one that is made for vibration."""
    kind, fixed = Cartridges if takes_cartridges(spec) else Exciter, spec.choices.exciter.bearing
    guesses = {"cardan_end_mass_kg": 30.0, "drive_torque_n_mm": 1.0}
    search = _Search(spec, kind, aim, suspension, {**guesses, **masses})
    rows = [row for row in bearing_rows("spherical roller") if row.series == "223" and row.bore >= 60]
    rows = [row for row in rows if row.outer_diameter <= _LARGEST_BEARING[kind]]
    while kind is Cartridges and len(rows) > 1 and not search.cartridges(choose.trial(), rows[-1]):
        rows.pop()
    return choose.first_built(
        "bearing",
        rows,
        search.exciter,
        search.checks,
        screen=search.screen,
        pinned=bearing(fixed) if fixed else None,
        size=lambda row: row.bore,
    )


@dataclass(frozen=True)
class _Search:
    """Lays an exciter of one `kind` out about each bearing that is tried, for the motion `aim`."""

    spec: StoneCrusherSpec
    kind: type[Exciter]
    aim: ForcedVibration
    suspension: Suspension
    masses: Masses

    def screen(self, row: BearingRow) -> Iterator[Check]:
        """Most rows fail on the weights' force alone, unless the weights are fixed."""
        fixed = self.spec.choices.exciter
        life = self.spec.requirements.bearing_life
        speed = self.aim.speed_rpm
        if not any((fixed.weight_diameter, fixed.weight_thickness, fixed.weight_angle, fixed.plugs)):
            title = f"Exciter bearing {row.designation}"
            load = self.aim.force / MOMENT_STEP / self.kind.WEIGHTS
            yield life_check("bearing", title, row, load=load, speed_rpm=speed, life=life, vibrating=True)

    def checks(self, exciter: Exciter) -> Iterator[Check]:
        body = exciter.weight.eccentric
        # A half disc of radius R has m·R² / 2.
        inertia = exciter.WEIGHTS / 4 * body.estimated_mass * (body.outer_diameter / 2000) ** 2
        masses = {**self.masses, "weight_mass_kg": body.estimated_mass, "exciter_inertia_kg_m2": inertia}
        yield from LoadedExciter(self.spec, exciter, self._shaken_by(exciter.weight), masses).checks()
        yield from driving_key_checks(exciter, masses["drive_torque_n_mm"])

    def exciter(self, choose: Chooser, row: BearingRow) -> Exciter:
        is_through = self.kind is Exciter
        found = self._laid_out(choose, row, self._weight(row)) if is_through else self.cartridges(choose, row)
        if not found:
            raise SizingError(
                f"two cartridges with bearings {row.designation} and their weights find no room "
                'between the side plates: choose the arrangement "through shaft"'
            )
        # Its parts are sized with something to spare: the final checks say whether a nearest miss will do.
        choose.unmet.clear()
        return found

    def cartridges(self, choose: Chooser, row: BearingRow) -> Exciter | None:
        """In the narrowest tube whose weights give the moment."""
        weight, found = self._weight(row), None
        smallest = weight.diameter or eccentrics.least_trimmed_diameter(weight.bore)
        for tube in bearings.tubes_around(smallest + 2 * _TUBE_GAP):
            if exciter := self._in_tube(trial := choose.trial(), row, weight, tube):
                found = exciter
                trial.at_least("tube", tube.width, pinned=tube.width)
                choose.adopt(trial)
                if self._shaken_by(exciter.weight).moment * MOMENT_STEP >= self.aim.moment:
                    break
        return found

    def _in_tube(
        self, choose: Chooser, row: BearingRow, weight: eccentrics.TrimDuty, tube: stock.Section
    ) -> Exciter | None:
        """With the thinnest weights that give the moment, or else the thickest that leave room."""
        clear = tube.width - 2 * tube.web
        weight = replace(weight, diameter=weight.diameter or (clear - 2 * _TUBE_GAP) // 10 * 10)
        while weight.sizes:
            exciter = self._laid_out(choose, row, weight, tube)
            if exciter.housing.diameter + _TUBE_GAP > clear:
                return None
            if isinstance(exciter, Cartridges) and exciter.has_room:
                return exciter
            weight = replace(weight, thinner_than=exciter.weight.eccentric.thickness)
        return None

    def _weight(self, row: BearingRow) -> eccentrics.TrimDuty:
        fixed = self.spec.choices.exciter
        return eccentrics.TrimDuty(
            moment=self.aim.moment / self.kind.WEIGHTS,
            tolerance=MOMENT_STEP - 1,
            speed=self.aim.speed_rpm,
            bore=row.bore - DIAMETER_STEP,
            widest=_WIDEST_WEIGHT,
            diameter=fixed.weight_diameter,
            thickness=fixed.weight_thickness,
            angle=fixed.weight_angle,
            plugs=fixed.plugs,
        )

    def _laid_out(
        self, choose: Chooser, row: BearingRow, asked: eccentrics.TrimDuty, tube: stock.Section | None = None
    ) -> Exciter:
        """The weights, the thinnest side plate that holds, the housings in it, and then the stub."""
        fixed, inside = self.spec.choices.exciter, inside_width(self._width, self.suspension.post) / 2
        weight = eccentrics.size_trimmed_weight(choose, "Main weight", material(STEEL), asked)
        force = max(self.aim.force, self._shaken_by(weight).force)
        duty = bearings.HousingDuty(row, HOUSING_FIT, force / 4, tube)
        spared = max(SPARE * self.aim.force, force)
        plates = stock.plate_thicknesses(max(THINNEST_SIDE, _SIDE_SHARE * row.outer_diameter), _THICKEST_SIDE)
        wall = choose.first(
            "side plate", plates, lambda t: side_plate_checks(duty.housing(t), spared), size=float
        )
        middle = fixed.bearing_span / 2 - inside - wall if fixed.bearing_span else -math.floor(wall / 2)
        housing = bearings.size_flanged_housing(choose, duty, wall, middle, SPACING, fixed.housing_bolt)
        least = math.ceil(housing.reach + 4 + weight.eccentric.thickness / 2 - middle)
        overhang = fixed.overhang or least + 4
        require(overhang >= least, f"the weights' overhang must be at least {least} mm to clear the housings")
        exciter = self.kind(material(fixed.steel), housing, weight, inside + wall, overhang, tube)
        return self._driven(choose, exciter)

    def _driven(self, choose: Chooser, exciter: Exciter) -> Exciter:
        """With a stub past the springs, whose keys hold. The weight slides on over it."""
        beside = self.suspension.station_y(self._width, exciter.wall)
        beside += max(self.suspension.seats[0].width, self.suspension.post) / 2
        exciter = replace(exciter, shoulder=round_up(max(exciter.free_end + 12, beside) + 10, 5))
        stubs = range(int(exciter.stub.diameter), int(exciter.weight.eccentric.bore), 5)
        return choose.first(
            "stub",
            [replace(exciter, least_stub=stub, stub_stretch=by) for by in (1, 1.5, 2) for stub in stubs],
            lambda each: driving_key_checks(each, self.masses["drive_torque_n_mm"]),
            size=lambda each: 1000 * each.stub_stretch + each.least_stub,
        )

    def _shaken_by(self, weight: eccentrics.TrimmedWeight) -> ForcedVibration:
        return replace(self.aim, moment=self.kind.WEIGHTS * weight.moment)

    @property
    def _width(self) -> float:
        return self.spec.requirements.working_width
