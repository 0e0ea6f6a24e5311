"""Text files as people save them: in UTF-8, UTF-16 or a Windows code page, with any line ends."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from machwright.errors import SpecError
from machwright.spec.messages import suggestion

T = TypeVar("T")

# UTF-32 comes first: its little-endian mark starts like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WESTERN, _CENTRAL, _CYRILLIC = "cp1252", "cp1250", "cp1251"
# Three accented letters in a row are more likely a word of another script.
_OTHER_SCRIPT = re.compile(rb"[\xc0-\xff]{3}")

# Two characters in a row of Japanese, or of Chinese. Several bytes of theirs are also Western letters.
_TWO_BYTE_PAGES = {
    "cp932": re.compile(rb"(?:[\x81-\x9f][\x40-\xfc]){2}"),
    "gbk": re.compile(rb"[\xa1-\xfe]{4}"),
}
_LARGE = 100_000
_NAME_IT = "save the file as UTF-8, or name its code page with --encoding"


def read_bytes(path: Path, largest_mb: int, what: str) -> bytes:
    """`what` is the kind of file, such as "a spec"."""
    largest = largest_mb << 20
    try:
        if path.is_dir():
            raise SpecError(f"{path}: is a folder; name the file of {what}")
        with path.open("rb") as file:
            content = b"" if path.stat().st_size > largest else file.read(largest + 1)
        if max(len(content), path.stat().st_size) > largest:
            raise SpecError(f"{path}: is over {largest_mb} MB, too large for {what}")
    except FileNotFoundError as error:
        nearby = suggestion(
            path.name, sorted(file.name for file in path.parent.glob("*") if file.suffix == path.suffix)
        )
        raise SpecError(f"{path}: no such file{nearby}") from error
    except OSError as error:
        raise SpecError(f"{path}: cannot be read: {error.strerror}") from error
    except ValueError as error:
        raise SpecError(f"{str(path)!r}: is no name of a file") from error
    return content


def parsed(content: bytes, origin: object, parse: Callable[[str], T], encoding: str | None = None) -> T:
    """What `parse` makes of the text. A file that is not Unicode is in `encoding`.

    A file does not say which code page it uses. So without `encoding` it is read in each likely one, and
    refused unless all of them mean the same.
    """
    texts = {
        name: re.sub(r"\r+\n?", "\n", text).removesuffix("\x1a")
        for name, text in _readings(content, origin, encoding).items()
    }
    results, errors = [], []
    for text in dict.fromkeys(texts.values()):
        try:
            results.append(parse(text))
        except SpecError as error:
            errors.append(error)
            # What is large is likely past a limit, in every reading.
            if len(content) > _LARGE:
                break
    if errors and not results:
        guessed = not encoding and not next(iter(texts)).startswith("utf")
        hint = f"\n{origin}: is not UTF-8; if its letters are misread, {_NAME_IT}"
        raise SpecError(f"{errors[0]}{hint}") if guessed else errors[0]
    if errors or any(other != results[0] for other in results[1:]):
        raise SpecError(_ambiguity(origin, texts))
    return results[0]


def _readings(content: bytes, origin: object, encoding: str | None) -> dict[str, str]:
    if unicode := next((name for mark, name in _MARKS if content.startswith(mark)), _unmarked_utf16(content)):
        return {unicode: _decoded(content, origin, unicode)}
    if b"\0" in content:
        raise SpecError(f"{origin}: is not text: it has zero bytes")
    try:
        return {"utf-8": content.decode("utf-8")}
    except UnicodeDecodeError:
        pass
    if encoding:
        return {encoding: _decoded(content, origin, encoding)}
    names = [_WESTERN, _CENTRAL, *([_CYRILLIC] if _OTHER_SCRIPT.search(content) else [])]
    names += [name for name, sign in _TWO_BYTE_PAGES.items() if sign.search(content)]
    readings = {name: content.decode(name, errors="replace") for name in names}
    # Only the western page has the powers of mm² and m³.
    readings[_CENTRAL] = re.sub(
        r"(?<=m)[˛ł](?![^\W\d_])", lambda found: "²" if found[0] == "˛" else "³", readings[_CENTRAL]
    )
    whole = {name: text for name, text in readings.items() if "\ufffd" not in text}
    return whole or {_WESTERN: _decoded(content, origin, _WESTERN)}


def _unmarked_utf16(content: bytes) -> str | None:
    """Mostly Latin text has a zero in every other byte."""
    even, odd = content[0:400:2], content[1:400:2]
    for zeros, others, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and not others.count(0):
            return name
    return None


def _decoded(content: bytes, origin: object, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError as error:
        raise SpecError(
            f"--encoding: {encoding!r} is not known; write one such as cp1250 or cp1252"
        ) from error
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise SpecError(f"{origin}: line {line} is not {encoding} text; {_NAME_IT}") from error


def _ambiguity(origin: object, texts: dict[str, str]) -> str:
    lines = enumerate(zip(*(text.split("\n") for text in texts.values()), strict=True), start=1)
    differing = [(number, each) for number, each in lines if len(set(each)) > 1]
    number, readings = next(
        (one for one in differing if not one[1][0].lstrip().startswith("#")), differing[0]
    )
    offers = " or ".join(
        f"{line.strip()[:60]!r} in {name}" for name, line in zip(texts, readings, strict=True)
    )
    return (
        f"{origin}: line {number} is not UTF-8, and its code page is ambiguous: it reads {offers}; {_NAME_IT}"
    )
