"""Writes docs/reference/spec-keys.md from the specs' models.

python tools/spec_reference.py
"""

from collections.abc import Iterator
from pathlib import Path

from machwright.sizing.registry import KINDS, Kind
from machwright.spec.base import Spec
from machwright.spec.schema import keys_of
from machwright.spec.starter import explanation

PAGE = Path(__file__).parent.parent / "docs" / "reference" / "spec-keys.md"


def table(model: type[Spec], *, common: bool) -> Iterator[str]:
    yield from ("", "| key | meaning, range and default |", "| --- | --- |")
    for key, field in keys_of(model):
        if "." in key and key.startswith(("document.", "catalogues.")) == common:
            meaning = (
                explanation(field).replace("|", "\\|")
                or "See [catalogues](../getting-started/catalogues.md)."
            )
            yield f"| `{key}` | {meaning} |"


def page() -> str:
    kinds = [kind for kind in KINDS.values() if isinstance(kind, Kind)]
    lines = [
        "# Spec keys",
        "",
        "`python tools/spec_reference.py` writes this page from the models. `[]` marks an array of tables.",
        "",
        ", ".join(f"[{kind.name}](#{kind.name})" for kind in kinds),
        "",
        "## Every kind",
        *table(Spec, common=True),
    ]
    for kind in kinds:
        lines += ["", f"## {kind.name}", "", f"{kind.summary}.", *table(kind.spec_class(), common=False)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
