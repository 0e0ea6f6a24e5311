"""Reads a spec's TOML, applies overrides, and checks it against its kind's model."""

import re
import sys
import tomllib
from collections.abc import Callable, Collection, Iterable, Mapping
from pathlib import Path
from typing import Any, NoReturn

from pydantic import BaseModel, ValidationError

from machwright.errors import SpecError
from machwright.spec.base import FORMAT, Catalogues, Spec
from machwright.spec.limits import DEEPEST, LARGEST_MB, LONGEST_KEY, LONGEST_TEXT, MOST_ENTRIES, past_a_limit
from machwright.spec.messages import explain, suggestion
from machwright.spec.text import parsed, read_bytes
from machwright.standards.catalogues import Catalogue

# The model of each kind, by name, fetched only when it is needed.
SpecClasses = Mapping[str, Callable[[], type[Spec]]]


class _Decimal(float):
    """A number that remembers how it was written, so that `revision = 1.10` does not become "1.1"."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __str__(self) -> str:
        return self._text


def read_toml(path: Path, encoding: str | None = None) -> dict[str, Any]:
    return parsed(read_bytes(path, LARGEST_MB, "a spec"), path, lambda text: _toml(text, path), encoding)


def _toml(text: str, path: Path) -> dict[str, Any]:
    if cause := past_a_limit(text):
        raise SpecError(f"{path}: {cause}")
    try:
        return tomllib.loads(text, parse_float=_Decimal)
    except ValueError as error:
        raise SpecError(f"{path}: broken TOML: {error!s:.300}{_offending_line(text, str(error))}") from error


def _offending_line(text: str, message: str) -> str:
    found = re.search(r"at line (\d+)", message)
    lines = text.rstrip().split("\n")
    number = min(int(found[1]), len(lines)) if found else len(lines)
    line = lines[number - 1].strip()[:120]
    hint = ""
    if re.search("[“”„‘’]", line):
        hint = '; write straight quotes (")'
    elif re.search(r"[^\S \t]", line):
        hint = "; the line has a no-break space: write a plain one"
    elif unquoted := re.fullmatch(r"""([\w.]+)\s*=\s*([^"'\[{#]*[^"'\[{#\s])\s*(#.*)?""", line):
        needs_quotes = not isinstance(_value(unquoted[2]), int | float)
        hint = f'; text and units go in quotes: {unquoted[1]} = "{unquoted[2]}"' if needs_quotes else ""
    return f"{hint}\n  line {number}: {line if line.isprintable() else ascii(line)}"


def parse_override(assignment: str) -> tuple[str, object]:
    """`requirements.speed=1600 rpm` as its key and value. The value is TOML, or else bare text."""
    key, equals, text = (piece.strip() for piece in assignment.partition("="))
    if not equals or not key:
        raise SpecError(f'--set {assignment}: write KEY=VALUE, such as requirements.speed="1600 rpm"')
    if cause := past_a_limit(text):
        raise SpecError(f"--set {key[:LONGEST_KEY]}: {cause.removeprefix('line 1: ')}")
    return key, _value(text)


def _value(text: str) -> object:
    try:
        # Inside braces, a # or a comma in bare text is an error and not the end of a shorter value.
        (table,) = tomllib.loads(f"set = {{value = {text}}}", parse_float=_Decimal).values()
        (value,) = table.values()
        return text if type(value) is int and str(value) != text else value
    except ValueError:
        return text


def validate(
    data: Mapping[str, Any],
    origin: str,
    classes: SpecClasses,
    overrides: Mapping[str, object],
    read_catalogue: Callable[[Catalogues], Catalogue] = lambda _: Catalogue(),
    overridden_by: str = "--set",
) -> Spec:
    """The spec that `data` states once `overrides` are set. `origin` names its file in errors."""
    document = _editable(data, origin)
    overrides = {key.strip().lower(): value for key, value in overrides.items()}
    overrides = {key: _editable(value, origin, (key,)) for key, value in overrides.items()}
    # A kind or a format that is overridden decides the model too.
    kind = _kind({**document, **overrides}, origin, classes)
    model = classes[kind]()
    for key, value in overrides.items():
        _override(document, key, value, model, origin)
    document["kind"] = kind

    def checked(model: type[Spec], document: Mapping[str, Any]) -> Spec:
        try:
            return model.model_validate(document)
        except ValidationError as error:
            problems = explain(error, model, document)
            lines = (_line(origin, key, cause, overrides, overridden_by) for key, cause in problems)
            raise SpecError("\n".join(lines)) from None

    # Pins may name a catalogue's rows, so those are read first.
    catalogue = read_catalogue(
        checked(Spec, {"kind": kind, "catalogues": document.get("catalogues", {})}).catalogues
    )
    with catalogue.in_use():
        spec = checked(model, document)
    spec._catalogue = catalogue
    return spec


def _line(origin: str, key: str, cause: str, overridden: Iterable[str], by: str) -> str:
    dotted = ".".join(_steps(key))
    was_set = any(f"{'.'.join(_steps(name))}.".startswith(f"{dotted}.") for name in overridden)
    return ": ".join(filter(None, (origin, f"{key} (from {by})" if was_set and by else key, cause)))


def _editable(value: Any, origin: str, within: tuple[str, ...] = ()) -> Any:
    """A copy, with its keys in lower case. It stands `within` these keys, and an array's is empty."""

    def refuse(cause: str) -> NoReturn:
        key = ".".join(filter(None, within))
        raise SpecError(": ".join(filter(None, (origin, key[:LONGEST_KEY], cause))))

    if within and len(within[-1]) > LONGEST_KEY:
        refuse(f"a key has at most {LONGEST_KEY} characters")
    if len(within) > DEEPEST:
        refuse(f"its arrays or tables nest too deeply, over {DEEPEST} levels")
    if isinstance(value, str) and len(value) > LONGEST_TEXT:
        refuse(f"has {len(value)} characters, and takes at most {LONGEST_TEXT}")
    if isinstance(value, int) and abs(value) > sys.float_info.max:
        refuse("is too large a number")
    if not isinstance(value, Mapping | list | tuple):
        return value
    if len(value) > MOST_ENTRIES:
        refuse(f"has {len(value)} entries; no table or array takes over {MOST_ENTRIES}")
    if not isinstance(value, Mapping):
        return [_editable(item, origin, (*within, "")) for item in value]
    copy = {}
    for key, item in value.items():
        plain = key.strip().lower() if isinstance(key, str) else key
        if plain in copy:
            raise SpecError(f"{origin}: {plain}: is given twice, in different letter case")
        copy[plain] = _editable(item, origin, (*within, str(plain)))
    return copy


def _kind(document: Mapping[str, object], origin: str, kinds: Collection[str]) -> str:
    version = document.get("format")
    if isinstance(version, int) and version > FORMAT:
        raise SpecError(
            f"{origin}: format: {version} is newer than this Machwright, which reads {FORMAT}; upgrade it"
        )
    if "kind" not in document:
        raise SpecError(
            f'{origin}: kind: is missing; write kind = "..." above the first table; '
            f"the kinds are {', '.join(kinds)}"
        )
    try:
        return known_kind(document["kind"], kinds)
    except SpecError as error:
        raise SpecError(f"{origin}: kind: {error}") from None


def known_kind(written: object, kinds: Collection[str]) -> str:
    """The kind's name, whatever its case. Raises SpecError if there is no such kind."""
    name = str(written).strip().casefold()
    if name not in kinds:
        hint = suggestion(name, kinds)
        raise SpecError(f"unknown kind {written!r}{hint or '.'} The kinds are {', '.join(kinds)}")
    return name


def _steps(key: str) -> list[str]:
    return [step.strip() for step in re.sub(r"\[(\d+)\]", r".\1", key).split(".")]


def _override(document: dict[str, Any], key: str, value: object, model: type[Spec], origin: str) -> None:
    """Set a dotted key. The rows of an array count from 1: `choices.steps[2].length`."""
    steps = _steps(key)
    if len(steps) > DEEPEST:
        raise SpecError(f"{origin}: {key} (from --set): a dotted key has over {DEEPEST} parts")
    holder: Any = document
    for depth, step in enumerate(steps):
        above = ".".join(steps[:depth])
        place: str | int = step
        if isinstance(holder, list):
            if not step.isdecimal() or not 1 <= int(step) <= len(holder):
                raise SpecError(f"{origin}: {key} (from --set): {above} has rows 1 to {len(holder)}")
            place = int(step) - 1
        elif not isinstance(holder, dict):
            raise SpecError(f"{origin}: {key} (from --set): {above} is a value, not a table")
        if depth == len(steps) - 1:
            holder[place] = value
        elif isinstance(holder, dict) and place not in holder:
            holder[place] = _default_rows(model, steps[: depth + 1]) if steps[depth + 1].isdecimal() else {}
        holder = holder[place]


def _default_rows(model: type[Spec], steps: list[str]) -> Any:
    """The rows that an array has where the file leaves it out."""
    field = model.model_fields.get(steps[0])
    value = field and field.get_default(call_default_factory=True)
    for step in steps[1:]:
        value = vars(value).get(step) if isinstance(value, BaseModel) else None
    rows = value if isinstance(value, tuple) else ()
    return [_editable(row.model_dump(), "") if hasattr(row, "model_dump") else row for row in rows]
