"""A kind's keys: as a flat list, and as a JSON Schema for editors."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from machwright.spec._introspect import bounds_of, is_array, options_of, tables_of, types_of
from machwright.spec.starter import explanation, purpose

_KEYWORDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}
# A number in quotes, with or without its unit. Only the program can tell whether it is in range.
_AMOUNT = {"type": "string", "pattern": r"^\s*[+\-−]?[.,]?[0-9]"}


def keys_of(model: type[BaseModel], path: str = "") -> Iterator[tuple[str, FieldInfo]]:
    """Each key that holds a value, by its dotted name. The rows of an array are written `steps[].length`."""
    for name, field in model.model_fields.items():
        for table in tables_of(field):
            yield from keys_of(table, f"{path}{name}{'[]' * is_array(field)}.")
        if not tables_of(field):
            yield f"{path}{name}", field


def json_schema(model: type[BaseModel], title: str) -> dict[str, Any]:
    schema = {"$schema": "http://json-schema.org/draft-07/schema#", "title": title, **_table(model)}
    return schema | {"required": ["kind"]}


def _table(model: type[BaseModel]) -> dict[str, Any]:
    fields = model.model_fields
    return {
        "type": "object",
        "properties": {name: _field(field) for name, field in fields.items()},
        "required": [name for name, field in fields.items() if field.is_required()],
        "additionalProperties": False,
    }


def _field(field: FieldInfo) -> dict[str, Any]:
    tables = tables_of(field)
    choices = [_table(table) for table in tables] or _values(field)
    schema = choices[0] if len(choices) == 1 else {"anyOf": choices}
    if is_array(field):
        schema = {"type": "array", "items": schema}
    described = {"description": purpose(field, tables[0]) if tables else explanation(field)}
    if not tables and not field.is_required() and (default := field.get_default()) is not None:
        return schema | described | {"default": list(default) if isinstance(default, tuple) else default}
    return schema | described


def _values(field: FieldInfo) -> list[dict[str, Any]]:
    if options := options_of(field):
        digits = [int(option) for option in options if isinstance(option, str) and option.isdecimal()]
        return [{"enum": [*options, *digits]}]
    types = types_of(field)
    if types & {int, float}:
        bounds = (
            {} if is_array(field) else {_KEYWORDS[name]: value for name, value in bounds_of(field).items()}
        )
        return [{"type": "number" if float in types else "integer", **bounds}, _AMOUNT]
    # A bearing's name or a revision needs no quotes.
    return [{"type": "boolean"} if bool in types else {"type": ["string", "number"]}]
