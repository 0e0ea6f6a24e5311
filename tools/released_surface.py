"""Writes down what a release promises, for tests/compatibility. Run it in a checkout of that release."""

import argparse
import inspect
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import BaseModel

import machwright
from machwright import kit
from machwright.cli.arguments import parser
from machwright.export.record import blank_record
from machwright.pipeline.result import Result, solve
from machwright.sizing.registry import KINDS, Kind
from machwright.spec._introspect import bounds_of, options_of, tables_of, unit_of


def parameters(function: Any) -> list[str] | None:
    """Each as "name", with "*" before one that must be named and "=" after one that may be left out."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [
        f"{'*' * (each.kind is each.KEYWORD_ONLY)}{each.name}{'=' * (each.default is not each.empty)}"
        for each in found
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    ]


def _members(cls: type) -> Iterator[str]:
    for base in cls.__mro__:
        if base.__module__.startswith("machwright"):
            names = (*vars(base), *vars(base).get("__annotations__", ()))
            yield from (name for name in names if not name.startswith(("_", "model_")))


def python_names() -> dict[str, list[str] | None]:
    names: dict[str, list[str] | None] = {}
    for module in (machwright, kit):
        for name in module.__all__:
            thing, dotted = getattr(module, name), f"{module.__name__}.{name}"
            names[dotted] = parameters(thing)
            for member in sorted(set(_members(thing))) if inspect.isclass(thing) else ():
                value = getattr(thing, member, None)
                names[f"{dotted}.{member}"] = parameters(value) if inspect.isroutine(value) else None
    return names


def flags() -> dict[str, list[str]]:
    def of(command: argparse.ArgumentParser) -> list[str]:
        return [word for action in command._actions for word in action.option_strings or [action.dest]]

    top = parser()
    commands = next(each for each in top._actions if isinstance(each, argparse._SubParsersAction)).choices
    return {"": of(top)} | {name: of(command) for name, command in commands.items()}


def spec_keys(table: type[BaseModel], path: str = "") -> dict[str, dict[str, Any]]:
    keys = {}
    for name, field in table.model_fields.items():
        facts = {"unit": unit_of(field), "required": field.is_required(), "options": options_of(field)}
        keys[path + name] = {key: fact for key, fact in facts.items() if fact} | bounds_of(field)
        for inner in tables_of(field):
            keys |= spec_keys(inner, f"{path}{name}.")
    return keys


def names_of(result: Result) -> dict[str, Any]:
    return {
        "values": {name: each.unit for name, each in result.values.items()},
        "loop": sorted(result.loop[-1]),
        "checks": [check.id for check in result.checks],
    }


def surface(root: Path) -> dict[str, Any]:
    designs = {}
    for path in sorted((*root.glob("assemblies/**/*.toml"), *root.glob("parts/*.toml"))):
        spec = machwright.load_spec(path)
        designs[path.relative_to(root).as_posix()] = names_of(solve(KINDS[spec.kind], spec))
    return {
        "python": python_names(),
        "flags": flags(),
        "spec": {name: spec_keys(kind.spec_class()) for name, kind in KINDS.items() if type(kind) is Kind},
        "record": list(blank_record(spec)),
        "designs": designs,
    }


def compact(value: Any, depth: int = 3) -> str:
    """JSON with one entry a line, down to `depth`."""
    if not (depth and isinstance(value, dict) and value):
        return json.dumps(value, ensure_ascii=False)
    lines = (f"{json.dumps(key)}: {compact(item, depth - 1)}" for key, item in value.items())
    return "{\n" + ",\n".join(lines) + "\n}"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(compact(surface(Path.cwd())) + "\n", encoding="utf-8")
