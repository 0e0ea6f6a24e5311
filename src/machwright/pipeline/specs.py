"""Specs of the registered kinds. Nothing here loads a CAD library."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from machwright.errors import SpecError
from machwright.sizing.registry import KINDS
from machwright.sizing.script import Describe, Script, ScriptSpec
from machwright.spec.base import Catalogues, Spec
from machwright.spec.loading import known_kind, read_toml, validate
from machwright.spec.starter import starter_text
from machwright.standards.catalogues import Catalogue

SpecSource = str | os.PathLike[str] | Spec | Mapping[str, Any] | Script | Describe


def load_spec(
    source: SpecSource, overrides: Mapping[str, object] | None = None, *, encoding: str | None = None
) -> Spec:
    """The checked spec of a TOML file, a mapping laid out like one, a spec object, or a machine's function.

    `overrides` sets dotted keys: {"requirements.speed": "1600 rpm"}. `encoding` is the code page of any
    file that is not Unicode. Raises SpecError.
    """
    return varied_spec(source, overrides or {}, origin_of(source), "--set", encoding)


def varied_spec(
    source: SpecSource,
    overrides: Mapping[str, object],
    origin: str,
    overridden_by: str,
    encoding: str | None = None,
) -> Spec:
    """Like `load_spec`. Its errors name the `origin`, and say of an override that it is `overridden_by`."""
    folder, script = Path(), _script_of(source)
    if isinstance(source, Spec):
        # Checked again, because `model_copy(update=...)` checks nothing.
        # What it leaves out stays left out, so that a failure can still name its defaults.
        data: Mapping[str, Any] = source.model_dump(exclude_unset=True, warnings=False)
        data = {**data, "kind": source.kind}
    elif script:
        data = {"kind": script.name}
    elif isinstance(source, Mapping):
        data = source
    elif isinstance(source, str | os.PathLike):
        data, folder = read_toml(Path(source), encoding), Path(source).parent
    else:
        raise SpecError(
            f"a spec is a path, a mapping, a spec object or a function, not {type(source).__name__}"
        )

    def catalogue(named: Catalogues) -> Catalogue:
        if not named.files:
            return Catalogue()
        if isinstance(source, Spec) and source.catalogue.tables and named == source.catalogues:
            return source.catalogue
        from machwright.spec.catalogues import read_catalogue

        return read_catalogue(named.files, folder, encoding)

    classes = (
        {script.name: script.spec_class}
        if script
        else {name: kind.spec_class for name, kind in KINDS.items()}
    )
    return validate(data, origin, classes, overrides, catalogue, overridden_by)


def origin_of(source: SpecSource) -> str:
    """What an error calls the spec."""
    if script := _script_of(source):
        return script.file
    return os.fspath(source) if isinstance(source, str | os.PathLike) else "spec"


def _script_of(source: SpecSource) -> Script | None:
    if isinstance(source, ScriptSpec):
        return source.script
    if isinstance(source, Script):
        return source
    return Script(source) if callable(source) and not isinstance(source, type) else None


def starter_spec(kind: str) -> str:
    """A commented spec that holds the kind's defaults."""
    found = KINDS[known_kind(kind, KINDS)]
    return starter_text(found.spec_class(), found.name, found.summary)


def spec_schema(kind: str) -> dict[str, Any]:
    from machwright.spec.schema import json_schema

    found = KINDS[known_kind(kind, KINDS)]
    return json_schema(found.spec_class(), f"Machwright: {found.summary}")
