"""Gathers what the report shows of a result."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pydantic import BaseModel

from machwright.export.report import Report, SheetLink, report_html
from machwright.pipeline.finished import Finished
from machwright.pipeline.sheets import Drawn, sheet_path
from machwright.spec._introspect import unit_of


def report_file(result: Finished, record: Mapping[str, Any], drawn: Sequence[Drawn], model: bytes) -> bytes:
    spec = result.spec
    inputs = [
        entry
        for name in type(spec).model_fields
        if name not in ("format", "kind", "document")
        for entry in _inputs(spec, name, "", every=name == "requirements")
    ]
    return report_html(
        Report(
            result.assembly.name,
            spec.document,
            record,
            result.checks,
            result.bom,
            inputs,
            _links(result, drawn),
            model,
        )
    )


def _inputs(table: BaseModel, name: str, path: str, *, every: bool) -> Iterator[tuple[str, str]]:
    """The values under one key: `every` one, or those that are not the default."""
    value, field = getattr(table, name), type(table).model_fields[name]
    key = "" if name == "requirements" else f"{path}{name}"
    rows = value if isinstance(value, tuple) else (value,)
    for index, row in enumerate(rows, start=1):
        if isinstance(row, BaseModel):
            below = f"{key}[{index}]." if isinstance(value, tuple) else f"{key}." if key else ""
            for inner in type(row).model_fields:
                yield from _inputs(row, inner, below, every=every and not isinstance(value, tuple))
    if (
        rows
        and value is not None
        and not isinstance(rows[0], BaseModel)
        and (every or value != field.default)
    ):
        words = (
            f"{each:.10g}"
            if isinstance(each, float)
            else str(each).lower()
            if isinstance(each, bool)
            else str(each)
            for each in rows
        )
        yield key, f"{', '.join(words)} {unit_of(field)}".rstrip()


def _links(result: Finished, drawn: Sequence[Drawn]) -> dict[str, SheetLink]:
    """A part without a sheet of its own is on that of the first assembly that holds it."""
    links: dict[str, SheetLink] = {}
    for page, sheet in enumerate((sheet for item in drawn for sheet in item.sheets), start=1):
        links.setdefault(sheet.number, SheetLink(sheet.number, sheet_path(sheet.stem), page))
    for assembly in result.assembly.assemblies():
        for item in assembly.positions() if result.numbers[assembly] in links else ():
            links.setdefault(result.numbers[item], links[result.numbers[assembly]])
    return links
