"""A STEP file as text: what can be refused or learned before the CAD kernel is loaded."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

from machwright.errors import SpecError
from machwright.spec.text import read_bytes

LARGEST_MB, MOST_SOLIDS = 200, 20_000

_SOLID = re.compile(rb"=\s*\(?\s*(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\s*\(")
_DENSITY = re.compile(r"PRODUCT\(\s*'([^']*)',\s*'[^']*',\s*'[^']*; ([0-9]+(?:\.[0-9]+)?) kg/m3'")


@dataclass(frozen=True)
class StepSource:
    """`content` is UTF-8. `solids` counts those that it declares; `densities` are by product, in kg/m³."""

    path: Path
    content: bytes
    solids: int
    densities: dict[str, float]


def step_source(path: Path, encoding: str | None = None) -> StepSource:
    text = _decoded(read_bytes(path, LARGEST_MB, "a STEP file"), encoding).strip()
    if "ISO-10303-21" not in text[:2000].upper():
        raise SpecError(f"{path}: is not a STEP file: it does not start with ISO-10303-21")
    if "END-ISO-10303-21" not in text[-2000:].upper():
        raise SpecError(f"{path}: is cut short: it does not end with END-ISO-10303-21; export it again")
    content = text.encode("utf-8")
    solids = len(_SOLID.findall(content))
    require_few(path, max(solids, content.count(b"NEXT_ASSEMBLY_USAGE_OCCURRENCE") // 2))
    # Other programs state densities in ways that differ too much to be trusted.
    own = "Machwright" in text[: text.find("ENDSEC")]
    densities = {name: float(density) for name, density in _DENSITY.findall(text)} if own else {}
    return StepSource(path, content + b"\n", solids, densities)


def require_few(path: Path, count: int) -> None:
    if count > MOST_SOLIDS:
        raise SpecError(f"{path}: has over {MOST_SOLIDS} parts, too many to check; export a sub-assembly")


def _decoded(content: bytes, encoding: str | None) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        # Only names can suffer from a wrong code page.
        return content.decode(encoding or "cp1252", errors="replace")
