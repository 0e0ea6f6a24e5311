"""Builds seeded duties across each machine's ranges, corners included, and sorts how they end.

python tools/sweep.py [KIND ...] [--seed N] [--duties N] [--drawn N] [--jobs N]

A duty holds, meets a limit (a failed check, or no row in a table), or shows a fault of the program: an error,
a hang, an interference, a floating part or a drawing finding. The exit status is 1 if there is a fault, or if
less than 90 % of a kind's duties hold. Each line ends with the options that repeat its duty.
"""

import argparse
import os
import random
import shlex
import sys
import time
import traceback
from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import Any, Literal

from pydantic.fields import FieldInfo

from machwright import DescriptionError, SizingError, SpecError, build, load_spec
from machwright.calc.constants import GRAVITY
from machwright.calc.springs import Winding, nest_force
from machwright.pipeline.cache import Cache
from machwright.pipeline.pool import Lost, run_apart
from machwright.pipeline.workers import Workers, default_jobs
from machwright.sizing.registry import KINDS
from machwright.spec._introspect import bounds_of, is_array, options_of, types_of
from machwright.spec.schema import keys_of
from machwright.standards.springs import spring_sizes

Ending = Literal["holds", "limit", "fault"]

LEAST_SHARE = 0.9
SECONDS_A_DUTY = 600
# Every fifth duty has each key at one end of its range.
CORNER_EVERY = 5
# In mm under the bridge, for the largest hook block.
HOOK_ROOM = 2000
# In MPa, corrected.
SERVICE_STRESS = 450
# The default's upper load, over its service load.
SWING = 1.3
# A steel spring surges at 3.56e5·d / (n·D²) Hz.
SURGE_FACTOR, LEAST_SURGE = 3.56e5, 30
# These describe what a machine works with or on, not what it must do. They are not drawn.
SETTING = {
    "pile-driver": "bearing_reliability",
    "stone-crusher": "bearing_reliability",
    "gantry-crane": "load_width load_height",
    "post-driver": "tractor_lift_capacity oil_flow oil_pressure post_area post_inertia "
    "post_buckling_length life_cycles",
    "spring-rig": "changeover_mass service_load inner_loaded_length unsprung_mass nests "
    "load_swing frequency seating bump_stop life_cycles",
}


def drawn_value(field: FieldInfo, chance: random.Random, corner: bool) -> object:
    """None for a key that has no closed range."""
    types, bounds = types_of(field), bounds_of(field)
    if options := options_of(field) or ([False, True] if bool in types else []):
        return chance.choice(options)
    if is_array(field) or set(bounds) != {"ge", "le"}:
        return None
    low, high = bounds["ge"], bounds["le"]
    share = chance.choice((0, 1)) if corner else chance.random()
    value = low + share * (high - low)
    return min(max(float(f"{value:.3g}") if float in types else round(value), low), high)


def suited_outline(duty: dict[str, Any]) -> dict[str, object]:
    """The crane's load outline takes the default's share of the span, and passes under any raised hook."""
    default = load_spec({"kind": "gantry-crane"}).requirements
    values = {
        "load_width": default.load_width * duty["requirements.span"] / default.span,
        "load_height": duty["requirements.clear_height"] - HOOK_ROOM,
    }
    return {f"requirements.{key}": round(value) for key, value in values.items()}


def suited_vehicle(duty: dict[str, Any]) -> dict[str, object]:
    """A vehicle has no range, so it is one for which the drawn springs can be wound, if the search finds one.

    Each spring takes the thickest bar that nests and leaves its travel, at a customary stress.
    """
    given = {key.partition(".")[2]: value for key, value in duty.items()}
    lead = given["outer_free_length"] - given["inner_free_length"]
    room = given["outer_mean_diameter"] - given["inner_mean_diameter"]
    springs = {
        name: list(windings(given[f"{name}_mean_diameter"], given[f"{name}_free_length"], travel))
        for name, travel in (("outer", given["test_deflection"]), ("inner", given["test_deflection"] - lead))
    }
    pairs = [(outer, inner) for outer in springs["outer"] for inner in springs["inner"]]
    nesting = [
        pair for pair in pairs if pair[0].bar + pair[1].bar <= room - 0.05 * given["outer_mean_diameter"]
    ]
    if not nesting:
        return {}
    outer, inner = max(nesting, key=lambda pair: service_load(*pair))
    load, default = service_load(outer, inner), load_spec({"kind": "spring-rig"}).requirements
    values = {
        "changeover_mass": round(default.unsprung_mass + outer.rate * lead * default.nests / GRAVITY),
        "service_load": round(load),
        "inner_loaded_length": round(inner.free_length - load / inner.rate, 2),
        "seating": 0.5,
    }
    return {f"requirements.{key}": value for key, value in values.items()}


def windings(diameter: float, length: float, travel: float) -> Iterator[Winding]:
    """For each bar, the most coils that do not surge, and leave the travel or a fifth of the length."""
    for bar in spring_sizes("hot"):
        wound = (
            Winding(
                bar=bar,
                mean_diameter=diameter,
                active_coils=tenths / 10,
                free_length=length,
                coiling="hot",
                shear_modulus=80000,
            )
            for tenths in range(250, 19, -1)
        )
        stiff = (
            each for each in wound if SURGE_FACTOR * bar / (each.active_coils * diameter**2) > LEAST_SURGE
        )
        found = next((each for each in stiff if each.travel >= max(travel, length / 5) + 1), None)
        if found and found.index >= 3 and found.stress(found.rate * travel) < 0.95 * found.strength.static:
            yield found


def service_load(outer: Winding, inner: Winding) -> float:
    """Half of what the nest carries when, at the top of its swing, the first spring has had enough."""
    deflection = min(
        outer.free_length
        - each.free_length
        + SWING * min(SERVICE_STRESS / each.corrected_stress(each.rate), 0.7 * each.travel)
        for each in (outer, inner)
    )
    # The stiffer a spring, the more of the nest's swing it takes.
    rate = outer.rate + inner.rate
    swinging = (SERVICE_STRESS / each.corrected_stress(each.rate / rate) for each in (outer, inner))
    return min(nest_force((outer, inner), deflection) / SWING, *swinging) / 2


def could_nest(duty: dict[str, Any]) -> bool:
    """With the thinnest bars of the table, and their clearance."""
    outer, inner = (duty[f"requirements.{name}_mean_diameter"] for name in ("outer", "inner"))
    return bool(0.95 * outer - inner >= 2 * spring_sizes("hot")[0])


SUITED = {"gantry-crane": suited_outline, "spring-rig": suited_vehicle}


def duties(kind: str, seed: int, count: int) -> Iterator[dict[str, object]]:
    """Keys that contradict each other, which the spec refuses at once, are drawn again."""
    chance = random.Random(f"{kind} {seed}")
    # A key that may be left out is, but for the springs' diameters: the rig's vehicle follows from them.
    fields = [
        (key, field)
        for key, field in keys_of(KINDS[kind].spec_class())
        if "[]" not in key
        and (field.default is not None or options_of(field) or key.endswith("_mean_diameter"))
    ]
    found = 0
    while found < count:
        corner = found % CORNER_EVERY == CORNER_EVERY - 1
        values = {
            key: drawn_value(field, chance, corner)
            for key, field in fields
            if key.startswith("requirements.") and key.partition(".")[2] not in SETTING.get(kind, "").split()
        }
        duty = {key: value for key, value in values.items() if value is not None}
        if kind == "spring-rig" and not could_nest(duty):
            continue
        duty |= SUITED.get(kind, lambda _: {})(duty)
        try:
            load_spec({"kind": kind}, duty)
        except SpecError:
            continue
        found += 1
        yield duty


def ending(kind: str, duty: dict[str, object], drawn: bool) -> tuple[Ending, str]:
    from machwright.pipeline.writing import make_outputs

    try:
        result = build({"kind": kind}, duty)
        with Workers(0) as workers:
            findings = (
                make_outputs(result, ("dxf",), workers, Cache()).remarks["Drawing findings"] if drawn else []
            )
    except DescriptionError as error:
        return "fault", str(error)
    except (SizingError, SpecError) as error:
        return "limit", str(error)
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        return "fault", f"{type(error).__name__} in {place.name}: {error}"
    if faults := [*result.interferences, *result.floating, *result.undecided, *findings]:
        return "fault", f"{len(faults)} found: {'; '.join(map(str, faults[:3]))}"
    failed = [f"{check.id} {check.utilisation:.2f}" for check in result.checks if check.status == "fail"]
    return ("holds", "") if result.ok else ("limit", ", ".join(failed) or result.limits[0])


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("kinds", metavar="KIND", nargs="*", help="default: the machines")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--duties", type=int, default=30, help="of each kind")
    parser.add_argument("--drawn", type=int, default=5, help="how many of them are drawn too")
    parser.add_argument("--jobs", type=int, default=default_jobs())
    arguments = parser.parse_args()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    good = True
    for kind in arguments.kinds or [name for name, each in KINDS.items() if each.category == "machine"]:
        drawn, start = list(duties(kind, arguments.seed, arguments.duties)), time.monotonic()
        tasks = [partial(ending, kind, duty, index < arguments.drawn) for index, duty in enumerate(drawn)]
        tally: Counter[str] = Counter()
        for index, result in run_apart(tasks, arguments.jobs, SECONDS_A_DUTY):
            end, cause = ("fault", result.cause) if isinstance(result, Lost) else result
            tally[end] += 1
            options = shlex.join(
                word for key, value in drawn[index].items() for word in ("--set", f"{key}={value}")
            )
            print(f"{kind} {index + 1} {end}: {cause}\n    {options}", flush=True)
        counts = ", ".join(f"{end} {tally[end]}" for end in ("holds", "limit", "fault"))
        print(f"{kind}, seed {arguments.seed}: {counts}, in {time.monotonic() - start:.0f} s", flush=True)
        good &= not tally["fault"] and tally["holds"] >= LEAST_SHARE * len(drawn)
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
