"""Printing that survives an ASCII terminal and a closed pipe."""

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from machwright.export.plain_text import to_ascii


def say(text: str, end: str = "\n") -> None:
    _write(sys.stdout, text + end)


def complain(message: str) -> None:
    """The first line names the program; further lines stand under it."""
    _write(sys.stderr, "machwright: " + message.replace("\n", "\n            ") + "\n")


@contextmanager
def stage(name: str) -> Iterator[None]:
    """Names a stage as it starts, and adds its time when it ends."""
    start = time.perf_counter()
    say(f"  {name:<22}", end="")
    try:
        yield
    except BaseException:
        say("stopped")
        raise
    say(f"{time.perf_counter() - start:6.1f} s")


@contextmanager
def stopping_on_terminate() -> Iterator[None]:
    """A request to terminate cleans up as Ctrl-C does, and a second one does not break off the cleaning."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    numbers = (signal.SIGINT, signal.SIGTERM)

    def stop(*_: object) -> None:
        for number in numbers:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    before = {number: signal.signal(number, stop) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _write(stream: TextIO, text: str) -> None:
    try:
        text.encode(stream.encoding or "ascii")
    except UnicodeEncodeError:
        text = to_ascii(text)
    try:
        stream.write(text)
        stream.flush()
    except BrokenPipeError:
        # The reader has gone, as `head` does. The build goes on.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
