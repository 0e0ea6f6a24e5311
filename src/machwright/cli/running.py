"""Runs a sub-command, and turns whatever it raises into a message and an exit status."""

import os
import traceback
from argparse import Namespace

from machwright.cli.terminal import complain
from machwright.errors import INTERRUPTED, MachwrightError, SizingError, SpecError


def run(arguments: Namespace) -> int:
    try:
        return int(arguments.run(arguments))
    except (KeyboardInterrupt, Exception) as error:
        if _is_interrupt(error):
            complain("interrupted")
            return INTERRUPTED
        if os.environ.get("MACHWRIGHT_DEBUG", "0") not in ("", "0"):
            traceback.print_exc()
        return _report(error)


def _is_interrupt(error: BaseException | None) -> bool:
    """A compiled library that is interrupted while it loads raises an error of its own."""
    return error is not None and (
        isinstance(error, KeyboardInterrupt) or _is_interrupt(error.__cause__ or error.__context__)
    )


def _report(error: BaseException) -> int:
    if isinstance(error, SpecError):
        complain(str(error))
        return 2
    if isinstance(error, SizingError):
        complain(f"cannot be sized: {error}")
        return 1
    if isinstance(error, ImportError) and "libGL" in str(error):
        complain(
            f"the CAD kernel needs the system's libGL (on Debian and Ubuntu, the package libgl1): {error}"
        )
        return 3
    cause = str(error) if isinstance(error, MachwrightError) else f"{type(error).__name__}: {error}"
    blame = "This is a fault of the program, not of the spec. MACHWRIGHT_DEBUG=1 shows the traceback."
    complain("\n".join([cause, *getattr(error, "__notes__", ()), blame]))
    return 3
