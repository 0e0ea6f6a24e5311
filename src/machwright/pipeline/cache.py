"""Results on disk, keyed by the values that they follow from and by the code that made them.

The cache is only ever a short cut: an entry that is missing, damaged or cannot be written is made again.
"""

import dataclasses
import hashlib
import inspect
import os
import pickle
import re
import sys
import tempfile
import time
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, requires, version
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

from machwright.spec.base import Table

T = TypeVar("T")

LARGEST_MB, MOST_ENTRIES = 1000, 20_000
_SUFFIX = ".entry"
# What this package needs through others: the kernel, under either of its names, and the fonts' reader.
_INDIRECT = ("cadquery-ocp", "cadquery-ocp-novtk", "fonttools")
_ABANDONED_SECONDS = 3600


class _NoKeyError(Exception):
    """A value whose meaning lies in code that the key does not cover."""


@dataclasses.dataclass(frozen=True)
class Cache:
    """Without a `folder` it keeps nothing. Every entry also follows from what is `given`."""

    folder: Path | None = None
    given: str = ""

    @classmethod
    def of_user(cls) -> "Cache":
        if chosen := os.environ.get("MACHWRIGHT_CACHE"):
            return cls(Path(chosen))
        try:
            return cls(Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "machwright"))
        except RuntimeError:
            return cls()

    def under(self, *values: object) -> "Cache":
        """For results that follow from these values too."""
        path = self._path(values)
        return Cache(self.folder, path.stem) if path else Cache()

    def get(self, *values: object) -> Any:
        """What was put under these values, or None."""
        if path := self._path(values):
            with suppress(OSError):
                content = path.read_bytes()
                if content[:32] == _seal(path, content[32:]):
                    path.touch()
                    return pickle.loads(zlib.decompress(content[32:]))
        return None

    def put(self, result: object, *values: object) -> None:
        if path := self._path(values):
            with suppress(OSError):
                path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                packed = zlib.compress(pickle.dumps(result), 1)
                handle, staged = tempfile.mkstemp(prefix="staged-", suffix=_SUFFIX, dir=path.parent)
                try:
                    with open(handle, "wb") as file:
                        file.write(_seal(path, packed) + packed)
                    os.replace(staged, path)
                finally:
                    Path(staged).unlink(missing_ok=True)

    def through(self, make: Callable[[], T], *values: object) -> T:
        """What `make` gives, which must follow from `values` alone."""
        result: T | None = self.get(*values)
        if result is None:
            self.put(result := make(), *values)
        return result

    def trim(self) -> None:
        """Drop the entries used longest ago, down to the limit."""
        entries = []
        for path in self.folder.glob(f"*{_SUFFIX}") if self.folder else ():
            with suppress(OSError):
                entries.append((path.stat().st_mtime, path.stat().st_size, path))
        room = LARGEST_MB << 20
        for count, (used, size, path) in enumerate(sorted(entries, reverse=True)):
            room -= size
            is_abandoned = path.name.startswith("staged-") and used < time.time() - _ABANDONED_SECONDS
            if room < 0 or count >= MOST_ENTRIES or is_abandoned:
                with suppress(OSError):
                    path.unlink()

    def _path(self, values: object) -> Path | None:
        if self.folder is None or not _is_private(self.folder):
            return None
        try:
            return self.folder / f"{_key_of((_code(), self.given, values), {})}{_SUFFIX}"
        except _NoKeyError:
            return None


def _is_private(folder: Path) -> bool:
    """Loading an entry can run code, so nobody else may be able to write one."""
    try:
        status = folder.stat()
    except OSError:
        return True
    return not hasattr(os, "getuid") or (status.st_uid == os.getuid() and not status.st_mode & 0o022)


def _seal(path: Path, packed: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + packed).digest()


@cache
def _code() -> str:
    """A digest of this package's files, and the versions of what it calls."""
    needed = (
        re.split(r"[^\w.-]", line)[0] for line in requires("machwright") or () if "extra ==" not in line
    )
    versions = (sys.version, *map(_version, ["machwright", *needed, *_INDIRECT]), _installed())
    digest, package = hashlib.sha256(repr(versions).encode()), Path(__file__).parent.parent
    for path in sorted(package.rglob("*.*")):
        if path.parent.name != "__pycache__" and path.is_file():
            digest.update(path.relative_to(package).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()


def _installed() -> list[str]:
    """Every package with its version, by the names of their records: reading them would take too long.

    So the key also follows what a library needs in turn, and a kernel that conda installed.
    """
    names: set[str] = set()
    for folder in sys.path:
        with suppress(OSError):
            names.update(name for name in os.listdir(folder or ".") if name.endswith(".dist-info"))
    with suppress(OSError):
        names.update(os.listdir(Path(sys.prefix, "conda-meta")))
    return sorted(names)


def _version(name: str) -> str | None:
    try:
        return version(name)
    except PackageNotFoundError:
        return None


def _source_of(kind: type) -> bytes:
    """The file of a user's own class."""
    try:
        return Path(inspect.getfile(kind)).read_bytes()
    except (OSError, TypeError) as error:
        raise _NoKeyError from error


def _key_of(value: object, known: dict[int, tuple[object, str]]) -> str:
    """`known` holds each value beside its key, so that no address is used again meanwhile."""
    if value is None or isinstance(value, str | int | float):
        return repr(value)
    if isinstance(value, bytes):
        return hashlib.sha256(value).hexdigest()
    if id(value) not in known:
        kind = type(value)
        if isinstance(value, Mapping):
            inside: list[object] = list(value.items())
        elif isinstance(value, tuple | list):
            inside = list(value)
        elif isinstance(value, BaseModel):
            inside = [getattr(value, name) for name in type(value).model_fields]
            # A default that was typed can mean something else than one that was left out.
            inside += sorted(value.model_fields_set) if isinstance(value, Table) else ()
        elif dataclasses.is_dataclass(value):
            inside = [getattr(value, field.name) for field in dataclasses.fields(value)]
        else:
            raise _NoKeyError
        if not isinstance(value, Mapping | tuple | list) and not kind.__module__.startswith("machwright."):
            inside += [_source_of(kind), value.as_made() if hasattr(value, "as_made") else None]
        text = ",".join([kind.__module__, kind.__qualname__, *(_key_of(each, known) for each in inside)])
        known[id(value)] = value, hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()
    return known[id(value)][1]
