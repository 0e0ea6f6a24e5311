"""Checks of whole parts, with every dimension read from the part that is modelled."""

from collections import Counter
from dataclasses import replace
from functools import partial

from machwright.calc import fatigue, gear_strength, keys
from machwright.calc.check import Check, Term
from machwright.calc.deflection import Segment
from machwright.calc.diagrams import shaft_diagram
from machwright.calc.fatigue import Cycle, FatigueFactors
from machwright.calc.shaft import LoadedShaft
from machwright.parts.eccentric import Eccentric
from machwright.parts.gear import Gear
from machwright.parts.keys import KeySeat
from machwright.parts.shaft import Shaft
from machwright.standards.materials import Material, yield_at

# Below this, in N·mm, a notch counts as unloaded.
_NO_LOAD = 1.0


def shaft_checks(
    id: str,
    shaft: Shaft,
    loading: LoadedShaft,
    *,
    shock: float,
    safety: float,
    factors: FatigueFactors,
    bending: Cycle = "reversed",
) -> list[Check]:
    """Fatigue at every loaded notch, and yield at the worst. A load that turns with it only pulsates."""
    endurance, strength = [], []
    seen: Counter[str] = Counter()
    for notch in shaft.notches(loading):
        seen[notch.name] += 1
        moment, torque = loading.moment(notch.z), loading.torque(notch.z)
        if moment + torque < _NO_LOAD:
            continue
        own_id = f"{id}.{notch.name.replace(' ', '_')}_{seen[notch.name]}"
        named = replace(notch, name=f"the {notch.name}, z = {notch.z:.4g} mm")
        load = {"moment": moment, "torque": torque, "shock": shock, "safety_needed": safety}
        load["blank_diameter"] = shaft.largest_diameter
        endurance.append(
            fatigue.fatigue_check(
                own_id,
                shaft.name,
                named,
                shaft.material,
                factors=factors,
                bending=bending,
                torsion="pulsating",
                **load,
            )
        )
        strength.append(fatigue.yield_check(id, shaft.name, named, shaft.material, **load))
    diagram = partial(shaft_diagram, shaft.name, loading, shaft.length)
    worst = sorted(strength, key=lambda check: check.utilisation)[-1:]
    return endurance + [replace(check, diagram=diagram) for check in worst]


def segments_of(shaft: Shaft) -> list[Segment]:
    """A step that is hollow anywhere counts as hollow throughout."""
    return [
        Segment(step.length, step.diameter, shaft.bore_at(end))
        for step, end in zip(shaft.steps, shaft.shoulders[1:], strict=True)
    ]


def key_checks(
    id: str,
    title: str,
    seat: KeySeat,
    shaft: Material,
    hub: Material,
    *,
    torque: float,
    shock: float,
    safety: float = 1.5,
) -> tuple[Check, ...]:
    return keys.key_checks(
        id,
        title,
        seat.size,
        length=seat.length,
        diameter=seat.diameter,
        torque=torque,
        key_material=seat.key.material,
        shaft_material=shaft,
        hub_material=hub,
        shock=shock,
        safety_needed=safety,
    )


def mesh_of(
    driver: Gear, driven: Gear, *, torque: float, speed: float, application: float, idlers: tuple[bool, bool]
) -> gear_strength.Mesh:
    return gear_strength.Mesh(
        module=driver.module,
        width=min(driver.width, driven.width),
        driver=gear_strength.Gear(driver.teeth, driver.material, idlers[0]),
        driven=gear_strength.Gear(driven.teeth, driven.material, idlers[1]),
        torque=torque,
        speed_rpm=speed,
        quality=max(driver.quality, driven.quality),
        application=application,
    )


def rim_check(id: str, gear: Gear) -> Check:
    return Check(
        id=f"{id}.rim",
        title=f"{gear.name}: rim over the keyway",
        value=gear.rim,
        sense="at least",
        limit=2.7 * gear.module,
        unit="mm",
        formula="sR ≥ 1.2·h = 2.7·m",
        terms=(
            Term("m", gear.module, "mm"),
            Term("df", gear.root_diameter, "mm"),
            Term("d", gear.bore, "mm"),
        ),
        method="ISO 6336-3: the rim that does not weaken the tooth root",
    )


def hub_check(id: str, eccentric: Eccentric, *, force: float, shock: float) -> Check:
    """The weight hangs on the shaft by the two walls of its hub."""
    wall = (eccentric.hub_diameter - eccentric.bore) / 2
    strength = yield_at(eccentric.material, eccentric.thickness)
    # A ring that a pin pulls bends as well; three times the nominal stress covers that.
    return Check(
        id=f"{id}.hub",
        title=f"{eccentric.name}: hub stress",
        value=3 * shock * force / (2 * wall * eccentric.thickness),
        sense="at most",
        limit=strength / 1.5,
        unit="MPa",
        formula="σ = 3·φ·F / (2·s·t) ≤ Re / 1.5",
        terms=(
            Term("F", force / 1000, "kN"),
            Term("φ", shock),
            Term("s", wall, "mm"),
            Term("t", eccentric.thickness, "mm"),
            Term("Re", strength, "MPa"),
        ),
        method="Net section of a pin-loaded eye, with a concentration factor of 3",
    )
