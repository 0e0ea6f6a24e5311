"""Worker processes that share a list of tasks with the process that started them.

The CAD kernel holds the interpreter's lock for seconds on end, so no thread of a busy parent could feed a
pool. Instead the tasks lie in a temporary folder, and every process, the parent too, claims the next free
one by creating a file. Workers start from this module and not from `__main__`, so scripts need no guard.
"""

import multiprocessing
import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from importlib import import_module
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Self, TypeVar

import cloudpickle

from machwright.errors import KernelError
from machwright.processes.children import private_input, serve_parent, start_python
from machwright.processes.limits import fate, watched_through
from machwright.processes.tuning import stop_kernel_threads, tune_process

T = TypeVar("T")

# With the CAD kernel loaded, this many processes stay under 2 GB together.
_MOST_BY_DEFAULT = 3
_POLL_SECONDS = 0.02


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_BY_DEFAULT)


def scratch_folder() -> "tempfile.TemporaryDirectory[str]":
    # A worker may still hold a file there when a build is stopped.
    return tempfile.TemporaryDirectory(prefix="machwright-", ignore_cleanup_errors=True)


class Workers:
    """`count` processes that load the CAD kernel at once, serve one `start`, and end with the block."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._processes: list[subprocess.Popen[bytes]] = []

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            self._folder = Path(stack.enter_context(scratch_folder()))
            for index in range(self._count):
                process = start_python(__name__, self._folder, index, os.getpid())
                self._processes.append(stack.enter_context(process))
                stack.callback(process.kill)
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def start(self, tasks: Sequence[Callable[[], T]], names: Sequence[str]) -> Callable[[], list[T]]:
        """Set the workers going. The function returned joins in, and gives all results in order."""
        if self._processes:
            # A script's own classes go by value. Tasks that still cannot be sent stay with the parent.
            with suppress(pickle.PicklingError, AttributeError, TypeError):
                (self._folder / "tasks").write_bytes(cloudpickle.dumps(tasks))
        for pipe in filter(None, (process.stdin for process in self._processes)):
            with suppress(OSError):
                pipe.write(b"\n")
        return lambda: self._finish(tasks, names)

    def _statuses(self) -> list[int | None]:
        return [process.poll() for process in self._processes]

    def _finish(self, tasks: Sequence[Callable[[], T]], names: Sequence[str]) -> list[T]:
        own = {index: tasks[index]() for index in _claims(self._folder, len(tasks), "parent")}
        return [
            own[index] if index in own else self._awaited(index, tasks[index], names[index])
            for index in range(len(tasks))
        ]

    def _awaited(self, index: int, task: Callable[[], T], name: str) -> T:
        finished = self._folder / f"{index}.result"
        while not finished.exists():
            owner = (self._folder / f"{index}.claim").read_text()
            statuses = [self._statuses()[int(owner)]] if owner else self._statuses()
            if None not in statuses and not finished.exists():
                raise KernelError(
                    fate(self._folder / f"{owner}.doing", statuses[0])
                    or f"{name}: its worker process died (status {statuses[0]}); "
                    "if memory ran out, build with --jobs 1"
                )
            time.sleep(_POLL_SECONDS)
        results: list[T] = pickle.loads(content) if (content := finished.read_bytes()) else []
        # A task that raised in its worker runs again here, where its error has a traceback.
        return results[0] if results else task()


class ForkedWorkers(Workers):
    """Up to `count` copies of this process as it is at `start`, with its solids built. See `may_fork`."""

    def __init__(self, count: int) -> None:
        super().__init__(0)
        self._copies = count
        self._children: list[BaseProcess] = []
        stop_kernel_threads()

    def start(self, tasks: Sequence[Callable[[], T]], names: Sequence[str]) -> Callable[[], list[T]]:
        for index in range(min(self._copies, len(tasks))):
            child = multiprocessing.get_context("fork").Process(
                target=_serve_as_copy, args=(self._folder, str(index), tasks)
            )
            child.start()
            self._children.append(child)
            self._cleanup.callback(child.join)
            self._cleanup.callback(child.kill)
        return lambda: self._finish(tasks, names)

    def _statuses(self) -> list[int | None]:
        return [child.exitcode for child in self._children]


def _claims(folder: Path, count: int, owner: str) -> Iterator[int]:
    for index in range(count):
        try:
            with (folder / f"{index}.claim").open("x") as claim:
                claim.write(owner)
        except FileExistsError:
            continue
        yield index


def _serve(folder: Path, owner: str, parent: int) -> None:
    serve_parent(parent)
    tune_process()
    import_module("machwright.pipeline.sheets")
    stop_kernel_threads()
    os.read(pipe := private_input(), 1)
    threading.Thread(target=_end_with, args=(pipe,), daemon=True).start()
    _work(folder, owner, pickle.loads((folder / "tasks").read_bytes()))
    # On Windows, casadi can crash an interpreter that ends in good order.
    os._exit(0)


def _serve_as_copy(folder: Path, owner: str, tasks: Sequence[Callable[[], object]]) -> None:
    serve_parent()
    _work(folder, owner, tasks)


def _work(folder: Path, owner: str, tasks: Sequence[Callable[[], object]]) -> None:
    for index in _claims(folder, len(tasks), owner):
        try:
            with watched_through(folder / f"{owner}.doing"):
                results = pickle.dumps([tasks[index]()])
        except Exception:
            results = b""
        try:
            (folder / f"{index}.part").write_bytes(results)
        except OSError:
            # The disk is full. An empty file still fits, and leaves the task to the parent.
            (folder / f"{index}.part").write_bytes(b"")
        (folder / f"{index}.part").rename(folder / f"{index}.result")


def _end_with(pipe: int) -> None:
    os.read(pipe, 1)
    os._exit(1)


if __name__ == "__main__":
    _serve(Path(sys.argv[1]), sys.argv[2], int(sys.argv[3]))
