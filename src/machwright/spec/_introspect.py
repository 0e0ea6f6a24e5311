"""What a field of a spec holds, read from its annotation."""

from collections.abc import Iterator
from typing import Annotated, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from machwright.spec.fields import Unit


def types_of(field: FieldInfo) -> set[type]:
    """The types of the values, through unions, tuples and literals."""
    found = {part for part in _parts(field.annotation) if isinstance(part, type)}
    return (found | {type(option) for option in options_of(field)}) - {type(None)}


def options_of(field: FieldInfo) -> list[object]:
    literals = (part for part in _parts(field.annotation) if get_origin(part) is Literal)
    return [option for literal in literals for option in get_args(literal)]


def tables_of(field: FieldInfo) -> list[type[BaseModel]]:
    parts = _parts(field.annotation)
    return [part for part in parts if isinstance(part, type) and issubclass(part, BaseModel)]


def is_array(field: FieldInfo) -> bool:
    return any(get_origin(part) in (tuple, list) for part in _parts(field.annotation))


def unit_of(field: FieldInfo) -> str:
    return next((note.symbol for note in _notes(field) if isinstance(note, Unit)), "")


def bounds_of(field: FieldInfo) -> dict[str, float]:
    return {
        name: getattr(note, name)
        for name in ("ge", "gt", "le", "lt")
        for note in _notes(field)
        if getattr(note, name, None) is not None
    }


def range_of(field: FieldInfo) -> str:
    """In words, with the unit: "250 to 2500 kN", "above 0 mm". Empty where there are no bounds."""
    words = {"ge": "at least", "gt": "above", "le": "at most", "lt": "below"}
    bounds = {name: f"{bound:.12g}" for name, bound in bounds_of(field).items()}
    if set(bounds) == {"ge", "le"}:
        text = f"{bounds['ge']} to {bounds['le']}"
    else:
        text = " and ".join(f"{words[name]} {bound}" for name, bound in bounds.items())
    return f"{text} {unit_of(field)}".rstrip() if text else ""


def _notes(field: FieldInfo) -> list[object]:
    notes = list(field.metadata)
    for part in _parts(field.annotation):
        if get_origin(part) is Annotated:
            for note in get_args(part)[1:]:
                notes += note.metadata if isinstance(note, FieldInfo) else [note]
    return notes


def _parts(annotation: object) -> Iterator[object]:
    yield annotation
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is not Literal:
        for argument in arguments[:1] if origin is Annotated else arguments:
            yield from _parts(argument)
