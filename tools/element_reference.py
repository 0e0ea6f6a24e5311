"""Writes docs/reference/elements/ from the docstrings of the elements' public names.

python tools/element_reference.py
"""

import dataclasses
import importlib
import inspect
import re
from collections.abc import Iterator
from pathlib import Path

from pydantic import BaseModel

from machwright import elements

FOLDER = Path(__file__).parent.parent / "docs" / "reference" / "elements"
_LONGEST_DEFAULT = 24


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


def members(owner: type) -> Iterator[str]:
    for name, member in vars(owner).items():
        function = getattr(member, "fget", None) or getattr(member, "func", None)
        called = function or getattr(member, "__func__", member)
        if inspect.isfunction(called) and called.__doc__ and not name.startswith("_"):
            call = name if function else f"{name}({arguments(called).removeprefix('cls, ')})"
            yield f"- `{call}`: {' '.join(text_of(called).split())}"


def page(name: str) -> str:
    package = importlib.import_module(f"{elements.__name__}.{name}")
    lines, others = [f"# `elements.{name}`", "", text_of(package)], []
    for public in sorted(package.__all__, key=str.casefold):
        one = getattr(package, public)
        if inspect.isfunction(one) or inspect.isclass(one):
            lines += ["", f"## `{public}`", "", f"`{public}({arguments(one)})`", "", text_of(one)]
            listed = list(members(one)) if inspect.isclass(one) else []
            lines += ["", *listed] if listed else []
        else:
            others.append(f"`{public}`")
    if others:
        lines += ["", "## Constants and types", "", ", ".join(others)]
    return "\n".join(lines) + "\n"


def pages() -> dict[str, str]:
    index = [
        "# The elements' reference",
        "",
        "`python tools/element_reference.py` writes these pages from the docstrings.",
        "Only the names listed here are public.",
        "Unless a page says otherwise, lengths are in mm, forces in N, moments in N·mm and masses in kg.",
        "",
        "| package | holds |",
        "| --- | --- |",
        *(
            f"| [`{name}`]({name}.md) | {text_of(getattr(elements, name)).splitlines()[0]} |"
            for name in elements.__all__
        ),
    ]
    return {"index.md": "\n".join(index) + "\n"} | {f"{name}.md": page(name) for name in elements.__all__}


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for name, text in pages().items():
        (FOLDER / name).write_text(text, encoding="utf-8")
