"""Worker processes that share a list of tasks with the process that started them.

The CAD kernel holds the interpreter's lock for seconds on end, so no thread of a busy parent could feed a
pool. Instead the tasks lie in a temporary folder, and every process, the parent too, claims the next free
one by creating a file. Workers start from this module and not from `__main__`, so scripts need no guard.
"""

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
from pathlib import Path
from typing import Self, TypeVar

from machwright.errors import KernelError
from machwright.pipeline.tuning import tune_process

T = TypeVar("T")

# With the CAD kernel loaded, this many processes stay under 2 GB together.
_MOST_BY_DEFAULT = 3
_POLL_SECONDS = 0.02


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_BY_DEFAULT)


class Workers:
    """`count` processes that load the CAD kernel at once, serve one `start`, and end with the block."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._processes: list[subprocess.Popen[bytes]] = []

    def __enter__(self) -> Self:
        with ExitStack() as stack:
            self._folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="machwright-")))
            environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
            for index in range(self._count):
                process = subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__, self._folder, str(index)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.DEVNULL,
                    stderr=subprocess.DEVNULL,
                    bufsize=0,
                    env=environment,
                    start_new_session=True,  # Ctrl-C is the parent's to handle
                )
                self._processes.append(stack.enter_context(process))
                stack.callback(process.kill)
            self._cleanup = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def start(self, tasks: Sequence[Callable[[], T]], names: Sequence[str]) -> Callable[[], list[T]]:
        """Set the workers going. The function returned joins in, and gives all results in order."""
        if self._processes:
            # Tasks that cannot be sent, such as parts defined inside a function, stay with the parent.
            with suppress(pickle.PicklingError, AttributeError, TypeError):
                (self._folder / "tasks").write_bytes(pickle.dumps(tasks))
        for pipe in filter(None, (process.stdin for process in self._processes)):
            with suppress(OSError):
                pipe.write(b"\n")
        return lambda: self._finish(tasks, names)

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
            suspects = [self._processes[int(owner)]] if owner else self._processes
            if all(process.poll() is not None for process in suspects) and not finished.exists():
                raise KernelError(
                    f"{name}: its worker process died (status {suspects[0].returncode}); "
                    "if memory ran out, build with --jobs 1"
                )
            time.sleep(_POLL_SECONDS)
        results: list[T] = pickle.loads(finished.read_bytes())
        # A task that raised in its worker runs again here, where its error has a traceback.
        return results[0] if results else task()


def _claims(folder: Path, count: int, owner: str) -> Iterator[int]:
    for index in range(count):
        try:
            with (folder / f"{index}.claim").open("x") as claim:
                claim.write(owner)
        except FileExistsError:
            continue
        yield index


def _serve(folder: Path, owner: str) -> None:
    tune_process()
    import_module("machwright.pipeline.sheets")
    # The kernel's own threads can hang in a worker, and the other cores are taken anyway.
    import_module("OCP.OSD").OSD_ThreadPool.DefaultPool_s().Init(1)
    os.read(0, 1)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    tasks = pickle.loads((folder / "tasks").read_bytes())
    for index in _claims(folder, len(tasks), owner):
        try:
            results = pickle.dumps([tasks[index]()])
        except Exception:
            results = pickle.dumps([])
        (folder / f"{index}.part").write_bytes(results)
        (folder / f"{index}.part").rename(folder / f"{index}.result")


def _end_with_parent() -> None:
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    _serve(Path(sys.argv[1]), sys.argv[2])
