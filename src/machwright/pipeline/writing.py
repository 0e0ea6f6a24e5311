"""Makes the files of a result and puts them in their folder."""

from collections.abc import Callable, Collection, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

from machwright.drawing import Finding, items_to_draw
from machwright.export.bom import bom_csv
from machwright.export.cut import cut_file, cut_path
from machwright.export.folder import check_writable, digest
from machwright.export.record import encoded
from machwright.export.step import step_file
from machwright.export.workbook import workbook
from machwright.model.assembly import Assembly, Item
from machwright.model.posing import frozen_in
from machwright.pipeline.committing import commit_build
from machwright.pipeline.outputs import FIXED_FILES
from machwright.pipeline.record import design_record, pose_record
from machwright.pipeline.result import Result
from machwright.pipeline.sheets import Drawn, drawing_files, sheet_path, start_drawing
from machwright.pipeline.workers import Workers

# Wraps each stage of the work, given its name.
Stage = Callable[[str], AbstractContextManager[object]]
_Makers = dict[str, Callable[[], bytes]]


@dataclass(frozen=True)
class Written:
    """`files` are paths inside `folder`. `set_aside` gives the new name of each file found edited."""

    folder: Path
    files: tuple[str, ...]
    drawing_findings: tuple[Finding, ...]
    set_aside: Mapping[str, str]


@dataclass(frozen=True)
class Made:
    """The files of a result by their paths, and what result.json will say but for its list of them."""

    record: dict[str, Any]
    files: dict[str, bytes]
    drawing_findings: tuple[Finding, ...]


def write_outputs(
    result: Result, folder: Path, outputs: Collection[str], workers: Workers, stage: Stage = nullcontext
) -> Written:
    made = make_outputs(result, outputs, workers, stage, lambda planned: check_writable(folder, planned))
    with stage("write"):
        names, set_aside = commit_build(folder, made.record, made.files)
    return Written(folder, names, made.drawing_findings, set_aside)


def make_outputs(
    result: Result,
    outputs: Collection[str],
    workers: Workers,
    stage: Stage = nullcontext,
    approve: Callable[[list[str]], None] = lambda _: None,
) -> Made:
    """`approve` is shown the files' names before the work starts."""
    with result.spec.catalogue.in_use():
        makers = {kind: _MAKERS[kind](result) for kind in outputs}
        planned = [name for kind in outputs for name in (*makers[kind], *FIXED_FILES[kind])]
        if "dxf" in outputs:
            planned += [sheet_path(result.numbers[item]) for item in items_to_draw(result.assembly)]
        approve(planned)

        finish_drawing = (
            start_drawing(result.assembly, result.numbers, result.spec, workers) if "dxf" in outputs else None
        )
        with stage("verify"):
            record = design_record(result)
        record |= {**pose_record(result), "fingerprint": digest(encoded(record))}
        files: dict[str, bytes] = {}
        for kind, of_kind in makers.items():
            with stage(_STAGES[kind]):
                files |= {name: make() for name, make in of_kind.items()}
        drawn: list[Drawn] = []
        if finish_drawing:
            with stage("drawings"):
                drawn = finish_drawing()
                title = result.spec.document.title or result.assembly.name
                files |= drawing_files(drawn, title, failed=not result.ok)
        findings = tuple(finding for item in drawn for finding in item.findings)
        record["drawing_findings"] = [asdict(finding) for finding in findings]
        if "report" in outputs:
            from machwright.pipeline.reporting import report_file

            with stage("report"):
                files["report.html"] = report_file(result, record, drawn, files["model.glb"])
    return Made(record, files, findings)


def _posed(result: Result) -> tuple[Assembly, Mapping[Item, str]]:
    if result.pose:
        return frozen_in(result.assembly, result.pose, result.numbers)
    return result.assembly, result.numbers


def _model_makers(result: Result) -> _Makers:
    from machwright.export.gltf import glb_file

    return {"model.glb": partial(glb_file, *_posed(result))}


def _step_makers(result: Result) -> _Makers:
    makers: _Makers = {"assembly.step": partial(step_file, *_posed(result))}
    for item, number in result.numbers.items():
        if item.welded if isinstance(item, Assembly) else item.source == "made":
            makers[f"step/{number}.step"] = partial(step_file, item, result.numbers)
    return makers


def _cut_makers(result: Result) -> _Makers:
    return {
        cut_path(result.numbers[part]): partial(cut_file, blank)
        for part in result.assembly.quantities()
        if part.source == "made" and (blank := part.blank)
    }


def _bom_makers(result: Result) -> _Makers:
    return {
        "bom.csv": partial(bom_csv, result.bom),
        "bom.xlsx": partial(workbook, result.assembly, result.numbers, result.spec.document),
    }


_MAKERS = {"step": _step_makers, "dxf": _cut_makers, "bom": _bom_makers, "report": _model_makers}
_STAGES = {"step": "STEP", "dxf": "cut files", "bom": "BOM", "report": "3D view"}
