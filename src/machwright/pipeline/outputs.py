"""The kinds of output that `--only` chooses among."""

from collections.abc import Iterable

from machwright.errors import SpecError
from machwright.spec.messages import suggestion

# The files of each kind that every build has.
FIXED_FILES = {
    "step": ("assembly.step",),
    "dxf": ("drawings.pdf",),
    "bom": ("bom.csv", "bom.xlsx"),
    "report": ("report.html", "model.glb"),
}


def chosen_outputs(only: str | Iterable[str] | None) -> tuple[str, ...]:
    """The kinds in `only`, a list or text with commas. None is all of them."""
    if only is None:
        return tuple(FIXED_FILES)
    names = [name.strip().casefold() for name in (only.split(",") if isinstance(only, str) else only)]
    offer = f"The outputs are {', '.join(FIXED_FILES)}"
    for name in names:
        if name not in FIXED_FILES:
            raise SpecError(f"--only: unknown output {name!r}{suggestion(name, FIXED_FILES) or '.'} {offer}")
    return tuple(kind for kind in FIXED_FILES if kind in names)
