"""Checks of gears, with every dimension read from the parts that are modelled."""

from collections.abc import Iterator
from dataclasses import dataclass

from machwright.calc import Check, Checks, Term, gear_limits, gear_mesh, gear_strength
from machwright.calc.gear_mesh import GearFactors, Mesh
from machwright.calc.strength import sized_yield
from machwright.elements.gears.gear import Gear

TEETH_NOT_CHECKED = "Gear teeth: scuffing, micropitting and wear."
# It leaves room for the keyway's notch.
_DISC_SAFETY = 2.0


@dataclass(frozen=True, kw_only=True)
class ToothRating:
    """What a mesh must stand: the driver's `speed` in rpm, a `life` in h, and the ISO VG of its oil."""

    speed: float
    life: float | None = None
    application: float = 1.25
    oil_grade: float | None = None
    root_safety: float = 1.5
    flank_safety: float = 1.1
    factors: GearFactors = GearFactors()  # noqa: RUF009 (frozen)

    def checks(self, id: str, title: str, mesh: Mesh) -> Iterator[Check]:
        """The strength of the teeth, then the geometry of the pair."""
        yield from gear_strength.strength_checks(
            id,
            title,
            mesh,
            root_safety=self.root_safety,
            flank_safety=self.flank_safety,
            factors=self.factors,
        )
        first, second = (gear.treatment == "case hardened" for gear in mesh.gears)
        yield from gear_limits.geometry_checks(id, title, mesh.pair, hardened=(first, second))
        yield max(
            (_disc_check(id, title, mesh, index) for index in (0, 1)), key=lambda check: check.utilisation
        )


@dataclass(frozen=True)
class GearPair:
    """Two gears, each midway between its bearings. The teeth of `idlers` are bent both ways."""

    driver: Gear
    driven: Gear
    idlers: tuple[bool, bool] = (False, False)

    def mesh(self, torque: float, rating: ToothRating) -> Mesh:
        """For the driver's `torque`, in N·mm."""
        driver, driven = self.driver, self.driven
        return Mesh(
            module=driver.module,
            width=min(driver.width, driven.width),
            driver=_rated(driver, self.idlers[0]),
            driven=_rated(driven, self.idlers[1]),
            torque=torque,
            speed_rpm=rating.speed,
            quality=max(driver.quality, driven.quality),
            application=rating.application,
            life=rating.life,
            oil_grade=rating.oil_grade,
        )

    def checks(self, id: str, title: str, torque: float, rating: ToothRating) -> Iterator[Check]:
        """The strength of the teeth under the driver's `torque` in N·mm, then the geometry of the pair."""
        return rating.checks(id, title, self.mesh(torque, rating))


def _disc_check(id: str, title: str, mesh: Mesh, index: int) -> Check:
    steel, speed = mesh.gears[index].material, mesh.pitch_line_speed
    strength = sized_yield(steel, mesh.pair.toothings[index].pitch_diameter)
    method = "A spinning disc with a small bore; leaves out the keyway, the web's holes and the fit"
    return Checks(id, title, method).stress(
        "disc",
        "centrifugal stress at the bore",
        (3 + steel.poisson) / 4 * steel.density * speed**2 / 1e6,
        strength / _DISC_SAFETY,
        "σ = (3 + ν)/4·ρ·v² ≤ Re / S",
        Term("ρ", steel.density, "kg/m³"),
        Term("v", speed, "m/s"),
        Term("Re", strength, "MPa"),
        Term("S", _DISC_SAFETY, assumed=True),
    )


def rim_check(id: str, gear: Gear) -> Check:
    """The metal between a gear's keyway and its teeth."""
    method = "ISO 6336-3, the rim that does not weaken the tooth root; leaves out the keyway's own notch"
    return Checks(id, gear.name, method)(
        "rim",
        "rim over the keyway",
        (gear.rim, "at least", 2.7 * gear.module, "mm"),
        "sR ≥ 1.2·h = 2.7·m",
        Term("m", gear.module, "mm"),
        Term("df", gear.root_diameter, "mm"),
        Term("d", gear.bore, "mm"),
    )


def _rated(gear: Gear, is_idler: bool) -> gear_mesh.Gear:
    rim, web = gear.blank_section
    return gear_mesh.Gear(gear.teeth, gear.material, is_idler, thinning=gear.thinning, rim=rim, web=web)
