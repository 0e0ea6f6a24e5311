"""A clevis: two lugs with a pin between them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from machwright.calc import Check, Checks, Life, Load, Term
from machwright.calc.vectors import ORIGIN, Vector
from machwright.calc.weld_groups import all_round, weld_checks
from machwright.elements.pins.joint import SAFETY, PinJoint
from machwright.elements.pins.lug import Lug
from machwright.elements.pins.mount import ALONG_PIN, Mount, repeated, weld_fully
from machwright.elements.pins.ports import Fork
from machwright.elements.stock import PlateMaker, Section
from machwright.elements.welds import Welded
from machwright.model import Placed, Placement, Port, Profile, Work, roles
from machwright.standards.materials import material, yield_at

# How far a pad stands out beyond its lugs, and the throat of its weld, in mm.
_MARGIN = 10.0
_PAD_THROAT = 3.0
_PIN = Port(ALONG_PIN)


@dataclass(frozen=True)
class Pad:
    """A plate under a clevis, `thickness` mm thick, that carries its load to the side walls of a `tube`."""

    thickness: float
    tube: Section


@dataclass(frozen=True)
class Clevis(Mount[Fork]):
    """Two lugs, `gap` mm apart, which may stand on a `pad`. The origin is midway, in the axes of `Lug`.

    `joint` says how its pin is made, and the clevis adds the sizes. Its port is a `Fork`, with the pin's head
    on +Y.
    """

    lug: Lug
    gap: float
    joint: PinJoint = PinJoint()  # noqa: RUF009 (frozen)
    pad: Pad | None = None

    @property
    def width(self) -> float:
        """Over both lugs."""
        return self.gap + 2 * self.lug.thickness

    @property
    def standoff(self) -> float:
        return self.lug.height + (self.pad.thickness if self.pad else 0)

    @cached_property
    def pin(self) -> PinJoint:
        """Its joint, with the sizes of the lugs."""
        lug = self.lug
        return replace(
            self.joint, diameter=lug.hole, gap=self.gap, cheek=lug.thickness, cheek_steel=lug.steel
        )

    @property
    def footprint(self) -> tuple[float, float]:
        """What it covers of its face, along X and Y."""
        if not self.pad:
            return self.lug.root, self.width
        flat = math.floor(self.pad.tube.width - 2 * self.pad.tube.toe_radius)
        return self.lug.root + 2 * _MARGIN, max(flat, self.width + _MARGIN)

    def on_pad(self, thickness: float, tube: Section) -> "Clevis":
        return replace(self, pad=Pad(thickness, tube))

    def weld_up(self, work: Work, host: Placed, frame: Placement) -> None:
        lug, middle = self.lug, (self.gap + self.lug.thickness) / 2
        if self.pad:
            outline = Profile.rectangle(*self.footprint, (sum(lug.foot) / 2, 0.0))
            plate = PlateMaker(material(lug.steel), lug.colour)(
                f"{lug.name} pad", outline, self.pad.thickness
            )
            pad = work.add("pad", plate, frame @ Placement.along_z(-self.standoff))
            Welded(pad, host, _PAD_THROAT, side="all round").make(work)
            host = pad
        lugs = work.add_each("lug", lug.plate, (lug.plate_at(frame, y) for y in (middle, -middle)))
        weld = Welded(lugs, host, lug.throat, along=frame.x)
        weld_fully(work, weld, frame, *lug.seams(middle), *lug.seams(-middle))

    def port(self, role: str, frame: Placement) -> Fork:
        first, second = (roles.path(role, f"lug {number}") for number in (1, 2))
        return Fork(frame @ ALONG_PIN, first, role, second, self.gap, self.lug.thickness, self.lug.hole)

    def on_one_lug(self, load: Load) -> Load:
        """The most along X and along Z on either lug. One alone takes the force along the pin."""
        load = load.about(ORIGIN) if load.at else load
        swing = self._share(load.force_amplitude, load.moment_amplitude) if load.swings else ORIGIN
        turn, turn_swing = ((0.0, moment[1] / 2, 0.0) for moment in (load.moment, load.moment_amplitude))
        return Load(
            self._share(load.force, load.moment), turn, None, load.case, swing, turn_swing, load.cycles
        )

    def on_pin(self, load: Load) -> Load:
        """A load in its own frame, as its `pin` takes it."""
        return _PIN.takes(load)

    def checks(self, id: str, title: str, *loads: Load, life: Life | None = None) -> list[Check]:
        """Of lugs, pad and pin."""
        return [*self.lug_checks(id, title, *loads, life=life), *self.pin_checks(id, title, *loads)]

    def lug_checks(self, id: str, title: str, *loads: Load, life: Life | None = None) -> list[Check]:
        """Of the lugs, as `ID_lug`, and of the pad, as `ID_pad`."""
        return [
            *self.lug.lug_checks(f"{id}_lug", f"{title} lug", *map(self.on_one_lug, loads), life=life),
            *self.pad_checks(id, title, *loads, life=life),
        ]

    def pin_checks(self, id: str, title: str, *loads: Load) -> tuple[Check, ...]:
        """Of the pin, as `ID_pin`."""
        return self.pin.pin_checks(f"{id}_pin", f"{title} pin", *map(self.on_pin, loads))

    def pad_checks(self, id: str, title: str, *loads: Load, life: Life | None = None) -> list[Check]:
        """The pad's weld and its bending, as if both lugs bore the load of the more loaded one."""
        if not self.pad:
            return []
        names, pin = (f"{id}_pad", f"{title} pad"), (-sum(self.lug.foot) / 2, 0.0, self.standoff)
        doubled = [_doubled(self.on_one_lug(load), pin) for load in loads]
        lines, steel = all_round(*self.footprint, _PAD_THROAT), material(self.lug.steel)
        forces = (end.force for load in doubled for end in (load.extremes if load.swings else (load,)))
        bent = (self._pad_bending(*names, self.pad, force) for force in forces)
        return [
            *weld_checks(*names, lines, steel, *(repeated(load, life) for load in doubled), life=life),
            max(bent, key=lambda check: check.value),
        ]

    def wall_check(self, id: str, title: str, tube: Section, force: float) -> Check:
        """It stands bare on a square tube's wall, and a force in N pushes it along the tube.

        Its two lugs count as one plate.
        """
        root, share = self.lug.root, min(self.width / tube.width, 0.85)
        strength = material(self.lug.steel).yield_strength
        resistance = 0.5 * root * strength * tube.web**2 * (2 * root / tube.width + 4 * math.sqrt(1 - share))
        method = (
            "EN 1993-1-8, table 7.13, yield lines under a lengthwise plate; leaves out the tube's own stress"
        )
        return Checks(id, title, method)(
            "face",
            "moment on the tube's wall",
            (abs(force) * self.lug.height / 1000, "at most", resistance / SAFETY / 1000, "N·m"),
            "F·e ≤ 0.5·h1·Re·t²·(2·h1/b + 4·√(1 − t1/b)) / 1.5",
            Term("F", abs(force), "N"),
            Term("e", self.lug.height, "mm"),
            Term("h1", root, "mm"),
            Term("t1", self.width, "mm"),
            Term("b", tube.width, "mm"),
            Term("t", tube.web, "mm"),
        )

    def _share(self, force: Vector, moment: Vector) -> Vector:
        (x, y, z), (about_x, _, about_z), span = force, moment, self.gap + self.lug.thickness
        return x / 2 + math.copysign(about_z / span, x), y, z / 2 + math.copysign(about_x / span, z)

    def _pad_bending(self, id: str, title: str, pad: Pad, force: Vector) -> Check:
        along, out, length, tube = abs(force[0]), abs(force[2]), self.footprint[0], pad.tube
        aside = abs(sum(self.lug.foot)) / 2
        peak = out + 6 * (along * self.standoff + out * aside) / length
        span = max(0.0, tube.width - tube.web - self.gap - self.lug.thickness)
        method = (
            "Pad and wall as strips on two supports, over the span l outside the lugs; "
            "leaves out the tube's own stress"
        )
        return Checks(id, title, method).stress(
            "bending",
            "bending between the tube's side walls",
            1.5 * peak * span / (length * (pad.thickness**2 + tube.web**2)),
            yield_at(material(self.lug.steel), pad.thickness) / SAFETY,
            "σ = 1.5·(N + 6·(V·h + N·e)/b)·l / (b·(t² + tw²))",
            Term("N", out, "N"),
            Term("V", along, "N"),
            Term("h", self.standoff, "mm"),
            Term("e", aside, "mm"),
            Term("b", length, "mm"),
            Term("l", span, "mm"),
            Term("t", pad.thickness, "mm"),
            Term("tw", tube.web, "mm"),
        )


def _doubled(load: Load, at: Vector) -> Load:
    """But for the force along the pin."""
    mean, swing = ((2 * x, y, 2 * z) for x, y, z in (load.force, load.force_amplitude))
    return Load(mean, at=at, force_amplitude=swing, cycles=load.cycles)
