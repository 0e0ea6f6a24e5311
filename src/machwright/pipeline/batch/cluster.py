"""Runs tasks on a Dask cluster."""

import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from machwright.errors import SpecError
from machwright.pipeline.pool import Lost

T = TypeVar("T")

_PATIENCE_SECONDS = 15
_KERNEL = threading.Lock()


def run_on_cluster(tasks: Sequence[Callable[[], T]], address: str) -> Iterator[tuple[int, T | Lost]]:
    """Each task's index and result, as it ends."""
    try:
        from distributed import Client, as_completed
    except ImportError as error:
        raise SpecError("--scheduler: needs Dask; install it with: pip install 'machwright[dask]'") from error
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_PATIENCE_SECONDS, set_as_default=False)
    except Exception as error:
        raise SpecError(f"--scheduler: cannot reach {address}: {error}") from error
    with client:
        try:
            client.wait_for_workers(1, timeout=_PATIENCE_SECONDS)
        except TimeoutError as error:
            raise SpecError(f"--scheduler: {address} has no worker") from error
        indices = {client.submit(_alone, task, pure=False): index for index, task in enumerate(tasks)}
        for future in as_completed(list(indices), loop=client.loop):
            try:
                result = future.result()
            except Exception as error:
                result = Lost(f"the cluster lost it: {type(error).__name__}: {error}")
            yield indices[future], result
            future.release()


def _alone(task: Callable[[], T]) -> T:
    """The CAD kernel's settings and caches belong to the whole process, so its threads take turns."""
    with _KERNEL:
        return task()
