"""The two ways to build: into memory for a script, and into a folder for the command line.

The CAD kernel is imported only once the spec and the folder are known to be good.
"""

from collections.abc import Collection, Mapping
from contextlib import ExitStack
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from machwright.errors import SizingError
from machwright.export.folder import RECORD, check_ahead
from machwright.export.record import unsized_record
from machwright.pipeline.cache import Cache
from machwright.pipeline.committing import commit_build, record_failure
from machwright.pipeline.kinds import kind_of
from machwright.pipeline.made import Made, Stage, bounded_stages
from machwright.pipeline.outputs import FIXED_FILES
from machwright.pipeline.poses import PoseSource, pose_entries
from machwright.pipeline.specs import SpecSource, load_spec, origin_of
from machwright.pipeline.workers import ForkedWorkers, Workers, scratch_folder
from machwright.processes import Stoppable
from machwright.processes.tuning import may_fork
from machwright.sizing.registry import AnyKind, Kind
from machwright.sizing.script import Script
from machwright.spec.base import Spec

if TYPE_CHECKING:
    from machwright.pipeline.result import Result


def build(
    source: SpecSource,
    overrides: Mapping[str, object] | None = None,
    *,
    pose: PoseSource | None = None,
    encoding: str | None = None,
) -> "Result":
    """Size, model, check and verify a design. Nothing is written until `Result.write`.

    `source` is a spec, or a function that describes a machine on a `Design`.
    It, `overrides` and `encoding` are those of `load_spec`, and `pose` is that of `Result.posed`.
    Raises SpecError for bad input, and SizingError if nothing can be built. A design that fails its checks is
    a result whose `ok` is false.
    """
    spec, entries = load_spec(source, overrides, encoding=encoding), pose_entries(pose)
    Stoppable.prepare(_load_verification)
    from machwright.pipeline.result import solve

    result = solve(kind_of(spec), spec, origin_of(source)).posed(entries)
    _ = result.verification
    return result


def _load_verification() -> None:
    import_module("machwright.verify")


def build_into(
    folder: Path,
    spec: Spec,
    origin: str,
    outputs: Collection[str],
    *,
    jobs: int,
    stage: Stage,
    pose: PoseSource | None,
    cache: Cache,
) -> tuple[Made, tuple[str, ...], dict[str, str]]:
    """What was made, the folder's files, and the new name of each that was found edited."""
    entries = pose_entries(pose)
    check_ahead(folder, [name for kind in outputs for name in FIXED_FILES[kind]])

    step = bounded_stages(stage)

    def make() -> Made:
        kind = kind_of(spec)
        with ExitStack() as stack:
            with step("load the CAD kernel"):
                workers = stack.enter_context(_workers(jobs - 1 if "dxf" in outputs else 0, kind))
                from machwright.model.keeping import keeping_in
                from machwright.pipeline.lookahead import Lookahead
                from machwright.pipeline.result import solve
                from machwright.pipeline.writing import make_outputs
            stack.callback(cache.trim)
            # Without a cache, the processes of this one build still share their work.
            shared = (
                cache if cache.folder or jobs == 1 else Cache(Path(stack.enter_context(scratch_folder())))
            )
            stack.enter_context(keeping_in(shared.under(spec.catalogue) if shared.folder else None))
            looks_ahead = jobs > 1 and may_fork() and kind.category == "machine"
            try:
                with step("size and weigh"), Lookahead() as lookahead:
                    result = solve(kind, spec, origin, lookahead if looks_ahead else None).posed(entries)
            except SizingError as error:
                raise SizingError(f"{error}\n{_record_failure(folder, spec, error)}") from error
            approve = partial(check_ahead, folder)
            return make_outputs(result, outputs, workers, cache.under(spec.catalogue), step, approve)

    # The key does not cover the code of another package's machine or of a script. Their parts are still kept.
    whole = cache if isinstance(kind_of(spec), Kind) else Cache()
    key = ("build", spec, spec.catalogue, entries, tuple(outputs))
    # A pair that is undecided for want of memory or time may be decided in the next run.
    if (made := whole.get(*key)) is None and not (made := make()).record["undecided"]:
        whole.put(made, *key)
    with stage("write"):
        names, set_aside = commit_build(folder, made.record, made.files)
    return made, names, set_aside


def _workers(count: int, kind: AnyKind | Script) -> Workers:
    if may_fork():
        return ForkedWorkers(count)
    # A new process takes longer to start than a single part takes to draw.
    return Workers(count if kind.category == "machine" else 0)


def _record_failure(folder: Path, spec: Spec, error: SizingError) -> str:
    if record_failure(folder, unsized_record(spec, error)):
        return f"Nothing was built. {folder / RECORD} says so too."
    return f"Nothing was built. {folder} still has the earlier build, unchanged."
