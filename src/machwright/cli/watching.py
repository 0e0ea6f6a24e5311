"""Runs a command in a child process. The parent loads no CAD library, so it can always answer.

At Ctrl-C it kills the child and all its descendants, and mends the output folder. If the child crashes or
runs out of time, it says at what.
"""

import os
import shutil
import signal
import sys
import tempfile
import time
from argparse import Namespace
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NoReturn

from machwright.cli.arguments import parser
from machwright.cli.running import run
from machwright.cli.terminal import complain
from machwright.errors import INTERRUPTED, MachwrightError
from machwright.processes.family import Family, lead_family
from machwright.processes.limits import death, fate, item_seconds, watched_through
from machwright.processes.tuning import may_fork, tune_process

_NOTE = "doing"
_STATUSES = (0, 1, 2, 3, INTERRUPTED)
# A process that was killed takes a moment to let go of its files.
_PAUSES = (0, 0.02, 0.1, 0.3)


def watched(arguments: Namespace, folder: Path | None) -> int:
    """The command's exit status. `folder` is the one that it writes."""
    stops: list[int] = []
    family: Family | None = None

    def stop(number: int, _: object) -> None:
        stops.append(number)
        if family:
            family.kill()

    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
        # Under `nohup`, SIGHUP stays ignored.
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), stop)
    try:
        item_seconds()
        scratch = Path(tempfile.mkdtemp(prefix="machwright-"))
    except (MachwrightError, OSError) as error:
        complain(str(error))
        return 2
    try:
        in_fork = partial(_serve, arguments, scratch, os.getpid()) if may_fork() else None
        family = Family(__name__, [scratch, os.getpid(), *sys.argv[1:]], in_fork)
        if stops:
            family.kill()
        status = family.wait()
        family.kill()
        befell = fate(scratch / _NOTE, status)
    finally:
        _remove(scratch)
    if status in _STATUSES and not befell and not stops:
        return status
    if befell and sys.stderr.isatty():
        # A stage's line is still open.
        print(file=sys.stderr)
    state = _mended(folder)
    if stops or status in (-signal.SIGINT, -signal.SIGTERM):
        complain(f"interrupted{state and '. '}{state}")
        return INTERRUPTED
    complain(f"{befell or death(status)}\n{state}".strip())
    return 3


def _mended(folder: Path | None) -> str:
    if folder is None:
        return ""
    from machwright.export.folder import restore

    try:
        restore(folder)
    except MachwrightError as error:
        return str(error)
    return "No build is left half written."


def _remove(scratch: Path) -> None:
    for pause in _PAUSES:
        if scratch.exists():
            time.sleep(pause)
            shutil.rmtree(scratch, ignore_errors=True)


def _serve(arguments: Namespace, scratch: Path, parent: int) -> NoReturn:
    lead_family(parent)
    # The parent removes the temporary files of all its descendants.
    tempfile.tempdir = os.environ["TMPDIR"] = str(scratch)
    with watched_through(scratch / _NOTE):
        status = run(arguments)
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, AttributeError):
            stream.flush()
    # Unloading the kernel in good order would take a second, and on Windows casadi can crash in it.
    os._exit(status)


if __name__ == "__main__":
    tune_process()
    _serve(parser().parse_args(sys.argv[3:]), Path(sys.argv[1]), int(sys.argv[2]))
