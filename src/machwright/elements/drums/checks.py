"""The checks of a rope drum, in the groups that its sizing chooses by."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from machwright.calc import drums
from machwright.calc._terms import force_term, moment_term
from machwright.calc.bolt_groups import largest_bolt_shear
from machwright.calc.check import Check, Checks, Term
from machwright.calc.fatigue import fatigue_check, yield_check
from machwright.calc.keys import KeyedJoint
from machwright.calc.notches import Notch, PressFit
from machwright.calc.plates import strip_modulus
from machwright.calc.preloaded_joint import BoltLoad
from machwright.calc.sections import round_modulus, round_second_moment
from machwright.calc.weld_fatigue import AT_ROOT, AT_WELD, Life, range_check
from machwright.calc.welds import fillet_check
from machwright.elements.drums.barrel import Barrel
from machwright.elements.drums.drum import Drum, DrumDuty, hub_diameter
from machwright.elements.drums.rope_clamp import GRADE, STEEL
from machwright.elements.shafts.keys import KeySeat
from machwright.standards.fasteners import property_class
from machwright.standards.materials import material, yield_at

DRUM_NOT_CHECKED = ("Buckling of the drum's shell, wear of its grooves, and a rope that leaves its groove",)

_SOURCE = "Nominal stress in a drum for one layer; leaves out wear and buckling. After Čveljo 2015, 5.3"
# On the yield strength: of the tube, the cover's bolts, the clamps' bolts and the clamps.
_TUBE_SAFETY, _JOINT_SAFETY, _CLAMP_BOLT_SAFETY, _CLAMP_SAFETY = 2.5, 3.0, 2.0, 1.5
# Assumed for the grooves and the clamps' holes.
_TUBE_NOTCH = 2.0
_SPAN_OVER_DEFLECTION = 3000
_END_PLATE_STRESS = 100.0
# On a torque that holds the dynamic factor.
_KEY_SAFETY = 1.3


def drum_checks(drum: Drum, duty: DrumDuty) -> list[Check]:
    return [
        *_groove_checks(drum.barrel, duty),
        *tube_checks(drum, duty),
        *clamp_checks(drum.barrel, duty),
        friction_check(drum, duty),
        *cover_bolt_checks(drum, duty),
        *cover_checks(drum, duty),
        key_check(drum.drive_shaft, drum.drive_length, drum.torque(duty)),
        *end_plate_checks(drum, duty),
        *axle_checks(drum, duty),
    ]


def _check(
    id: str,
    title: str,
    value: float,
    sense: Literal["at most", "at least"],
    limit: float,
    formula: str,
    *terms: tuple[str, float, str],
    unit: str = "MPa",
    method: str = _SOURCE,
) -> Check:
    return Checks("drum", "Drum", method)(
        id, title, (value, sense, limit, unit), formula, *(Term(*term) for term in terms)
    )


def _groove_checks(barrel: Barrel, duty: DrumDuty) -> list[Check]:
    d = duty.rope_diameter
    profile = (
        ("radius", "r", barrel.radius, drums.GROOVE_RADIUS),
        ("depth", "h", barrel.depth, drums.GROOVE_DEPTH),
        ("pitch", "t", barrel.pitch, drums.GROOVE_PITCH),
    )
    return [
        *(
            _check(
                *(f"groove_{name}", f"groove {name}", value, "at least", share * d),
                *(f"{symbol} ≥ {share:g}·d", ("d", d, "mm")),
                unit="mm",
            )
            for name, symbol, value, share in profile
        ),
        _check(
            *("length", "rope that the grooved length holds", barrel.capacity, "at least", duty.wound_length),
            f"l = π·D·(n − nA − {drums.DEAD_TURNS} dead turns − run-out)",
            *(("D", barrel.pitch_diameter, "mm"), ("n", barrel.turns, ""), ("nA", barrel.anchor_turns, "")),
            unit="mm",
        ),
    ]


def allowed_in_tube(wall: float) -> float:
    return yield_at(STEEL, wall) / _TUBE_SAFETY


def tube_checks(drum: Drum, duty: DrumDuty) -> list[Check]:
    """On the section that the grooves leave."""
    barrel, force, torque = drum.barrel, duty.rope_force, drum.torque(duty)
    wall, allowed = barrel.wall - barrel.depth, allowed_in_tube(barrel.wall)
    hoop = drums.hoop_stress(force, barrel.pitch, wall)
    local = drums.local_bending_stress(force, barrel.diameter, wall)
    modulus = round_modulus(barrel.root_diameter, barrel.bore)
    second_moment = round_second_moment(barrel.root_diameter, barrel.bore)
    span = drum.span
    moment = max(drums.largest_moment(case, span) for case in drum.load_cases(duty))
    load, section = duty.ropes * force + drum.weight, ("W", modulus, "mm³")
    return [
        _check(
            *("diameter", "diameter at the rope's centre", drum.pitch_diameter, "at least"),
            *(duty.least_diameter, "D = Db − 2·h + d", ("Db", barrel.diameter, "mm")),
            *(("h", barrel.depth, "mm"), ("d", duty.rope_diameter, "mm")),
            unit="mm",
        ),
        _check(
            *("wall", "wall under the groove", hoop + local + moment / modulus, "at most", allowed),
            "σ = σφ + σx + M / W; σφ = 0.5·F / (t·s); σx = 0.96·F / √(Db·s³)",
            *(("F", force, "N"), ("t", barrel.pitch, "mm"), ("s", wall, "mm"), ("Db", barrel.diameter, "mm")),
            *(("σφ", hoop, "MPa"), ("σx", local, "MPa"), ("M", moment, "N·mm"), section),
        ),
        _check(
            *("torsion", "torsion of the tube", torque / (2 * modulus), "at most", allowed / math.sqrt(3)),
            *("τ = T / (2·W)", ("T", torque, "N·mm"), section),
        ),
        _check(
            *("bending", "rotating bending of the tube", moment / modulus, "at most"),
            (material(STEEL).bending_fatigue or 0) / (_TUBE_NOTCH * _TUBE_SAFETY),
            *("σ = M / W ≤ σbW / (β·S)", ("M", moment, "N·mm"), section),
            *(("β", _TUBE_NOTCH, ""), ("S", _TUBE_SAFETY, "")),
            method="Beam on two supports; leaves out the hoop stress. The notch factor is assumed",
        ),
        _check(
            *("deflection", "deflection", drums.deflection(load, span, second_moment), "at most"),
            *(span / _SPAN_OVER_DEFLECTION, f"w = F·l³ / (48·E·I) ≤ l / {_SPAN_OVER_DEFLECTION}"),
            *(("F", load, "N"), ("l", span, "mm"), ("I", second_moment, "mm⁴")),
            unit="mm",
            method="Beam on two supports; leaves out axle and end plates. All of the load is in the middle",
        ),
    ]


def clamp_checks(barrel: Barrel, duty: DrumDuty) -> list[Check]:
    clamp = barrel.clamp
    thread, force = clamp.thread, drums.clamping_force(duty.rope_force)
    stress = drums.clamp_bolt_stress(force / barrel.clamps, thread, clamp.top)
    modulus = strip_modulus(clamp.length - thread.clearance_hole, clamp.back)
    shear = clamp.preload / (0.75 * math.pi * thread.diameter * clamp.engaged)
    preload = ("FM", clamp.preload, "N")
    return [
        _check(
            *("clamp_bolts", "bolts of the rope clamps", stress, "at most"),
            property_class(GRADE).yield_strength / _CLAMP_BOLT_SAFETY,
            *("σ = Fn / z·(1.3 / A3 + 32·μ1·h / (π·d1³))", ("Fn", force, "N"), ("z", barrel.clamps, "")),
            *(("A3", drums.core_area(thread), "mm²"), ("μ1", drums.CLAMP_FRICTION, "")),
            *(("h", clamp.top, "mm"), ("d1", thread.minor_diameter, "mm")),
        ),
        _check(
            *("clamp_bending", "bending of a rope clamp", clamp.preload * barrel.pitch / (2 * modulus)),
            "at most",
            *(yield_at(STEEL, clamp.length) / _CLAMP_SAFETY, "σ = FM·t / (2·W)", preload),
            *(("t", barrel.pitch, "mm"), ("W", modulus, "mm³")),
            method="Beam on two supports; leaves out the hole's notch. Under the bolt's preload",
        ),
        _check(
            *("clamp_thread", "thread of a clamp's bolt in the tube", shear, "at most"),
            yield_at(STEEL, barrel.wall) / (math.sqrt(3) * _TUBE_SAFETY),
            *("τ = FM / (0.75·π·d·m)", preload, ("d", thread.diameter, "mm"), ("m", clamp.engaged, "mm")),
            method="Mean shear of a tapped thread; leaves out the tube's curvature. Under the bolt's preload",
        ),
        *clamp.checks("drum.clamp_bolts", "Drum, bolts of the rope clamps", force / barrel.clamps),
    ]


def friction_check(drum: Drum, duty: DrumDuty) -> Check:
    torque = drum.torque(duty)
    force = drums.core_area(drum.bolt) * drum.joint.property_class.yield_strength / _JOINT_SAFETY
    return _check(
        *("friction_joint", "bolts of the cover's friction joint", drum.bolts, "at least"),
        *(drums.friction_bolts(torque, drum.bolt_circle, force), "n ≥ 2·T / (μ·FN·d); FN = A3·Re / 3"),
        *(("T", torque, "N·mm"), ("μ", drums.JOINT_FRICTION, ""), ("FN", force, "N")),
        ("d", drum.bolt_circle, "mm"),
        unit="",
    )


def cover_bolt_checks(drum: Drum, duty: DrumDuty) -> tuple[Check, ...]:
    """They carry the torque by friction. The spigot takes the radial force."""
    joint = drum.joint
    on_bolt = BoltLoad(transverse=largest_bolt_shear(joint.pattern.points, 0.0, drum.torque(duty)))
    return joint.checks(
        "drum.cover_bolts", "Drum, bolts of the cover", on_bolt, friction=drums.JOINT_FRICTION
    )


def key_check(shaft: float, length: float, torque: float) -> Check:
    """The hub's side alone: key and shaft come with the drive. A hanging load never reverses the torque."""
    seat = KeySeat.under_hub(shaft, 0, length)
    joint = KeyedJoint(
        key=seat.size,
        length=seat.length,
        diameter=shaft,
        torque=torque,
        key_material=None,
        safety_needed=_KEY_SAFETY,
    )
    strength = yield_at(STEEL, (hub_diameter(shaft) - shaft) / 2)
    return joint.check("drum.key", "Drum key", "hub", material(STEEL), strength)


def axle_notch_checks(diameter: float, moment: float) -> list[Check]:
    """Where the turning axle leaves the hub that it is shrunk into. It carries no torque."""
    at = "drum.axle", "Drum axle", Notch("the edge of its hub", 0.0, diameter, PressFit()), material(STEEL)
    return [fatigue_check(*at, moment=moment), yield_check(*at, moment=moment)]


def axle_checks(drum: Drum, duty: DrumDuty) -> list[Check]:
    force, overhang = drum.reactions(duty)[1], drum.seat_middle - drum.body_end
    lever = max(overhang, drums.AXLE_LEVER * drum.axle)
    nominal = _check(
        *("axle", "bending of the axle", force * lever / round_modulus(drum.axle), "at most"),
        *(drums.AXLE_STRESS, "σ = 32·F·l / (π·d³); l ≥ 2·d"),
        *(("F", force, "N"), ("l", lever, "mm"), ("d", drum.axle, "mm")),
    )
    return [nominal, *axle_notch_checks(drum.axle, force * overhang)]


def cover_checks(drum: Drum, duty: DrumDuty) -> list[Check]:
    """The drive holds the drum along its axis, so the cover takes the ropes' side pull."""
    force, torque, barrel = drum.reactions(duty)[0], drum.torque(duty), drum.barrel
    mean, weld = barrel.diameter - barrel.wall, _RingLoad(force, torque, drum.turns(duty), duty.lifts).checks
    return [
        _plate_check("cover", "cover", drum, duty, drum.drive_hub, drum.cover),
        *weld("cover_hub", "cover on its hub", drum.drive_hub, drum.cover, through=True),
        *weld("flange", "flange on the tube", mean, 2 * drum.flange_throat),
    ]


def end_plate_checks(drum: Drum, duty: DrumDuty) -> list[Check]:
    """Of the outer plate: it carries more, and is welded from outside only."""
    overhang = drum.seat_middle - drum.body_end + drum.plate_inset + drum.end_plate / 2
    force = drum.reactions(duty)[1] * (1 + overhang / drum.plate_spacing)
    weld = _RingLoad(force, 0, drum.turns(duty), duty.lifts).checks
    return [
        _plate_check("end_plate", "end plate", drum, duty, drum.axle_hub, drum.end_plate),
        *weld("axle_hub", "end plate on its hub", drum.axle_hub, drum.end_plate),
        *weld("end_plate", "end plate in the tube", drum.barrel.bore, drum.plate_throat),
    ]


def _plate_check(id: str, name: str, drum: Drum, duty: DrumDuty, hub: float, thickness: float) -> Check:
    stress = drums.end_plate_stress(duty.rope_force, hub, drum.body_diameter, thickness)
    return _check(
        *(id, f"bending of the {name}", stress, "at most", _END_PLATE_STRESS),
        *("σ = 1.44·(1 − ⅔·D1 / Db)·0.1·F / w²", ("F", duty.rope_force, "N"), ("D1", hub, "mm")),
        *(("Db", drum.body_diameter, "mm"), ("w", thickness, "mm")),
    )


@dataclass(frozen=True)
class _RingLoad:
    """A disc passes a radial `force` evenly to all of its rim. That share alternates with each turn, both
    across the weld and along it. The `torque` adds shear that comes and goes with each lift.
    """

    force: float
    torque: float
    turns: float
    lifts: float

    def checks(
        self, id: str, name: str, diameter: float, throat: float, *, through: bool = False
    ) -> list[Check]:
        """A weld that goes `through` from both sides cracks from its toe, and any other from its root."""
        id, title, length = f"drum.{id}", f"Drum: {name}", math.pi * diameter
        around = 2 * self.torque / diameter
        static = fillet_check(
            id, title, force=self.force + around, throat=throat, length=length, material=material(STEEL)
        )
        turning, lifting = 2 * self.force / (throat * length), around / (throat * length)
        life = Life(self.turns, "high")
        # Rounded up, so that a search meets the same spectrum again.
        lesser = ((math.ceil(100 * turning / (turning + lifting)) / 100, self.turns),)
        fatigue = range_check(
            f"{id}.weld_fatigue",
            f"{title}: weld stress amplitude",
            turning,
            "Δσ = 2·F / (a·π·D); Δτ = Δσ + 2·T / (a·π·D²)",
            *(force_term("F", self.force), moment_term("T", self.torque)),
            *(Term("a", throat, "mm"), Term("D", diameter, "mm")),
            category=AT_WELD if through else AT_ROOT,
            life=life,
            model="A ring weld that turns under its load",
            shear=turning + lifting,
            shear_life=Life(self.lifts, "high", lesser=lesser) if lifting else life,
            thickness=throat if through else 0.0,
            amplitude=True,
        )
        return [replace(static, title=static.title.replace("fillet ", "")), fatigue]
