"""The output folder. A build replaces the earlier one whole or not at all, and loses nothing of the user's.

`files` in result.json is the manifest: the path and SHA-256 of each file that the build wrote.
"""

import hashlib
import itertools
import json
import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from machwright.errors import MachwrightError, SpecError

RECORD = "result.json"
GENERATOR = "Machwright"

# A name, or one folder and a name: no way up, and no drive or root.
_OWN_PATH = re.compile(r"(?:[a-z]+/)?[A-Za-z0-9][A-Za-z0-9_.-]*")
_MOST_NAMES = 5


@dataclass(frozen=True)
class EarlierBuild:
    record: Mapping[str, Any]
    files: Mapping[str, str]


def earlier_build(folder: Path) -> EarlierBuild | None:
    """The build that the folder holds, with those of its files that are still there."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
    except (OSError, ValueError, RecursionError):
        return None
    if not isinstance(record, dict) or not str(record.get("generator")).startswith(GENERATOR):
        return None
    listed = record.get("files")
    if not isinstance(listed, dict):
        return None
    return EarlierBuild(record, {name: str(listed[name]) for name in listed if _is_own_file(folder, name)})


def _is_own_file(folder: Path, name: str) -> bool:
    if name == RECORD or not _OWN_PATH.fullmatch(name):
        return False
    path = folder / name
    linked = path.is_symlink() or (path.parent != folder and path.parent.is_symlink())
    return not linked and path.is_file()


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def check_ahead(folder: Path, names: Iterable[str]) -> None:
    """`check_writable`, but not while another build is swapping its files in."""
    with held(folder) if folder.is_dir() else nullcontext():
        check_writable(folder, names)


def check_writable(folder: Path, names: Iterable[str]) -> None:
    """Raise SpecError unless these files can be written without harm. Writes nothing."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not os.path.isdir(nearest):
        cause = "is not a folder" if nearest == folder else f"cannot be made: {nearest} is not a folder"
        raise SpecError(f"{folder}: {cause}; name another output folder")
    if not os.access(nearest, os.R_OK | os.W_OK | os.X_OK):
        raise SpecError(f"{folder}: no permission to write in {nearest}; name another output folder")
    earlier = earlier_build(folder)
    own = {RECORD, *earlier.files} if earlier else set()
    names = [RECORD, *names]
    foreign = {name for name in names if name not in own and os.path.lexists(folder / name)}
    for inner in {name.partition("/")[0] for name in names if "/" in name}:
        if (folder / inner).is_symlink() or (folder / inner).is_file():
            foreign.add(inner)
    if foreign:
        listed = ", ".join(sorted(foreign)[:_MOST_NAMES])
        more = f" and {len(foreign) - _MOST_NAMES} more" if len(foreign) > _MOST_NAMES else ""
        raise SpecError(
            f"{folder}: the build would overwrite {listed}{more}, which no {RECORD} there lists as "
            "Machwright's; move what is in the way, or name another output folder"
        )


@contextmanager
def held(folder: Path) -> Iterator[None]:
    """Makes the folder, and keeps other builds from writing there meanwhile."""
    made: list[Path] = []
    with ExitStack() as stack:
        stack.callback(lambda: _remove_if_empty(reversed(made)))
        # Where this fails, either writing fails too and says why, or the file system has no locks.
        with suppress(OSError, ImportError):
            import fcntl

            _make_folder(folder, made)
            handle = os.open(folder, os.O_RDONLY)
            stack.callback(os.close, handle)
            fcntl.flock(handle, fcntl.LOCK_EX)
        yield


def replace_build(folder: Path, files: Mapping[str, bytes], keep: Iterable[str] = ()) -> dict[str, str]:
    """Put `files`, result.json among them, in place of the earlier build but for those in `keep`.

    A file that was edited since it was written is renamed, not lost. Returns the new name of each.
    """
    check_writable(folder, files)
    made: list[Path] = []
    try:
        for path in sorted({(folder / name).parent for name in files}):
            _make_folder(path, made)
        return _stage_and_swap(folder, files, set(keep))
    except OSError as error:
        raise SpecError(
            f"{folder}: cannot be written: {error.strerror} ({Path(error.filename or folder).name}); "
            "nothing in it has changed"
        ) from error
    finally:
        _remove_if_empty(reversed(made))


def _make_folder(path: Path, made: list[Path]) -> None:
    if not path.is_dir():
        _make_folder(path.parent, made)
        path.mkdir(exist_ok=True)
        made.append(path)


def _remove_if_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()


def _stage_and_swap(folder: Path, files: Mapping[str, bytes], keep: set[str]) -> dict[str, str]:
    earlier = earlier_build(folder)
    outgoing = {name: known for name, known in (earlier.files if earlier else {}).items() if name not in keep}
    edited = {
        name: _spare_name(folder, name)
        for name, known in outgoing.items()
        if digest((folder / name).read_bytes()) != known
    }
    # Inside the folder, so that every move is a rename on one file system.
    staging = Path(tempfile.mkdtemp(prefix=".machwright-", dir=folder))
    moves = [
        (
            folder / name,
            folder / edited[name] if name in edited else staging / f"old {name.replace('/', ' ')}",
        )
        for name in [*outgoing, *([RECORD] if earlier else [])]
    ]
    moved: list[tuple[Path, Path]] = []
    try:
        for name in sorted(files, key=lambda name: name == RECORD):
            staged = staging / f"new {name.replace('/', ' ')}"
            staged.write_bytes(files[name])
            moves.append((staged, folder / name))
        for source, target in moves:
            moved.append((source, target))
            os.replace(source, target)
    except BaseException:
        _roll_back(moved, staging)
        shutil.rmtree(staging, ignore_errors=True)
        raise
    shutil.rmtree(staging, ignore_errors=True)
    _remove_if_empty({(folder / name).parent for name in outgoing if "/" in name})
    return edited


def _roll_back(moved: list[tuple[Path, Path]], staging: Path) -> None:
    try:
        for source, target in reversed(moved):
            # The last move may not have happened.
            if not os.path.lexists(source):
                os.replace(target, source)
    except OSError as error:
        raise MachwrightError(
            f"{staging.parent}: the earlier build could not be put back: {error.strerror}; "
            f"its missing files are in {staging.name}"
        ) from error


def _spare_name(folder: Path, name: str) -> str:
    stem, suffix = os.path.splitext(name)
    spares = (f"{stem}.edited{count if count > 1 else ''}{suffix}" for count in itertools.count(1))
    return next(spare for spare in spares if not os.path.lexists(folder / spare))
