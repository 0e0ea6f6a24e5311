"""Sizes and checks a rocker on two wheels."""

from dataclasses import dataclass, replace

from machwright.calc.bolt_groups import largest_bolt_pull
from machwright.calc.check import Check, Checks, Term
from machwright.calc.constants import GRAVITY
from machwright.calc.lugs import bearing_check
from machwright.calc.plates import bending_range_check, strip_modulus
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.sections import round_area
from machwright.calc.weld_fatigue import AT_WELD, Life
from machwright.calc.welds import fillet_check, fillet_fatigue_check
from machwright.elements.wheels.rocker import PIN_STEEL, PLAY, STEEL, Rocker
from machwright.elements.wheels.wheel_unit import FORK, WheelSize, wheel_sizes
from machwright.errors import require
from machwright.sizing.chooser import Chooser
from machwright.standards.materials import material

# Customary for bronze that rocks slowly, in MPa.
_BUSH_PRESSURE = 40.0
# Customary shares of the tensile strength for a pin under a pulsating load.
_BENDING_SHARE, _SHEAR_SHARE, _PRESSURE_SHARE = 0.2, 0.15, 0.25
# On the tabled yield strength; it also covers the lower one of thick plate.
_PLATE_SAFETY = 2.0
# Between bare faces, as in the gantry's joints.
_FRICTION = 0.3
_PINS = (40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 160)
_PLATES = (15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100, 120)


@dataclass(frozen=True)
class RockerLoad:
    """From the floor, in N: upwards, and along the pin. `lifted` comes and goes upwards in its `life`."""

    upright: float
    side: float = 0.0
    lifted: float = 0.0
    life: Life | None = None


def size_rocker(
    choose: Chooser, load: RockerLoad, beam_width: float, beam_height: float, *, pin: float | None = None
) -> Rocker:
    """`pin` fixes the pin's diameter."""
    require(load.upright > 0, "a rocker's load must press it on the floor")
    wheel = choose.first("wheel unit", wheel_sizes(), lambda size: [_wheel_check(size, load)])
    options = [
        Rocker(wheel, beam_width, beam_height, diameter, cheek, _PLATES[0])
        for diameter in ((pin,) if pin else _PINS)
        for cheek in _PLATES
        if cheek <= max(diameter, _PLATES[0])
    ]
    # Cheeks thicker than half the pin bend it more, so they come last.
    options.sort(key=lambda rocker: rocker.cheek > max(rocker.pin / 2, _PLATES[0]))

    def with_base(rocker: Rocker) -> Rocker:
        bases = [replace(rocker, base=base) for base in _PLATES]
        return next(
            (option for option in bases if all(one.holds for one in _base_checks(option, load))), bases[-1]
        )

    return choose.first("rocker", [*map(with_base, options)], lambda rocker: _steel_checks(rocker, load))


def rocker_checks(rocker: Rocker, load: RockerLoad) -> list[Check]:
    return [_wheel_check(rocker.wheel, load), *_steel_checks(rocker, load), *_bolt_checks(rocker, load)]


_at_most = Checks(
    "rocker",
    "Rocker",
    "Nominal stress, customary limits; leaves out notches and wear. The side force acts at the floor",
).stress


def _wheel_check(wheel: WheelSize, load: RockerLoad) -> Check:
    force = Term("F", load.upright, "N")
    check = _at_most(
        "wheel", "wheel load", force.value / (2 * GRAVITY), wheel.capacity, "m = F / (2·g)", force
    )
    return replace(check, unit="kg", method="The wheel unit's load capacity; leaves out the floor")


def _bolt_checks(rocker: Rocker, load: RockerLoad) -> tuple[Check, ...]:
    """Of one wheel, which takes half the side force at the floor. The weight's friction is left out."""
    joint, wheel, side = rocker.joint, rocker.wheel, abs(load.side) / 2
    edge, moment = (wheel.plate_width / 2, wheel.plate_length / 2), side * wheel.height
    pull = largest_bolt_pull(joint.pattern.points, edge, 0.0, (0.0, moment))
    on_bolt = BoltLoad(axial=pull, transverse=side / joint.count)
    return joint.checks("rocker.bolts", "Rocker, bolts of a wheel", on_bolt, friction=_FRICTION)


def _on_one_side(load: RockerLoad, height: float, span: float) -> float:
    """The larger reaction of two that are `span` apart and `height` above the floor."""
    return load.upright / 2 + abs(load.side) * height / span


def _base_checks(rocker: Rocker, load: RockerLoad) -> list[Check]:
    """Each fork's legs press on the base, which spans between the cheeks."""
    wheel = rocker.wheel
    span = rocker.inside + rocker.cheek
    force = _on_one_side(load, wheel.height, span) / 2
    lever = abs(span - (wheel.plate_width - FORK)) / 2
    static = _at_most(
        "base",
        "bending of the base",
        6 * force * lever / (wheel.plate_length * rocker.base**2),
        material(STEEL).yield_strength / _PLATE_SAFETY,
        "σ = 6·F·l / (b·t²)",
        Term("F", force, "N"),
        Term("l", lever, "mm"),
        Term("b", wheel.plate_length, "mm"),
        Term("t", rocker.base, "mm"),
    )
    if not load.life:
        return [static]
    moment, modulus = load.lifted / 4 * lever, strip_modulus(wheel.plate_length, rocker.base)
    names, model = ("rocker.base", "Rocker base"), "A strip between the cheeks"
    return [
        static,
        bending_range_check(*names, moment, modulus, AT_WELD, model, load.life, thickness=rocker.base),
    ]


def _steel_checks(rocker: Rocker, load: RockerLoad) -> list[Check]:
    steel, tensile = material(STEEL), material(PIN_STEEL).tensile_strength
    d, t, bush, side = rocker.pin, rocker.cheek, rocker.bush_length, abs(load.side)
    on_cheek = _on_one_side(load, rocker.pin_height, rocker.inside + t)
    on_bush = _on_one_side(load, rocker.pin_height, rocker.inside - bush)
    lever = (t + bush) / 2 + PLAY
    force, diameter = Term("F", on_cheek, "N"), Term("d", d, "mm")
    # The cheek's section under the bore alone; sideways it spreads its load at 45°.
    depth, spread = rocker.rise - d / 2, min(2 * rocker.rise + d, rocker.pitch + rocker.wheel.plate_length)
    checks = [
        _at_most(
            "pin_bending",
            "bending of the pin",
            8 * on_cheek * lever / (round_area(d) * d),
            _BENDING_SHARE * tensile,
            "σ = 32·F·l / (π·d³)",
            *(force, Term("l", lever, "mm"), diameter),
        ),
        _at_most(
            "pin_shear",
            "shear of the pin",
            4 * on_cheek / (3 * round_area(d)),
            _SHEAR_SHARE * tensile,
            "τ = 4/3·F / (π·d²/4)",
            *(force, diameter),
        ),
        bearing_check(
            "rocker.bush", "Rocker bush", force=on_bush, diameter=d, thickness=bush, allowed=_BUSH_PRESSURE
        ),
        bearing_check(
            "rocker.cheek",
            "Rocker cheek",
            force=on_cheek,
            diameter=d,
            thickness=t,
            allowed=_PRESSURE_SHARE * steel.tensile_strength,
        ),
        _at_most(
            "cheek_bending",
            "bending of a cheek",
            1.5 * on_cheek * rocker.pitch / (t * depth**2) + 6 * side * rocker.rise / (spread * t**2),
            steel.yield_strength / _PLATE_SAFETY,
            "σ = 1.5·F·p / (t·h²) + 6·H·e / (b·t²)",
            *(force, Term("p", rocker.pitch, "mm"), Term("t", t, "mm"), Term("h", depth, "mm")),
            *(Term("H", side, "N"), Term("e", rocker.rise, "mm"), Term("b", spread, "mm")),
        ),
        *_base_checks(rocker, load),
        # The side force's moment is a couple between the cheek's two fillets.
        fillet_check(
            "rocker.cheek",
            "Rocker cheek",
            force=on_cheek + side * (1 + 2 * rocker.rise / (t + rocker.throat)),
            throat=rocker.throat,
            length=2 * spread,
            material=steel,
        ),
    ]
    if load.life:
        names, moment = ("rocker.cheek", "Rocker cheek"), load.lifted / 2 * rocker.pitch / 4
        model = "The section under the bore, between the wheels"
        checks += [
            bending_range_check(*names, moment, strip_modulus(t, depth), AT_WELD, model, load.life),
            fillet_fatigue_check(
                *names,
                force_amplitude=load.lifted / 4,
                throat=rocker.throat,
                length=2 * spread,
                life=load.life,
            ),
        ]
    return checks
