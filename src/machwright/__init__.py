"""Machwright: from a duty to STEP models, DXF drawings and bills of materials."""

from machwright.errors import DescriptionError, KernelError, MachwrightError, SizingError, SpecError

# Importing `typing` would put off the moment from which the command handles Ctrl-C.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from machwright.cli.script import run
    from machwright.pipeline.building import build
    from machwright.pipeline.result import Result
    from machwright.pipeline.specs import load_spec

__all__ = [
    "DescriptionError",
    "KernelError",
    "MachwrightError",
    "Result",
    "SizingError",
    "SpecError",
    "build",
    "load_spec",
    "run",
]

# Imported on first use: `Result` brings in the CAD kernel, which takes seconds.
_LAZY = {
    "build": "pipeline.building",
    "load_spec": "pipeline.specs",
    "Result": "pipeline.result",
    "run": "cli.script",
}


def __getattr__(name: str) -> object:
    from importlib import import_module

    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    if name in _LAZY:
        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
