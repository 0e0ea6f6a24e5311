"""Builds one row in whatever process it is sent to. It needs no folder there: files come back as bytes."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from machwright.errors import MachwrightError, SizingError
from machwright.export.record import unsized_record
from machwright.pipeline.cache import Cache
from machwright.sizing.registry import KINDS
from machwright.spec.base import Spec


@dataclass(frozen=True)
class Built:
    """Without a `record`, `fault` says what went wrong."""

    record: dict[str, Any] | None
    files: dict[str, bytes] = field(default_factory=dict)
    fault: str = ""


def build_row(spec: Spec, origin: str, outputs: Collection[str], cache: Cache) -> Built:
    try:
        from machwright.pipeline.result import solve
        from machwright.pipeline.workers import Workers
        from machwright.pipeline.writing import make_outputs

        with Workers(0) as workers:
            made = make_outputs(solve(KINDS[spec.kind], spec, origin), outputs, workers, cache)
        return Built(made.record, made.files)
    except SizingError as error:
        return Built(unsized_record(spec, error))
    except MachwrightError as error:
        return Built(None, fault=str(error))
    except Exception as error:
        return Built(None, fault=f"a fault of the program: {type(error).__name__}: {error}")
