"""Runs a command in a child process, so that someone is left to say so if the CAD kernel crashes."""

import os
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

from machwright.cli.terminal import complain


def watched(command: Callable[[], int]) -> int:
    """The command's exit status, in the parent. Where there is no fork, it simply runs."""
    if not hasattr(os, "fork"):
        return command()
    lifeline, held = os.pipe()
    if not (child := os.fork()):
        os.close(held)
        threading.Thread(target=_end_with_parent, args=(lifeline,), daemon=True).start()
        status = command()
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError):
                stream.flush()
        # Unloading the kernel in good order would take a second.
        os._exit(status)

    def pass_on(number: int, _: object) -> None:
        with suppress(ProcessLookupError):
            os.kill(child, number)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, pass_on)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status >= 0:
        return status
    ended = signal.Signals(-status)
    cause = "the process was killed; memory may have run out" if ended == 9 else "the CAD kernel crashed"
    complain(f"{cause} ({ended.name}). An earlier build is replaced only in the stage 'write'.")
    return 3


def _end_with_parent(lifeline: int) -> None:
    os.read(lifeline, 1)
    os.kill(os.getpid(), signal.SIGTERM)
