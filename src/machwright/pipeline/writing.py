"""Makes the files of a result and puts them in their folder."""

from collections.abc import Callable, Collection, Mapping
from contextlib import nullcontext
from dataclasses import asdict
from functools import partial
from pathlib import Path

from machwright.drawing import Finding, items_to_draw
from machwright.export.bom import bom_csv
from machwright.export.cut import cut_file, cut_path
from machwright.export.folder import check_ahead, digest
from machwright.export.record import encoded
from machwright.export.step import step_file
from machwright.export.workbook import workbook
from machwright.model.assembly import Assembly, Item
from machwright.model.numbering import numbers_within
from machwright.model.posing import frozen_in
from machwright.pipeline.cache import Cache
from machwright.pipeline.committing import commit_build
from machwright.pipeline.finished import Finished
from machwright.pipeline.made import Made, Stage, Written
from machwright.pipeline.outputs import FIXED_FILES
from machwright.pipeline.record import design_record, pose_record
from machwright.pipeline.sheets import Drawn, drawing_files, sheet_path, start_drawing
from machwright.pipeline.workers import Workers
from machwright.processes.interrupts import interrupts_deferred

_Makers = dict[str, Callable[[], bytes]]


def write_outputs(result: Finished, folder: Path, outputs: Collection[str], workers: Workers) -> Written:
    made = make_outputs(result, outputs, workers, Cache(), approve=partial(check_ahead, folder))
    names, set_aside = commit_build(folder, made.record, made.files)
    findings = tuple(Finding(**finding) for finding in made.record["drawing_findings"])
    return Written(folder, names, findings, set_aside)


def make_outputs(
    result: Finished,
    outputs: Collection[str],
    workers: Workers,
    cache: Cache,
    stage: Stage = nullcontext,
    approve: Callable[[list[str]], None] = lambda _: None,
) -> Made:
    """`approve` is shown the files' names before the work starts."""
    title = result.spec.document.title or result.assembly.name
    with result.spec.catalogue.in_use():
        makers = {kind: _makers(kind, result, cache) for kind in outputs}
        planned = [name for kind in outputs for name in (*makers[kind], *FIXED_FILES[kind])]
        if "dxf" in outputs:
            planned += [sheet_path(result.numbers[item]) for item in items_to_draw(result.assembly)]
        approve(planned)

        finish_drawing = (
            start_drawing(result.assembly, result.numbers, result.spec, workers, cache)
            if "dxf" in outputs
            else None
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
                files |= drawing_files(drawn, title, failed=not result.ok)
        findings = tuple(finding for item in drawn for finding in item.findings)
        record["drawing_findings"] = [asdict(finding) for finding in findings]
        if "report" in outputs:
            from machwright.pipeline.reporting import report_file

            with stage("report"):
                files["report.html"] = report_file(result, record, drawn, files["model.glb"])
    remarks = {
        "Limits that bind": list(result.limits),
        "Interferences": list(map(str, result.interferences)),
        "Floating parts": list(map(str, result.floating)),
        "Undecided, and so not clear": list(map(str, result.undecided)),
        "Drawing findings": list(map(str, findings)),
    }
    return Made(record, files, title, remarks)


def _posed(result: Finished) -> tuple[Assembly, Mapping[Item, str]]:
    if result.pose:
        return frozen_in(result.assembly, result.pose, result.numbers)
    return result.assembly, result.numbers


def _model_file(result: Finished) -> bytes:
    # Loaded this late, the workers are drawing meanwhile. As it loads, trimesh swallows every exception.
    with interrupts_deferred():
        from machwright.export.gltf import glb_file

    return glb_file(*_posed(result))


def _makers(kind: str, result: Finished, cache: Cache) -> _Makers:
    if kind == "step":
        return _step_makers(result, cache)
    if kind == "report":
        return {"model.glb": partial(_model_file, result)}
    return _cut_makers(result) if kind == "dxf" else _bom_makers(result)


def _step_makers(result: Finished, cache: Cache) -> _Makers:
    makers: _Makers = {"assembly.step": partial(step_file, *_posed(result))}
    for item, number in result.numbers.items():
        if item.welded if isinstance(item, Assembly) else item.source == "made":
            own = numbers_within(item, result.numbers)
            makers[f"step/{number}.step"] = partial(cache.through, partial(step_file, item, own), "step", own)
    return makers


def _cut_makers(result: Finished) -> _Makers:
    return {
        cut_path(result.numbers[part]): partial(cut_file, blank)
        for part in result.assembly.quantities()
        if part.source == "made" and (blank := part.blank)
    }


def _bom_makers(result: Finished) -> _Makers:
    return {
        "bom.csv": partial(bom_csv, result.bom),
        "bom.xlsx": partial(workbook, result.assembly, result.numbers, result.spec.document),
    }


_STAGES = {"step": "STEP", "dxf": "cut files", "bom": "BOM", "report": "3D view"}
