"""Writes docs/reference/python.md and docs/reference/elements/ from the docstrings of the public names.

python tools/element_reference.py
"""

import dataclasses
import inspect
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import ModuleType

from pydantic import BaseModel

import machwright
from machwright import elements, kit
from machwright.spec.schema import keys_of
from machwright.spec.starter import explanation

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "docs" / "reference"
_LONGEST_DEFAULT = 24
_BORROWED = {"Field": "That of pydantic.", "Masses": "Masses in kg, by name."}
_GENERATED = "`python tools/element_reference.py` writes this from the docstrings."


def arguments(one: object) -> str:
    """Names and short defaults. The types stand in the source."""
    if isinstance(one, type) and issubclass(one, BaseModel):
        return ", ".join(["*", *one.model_fields])
    if isinstance(one, type) and not dataclasses.is_dataclass(one):
        return "…"
    words = []
    for each in inspect.signature(one).parameters.values():
        if each.kind is each.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        default = repr(each.default) if len(repr(each.default)) <= _LONGEST_DEFAULT else "…"
        words += [stars + each.name + ("" if each.default is each.empty else f"={default}")]
    return ", ".join(word for word in words if word != "self")


def text_of(one: object) -> str:
    return re.sub(r"\n*>>>.*", "", inspect.cleandoc(one.__doc__ or ""), flags=re.DOTALL)


@cache
def taught() -> set[str]:
    """The words of the examples' code, and of the code in the manual."""
    manual = [*ROOT.glob("docs/elements/*.md"), *ROOT.glob("docs/getting-started/*.md")]
    code = [path.read_text("utf-8") for path in ROOT.glob("examples/**/*.py")]
    code += [span for path in manual for span in re.findall(r"`+([^`]+)`+", path.read_text("utf-8"))]
    return set(re.findall(r"\w+", " ".join(code)))


def members(owner: type) -> Iterator[str]:
    """Of its methods and properties, those that are taught are public."""
    ours = [base for base in reversed(owner.__mro__) if base is owner or base is kit.Group]
    for name, member in {name: one for base in ours for name, one in vars(base).items()}.items():
        function = getattr(member, "fget", None) or getattr(member, "func", None)
        called = function or getattr(member, "__func__", member)
        if inspect.isfunction(called) and called.__doc__ and name in taught():
            call = name if function else f"{name}({arguments(called).removeprefix('cls, ')})"
            yield f"- `{call}`: {' '.join(text_of(called).split())}"
    if issubclass(owner, kit.Table):
        yield from (f"- `{name}`: {explanation(field)}" for name, field in keys_of(owner))


def entry(name: str, one: object) -> Iterator[str]:
    yield from ("", f"## `{name}`", "", f"`{name}({arguments(one)})`", "", text_of(one))
    if inspect.isclass(one) and (listed := list(members(one))):
        yield from ("", *listed)


def entries(package: ModuleType) -> Iterator[str]:
    others = []
    for name in sorted(package.__all__, key=str.casefold):
        one = getattr(package, name)
        if inspect.isfunction(one) or inspect.isclass(one):
            yield from entry(name, one)
        else:
            others.append(f"`{name}`")
    if others:
        yield from ("", "## Constants", "", ", ".join(others))


def summaries(module: ModuleType) -> Iterator[str]:
    yield from ("", f"## `{module.__name__}`", "", "| name | is |", "| --- | --- |")
    others = []
    for name in sorted(module.__all__, key=str.casefold):
        one = getattr(module, name)
        if not callable(one):
            others.append(f"`{name}`")
        elif name in _BORROWED:
            yield f"| `{name}` | {_BORROWED[name]} |"
        else:
            paragraph = text_of(one).partition("\n\n")[0]
            yield f"| `{name}` | {' '.join(paragraph.split())} |"
    if others:
        yield from ("", f"Constants: {', '.join(others)}.")


def names_page() -> Iterator[str]:
    yield from ("# Python names", "", _GENERATED)
    yield "These names and [those of the elements](elements/index.md) are public. Any other may change."
    yield from summaries(machwright)
    yield from summaries(kit)
    yield from entry("Design", kit.Design)

    yield from entry("Load", kit.Load)


def elements_page(packages: dict[str, ModuleType]) -> Iterator[str]:
    yield from ("# The elements' reference", "", _GENERATED, "Only the names listed here are public.")
    yield "So are the methods and fields that their pages or the examples name."
    yield "Unless a page says otherwise, lengths are in mm, forces in N, moments in N·mm and masses in kg."
    yield from ("", "| package | for | names |", "| --- | --- | --- |")
    for name, package in packages.items():
        names = ", ".join(f"`{each}`" for each in sorted(package.__all__, key=str.casefold))
        yield f"| [`{name}`]({name}.md) | {text_of(package).splitlines()[0]} | {names} |"


def pages() -> dict[Path, str]:
    packages = {name: getattr(elements, name) for name in elements.__all__}
    lines = {"python.md": names_page(), "elements/index.md": elements_page(packages)}
    for name, package in packages.items():
        lines[f"elements/{name}.md"] = [f"# `elements.{name}`", "", text_of(package), *entries(package)]
    return {FOLDER / name: "\n".join(each) + "\n" for name, each in lines.items()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
