"""Builds the rows of a family that are not finished, each into its own folder."""

import json
from collections.abc import Callable, Collection, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from machwright.errors import SpecError
from machwright.export.folder import RECORD, check_ahead, earlier_build, is_unedited, restore
from machwright.export.record import blank_record, encoded, given_keys
from machwright.pipeline.batch.cluster import run_on_cluster
from machwright.pipeline.batch.rows import Built, build_row
from machwright.pipeline.batch.summary import Outcome, require_room, write_summary
from machwright.pipeline.batch.variants import Variant, read_variants
from machwright.pipeline.cache import Cache
from machwright.pipeline.committing import commit_build, record_failure
from machwright.pipeline.outputs import FIXED_FILES
from machwright.pipeline.pool import Lost, run_apart
from machwright.spec.base import Spec

_SECONDS_A_ROW = 1800


def run_batch(
    source: Path,
    table: Path,
    folder: Path,
    outputs: Collection[str],
    *,
    jobs: int,
    cache: Cache,
    scheduler: str | None = None,
    encoding: str | None = None,
    report: Callable[[Outcome], None] = lambda _: None,
    report_kept: Callable[[Path, Path], None] = lambda *_: None,
    tell: Callable[[str], None] = lambda _: None,
) -> list[Outcome]:
    """The outcomes in the table's order. `report` gets each as it comes.

    `report_kept` gets each file that was found edited, and its new name. `tell` gets a note of
    what the tables hold and no row uses.
    """
    variants = read_variants(source, table, encoding, tell)
    restore(folder)
    require_room(folder, table)
    outcomes: dict[int, Outcome] = {}
    tasks: dict[int, Callable[[], Built]] = {}
    for index, variant in enumerate(variants):
        if variant.spec is None:
            outcomes[index] = Outcome(variant, None, variant.fault)
        elif record := _finished(folder / variant.folder, variant.spec, outputs):
            outcomes[index] = Outcome(variant, record, skipped=True)
        else:
            check_ahead(folder / variant.folder, ())
            tasks[index] = partial(
                build_row, variant.spec, f"{table}: {variant.name}", outputs, Cache() if scheduler else cache
            )
    for outcome in outcomes.values():
        report(outcome)
    indices, work = list(tasks), list(tasks.values())
    results = (
        run_on_cluster(work, scheduler, _SECONDS_A_ROW)
        if scheduler and work
        else run_apart(work, jobs, _SECONDS_A_ROW)
    )
    for place, built in results:
        outcomes[indices[place]] = outcome = _committed(folder, variants[indices[place]], built, report_kept)
        report(outcome)
    ordered = [outcomes[index] for index in range(len(variants))]
    cache.trim()
    for name, spare in write_summary(folder, ordered, table.stem).items():
        report_kept(folder / name, folder / spare)
    return ordered


def _finished(folder: Path, spec: Spec, outputs: Collection[str]) -> Mapping[str, Any] | None:
    """The record of the folder's build, if that is of this spec, whole and unedited."""
    earlier, wanted = earlier_build(folder), json.loads(encoded(blank_record(spec)))
    if not earlier or not wanted.keys() <= earlier.record.keys():
        return None
    same = all(earlier.record[key] == wanted[key] for key in ("generator", "spec", "catalogue_rows"))
    if earlier.record["limits"] or any(check["status"] == "fail" for check in earlier.record["checks"]):
        same = same and earlier.record["given_keys"] == given_keys(spec)
    needed = {name for kind in outputs for name in FIXED_FILES[kind]} if earlier.record["parts"] else set()
    whole = needed | set(earlier.record["files"]) <= set(earlier.files)
    if not same or not whole or any(earlier.record["pose"].values()):
        return None
    unedited = all(is_unedited(folder / name, known) for name, known in earlier.files.items())
    return earlier.record if unedited else None


def _committed(
    folder: Path, variant: Variant, built: Built | Lost, report_kept: Callable[[Path, Path], None]
) -> Outcome:
    if isinstance(built, Lost) or not built.record:
        stale = "; its folder has an earlier build" if (folder / variant.folder / RECORD).exists() else ""
        return Outcome(variant, None, (built.cause if isinstance(built, Lost) else built.fault) + stale)
    try:
        if built.record["parts"]:
            for name, spare in commit_build(folder / variant.folder, built.record, built.files)[1].items():
                report_kept(folder / variant.folder / name, folder / variant.folder / spare)
        elif not record_failure(folder / variant.folder, built.record):
            return Outcome(variant, None, f"{built.record['limits'][0]}; its folder has an earlier build")
    except SpecError as error:
        return Outcome(variant, None, str(error))
    return Outcome(variant, json.loads(encoded(built.record)))
