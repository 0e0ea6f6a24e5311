"""Settings for a process that does nothing but build. A script's own process is left as it is."""

import gc
import os


def tune_process() -> None:
    # On small matrices, BLAS threads only get in each other's way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A build makes millions of small objects and few cycles, so the collector's usual pace is wasted.
    gc.set_threshold(200_000, 20, 50)
