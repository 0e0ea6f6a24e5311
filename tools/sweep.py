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

from machwright import SizingError, SpecError, build, load_spec
from machwright.machines.registry import KINDS
from machwright.pipeline.cache import Cache
from machwright.pipeline.pool import Lost, run_apart
from machwright.pipeline.workers import Workers, default_jobs
from machwright.spec._introspect import bounds_of, is_array, options_of, types_of
from machwright.spec.schema import keys_of

Ending = Literal["holds", "limit", "fault"]

LEAST_SHARE = 0.9
SECONDS_A_DUTY = 600
# Every fifth duty has each key at one end of its range.
CORNER_EVERY = 5
# These describe what a machine works with or on, not what it must do, and keep their defaults.
SETTING = {
    "gantry-crane": "load_width load_height",
    "post-driver": "tractor_lift_capacity oil_flow oil_pressure post_area post_inertia post_buckling_length",
    "spring-rig": "unsprung_mass nests load_swing frequency seating bump_stop life_cycles",
}


def drawn_value(field: FieldInfo, chance: random.Random, corner: bool) -> object:
    """None for a key that has no closed range."""
    types, bounds = types_of(field), bounds_of(field)
    if options := options_of(field) or ([False, True] if bool in types else []):
        return chance.choice(options)
    if is_array(field) or field.default is None or set(bounds) != {"ge", "le"}:
        return None
    low, high = bounds["ge"], bounds["le"]
    share = chance.choice((0, 1)) if corner else chance.random()
    value = low + share * (high - low)
    return min(max(float(f"{value:.3g}") if float in types else round(value), low), high)


def matched_springs(duty: dict[str, Any], chance: random.Random) -> dict[str, object]:
    """Springs drawn one by one seldom nest or suit their vehicle, so the rest follows the outer spring.

    The default bogie is scaled: forces with the square of the diameter, and travels with the length.
    """
    default = load_spec({"kind": "spring-rig"}).requirements
    across = duty["requirements.outer_mean_diameter"] / default.outer_mean_diameter
    along = duty["requirements.outer_free_length"] / default.outer_free_length
    load = across**2 * chance.uniform(0.7, 1)
    sprung = default.changeover_mass - default.unsprung_mass
    values = {
        "inner_mean_diameter": default.inner_mean_diameter * across,
        "inner_free_length": default.inner_free_length * along,
        "inner_loaded_length": default.inner_loaded_length * along,
        "changeover_mass": default.unsprung_mass + sprung * load,
        "service_load": default.service_load * load,
        "test_deflection": min(duty["requirements.test_deflection"], default.test_deflection * along),
    }
    return {f"requirements.{key}": round(value) for key, value in values.items()}


def duties(kind: str, seed: int, count: int) -> Iterator[dict[str, object]]:
    """Keys that contradict each other, which the spec refuses at once, are drawn again."""
    chance = random.Random(f"{kind} {seed}")
    fields = [(key, field) for key, field in keys_of(KINDS[kind].spec_class()) if "[]" not in key]
    found = 0
    while found < count:
        corner = found % CORNER_EVERY == CORNER_EVERY - 1
        values = {
            key: drawn_value(field, chance, corner)
            for key, field in fields
            if key.startswith("requirements.") and key.partition(".")[2] not in SETTING.get(kind, "").split()
        }
        duty = {key: value for key, value in values.items() if value is not None}
        duty |= matched_springs(duty, chance) if kind == "spring-rig" else {}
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
    except (SizingError, SpecError) as error:
        return "limit", str(error)
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        return "fault", f"{type(error).__name__} in {place.name}: {error}"
    if faults := [*result.interferences, *result.floating, *findings]:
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
