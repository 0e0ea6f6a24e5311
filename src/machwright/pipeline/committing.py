"""Puts a build's files in their folder, with the result.json that lists them. It needs no CAD library."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from machwright.export.folder import RECORD, digest, earlier_build, held, replace_build
from machwright.export.record import encoded

_KINDS = {".step": "step", ".csv": "bom", ".xlsx": "bom", ".html": "report", ".glb": "report"}
_FOLLOW_THE_POSE = ("assembly.step", "model.glb", "report.html")


def commit_build(
    folder: Path, record: Mapping[str, Any], files: Mapping[str, bytes]
) -> tuple[tuple[str, ...], dict[str, str]]:
    """The folder's files, and the new name of each that was found edited.

    Files that were not asked for this time stay only if they show this very design.
    """
    with held(folder):
        return _committed(folder, json.loads(encoded(record)), files)


def _committed(
    folder: Path, record: dict[str, Any], files: Mapping[str, bytes]
) -> tuple[tuple[str, ...], dict[str, str]]:
    kept: dict[str, str] = {}
    earlier = earlier_build(folder)
    if earlier and earlier.record.get("fingerprint") == record["fingerprint"]:
        remade = {_kind_of(name) for name in files}
        stale = _FOLLOW_THE_POSE if earlier.record.get("pose") != record["pose"] else ()
        kept = {
            name: known
            for name, known in earlier.files.items()
            if _kind_of(name) not in remade and name not in stale
        }
        if "dxf" not in remade:
            record["drawing_findings"] = earlier.record.get("drawing_findings", [])
    record["files"] = dict(
        sorted((kept | {name: digest(content) for name, content in files.items()}).items())
    )
    return (*record["files"], RECORD), replace_build(folder, {**files, RECORD: encoded(record)}, keep=kept)


def record_failure(folder: Path, record: Mapping[str, Any]) -> bool:
    """Say in result.json that nothing could be built, unless that would break up an earlier build."""
    with held(folder):
        earlier = earlier_build(folder)
        if earlier and earlier.record.get("parts"):
            return False
        replace_build(folder, {RECORD: encoded(record)})
    return True


def _kind_of(name: str) -> str:
    return _KINDS.get(Path(name).suffix, "dxf")
