"""Sizing keeps one core busy. Meanwhile a copy of the process fills the cache with solids and meshes."""

import multiprocessing
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing.process import BaseProcess
from typing import Self

from machwright.model import Assembly, Part, solid_of
from machwright.model.facets import fine_patches, view_patches
from machwright.processes.children import serve_parent


class Lookahead:
    """Show it each round's assembly. Nothing depends on how far it gets. See `may_fork`."""

    def __init__(self) -> None:
        self._child: BaseProcess | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def __call__(self, assembly: Assembly) -> None:
        self._stop()
        # From the far end, since the parent weighs them from the near one.
        parts = list(assembly.quantities())[::-1]
        self._child = multiprocessing.get_context("fork").Process(target=_prepare, args=(parts,))
        self._child.start()

    def _stop(self) -> None:
        if self._child:
            self._child.kill()
            self._child.join()


def _prepare(parts: Sequence[Part]) -> None:
    serve_parent()
    # The parent meets the same error, if the part is still there in the end.
    with suppress(Exception):
        for part in parts:
            solid_of(part)
        solids = [solid_of(part.simplified()) for part in parts]
        for mesh in (fine_patches, view_patches):
            for solid in solids:
                mesh(solid)
