"""The checks of a rocker on two wheels."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from machwright.calc import AT_WELD, GRAVITY, Check, Checks, CrossSection, Life, Load, SectionChecks, Term
from machwright.calc.welds import fillet_check, fillet_fatigue_check
from machwright.elements.wheels.rocker import STEEL, Rocker
from machwright.elements.wheels.wheel_unit import FORK, WheelSize
from machwright.errors import require
from machwright.model import about
from machwright.standards.materials import material, yield_at

# On the tabled yield strength; it also covers the lower one of thick plate.
_PLATE_SAFETY = 2.0
# Between bare faces.
_FRICTION = 0.3


@dataclass(frozen=True)
class RockerChecks:
    """The checks of any rocker under loads from the floor. Make it with `under`.

    In N: the largest `vertical` force acts together with the largest `side` force, along the pin.
    `lifted` comes and goes in the rocker's `life`.
    """

    vertical: float
    side: float
    lifted: float
    life: Life

    @classmethod
    def under(cls, *loads: Load, life: Life | None = None) -> "RockerChecks":
        """Forces at the floor, in the rocker's axes. `life` stands for the cycles of those that swing."""
        ends = [end.force for load in loads for end in load.extremes]
        require(any(z > 0 for _, _, z in ends), "a rocker's load must press it on the floor")
        swing = max(loads, key=lambda load: abs(load.force_amplitude[2]))
        return cls(
            vertical=max(z for _, _, z in ends),
            side=max(abs(x) for x, _, _ in ends),
            lifted=2 * abs(swing.force_amplitude[2]),
            life=life or Life(swing.cycles),
        )

    def body(self, rocker: Rocker) -> list[Check]:
        """All but its pin joint, with subjects within its assembly."""
        return [
            *about("wheel *", self.wheel(rocker.wheel)),
            *about("body/base", self.base(rocker)),
            *about("body", self.cheeks(rocker)),
            *about("wheel bolts *", self._bolts(rocker)),
        ]

    def wheel(self, size: WheelSize) -> Check:
        return Checks("rocker", "Rocker", "The wheel unit's load capacity; leaves out the floor")(
            "wheel",
            "wheel load",
            (self.vertical / (2 * GRAVITY), "at most", size.capacity, "kg"),
            "m = F / (2·g)",
            Term("F", self.vertical, "N"),
        )

    def pin(self, rocker: Rocker) -> Iterator[Check]:
        """The pin, and its pressure in the bushes and the cheeks."""
        joint, load = rocker.pin_joint, self._on_pin(rocker)
        yield replace(joint.bending_check("rocker", "Rocker pin", load), id="rocker.pin_bending")
        yield replace(joint.shear_check("rocker", "Rocker pin", load), id="rocker.pin_shear")
        yield joint.eye_check("rocker.bush", "Rocker bush", load)
        yield joint.cheek_check("rocker.cheek", "Rocker cheek", load)
        if self.side:
            yield joint.thrust_check("rocker.bush", "Rocker bush", load)

    def base(self, rocker: Rocker) -> list[Check]:
        """Each fork's legs press on the base, which spans between the cheeks."""
        wheel, span = rocker.wheel, rocker.inside + rocker.cheek
        on_leg = (self.vertical / 2 + self.side * wheel.height / span) / 2
        lever = abs(span - (wheel.plate_width - FORK)) / 2
        strip = _plate(
            "Rocker base",
            CrossSection.strip(wheel.plate_length, rocker.base),
            rocker.base,
            "between the cheeks",
        )
        checks = [strip.bending(on_leg * lever, name="base")]
        if self.lifted:
            checks.append(
                strip.fatigue(self.life, AT_WELD, moment=self.lifted / 4 * lever, name="base.fatigue")
            )
        return checks

    def cheeks(self, rocker: Rocker) -> list[Check]:
        """The section under the bore alone. Sideways a cheek spreads its load at 45°."""
        thickness, depth = rocker.cheek, rocker.rise - rocker.pin / 2
        spread = min(2 * rocker.rise + rocker.pin, rocker.pitch + rocker.wheel.plate_length)
        on_cheek = rocker.pin_joint.forces(self._on_pin(rocker)).on_cheek
        section = replace(
            CrossSection.on_edge(depth, thickness), side_modulus=CrossSection.strip(spread, thickness).modulus
        )
        cheek = _plate("Rocker cheek", section, rocker.cheek, "under the bore, between the wheels")
        bending = Load(moment=(on_cheek * rocker.pitch / 4, self.side * rocker.rise, 0.0))
        plate = [cheek.stress(bending, name="cheek_bending")]
        # The side force's moment is a couple between the cheek's two fillets.
        on_welds = on_cheek + self.side * (1 + 2 * rocker.rise / (thickness + rocker.throat))
        names, throat, length = ("rocker.cheek", "Rocker cheek"), rocker.throat, 2 * spread
        welds = [fillet_check(*names, force=on_welds, throat=throat, length=length, material=material(STEEL))]
        if self.lifted:
            swing = self.lifted / 2 * rocker.pitch / 4
            plate.append(cheek.fatigue(self.life, AT_WELD, moment=swing, name="cheek.fatigue", thickness=0))
            welds.append(
                fillet_fatigue_check(
                    *names, force_amplitude=self.lifted / 4, throat=throat, length=length, life=self.life
                )
            )
        return [*about(("cheek 1", "cheek 2"), plate), *about("cheek welds", welds)]

    def _on_pin(self, rocker: Rocker) -> Load:
        """In the pin's axes. The side force acts at the floor."""
        return Load((0.0, self.vertical, self.side), at=(0.0, -rocker.pin_height, 0.0))

    def _bolts(self, rocker: Rocker) -> tuple[Check, ...]:
        """Of one wheel, which takes half the side force at the floor. The weight's friction is left out."""
        wheel = rocker.wheel
        load = Load((self.side / 2, 0.0, 0.0), (0.0, self.side / 2 * wheel.height, 0.0))
        edge = (wheel.plate_width / 2, wheel.plate_length / 2)
        names = "rocker.bolts", "Rocker, bolts of a wheel"
        return rocker.wheel_joint.checks(*names, load, edge=edge, friction=_FRICTION)


def _plate(title: str, section: CrossSection, thickness: float, where: str) -> SectionChecks:
    steel = material(STEEL)
    allowed = yield_at(steel, thickness) / _PLATE_SAFETY
    return SectionChecks("rocker", title, section, steel, f"A beam {where}", allowed=allowed)
