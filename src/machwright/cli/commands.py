"""The sub-commands. Each returns its exit status."""

import io
import json
import os
import shlex
import subprocess
import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from machwright.cli.terminal import complain, say, stage
from machwright.errors import SpecError

if TYPE_CHECKING:
    from machwright.spec.base import Spec


def output_folder(arguments: Namespace) -> Path | None:
    """Of the commands that write builds."""
    return _folder(arguments) if arguments.run in (build, batch) else None


def _folder(arguments: Namespace) -> Path:
    source, fallback = (arguments.table, "family") if arguments.run is batch else (arguments.spec, "spec")
    # Windows drops the dots and spaces at the end of a name.
    return Path(arguments.out or Path("outputs", source.stem.strip(". ") or fallback))


def build(arguments: Namespace) -> int:
    from machwright.pipeline.specs import load_spec
    from machwright.spec.loading import parse_override

    overrides = dict(map(parse_override, arguments.set))
    spec = load_spec(arguments.spec, overrides, encoding=arguments.encoding)
    return build_spec(spec, str(arguments.spec), _folder(arguments), arguments)


def build_spec(spec: "Spec", origin: str, folder: Path, arguments: Namespace) -> int:
    from machwright.cli.summary import summary
    from machwright.pipeline.building import build_into
    from machwright.pipeline.cache import Cache
    from machwright.pipeline.outputs import chosen_outputs
    from machwright.pipeline.workers import default_jobs

    outputs = chosen_outputs(arguments.only and ",".join(arguments.only))
    jobs = arguments.jobs or default_jobs()
    pose = ",".join(arguments.pose) if arguments.pose else None
    for note in spec.catalogue.notes:
        say(f"Note: {note}")
    cache = Cache() if arguments.no_cache else Cache.of_user()
    made, files, set_aside = build_into(
        folder, spec, origin, outputs, jobs=jobs, stage=stage, pose=pose, cache=cache
    )
    say("\n".join(summary(made, folder, files, set_aside)))
    return 0 if made.record["ok"] else 1


def check(arguments: Namespace) -> int:
    from machwright.foreign.densities import read_densities
    from machwright.foreign.report_file import require_free
    from machwright.foreign.step_source import step_source

    densities = read_densities(arguments.density, arguments.materials, arguments.encoding)
    if arguments.report:
        require_free(arguments.report)
    source = step_source(arguments.file, arguments.encoding)

    from machwright.cli.checking import run_check

    return 0 if run_check(source, densities, arguments) else 1


def batch(arguments: Namespace) -> int:
    from machwright.export.plain_text import figure
    from machwright.pipeline.batch.running import run_batch
    from machwright.pipeline.batch.summary import Outcome
    from machwright.pipeline.cache import Cache
    from machwright.pipeline.outputs import chosen_outputs
    from machwright.pipeline.workers import default_jobs

    def report(outcome: Outcome) -> None:
        mass = "" if outcome.mass is None else f"{figure(outcome.mass)} kg"
        facts = (mass, outcome.message, "finished earlier, skipped" if outcome.skipped else "")
        name = outcome.variant.name if outcome.variant.name.isprintable() else ascii(outcome.variant.name)
        say(f"{'ok' if outcome.ok else 'FAILED':<7} {name}: {'; '.join(filter(None, facts))}")

    folder = _folder(arguments)
    outcomes = run_batch(
        arguments.spec,
        arguments.table,
        folder,
        chosen_outputs(arguments.only and ",".join(arguments.only)),
        jobs=arguments.jobs or default_jobs(),
        cache=Cache() if arguments.no_cache else Cache.of_user(),
        scheduler=arguments.scheduler,
        encoding=arguments.encoding,
        report=report,
        report_kept=lambda path, spare: say(f"{'kept':<7} {path} was edited, and is now {spare.name}"),
        tell=lambda note: say(f"{'note':<7} {note}"),
    )
    good = sum(outcome.ok for outcome in outcomes)
    say(f"\n{good} of {len(outcomes)} rows pass. See {folder / 'summary.xlsx'} and summary.csv.")
    return 0 if good == len(outcomes) else 1


def schema(arguments: Namespace) -> int:
    from machwright.pipeline.specs import spec_schema

    say(json.dumps(spec_schema(arguments.kind), indent=2))
    return 0


def new(arguments: Namespace) -> int:
    from machwright.pipeline.specs import starter_spec

    text = starter_spec(arguments.kind)
    if arguments.output is None:
        # Sent to a file, a spec must be UTF-8 whatever the terminal speaks.
        if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
            sys.stdout.reconfigure(encoding="utf-8")
        say(text, end="")
        return 0
    path: Path = arguments.output
    try:
        if not path.parent.exists():
            path.parent.mkdir(parents=True)
        with path.open("x", encoding="utf-8", newline="\n") as file:
            file.write(text)
    except FileExistsError as error:
        raise SpecError(f"{path}: already exists, and is left as it is; name another file") from error
    except OSError as error:
        raise SpecError(f"{path}: cannot be written: {error.strerror}") from error
    quoted = subprocess.list2cmdline([path]) if os.name == "nt" else shlex.quote(str(path))
    say(f"Wrote {path}. Edit it, then run: machwright build {quoted}")
    return 0


def list_kinds(_: Namespace) -> int:
    from machwright.sizing.registry import KINDS

    width, lines = max(map(len, KINDS)), {"machine": ["Machines"], "part": ["Parts"]}
    for kind in KINDS.values():
        try:
            lines[kind.category].append(f"  {kind.name:<{width}}  {kind.summary}")
        except SpecError as error:
            complain(str(error))
    say("\n".join([*lines["machine"], *lines["part"]]))
    return 0
